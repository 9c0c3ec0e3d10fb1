import { type Checkpoint, DomainError } from "../../symbolic/errors";
import {
  add,
  compare,
  divide,
  fromBigInt,
  fromNumber,
  HALF,
  isInteger,
  log2Abs,
  magnitude,
  multiply,
  ONE,
  type Real,
  round,
  sign,
  sqrt,
  subtract,
  timesPowerOfTwo,
  toFixed,
  toNumber,
  ZERO,
} from "../real/real";
import { stirlingCoefficients, stirlingThreshold } from "./bernoulli";
import { exp, log, pi, sinCosPi } from "./elementary";
import { coarsePrecision, GUARD_BITS, memoised } from "./precision";

/** Γ(x) can be held for |x| < 2^this. */
const GAMMA_ARGUMENT_BITS = 44;

const rootOfTwoPi = memoised((bits) => sqrt(timesPowerOfTwo(pi(bits + 4), 1), bits));

export function isPoleOfGamma(x: Real): boolean {
  return sign(x) <= 0 && isInteger(x);
}

/**
 * x(x + 1)…(x + n − 1). For x ≥ 1 it takes one long product to four factors: with u = x(x + n − 1), the factors k and
 * n − 1 − k give u + k(n − 1 − k), and two such pairs give u² + (a + b)u + ab.
 */
export function risingFactorial(x: Real, n: number, bits: number, checkpoint?: Checkpoint): Real {
  const work = bits + 36 - Math.clz32(n);
  const fours = n >= 8 && x.length > 64 && sign(x) > 0 && magnitude(x) > 0 && magnitude(x) < 64 ? n >> 2 : 0;
  let product = ONE;
  if (fours > 0) {
    const point = BigInt(work);
    const u = toFixed(multiply(x, add(x, fromNumber(n - 1), work), work), -work);
    const square = (u * u) >> point;
    for (let k = 0; k < 2 * fours; k += 2) {
      if (k % 128 === 126) checkpoint?.();
      const a = BigInt(k * (n - 1 - k));
      const b = BigInt((k + 1) * (n - 2 - k));
      product = multiply(product, fromBigInt(square + (a + b) * u + ((a * b) << point), -work, work + 260), work);
    }
  }
  for (let k = 2 * fours; k < n - 2 * fours; k++) product = multiply(product, add(x, fromNumber(k), work), work);
  return round(product, bits);
}

/** Γ(x) = √(2π)·exp((x − ½) log x − x + Σ B_2n / (2n(2n − 1) x^(2n−1))), for a large x. */
function stirling(x: Real, bits: number, checkpoint?: Checkpoint): Real {
  const coefficient = stirlingCoefficients(coarsePrecision(bits), checkpoint);
  const log2x = log2Abs(x);
  const termSize = (n: number): number => magnitude(coefficient(n)) - Math.floor((2 * n - 1) * log2x);
  let count = 1;
  while (termSize(count) > -bits) count++;
  const inverse = divide(ONE, x, bits);
  const inverseSquare = multiply(inverse, inverse, bits);
  let sum = ZERO;
  for (let n = count; n >= 1; n--) {
    if (n % 64 === 0) checkpoint?.();
    const needed = Math.max(bits + termSize(n), 0) + GUARD_BITS;
    sum = add(coefficient(n), multiply(sum, inverseSquare, needed), needed);
  }
  const wide = bits + magnitude(x) + 8;
  const leading = subtract(multiply(subtract(x, HALF, wide), log(x, wide), wide), x, wide);
  const exponent = add(leading, multiply(sum, inverse, bits), wide);
  return multiply(rootOfTwoPi(coarsePrecision(bits)), exp(exponent, bits), bits);
}

export function gamma(x: Real, bits: number, checkpoint?: Checkpoint): Real {
  if (isPoleOfGamma(x)) throw new DomainError("gamma has a pole at 0 and at each negative integer.");
  if (magnitude(x) > GAMMA_ARGUMENT_BITS) {
    throw new DomainError(`The value of gamma is too ${sign(x) > 0 ? "large" : "small"} to hold.`);
  }
  const work = bits + GUARD_BITS;
  const wide = work + Math.max(magnitude(x), 32 - Math.clz32(work)) + 8;
  if (sign(x) < 0) {
    return divide(
      pi(work),
      multiply(sinCosPi(x, work)[0], gamma(subtract(ONE, x, wide), work, checkpoint), work),
      bits,
    );
  }
  if (magnitude(x) <= 0 && compare(x, HALF) !== 0) return divide(gamma(add(x, ONE, wide), work, checkpoint), x, bits);
  const steps = stirlingThreshold(work) - Math.floor(toNumber(x));
  if (steps <= 0) return round(stirling(x, work, checkpoint), bits);
  if (isInteger(x)) return risingFactorial(ONE, toNumber(x) - 1, bits);
  if (isInteger(timesPowerOfTwo(x, 1))) {
    return multiply(sqrt(pi(work), work), risingFactorial(HALF, toNumber(x) - 0.5, work), bits);
  }
  return divide(
    stirling(add(x, fromNumber(steps), wide), work, checkpoint),
    risingFactorial(x, steps, work, checkpoint),
    bits,
  );
}

/** 1/Γ(x), which is 0 at the poles of Γ. */
export function reciprocalGamma(x: Real, bits: number, checkpoint?: Checkpoint): Real {
  return isPoleOfGamma(x) ? ZERO : divide(ONE, gamma(x, bits + 4, checkpoint), bits);
}

/** log₂ Γ(x) for x > 0, to about six decimals: for planning how many terms a series needs. */
export function roughLog2Gamma(x: number): number {
  if (x < 4) return roughLog2Gamma(x + 4) - Math.log2(x * (x + 1) * (x + 2) * (x + 3));
  const correction = (1 - 1 / (30 * x * x)) / (12 * x);
  return ((x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + correction) * Math.LOG2E;
}
