// A Chebyshev series at any points, in fixed point.
import type { Checkpoint } from "../../symbolic/errors";
import { chebyshevDerivative } from "../../symbolic/operators/chebyshev";
import { fromBigInt, type Real, toFixed } from "../real/real";
import { spanOf, sumBits, toIntegers, wholeFibre } from "./block";

/**
 * d^order/dτ^order of Σ c_k T_k(2τ − 1) at each τ in [0, 1], by Clenshaw's recurrence. The error is at most 2^−bits
 * times the largest coefficient. The recurrence starts from the small coefficients, so its products are short at first.
 */
export function chebyshevValues(
  coefficients: readonly Real[],
  order: number,
  taus: readonly Real[],
  bits: number,
  checkpoint?: Checkpoint,
): Real[] {
  const fibre = wholeFibre(coefficients);
  // Each derivative magnifies rounding errors at most 2n² times, and so does the recurrence.
  const places = Math.ceil(bits) + (order + 1) * (2 * sumBits(fibre.count) + 1) + 2;
  const exponent = spanOf(fibre).top - places;
  let a = toIntegers(fibre, exponent);
  for (let d = 0; d < order; d++) a = chebyshevDerivative(a);
  let last = a.length - 1;
  while (last > 0 && a[last] === 0n) last--;
  const [one, point] = [1n << BigInt(places), BigInt(places - 1)];
  return taus.map((tau) => {
    checkpoint?.();
    const z = toFixed(tau, -places - 1) - one;
    let later = 0n;
    let sum = 0n;
    for (let k = last; k > 0; k--) {
      const next = a[k]! + ((z * sum) >> point) - later;
      later = sum;
      sum = next;
    }
    return fromBigInt((a[0] ?? 0n) + ((z * sum) >> (point + 1n)) - later, exponent);
  });
}
