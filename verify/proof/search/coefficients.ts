// Which definition gives the coefficients of the polynomial under a fractional operator, guessed from a few values.
import { isZero } from "../../../symbolic/exact/arithmetic";
import * as build from "../../../symbolic/expression/build";
import type { Expression } from "../../../symbolic/expression/tree";
import { children, find, some } from "../../../symbolic/expression/walk";
import { freeNames, substituteFree } from "../../../symbolic/families/binding";
import { isCallOf } from "../../../symbolic/families/definition";
import type { Statement, Vocabulary } from "../../claims/claim";
import { ClaimEvaluator } from "../../claims/evaluator";
import { unlessUndefined } from "../../claims/trial";
import { type CoefficientLemma, taylorCoefficient } from "../checker/coefficients";
import { integer } from "../terms/affine";

const FRACTIONAL = ["caputo", "riemann_liouville", "fractional_integral"];
const LAST_DEGREE = 4;
const LATEST_START = 2;

export function fractionalOperatorIn({ left, right }: Statement): Expression | undefined {
  const isOperator = (e: Expression): boolean => FRACTIONAL.some((name) => isCallOf(name, e));
  return find(left, isOperator) ?? find(right, isOperator);
}

/** Only a definition with a sum or a parity is worth replacing. `used` has those that the statement calls. */
export function guessCoefficients(
  statement: Statement,
  used: readonly string[],
  { definitions }: Vocabulary,
  evaluator: ClaimEvaluator,
): CoefficientLemma | undefined {
  const [operand, variable] = children(fractionalOperatorIn(statement) ?? build.ZERO);
  if (!operand || variable?.kind !== "name") return undefined;
  const indices = statement.range.indices.map(({ name }) => name);
  const [index, other] = indices.filter((name) => freeNames(operand).includes(name));
  if (index === undefined || other) return undefined;

  for (const name of used) {
    const definition = definitions.get(name);
    const isHard = (e: Expression): boolean => ["sum", "hypergeometric", "mod"].some((hard) => isCallOf(hard, e));
    if (definition?.parameters.length !== 2 || !some(definition.body, isHard)) continue;
    for (const [power, degree] of [definition.parameters, definition.parameters.toReversed()] as [string, string][]) {
      const polynomial = substituteFree(operand, new Map([[index, build.name(degree)]]));
      const lemma = { name, power, degree, from: 0, polynomial, variable: variable.name };
      const difference = build.subtract(definition.body, taylorCoefficient(lemma));
      const holds = (n: number, k: number): boolean => {
        const value = unlessUndefined(() =>
          evaluator.evaluate(difference, new Map([[degree, integer(n)]]).set(power, integer(k))),
        );
        return !!value && isZero(value);
      };
      let from = LAST_DEGREE + 1;
      while (from > 0 && Array.from({ length: from }, (_, k) => k).every((k) => holds(from - 1, k))) from--;
      if (from <= LATEST_START) return { ...lemma, from };
    }
  }
  return undefined;
}
