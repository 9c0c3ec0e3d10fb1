import { once } from "../../symbolic/remembered";
import { chebyshevValues } from "../linear/clenshaw";
import { CosineTransform } from "../linear/cosine";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { interpolated } from "../series/approximant";
import { largestMagnitude } from "../series/tensor";
import type { Curve, Kept } from "./step";

/** Of a Real, beside its digits. */
const OVERHEAD_BYTES = 64;

/** Σ c_k T_k(2s − 1) */
export class ChebyshevCurve implements Curve {
  readonly exponent: number;
  readonly least: number;
  readonly most: number;
  /** log2 of the last two coefficients, which stand for all that are left out. */
  readonly tail: number;
  /** Whether the second half of the coefficients falls by less than a bit each. */
  readonly isSlow: boolean;
  private readonly floats: readonly number[];
  private readonly slopes = once(() => {
    const slopes = this.floats.map(() => 0);
    for (let k = slopes.length - 1; k > 0; k--) slopes[k - 1] = (slopes[k + 1] ?? 0) + 4 * k * this.floats[k]!;
    return slopes.with(0, slopes[0]! / 2);
  });

  constructor(private readonly coefficients: readonly Real[]) {
    const largest = largestMagnitude(coefficients);
    const half = coefficients.length >> 1;
    this.exponent = largest === -Infinity ? 0 : largest;
    this.tail = this.largestOfLast(2);
    this.isSlow = largestMagnitude(coefficients.slice(half)) < this.tail + half;
    this.floats = coefficients.map((c) => R.toNumber(c, -this.exponent));
    const radius = this.floats.slice(1).reduce((sum, c) => sum + Math.abs(c), 0);
    this.least = this.floats[0]! - radius;
    this.most = this.floats[0]! + radius;
  }

  /** In log2. */
  largestOfLast(count: number): number {
    return Math.max(...this.coefficients.slice(-count).map(R.log2Abs));
  }

  rough(s: number): number {
    return clenshaw(this.floats, s);
  }

  roughSlope(s: number): number {
    return clenshaw(this.slopes(), s);
  }

  at(s: Real, bits: number): Real {
    return chebyshevValues(this.coefficients, 0, [s], bits)[0]!;
  }

  end(): Real {
    const bits = this.coefficients.reduce((most, { length }) => Math.max(most, length), 64);
    return this.coefficients.reduceRight((sum, c) => R.add(sum, c, bits + 8));
  }

  kept(exponent: number): Kept {
    const size = this.coefficients.findLastIndex((c) => R.magnitude(c) > exponent) + 1 || 1;
    return new KeptSeries(this.coefficients.slice(0, size));
  }
}

class KeptSeries implements Kept {
  constructor(private readonly coefficients: Real[]) {}

  get size(): number {
    return this.coefficients.length;
  }

  get bytes(): number {
    return this.coefficients.reduce((sum, { length }) => sum + OVERHEAD_BYTES + length / 8, 0);
  }

  chebyshev(): Real[] {
    return this.coefficients;
  }

  cut(share: Real, bits: number): Kept {
    const axis = { name: "", start: R.ZERO, end: R.ONE, size: this.size };
    const whole = { axes: [axis], coefficients: this.coefficients };
    const transform = new CosineTransform(8 * Math.ceil(this.size / 8), bits);
    return new KeptSeries(
      interpolated([whole], [{ ...axis, end: share }], [transform], bits).coefficients.slice(0, this.size),
    );
  }
}

function clenshaw(coefficients: readonly number[], s: number): number {
  const z = 2 * s - 1;
  let later = 0;
  let sum = 0;
  for (let k = coefficients.length - 1; k > 0; k--) {
    const next = coefficients[k]! + 2 * z * sum - later;
    later = sum;
    sum = next;
  }
  return coefficients[0]! + z * sum - later;
}
