import { type Checkpoint, InputError } from "../errors";
import type { Fraction } from "../rational";
import type { Exact } from "./value";

export const EXACT_LIMITS = {
  /** Of a polynomial over a denominator or beside a weight. Its change of variable cannot be interrupted. */
  integrandDegree: 1000,
  /** Binary digits of a power or a product of numbers. */
  numberBits: 3_400_000,
  /** Binary digits in all the terms of a power of a polynomial. */
  polynomialBits: 1_000_000_000,
  /** The degree of a power of a polynomial, and the order of a derivative. */
  degree: 100_000,
  /** Terms of one sum or product, and so the argument of a factorial. */
  terms: 100_000,
} as const;

/** Exact arithmetic cannot give this value. The input is not at fault. */
export class Undecidable extends Error {
  override readonly name = "Undecidable";
}

export interface End {
  readonly value: Fraction;
  readonly strict: boolean;
}

/** A missing end is infinite. */
export interface Interval {
  readonly lower?: End | undefined;
  readonly upper?: End | undefined;
}

/** What the caller knows beyond the formula. */
export interface Context {
  readonly checkpoint?: Checkpoint | undefined;
  /** Where symbols lie. It settles ceil(sigma), 0^sigma and the order of a Caputo derivative. */
  readonly intervals?: ReadonlyMap<string, Interval>;
  /** For constants such as pi - 3, whose sign exact arithmetic does not give. */
  readonly numerics?: { sign(constant: Exact): number | undefined; near(constant: Exact): Fraction | undefined };
}

export function tooLarge(what: string, limit: string): InputError {
  return new InputError("too-large", `${what} is too large for exact arithmetic.`, `The limit is ${limit}.`);
}

/** A number of terms or factors, within the limit. */
export function termCount(count: bigint, what: string): number {
  if (count > EXACT_LIMITS.terms) throw tooLarge(what, `${EXACT_LIMITS.terms} terms`);
  return Number(count);
}
