// A recurrence for a family whose formula is a sum, by Zeilberger's method.
import * as build from "../../../symbolic/expression/build";
import { printExpression } from "../../../symbolic/expression/print";
import { X } from "../../../symbolic/families/family";
import { sumOf, toFactoredExpression } from "../../../symbolic/polynomial/expression";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import type { Statement, Vocabulary } from "../../claims/claim";
import type { Goal } from "../checker/goal";
import { type Lemma, statementOf } from "../checker/lemma";
import { applyStep } from "../checker/rules";
import { identity } from "../terms/affine";
import { probe } from "./generic";
import { inductionBy, recurrenceOfSum } from "./recurrence";

const HIGHEST_ORDER = 3;

/** It is yet to be proved: it holds only if the ends of the sum leave nothing behind. */
export function proposeLemma(
  name: string,
  vocabulary: Vocabulary,
  goalOf: (statement: Statement, vocabulary: Vocabulary) => Goal,
): Lemma | undefined {
  const { index, definition } = vocabulary.families.get(name)!;
  const goal = goalOf(...statementOf({ family: name, rule: "0", start: definition.start.length }, vocabulary));
  const generic = probe({ point: identity([index]), region: goal.region }, goal.at);
  const [sum] = generic.result.sums;
  const term = sum?.body.terms[0];
  for (let order = 1; term !== undefined && order <= HIGHEST_ORDER; order++) {
    const recurrence = recurrenceOfSum(goal, generic, { term, to: sum!.to }, index, order, "telescope");
    if (recurrence === undefined) continue;
    const [head, ...weights] = recurrence.weights;
    const coefficients = weights.map((weight) => weight.divide(head!).negate());
    if (!coefficients.every((c) => c.isPolynomialIn(X))) return undefined;
    const terms = coefficients.map((c, j) =>
      build.multiply(toFactoredExpression(c), build.call(name, build.subtract(build.name(index), build.number(j + 1)))),
    );
    // The rule starts where an induction by it would.
    const [interior] = applyStep(inductionBy(recurrence, goal), goal);
    const start = interior!.region.lowest(RationalFunction.symbol(index))!;
    return { family: name, rule: printExpression(sumOf(terms)), start };
  }
  return undefined;
}
