import type { Checkpoint } from "../../symbolic/errors";
import type { Fraction } from "../../symbolic/rational";
import { bitLength } from "../real/integer";
import * as real from "../real/real";
import { isZero, magnitude, type Real } from "../real/real";

/**
 * A value with a running bound on its error. It is no enclosure, and no proof may rest on it: a difference that vanishes
 * far past the precision asked for is taken as exactly 0, and so is what underflows.
 */
export interface Tracked {
  readonly value: Real;
  /** log₂ of the bound: −Infinity for an exact value, Infinity where this precision says nothing. */
  readonly error: number;
  /**
   * How many bits a later subtraction may cancel and still leave something, judged from the small terms and the long
   * numbers that went into this value.
   */
  readonly depth: number;
}

export interface Precision {
  /** The bits that were asked for. */
  readonly goal: number;
  /** The bits that this pass works with. */
  readonly work: number;
  /** For the special functions, of which one value may take long. */
  readonly checkpoint?: Checkpoint | undefined;
}

export const EXACT_ZERO: Tracked = { value: real.ZERO, error: -Infinity, depth: 0 };
export const UNKNOWN: Tracked = { value: real.ZERO, error: Infinity, depth: 0 };

/** Beyond the goal and the depth, two numbers that agree to this many bits are taken as equal. */
const COINCIDENCE_BITS = 512;

/** An upper bound on log₂(2^a + 2^b). */
export function logSum(a: number, b: number): number {
  const high = a > b ? a : b;
  const gap = high - (a > b ? b : a);
  return gap < 30 ? high + 1.45 / (1 << gap) : high;
}

export function roundingError(value: Real, work: number): number {
  return magnitude(value) + 2 - work;
}

export function isExact(x: Tracked): boolean {
  return x.error === -Infinity;
}

export function isExactZero(x: Tracked): boolean {
  return x.error === -Infinity && isZero(x.value);
}

/** Whether the value is exact, or at least 16 times its error. */
export function isClearOfZero(x: Tracked): boolean {
  return x.error <= magnitude(x.value) - 5;
}

/** Whether a difference that vanished after `agreed` bits is truly 0. */
export function isCoincidence(agreed: number, depth: number, { goal }: Precision): boolean {
  return agreed >= goal + Math.max(goal, depth) + COINCIDENCE_BITS;
}

/** A result of operands of magnitude `size`; exactly 0 if it is lost in an error far below that. */
export function orExactZero(result: Tracked, size: number, precision: Precision): Tracked {
  return !isClearOfZero(result) && isCoincidence(size - result.error, result.depth, precision) ? EXACT_ZERO : result;
}

/**
 * The depth of a sum with a term 2^−bits times the others. Later cancellation may leave as little as that term's eighth
 * power, as tan sin x − sin tan x does; for a very small term, only about its square is looked for, to bound the cost.
 */
export function depthOfSmallTerm(bits: number): number {
  return Math.min(8 * bits, 2 * bits + 6000);
}

export function exact(value: Real): Tracked {
  return { value, error: -Infinity, depth: 2 * value.length };
}

export function rounded(value: Real, work: number): Tracked {
  return { value, error: roundingError(value, work), depth: 0 };
}

export function fromFraction(q: Fraction, work: number): Tracked {
  const depth = 2 * Math.min(bitLength(q.n), bitLength(q.d));
  const value = real.trimmed(real.fromFraction(q, work));
  const fits = (q.d & (q.d - 1n)) === 0n && real.trimmed(real.fromBigInt(q.n)).length <= work;
  return { value, error: fits ? -Infinity : roundingError(value, work), depth: Math.max(depth, bitLength(q.n)) };
}

export function negate(x: Tracked): Tracked {
  return { value: real.negate(x.value), error: x.error, depth: x.depth };
}

function combine(a: Tracked, b: Tracked, value: Real, precision: Precision): Tracked {
  const sizeA = magnitude(a.value);
  const sizeB = magnitude(b.value);
  const size = Math.max(sizeA, sizeB);
  const apart = sizeA > a.error + 4 && sizeB > b.error + 4 ? depthOfSmallTerm(Math.abs(sizeA - sizeB)) : 0;
  const depth = Math.max(a.depth, b.depth, apart);
  const inherited = logSum(a.error, b.error);
  const fits = inherited === -Infinity && size - Math.min(a.value.exponent, b.value.exponent) < precision.work;
  const error = fits ? inherited : logSum(inherited, roundingError(value, precision.work));
  return orExactZero({ value, error, depth }, size, precision);
}

export function add(a: Tracked, b: Tracked, precision: Precision): Tracked {
  return combine(a, b, real.add(a.value, b.value, precision.work), precision);
}

export function subtract(a: Tracked, b: Tracked, precision: Precision): Tracked {
  return combine(a, b, real.subtract(a.value, b.value, precision.work), precision);
}

export function multiply(a: Tracked, b: Tracked, { work }: Precision): Tracked {
  if (a.error === Infinity || b.error === Infinity) return UNKNOWN;
  const value = real.multiply(a.value, b.value, work);
  const inherited = logSum(logSum(magnitude(a.value), a.error) + b.error, magnitude(b.value) + a.error);
  const fits = inherited === -Infinity && a.value.length + b.value.length <= work;
  const error = fits ? inherited : logSum(inherited, roundingError(value, work));
  return { value, error, depth: Math.max(a.depth, b.depth) };
}

export function divide(a: Tracked, b: Tracked, { work }: Precision): Tracked {
  if (a.error === Infinity || !isClearOfZero(b)) return UNKNOWN;
  const value = real.divide(a.value, b.value, work);
  const inherited = logSum(a.error, magnitude(value) + b.error) - magnitude(b.value) + 1.1;
  const fits = inherited === -Infinity && b.value.length === 1 && a.value.length <= work;
  const error = fits ? inherited : logSum(inherited, roundingError(value, work));
  return { value, error, depth: Math.max(a.depth, b.depth) };
}
