import { foundData } from "../solve/solution";
import type { Solution } from "../solve/types";
import { solutionPlot } from "./solution-plot";

export type Plottable = Solution;

/** The SVG that `--plot` writes. */
export function plot(subject: Plottable): string {
  return solutionPlot(foundData(subject));
}
