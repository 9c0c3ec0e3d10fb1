// In which variable an endless sum is a power series, read from two of its terms. The checker does not rely on it.
import { divide, isZero, multiply } from "../../../symbolic/exact/arithmetic";
import { derivative } from "../../../symbolic/exact/calculus";
import { integerOf, symbolsOf } from "../../../symbolic/exact/value";
import { X } from "../../../symbolic/families/definition";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import type { Statement, Vocabulary } from "../../claims/claim";
import { ClaimEvaluator } from "../../claims/evaluator";
import { unlessUndefined } from "../../claims/trial";
import type { EndlessSum, Powers } from "../checker/power-series";
import { integer } from "../terms/affine";
import { Refusal } from "../terms/context";

/** Any other index gets this value. */
const SOME_INDEX = 3;

export function powersOf({ index, from, term }: EndlessSum, { range }: Statement, vocabulary: Vocabulary): Powers {
  const evaluator = new ClaimEvaluator(vocabulary);
  const others = new Map(range.indices.map(({ name }) => [name, integer(SOME_INDEX)]));
  const terms = Array.from({ length: 6 }, (_, i) => from + i).flatMap((n) => {
    const value = unlessUndefined(() => evaluator.evaluate(term, new Map(others).set(index, integer(n))));
    return value && !isZero(value) ? [{ n, value }] : [];
  });
  const [a, b] = terms.slice(-2);
  // The variable of the families comes last.
  for (const variable of b ? symbolsOf(b.value).toSorted((p, q) => Number(p === X) - Number(q === X)) : []) {
    const [low, high] = [a!, b!].map(({ value }) =>
      integerOf(divide(multiply(derivative(value, variable, {}), RationalFunction.symbol(variable)), value)),
    );
    const step = low === undefined || high === undefined ? 0 : Number(high - low) / (b!.n - a!.n);
    if (Number.isInteger(step) && step > 0) return { variable, step, offset: Number(low) - step * a!.n };
  }
  throw new Refusal("an endless sum in it is no power series");
}
