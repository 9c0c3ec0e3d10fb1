import { type Checkpoint, DomainError } from "../../symbolic/errors";
import {
  add,
  divide,
  fromBigInt,
  fromNumber,
  isZero,
  magnitude,
  multiply,
  negate,
  ONE,
  type Real,
  sign,
  subtract,
  TWO,
  ZERO,
} from "../real/real";
import { power } from "./exponential";
import { GUARD_BITS } from "./precision";

/**
 * Riemann's ζ(s) for real s > 0 other than 1, from the alternating series with Chebyshev weights (P. Borwein, 2000,
 * "An efficient algorithm for the Riemann zeta function"). Each term gains log₂(3 + √8) bits.
 */
export function zeta(s: Real, bits: number, checkpoint?: Checkpoint): Real {
  const distance = subtract(ONE, s, bits + GUARD_BITS);
  if (sign(s) <= 0 || isZero(distance))
    throw new DomainError("zeta is computed only for positive arguments other than 1.");
  const work = bits + 2 * GUARD_BITS + Math.max(0, -magnitude(distance));
  const n = Math.ceil(work / Math.log2(3 + Math.sqrt(8))) + 1;
  // d[k] = n Σ (n + i − 1)! 4^i/((n − i)! (2i)!) over i ≤ k.
  const d = [1n];
  for (let i = 1, term = 1n; i <= n; i++) {
    term = (term * 4n * BigInt(n + i - 1) * BigInt(n - i + 1)) / BigInt(2 * i * (2 * i - 1));
    d.push(d[i - 1]! + term);
  }
  let total = ZERO;
  for (let k = 0; k < n; k++) {
    checkpoint?.();
    const weight = fromBigInt((d[n]! - d[k]!) * (k % 2 === 0 ? 1n : -1n));
    total = add(total, multiply(weight, power(fromNumber(k + 1), negate(s), work), work), work);
  }
  return divide(
    total,
    multiply(fromBigInt(d[n]!), subtract(ONE, power(TWO, subtract(ONE, s, work), work), work), work),
    bits,
  );
}
