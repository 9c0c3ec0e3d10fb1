import { DomainError } from "../../symbolic/errors";
import {
  abs,
  add,
  divide,
  fromBigInt,
  fromNumber,
  HALF,
  integerPower,
  isInteger,
  isZero,
  log2Abs,
  magnitude,
  multiply,
  negate,
  ONE,
  type Real,
  round,
  sign,
  sqrt,
  subtract,
  timesPowerOfTwo,
  toFixed,
  toNumber,
  TWO,
  ZERO,
} from "../real/real";
import { fixedLogOfStep } from "./constants";
import { coarsePrecision, finePrecision, GUARD_BITS, memoised } from "./precision";
import { type RatioSeries, sumFixed, sumSeries } from "./series";

/** exp(x) can be held for |x| < 2^this. */
export const EXP_ARGUMENT_BITS = 50;

/** Below 2^−this, a series alone is used, since a reduced argument would cancel. */
const SMALL_ARGUMENT_BITS = 16;

const EXP: RatioSeries = { below: (k) => k };
/** (eˣ − 1)/x */
const EXPM1: RatioSeries = { below: (k) => k + 1 };
/** atanh(z)/z in z², and atan(z)/z in −z² */
export const ATANH: RatioSeries = { above: (k) => 2 * k - 1, below: (k) => 2 * k + 1 };

/** How many factors 1 + 2^−j balance the series that follows them (measured). */
function stepCount(bits: number): number {
  return Math.min(Math.ceil(1.2 * Math.sqrt(bits)), 96);
}

const storedSteps = memoised((bits) => Array.from({ length: stepCount(bits) + 1 }, (_, j) => fixedLogOfStep(j, bits)));

/** log(1 + 2^−j) for j = 0, 1, … in units of 2^−bits. A product with 1 + 2^−j is a shift and an addition. */
const stepLogarithms = memoised((bits) => {
  const stored = coarsePrecision(bits);
  return storedSteps(stored)
    .slice(0, stepCount(bits) + 1)
    .map((logarithm) => logarithm >> BigInt(stored - bits));
});

/** x = k·log 2 + Σ log(1 + 2^−j) + r over some j, with a tiny r for Taylor's series. */
export function exp(x: Real, bits: number): Real {
  const size = magnitude(x);
  if (size < -bits - 2) return ONE;
  if (size > EXP_ARGUMENT_BITS) {
    throw new DomainError(`The exponential is too ${sign(x) > 0 ? "large" : "small"} to hold.`);
  }
  const work = finePrecision(bits + GUARD_BITS + Math.max(size, 0));
  const steps = stepLogarithms(work);
  let twos = Math.floor(toNumber(x) / Math.LN2);
  let rest = toFixed(x, -work) - BigInt(twos) * steps[0]!;
  for (; rest < 0n; twos--) rest += steps[0]!;
  const taken: number[] = [];
  for (let j = 0; j < steps.length; j++) {
    if (rest < steps[j]!) continue;
    rest -= steps[j]!;
    taken.push(j);
  }
  let result = sumFixed(EXP, rest, 1 - steps.length, work);
  for (const j of taken) result += result >> BigInt(j);
  return round(fromBigInt(result, twos - work, work + 4), bits);
}

export function e(bits: number): Real {
  return exp(ONE, bits);
}

/** eˣ − 1 */
export function expm1(x: Real, bits: number): Real {
  if (magnitude(x) < -SMALL_ARGUMENT_BITS) return multiply(x, sumSeries(EXPM1, x, bits + 4), bits);
  return subtract(exp(x, bits + SMALL_ARGUMENT_BITS + 4), ONE, bits);
}

/** Factors 1 + 2^−j raise the mantissa m to just below 1, where log m = −2·atanh((1 − m)/(1 + m)). */
export function log(x: Real, bits: number): Real {
  if (sign(x) <= 0) throw new DomainError(`The logarithm of ${isZero(x) ? "0" : "a negative number"} is not real.`);
  const twos = magnitude(x);
  let lost = 0;
  if (twos === 0 || twos === 1) {
    const near = bits + GUARD_BITS;
    const distance = subtract(x, ONE, near);
    if (isZero(distance)) return ZERO;
    lost = 1 - magnitude(distance);
    if (lost > SMALL_ARGUMENT_BITS) {
      const z = divide(distance, add(x, ONE, near), near);
      return timesPowerOfTwo(multiply(z, sumSeries(ATANH, multiply(z, z, near), near), bits), 1);
    }
  }
  const work = finePrecision(bits + GUARD_BITS + lost);
  const steps = stepLogarithms(work);
  const point = BigInt(work);
  const one = 1n << point;
  let m = toFixed(x, twos - work);
  let result = BigInt(twos) * steps[0]!;
  for (let j = 1; j < steps.length; j++) {
    const raised = m + (m >> BigInt(j));
    if (raised > one) continue;
    m = raised;
    result -= steps[j]!;
  }
  const z = ((one - m) << point) / (one + m);
  result -= (z * sumFixed(ATANH, (z * z) >> point, -2 * steps.length, work)) >> (point - 1n);
  return round(fromBigInt(result, -work, work + 54), bits);
}

/** Integer exponents below 2^this are taken by repeated squaring. */
const SQUARING_BITS = 20;

/** a^b, with 0⁰ = 1. A negative base needs an integer exponent. */
export function power(a: Real, b: Real, bits: number): Real {
  if (isZero(b)) return ONE;
  if (isZero(a)) {
    if (sign(b) > 0) return ZERO;
    throw new DomainError("Division by zero: 0 has no negative power.");
  }
  const whole = isInteger(b);
  const short = magnitude(b) <= SQUARING_BITS;
  if (whole && short) return integerPower(a, toNumber(b), bits);
  if (sign(a) < 0) {
    if (!whole) throw new DomainError("A negative number has no real power whose exponent is not an integer.");
    const size = power(abs(a), b, bits);
    return isInteger(timesPowerOfTwo(b, -1)) ? size : negate(size);
  }
  if (short && isInteger(timesPowerOfTwo(b, 1))) {
    return integerPower(sqrt(a, bits + 4 + magnitude(b)), toNumber(b, 1), bits);
  }
  const size = magnitude(b) + Math.log2(Math.abs(log2Abs(a)) + 1);
  const work = bits + 4 + Math.ceil(Math.min(Math.max(size, 0), EXP_ARGUMENT_BITS));
  return exp(multiply(b, log(a, work), work), bits);
}

export function sinh(x: Real, bits: number): Real {
  const work = bits + GUARD_BITS;
  const u = expm1(abs(x), work);
  const size = multiply(add(u, divide(u, add(u, ONE, work), work), work), HALF, bits);
  return sign(x) < 0 ? negate(size) : size;
}

export function cosh(x: Real, bits: number): Real {
  const work = bits + GUARD_BITS;
  const u = exp(abs(x), work);
  return timesPowerOfTwo(add(u, divide(ONE, u, work), bits), -1);
}

export function tanh(x: Real, bits: number): Real {
  if (Math.abs(toNumber(x)) > bits) return fromNumber(sign(x));
  const work = bits + GUARD_BITS;
  const u = expm1(timesPowerOfTwo(x, 1), work);
  return divide(u, add(u, TWO, work), bits);
}
