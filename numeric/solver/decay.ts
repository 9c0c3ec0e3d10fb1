// How fast the coefficients fall, and the number of nodes that follows from it.
import type { Model } from "../model/model";
import { envelope } from "../series/measure";
import type { Series } from "../series/series";
import { product } from "../series/tensor";

export interface Decay {
  /** How far the last coefficients are below the unknown's size, in bits. */
  readonly tailBits: number;
  /** Bits gained by each further degree, over the upper half of the series. */
  readonly rate: number;
  /** Whether the rate holds up from the lower half of the series to the upper. */
  readonly steady: boolean;
}

/** For the unknown that is least resolved along the axis. Anything below 2^−noiseBits counts as noise. */
export function decayOf(series: readonly Series[], sizes: readonly number[], axis: number, noiseBits: number): Decay {
  const largest = Math.max(...sizes);
  const decays = series.flatMap((own, u) => {
    if (sizes[u] === -Infinity) return [];
    // An unknown that is as small as the others' noise shows no decay of its own.
    const size = largest - sizes[u]! > noiseBits && isFlat(own, axis) ? largest : sizes[u]!;
    const bits = envelope(own, axis).map((magnitude) => Math.min(noiseBits, size - magnitude));
    // Two coefficients at least, as every other one may vanish by symmetry.
    const last = Math.max(1, bits.length - 2 - Math.floor(bits.length / 32));
    const middle = Math.floor(last / 2);
    const rate = (bits[last]! - bits[middle]!) / (last - middle);
    return [
      { tailBits: bits[last]!, rate, steady: rate * middle > 0.7 * (bits[middle]! - bits[0]!) && bits[last]! > 24 },
    ];
  });
  return decays.reduce((worst, own) => (own.tailBits < worst.tailBits ? own : worst), {
    tailBits: noiseBits,
    rate: 0,
    steady: false,
  });
}

function isFlat(series: Series, axis: number): boolean {
  const magnitudes = envelope(series, axis);
  return magnitudes[0]! - magnitudes.at(-2)! < 16;
}

/** The most by which a count grows in one step, by the number of axes. */
const GROWTH = [2, 1.7, 1.5];

export function mostGrowth(axes: number): number {
  return GROWTH[axes - 1]!;
}

/** The count at which the tail should reach `wantedBits`; always enough more than now to tell two solves apart. */
export function predictedCount(
  count: number,
  { tailBits, rate, steady }: Decay,
  wantedBits: number,
  axes: number,
): number {
  const least = count + Math.max(2, Math.ceil(count / 12));
  if (tailBits >= wantedBits) return least;
  const most = count * mostGrowth(axes) * (steady ? (axes === 1 ? 2 : 1.3) : 1);
  const needed = count + (wantedBits - tailBits) / Math.max(rate, 1e-9) + 1;
  return Math.max(least, Math.min(most, needed));
}

/** The next count that suits the axis: q · 2^a for the fast cosine transform, and an even one spares the midpoint. */
export function suitableCount(model: Model, axis: number, wanted: number): number {
  const count = Math.ceil(wanted);
  if (model.problem.axes.length === 1 && !model.powers[axis]) {
    const step = Math.max(2, 2 ** (Math.floor(Math.log2(count)) - (count > 64 ? 3 : 2)));
    return Math.ceil(count / step) * step;
  }
  // An odd number of periodic conditions determines an interpolant only beside an odd number of nodes.
  const odd = model.conditions.some(
    (own) =>
      own[axis]!.length % 2 === 1 &&
      own[axis]!.some(({ functional }) => new Set(functional.map(({ at }) => at)).size > 1),
  );
  return count + (count % 2 === Number(odd) ? 0 : 1);
}

export function unknownCount(model: Model, counts: readonly number[]): number {
  return model.problem.unknowns.length * product(counts);
}
