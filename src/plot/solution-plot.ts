import * as R from "../../numeric/real/real";
import type { Real } from "../../numeric/real/real";
import { evaluateSeries } from "../../numeric/series/evaluate";
import { largestMagnitude } from "../../numeric/series/tensor";
import type { Series } from "../../numeric/series/series";
import type { SolvedUnknown } from "../../numeric/drivers/outcome";
import { toDecimalString, withoutTrailingZeros } from "../../numeric/real/decimal";
import type { SolutionData } from "../solve/data";
import { reachedDigits } from "../solve/digits";
import { type Interval, intervalsOf } from "../solve/interval";
import { tauAt } from "../solve/max-error";
import { linearAxis, padded, type PlotAxis, withMinus } from "./axis";
import { heatMap, type Slice } from "./heat-map";
import { thinLayers } from "./layers";
import { lineChart } from "./line-chart";
import { figure, type Label, type Panel, shortened } from "./svg";
import { range, unitsFor } from "./units";

const LEAST_CURVE_POINTS = 400;
const LEAST_PIECE_POINTS = 8;
const MOST_CURVE_POINTS = 3000;
const MAP_PIXELS = 200;
const SLICE_PIXELS = 64;
const SLICES = 6;
/** Curves share a frame when none is this many times flatter than their joint range. */
const SHARED_FRAME_RATIO = 12;
/** Enough for a picture, unless the solution is constant to half as many. */
const SKETCH_BITS = 96;

/** Curves on one axis, with a closer look at thin layers; a heat map on two, and slices across the time (or the last) axis on three. */
export function solutionPlot(data: SolutionData): string {
  const { unknowns, bits } = data.outcome;
  const intervals = intervalsOf(data.axes, bits);
  const panels =
    intervals.length === 1
      ? [
          unknowns,
          ...thinLayers(unknowns).map((run) =>
            unknowns.map((unknown) => ({ ...unknown, pieces: unknown.pieces.slice(...run) })),
          ),
        ].flatMap((own) => curvePanels(own, intervals[0]!, bits))
      : unknowns.map((unknown) => mapPanel(unknown, intervals, bits));
  const digits = reachedDigits(unknowns, data.requestedDigits);
  const warning =
    digits < 3 ? `The error estimate is large enough to show: ${digits} of 3 digits are certain.` : undefined;
  return figure(data.name, panels, warning);
}

/** Values on a grid. Variation that is below the error estimate is noise, and is not drawn. */
function sketch(
  { pieces, scale, errorEstimate }: SolvedUnknown,
  gridOf: (piece: number) => readonly Real[][],
  bits: number,
): Real[] {
  const largest = Math.max(R.magnitude(scale), ...pieces.map(({ coefficients }) => largestMagnitude(coefficients)));
  const valuesTo = (own: number): Real[] => pieces.flatMap((series, p) => evaluateSeries(series, gridOf(p), [], own));
  const cancelled = R.isZero(scale) ? 0 : largest - R.magnitude(scale);
  const isFlat = (values: Real[]): boolean => spreadOf(values) < R.log2Abs(scale) - SKETCH_BITS / 2;
  let values = valuesTo(Math.min(bits, SKETCH_BITS + cancelled));
  if (isFlat(values)) values = valuesTo(bits);
  const isNoise = isFlat(values) && spreadOf(values) <= R.log2Abs(errorEstimate) + 1;
  return isNoise ? values.map(() => values[0]!) : values;
}

/** A series on one axis, without the last terms, which are too small beside its varying part to be seen. */
function withoutTail(series: Series): Series {
  const { axes, coefficients } = series;
  // Fractional powers can cancel, so that their sizes say little of the solution's.
  if (axes[0]!.powers) return series;
  const sizes = coefficients.map(R.log2Abs);
  const visible = sizes.slice(1).reduce((a, b) => Math.max(a, b), -Infinity) - SKETCH_BITS / 2;
  const size = sizes.findLastIndex((each) => each >= visible) + 1;
  return { axes: [{ ...axes[0]!, size }], coefficients: coefficients.slice(0, size) };
}

function variableAxis({ name, start, end }: Interval): PlotAxis {
  const units = unitsFor([start, end]);
  return linearAxis([units.toPlot(start), units.toPlot(end)], units.title(name));
}

