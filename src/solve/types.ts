// The public face of solving.
import type Decimal from "decimal.js";
import type { SolveProgress } from "../../numeric/drivers/outcome";
import type { SchemeOptions, SchemeResult } from "../schemes/types";

/** A constant: an expression such as "1/3" or "pi/4", or a number, which is read as the decimal that it prints as. */
export type Constant = string | number | bigint | Decimal;

/** `{ x: "1/3", t: 0.5 }` or "x=1/3,t=0.5". With one variable, its value alone will do. */
export type Point = Constant | Readonly<Record<string, Constant>>;

/** A problem file's text or bytes, or an object of the same shape. */
export type ProblemSource = string | Uint8Array | object;

/** "solved-at-points": the digits hold at the points of `at`, or of the default table, but not on the whole domain. */
export type Status = "solved" | "solved-at-points" | "not-reached" | "no-solution";

export interface SolveOptions extends SchemeOptions {
  /** 30 by default. */
  readonly digits?: number | undefined;
  /** The points of `toJSON()` and `toString()`, where a PDE gets its digits even if it cannot have them everywhere. They are checked before the search starts. */
  readonly at?: readonly Point[] | undefined;
  /** Values that replace those of `parameters`. */
  readonly set?: Readonly<Record<string, Constant>> | undefined;
  /** Ends the search with the best result so far. */
  readonly maxSeconds?: number | undefined;
  /** Called several times a second. Returning false ends the search with the best result so far. */
  readonly onProgress?: ((progress: SolveProgress) => boolean | void) | undefined;
  /** The name of the problem's file, for messages. */
  readonly file?: string | undefined;
}

export interface UnknownResult<Value = string> {
  /** The largest absolute value. */
  readonly scale: Value;
  /** For the whole domain. */
  readonly errorEstimate: Value;
  /** The largest difference from `exact` that a search of the domain found. */
  readonly maxError?: Value;
  /** By axis: the largest of any piece. */
  readonly degree: Readonly<Record<string, number>>;
  /** By axis: into how many pieces it is cut, at most. */
  readonly pieces: Readonly<Record<string, number>>;
  /** For each axis with fractional powers, the variable of its polynomials: { t: "t^(1/2)" }. */
  readonly basis?: Readonly<Record<string, string>>;
}

export interface PointResult<Value = string> {
  readonly at: Readonly<Record<string, Value>>;
  readonly values: Readonly<Record<string, Value>>;
  readonly errorEstimates: Readonly<Record<string, Value>>;
}

/** What `opmat solve --json` prints. With "no-solution" there are no unknowns and no points. */
export interface SolveResult {
  readonly status: Status;
  readonly requestedDigits: number;
  readonly digits: number;
  readonly message: string;
  /**
   * Where an initial value problem was not followed to its end: the start and the end of the part to which the digits and
   * estimates belong. A point past it has no values.
   */
  readonly span?: Readonly<Record<string, readonly [string, string]>>;
  /** With `method`. */
  readonly scheme?: SchemeResult;
  readonly unknowns?: Readonly<Record<string, UnknownResult>>;
  readonly points?: readonly PointResult[];
}

export interface EvaluateOptions {
  /** Needed only in a system. */
  readonly unknown?: string | undefined;
  /** The order by variable, as in { x: 2, t: 1 }. With one variable, the order alone will do. */
  readonly derivative?: number | Readonly<Record<string, number>> | undefined;
}

/** With "no-solution", `unknowns` is empty and whatever needs values throws an InputError with the cause. */
export interface Solution {
  readonly name: string;
  readonly status: Status;
  readonly requestedDigits: number;
  /** The least ⌊−log₁₀(errorEstimate/scale)⌋ over the unknowns. */
  readonly digits: number;
  readonly message: string;
  readonly variables: readonly string[];
  readonly unknowns: Readonly<Record<string, UnknownResult<Decimal>>>;

  /**
   * The value at a point, with a few digits past its estimate.
   *
   * The estimate is for values only. A derivative is that of the computed series, and at degree n each order can cost
   * 2·log₁₀(n) digits; more near the start of a fractional axis, or where the solution is not smooth. To know a
   * derivative's digits, solve again with more and compare.
   */
  evaluate(at: Point, options?: EvaluateOptions): Decimal;
  /** The estimate for the value at one point. It may be smaller than that for the whole domain. */
  errorEstimate(at: Point, options?: Pick<EvaluateOptions, "unknown">): Decimal;
  /** `count` equally spaced points on each axis, the ends included, computed as they are asked for. */
  grid(count: number): Iterable<PointResult<Decimal>>;
  /** The lines of `--grid count --csv`, computed as they are asked for. */
  csv(count: number): Iterable<string>;
  /** The text of `--save`, for `loadSolution`. */
  save(): string;
  toJSON(): SolveResult;
  /** The text that `opmat solve` prints. */
  toString(): string;
}
