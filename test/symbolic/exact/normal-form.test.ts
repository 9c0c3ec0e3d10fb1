import fc from "fast-check";
import { evaluateFloat } from "../../../numeric/evaluate/float";
import { subtract } from "../../../symbolic/exact/arithmetic";
import { Undecidable } from "../../../symbolic/exact/context";
import { evaluate } from "../../../symbolic/exact/evaluate";
import { withGammaIdentities } from "../../../symbolic/exact/gamma-identities";
import { exactExpression } from "../../../symbolic/exact/print";
import { withRadicalsSplit } from "../../../symbolic/exact/radicals";
import { vanishes } from "../../../symbolic/exact/vanishing";
import { parseExpression } from "../../../symbolic/expression/parse";
import type { Expression } from "../../../symbolic/expression/tree";
import { children, substitute } from "../../../symbolic/expression/walk";
import { rational } from "../../../symbolic/rational";

const { formula } = fc.letrec<{ formula: string }>((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("x", "x", "p", "2", "3", "(-1)", "(1/2)", "(-2/3)", "pi", "(pi/5)", "(x - 1)", "(x^2)"),
    fc
      .tuple(tie("formula"), fc.constantFrom("+", "-", "*", "/"), tie("formula"))
      .map((parts) => `(${parts.join(" ")})`),
    fc
      .tuple(tie("formula"), fc.constantFrom("2", "3", "-1", "-2", "1/2", "3/2", "-1/3", "x"))
      .map(([b, e]) => `(${b}^(${e}))`),
    fc
      .tuple(fc.constantFrom(..."sqrt abs exp log sin cos tan asin acos atan cosh gamma".split(" ")), tie("formula"))
      .map(([name, argument]) => `${name}(${argument})`),
  ),
}));

const context = { intervals: new Map([["p", { lower: { value: rational(0), strict: true } }]]) };

function valueAt(e: Expression, x: string): number {
  const values = new Map([
    ["x", parseExpression(x)],
    ["p", parseExpression("0.37")],
    ["pi", { kind: "constant", name: "pi" } as const],
  ]);
  return evaluateFloat(substitute(e, values));
}

/** Every part has a real value of a moderate size, so that float64 is a fair judge. */
function isTame(e: Expression, x: string): boolean {
  const size = Math.abs(valueAt(e, x));
  return size > 1e-3 && size < 1e3 && children(e).every((child) => isTame(child, x));
}

test("the normal form and its rewritings keep the value that floating point finds", () => {
  let compared = 0;
  const property = fc.property(formula, fc.constantFrom("0.61", "-0.43", "2.3", "-1.7"), (text, x) => {
    const e = parseExpression(text);
    if (!isTame(e, x)) return;
    try {
      const value = evaluate(e, new Map(), context);
      for (const form of [value, withRadicalsSplit(value, context), withGammaIdentities(value, context)]) {
        const found = valueAt(exactExpression(form), x);
        // A form may pass through sqrt(-1), where floating point has no value.
        if (Number.isNaN(found)) continue;
        expect(found / valueAt(e, x)).toBeCloseTo(1, 4);
        compared++;
      }
      expect(vanishes(value, context)).toBe(false);
    } catch (error) {
      if (!(error instanceof Undecidable)) throw error;
    }
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
  expect(compared).toBeGreaterThan(500);
});

test("sums of cosines vanish exactly when floating point finds them tiny", () => {
  const terms = fc.array(fc.tuple(fc.integer({ min: 0, max: 60 }), fc.constantFrom(1, -1)), { maxLength: 3 });
  const property = fc.property(
    fc.constantFrom(2, 3, 5, 7),
    fc.integer({ min: 1, max: 60 }),
    terms,
    (p, shift, extra) => {
      const polygon = `sum(k, 1, ${p}, cos(pi*(2*k/${p} + ${shift}/30)))`;
      const rest = extra.map(([k, sign]) => ` + (${sign})*cos(${k}*pi/30)`).join("");
      const size = Math.abs(extra.reduce((total, [k, sign]) => total + sign * Math.cos((k * Math.PI) / 30), 0));
      expect(vanishes(evaluate(parseExpression(polygon + rest)), {})).toBe(size < 1e-9);
    },
  );
  fc.assert(property, { seed: 5, numRuns: 100 });
});

test.each([3, 5, 7, 11, 13])("Gauss's sum gives the square root of %i, with its sign", (p) => {
  const total = evaluate(parseExpression(`sum(k, 0, ${p - 1}, cos(2*pi*k^2/${p}) + sin(2*pi*k^2/${p}))`));
  const differs = (sign: string) => !vanishes(subtract(total, evaluate(parseExpression(`${sign}sqrt(${p})`))), {});
  expect(["+", "-"].map(differs)).toEqual([false, true]);
});
