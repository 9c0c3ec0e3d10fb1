import type { Real } from "../../numeric/real/real";
import type { Outcome } from "../../numeric/drivers/outcome";
import type { Expression } from "../../symbolic/expression/tree";
import type { Axis } from "../../symbolic/problem/problem";
import type { Statement } from "../problem/read-problem";
import type { SchemeResult } from "../schemes/types";

/** What a point is read against: the box, and the names that its coordinates may use. */
export interface Domain {
  readonly axes: readonly Axis[];
  readonly parameters: ReadonlyMap<string, Expression>;
}

/** All that is known of a solution. */
export interface SolutionData extends Domain {
  readonly name: string;
  readonly requestedDigits: number;
  readonly outcome: Outcome;
  /** The largest difference from `exact`, by unknown. */
  readonly maxErrors: ReadonlyMap<string, Real>;
  /** For reports. A saved file does not keep it. */
  readonly statement?: Statement;
  /** Where a paper's scheme ran. A saved file keeps only what the message says of it. */
  readonly scheme?: SchemeResult;
}
