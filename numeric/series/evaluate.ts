import { chebyshevValues } from "../linear/clenshaw";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { basisRows, type Order } from "./rows";
import type { Series, SeriesAxis } from "./series";
import { around } from "./tensor";

/** Basis rows are made for this many entries at a time, which bounds the memory on long lists of points. */
const ENTRIES_PER_BATCH = 1 << 16;

/** τ = (x − start)/(end − start), kept within [0, 1]. */
function unitCoordinate({ start, end }: SeriesAxis, x: Real, bits: number): Real {
  const tau = R.divide(R.subtract(x, start, bits), R.trimmed(R.subtract(end, start, R.EXACT)), bits);
  return R.sign(tau) < 0 ? R.ZERO : R.compare(tau, R.ONE) > 0 ? R.ONE : tau;
}

/**
 * The series, differentiated orders[a] times along axis a, on the tensor grid of the points. Caputo's needs a unit
 * axis.
 */
export function evaluateSeries(
  series: Series,
  points: readonly (readonly Real[])[],
  orders: readonly Order[],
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
  const factor = series.axes.reduce((total, { start, end }, a) => {
    const order = typeof orders[a] === "number" ? orders[a] : 0;
    return R.multiply(total, R.integerPower(R.subtract(end, start, bits), -order, bits), bits);
  }, R.ONE);
  return values.map((value) => R.multiply(value, factor, bits));
}

/** The derivative by τ along the middle axis of an outer × size × inner tensor of coefficients, at each of `taus`. */
function evaluateAlong(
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
