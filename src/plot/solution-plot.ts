import { errorsOn } from "../../numeric/adapt/error-map";
import type { SolvedUnknown } from "../../numeric/drivers/outcome";
import { toDecimalString, withoutTrailingZeros } from "../../numeric/real/decimal";
import * as R from "../../numeric/real/real";
import { evaluateApproximant } from "../../numeric/series/approximant";
import type { SolutionData } from "../solve/data";
import { reachedDigits } from "../solve/digits";
import { type Interval, intervalsOf } from "../solve/interval";
import { product } from "../solve/lists";
import { linearAxis, padded, withMinus } from "./axis";
import { curvePanels } from "./curves";
import { heatMap, type Slice } from "./heat-map";
import { sketch, variableAxis } from "./sketch";
import { figure, type Label, type Panel, shortened } from "./svg";
import { range, unitsFor } from "./units";

const MAP_PIXELS = 200;
const SLICE_PIXELS = 64;
const SLICES = 6;
const VISIBLE_DIGITS = 3;
/** In cells from the centre: just short of the side itself, where the data hold. */
const CORNER = 0.5 - 2 ** -30;

/** Curves on one axis; a heat map on two, and slices across the time (or the last) axis on three. */
export function solutionPlot(data: SolutionData): string {
  const { unknowns, bits } = data.outcome;
  const intervals = intervalsOf(data.axes, bits);
  const digits = reachedDigits(unknowns, data.requestedDigits);
  const promised = data.outcome.status === "solved-at-points" ? data.requestedDigits : VISIBLE_DIGITS;
  const isUneven = digits < promised && unknowns.some(({ errorMap, errorRegions }) => errorMap ?? errorRegions);
  const panels =
    intervals.length === 1
      ? curvePanels(unknowns, intervals[0]!, bits)
      : unknowns.map((unknown) => mapPanel(unknown, intervals, bits, isUneven ? promised : undefined));
  const warning = isUneven
    ? `Hatched: fewer than ${promised} digits are certain, and at worst ${digits}.`
    : digits < VISIBLE_DIGITS
      ? `The error estimate is large enough to show: ${digits} of ${VISIBLE_DIGITS} digits are certain.`
      : undefined;
  return figure(data.name, panels, warning);
}

/** With `digits`, the cells that have fewer are marked. */
function mapPanel(
  unknown: SolvedUnknown,
  intervals: readonly Interval[],
  bits: number,
  digits: number | undefined,
): Panel {
  const time = intervals.findIndex(({ name }) => name === "t");
  const cut = intervals.length === 2 ? undefined : intervals[time >= 0 ? time : 2]!;
  const pixels = cut ? SLICE_PIXELS : MAP_PIXELS;
  const centres = Array.from({ length: pixels }, (_, i) => R.fromNumber((i + 0.5) / pixels));
  const levels = Array.from({ length: cut ? SLICES : 1 }, (_, k) =>
    R.divide(R.fromNumber(k), R.fromNumber(SLICES - 1), bits),
  );
  // All slices are sketched at once, so that a slice of zeros does not count as a flat solution.
  const shape = intervals.map((interval) => (interval === cut ? levels : centres));
  const values = sketch(unknown, (own) => evaluateApproximant(unknown.pieces, shape, [], own), bits);
  const strides = shape.map((_, a) => shape.slice(a + 1).reduce((total, list) => total * list.length, 1));
  const [x, y] = intervals.filter((interval) => interval !== cut) as [Interval, Interval];
  const stride = (interval?: Interval): number => (interval ? strides[intervals.indexOf(interval)]! : 0);

  // A cell is marked by its worst corner, so that a thin layer along a side shows.
  const corners = [-1, 1].map((side) =>
    shape.map((list) =>
      list === levels ? list : list.map((centre) => R.add(centre, R.fromNumber((side * CORNER) / pixels), 53)),
    ),
  );
  const errors =
    digits === undefined
      ? []
      : product(shape.map((_, a) => corners.map((own) => own[a]!))).map((grid) => errorsOn(unknown, grid, bits));
  const allowed = R.log2Abs(unknown.scale) - (digits ?? 0) * Math.log2(10);

  const [low, high] = range(values);
  const units = unitsFor([low, high]);
  const slices = levels.map((_, k): Slice => {
    const cells = centres.map((_, i) => centres.map((_, j) => k * stride(cut) + i * stride(x) + j * stride(y)));
    const columns = cells.map((column) => column.map((cell) => units.toPlot(values[cell]!)));
    const marked = cells.map((column) => column.map((cell) => errors.some((own) => R.log2Abs(own[cell]!) > allowed)));
    return { columns, ...(digits !== undefined && { marked }), ...(cut && { caption: caption(cut, k) }) };
  });
  const colour = linearAxis(padded([units.toPlot(low), units.toPlot(high)], 0), units.title(unknown.name));
  return heatMap(variableAxis(x), variableAxis(y), colour, slices);
}

function caption(interval: Interval, slice: number): Label {
  const digits = 4 + Math.floor(interval.sharedBits * Math.log10(2));
  const value = withoutTrailingZeros(toDecimalString(interval.at(slice, SLICES - 1), digits));
  return [{ italic: shortened(interval.name, 8) }, ` = ${withMinus(value)}`];
}
