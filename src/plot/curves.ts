// A solution on one axis: its curves, a closer look at thin layers, and for a motion in time the views that suit it.
import type { SolvedUnknown } from "../../numeric/drivers/outcome";
import * as R from "../../numeric/real/real";
import type { Real } from "../../numeric/real/real";
import { evaluateSeries } from "../../numeric/series/evaluate";
import type { Series } from "../../numeric/series/series";
import { log10Abs } from "../solve/digits";
import type { Interval } from "../solve/interval";
import { tauAt } from "../solve/max-error";
import { linearAxis, logarithmicAxis, padded, type PlotAxis } from "./axis";
import { thinLayers } from "./layers";
import { lineChart } from "./line-chart";
import { busyDecades, MANY_TURNS, turnsOf } from "./motion";
import { sketch, SKETCH_BITS, spreadOf, variableAxis, withoutTail } from "./sketch";
import { type Label, type Panel, shortened } from "./svg";
import { range, unitsFor } from "./units";

const CURVE_POINTS = { least: 400, usual: 3000, most: 40_000, leastOfPiece: 8 };
/** Curves share a frame when none is this many times flatter than their joint range. */
const SHARED_FRAME_RATIO = 12;
/** A phase portrait shows something once its two quantities turn this often together. */
const LEAST_TURNS = 3;
const TIME_NAMES = /^(t|time|tau)$/;

interface Drawn {
  readonly name: string;
  readonly taus: readonly Real[];
  readonly values: readonly Real[];
  /** By piece. */
  readonly grids: readonly Real[][];
  /** Its values or slopes at the points of another curve on the same pieces. */
  at(other: Drawn, order?: number): Real[];
}

export function curvePanels(unknowns: readonly SolvedUnknown[], interval: Interval, bits: number): Panel[] {
  const curves = unknowns.map((unknown) => drawn(unknown, interval, bits));
  const isTime = TIME_NAMES.test(interval.name);
  const heights = curves.map(({ values }) => inUnits(values).values);
  const decades = isTime ? busyDecades(curves.map(({ taus }, u) => [taus.map(log10Abs), heights[u]!])) : undefined;
  const isOscillating = heights.some((own) => turnsOf(own) > MANY_TURNS);
  const closer = (decades || isOscillating ? [] : thinLayers(unknowns)).map((run) =>
    unknowns.map((unknown) => drawn({ ...unknown, pieces: unknown.pieces.slice(...run) }, interval, bits)),
  );
  return [
    ...(decades?.isOverEarly ? [] : linearPanels(curves, interval, bits)),
    ...(decades ? logarithmicPanels(curves, interval, decades) : []),
    ...closer.flatMap((own) => linearPanels(own, interval, bits)),
    ...(isTime ? phasePortrait(curves) : []),
  ];
}

/** Each piece has its own points, ends included, so that a layer is drawn however thin it is, and a jump is upright. */
function drawn(unknown: SolvedUnknown, { length }: Interval, bits: number): Drawn {
  const all = unknown.pieces;
  const every = Math.ceil((CURVE_POINTS.leastOfPiece * all.length) / CURVE_POINTS.most);
  const pieces = all.filter((_, p) => p % every === 0 || p === all.length - 1).map(withoutTail);
  const widthOf = (first: Series, last = first): Real => R.subtract(last.axes[0]!.end, first.axes[0]!.start, 53);
  const whole = widthOf(all[0]!, all.at(-1));
  const taus = pieces.map((piece) => {
    const axis = piece.axes[0]!;
    const wanted = Math.max(4 * axis.size, CURVE_POINTS.least * R.toNumber(R.divide(widthOf(piece), whole, 53)));
    const least = Math.min(Math.max(CURVE_POINTS.leastOfPiece, axis.size), CURVE_POINTS.most / pieces.length);
    const count = Math.ceil(Math.max(least, Math.min(wanted, CURVE_POINTS.usual / pieces.length)));
    return Array.from({ length: count + 1 }, (_, i) => tauAt(axis, i / count, 64));
  });
  return {
    name: unknown.name,
    taus: taus.flat(),
    values: sketch(
      { ...unknown, pieces },
      (own) => pieces.flatMap((series, p) => evaluateSeries(series, [taus[p]!], [], own)),
      bits,
    ),
    grids: taus,
    at({ grids }, order = 0) {
      // The slope of a fractional power may be unbounded.
      if (order > 0 && pieces[0]!.axes[0]!.powers) return [];
      const values = pieces.flatMap((piece, p) => evaluateSeries(piece, [grids[p]!], [order], SKETCH_BITS));
      return order > 0 ? values.map((slope) => R.divide(slope, length, 53)) : values;
    },
  };
}

