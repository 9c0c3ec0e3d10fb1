// How fast the coefficients fall, and the number of nodes that follows from it.
import { hasOddTies, isDivisible, type Model } from "../model/model";
import { envelope } from "../series/measure";
import type { Series } from "../series/series";
import { product } from "../series/tensor";
import { FLOOR_BITS, GROWTH, STEADY, STEADY_GROWTH } from "./tuning";

export interface Decay {
  /** How far the last coefficients are below the unknown's size, in bits. */
  readonly tailBits: number;
  /** Bits gained by each further degree, over the upper half of the series. */
  readonly rate: number;
  /** Whether the rate holds up from the lower half of the series to the upper. */
  readonly steady: boolean;
  /** Bits by which the rate rises when the degree doubles: 1 for an entire function's 1/k!, and 0 for geometric decay. */
  readonly rateGain: number;
  /** Bits gained by each degree on the way down to the tail's level: the true rate, if that level is a floor of noise. */
  readonly rateAboveFloor: number;
}

/** A shorter series is that of a position, which is affine. */
const LEAST_SIZE = 3;

/** For the unknown that is least resolved along the axis. Anything below 2^−noiseBits counts as noise. */
export function decayOf(series: readonly Series[], sizes: readonly number[], axis: number, noiseBits: number): Decay {
  const decays = series.flatMap((own, u) => {
    if (sizes[u] === -Infinity || own.axes[axis]!.size < LEAST_SIZE) return [];
    const bits = envelope(own, axis).map((magnitude) => Math.min(noiseBits, sizes[u]! - magnitude));
    // Two coefficients at least, as every other one may vanish by symmetry.
    const last = Math.max(1, bits.length - 2 - Math.floor(bits.length / 32));
    const middle = Math.floor(last / 2);
    const rate = (bits[last]! - bits[middle]!) / (last - middle);
    const steady = rate * middle > STEADY.share * (bits[middle]! - bits[0]!) && bits[last]! > STEADY.leastBits;
    // The two rates belong to a quarter and to three quarters of the series.
    const rateGain = Math.min(1, Math.max(0, (rate - (bits[middle]! - bits[0]!) / middle) / Math.log2(3) || 0));
    const knee = bits.findIndex((own) => own >= bits[last]! - FLOOR_BITS);
    return [
      { tailBits: bits[last]!, rate, steady, rateGain, rateAboveFloor: (bits[knee]! - bits[0]! + 1) / (knee + 1) },
    ];
  });
  return decays.reduce((worst, own) => (own.tailBits <= worst.tailBits ? own : worst), {
    tailBits: noiseBits,
    rate: 0,
    steady: false,
    rateGain: 0,
    rateAboveFloor: Infinity,
  });
}

/** The tail at another count: the integral of rate + rateGain · log2(k/k₀) from k = count on, for k₀ = 3/4 · count. */
export function predictedTail({ tailBits, rate, rateGain }: Decay, count: number, other: number): number {
  const integral = (k: number): number => k * Math.log2(k / (0.75 * count * Math.E));
  return tailBits + rate * (other - count) + rateGain * (integral(other) - integral(count));
}

/** Enough more to tell two solves apart. */
export function leastFinerCount(count: number): number {
  return count + Math.max(2, Math.floor(count / 14));
}

export function mostGrowth(axes: number): number {
  return GROWTH[axes - 1]!;
}

/**
 * The counts at which each tail should reach `wantedBits`. The
 * error of the worst axis, like rounding, lays a floor under the coefficients along the others.
 */
export function predictedCounts(counts: readonly number[], decay: readonly Decay[], wantedBits: number): number[] {
  const worst = decay.reduce((least, own) => (own.tailBits < least.tailBits ? own : least));
  return counts.map((count, a) => {
    const { tailBits, rate, steady, rateAboveFloor } = decay[a]!;
    const least = leastFinerCount(count);
    if (tailBits >= wantedBits) return least;
    const isBelow = (other: Decay): boolean => other.tailBits < tailBits + (other.steady ? FLOOR_BITS : -FLOOR_BITS);
    const floored = rate < rateAboveFloor / 3 && decay.some((other, b) => b !== a && isBelow(other));
    const most = count * (steady && worst.steady ? STEADY_GROWTH : GROWTH)[counts.length - 1]!;
    let needed = count;
    while (needed < most && predictedTail(decay[a]!, count, needed - 1) < wantedBits) needed++;
    if (floored) needed = wantedBits / rateAboveFloor;
    return Math.max(least, Math.min(most, needed));
  });
}

/** The next count that suits the axis: q · 2^a for the fast cosine transform, and an even one spares the midpoint. */
export function suitableCount(model: Model, axis: number, wanted: number): number {
  const count = Math.ceil(wanted);
  if (isDivisible(model)) {
    const step = Math.max(2, 2 ** (Math.floor(Math.log2(count)) - (count > 64 ? 3 : 2)));
    return Math.ceil(count / step) * step;
  }
  return count + (count % 2 === Number(hasOddTies(model, axis)) ? 0 : 1);
}

export function unknownCount(model: Model, counts: readonly number[]): number {
  return model.problem.unknowns.length * product(counts);
}
