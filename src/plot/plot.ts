import { InputError } from "../../symbolic/errors";
import { ExactMatrix } from "../matrix/exact-matrix";
import type { OperationalMatrix } from "../matrix/types";
import type { ConvergenceResult } from "../schemes/types";
import { foundData, SeriesSolution } from "../solve/solution";
import type { Solution } from "../solve/types";
import { convergencePlot } from "./convergence";
import { solutionPlot } from "./solution-plot";
import { sparsityPlot } from "./sparsity";

export type Plottable = Solution | ConvergenceResult | OperationalMatrix;

/** The SVG that `--plot` writes. */
export function plot(subject: Plottable): string {
  if (subject instanceof SeriesSolution) return solutionPlot(foundData(subject));
  if (subject instanceof ExactMatrix) return sparsityPlot(subject.data);
  if (typeof subject === "object" && subject !== null && "errors" in subject) return convergencePlot(subject);
  throw new InputError(
    "bad-argument",
    "There is no plot of this.",
    "Pass what `solve`, `convergence` or `matrix` returns.",
  );
}
