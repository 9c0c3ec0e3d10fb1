import { DomainError } from "../../symbolic/errors";
import { type Fraction, rational } from "../../symbolic/rational";
import { bitLength, FLOAT_RANGE_BITS, floatMagnitude, integerSqrt, scaleFloat, shift } from "./integer";

/**
 * The binary floating number mantissa·2^exponent. Make one only with this file's functions, and use `compare` for
 * equality: a value has many forms.
 *
 * An operation at `bits` has a relative error below 2^(2−bits), and is exact if operands and result fit in `bits` bits.
 */
export interface Real {
  readonly mantissa: bigint;
  readonly exponent: number;
  /** The number of bits of |mantissa|. */
  readonly length: number;
}

/** Exponents are float64 integers; within this bound their sums are exact. */
export const MAX_EXPONENT = 2 ** 51;

/** An operand is cut before use when it is this much longer than the result. Shorter excesses cost less than a cut. */
const EXCESS_BITS = 192;

/** Once a field has held a float64, even a whole one, V8 boxes it in every Real. So both are stored as int32. */
function make(mantissa: bigint, exponent: number, length: number): Real {
  const short = exponent | 0;
  return { mantissa, exponent: short === exponent ? short : exponent, length: length | 0 };
}

/** The precision at which sums, differences and products are exact. */
export const EXACT = Infinity;

export const ZERO: Real = make(0n, 0, 0);
export const ONE: Real = make(1n, 0, 1);
export const TWO: Real = make(1n, 1, 1);
export const HALF: Real = make(1n, -1, 1);

/** Exactly m·2^exponent. A close upper bound on the bits of m makes this faster past 1,000 bits. */
export function fromBigInt(m: bigint, exponent = 0, lengthAtMost = 0): Real {
  const length = bitLength(m, lengthAtMost);
  return length === 0 ? ZERO : make(m, exponent, length);
}

/** Exactly x·2^exponent. */
export function fromNumber(x: number, exponent = 0): Real {
  if (x === 0) return ZERO;
  if ((x | 0) === x) return make(BigInt(x), exponent, 32 - Math.clz32(Math.abs(x)));
  if (!Number.isFinite(x)) throw new DomainError(`${x} is not a real number.`);
  if (Math.abs(x) < 2 ** -1000) return fromNumber(x * 2 ** 100, exponent - 100);
  const top = floatMagnitude(x);
  const whole = scaleFloat(x, 53 - top);
  const low = whole | 0;
  const word = low === 0 ? (whole / 2 ** 32) | 0 : low;
  const length = (low === 0 ? -10 : 22) + Math.clz32(word & -word);
  return make(BigInt(scaleFloat(whole, length - 53)), exponent + top - length, length);
}

export function fromFraction(q: Fraction, bits: number): Real {
  return divide(fromBigInt(q.s * q.n), fromBigInt(q.d), bits);
}

/** x·2^exponent as a float64, which may overflow to Infinity or underflow to 0. */
export function toNumber(x: Real, exponent = 0): number {
  if (x.length <= FLOAT_RANGE_BITS) return scaleFloat(Number(x.mantissa), x.exponent + exponent);
  const dropped = x.length - 64;
  return scaleFloat(Number(x.mantissa >> BigInt(dropped)), x.exponent + dropped + exponent);
}

/** An integer less than 1 away from x/2^exponent; 0 where that quotient is below 1 in size. */
export function toFixed(x: Real, exponent: number): bigint {
  const k = x.exponent - exponent;
  if (k === 0) return x.mantissa;
  return x.length === 0 || x.length + k <= 0 ? 0n : shift(x.mantissa, k);
}

/** The exact value. Its size grows with |exponent|. */
export function toFraction(x: Real): Fraction {
  return x.exponent >= 0 ? rational(x.mantissa << BigInt(x.exponent)) : rational(x.mantissa, 1n << BigInt(-x.exponent));
}

/** The integer nearest to x. */
export function nearestInteger(x: Real): bigint {
  return x.exponent >= 0 ? toFixed(x, 0) : (toFixed(x, -1) + 1n) >> 1n;
}

export function floor(x: Real): Real {
  if (x.exponent >= 0) return x;
  return fromBigInt(x.mantissa >> BigInt(Math.min(-x.exponent, x.length)));
}

export function isInteger(x: Real): boolean {
  return x.exponent >= 0 || (x.length > -x.exponent && BigInt.asUintN(-x.exponent, x.mantissa) === 0n);
}

/** The least k with |x| < 2^k; −Infinity for 0. */
export function magnitude(x: Real): number {
  return x.length === 0 ? -Infinity : x.exponent + x.length;
}

/** log₂|x|; −Infinity for 0. */
export function log2Abs(x: Real): number {
  const top = x.exponent + x.length - 1;
  return top + Math.log2(Math.abs(toNumber(x, -top)));
}

/** 2^log2, to float64's precision; 0 for −Infinity. */
export function fromLog2(log2: number): Real {
  return log2 === -Infinity ? ZERO : fromNumber(2 ** (log2 - Math.floor(log2)), Math.floor(log2));
}

export function isZero(x: Real): boolean {
  return x.length === 0;
}

export function sign(x: Real): -1 | 0 | 1 {
  return x.length === 0 ? 0 : x.mantissa < 0n ? -1 : 1;
}

export function negate(x: Real): Real {
  return make(-x.mantissa, x.exponent, x.length);
}

