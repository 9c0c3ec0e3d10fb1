// The local modes e^(λx) of an ODE: the eigenvalues of its linearisation, with the coefficients frozen at a point.
import { unlessUndefined } from "../evaluate/failure";
import { factorReal } from "../linear/real-lu";
import { RealMatrix } from "../linear/real-matrix";
import { schurForm } from "../linear/schur";
import { wholeOrder } from "../model/fields";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { log2Width, type Piece, pointIn, segmentOf } from "../space/mesh";
import type { Level } from "./level";
import { evaluateOffGrid, spansOf } from "./off-grid";

const BITS = 96;
/** Derived: float64 leaves √(2^−53) of the largest eigenvalue in a double one, so a smaller rate may be noise. */
export const NOISE = 2 ** -22;

/** Measured: a mode is a wave if it turns this many times faster than it grows or decays. */
const WAVE_RATIO = 8;

/** Per unit of the mesh coordinate, and 0 where they are not known. */
export interface Modes {
  /** Re λ of every mode, in rising order. */
  readonly rates: readonly number[];
  /** The largest Im λ of a wave. */
  readonly frequency: number;
}

/** Over a few points of a piece: the fastest rate, and the least count that can follow its waves. */
export function extremesOf(level: Level, piece: Piece): { rate: number; waveCount: number } {
  const points = [2 ** -12, 0.23, 0.4871, -0.23, -(2 ** -12)].map((share) => pointIn(piece, R.fromNumber(share)));
  const modes = modesAt(level, segmentOf(piece), points);
  return {
    rate: Math.max(...modes.flatMap(({ rates }) => rates.map(Math.abs))),
    waveCount: Math.max(...modes.map(({ frequency }) => frequency)) * 2 ** (log2Width(piece) - 1),
  };
}

/** At points of one segment. */
export function modesAt(level: Level, segment: number, points: readonly Real[]): Modes[] {
  const { model } = level;
  const { equations } = model.segments[segment]!;
  const orders = equations.map((_, u) => model.orders[u]![0]!);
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
  const size = orders.reduce((sum, order) => sum + order, 0);
  const modesOn = (i: number): Modes | undefined =>
    terms &&
    modesOf(
      orders,
      terms.map(({ partial, factor, ...place }) => ({ ...place, coefficient: R.multiply(partial[i]!, factor, BITS) })),
    );
  return points.map((_, i) => modesOn(i) ?? { rates: new Array<number>(size).fill(0), frequency: 0 });
}

/** In equation `row`, the coefficient of that derivative of unknown u. */
export interface LinearTerm {
  readonly row: number;
  readonly u: number;
  readonly order: number;
  readonly coefficient: Real;
}

/** Undefined where the equations do not give the highest derivatives. */
export function modesOf(orders: readonly number[], terms: readonly LinearTerm[]): Modes | undefined {
  const n = orders.length;
  const firsts = orders.map((_, u) => orders.slice(0, u).reduce((sum, order) => sum + order, 0));
  const size = firsts.at(-1)! + orders.at(-1)!;
  // leading · (highest derivatives) + lower · (the state) = 0, where the state holds each unknown's lower derivatives.
  const leading = new Array<Real>(n * n).fill(R.ZERO);
  const lower = Array.from({ length: size }, () => new Array<Real>(n).fill(R.ZERO));
  for (const { row, u, order, coefficient } of terms.filter((term) => term.u < n)) {
    if (order === orders[u]) leading[row * n + u] = coefficient;
    else lower[firsts[u]! + order]![row] = coefficient;
  }
  const factors = size > 0 && factorReal(new RealMatrix(n, n, leading), BITS);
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
  const turns = rates.map((_, k) => Math.abs(triangle[(k + 1) * size + k] ?? 0));
  const largest = Math.max(...rates.map((rate, k) => Math.hypot(rate, turns[k]!)));
  return {
    rates: rates.map((rate) => (Math.abs(rate) > NOISE * largest ? rate : 0)).sort((p, q) => p - q),
    frequency: Math.max(0, ...turns.filter((turn, k) => turn > WAVE_RATIO * Math.abs(rates[k]!) + NOISE * largest)),
  };
}
