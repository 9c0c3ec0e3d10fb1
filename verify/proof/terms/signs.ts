// Signs of rational functions of the indices and the parameters, from the region and the parameters' range.

import { Facts } from "../../../symbolic/exact/facts";
import { possibleSigns } from "../../../symbolic/exact/sign";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { Refusal } from "./context";
import { requireNonzero } from "./nonzero";
import { Region } from "./region";

/** A sign that is not the same all over the parameters' range. */
export class Turning extends Refusal {
  constructor(readonly value: RationalFunction) {
    super("a condition in it depends on a parameter");
  }
}

/** The signs that f may have. `facts` hold no index. */
export function signsOf(f: RationalFunction, facts: Facts, region: Region): number[] {
  // An atom need not be real.
  if (region.context.atomsIn(f).length > 0) return [-1, 0, 1];
  region.context.spend(16);
  const constraints = region.context.hasIndex(f) ? region.constraints.map((value) => ({ value, strict: false })) : [];
  return possibleSigns(f, { facts: facts.and(constraints) });
}

/** Whether f ≥ 0. Throws Undecided or Turning where that is not the same everywhere. */
export function isAtLeastZero(f: RationalFunction, facts: Facts, region: Region): boolean {
  if (f.symbols().every((symbol) => region.context.isIndex(symbol))) return region.decide(f);
  const signs = signsOf(f, facts, region);
  if (signs.includes(-1) && signs.length > 1) throw new Turning(f);
  return !signs.includes(-1);
}

/** For a value that must be positive, or else an integral diverges. */
export function requirePositive(f: RationalFunction, facts: Facts, region: Region): RationalFunction {
  const isPositive = region.isLinear(f) ? !region.decide(f.negate()) : signsOf(f, facts, region).join() === "1";
  if (!isPositive) throw new Refusal("an integral in it is not known to converge at every index");
  return f;
}

/** For a value at whose zeros a result is not the limit of those next to it, so that general parameters say nothing. */
export function requireNeverZero(f: RationalFunction, facts: Facts, region: Region): void {
  if (f.symbols().every((symbol) => region.context.isIndex(symbol))) return requireNonzero(f, region);
  if (signsOf(f, facts, region).includes(0))
    throw new Refusal("a limit or an integral in it may jump at a value of a parameter");
}
