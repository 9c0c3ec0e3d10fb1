import * as R from "../../numeric/real/real";
import type { Real } from "../../numeric/real/real";
import { evaluateApproximant } from "../../numeric/series/approximant";
import { errorsOn } from "../../numeric/adapt/error-map";
import type { SolutionData } from "./data";
import { intervalsOf } from "./interval";
import { largestOf, product } from "./lists";
import { type Coordinate, coordinateText, placeOf } from "./points";

/** The unknowns at one point, in the problem's order. There are none past the end of a march that stopped early. */
export interface Row {
  readonly point: readonly Coordinate[];
  readonly values: readonly Real[];
  readonly estimates: readonly Real[];
}

/** A grid is evaluated in boxes of about this many points, so that its memory does not grow with it. */
const BOX_POINTS = 4096;
/** The same for long series on one axis, in points times terms. */
const BOX_TERMS = 1 << 16;
const LONGEST_DECIMAL = 8;

/** On the tensor grid of the coordinates, the last axis varying fastest. */
export function rowsOn({ outcome }: SolutionData, coordinates: readonly (readonly Coordinate[])[]): Row[] {
  const taus = coordinates.map((list) => list.map(({ tau }) => tau));
  const columns = outcome.unknowns.map(({ pieces }) =>
    evaluateApproximant(pieces, taus, [], outcome.bits, outcome.bits),
  );
  const errors = outcome.unknowns.map((unknown) => errorsOn(unknown, taus, outcome.bits));
  return product(coordinates).map((point, k) => {
    const place = point.map(({ tau }) => tau);
    if (outcome.end && R.compare(R.round(place[0]!, outcome.bits - 4), R.ONE) > 0)
      return { point, values: [], estimates: [] };
    const estimates = errors.map((column) => column[k]!);
    return { point, values: columns.map((column) => column[k]!), estimates };
  });
}

/** `count` equally spaced points on each axis, the ends included. `exact` writes 1/3 and pi/2 for long decimals. */
export function* gridRows(data: SolutionData, count: number, exact = false): Generator<Row> {
  const { bits, unknowns } = data.outcome;
  const intervals = intervalsOf(data.axes, bits);
  const coordinate = (a: number, i: number): Coordinate => {
    const decimal = coordinateText(intervals[a]!.at(i, count - 1), intervals[a]!, data.requestedDigits);
    const formula = exact && decimal.length > LONGEST_DECIMAL ? placeOf(data.axes[a]!, i, count - 1) : decimal;
    const text = formula.length < decimal.length ? formula : decimal;
    return { text, decimal, tau: R.divide(R.fromNumber(i), R.fromNumber(count - 1), bits) };
  };
  const run = (a: number, first: number, length: number): Coordinate[] =>
    Array.from({ length: Math.min(length, count - first) }, (_, i) => coordinate(a, first + i));

  const longest = largestOf(unknowns.flatMap(({ pieces }) => pieces.map(({ axes }) => axes.at(-1)!.size)));
  const budget = intervals.length === 1 ? Math.min(BOX_POINTS, Math.ceil(BOX_TERMS / longest)) : BOX_POINTS;
  // Axes after `split` are taken whole, those before it point by point, and `split` itself in runs.
  const split = intervals.findIndex((_, a) => count ** (intervals.length - 1 - a) <= budget);
  const whole = intervals.slice(split + 1).map((_, k) => run(split + 1 + k, 0, count));
  const step = Math.floor(budget / count ** whole.length);

  function* from(fixed: Coordinate[][]): Generator<Row> {
    const a = fixed.length;
    if (a < split) for (let i = 0; i < count; i++) yield* from([...fixed, run(a, i, 1)]);
    else for (let i = 0; i < count; i += step) yield* rowsOn(data, [...fixed, run(a, i, step), ...whole]);
  }
  yield* from([]);
}
