// The checker's algebra against the exact evaluator, on random formulas: where it gives a form, that has the value.
import fc from "fast-check";
import { DomainError, InputError } from "../../../symbolic/errors";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { judgeClaim } from "../../../verify/claims/judge";
import { goalOf } from "../../../verify/proof/checker/goal";
import { printForm } from "../../../verify/proof/search/print";
import { asInteger, identity, integer, plus, withValue } from "../../../verify/proof/terms/affine";
import { Exhausted, Refusal } from "../../../verify/proof/terms/context";
import { substitute } from "../../../verify/proof/terms/form";
import { negation, Region, Undecided } from "../../../verify/proof/terms/region";
import { simplify } from "../../../verify/proof/terms/simplify";
import { claimOf } from "./helpers";

const RUNS = Number(process.env.PROOF_RUNS ?? 400);
const SEED = Number(process.env.PROOF_SEED ?? 1);

const pick = (...values) => fc.constantFrom(...values);
const fill = (texts, ...parts) => fc.tuple(...parts).map((values) => String.raw(texts, ...values));

function formula(names, depth) {
  const index = fill`(${pick(1, 1, 1, -1, 2, -2)}*${pick(...names)} + ${pick(0, 0, 1, -1)}*${pick(...names)} + ${pick(0, 0, 1, -1, 2, -3)})`;
  const whole = fc.oneof(
    index,
    index,
    fill`floor(${index}/2)`,
    fill`abs(${index})`,
    fill`min(${index}, ${index})`,
    fill`mod(${index}, 3)`,
  );
  const argument = fc.oneof(index, index, fill`(${index} + a)`, fill`(${index} + 1/2)`, fill`(${index}/2)`);
  const point = pick("x", "x", "2*x - 1", "0", "1", "x^2", "cos(t)", "sqrt(2)");
  const leaf = fc.oneof(
    index,
    fill`1/${argument}`,
    fill`${argument}!`,
    fill`1/gamma(${argument})`,
    fill`binomial(${argument}, ${whole})`,
    fill`binomial(${argument}, ${argument})`,
    fill`pochhammer(${argument}, ${whole})`,
    fill`${pick("x", "(-1)", "0", "2", "(x - 1)", "(x^2 - 1)", "(1 + sqrt(5))")}^${whole}`,
    fill`${pick("x", "2", "(-1)")}^(${index}/2)`,
    fill`x^(${index} + a)`,
    fill`(-1)^(${index}*${index})`,
    fill`${pick("sin", "cos", "exp")}(${index}*${pick("t", "t/2", "pi/2")})`,
    fill`${pick("T", "P", "H", "A")}(${whole}, ${point})`,
    fill`(P(${pick(...names)} + 2) + P(${pick(...names)}) + A(${pick(...names)} + 3) + A(${pick(...names)}))`,
    fill`F(${whole})`,
    fill`hypergeometric([-abs(${index}), ${argument}], [${argument}], ${pick("x", "1", "0")})`,
  );
  if (depth === 0) return leaf;
  const [part, name] = [formula(names, depth - 1), `k${depth}`];
  return fc.oneof(
    leaf,
    fill`(${part} ${pick("+", "-", "*", "*", "/")} ${part})`,
    fill`if(${index} ${pick("=", "<", ">=", "!=")} ${whole}, ${part}, ${part})`,
    fill`sum(${pick(name)}, ${pick(0, 1, ...names)}, ${whole}, ${formula([...names, name, name], depth - 1)})`,
    fill`product(j, ${pick(0, 1)}, ${whole}, (j + ${argument})^${pick(1, -1)})`,
    fill`diff(${part}, ${pick("x", "x", "t")}, ${fc.oneof(pick(1, 2), whole)})`,
    fill`diff(${part}, x)(${pick("0", "1", "y")})`,
    fill`integral(${part}, x, ${pick("0", "-1")}, ${pick("1", "x")})`,
    fill`caputo(${part}, x, ${pick("s", "1/2", "1 + s")})`,
  );
}

/** The simplified form of the case that holds the point, taken at the point. */
function valueOf(claim, start) {
  const goal = goalOf(claim.statements[0], claim, 20_000);
  let [values, point, region] = [start, identity(goal.region.variables), goal.region];
  for (;;) {
    try {
      const form = simplify(goal.at(point, region), region);
      const none = new Region(region.context, []);
      return printForm(substitute(form, values, none), none);
    } catch (error) {
      if (!(error instanceof Undecided)) throw error;
      const { condition, index, modulus } = error.question;
      if (condition) {
        region = region.where(asInteger(condition.substitute(values)) >= 0 ? condition : negation(condition));
        continue;
      }
      const quotient = Math.floor(asInteger(values.get(index)) / modulus);
      const residue = asInteger(values.get(index)) - modulus * quotient;
      const change = new Map([[index, plus(RationalFunction.symbol(index).scale(modulus), residue)]]);
      region = region.preimage(region.variables, change);
      point = withValue(point, index, point.get(index).substitute(change));
      values = withValue(values, index, integer(quotient));
    }
  }
}

test("a form has the value of its formula", () => {
  const more = { families: { A: { recurrence: "A(n) = x*A(n-1) + n*A(n-2) + (-1)^n*x", start: [1, 3, "x"] } } };
  const small = fc.integer({ min: -2, max: 6 });
  let compared = 0;
  const property = fc.property(formula(["m", "n"], 2), small, small, (text, m, n) => {
    let judged;
    try {
      const claim = claimOf("m >= -2, n >= -2, 0 < s < 1", `${text} + 0*s = 0*m*n`, more);
      const value = valueOf(claim, new Map(Object.entries({ m: integer(m), n: integer(n) })));
      const comparison = claimOf(`m = ${m}, n = ${n}, 0 < s < 1`, `${text} + 0*s = ${value} + 0*m*n`, more);
      judged = judgeClaim(comparison, { effort: 0 });
    } catch (error) {
      if ([Refusal, Exhausted, DomainError, InputError].some((kind) => error instanceof kind)) return;
      throw error;
    }
    if (judged.verdict === "false" || judged.verdict === "undefined") throw new Error(JSON.stringify(judged));
    compared++;
  });
  fc.assert(property, { numRuns: RUNS, seed: SEED, endOnFailure: true });
  expect(compared).toBeGreaterThan(RUNS / 2);
});
