import type { Series } from "../../numeric/series/series";
import type { SolutionData } from "../solve/data";
import { log10Abs } from "../solve/digits";
import { type Curve, logarithmicChart } from "./line-chart";
import { figure, shortened } from "./svg";

/** Coefficients this many powers of ten below the error estimate are zeros but for rounding. */
const NOISE_DECADES = 6;

/** Along each axis, the largest coefficient of each degree. A straight descent means geometric convergence. */
export function coefficientPlot({ outcome: { unknowns } }: SolutionData): string {
  const curves = unknowns.flatMap(({ name, series, errorEstimate }) =>
    series.axes.map((axis, a): Curve => {
      const along = series.axes.length > 1 ? [" along ", { italic: shortened(axis.name, 12) }] : [];
      const points = largestAlong(series, a).map((size, k): [number, number] => [
        k,
        size > log10Abs(errorEstimate) - NOISE_DECADES || k === 0 ? size : -Infinity,
      ]);
      return { label: [{ italic: shortened(name, 24) }, ...along], points };
    }),
  );
  return figure("Decay of the coefficients", [logarithmicChart(["index"], ["size of coefficient"], curves, "dots")]);
}

function largestAlong({ axes, coefficients }: Series, a: number): number[] {
  const stride = axes.slice(a + 1).reduce((total, axis) => total * axis.size, 1);
  const largest = new Array<number>(axes[a]!.size).fill(-Infinity);
  coefficients.forEach((coefficient, k) => {
    const index = Math.floor(k / stride) % largest.length;
    largest[index] = Math.max(largest[index]!, log10Abs(coefficient));
  });
  return largest;
}
