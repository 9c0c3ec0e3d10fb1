// A start for Newton's method on a slab, from an earlier pass, in float64. Nothing rests on it: it spares most iterations.
import { remembered } from "../../symbolic/remembered";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { around, largestAbsolute } from "../series/tensor";
import type { Line } from "../space/line";
import { type Interval, pointIn, widthOf } from "../space/mesh";
import { slabNodes } from "../space/slab";
import type { Collocation } from "./collocation";
import type { Patch } from "./patch";

/** An earlier pass serves while it is within this share of the solution. */
const NEAR = 1 / 32;

/** For each node of one line: where the coefficients of another start that give the value there, and their weights. */
type Sampling = readonly { readonly first: number; readonly weights: Float64Array }[];

const samplings = new WeakMap<Line, WeakMap<Line, Sampling>>();

function shareIn(interval: Interval, point: Real): number {
  return R.toNumber(R.divide(R.subtract(point, interval.from, 53), widthOf(interval), 53));
}

function basisAt(count: number, tau: number, periodic = false): Float64Array {
  const row = new Float64Array(count);
  for (let j = 0; j < count; j++) {
    if (periodic) row[j] = (j % 2 === 1 || j === 0 ? Math.cos : Math.sin)(2 * Math.PI * Math.ceil(j / 2) * tau);
    else row[j] = j < 2 ? (2 * tau - 1) ** j : (4 * tau - 2) * row[j - 1]! - row[j - 2]!;
  }
  return row;
}

function samplingOf(from: Line, to: Line): Sampling {
  return remembered(
    remembered(samplings, to, () => new WeakMap<Line, Sampling>()),
    from,
    () => {
      let piece = 0;
      return to.elements.flatMap((element, e) =>
        to.bases[e]!.nodes(0).map((tau) => {
          const point = pointIn(element, R.round(tau, 53));
          while (R.compare(from.elements[piece]!.to, point) < 0) piece++;
          const own = from.elements[piece]!;
          return {
            first: from.starts[piece]!,
            weights: basisAt(own.count, shareIn(own, point), Boolean(own.periodic)),
          };
        }),
      );
    },
  );
}

function sampledAlong(sampling: Sampling, values: Float64Array, outer: number, inner: number): Float64Array {
  const [result, stride] = [new Float64Array(outer * sampling.length * inner), values.length / outer];
  for (let o = 0, to = 0; o < outer; o++) {
    for (const { first, weights } of sampling) {
      for (let k = 0; k < inner; k++) {
        let sum = 0;
        for (let j = 0, at = o * stride + first * inner + k; j < weights.length; j++, at += inner)
          sum += weights[j]! * values[at]!;
        result[to++] = sum;
      }
    }
  }
  return result;
}

/** An unknown's values at the nodes of some lines. */
function valuesAt(
  patches: readonly Patch[],
  unknown: number,
  time: Real,
  lines: readonly Line[],
): Float64Array | undefined {
  const patch = patches.find((own) => R.compare(time, own.time!.to) <= 0);
  if (!patch) return undefined;
  const [series, count] = [patch.floats[unknown]!, patch.timeSizes[unknown]!];
  const shape = patch.lines.map((line) => line.count);
  const inTime = [{ first: 0, weights: basisAt(count, shareIn(patch.time!, time)) }];
  return lines.reduce(
    (values, line, a) => {
      const sampled = sampledAlong(samplingOf(patch.lines[a]!, line), values, ...around(shape, a));
      shape[a] = line.count;
      return sampled;
    },
    sampledAlong(inTime, series, 1, series.length / count),
  );
}

/** An unknown's open coordinates. `state` has its coordinates at the start of the slab. */
export function guessFrom(
  patches: readonly Patch[],
  grid: Collocation,
  unknown: number,
  interval: Interval,
  state: readonly Real[],
  size: number,
): Float64Array | undefined {
  const { lines, times, slab } = grid;
  const near = patches.filter(
    ({ time }) => R.compare(time!.from, interval.to) < 0 && R.compare(interval.from, time!.to) < 0,
  );
  const levels = [interval.from, ...slabNodes(times, 0).map((tau) => pointIn(interval, R.round(tau, 53)))].map((time) =>
    valuesAt(near, unknown, time, lines),
  );
  if (!levels.every((own) => own !== undefined)) return undefined;
  const all = new Float64Array(levels.length * levels[0]!.length);
  levels.forEach((own, i) => all.set(own, i * own.length));
  const coordinates = grid.fitted(unknown, all);
  const [start, later] = [coordinates.subarray(0, state.length), coordinates.subarray(state.length)];
  if (slab!.spaces[unknown]!.known === 0) return later;
  if (!(largestAbsolute(start.map((value, k) => value - R.toNumber(state[k]!))) <= NEAR * size)) return undefined;
  for (let k = 0; k < later.length; k++) later[k]! -= start[k % start.length]!;
  return later;
}
