// An operator G with G s^k = f_k s^k, as a derivative is on a fractional axis, applied to the T_j(2s − 1).
import type { Checkpoint } from "../../symbolic/errors";
import { shiftedChebyshevPowers } from "../../symbolic/operators/chebyshev";
import { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { largestMagnitude } from "./tensor";

/**
 * The precision that the f_k need for images right to `bits`: the coefficients of T_j(2s − 1) in powers of s sum to
 * (3 + √8)^j in absolute value.
 */
export function factorBits(terms: number, bits: number): number {
  return bits + Math.ceil(2.55 * terms) + 16;
}

/** G T_j at each s, with j fastest, summed in powers of s. Cost: terms² long products for each s. */
export function imagesByPowers(
  factors: readonly Real[],
  roots: readonly Real[],
  bits: number,
  checkpoint?: Checkpoint,
): Real[] {
  const terms = factors.length;
  const wide = factorBits(terms, bits);
  const table = shiftedChebyshevPowers(terms).flatMap((row) =>
    Array.from({ length: terms }, (_, k) => R.fromBigInt(row[k] ?? 0n)),
  );
  const monomials = roots.flatMap((root) => {
    checkpoint?.();
    let monomial = R.ONE;
    return factors.map((factor) => {
      const term = R.multiply(monomial, factor, wide);
      monomial = R.multiply(monomial, root, wide);
      return term;
    });
  });
  return new RealMatrix(terms, terms, table).applyAlong(monomials, roots.length, 1, wide, checkpoint);
}

/**
 * Row j holds the Chebyshev coefficients of G T_j. G commutes with θ = s d/ds, and θ T_j = j T_j + 2j Σ′_{i<j} T_i,
 * where the prime halves T_0. So, as in Parlett's recurrence (1976), G T_j = Σ′ m_ij T_i has m_jj = f_j and
 *
 *   (j − i) m_ij = 2 Σ_{i<k≤j} k m_kj − 2j Σ_{i≤k<j} m_ik.
 *
 * Cost: terms² sums of long numbers, and no long product.
 */
export function imageCoefficients(factors: readonly Real[], bits: number, checkpoint?: Checkpoint): RealMatrix {
  const terms = factors.length;
  const top = Math.max(largestMagnitude(factors), -R.MAX_EXPONENT);
  const exponent = top - factorBits(terms, bits) - 2 * Math.ceil(Math.log2(terms));
  const dropped = top - bits - 16 - exponent;
  const shift = BigInt(dropped);
  const small = Array.from({ length: 2 * terms }, (_, k) => BigInt(k));
  const entries = new Array<Real>(terms * terms).fill(R.ZERO);
  const rowSums = factors.map((factor) => R.toFixed(factor, exponent));
  for (let j = 0; j < terms; j++) {
    checkpoint?.();
    entries[j * terms + j] = R.round(factors[j]!, bits + 16);
    let columnSum = small[2 * j]! * rowSums[j]!;
    for (let i = j - 1; i >= 0; i--) {
      const entry = (columnSum - small[2 * j]! * rowSums[i]!) / small[j - i]!;
      rowSums[i]! += entry;
      columnSum += small[2 * i]! * entry;
      entries[j * terms + i] = R.fromBigInt(entry >> shift, exponent + dropped - (i === 0 ? 1 : 0), bits + 48);
    }
  }
  return new RealMatrix(terms, terms, entries);
}
