import { power } from "../functions/elementary";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { largestValue, resized, shapeOf } from "../series/measure";
import { basisRows } from "../series/rows";
import type { Series } from "../series/series";
import { around } from "../series/tensor";
import { range } from "./nodes";
import { sum } from "./tables";

/** The series with one axis held at τ, as a series on the other axes. */
export function sliceAt(series: Series, axis: number, tau: Real, bits: number): Series {
  const row = basisRows(series.axes[axis]!, 0, [tau], bits);
  const coefficients = row.applyAlong(series.coefficients, ...around(shapeOf(series), axis), bits);
  return { axes: series.axes.toSpliced(axis, 1), coefficients };
}

function chebyshevPoints(intervals: number): Real[] {
  return range(0, intervals).map((i) => R.fromNumber(Math.sin((Math.PI * i) / (2 * intervals)) ** 2));
}

/** The largest |polynomial − other| that sampling finds. The other series may have fractional powers. */
export function distance(polynomial: Series, other: Series, bits: number): Real {
  const axis = other.axes.findIndex(({ powers }) => powers);
  if (axis < 0) {
    const axes = other.axes.map((own, a) => ({ ...own, size: Math.max(own.size, polynomial.axes[a]!.size) }));
    const shape = axes.map(({ size }) => size);
    const coefficients = sum(resized(polynomial, shape), resized(other, shape).map(R.negate), 64);
    return axes.length === 0 ? R.abs(coefficients[0]!) : largestValue({ axes, coefficients });
  }
  // The polynomial swings evenly in τ, and the other series in τ^β.
  const { size, powers } = other.axes[axis]!;
  const inverse = R.divide(R.ONE, powers!.beta, 64);
  const taus = [
    ...chebyshevPoints(4 * polynomial.axes[axis]!.size),
    ...chebyshevPoints(2 * size).map((s) => power(s, inverse, 64)),
  ];
  return taus
    .map((tau) => distance(sliceAt(polynomial, axis, tau, bits), sliceAt(other, axis, tau, bits), bits))
    .reduce((largest, next) => (R.compare(next, largest) > 0 ? next : largest));
}
