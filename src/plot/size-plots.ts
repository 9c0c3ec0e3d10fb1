// Sizes on a logarithmic axis: the coefficients of one solution, and the errors of several.
import type { Real } from "../../numeric/real/real";
import type { Series } from "../../numeric/series/series";
import type { SolutionData } from "../solve/data";
import { log10Abs } from "../solve/digits";
import { type Curve, logarithmicChart } from "./line-chart";
import { figure, type Label, shortened } from "./svg";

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

export interface DegreeRun {
  readonly degree: number;
  readonly data: SolutionData;
}

/** The true error, where `exact` gives it, and the estimate, against the degree. */
export function convergencePlot(runs: readonly DegreeRun[]): string {
  const names = [...new Set(runs.flatMap(({ data }) => data.outcome.unknowns.map(({ name }) => name)))];
  const curve = (label: Label, error: (data: SolutionData) => Real | undefined): Curve => ({
    label,
    points: runs.flatMap(({ degree, data }) => {
      const size = error(data);
      return size ? [[degree, log10Abs(size)] as const] : [];
    }),
  });
  const curves = names
    .flatMap((name) => [
      curve(["true error of ", { italic: shortened(name, 24) }], (data) => data.maxErrors.get(name)),
      curve(
        ["estimate for ", { italic: shortened(name, 24) }],
        (data) => data.outcome.unknowns.find((unknown) => unknown.name === name)?.errorEstimate,
      ),
    ])
    .filter(({ points }) => points.length > 0);
  const title = curves.length > 1 ? "largest error" : "error estimate";
  const hasZero = curves.some(({ points }) => points.some(([, size]) => size === -Infinity));
  const chart = logarithmicChart(["degree"], [title], curves, "both");
  return figure(runs[0]!.data.name, [chart], hasZero ? "Errors of exactly 0 are not drawn." : undefined);
}
