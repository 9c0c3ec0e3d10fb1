// The local modes e^(λx) of an ODE: the eigenvalues of its linearisation, with the coefficients frozen at a point.
import { unlessUndefined } from "../evaluate/failure";
import { factorReal } from "../linear/real-lu";
import { RealMatrix } from "../linear/real-matrix";
import { schurForm } from "../linear/schur";
import { wholeOrder } from "../model/fields";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { Level } from "./level";
import { evaluateOffGrid, spansOf } from "./off-grid";

const BITS = 96;
/** Derived: float64 leaves √(2^−53) of the largest eigenvalue in a double one, so a smaller rate may be noise. */
export const NOISE = 2 ** -22;

/** At each point of a segment: Re λ of every mode, per unit of the mesh coordinate, in rising order. 0 where it is not known. */
export function ratesAt(level: Level, segment: number, points: readonly Real[]): number[][] {
  const { model } = level;
  const { equations } = model.segments[segment]!;
  const orders = equations.map((_, u) => model.orders[u]![0]!);
  const firsts = orders.map((_, u) => orders.slice(0, u).reduce((sum, order) => sum + order, 0));
  const size = firsts.at(-1)! + orders.at(-1)!;
  const grid = { segment, taus: [points.map((point) => R.subtract(point, R.fromNumber(segment), R.EXACT))] };
  const span = spansOf(level, segment, BITS)[0]!;
  const terms = unlessUndefined(() =>
    equations.flatMap((formula, row) => {
      const values = evaluateOffGrid(level, formula, grid, BITS);
      return formula.fields.map(({ unknown, orders: [order] }, k) => ({
        row,
        u: model.problem.unknowns.indexOf(unknown),
        order: wholeOrder(order!)!,
        partial: values.partial(k),
        factor: span.derivativeFactor(order!, BITS),
      }));
    }),
  );

  // leading · (highest derivatives) + lower · (the state) = 0, where the state holds each unknown's lower derivatives.
  const ratesOf = (i: number): number[] | undefined => {
    const n = orders.length;
    const leading = new Array<Real>(n * n).fill(R.ZERO);
    const lower = Array.from({ length: size }, () => new Array<Real>(n).fill(R.ZERO));
    for (const { row, u, order, partial, factor } of terms!.filter((term) => term.u < n)) {
      const coefficient = R.multiply(partial[i]!, factor, BITS);
      if (order === orders[u]) leading[row * n + u] = coefficient;
      else lower[firsts[u]! + order]![row] = coefficient;
    }
    const factors = factorReal(new RealMatrix(n, n, leading), BITS);
    if (!factors) return undefined;
    const highest = lower.map((column) => factors.solve(column));
    const companion = new Float64Array(size * size);
    orders.forEach((order, u) => {
      const last = firsts[u]! + order - 1;
      for (let row = firsts[u]!; row < last; row++) companion[row * size + row + 1] = 1;
      if (order > 0) highest.forEach((column, j) => (companion[last * size + j] = -R.toNumber(column[u]!)));
    });
    const triangle = schurForm(companion, size)?.triangle;
    if (!triangle) return undefined;
    const rates = lower.map((_, k) => triangle[k * size + k]!);
    const largest = Math.max(...rates.map((rate, k) => Math.hypot(rate, triangle[(k + 1) * size + k] ?? 0)));
    return rates.map((rate) => (Math.abs(rate) > NOISE * largest ? rate : 0)).sort((p, q) => p - q);
  };
  return points.map((_, i) => (terms && size > 0 && ratesOf(i)) || new Array<number>(size).fill(0));
}
