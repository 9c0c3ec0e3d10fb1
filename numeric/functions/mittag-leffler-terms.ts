import { type Checkpoint, DomainError } from "../../symbolic/errors";
import { add, fromBigInt, log2Abs, magnitude, multiply, type Real, ZERO } from "../real/real";
import type { GammaSequence, Parameter } from "./gamma-sequence";
import type { Estimate } from "./precision";

/** The derivative of order k of E_{α,β} at z. */
export interface MittagLefflerCall {
  readonly k: number;
  readonly alpha: Parameter;
  readonly beta: Parameter;
  readonly z: Real;
  readonly checkpoint: Checkpoint | undefined;
}

/** The same in float64, with the radius R = |z|^(1/α) that governs both expansions. */
export interface Sizes {
  readonly a: number;
  readonly b: number;
  readonly log2z: number;
  readonly radius: number;
}

/** A series is refused when its table of coefficients would pass this many bits (400 MB), or this many terms. */
const MOST_TABLE_BITS = 3.2e9;
const MOST_TERMS = 400000;
/** The same for a table that needs Γ afresh for each term: terms × bits², up to an hour's work. */
const MOST_GAMMA_WORK = 1e13;

export function mostTerms(table: GammaSequence): number {
  return Math.min(
    MOST_TERMS,
    MOST_TABLE_BITS / table.bits,
    table.isCheap ? Infinity : MOST_GAMMA_WORK / table.bits ** 2,
  );
}

/** n(n − 1)…(n − k + 1): what k derivatives bring down from zⁿ. */
export function fallingFactorial(n: number, k: number): Real {
  let product = 1n;
  for (let i = 0; i < k; i++) product *= BigInt(n - i);
  return fromBigInt(product);
}

/** Σ c_j w^j by Horner's rule. Each step keeps only the bits that can reach the result. */
export function polynomial(coefficients: readonly Real[], w: Real, bits: number, checkpoint?: Checkpoint): Estimate {
  const log2w = log2Abs(w);
  const size = (j: number): number => magnitude(coefficients[j]!) + Math.ceil(j * log2w);
  let largest = -Infinity;
  for (let j = 0; j < coefficients.length; j++) largest = Math.max(largest, size(j));
  let value = ZERO;
  for (let j = coefficients.length - 1, tail = -Infinity; j >= 0; j--) {
    if (j % 256 === 255) checkpoint?.();
    tail = Math.max(tail, size(j));
    if (tail === -Infinity) continue;
    const needed = Math.max(bits + tail - largest, 0) + 8;
    value = add(multiply(value, w, needed), coefficients[j]!, needed);
  }
  return { value, error: largest - bits + 2 * Math.log2(coefficients.length + 1) - 4 };
}

export function tooManyTerms(): DomainError {
  return new DomainError("mittagleffler needs too many terms here: alpha is too small, or beta too large, for this z.");
}

/** The coefficient of z^j in the derivative of order k. */
export function seriesCoefficient(table: GammaSequence, j: number, { k, checkpoint }: MittagLefflerCall): Real {
  const c = table.at(j + k, checkpoint);
  return k === 0 ? c : multiply(c, fallingFactorial(j + k, k), table.bits + 8);
}
