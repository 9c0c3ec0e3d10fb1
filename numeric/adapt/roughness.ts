// Where on a piece the trouble lies, read from the upper half of its series.
import * as R from "../real/real";
import type { Series } from "../series/series";
import { largestMagnitude } from "../series/tensor";
import type { Level } from "./level";
import { LOCAL_SHARE, SPIKE_BITS } from "./tuning";

export interface Roughness {
  /** Whether the last coefficients rise again. */
  readonly spike: boolean;
  /** Chebyshev angles, from 0 at the start of the piece to π at its end; none where the trouble is everywhere. */
  readonly peaks: readonly number[];
  /** α, if the trouble is a power |x − peak|^α: the coefficients of such an end fall like k^(−2α − 1). */
  readonly exponent: number;
}

const ANGLES = 128;
/** A peak counts down to this share of the highest. */
const PEAK_SHARE = 1 / 2;

/** For the unknown that is least resolved. */
export function roughnessOf({ series, naturalSizes, model }: Level, piece: number): Roughness {
  const upperHalves = series.flatMap((pieces, u) => {
    const { coefficients } = pieces[piece]!;
    const size = largestMagnitude(coefficients.slice(-4)) - naturalSizes[u]!;
    return u === model.position ? [] : [{ own: pieces[piece]!, size }];
  });
  const { own } = upperHalves.reduce((worst, other) => (other.size > worst.size ? other : worst));
  const n = own.coefficients.length;
  const around = (k: number): number =>
    Math.max(...own.coefficients.slice(Math.floor(k) - 1, Math.floor(k) + 1).map(R.log2Abs));
  const valley = Math.min(...[0.5, 0.6, 0.7, 0.8].map((share) => around(share * n - 1)));
  return {
    spike: largestMagnitude(own.coefficients.slice(-4)) > valley + SPIKE_BITS,
    peaks: peaksOf(own),
    exponent: (around(n / 3) - around((2 * n) / 3) - 1) / 2 || 0,
  };
}

/**
 * The peaks of |Σ w_k c_k e^(ikθ)|, where the weights level the coefficients' decay and fade at both ends of their
 * range.
 */
function peaksOf({ coefficients }: Series): number[] {
  const first = Math.floor(coefficients.length / 4);
  const upper = coefficients.slice(first);
  const half = upper.length >> 1;
  const [early, late] = [upper.slice(0, half), upper.slice(half)].map(largestMagnitude) as [number, number];
  if (late === -Infinity || early === -Infinity) return [];
  const weighted = upper.map(
    (c, k) =>
      R.toNumber(c, Math.round(((early - late) * k) / half) - early) *
      Math.sin((Math.PI * (k + 0.5)) / upper.length) ** 0.5,
  );
  const steps = Math.max(ANGLES, 2 * upper.length);
  const heights = Array.from({ length: steps + 1 }, (_, i) => {
    // The start of the piece is at z = −1. Horner's rule in e^(iθ).
    const [cos, sin] = [-Math.cos((Math.PI * i) / steps), Math.sin((Math.PI * i) / steps)];
    let [re, im] = [0, 0];
    for (let k = weighted.length - 1; k >= 0; k--) [re, im] = [re * cos - im * sin + weighted[k]!, re * sin + im * cos];
    return Math.hypot(re, im);
  });
  const least = PEAK_SHARE * Math.max(...heights);
  if (heights.filter((height) => height >= least).length > LOCAL_SHARE * steps) return [];
  const reach = Math.ceil((3 * steps) / upper.length);
  const isPeak = (height: number, i: number): boolean =>
    height >= least && heights.slice(Math.max(0, i - reach), i + reach + 1).every((other) => other <= height);
  return heights.flatMap((height, i) => (isPeak(height, i) ? [(Math.PI * i) / steps] : []));
}
