import type { Series } from "../../numeric/series/series";
import type { SolutionData } from "../solve/data";
import { log10Abs } from "../solve/digits";
import { type Curve, logarithmicChart } from "./line-chart";
import { figure, shortened } from "./svg";

/** Of a longer march, only so many steps are read. */
const MOST_PIECES = 2000;

/** Coefficients this many powers of ten below the error estimate are zeros but for rounding. */
const NOISE_DECADES = 6;

/** Along each axis, the largest coefficient of each degree on any piece. A straight descent means geometric convergence. */
export function coefficientPlot({ outcome: { unknowns } }: SolutionData): string {
  const curves = unknowns.flatMap(({ name, pieces, errorEstimate }) =>
    pieces[0]!.axes.map((axis, a): Curve => {
      const along = pieces[0]!.axes.length > 1 ? [" along ", { italic: shortened(axis.name, 12) }] : [];
      const points = largestAlong(pieces, a).map((size, k): [number, number] => [
        k,
        size > log10Abs(errorEstimate) - NOISE_DECADES || k === 0 ? size : -Infinity,
      ]);
      return { label: [{ italic: shortened(name, 24) }, ...along], points };
    }),
  );
  return figure("Decay of the coefficients", [logarithmicChart(["index"], ["size of coefficient"], curves, "dots")]);
}

function largestAlong(pieces: readonly Series[], a: number): number[] {
  const largest: number[] = [];
  const every = Math.ceil(pieces.length / MOST_PIECES);
  for (const { axes, coefficients } of pieces.filter((_, p) => p % every === 0)) {
    const stride = axes.slice(a + 1).reduce((total, axis) => total * axis.size, 1);
    coefficients.forEach((coefficient, k) => {
      const index = Math.floor(k / stride) % axes[a]!.size;
      largest[index] = Math.max(largest[index] ?? -Infinity, log10Abs(coefficient));
    });
  }
  return largest;
}
