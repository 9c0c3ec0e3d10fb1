// What computes a tape's coefficients: the limb kernel, or its plain twin.
import type { Real } from "../real/real";
import type { Tape, Term } from "./tape";

/** One step's work. Every coefficient of series i is expected to be below 2^(units[i] − 1). */
export interface Job {
  readonly tape: Tape;
  readonly seeds: readonly Real[];
  /** −Infinity for a series that is 0. */
  readonly units: readonly number[];
  /** h, of at most WEIGHT_BITS bits. */
  readonly length: Real;
  /** Of the units: the precision, and the accuracy that each series needs. */
  readonly bits: number;
  readonly accuracyBits: number;
  readonly mostOrder: number;
}

/** The coefficients of one series, which outlast the kernel. */
export interface Coefficients {
  readonly count: number;
  readonly bytes: number;
  /** As multiples of 2^exponent. */
  integers(): readonly bigint[];
  readonly exponent: number;
  sum(): Real;
  /** Without the bits below 2^exponent, or some of them. */
  above(exponent: number): Coefficients;
}

export interface Kernel {
  /** Coefficient k of series i, in its unit, is at i · stride + k. */
  readonly values: Float64Array;
  /** log2 of a bound on the same. */
  readonly magnitudes: Float64Array;
  readonly stride: number;
  /** Computes the next order. Returns the first series that outgrows its unit, or −1. */
  advance(order: number): number;
  coefficients(series: number): Coefficients;
}

/** log2 of a term's unit, without its mantissa or that of h; −Infinity where the term is 0. */
export function unitOf({ exponent, x, y, lag }: Term, units: readonly number[], length: Real): number {
  return exponent + units[x]! + (y < 0 ? 0 : units[y]!) + (lag ? length.exponent : 0);
}
