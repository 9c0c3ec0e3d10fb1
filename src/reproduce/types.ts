// The public face of `opmat reproduce`.
import type { Measure, Paper } from "../../verify/tables/cells";
import type { TableVerdict } from "../../verify/tables/verdict";
import type { Method, NodeSet } from "../schemes/types";

export type { Paper, TableVerdict };

/**
 * Why no polynomial of degree ≤ `degree` in `variable` is nearer than `lowerBound` to the exact solution f, on the line
 * where the other variables are `at`: that is |Σ w_i f(x_i)| / Σ |w_i| for these points, with w_i = 1/Π (x_i − x_j).
 */
export interface LowerBoundCertificate {
  readonly lowerBound: string;
  readonly degree: number;
  readonly variable: string;
  readonly at: Readonly<Record<string, string>>;
  readonly points: readonly string[];
}

/** One cell of a printed table. */
export interface ReproducedRow {
  readonly paper: Paper;
  readonly table: string;
  /** The name of a file of examples/. */
  readonly example: string;
  readonly method: Method;
  readonly degree: number;
  readonly family?: string;
  readonly nodes?: NodeSet;
  readonly parameters: Readonly<Record<string, string>>;
  readonly measure: Measure;
  /** The variables that the cell holds fixed. */
  readonly at: Readonly<Record<string, string>>;
  readonly printed: string;
  readonly recomputed: string;
  readonly verdict: TableVerdict;
  readonly reason: string;
  /** What had to be assumed or repaired. */
  readonly note?: string;
  /** With the verdict "impossible". */
  readonly certificate?: LowerBoundCertificate;
}

export interface PaperSummary {
  readonly paper: Paper;
  readonly cells: number;
  readonly verdicts: Readonly<Record<TableVerdict, number>>;
}

export interface ReproduceProgress {
  readonly paper: Paper;
  readonly table: string;
  /** In cells. */
  readonly done: number;
  readonly total: number;
}

export interface ReproduceOptions {
  /** Called several times a second. Returning false ends the run with the rows so far. */
  readonly onProgress?: ((progress: ReproduceProgress) => boolean | void) | undefined;
}

/** What `opmat reproduce --json` prints. */
export interface ReproduceResult {
  /** False if the caller stopped the run. */
  readonly complete: boolean;
  readonly summary: readonly PaperSummary[];
  /** A cell gets the first verdict whose rule it meets. */
  readonly rules: readonly { readonly verdict: TableVerdict; readonly rule: string }[];
  readonly rows: readonly ReproducedRow[];
}
