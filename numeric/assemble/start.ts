// Starting points for Newton's method: a guess as coordinates, and coordinates made to meet the conditions.
import { DomainError } from "../../symbolic/errors";
import { power } from "../functions/elementary";
import { factorReal } from "../linear/real-lu";
import { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { Series } from "../series/series";
import { around, boxPositions, joined, largestMagnitude } from "../series/tensor";
import { alongFibres } from "../space/space";
import type { Discretisation } from "./discretisation";
import type { Rows, Tensors } from "./system";
import type { AxisGrid } from "../space/grid";
import { NodalSpace } from "../space/nodal";

/** An unknown's values on the tensor grid of one piece's nodes, to the grids' usual precision. */
export type Guess = (unknown: number, grids: readonly AxisGrid[]) => readonly Real[];

export const GUESS_BITS = 96;

/** Where τ^ρ is below the root of this, a guess is not followed: its own powers may be lower than the basis's. */
const FADING = R.fromNumber(1 / 1024);

export function fitGuess(grids: readonly AxisGrid[], guess: Guess, unknown: number): Series {
  const { usualBits } = grids[0]!;
  const shape = grids.map((grid) => grid.count);
  const axes = grids.map((grid) => grid.seriesAxis(unknown, usualBits));
  let coefficients = guess(unknown, grids);
  grids.forEach((grid, a) => {
    const { powers, size } = axes[a]!;
    const transform = grid.transform(usualBits);
    const rises = powers ? grid.taus(usualBits).map((tau) => power(tau, powers.rho, usualBits)) : [];
    const fit = alongFibres((values, bits) => {
      const padding = new Array<Real>(Math.max(0, size - grid.count)).fill(R.ZERO);
      if (!powers?.taylorTerms) return [...transform.toCoefficients(values, bits), ...padding].slice(0, size);
      const initial = values.at(-1)!;
      const quotients = values.map((value, i) => {
        const rise = rises[i]!;
        const weight = R.divide(rise, R.add(R.multiply(rise, rise, bits), FADING, bits), bits);
        return R.multiply(R.subtract(value, initial, bits), weight, bits);
      });
      return [initial, ...padding.slice(1), ...transform.toCoefficients(quotients, bits)];
    });
    coefficients = fit(coefficients, ...around(shape, a), usualBits);
    shape[a] = size;
  });
  return { axes, coefficients };
}

/** Adds to each unknown, axis by axis and with time last, the function of low degree that makes it meet its data. */
export function liftToData({ model, system, spaces, usualBits: bits }: Discretisation, tensors: Tensors): Tensors {
  if (model.known.length === 0) return tensors;
  const known = system.known(bits);
  const axes = [...model.problem.axes.keys()].sort((a, b) => Number(a === model.time) - Number(b === model.time));
  return tensors.map((tensor, u) =>
    axes.reduce((values, a) => {
      const basis = spaces[u]![a]!;
      const conditions = model.conditions[u]![a]!;
      if (!(basis instanceof NodalSpace) || conditions.length === 0) return values;
      const { shape } = system.assembly.tensors[u]!;
      const [outer, inner] = around(shape, a);
      const gaps = boxPositions(
        shape,
        shape.map(() => 0),
        shape.with(a, conditions.length),
      ).map((position, k) =>
        conditions[Math.floor(k / inner) % conditions.length]!.data
          ? R.subtract(known[u]![position]!, values[position]!, bits)
          : R.ZERO,
      );
      const lift = basis.lifts(bits).applyAlong(gaps, outer, inner, bits);
      return values.map((value, k) => R.add(value, lift[k]!, bits));
    }, tensor),
  );
}

const PROJECTION_STEPS = 6;
/** The projection costs the cube of the number of conditions and joins. Past this many it is left to Newton. */
const MOST_PROJECTED = 256;

/** For an ODE: the least change of the constants of integration that meets the conditions and joins, by Gauss–Newton. */
export function meetConditions({ system, model }: Discretisation, start: readonly Real[]): readonly Real[] {
  const all = system.assembly.rows;
  const rows = all.filter(({ governs }) => governs === undefined);
  if (model.problem.axes.length > 1 || rows.length === 0 || rows.length > MOST_PROJECTED) return start;
  const offsets = joined(all.map((own) => new Array<Rows>(own.count).fill(own))).flatMap((own, j) =>
    own.governs === undefined ? [j] : [],
  );
  const bits = 2 * GUESS_BITS;
  const steps = rows.every(({ linear }) => linear) ? 1 : PROJECTION_STEPS;
  let x = start;
  for (let step = 0; step < steps; step++) {
    try {
      const evaluation = system.at(x, bits, rows);
      const jacobian = evaluation.jacobian();
      const columns = offsets.map((offset) =>
        jacobian.apply(
          x.map((_, j) => (j === offset ? R.ONE : R.ZERO)),
          bits,
        ),
      );
      const change = leastChange(columns, evaluation.residual, rows.length, bits);
      x = offsets.reduce((moved, offset, k) => moved.with(offset, R.subtract(moved[offset]!, change[k]!, bits)), x);
    } catch (error) {
      if (error instanceof DomainError) break;
      throw error;
    }
  }
  return x;
}

/** Jᵀ (J Jᵀ + μ)⁻¹ r, with μ a tiny share of each diagonal entry: conditions that cannot be met are left alone. */
function leastChange(columns: readonly Real[][], residual: readonly Real[], count: number, bits: number): Real[] {
  const transposed = new RealMatrix(count, count, columns.flat());
  const matrix = new RealMatrix(
    count,
    count,
    transposed.entries.map((_, k) => columns[k % count]![Math.floor(k / count)]!),
  );
  const gram = matrix.times(transposed, bits).entries.map((entry, k) => {
    if (k % (count + 1) !== 0) return entry;
    return R.isZero(entry) ? R.ONE : R.add(entry, R.timesPowerOfTwo(entry, -GUESS_BITS / 2), bits);
  });
  const multipliers = factorReal(new RealMatrix(count, count, gram), bits)?.solve(residual);
  return multipliers && largestMagnitude(multipliers) > -Infinity
    ? transposed.applyAlong(multipliers, 1, 1, bits)
    : residual.map(() => R.ZERO);
}