export function abs(x: Real): Real {
  return x.mantissa < 0n ? negate(x) : x;
}

export function timesPowerOfTwo(x: Real, k: number): Real {
  return x.length === 0 ? ZERO : make(x.mantissa, x.exponent + k, x.length);
}

/** The sign of a − b, exactly. */
export function compare(a: Real, b: Real): -1 | 0 | 1 {
  const side = sign(a);
  if (side !== sign(b)) return side > sign(b) ? 1 : -1;
  if (side === 0) return 0;
  const gap = magnitude(a) - magnitude(b);
  if (gap !== 0) return gap * side > 0 ? 1 : -1;
  const low = Math.min(a.exponent, b.exponent);
  const left = toFixed(a, low);
  const right = toFixed(b, low);
  return left === right ? 0 : left > right ? 1 : -1;
}

export function larger(a: Real, b: Real): Real {
  return compare(a, b) > 0 ? a : b;
}

/** The nearest number of `bits` bits. */
export function round(x: Real, bits: number): Real {
  const dropped = x.length - bits;
  if (dropped <= 0) return x;
  return fromBigInt(((x.mantissa >> BigInt(dropped - 1)) + 1n) >> 1n, x.exponent + dropped, bits + 1);
}

/** m·2^exponent cut to `bits` + 1 bits, for an m of `length` bits or one fewer. */
function cut(m: bigint, exponent: number, length: number, bits: number): Real {
  const dropped = length - bits - 1;
  return dropped <= 0
    ? fromBigInt(m, exponent, length)
    : fromBigInt(m >> BigInt(dropped), exponent + dropped, bits + 2);
}

function shortened(x: Real, bits: number): Real {
  return x.length > bits + EXCESS_BITS ? cut(x.mantissa, x.exponent, x.length, bits + 8) : x;
}

function checkedExponent(exponent: number): number {
  if (Math.abs(exponent) <= MAX_EXPONENT) return exponent;
  throw new DomainError(`A number is too ${exponent > 0 ? "large" : "small"} to hold.`);
}

/** a ± b for non-zero a and b. */
function combine(a: Real, b: Real, minus: boolean, bits: number): Real {
  const topA = a.exponent + a.length;
  const topB = b.exponent + b.length;
  const top = topA > topB ? topA : topB;
  let low = a.exponent < b.exponent ? a.exponent : b.exponent;
  // Magnitudes two or more apart cancel one bit at most, so the bits far below the result can go first.
  if (low < top - bits - 3 && Math.abs(topA - topB) > 1) low = top - bits - 3;
  const m = minus ? toFixed(a, low) - toFixed(b, low) : toFixed(a, low) + toFixed(b, low);
  const length = bitLength(m, top - low + 1);
  if (length > bits + 4) return cut(m, low, length, bits);
  return length === 0 ? ZERO : make(m, low, length);
}

export function add(a: Real, b: Real, bits: number): Real {
  if (b.length === 0) return shortened(a, bits);
  return a.length === 0 ? shortened(b, bits) : combine(a, b, false, bits);
}

export function subtract(a: Real, b: Real, bits: number): Real {
  if (b.length === 0) return shortened(a, bits);
  return a.length === 0 ? negate(shortened(b, bits)) : combine(a, b, true, bits);
}

export function multiply(a: Real, b: Real, bits: number): Real {
  if (a.length === 0 || b.length === 0) return ZERO;
  const x = shortened(a, bits);
  const y = shortened(b, bits);
  return cut(x.mantissa * y.mantissa, checkedExponent(x.exponent + y.exponent), x.length + y.length, bits);
}

export function divide(a: Real, b: Real, bits: number): Real {
  if (b.length === 0) throw new DomainError("Division by zero.");
  if (a.length === 0) return ZERO;
  if (b.mantissa === 1n) return timesPowerOfTwo(shortened(a, bits), checkedExponent(-b.exponent));
  const y = shortened(b, bits);
  const k = bits + 1 + y.length - a.length;
  return fromBigInt(shift(a.mantissa, k) / y.mantissa, checkedExponent(a.exponent - k - y.exponent), bits + 3);
}

export function sqrt(x: Real, bits: number): Real {
  if (x.length === 0) return ZERO;
  if (x.mantissa < 0n) throw new DomainError("The square root of a negative number is not real.");
  const exponent = Math.floor(magnitude(x) / 2) - bits - 1;
  return fromBigInt(integerSqrt(toFixed(x, 2 * exponent), magnitude(x) - 2 * exponent), exponent, bits + 2);
}

/** xⁿ for an integer n by repeated squaring; 0⁰ = 1. */
export function integerPower(x: Real, n: number, bits: number): Real {
  if (n === 0) return ONE;
  if (n === 2) return multiply(x, x, bits);
  const digits = Math.abs(n).toString(2);
  const work = bits + digits.length + 4;
  let result = x;
  for (let i = 1; i < digits.length; i++) {
    result = multiply(result, result, work);
    if (digits[i] === "1") result = multiply(result, x, work);
  }
  return n < 0 ? divide(ONE, result, bits) : round(result, bits);
}

/** The same value with an odd mantissa, so that products with it are as short as they can be. */
export function trimmed(x: Real): Real {
  if (x.length === 0 || (x.mantissa & 1n) === 1n) return x;
  const zeros = bitLength(x.mantissa & -x.mantissa, x.length) - 1;
  return make(x.mantissa >> BigInt(zeros), x.exponent + zeros, x.length - zeros);
}
