// The layers of a solution that a picture of the whole interval shows only as upright lines.
import * as R from "../../numeric/real/real";
import type { SolvedUnknown } from "../../numeric/drivers/outcome";
import { largestMagnitude } from "../../numeric/series/tensor";
import { log2Width } from "../../numeric/space/mesh";
import { largestOf } from "../solve/lists";

/** A piece is thin below 2^−this of the interval, and steep if it varies by 2^−this of what the steepest piece does. */
const THIN_BITS = 8;
const STEEP_BITS = 5;
/** At the slope of a layer's piece, a rise by the scale would take 2^−this of the interval at most. */
const UPRIGHT_BITS = 5;
const MOST_LAYERS = 2;

/** Runs of thin, steep pieces, each as the index of its first and one past its last. */
export function thinLayers(unknowns: readonly SolvedUnknown[]): [number, number][] {
  const variations = unknowns.map(({ pieces }) =>
    pieces.map(({ coefficients }) => largestMagnitude(coefficients.slice(1))),
  );
  const steepest = variations.map(largestOf);
  const runs: [number, number][] = [];
  unknowns[0]!.pieces.forEach(({ axes: [axis] }, p) => {
    const width = log2Width({ from: axis!.start, to: axis!.end });
    const isSteep = (own: readonly number[], u: number): boolean =>
      own[p]! >
      Math.max(
        steepest[u]! - STEEP_BITS,
        R.magnitude(unknowns[u]!.scale) + width + UPRIGHT_BITS,
        R.magnitude(unknowns[u]!.errorEstimate),
      );
    if (width >= -THIN_BITS || !variations.some(isSteep)) return;
    if (runs.at(-1)?.[1] === p) runs.at(-1)![1]++;
    else runs.push([p, p + 1]);
  });
  const { pieces } = unknowns[0]!;
  const isNarrow = ([first, end]: [number, number]): boolean =>
    log2Width({ from: pieces[first]!.axes[0]!.start, to: pieces[end - 1]!.axes[0]!.end }) < -STEEP_BITS;
  return runs.filter(isNarrow).slice(0, MOST_LAYERS);
}
