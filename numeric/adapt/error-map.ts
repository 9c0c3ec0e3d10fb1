// Error estimates that vary over the box, for solutions that are rough in one place and smooth elsewhere.
import * as R from "../real/real";
import type { Real } from "../real/real";
import { overBoxes } from "../series/approximant";
import { sample } from "../series/measure";
import type { Series } from "../series/series";
import { around, outerSum, product } from "../series/tensor";
import type { Grid, SolvedUnknown } from "../drivers/outcome";

export const CELLS = 16;
const GRID_BATCH = 1 << 16;

/** An error oscillates, so a cell also takes this many samples on each side: two periods of the fastest term. */
const NEIGHBOURS = 8;

/** log2 of the largest absolute value in and around each cell. */
export function log2ByCell(series: Series): number[] {
  const samples = sample(series);
  const shape = samples.taus.map((taus) => taus.length);
  let values = samples.values;
  samples.taus.forEach((taus, a) => {
    const [outer, inner] = around(shape, a);
    const reduced = new Float64Array(outer * CELLS * inner);
    for (let cell = 0; cell < CELLS; cell++) {
      const first = Math.max(0, taus.findIndex((tau) => tau >= cell / CELLS) - NEIGHBOURS);
      const last = Math.min(taus.length - 1, taus.findLastIndex((tau) => tau <= (cell + 1) / CELLS) + NEIGHBOURS);
      for (let o = 0; o < outer; o++) {
        for (let i = first; i <= last; i++) {
          for (let k = 0; k < inner; k++) {
            const target = (o * CELLS + cell) * inner + k;
            reduced[target] = Math.max(reduced[target]!, Math.abs(values[(o * taus.length + i) * inner + k]!));
          }
        }
      }
    }
    values = reduced;
    shape[a] = CELLS;
  });
  return Array.from(values, (value) => Math.log2(value) + samples.exponent);
}

/** The estimates on a grid of the unit box, whose points are rounded to `bits`: never more than the estimate for the whole. */
export function errorsOn({ errorMap, errorRegions, errorEstimate }: SolvedUnknown, grid: Grid, bits: number): Real[] {
  const errors = new Array<Real>(product(grid.map(({ length }) => length))).fill(errorEstimate);
  if (errorRegions) {
    overBoxes(
      errorRegions,
      ({ box }) => box,
      grid,
      bits,
      ({ estimate }, _, positions) => positions.forEach((position) => (errors[position] = estimate)),
    );
  }
  if (!errorMap) return errors;
  const { cells, estimates } = errorMap;
  const cellOf = (tau: Real): number => Math.max(0, Math.min(cells - 1, Math.floor(R.toNumber(tau) * cells)));
  return outerSum(grid.map((taus, a) => taus.map((tau) => cellOf(tau) * cells ** (grid.length - 1 - a)))).map((cell) =>
    R.compare(estimates[cell]!, errorEstimate) < 0 ? estimates[cell]! : errorEstimate,
  );
}

export function largestErrorOn(unknown: SolvedUnknown, grid: Grid, bits: number): Real {
  // In batches, so that a large grid is never held.
  const rest = product(grid.slice(1).map(({ length }) => length));
  const step = Math.ceil(GRID_BATCH / rest);
  let largest = R.ZERO;
  for (let i = 0; i < grid[0]!.length; i += step)
    largest = [...new Set(errorsOn(unknown, grid.with(0, grid[0]!.slice(i, i + step)), bits))].reduce(
      R.larger,
      largest,
    );
  return largest;
}
