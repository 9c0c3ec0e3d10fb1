import { type Checkpoint, DomainError, InputError } from "../errors";
import type { Fraction } from "../rational";
import { Facts } from "./facts";
import { type Exact, symbolsOf } from "./value";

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

  /** `turning` is a value whose sign would settle the matter. */
  constructor(
    message: string,
    readonly turning?: Exact,
  ) {
    super(message);
  }
}

/** An integral or a series diverges, or a limit does not exist. */
export class Divergence extends DomainError {}

/** What a step of an evaluation took for granted about its symbols. */
export interface Assumption {
  /**
   * - `converges`: the value is positive; where it is not, an integral, a series or a limit may have no value.
   * - `general`: the value is not 0; where it is, the formula may have another value.
   * - `divisor`: the value is not 0; where it is, the formula has none.
   * - `no-pole`: the value is neither 0 nor a negative integer.
   */
  readonly kind: "converges" | "general" | "divisor" | "no-pole";
  readonly value: Exact;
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
  readonly facts?: Facts | undefined;
  /** Hears of each step that holds only for some values of the symbols. */
  readonly assume?: ((assumption: Assumption) => void) | undefined;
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

export function assume(kind: Assumption["kind"], value: Exact, context: Context): void {
  if (context.assume && symbolsOf(value).length > 0) context.assume({ kind, value });
}
