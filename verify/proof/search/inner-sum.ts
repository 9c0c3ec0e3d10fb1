// A guess at the closed form of an inner sum, from its first values. It becomes a lemma, which has to be proved.
import { pochhammer } from "../../../symbolic/exact/gamma";
import { isRational } from "../../../symbolic/exact/value";
import * as build from "../../../symbolic/expression/build";
import type { Expression } from "../../../symbolic/expression/tree";
import { toFactoredExpression } from "../../../symbolic/polynomial/expression";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { ClaimEvaluator } from "../../claims/evaluator";
import { unlessUndefined } from "../../claims/trial";
import type { InnerSum } from "../checker/double-sums";
import { integer } from "../terms/affine";

const VALUES = 5;
const FACTORIAL_POWERS = [0, -1, 1, -2, 2];

/** c · r^index · index!^power, or undefined. */
export function guessClosedForm({ sum, index, from }: InnerSum, evaluator: ClaimEvaluator): Expression | undefined {
  const values: RationalFunction[] = [];
  const ratios = (power: number): RationalFunction[] =>
    values.slice(1).map((value, i) => value.divide(values[i]!).divide(integer(from + i + 1).power(power)));
  let powers = from < 0 ? [] : FACTORIAL_POWERS;
  for (let i = 0; i < VALUES && powers.length > 0; i++) {
    const value = unlessUndefined(() => evaluator.evaluate(sum, new Map([[index, integer(from + i)]])));
    if (!value || !isRational(value) || value.isZero()) return undefined;
    values.push(value);
    powers = powers.filter((power) => ratios(power).every((ratio, _, [first]) => ratio.equals(first!)));
  }
  const [power] = powers;
  if (power === undefined) return undefined;
  const [ratio, l] = [ratios(power)[0]!, build.name(index)];
  const factorial = (pochhammer(integer(1), integer(from), {}) as RationalFunction).power(power);
  const scale = values[0]!.divide(ratio.power(from)).divide(factorial);
  const geometric = build.multiply(
    toFactoredExpression(scale),
    ratio.equals(integer(1)) ? build.ONE : build.power(toFactoredExpression(ratio), l),
  );
  return (power < 0 ? build.divide : build.multiply)(
    geometric,
    build.power(build.call("factorial", l), build.number(Math.abs(power))),
  );
}
