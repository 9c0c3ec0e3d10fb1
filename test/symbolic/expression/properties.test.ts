import fc from "fast-check";
import katex from "katex";
import { evaluateConstant } from "../../../numeric/evaluate/sample";
import * as R from "../../../numeric/real/real";
import { InputError } from "../../../symbolic/errors";
import * as B from "../../../symbolic/expression/build";
import { differentiate, differentiateByField } from "../../../symbolic/expression/differentiate";
import { toLatex } from "../../../symbolic/expression/latex";
import { CORE_FUNCTIONS } from "../../../symbolic/expression/names";
import { parseExpression as parse } from "../../../symbolic/expression/parse";
import { expressionKey, printExpression } from "../../../symbolic/expression/print";
import type { BinaryOperator, Expression, Field } from "../../../symbolic/expression/tree";
import { dependsOn, fieldsOf, substitute } from "../../../symbolic/expression/walk";
import { rational } from "../../../symbolic/rational";
import { anyFormula, anyJumble } from "./arbitrary";

const runs = (numRuns: number) => ({ seed: 1, numRuns: numRuns * Number(process.env.FUZZ ?? 1) });

function expectRoundTrip(tree: Expression): void {
  const text = printExpression(tree);
  expect([expressionKey(parse(text)), printExpression(parse(text))]).toEqual([expressionKey(tree), text]);
}

test("printing a formula and parsing it again changes nothing", () => {
  fc.assert(
    fc.property(anyFormula, (text) => expectRoundTrip(parse(text))),
    runs(1000),
  );
});

test("any text gives a tree that survives printing, or an error with a place in it", () => {
  const check = (text: string) => {
    let tree: Expression;
    try {
      tree = parse(text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return expect(error.place!.column).toBeLessThanOrEqual(text.length + 1);
    }
    expectRoundTrip(tree);
  };
  fc.assert(fc.property(fc.oneof(anyJumble, anyJumble, fc.string({ unit: "binary" })), check), runs(3000));
});

test("the constructors keep the value, and their trees survive printing", () => {
  type Both = { built: Expression; raw: Expression };
  const leaf = fc
    .constantFrom("x", "a", "0", "1", "-1", "2", "-2/3")
    .map((text) => ({ built: parse(text), raw: parse(text) }));
  const { both } = fc.letrec<{ both: Both }>((tie) => ({
    both: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      leaf,
      tie("both").map(({ built, raw }): Both => ({ built: B.negate(built), raw: { kind: "negate", operand: raw } })),
      fc
        .tuple(fc.constantFrom<BinaryOperator>("+", "-", "*", "*", "/", "^"), tie("both"), tie("both"))
        .map(([operator, a, b]): Both => ({
          built: B.binary(operator, a.built, b.built),
          raw: { kind: "binary", operator, left: a.raw, right: b.raw },
        })),
    ),
  }));
  const float = (e: Expression): number => {
    if (e.kind === "number") return e.value.valueOf();
    if (e.kind === "negate") return -float(e.operand);
    if (e.kind !== "binary") return printExpression(e) === "x" ? 0.7 : 1.9;
    const [a, b] = [float(e.left), float(e.right)];
    const value = { "+": a + b, "-": a - b, "*": a * b, "/": a / b, "^": a ** b }[e.operator];
    return Math.abs(value) < 1e6 && !Number.isNaN(a + b) ? value : NaN;
  };
  fc.assert(
    fc.property(both, ({ built, raw }) => {
      expectRoundTrip(built);
      if (!Number.isNaN(float(raw) + float(built))) expect(float(built)).toBeCloseTo(float(raw), 4);
    }),
    runs(1500),
  );
});

test.each([
  ...[...CORE_FUNCTIONS.keys()].map((name) => (name === "mittagleffler" ? `${name}(1/2, -x^2)` : `${name}(x^2 + 1/7)`)),
  "mittagleffler(3/2, 2, x)",
  "abs(x - 1)^3",
  "x^x/(1 - x)^(1/3) - 2^(-x)*x",
])("two derivatives of %s agree with difference quotients", (text) => {
  const at = (e: Expression, x: string) => substitute(e, new Map([["x", parse(x)]]));
  for (let f = parse(text), k = 0; k < 2; k++) {
    const quotient = B.divide(B.subtract(at(f, "1/3 + 1e-20"), at(f, "1/3 - 1e-20")), parse("2e-20"));
    f = differentiate(f, "x");
    expect(R.log2Abs(evaluateConstant(B.subtract(at(f, "1/3"), quotient), 20))).toBeLessThan(-115);
  }
});

test("fields under total and partial derivatives", () => {
  const u: Field = { kind: "field", unknown: "u", orders: [B.ZERO, B.ZERO], at: [undefined, undefined] };
  const total = differentiate(B.multiply(B.name("x"), B.power(u, B.number(2))), "x", 0);
  const show = (e: Expression) => printExpression(e, ["x", "t"]);
  expect(show(total)).toBe("u^2 + x*(2*u*u_x)");
  expect(fieldsOf(total).map((field) => show(differentiateByField(total, field)))).toEqual([
    "2*u + x*(2*u_x)",
    "x*(2*u)",
  ]);
});

test("a tree of 2^100 shared nodes is walked as 100", () => {
  let tower = B.name("x");
  for (let k = 0; k < 100; k++) tower = B.add(tower, tower);
  expect(dependsOn(tower, "t")).toBe(false);
  expect(B.rationalValue(differentiate(tower, "x"))).toEqual(rational(2n ** 100n));
  expect(expressionKey(tower)).not.toBe(expressionKey(substitute(tower, new Map([["x", B.name("t")]]))));
});

test.each([
  ["-(1 + x)^2/2*λ_max", "-\\frac{(1 + x)^{2}}{2} \\, \\lambda_{max}"],
  ["2*3^x - 1e-30*y''^2", "2 \\cdot 3^{x} - 10^{-30} \\, (y'')^{2}"],
  ["caputo(u, t, 1/2) = u_xx*gamma(gamma)", "D_{t}^{\\frac{1}{2}} u = u_{xx} \\, \\Gamma(\\gamma)"],
  ["(x*y')' = diff(y, 4)", "(x \\, y')' = (y)^{(4)}"],
  ["sum(k, 0, n, k + 1)*x", "\\left(\\sum_{k = 0}^{n} (k + 1)\\right) \\, x"],
])("LaTeX of %s", (text, latex) => {
  expect(toLatex(parse(text))).toBe(latex);
});

test("KaTeX takes the LaTeX of any formula and any name", () => {
  const names = fc.constantFrom("__proto__", "a_b_c", "_", "x1_2", "é", "Α", "u_x_", "input", "x1y", "ο");
  fc.assert(
    fc.property(anyFormula, names, (text, name) => {
      const latex = toLatex(parse(text.replace(/\ba\b/g, name)));
      expect(katex.renderToString(latex, { strict: "ignore", output: "mathml" })).toContain("<math");
    }),
    runs(200),
  );
});
