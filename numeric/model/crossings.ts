// Where a function passes 0, or any integer, as far as sampling can tell.
import * as R from "../real/real";
import type { Real } from "../real/real";
import { largestMagnitude } from "../series/tensor";

/** Values at points, to that many bits of the largest. */
export type Sampled = (points: readonly Real[], bits: number) => readonly Real[];

export interface Crossings {
  readonly points: readonly Real[];
  /** The sign or the floor on each stretch, one more than there are points. Undefined where all values are noise. */
  readonly states: readonly (number | undefined)[];
  /** The further points at which dips were followed. */
  readonly dips: readonly Real[];
}

interface Sample {
  readonly point: Real;
  readonly value: Real;
}

export interface CrossingSettings {
  readonly stepped: boolean;
  /** A value this far below the largest has no sign. */
  readonly noiseBits: number;
  /** The accuracy of the points that are found. */
  readonly bits: number;
  /** Past this many it gives up. */
  readonly most: number;
}

/** Measured: a dip toward a level is followed this often, at eight points each time. */
const MOST_ZOOMS = 40;

/** Between the first and the last of the rising `points`. Undefined where there are too many. */
export function crossingsOf(
  f: Sampled,
  points: readonly Real[],
  { stepped, noiseBits, bits, most }: CrossingSettings,
): Crossings | undefined {
  const sampled = (at: readonly Real[]): Sample[] =>
    f(at, noiseBits + 16).map((value, i) => ({ point: at[i]!, value }));
  const first = sampled(points);
  const noise = largestMagnitude(first.map(({ value }) => value)) - noiseBits;
  const gapOf = ({ value }: Sample): Real =>
    stepped ? R.subtract(value, R.fromBigInt(R.nearestInteger(value)), 53) : value;
  const stateOf = ({ value }: Sample): number => (stepped ? R.toNumber(R.floor(value)) : R.sign(value));

  /** With more samples wherever three in a row dip so steeply that the level may be passed between them. */
  const withDips = (samples: readonly Sample[], zooms: number): Sample[] =>
    samples.flatMap((sample, i) => {
      const [before, after] = [samples[i - 1], samples[i + 1]];
      if (
        !before ||
        !after ||
        zooms === MOST_ZOOMS ||
        stateOf(before) !== stateOf(sample) ||
        stateOf(after) !== stateOf(sample)
      )
        return [sample];
      const [left, size, right] = [before, sample, after].map((own) => R.log2Abs(gapOf(own))) as [
        number,
        number,
        number,
      ];
      if (size > Math.min(left, right) || size > Math.max(left, right) - 1 || size <= noise) return [sample];
      const width = R.subtract(after.point, before.point, 53);
      const closer = Array.from({ length: 7 }, (_, k) =>
        R.add(before.point, R.multiply(width, R.fromNumber((k + 1) / 8), 53), R.EXACT),
      );
      return withDips([before, ...sampled(closer), after], zooms + 1).slice(1, -1);
    });
  const [all, given] = [withDips(first, 0), new Set(first)];
  const dips = all.filter((sample) => !given.has(sample)).map(({ point }) => point);
  const clear = all.filter((sample) => R.magnitude(gapOf(sample)) > noise).sort((p, q) => R.compare(p.point, q.point));
  if (clear.length === 0) return { points: [], states: [undefined], dips };

  const [found, states] = [[] as Real[], [stateOf(clear[0]!)]];
  for (let i = 1; i < clear.length; i++) {
    const target = stateOf(clear[i]!);
    if (found.length + Math.abs(target - states.at(-1)!) > most) return undefined;
    for (let state = states.at(-1)!; state !== target; states.push(state)) {
      const next = stepped ? state + Math.sign(target - state) : target;
      const level = R.fromNumber(stepped ? Math.max(state, next) : 0);
      found.push(
        rootBetween(
          (point, own) => R.subtract(f([point], own)[0]!, level, own),
          clear[i - 1]!.point,
          clear[i]!.point,
          bits,
        ),
      );
      state = next;
    }
  }
  return { points: found, states, dips };
}

/** By the Illinois form of regula falsi, with a bisection wherever three steps have not halved the bracket. */
export function rootBetween(f: (point: Real, bits: number) => Real, low: Real, high: Real, bits: number): Real {
  const work = bits + 32;
  let [a, b, fa, fb] = [low, high, f(low, work), f(high, work)];
  for (let step = 1, earlier = Infinity; !R.isZero(fb) && R.sign(fa) !== R.sign(fb); step++) {
    const width = R.subtract(a, b, work);
    if (R.magnitude(width) < -bits) break;
    const isSlow = step % 3 === 0 && R.log2Abs(width) > earlier - 1;
    if (step % 3 === 0) earlier = R.log2Abs(width);
    const move = R.multiply(width, isSlow ? R.HALF : R.divide(fb, R.subtract(fb, fa, work), work), work);
    const least = R.fromNumber(R.sign(width), -bits - 2);
    const c = R.add(b, R.magnitude(move) < -bits - 2 ? least : move, work);
    const fc = f(c, work);
    [a, fa] = R.sign(fc) === R.sign(fb) ? [a, R.timesPowerOfTwo(fa, -1)] : [b, fb];
    [b, fb] = [c, fc];
  }
  return b;
}
