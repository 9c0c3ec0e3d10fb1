import type { Checkpoint } from "../../symbolic/errors";
import { fromBigInt, log2Abs, type Real, toFixed } from "../real/real";

/** The series Σ c_k x^k with c_0 = 1 and c_k/c_{k−1} = above(k)/below(k), both small integers. */
export interface RatioSeries {
  readonly above?: (k: number) => number;
  readonly below: (k: number) => number;
}

/** The number of terms before the first one below 2^−bits. */
function termCount({ above, below }: RatioSeries, log2x: number, bits: number): number {
  let k = 0;
  // A term's size is scale·2^(k·log2x + shifted); a logarithm is taken only every few terms.
  for (let scale = 1, shifted = 0; k * log2x + shifted > -bits;) {
    k++;
    scale *= Math.abs((above ? above(k) : 1) / below(k));
    while (scale < 0.5) [scale, shifted] = [scale * 2, shifted - 1];
    if (scale > 1) [scale, shifted] = [1, shifted + Math.log2(scale)];
  }
  return k;
}

/**
 * The sum in fixed point, with x and the result in units of 2^−bits. It errs by a few units for each term, or by as
 * much relatively where all terms are positive. The ratios must be at most 1 in size.
 *
 * Rectangular splitting (Paterson and Stockmeyer, 1973; Smith, 1989): n terms take about 2√n long products.
 */
export function sumFixed(series: RatioSeries, x: bigint, log2x: number, bits: number, checkpoint?: Checkpoint): bigint {
  const count = termCount(series, log2x, bits);
  const width = Math.ceil(Math.sqrt(count));
  const point = BigInt(bits);
  const powers = [1n << point, x];
  for (let i = 2; i <= width; i++) powers.push((powers[i >> 1]! * powers[i - (i >> 1)]!) >> point);
  let sum = powers[(count - 1) % width]!;
  for (let k = count - 1; k > 0; k--) {
    if (k % width === 0) {
      checkpoint?.();
      sum = (sum * powers[width]!) >> point;
    }
    if (series.above) sum *= BigInt(series.above(k));
    sum = powers[(k - 1) % width]! + sum / BigInt(series.below(k));
  }
  return sum;
}

/** The sum at a Real, for a series whose value is not far below 1. */
export function sumSeries(series: RatioSeries, x: Real, bits: number, checkpoint?: Checkpoint): Real {
  const work = bits + 36 - Math.clz32(bits);
  return fromBigInt(sumFixed(series, toFixed(x, -work), log2Abs(x), work, checkpoint), -work);
}

/** A run of terms in binary splitting: they multiply later terms by p/q, and their own sum is t/q. */
export interface Run {
  readonly p: bigint;
  readonly q: bigint;
  readonly t: bigint;
}

/** Joins the terms from ≤ k < to of a series with rational ratios, exactly. */
export function splitSum(term: (k: number) => Run, from: number, to: number): Run {
  if (to - from === 1) return term(from);
  const middle = (from + to) >> 1;
  const left = splitSum(term, from, middle);
  const right = splitSum(term, middle, to);
  return { p: left.p * right.p, q: left.q * right.q, t: left.t * right.q + left.p * right.t };
}
