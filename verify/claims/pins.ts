// Real names that `for` gives a value by an equation.

import type { Bindings } from "../../symbolic/exact/scope";
import type { Bound, Range, Ranged } from "./claim";
import { ClaimEvaluator } from "./evaluator";

/** The value that `for` gives a real name by an equation. */
export function pinnedValue({ lower, upper }: Ranged): Bound | undefined {
  return lower.find((bound) => upper.includes(bound));
}

/** The point, with the values of those names. */
export function withPins({ reals }: Range, evaluator: ClaimEvaluator, point: Bindings): Bindings {
  return reals.reduce((all, real) => {
    const pinned = pinnedValue(real);
    return pinned ? new Map(all).set(real.name, evaluator.evaluate(pinned.value, all)) : all;
  }, point);
}
