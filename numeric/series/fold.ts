import * as R from "../real/real";
import type { Series } from "./series";
import { around } from "./tensor";

/**
 * The series of least degree with the same values at the `counts` Gauss nodes, on which T_n = 0 and T_(n+k) = −T_(n−k).
 * A jump between the data on a face and the values next to it puts a multiple of T_n, as large as the jump, between all
 * the nodes; this takes it out. An axis with fractional powers is left as it is.
 */
export function foldedToNodes(series: Series, counts: readonly number[], bits: number): Series {
  const coefficients = series.coefficients.slice();
  const shape = series.axes.map((axis) => axis.size);
  series.axes.forEach(({ size, powers }, a) => {
    if (powers) return;
    const inner = around(shape, a)[1];
    coefficients.forEach((value, position) => {
      const excess = (Math.floor(position / inner) % size) - counts[a]!;
      if (excess < 0) return;
      const alias = position - 2 * excess * inner;
      if (excess > 0) coefficients[alias] = R.subtract(coefficients[alias]!, value, bits);
      coefficients[position] = R.ZERO;
    });
  });
  return { axes: series.axes, coefficients };
}
