import { type Checkpoint, DomainError } from "../../symbolic/errors";
import {
  add,
  divide,
  fromBigInt,
  fromNumber,
  integerPower,
  magnitude,
  multiply,
  negate,
  ONE,
  type Real,
  sign,
  subtract,
  timesPowerOfTwo,
  ZERO,
  toNumber,
} from "../real/real";
import { stirlingCoefficients, stirlingThreshold } from "./bernoulli";
import { log, pi, sinCosPi } from "./elementary";
import { isPoleOfGamma, risingFactorial } from "./gamma";
import { coarsePrecision, despiteCancellation, type Estimate, GUARD_BITS } from "./precision";

/**
 * (−1)^(k+1) ψ^(k)(x) for x > 0: the terms k!/(x + j)^(k+1) up to a large y = x + j, and there the derivative of
 * Stirling's series, (k − 1)!/y^k + k!/(2y^(k+1)) + Σ c_n (2n − 1)_(k+1) / y^(2n+k). For k = 0 it starts with −log y.
 */
function unsignedPolygamma(k: number, x: Real, bits: number, checkpoint?: Checkpoint): Estimate {
  const work = bits + 2 * GUARD_BITS;
  const steps = Math.max(stirlingThreshold(work) + k - Math.floor(toNumber(x)), 0);
  const y = add(x, fromNumber(steps), work);
  let near = timesPowerOfTwo(integerPower(y, -k - 1, work), -1);
  for (let j = 0; j < steps; j++) {
    checkpoint?.();
    near = add(near, integerPower(add(x, fromNumber(j), work), -k - 1, work), work);
  }
  near = multiply(near, risingFactorial(ONE, k, work), work);
  let power = integerPower(y, -k, work);
  let far = k === 0 ? negate(log(y, work)) : multiply(risingFactorial(ONE, k - 1, work), power, work);
  const error = Math.max(magnitude(near), magnitude(far)) - bits;
  const coefficient = stirlingCoefficients(coarsePrecision(work), checkpoint);
  const inverseSquare = integerPower(y, -2, work);
  for (let n = 1; ; n++) {
    checkpoint?.();
    power = multiply(power, inverseSquare, work);
    const term = multiply(
      multiply(coefficient(n), power, work),
      risingFactorial(fromNumber(2 * n - 1), k + 1, work),
      work,
    );
    if (magnitude(term) < error - 4) return { value: add(near, far, work), error };
    far = add(far, term, work);
  }
}

/** (−1)^k dᵏ/dxᵏ π·cot πx = π^(k+1) P_k(cot πx), where P_0 = c and P_(k+1) = (1 + c²) P_k′. */
function cotangentDerivative(k: number, x: Real, bits: number): Real {
  const work = bits + 2 * GUARD_BITS;
  let polynomial = [0n, 1n];
  for (let i = 0; i < k; i++) {
    const last = polynomial;
    const slope = (j: number): bigint => BigInt(j) * (last[j] ?? 0n);
    polynomial = Array.from({ length: last.length + 1 }, (_, j) => slope(j + 1) + slope(j - 1));
  }
  const [sine, cosine] = sinCosPi(x, work);
  const cotangent = divide(cosine, sine, work);
  const value = polynomial.reduceRight((sum, c) => add(multiply(sum, cotangent, work), fromBigInt(c), work), ZERO);
  return multiply(value, integerPower(pi(work), k + 1, work), work);
}

/** ψ^(k)(x), the derivative of order k + 1 of log Γ. For x < 0 it differentiates ψ(x) = ψ(1 − x) − π·cot πx. */
export function polygamma(k: number, x: Real, bits: number, checkpoint?: Checkpoint): Real {
  if (isPoleOfGamma(x)) throw new DomainError("gamma has a pole at 0 and at each negative integer.");
  const estimate = (work: number): Estimate => {
    if (sign(x) > 0) return unsignedPolygamma(k, x, work, checkpoint);
    const mirror = unsignedPolygamma(k, subtract(ONE, x, work + 2 * GUARD_BITS), work, checkpoint);
    const poles = cotangentDerivative(k, x, work);
    const value = (k % 2 === 0 ? add : subtract)(poles, mirror.value, work + 4);
    return { value, error: Math.max(mirror.error, magnitude(poles) - work) + 1 };
  };
  const unsigned = despiteCancellation(estimate, 2 * x.length + bits, bits);
  return k % 2 === 0 ? negate(unsigned) : unsigned;
}
