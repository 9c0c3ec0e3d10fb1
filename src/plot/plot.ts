import { InputError } from "../../symbolic/errors";
import { ExactMatrix } from "../matrix/exact-matrix";
import type { OperationalMatrix } from "../matrix/types";
import { foundData, SeriesSolution } from "../solve/solution";
import type { Solution } from "../solve/types";
import { solutionPlot } from "./solution-plot";
import { sparsityPlot } from "./sparsity";

export type Plottable = Solution | OperationalMatrix;

/** The SVG that `--plot` writes. */
export function plot(subject: Plottable): string {
  if (subject instanceof SeriesSolution) return solutionPlot(foundData(subject));
  if (subject instanceof ExactMatrix) return sparsityPlot(subject.data);
  throw new InputError("bad-argument", "There is no plot of this.", "Pass what `solve` or `matrix` returns.");
}
