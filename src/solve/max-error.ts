import { unlessUndefined } from "../../numeric/evaluate/failure";
import type { Approximant } from "../../numeric/series/approximant";
import { sampleOnGrid } from "../../numeric/evaluate/sample";
import { power } from "../../numeric/functions/elementary";
import * as R from "../../numeric/real/real";
import type { Real } from "../../numeric/real/real";
import { evaluateSeries } from "../../numeric/series/evaluate";
import type { Series, SeriesAxis } from "../../numeric/series/series";
import { type Checkpoint, DomainError } from "../../symbolic/errors";
import { add, multiply, name, subtract } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { some, substitute } from "../../symbolic/expression/walk";
import type { Axis } from "../../symbolic/problem/problem";
import { batches, product } from "./lists";

/** By the number of axes. The error of n terms swings about n times, so the grid also has two points to a term. */
const LEAST_INTERVALS = [256, 48, 16];
/** By the number of axes; they bound the cost. */
const MOST_INTERVALS = [1024, 160, 40];
/** The highest samples that are followed to the top of their peaks. */
const PEAKS = 4;
/** Each halves the spacing, which quarters the shortfall at a smooth peak. */
const ZOOMS = 9;
/** By the number of axes. */
const MOST_PIECES = { searched: [16, 2, 1], glanced: [1000, 60, 12] };
const GLANCE = [0, 0.19, 0.43, 0.61, 0.83, 1];
/** As an angle. */
const BESIDE_BREAK = 2 ** -12;
/** After one zoom there are four points to a swing, and a sine's peak is missed by at most 0.12 bits on each axis. */
const FIRST_SHORTFALL_BITS = 1;

interface Sample {
  /** One angle θ/π in [0, 1] for each axis. */
  readonly angles: readonly number[];
  readonly error: Real;
}

type Truth = (taus: readonly (readonly Real[])[]) => Real[];

/** The largest |pieces − exact| on the box. Undefined when `exact` has no value on a part of it. */
export function maxError(
  pieces: Approximant,
  exact: Expression,
  axes: readonly Axis[],
  bits: number,
  checkpoint: Checkpoint,
): Real | undefined {
  if (some(exact, (node) => node.kind === "caputo")) return undefined;
  const exactAt = onUnitBox(exact, axes, bits, checkpoint);
  const searchedCount = MOST_PIECES.searched[axes.length - 1]!;
  return unlessUndefined(() => {
    // Of many pieces, a glance picks those that get a close look.
    const glanced = pieces.filter(
      (_, p) => p === pieces.length - 1 || p % Math.ceil(pieces.length / MOST_PIECES.glanced[axes.length - 1]!) === 0,
    );
    const worst = (own: Approximant): Approximant =>
      own
        .map((series) => ({
          series,
          error: highest(errorsAt(series, true, exactAt, bits, checkpoint)(series.axes.map(() => GLANCE))).error,
        }))
        .sort((p, q) => R.compare(q.error, p.error))
        .slice(0, searchedCount)
        .map(({ series }) => series);
    const searched = pieces.length > searchedCount ? worst(glanced) : pieces;
    return highest(searched.map((series) => worstSample(series, searched.length, exactAt, bits, checkpoint))).error;
  });
}

/** The errors on the tensor grid of some angles. The value at a break belongs to one side only. */
function errorsAt(
  series: Series,
  hasBreaks: boolean,
  exactAt: Truth,
  bits: number,
  checkpoint: Checkpoint,
): (angles: readonly (readonly number[])[]) => Sample[] {
  const inward = (angle: number): number =>
    hasBreaks ? Math.min(Math.max(angle, BESIDE_BREAK), 1 - BESIDE_BREAK) : angle;
  return (angles) => {
    checkpoint();
    const taus = angles.map((list, a) => list.map((angle) => tauAt(series.axes[a]!, inward(angle), bits)));
    const values = evaluateSeries(series, taus, [], bits);
    const truths = exactAt(taus);
    return product(angles).map((at, k) => ({ angles: at, error: R.abs(R.subtract(values[k]!, truths[k]!, 64)) }));
  };
}