function curvePanels(unknowns: readonly SolvedUnknown[], interval: Interval, bits: number): Panel[] {
  const [first, last] = [unknowns[0]!.pieces[0]!.axes[0]!.start, unknowns[0]!.pieces.at(-1)!.axes[0]!.end];
  const wide = bits + interval.sharedBits;
  const place = (tau: Real): Real =>
    R.compare(tau, R.ONE) === 0 ? interval.end : R.add(interval.start, R.multiply(interval.length, tau, wide), wide);
  const x = variableAxis({ ...interval, start: place(first), end: place(last) });
  const shareOf = (tau: Real): number =>
    R.toNumber(R.divide(R.subtract(tau, first, 53), R.subtract(last, first, 53), 53));
  // Each piece has its own points, ends included, so that a layer is drawn however thin it is, and a jump is upright.
  const curves = unknowns.map((unknown) => {
    const pieces = unknown.pieces.map(withoutTail);
    const taus = pieces.map(({ axes: [axis] }) => {
      const wanted = Math.max(4 * axis!.size, LEAST_CURVE_POINTS * (shareOf(axis!.end) - shareOf(axis!.start)));
      const count = Math.ceil(Math.max(LEAST_PIECE_POINTS, Math.min(wanted, MOST_CURVE_POINTS / pieces.length)));
      return Array.from({ length: count + 1 }, (_, i) => tauAt(axis!, i / count, 64));
    });
    const across = taus.flat().map((tau) => x.domain[0] + shareOf(tau) * (x.domain[1] - x.domain[0]));
    return { name: unknown.name, across, values: sketch({ ...unknown, pieces }, (p) => [taus[p]!], bits) };
  });

  const joint = spreadOf(curves.flatMap(({ values }) => values));
  const together = curves.every(({ values }) => spreadOf(values) >= joint - Math.log2(SHARED_FRAME_RATIO));
  const groups = together ? [curves] : curves.map((curve) => [curve]);

  return groups.map((group) => {
    const [low, high] = range(group.flatMap(({ values }) => values));
    const units = unitsFor([low, high]);
    const title = units.title(group.map(({ name }) => name).join(", "));
    const y = linearAxis(padded([units.toPlot(low), units.toPlot(high)]), title);
    const drawn = group.map(({ name, across, values }) => ({
      label: [{ italic: shortened(name, 24) }],
      points: values.map((value, i) => [across[i]!, units.toPlot(value)] as const),
    }));
    return lineChart(x, y, drawn, "lines", groups.length > 1 ? 190 : 320);
  });
}

function mapPanel(unknown: SolvedUnknown, intervals: readonly Interval[], bits: number): Panel {
  const time = intervals.findIndex(({ name }) => name === "t");
  const cut = intervals.length === 2 ? undefined : intervals[time >= 0 ? time : 2]!;
  const pixels = cut ? SLICE_PIXELS : MAP_PIXELS;
  const centres = Array.from({ length: pixels }, (_, i) => R.fromNumber((i + 0.5) / pixels));
  const levels = Array.from({ length: cut ? SLICES : 1 }, (_, k) =>
    R.divide(R.fromNumber(k), R.fromNumber(SLICES - 1), bits),
  );
  // All slices are sketched at once, so that a slice of zeros does not count as a flat solution.
  const shape = intervals.map((interval) => (interval === cut ? levels : centres));
  const values = sketch(unknown, () => shape, bits);
  const strides = shape.map((_, a) => shape.slice(a + 1).reduce((total, list) => total * list.length, 1));
  const [x, y] = intervals.filter((interval) => interval !== cut) as [Interval, Interval];
  const stride = (interval?: Interval): number => (interval ? strides[intervals.indexOf(interval)]! : 0);

  const [low, high] = range(values);
  const units = unitsFor([low, high]);
  const slices = levels.map((_, k): Slice => {
    const value = (i: number, j: number): Real => values[k * stride(cut) + i * stride(x) + j * stride(y)]!;
    const columns = centres.map((_, i) => centres.map((_, j) => units.toPlot(value(i, j))));
    return cut ? { columns, caption: caption(cut, k) } : { columns };
  });
  const colour = linearAxis(padded([units.toPlot(low), units.toPlot(high)], 0), units.title(unknown.name));
  return heatMap(variableAxis(x), variableAxis(y), colour, slices);
}

function caption(interval: Interval, slice: number): Label {
  const digits = 4 + Math.floor(interval.sharedBits * Math.log10(2));
  const value = withoutTrailingZeros(toDecimalString(interval.at(slice, SLICES - 1), digits));
  return [{ italic: shortened(interval.name, 8) }, ` = ${withMinus(value)}`];
}

/** log2 of the distance from the least value to the greatest. */
function spreadOf(values: readonly Real[]): number {
  return R.log2Abs(R.subtract(...range(values), 64));
}
