// The public face of the papers' schemes.
import type { NodeSet } from "../../numeric/schemes/nodes";
import type { EstimateSource } from "../../numeric/schemes/run";
import type { Method } from "../../numeric/schemes/scheme";

export type { Method, NodeSet };

export interface SchemeOptions {
  /** A paper's scheme in place of the default solver. It needs `degree`. */
  readonly method?: Method | undefined;
  /** The paper's own N, M or J. */
  readonly degree?: number | undefined;
  /** The scheme's basis with other parameters: "lucas(3, 1)" or "dickson(0.3)". */
  readonly family?: string | undefined;
  /** For gjcomm, where "jacobi" is the default, and for glcm, where the paper's equally spaced nodes are. */
  readonly nodes?: NodeSet | undefined;
  /** For gltm and glcm: report the exact rank of the system as printed, which is singular, and solve nothing. */
  readonly asPrinted?: boolean | undefined;
}

export const SCHEME_OPTIONS = ["method", "degree", "family", "nodes", "asPrinted"] as const;

/** Which scheme ran. */
export interface SchemeLabel {
  readonly method: Method;
  readonly family: string;
  readonly nodes?: NodeSet;
}

/** The key `scheme` of `opmat solve --method --json`. */
export interface SchemeResult extends SchemeLabel {
  readonly degree: number;
  /** The number of coefficients, and of equations. */
  readonly size: number;
  /** With `asPrinted`. */
  readonly rank?: number;
  /** What the solution was compared with for its estimate. With "none", nothing confirms any digit. */
  readonly estimatedBy?: EstimateSource;
}

export interface ConvergenceRow {
  readonly degree: number;
  readonly size: number;
  /** The largest error. It is missing where the system was not solved, or nothing confirms an estimate. */
  readonly error?: string;
  /** log(previous error/error) / log(degree/previous degree). It rises steadily where convergence is spectral. */
  readonly order?: string;
  /** Of the paper's own matrix, or its Jacobian at the solution, in the infinity norm. */
  readonly conditionNumber?: string;
  /** To build and solve the discrete system. */
  readonly seconds: string;
  /** Why something is missing from this row, or is not as the table's message says. */
  readonly message?: string;
}

/** What `opmat solve --method M --degree FROM..TO --json` prints. */
export interface ConvergenceResult extends SchemeLabel {
  /** "solved" when every degree's system was. */
  readonly status: "solved" | "not-reached";
  readonly name: string;
  readonly message: string;
  /** Whether `error` is the distance from `exact`, or an estimate. */
  readonly errors: "exact" | "estimate";
  readonly rows: readonly ConvergenceRow[];
}

export interface ConvergenceTable extends ConvergenceResult {
  csv(): string;
  latex(): string;
  toJSON(): ConvergenceResult;
  /** The text that the command prints. */
  toString(): string;
}