/** A grid of Chebyshev points, refined about its highest samples. */
function worstSample(series: Series, pieces: number, exactAt: Truth, bits: number, checkpoint: Checkpoint): Sample {
  const sampleAll = errorsAt(series, pieces > 1, exactAt, bits, checkpoint);
  const dimension = series.axes.length - 1;
  const counts = series.axes.map(({ size }) =>
    Math.min(Math.max(2 * size, Math.ceil(LEAST_INTERVALS[dimension]! / pieces)), MOST_INTERVALS[dimension]!),
  );

  const [first, ...others] = counts.map((count) => Array.from({ length: count + 1 }, (_, i) => i / count));
  const grid = batches(first!, 32).flatMap((batch) => sampleAll([batch, ...others]));
  let peaks = separatePeaks(grid, counts);
  for (let zoom = 1; zoom <= ZOOMS; zoom++) {
    const around = (angle: number, a: number): number[] =>
      [-1, 0, 1].map((side) => angle + side / counts[a]! / 2 ** zoom).filter((next) => next >= 0 && next <= 1);
    peaks = peaks.map(({ angles }) => highest(sampleAll(angles.map(around))));
    // A peak is followed only while what it may still gain could make it the highest.
    const least = R.log2Abs(highest(peaks).error) - FIRST_SHORTFALL_BITS / 4 ** (zoom - 1);
    peaks = peaks.filter(({ error }) => R.log2Abs(error) >= least);
  }
  return highest(peaks);
}

/** The point of Chebyshev angle πθ in the axis's own variable, τ or τ^β. */
export function tauAt(axis: SeriesAxis, angle: number, bits: number): Real {
  const s = R.fromNumber(Math.sin((Math.PI * angle) / 2) ** 2);
  if (axis.powers) return angle > 0 ? power(s, R.divide(R.ONE, axis.powers.beta, bits), bits) : s;
  return R.add(axis.start, R.multiply(R.subtract(axis.end, axis.start, bits), s, bits), R.EXACT);
}

/** `exact` as a function of the unit coordinates, so that a factor such as sqrt(t − 0.1) is 0 at the start. */
function onUnitBox(exact: Expression, axes: readonly Axis[], bits: number, checkpoint: Checkpoint): Truth {
  const placed = axes.map((axis) => add(axis.start, multiply(name(axis.name), subtract(axis.end, axis.start))));
  const formula = substitute(exact, new Map(axes.map((axis, a) => [axis.name, placed[a]!])));
  const sample = (taus: readonly (readonly Real[])[]): Real[] => {
    const grid = axes.map((axis, a) => ({ name: axis.name, points: taus[a]! }));
    return sampleOnGrid(formula, grid, bits, checkpoint);
  };
  // A formula such as sin(x)/x has no value at some points. It is then taken a hair beside them.
  const beside = (tau: Real): Real => R.add(tau, R.fromNumber(R.compare(tau, R.HALF) > 0 ? -1 : 1, -bits), 2 * bits);
  return (taus) => {
    try {
      return sample(taus);
    } catch (error) {
      if (!(error instanceof DomainError)) throw error;
      return sample(taus.map((list) => list.map(beside)));
    }
  };
}

function highest(samples: readonly Sample[]): Sample {
  return samples.reduce((best, sample) => (R.compare(sample.error, best.error) > 0 ? sample : best));
}

/** The highest samples of which no two are neighbours on the grid. */
function separatePeaks(grid: readonly Sample[], counts: readonly number[]): Sample[] {
  const peaks: Sample[] = [];
  for (let rest = grid; rest.length > 0 && peaks.length < PEAKS;) {
    const peak = highest(rest);
    peaks.push(peak);
    rest = rest.filter(({ angles }) => angles.some((angle, a) => Math.abs(angle - peak.angles[a]!) * counts[a]! > 1.5));
  }
  return peaks;
}