/** On an axis of their own. */
function inUnits(
  values: readonly Real[],
  name = "",
): { axis: PlotAxis; values: number[]; toPlot: (value: Real) => number } {
  const [low, high] = range(values);
  const { toPlot, title } = unitsFor([low, high]);
  return { axis: linearAxis(padded([toPlot(low), toPlot(high)]), title(name)), values: values.map(toPlot), toPlot };
}

function linearPanels(curves: readonly Drawn[], interval: Interval, bits: number): Panel[] {
  const [first, last] = [curves[0]!.taus[0]!, curves[0]!.taus.at(-1)!];
  const wide = bits + interval.sharedBits;
  const place = (tau: Real): Real =>
    R.compare(tau, R.ONE) === 0 ? interval.end : R.add(interval.start, R.multiply(interval.length, tau, wide), wide);
  const x = variableAxis({ ...interval, start: place(first), end: place(last) });
  const shareOf = (tau: Real): number =>
    R.toNumber(R.divide(R.subtract(tau, first, 53), R.subtract(last, first, 53), 53));
  return framed(curves, x, (tau) => x.domain[0] + shareOf(tau) * (x.domain[1] - x.domain[0]));
}

/** Against the time since the start, from the decade `from` of the interval on. */
function logarithmicPanels(
  curves: readonly Drawn[],
  { name, start, length }: Interval,
  { from }: { from: number },
): Panel[] {
  const last = log10Abs(length);
  const title: Label = R.isZero(start) ? [{ italic: name }] : [{ italic: name }, " since the start"];
  const domain = [Math.floor(from + last), last] as const;
  return framed(curves, { ...logarithmicAxis(domain, title), domain }, (tau) => log10Abs(tau) + last);
}

function framed(curves: readonly Drawn[], x: PlotAxis, across: (tau: Real) => number): Panel[] {
  const joint = spreadOf(curves.flatMap(({ values }) => values));
  const together = curves.every(({ values }) => spreadOf(values) >= joint - Math.log2(SHARED_FRAME_RATIO));
  const groups = together ? [curves] : curves.map((curve) => [curve]);
  return groups.map((group) => {
    const { axis, toPlot } = inUnits(
      group.flatMap(({ values }) => values),
      group.map(({ name }) => name).join(", "),
    );
    const lines = group.map(({ name, taus, values }) => ({
      label: [{ italic: shortened(name, 24) }],
      points: values
        .map((value, i) => [across(taus[i]!), toPlot(value)] as const)
        .filter(([place]) => place >= x.domain[0]),
    }));
    return lineChart(x, axis, lines, "lines", groups.length > 1 ? 190 : 320);
  });
}

/** One unknown against its slope; of three, the first and the last; of any other number, the first two. */
function phasePortrait(curves: readonly Drawn[]): Panel[] {
  const [first, other] = [curves[0]!, curves[curves.length === 3 ? 2 : 1]];
  const x = inUnits(first.values, first.name);
  const second = turnsOf(x.values) === 0 ? [] : (other?.at(first) ?? first.at(first, 1));
  if (second.length === 0) return [];
  const y = inUnits(second, other?.name ?? `${first.name}′`);
  if (turnsOf(y.values) === 0 || turnsOf(x.values) + turnsOf(y.values) < LEAST_TURNS) return [];
  const points = x.values.map((value, i) => [value, y.values[i]!] as const);
  return [lineChart(x.axis, y.axis, [{ label: [], points }], "thin", 440)];
}
