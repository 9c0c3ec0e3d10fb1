import type { Expression } from "../../symbolic/expression/tree";
import type { Real } from "../real/real";
import type { Approximant } from "../series/approximant";

/** Error estimates on `cells` equal parts of each axis. The last axis varies fastest. */
export interface ErrorMap {
  readonly cells: number;
  readonly estimates: readonly Real[];
}

export interface SolvedUnknown {
  readonly name: string;
  /** On the unit box. */
  readonly pieces: Approximant;
  /** The largest absolute value. */
  readonly scale: Real;
  /** For the whole box. It leaves room for rounding both itself and the values for print. */
  readonly errorEstimate: Real;
  /** Present where the error is much smaller in some parts of the box than in others. */
  readonly errorMap?: ErrorMap;
}

/** What a method found. With "no-solution" there are no unknowns. */
export interface Outcome {
  readonly status: "solved" | "not-reached" | "no-solution";
  readonly message: string;
  readonly unknowns: readonly SolvedUnknown[];
  /** The precision at which to evaluate the series. */
  readonly bits: number;
  /** Where a march ended short of the interval's end. The unit box then ends here. */
  readonly end?: Expression;
}

export interface SolveProgress {
  readonly phase: string;
  /** By axis. */
  readonly degree: Readonly<Record<string, number>>;
  /** Confirmed so far. */
  readonly digits: number;
  readonly seconds: number;
}

export interface SolveSettings {
  readonly digits: number;
  readonly maxSeconds?: number | undefined;
  /** Called at each step, and several times a second within one. Returning false stops the search. */
  readonly onProgress?: (progress: SolveProgress) => boolean | void;
}

export const NOISE = "An unknown cannot be told from 0, so its error is small only beside the other unknowns.";

export function noSolution(message: string): Outcome {
  return { status: "no-solution", message, unknowns: [], bits: 64 };
}
