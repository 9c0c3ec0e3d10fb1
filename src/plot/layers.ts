// The layers of a solution that a picture of the whole interval shows only as upright lines.
import * as R from "../../numeric/real/real";
import type { SolvedUnknown } from "../../numeric/drivers/outcome";
import { largestMagnitude } from "../../numeric/series/tensor";
import { log2Width } from "../../numeric/space/mesh";

/** A piece is thin below 2^−this of the interval, and steep if it varies by 2^−this of what the steepest piece does. */
const THIN_BITS = 8;
const STEEP_BITS = 5;
const MOST_LAYERS = 2;

/** Runs of thin, steep pieces, each as the index of its first and one past its last. */
export function thinLayers(unknowns: readonly SolvedUnknown[]): [number, number][] {
  const variations = unknowns.map(({ pieces }) =>
    pieces.map(({ coefficients }) => largestMagnitude(coefficients.slice(1))),
  );
  const steepest = variations.map((own) => Math.max(...own));
  const runs: [number, number][] = [];
  unknowns[0]!.pieces.forEach(({ axes: [axis] }, p) => {
    const isThin = log2Width({ from: axis!.start, to: axis!.end }) < -THIN_BITS;
    const isSteep = (own: readonly number[], u: number): boolean =>
      own[p]! > Math.max(steepest[u]! - STEEP_BITS, R.magnitude(unknowns[u]!.errorEstimate));
    if (!isThin || !variations.some(isSteep)) return;
    if (runs.at(-1)?.[1] === p) runs.at(-1)![1]++;
    else runs.push([p, p + 1]);
  });
  return runs.slice(0, MOST_LAYERS);
}
