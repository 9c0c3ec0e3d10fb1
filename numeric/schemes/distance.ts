import { power } from "../functions/elementary";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { type Approximant, changeOf } from "../series/approximant";
import { largestValue, resized, shapeOf } from "../series/measure";
import { basisRows } from "../series/rows";
import type { Series } from "../series/series";
import { around } from "../series/tensor";
import { CELLS, log2ByCell } from "../adapt/error-map";
import { range } from "./nodes";
import { sum } from "./tables";

/** The largest difference of two functions that sampling finds. */
export interface Distance {
  readonly largest: Real;
  /** log2 of the same in and around each cell of an error map. */
  readonly byCell: readonly number[];
}

/** The series with one axis held at τ, as a series on the other axes. */
export function sliceAt(series: Series, axis: number, tau: Real, bits: number): Series {
  const row = basisRows(series.axes[axis]!, 0, [tau], bits);
  const coefficients = row.applyAlong(series.coefficients, ...around(shapeOf(series), axis), bits);
  return { axes: series.axes.toSpliced(axis, 1), coefficients };
}

function chebyshevPoints(intervals: number): Real[] {
  return range(0, intervals).map((i) => R.fromNumber(Math.sin((Math.PI * i) / (2 * intervals)) ** 2));
}

/** The other function may be in pieces, or have fractional powers. */
export function distance(polynomial: Series, other: Approximant, bits: number): Distance {
  if (other.length === 1) return seriesDistance(polynomial, other[0]!, bits);
  const gaps = changeOf(other, [polynomial], bits).map((change) => ({ ...change.axes[0]!, gap: largestValue(change) }));
  const byCell = range(0, CELLS - 1).map((cell) => {
    const near = gaps.filter(
      ({ start, end }) => R.toNumber(start) * CELLS <= cell + 1 && R.toNumber(end) * CELLS >= cell,
    );
    return Math.max(...near.map(({ gap }) => R.log2Abs(gap)));
  });
  return { largest: gaps.reduce((most, { gap }) => (R.compare(gap, most) > 0 ? gap : most), R.ZERO), byCell };
}

function seriesDistance(polynomial: Series, other: Series, bits: number): Distance {
  const axis = other.axes.findIndex(({ powers }) => powers);
  if (axis < 0) {
    const axes = other.axes.map((own, a) => ({ ...own, size: Math.max(own.size, polynomial.axes[a]!.size) }));
    const shape = axes.map(({ size }) => size);
    const coefficients = sum(resized(polynomial, shape), resized(other, shape).map(R.negate), 64);
    if (axes.length > 0)
      return { largest: largestValue({ axes, coefficients }), byCell: log2ByCell({ axes, coefficients }) };
    return { largest: R.abs(coefficients[0]!), byCell: [R.log2Abs(coefficients[0]!)] };
  }
  // The polynomial swings evenly in τ, and the other series in τ^β. Every cell gets a point.
  const { size, powers } = other.axes[axis]!;
  const inverse = R.divide(R.ONE, powers!.beta, 64);
  const taus = [
    ...chebyshevPoints(Math.max(2 * CELLS, 4 * polynomial.axes[axis]!.size)),
    ...chebyshevPoints(2 * size).map((s) => power(s, inverse, 64)),
  ];
  const inner = CELLS ** (other.axes.length - 1 - axis);
  const byCell = new Array<number>(CELLS ** other.axes.length).fill(-Infinity);
  let largest = R.ZERO;
  for (const tau of taus) {
    const slice = seriesDistance(sliceAt(polynomial, axis, tau, bits), sliceAt(other, axis, tau, bits), bits);
    if (R.compare(slice.largest, largest) > 0) largest = slice.largest;
    const own = Math.floor(R.toNumber(tau) * CELLS);
    for (const cell of range(Math.max(0, own - 1), Math.min(CELLS - 1, own + 1))) {
      slice.byCell.forEach((value, k) => {
        const target = (Math.floor(k / inner) * CELLS + cell) * inner + (k % inner);
        byCell[target] = Math.max(byCell[target]!, value);
      });
    }
  }
  return { largest, byCell };
}
