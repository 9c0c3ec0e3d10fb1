// What a method of marching takes and gives. Within a step, s runs from 0 to 1.
import { once } from "../../symbolic/remembered";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { Regime } from "./regime";

export interface Position {
  /** Since the start, exactly. */
  readonly time: Real;
  /** By component. Those that are algebraic, like the slopes, are only a guess. */
  readonly values: readonly Real[];
  /** By component, where known. */
  readonly slopes?: (() => readonly Real[]) | undefined;
}

/** A polynomial in s. */
export interface Curve {
  /** `rough` and `roughSlope` are in units of 2^exponent, and so are `least` and `most`, which bound the values. */
  readonly exponent: number;
  readonly least: number;
  readonly most: number;
  rough(s: number): number;
  roughSlope(s: number): number;
  at(s: Real, bits: number): Real;
  end(): Real;
  /** In a form to keep, which may lack the bits below 2^exponent. */
  kept(exponent: number): Kept;
}

/** Of a curve's unit: what its float64 values may be wrong by. */
export const ROUGH_ERROR = 2 ** -40;

export interface Kept {
  readonly bytes: number;
  readonly size: number;
  /** Of T_k(2s − 1). */
  chebyshev(): Real[];
  /** The part from 0 to a share of the step, as a polynomial on a step of its own. */
  cut(share: Real, bits: number): Kept;
}

/**
 * Possible errors, by probe and curve. A probe is a random sum of the steps' own errors, each carried along by the
 * linearised equations.
 */
export type Probes = readonly (readonly Real[])[];

export interface Carried {
  at(s: number): Probes;
  /** By component: log2 of the probes' largest value on the step. */
  readonly errors: readonly number[];
}

export interface Step {
  readonly method: "Taylor" | "collocation";
  /** It may pass the end of the leg. */
  readonly length: Real;
  /** The components, and then the arguments of the regime's switches. */
  readonly curves: readonly Curve[];
  /** By curve: log2 of the size beside which the step's error is 2^−goalBits. */
  readonly naturalSizes: readonly number[];
  readonly carried: Carried;
  /** The same step for other probes. */
  carry(probes: Probes): Carried | undefined;
}

export interface Stride {
  readonly regime: Regime;
  readonly position: Position;
  readonly probes: Probes;
  /** To the end of the leg. */
  readonly remaining: Real;
  /** By component: log2 of its largest value so far. */
  readonly scales: readonly number[];
}

/** A step's error is to be 2^−goalBits of each component's size. */
export interface Accuracy {
  readonly goalBits: number;
  /** That size need not be less than 2^−this of the component's largest so far, nor than 2^floor. */
  readonly reachBits: number;
  readonly floor: number;
}

export interface Stepper {
  /** A step of about the length that suits, or undefined if it finds none. */
  step(stride: Stride): Step | undefined;
  /** One try at this length, from which it goes on if it succeeds. */
  trial(stride: Stride, log2Length: number): Step | undefined;
  /** Whether it has a chance on a step 2^log2Ratio times as long as another method's last. */
  mayFollow(stride: Stride, last: Step, log2Ratio: number): boolean;
  /** The work that must come before its next step. */
  setupCost(): number;
  /** The work of a step, by a count of its operations. */
  cost(regime: Regime): number;
}

/** By the time, to float64's precision. */
export function slopeOn({ curves, length }: Step, c: number, s: number): Real {
  return R.divide(R.fromNumber(curves[c]!.roughSlope(s), curves[c]!.exponent), length, 53);
}

/** A share of the step on from where it starts. */
export function positionOn(step: Step, from: Position, share: Real, bits: number): Position {
  const isWhole = R.compare(share, R.ONE) === 0;
  const valueOf = (curve: Curve): Real => (isWhole ? curve.end() : curve.at(share, bits));
  return {
    time: R.add(from.time, R.multiply(share, step.length, isWhole ? R.EXACT : bits), R.EXACT),
    values: from.values.map((_, c) => valueOf(step.curves[c]!)),
    slopes: once(() => from.values.map((_, c) => slopeOn(step, c, R.toNumber(share)))),
  };
}

/** Numbers between −1 and 1 that are the same on every run (Marsaglia, 2003, "Xorshift RNGs"). */
export function randomNumbers(): () => number {
  let state = 0x2545f491;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state / 2 ** 31;
  };
}

/** Of either sign, and up to about 2^log2Size. */
export function randomReal(random: () => number, log2Size = -Infinity): Real {
  return log2Size === -Infinity ? R.ZERO : R.fromNumber(random(), Math.ceil(log2Size));
}
