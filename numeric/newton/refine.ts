// Linear systems to any precision: solve roughly, compute the residual in big numbers, correct, and repeat.
import type { Checkpoint } from "../../symbolic/errors";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { LinearOperator, ScaledOperator } from "./operator";

/** An approximate inverse. `solve` says how many leading bits of its result can be relied on. */
export interface Inverse {
  /** log2 of the scaled operator's condition number, roughly; 0 where it is not known. */
  readonly conditionBits: number;
  readonly scaling: ScaledOperator;
  /** Whether its cost grows only in proportion to the size. */
  readonly banded?: boolean;
  /** By block, for a system in blocks: log2 of the largest change in the solution for a unit error at its edges. */
  readonly sensitivities?: () => number[];
  solve(b: readonly Real[], wantedBits: number): { x: Real[]; bits: number };
}

/** x with A x = b to `accuracyBits`, or to as many as the inverse can give: `bits` says which. */
export function refine(
  operator: LinearOperator,
  inverse: Inverse,
  b: readonly Real[],
  accuracyBits: number,
  settings: { readonly guardBits: number; readonly trustedBits: number; readonly checkpoint: Checkpoint },
): { x: Real[]; bits: number } {
  const { columnExponents } = inverse.scaling;
  const working = Math.ceil(accuracyBits + settings.guardBits);
  const first = inverse.solve(b, accuracyBits);
  const top = scaledMagnitude(first.x, columnExponents);
  let { x } = first;
  let correction = x;
  let residual = b;
  let below = 0;
  let gain = Math.min(first.bits, settings.trustedBits);
  while (top > -Infinity && below + gain < accuracyBits) {
    settings.checkpoint();
    // The correction is `below` bits smaller than x, so its image needs that many fewer.
    const bits = Math.ceil(working - below);
    const image = operator.apply(correction, bits);
    residual = residual.map((value, i) => R.subtract(value, image[i]!, bits));
    const next = inverse.solve(residual, accuracyBits - below - gain);
    const gained = top - below - scaledMagnitude(next.x, columnExponents);
    if (gained < 1) return { x, bits: below };
    correction = next.x;
    x = x.map((value, i) => R.add(value, correction[i]!, working));
    below += gained;
    gain = Math.min(gained - 2, next.bits + 4);
  }
  return { x, bits: accuracyBits };
}

/** The largest magnitude of values[i] / 2^exponents[i]. */
export function scaledMagnitude(values: readonly Real[], exponents: readonly number[]): number {
  let largest = -Infinity;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, R.magnitude(values[i]!) - exponents[i]!);
  return largest;
}
