import { InputError } from "../../symbolic/errors";
import type { ReproduceResult } from "../reproduce/types";
import type { ConvergenceResult } from "../schemes/types";
import { SeriesSolution } from "../solve/solution";
import type { Solution } from "../solve/types";
import type { VerifyResult } from "../verify/verify";
import { claimsReport } from "./claims";
import { reportPage } from "./page";
import { solutionReport } from "./solution";
import { convergenceReport, reproductionReport } from "./tables";

export type Reportable = Solution | ConvergenceResult | VerifyResult | ReproduceResult;

export interface ReportOptions {
  /** Shown at the foot of the page, as what made it. */
  readonly command?: string | undefined;
}

/** The self-contained page that `--report` writes. */
export function report(subject: Reportable, { command }: ReportOptions = {}): string {
  if (subject instanceof SeriesSolution) {
    return reportPage(subject.name, solutionReport(subject.data, subject.rows), command);
  }
  if (typeof subject === "object" && subject !== null) {
    if ("claims" in subject) return reportPage("Verification of claims", claimsReport(subject.claims), command);
    if ("rules" in subject) return reportPage("The papers' tables, recomputed", reproductionReport(subject), command);
    if ("errors" in subject) return reportPage(subject.name || "Convergence", convergenceReport(subject), command);
  }
  const mend = "Pass what `solve`, `convergence`, `verify` or `reproduce` returns.";
  throw new InputError("bad-argument", "There is no report of this.", mend);
}
