import * as R from "../real/real";
import type { Real } from "../real/real";
import type { Series, SeriesAxis } from "./series";
import { around } from "./tensor";

/**
 * The series of least degree with the same values at the `counts` Gauss nodes. A jump between the data on a face and
 * the values next to it puts a multiple of T_n, as large as the jump, between all the nodes; this takes it out.
 */
export function foldedToNodes(series: Series, counts: readonly number[], bits: number): Series {
  const coefficients = series.coefficients.slice();
  const shape = series.axes.map((axis) => axis.size);
  series.axes.forEach((axis, a) => {
    const [outer, inner] = around(shape, a);
    for (const [top, weights] of relationsOnNodes(axis, counts[a]!)) {
      for (let fibre = 0; fibre < outer * inner; fibre++) {
        const first = (fibre - (fibre % inner)) * axis.size + (fibre % inner);
        const value = coefficients[first + top * inner]!;
        coefficients[first + top * inner] = R.ZERO;
        for (const [j, weight] of weights) {
          const position = first + j * inner;
          coefficients[position] = R.subtract(coefficients[position]!, R.multiply(value, weight, bits), bits);
        }
      }
    }
  });
  return { axes: series.axes, coefficients };
}

/** A basis function, and the multiples of lower ones whose sum with it is 0 on the nodes. */
type Relation = [top: number, weights: [index: number, weight: Real][]];

/**
 * On the nodes T_n = 0 and T_(n+k) = −T_(n−k). In the basis 1, s T_0, s T_1, … the first of these reads
 * (−1)^n + 4s Σ′ (−1)^(n−1−j) (n − j) T_j = 0. No other basis with fractional powers holds T_n.
 */
function relationsOnNodes({ size, powers }: SeriesAxis, n: number): Relation[] {
  if (!powers) return Array.from({ length: size - n }, (_, k) => [n + k, k === 0 ? [] : [[n - k, R.ONE]]]);
  if (powers.taylorTerms !== 1 || Math.abs(R.toNumber(powers.rho) / R.toNumber(powers.beta) - 1) > 1e-12) return [];
  const series = Array.from({ length: n - 1 }, (_, j) => ((-1) ** (n - 1 - j) * (n - j)) / (j === 0 ? 2 : 1));
  return [[n, [(-1) ** n / 4, ...series].map((weight, index) => [index, R.fromNumber(weight)])]];
}
