// The entries of x in groups, one for each unknown function: their sizes, and what follows when one of them is 0.
import { DomainError } from "../../symbolic/errors";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { NonlinearSystem } from "./system";

/** A step that shrinks a group by this many bits is heading for 0. */
const COLLAPSE_BITS = 8;

/** log2 of the largest entry and of the root mean square. */
export type Norm = (vector: readonly Real[]) => { largest: number; mean: number };

/**
 * Measures each group against its size in x or in the correction, but no less than its share by the Jacobian's column
 * scaling: an unknown that is small only because its terms cancel is as noisy as they are.
 */
export function normAround(
  { groups, exponents }: NonlinearSystem,
  x: readonly Real[],
  correction: readonly Real[],
  columnExponents: readonly number[],
): Norm {
  const scales: number[] = [];
  const shares: number[] = [];
  x.forEach((value, i) => {
    const group = groups?.[i] ?? 0;
    const corrected = R.magnitude(correction[i]!) - (exponents?.[i] ?? 0);
    scales[group] = Math.max(scales[group] ?? -Infinity, R.magnitude(value), corrected);
    shares[group] = columnExponents[i]! - (exponents?.[i] ?? 0);
  });
  const unit = Math.max(...scales) - Math.max(...shares);
  const sizes = scales.map((scale, group) => Math.max(scale, unit + shares[group]!));
  const shifts = x.map((_, i) => sizes[groups?.[i] ?? 0]! + (exponents?.[i] ?? 0));
  return (vector) => {
    const top = vector.reduce(
      (largest, value, i) => (R.isZero(value) ? largest : Math.max(largest, R.magnitude(value) - shifts[i]!)),
      -Infinity,
    );
    if (!Number.isFinite(top)) return { largest: top, mean: top };
    const squares = vector.reduce((sum, value, i) => sum + R.toNumber(value, -shifts[i]! - top) ** 2, 0);
    return { largest: top, mean: top + Math.log2(squares / vector.length) / 2 };
  };
}

export function withoutVanishing(
  { groups, vanishing }: NonlinearSystem,
  x: readonly Real[],
  correction: Real[],
): Real[] {
  if (!groups || !vanishing?.size || x.some((value, i) => vanishing.has(groups[i]!) && !R.isZero(value))) {
    return correction;
  }
  return correction.map((value, i) => (vanishing.has(groups[i]!) ? R.ZERO : value));
}

/**
 * x with the groups that a step has collapsed set to 0; undefined where there are none, or 0 is not known to do. Newton
 * never arrives at 0, to any relative accuracy. A linear system loses nothing by it: what is left is only error.
 */
export function snappedToZero(
  system: NonlinearSystem,
  before: readonly Real[],
  x: readonly Real[],
  bits: number,
): Real[] | undefined {
  const groupOf = (i: number): number => system.groups?.[i] ?? 0;
  const [old, now] = [before, x].map((vector) => {
    const sizes: number[] = [];
    vector.forEach((value, i) => (sizes[groupOf(i)] = Math.max(sizes[groupOf(i)] ?? -Infinity, R.magnitude(value))));
    return sizes;
  });
  const gone = now!.map((size, group) => size === -Infinity || size < old![group]! - COLLAPSE_BITS);
  if (!gone.some((isGone, group) => isGone && now![group]! > -Infinity)) return undefined;
  const zeros = x.map(() => R.ZERO);
  if (gone.every(Boolean) && (system.linear || isRoot(system, zeros, bits))) return zeros;
  const vanishing = [...(system.vanishing ?? [])];
  if (!vanishing.every((group) => gone[group]) || vanishing.every((group) => now![group] === -Infinity))
    return undefined;
  return x.map((value, i) => (vanishing.includes(groupOf(i)) ? R.ZERO : value));
}

function isRoot(system: NonlinearSystem, x: readonly Real[], bits: number): boolean {
  try {
    return system.at(x, bits).residual.every(R.isZero);
  } catch (error) {
    if (error instanceof DomainError) return false;
    throw error;
  }
}
