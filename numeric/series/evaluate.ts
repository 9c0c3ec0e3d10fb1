import { power } from "../functions/elementary";
import { chebyshevValues } from "../linear/clenshaw";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { basisRows, type Order } from "./rows";
import type { Series, SeriesAxis } from "./series";
import { around } from "./tensor";

/** Basis rows are made for this many entries at a time, which bounds the memory on long lists of points. */
const ENTRIES_PER_BATCH = 1 << 16;

/** τ = (x − start)/(end − start), kept within [0, 1]. A point that rounding alone parts from the start is the start. */
export function unitCoordinate(axis: SeriesAxis, x: Real, bits: number): Real {
  const offset = R.subtract(x, axis.start, bits);
  if (R.sign(offset) <= 0 || R.magnitude(offset) < R.magnitude(axis.start) - bits + 8) return R.ZERO;
  const tau = R.divide(offset, R.subtract(axis.end, axis.start, bits), bits);
  return R.compare(tau, R.ONE) > 0 ? R.ONE : tau;
}

/** The series, differentiated orders[a] times along axis a, on the tensor grid of the points. */
export function evaluateSeries(
  series: Series,
  points: readonly (readonly Real[])[],
  orders: readonly number[],
  bits: number,
): Real[] {
  let values = series.coefficients;
  const shape = series.axes.map((axis) => axis.size);
  // The axes with the fewest points go first, which keeps the intermediate tensors small.
  const byGrowth = shape.map((_, a) => a).sort((a, b) => points[a]!.length / shape[a]! - points[b]!.length / shape[b]!);
  for (const a of byGrowth) {
    const axis = series.axes[a]!;
    const taus = points[a]!.map((x) => unitCoordinate(axis, x, bits));
    values = evaluateAlong(axis, orders[a] ?? 0, taus, values, around(shape, a), bits);
    shape[a] = taus.length;
  }
  const factor = series.axes.reduce((total, axis, a) => {
    const length = R.subtract(axis.end, axis.start, bits);
    return orders[a] ? R.multiply(total, power(length, R.fromNumber(-orders[a]), bits), bits) : total;
  }, R.ONE);
  return values.map((value) => R.multiply(value, factor, bits));
}

/** The derivative by τ along the middle axis of an outer × size × inner tensor of coefficients, at each of `taus`. */
export function evaluateAlong(
  axis: SeriesAxis,
  order: Order,
  taus: readonly Real[],
  values: readonly Real[],
  [outer, inner]: [number, number],
  bits: number,
): Real[] {
  if (outer * inner === 1 && !axis.powers && typeof order === "number")
    return chebyshevValues(values, order, taus, bits);
  const result = new Array<Real>(outer * taus.length * inner).fill(R.ZERO);
  const batch = Math.ceil(ENTRIES_PER_BATCH / axis.size);
  for (let first = 0; first < taus.length; first += batch) {
    const rows = basisRows(axis, order, taus.slice(first, first + batch), bits);
    const length = Math.min(batch, taus.length - first) * inner;
    rows.applyAlong(values, outer, inner, bits).forEach((value, k) => {
      result[(Math.floor(k / length) * taus.length + first) * inner + (k % length)] = value;
    });
  }
  return result;
}
