import { InputError } from "../../symbolic/errors";
import { SeriesSolution } from "../solve/solution";
import type { Solution } from "../solve/types";
import { reportPage } from "./page";
import { solutionReport } from "./solution";

export type Reportable = Solution;

export interface ReportOptions {
  /** Shown at the foot of the page, as what made it. */
  readonly command?: string | undefined;
}

/** The self-contained page that `--report` writes. */
export function report(subject: Reportable, { command }: ReportOptions = {}): string {
  if (subject instanceof SeriesSolution) {
    return reportPage(subject.name, solutionReport(subject.data, subject.rows), command);
  }
  throw new InputError("bad-argument", "There is no report of this.", "Pass what `solve` returns.");
}
