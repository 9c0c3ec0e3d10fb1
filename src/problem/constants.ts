import { EvaluationError } from "../../numeric/evaluate/failure";
import { evaluateConstant } from "../../numeric/evaluate/sample";
import * as real from "../../numeric/real/real";
import { DomainError, InputError, type Place } from "../../symbolic/errors";
import { number, subtract } from "../../symbolic/expression/build";
import { expressionKey, printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { measure } from "../../symbolic/problem/measure";
import type { ConstantJudge } from "../../symbolic/problem/scope";
import { LIMITS } from "../limits";

/** Evaluation raises its own precision where terms cancel, so few bits tell a sign. */
const BITS = 32;
const MAX_MAGNITUDE = LIMITS.numberDigits * Math.log2(10) + 4;

export const constantJudge: ConstantJudge = { check, compare, integer };

function check(constant: Expression, place: Place | undefined): void {
  if (constant.kind === "number") return;
  const shown = (): string => (measure(constant).size < 20 ? printExpression(constant).slice(0, 80) : "This constant");
  const tooLarge = (): InputError => {
    const reason = `${shown()} has more than ${LIMITS.numberDigits.toLocaleString("en")} digits written out, which is the limit.`;
    return new InputError("limit", reason, "Rescale the problem.", place);
  };
  if (constant.kind === "binary" && constant.operator === "^" && constant.right.kind === "number") {
    const scale = constant.left.kind === "number" ? real.log2Abs(real.fromFraction(constant.left.value, 64)) : 0;
    const exponent = real.toNumber(real.fromFraction(constant.right.value, 64));
    if (Number.isFinite(scale) && Math.abs(scale * exponent) > MAX_MAGNITUDE) throw tooLarge();
  }
  try {
    if (real.magnitude(evaluateConstant(constant, BITS)) > MAX_MAGNITUDE) throw tooLarge();
  } catch (error) {
    if (!(error instanceof DomainError)) throw error;
    const cause = error instanceof EvaluationError ? error.reason : error.message;
    if (/too (large|small) to hold/.test(cause)) throw tooLarge();
    const verdict = /too (large|many|much)/.test(cause) ? "cannot be computed" : "has no real value";
    const mend = "Check it, and the parameters or the point that it comes from.";
    throw new InputError("undefined", `${shown()} ${verdict}. ${cause}`, mend, place);
  }
}

function compare(a: Expression, b: Expression): -1 | 0 | 1 {
  if (a.kind === "number" && b.kind === "number") return a.value.compare(b.value) as -1 | 0 | 1;
  if (expressionKey(a) === expressionKey(b)) return 0;
  return real.sign(evaluateConstant(subtract(a, b), BITS));
}

function integer(constant: Expression): bigint | undefined {
  const value = constant.kind === "number" ? constant.value.floor() : undefined;
  const nearest = value ? value.s * value.n : real.nearestInteger(evaluateConstant(constant, BITS));
  return compare(constant, number(nearest)) === 0 ? nearest : undefined;
}
