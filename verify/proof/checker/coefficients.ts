// A definition that is a family's Taylor coefficient may be replaced by that, once it is proved.

import * as build from "../../../symbolic/expression/build";
import { printExpression } from "../../../symbolic/expression/print";
import type { Expression } from "../../../symbolic/expression/tree";
import type { Statement, Vocabulary } from "../../claims/claim";
import { comparison, rangeOf } from "../../claims/range";

/** name(…) is the coefficient of variable^power in `polynomial`, for 0 ≤ power ≤ degree and degree ≥ from. */
export interface CoefficientLemma {
  readonly name: string;
  /** The two parameters of the definition. */
  readonly power: string;
  readonly degree: string;
  readonly from: number;
  /** In `degree` and the variable. */
  readonly polynomial: Expression;
  readonly variable: string;
}

export function taylorCoefficient({ polynomial, variable, power }: CoefficientLemma): Expression {
  const callee = build.call("diff", polynomial, build.name(variable), build.name(power));
  return build.divide({ kind: "apply", callee, args: [build.ZERO] }, build.call("factorial", build.name(power)));
}

/** What is to be proved, and the vocabulary in which the definition is the coefficient wherever that holds. */
export function coefficientLemma(lemma: CoefficientLemma, vocabulary: Vocabulary): [Statement, Vocabulary] {
  const { name, power, degree, from } = lemma;
  const { parameters, body } = vocabulary.definitions.get(name)!;
  const [left, right] = [build.call(name, ...parameters.map(build.name)), taylorCoefficient(lemma)];
  const [k, n] = [build.name(power), build.name(degree)];
  const conditions = [comparison(n, ">=", build.number(from)), comparison(k, ">=", build.ZERO), comparison(k, "<=", n)];
  const range = rangeOf(conditions, [left, right], vocabulary, { integers: [degree, power], reals: [] });
  // The lemma is about whole arguments, and is used for no others.
  const whole = [k, n].map((index) => comparison(build.call("floor", index), "=", index));
  const chosen = build.call("if", build.call("and", ...whole, ...conditions), right, body);
  const definitions = new Map(vocabulary.definitions).set(name, { parameters, body: chosen });
  const statement: Statement = {
    left,
    comparison: "=",
    right,
    range,
    text: printExpression(comparison(left, "=", right)),
  };
  return [statement, { families: vocabulary.families, definitions }];
}
