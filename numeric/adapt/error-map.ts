// Error estimates that vary over the box, for solutions that are rough in one place and smooth elsewhere.
import * as R from "../real/real";
import type { Real } from "../real/real";
import { sample } from "../series/measure";
import type { Series } from "../series/series";
import { around } from "../series/tensor";
import type { SolvedUnknown } from "../drivers/outcome";

export const CELLS = 16;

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

/** The estimate for one point of the unit box: never more than the estimate for the whole. */
export function errorAt({ errorMap, errorEstimate }: SolvedUnknown, taus: readonly Real[]): Real {
  if (!errorMap) return errorEstimate;
  const { cells, estimates } = errorMap;
  const position = taus.reduce(
    (total, tau) => total * cells + Math.max(0, Math.min(cells - 1, Math.floor(R.toNumber(tau) * cells))),
    0,
  );
  const local = estimates[position]!;
  return R.compare(local, errorEstimate) < 0 ? local : errorEstimate;
}
