// LU of a band matrix below a few full rows, as the conditions and the equation of an ODE give on Chebyshev coefficients.
import type { Checkpoint } from "../../symbolic/errors";
import type { FloatLu } from "./float-plain";

export interface AlmostBanded {
  readonly size: number;
  /** The first rows, in full; at most `lower` of them. */
  readonly full: readonly Float64Array[];
  readonly lower: number;
  readonly upper: number;
  /** Entry (i, j) of a later row is at i · (lower + upper + 1) + j − i + lower. It is overwritten. */
  readonly band: Float64Array;
}

export type BandedLu = Pick<FloatLu, "solve" | "solveTransposed">;

/**
 * Elimination with partial pivoting. At column j a row holds its entries in the window of columns from j on, and beyond
 * that it is a combination of the full rows, of which it holds the weights (Olver and Townsend, 2013, there with
 * rotations). Undefined if the matrix is exactly singular or not finite. Cost: size · lower · (lower + upper).
 */
export function factorAlmostBanded(matrix: AlmostBanded, checkpoint?: Checkpoint): BandedLu | undefined {
  const { size, full, lower, upper, band } = matrix;
  const width = lower + upper + 1;
  const count = full.length;
  const weights = new Float64Array(size * count);
  const multipliers = new Float64Array(size * lower);
  /** Rows stay where they are: order[j] gave the pivot of column j, and was swapped with the row at swaps[j]. */
  const order = Int32Array.from({ length: size }, (_, i) => i);
  const swaps = new Int32Array(size);
  for (let i = 0; i < Math.min(lower, size); i++) {
    const row = band.subarray(i * width, (i + 1) * width);
    if (i >= count) row.copyWithin(0, lower - i).fill(0, width - lower + i);
    else {
      row.fill(0).set(full[i]!.subarray(0, width));
      weights[i * count + i] = 1;
    }
  }

  for (let j = 0; j < size; j++) {
    if (j % 64 === 0) checkpoint?.();
    const last = Math.min(size - 1, j + lower);
    let best = j;
    for (let i = j + 1; i <= last; i++) {
      if (Math.abs(band[order[i]! * width]!) > Math.abs(band[order[best]! * width]!)) best = i;
    }
    const top = order[best]!;
    order[best] = order[j]!;
    order[j] = top;
    swaps[j] = best;
    const from = top * width;
    if (band[from] === 0 || !Number.isFinite(band[from])) return undefined;
    for (let i = j + 1; i <= last; i++) {
      const row = order[i]!;
      const to = row * width;
      const factor = (multipliers[j * lower + i - j - 1] = band[to]! / band[from]!);
      for (let t = 1; t < width; t++) band[to + t - 1] = band[to + t]! - factor * band[from + t]!;
      let entering = 0;
      for (let k = 0; k < count && j + width < size; k++) {
        entering += (weights[row * count + k]! -= factor * weights[top * count + k]!) * full[k]![j + width]!;
      }
      band[to + width - 1] = entering;
    }
  }

  function solve(b: Float64Array): Float64Array {
    const x = b.slice();
    for (let j = 0; j < size; j++) {
      const value = x[swaps[j]!]!;
      x[swaps[j]!] = x[j]!;
      x[j] = value;
      for (let t = Math.min(lower, size - 1 - j); t > 0; t--) x[j + t]! -= multipliers[j * lower + t - 1]! * value;
    }
    const tails = new Float64Array(count);
    for (let j = size - 1; j >= 0; j--) {
      const row = order[j]!;
      let sum = x[j]!;
      for (let k = 0; k < count && j + width < size; k++) {
        sum -= weights[row * count + k]! * (tails[k]! += full[k]![j + width]! * x[j + width]!);
      }
      for (let t = Math.min(width, size - j) - 1; t > 0; t--) sum -= band[row * width + t]! * x[j + t]!;
      x[j] = sum / band[row * width]!;
    }
    return x;
  }

  function solveTransposed(b: Float64Array): Float64Array {
    const x = b.slice();
    const heads = new Float64Array(count);
    for (let j = 0; j < size; j++) {
      for (let k = 0; k < count && j >= width; k++) {
        x[j]! -= full[k]![j]! * (heads[k]! += weights[order[j - width]! * count + k]! * x[j - width]!);
      }
      const from = order[j]! * width;
      const value = (x[j]! /= band[from]!);
      for (let t = Math.min(width, size - j) - 1; t > 0; t--) x[j + t]! -= band[from + t]! * value;
    }
    for (let j = size - 1; j >= 0; j--) {
      let sum = x[j]!;
      for (let t = Math.min(lower, size - 1 - j); t > 0; t--) sum -= multipliers[j * lower + t - 1]! * x[j + t]!;
      x[j] = x[swaps[j]!]!;
      x[swaps[j]!] = sum;
    }
    return x;
  }

  return { solve, solveTransposed };
}
