import type { Expression } from "../../symbolic/expression/tree";
import type { Real } from "../real/real";
import type { Approximant } from "../series/approximant";
import type { Extent } from "../series/series";

/** Error estimates on `cells` equal parts of each axis. The last axis varies fastest. */
export interface ErrorMap {
  readonly cells: number;
  readonly estimates: readonly Real[];
}

/** An estimate for a part of the unit box. */
export interface ErrorRegion {
  readonly box: readonly Extent[];
  readonly estimate: Real;
}

/** By axis: τ at some places. It stands for all their combinations. */
export type Grid = readonly (readonly Real[])[];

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
  /** The same for a PDE in pieces. The last region that holds a point counts. */
  readonly errorRegions?: readonly ErrorRegion[];
}

/** What a method found. With "no-solution" there are no unknowns. */
export interface Outcome {
  readonly status: "solved" | "solved-at-points" | "not-reached" | "no-solution";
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
  /** Where the digits are needed most. Without it, a PDE is solved as one series. */
  readonly wanted?: readonly Grid[];
  readonly maxSeconds?: number | undefined;
  /** Called at each step, and several times a second within one. Returning false stops the search. */
  readonly onProgress?: (progress: SolveProgress) => boolean | void;
}

export const NOISE = "An unknown cannot be told from 0, so its error is small only beside the other unknowns.";

export function noSolution(message: string): Outcome {
  return { status: "no-solution", message, unknowns: [], bits: 64 };
}
