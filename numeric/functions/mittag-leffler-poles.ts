import { DomainError } from "../../symbolic/errors";
import {
  abs,
  add,
  compare,
  divide,
  fromNumber,
  log2Abs,
  magnitude,
  multiply,
  ONE,
  type Real,
  sign,
  subtract,
  timesPowerOfTwo,
  toNumber,
  ZERO,
} from "../real/real";
import { cos, exp, log, pi, sinCosPi } from "./elementary";
import { EXP_ARGUMENT_BITS } from "./exponential";
import { valueOf } from "./gamma-sequence";
import type { MittagLefflerCall } from "./mittag-leffler-terms";
import { type Estimate, GUARD_BITS } from "./precision";

/** The phase R·sin θ is computed for R < 2^this. */
const PHASE_BITS = 20000;

/**
 * The d_m in zᵏ (d/dz)ᵏ s^(1−β) eˢ = Σ d_m s^(1−β+m) eˢ, where s^α = z. They follow from
 * zᵏ (d/dz)ᵏ = Π_{i<k} (z d/dz − i) and z d/dz = (s d/ds)/α.
 */
function derivativeWeights(k: number, alpha: Real, lowest: Real, bits: number): Real[] {
  let weights = [ONE];
  for (let i = 0; i < k; i++) {
    const last = weights;
    const offset = subtract(lowest, multiply(alpha, fromNumber(i), bits), bits);
    weights = [...last, ZERO].map((weight, m) => {
      const kept = multiply(weight, add(offset, fromNumber(m), bits), bits);
      return divide(add(kept, last[m - 1] ?? ZERO, bits), alpha, bits);
    });
  }
  return weights;
}

/**
 * The exponential part of zᵏ E^(k)_{α,β}(z) for large |z|: the residues s^(1−β) eˢ/α of the Hankel integral at the
 * roots s = R·e^(iθ) of s^α = z. There θ = nπ/α with |θ| ≤ π, and n is odd for z < 0 and even for z > 0.
 * A root on the cut |θ| = π counts half.
 */
export function exponentialPart(call: MittagLefflerCall, bits: number): Estimate {
  const { k, z } = call;
  const first = sign(z) < 0 ? 1 : 0;
  const a = toNumber(valueOf(call.alpha, 60));
  const log2Radius = log2Abs(z) / a;
  const decays = (n: number): boolean => log2Radius > EXP_ARGUMENT_BITS - 8 && Math.cos((n * Math.PI) / a) < -0.01;
  const beyondCut = (n: number): number => compare(fromNumber(n * call.alpha.bottom), call.alpha.top);
  const nothing = { value: ZERO, error: -Infinity };
  if (beyondCut(first) > 0 || decays(first)) return nothing;
  if (log2Radius > PHASE_BITS) throw new DomainError("The argument of mittagleffler is too large.");

  const betaBits = Math.max(magnitude(call.beta.top), 0);
  const work = bits + 2 * GUARD_BITS + Math.ceil(log2Radius) + betaBits;
  const alpha = valueOf(call.alpha, work);
  const lowest = subtract(ONE, valueOf(call.beta, work), work);
  const logRadius = divide(log(abs(z), work), alpha, work);
  const radius = exp(logRadius, work);
  const weights = derivativeWeights(k, alpha, lowest, work);
  let value = ZERO;
  let largest = -Infinity;
  for (let n = first; beyondCut(n) <= 0; n += 2) {
    call.checkpoint?.();
    const turns = divide(fromNumber(n), alpha, work);
    const theta = multiply(turns, pi(work), work);
    const [sine, cosine] = sinCosPi(turns, work);
    const real = multiply(radius, cosine, work);
    if (toNumber(real) < -(2 ** (EXP_ARGUMENT_BITS - 1))) break;
    const imaginary = multiply(radius, sine, work);
    const pairs = n === 0 || beyondCut(n) === 0 ? 0 : 1;
    for (const [m, weight] of weights.entries()) {
      const order = add(lowest, fromNumber(m), work);
      const size = exp(add(real, multiply(order, logRadius, work), work), bits + GUARD_BITS);
      const amplitude = timesPowerOfTwo(divide(multiply(size, weight, work), alpha, work), pairs);
      const phase = add(imaginary, multiply(order, theta, work), work);
      value = add(value, multiply(amplitude, cos(phase, bits + GUARD_BITS), work), work);
      largest = Math.max(largest, magnitude(amplitude));
    }
  }
  return { value, error: largest - bits };
}
