// The basis functions of an axis and their derivatives at given points, in the unit variable τ.
import { DomainError } from "../../symbolic/errors";
import { shiftedChebyshevPowers } from "../../symbolic/operators/chebyshev";
import { power } from "../functions/elementary";
import { gamma, reciprocalGamma } from "../functions/gamma";
import { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { FractionalPowers } from "./series";

/** A whole number for an ordinary derivative, a Real for Caputo's. */
export type Order = number | Real;

/** The coefficients of T_j(2s − 1) in powers of s sum to (3 + √8)^j in absolute value. */
const POWER_BASIS_BITS_PER_DEGREE = 2.55;

/**
 * d^order/dτ^order of T_j(2τ − 1) for j < size, from the recurrence differentiated d times:
 *
 *   T_{j+1}^(d) = 2z T_j^(d) + 4d T_j^(d−1) − T_{j−1}^(d),   z = 2τ − 1.
 */
export function chebyshevRow(size: number, order: number, tau: Real, bits: number): Real[] {
  const places = bits + 2 * Math.ceil(Math.log2(size + 1));
  const shift = BigInt(places);
  const one = 1n << shift;
  const z = R.toFixed(tau, -places - 1) - one;
  let lower: bigint[] = [];
  for (let d = 0; d <= order; d++) {
    const row = [d === 0 ? one : 0n, d === 0 ? z : d === 1 ? 2n * one : 0n];
    const weight = BigInt(4 * d);
    for (let j = 1; j + 1 < size; j++) {
      const next = ((z * row[j]!) >> (shift - 1n)) - row[j - 1]!;
      row.push(d === 0 ? next : next + weight * lower[j]!);
    }
    lower = row;
  }
  return lower.slice(0, size).map((value) => R.fromBigInt(value, -places));
}

/** Row i holds the derivative of each basis function at taus[i]. */
export function basisRows(
  axis: { readonly size: number; readonly powers?: FractionalPowers | undefined },
  order: Order,
  taus: readonly Real[],
  bits: number,
): RealMatrix {
  const { size, powers } = axis;
  if (!powers) {
    if (typeof order !== "number") throw new RangeError("Caputo's derivative needs an axis with fractional powers.");
    const entries = taus.flatMap((tau) => chebyshevRow(size, order, tau, bits));
    return new RealMatrix(taus.length, size, entries);
  }
  const terms = size - powers.taylorTerms;
  const alpha = typeof order === "number" ? R.fromNumber(order) : order;
  const roots = taus.map((tau) => power(tau, powers.beta, bits + 16));
  const series =
    order === 0
      ? roots.flatMap((root) => chebyshevRow(terms, 0, root, bits))
      : differentiatedSeries(powers, terms, order, roots, bits);
  const entries = taus.flatMap((tau, i) => {
    const taylor = Array.from({ length: powers.taylorTerms }, (_, k) => {
      const exponent = R.fromNumber(k);
      if (R.compare(exponent, alpha) < 0) return R.ZERO;
      return R.multiply(powerRule(exponent, order, bits), lowered(tau, exponent, alpha, bits), bits);
    });
    const factor = lowered(tau, powers.rho, alpha, bits);
    return [...taylor, ...series.slice(i * terms, (i + 1) * terms).map((value) => R.multiply(value, factor, bits))];
  });
  return new RealMatrix(taus.length, size, entries);
}

/** τ^(exponent − α), where exponents that agree to half the precision count as equal. */
function lowered(tau: Real, exponent: Real, alpha: Real, bits: number): Real {
  const difference = R.subtract(exponent, alpha, bits + 16);
  if (!R.isZero(tau)) return power(tau, difference, bits);
  if (R.magnitude(difference) < -bits / 2) return R.ONE;
  if (R.sign(difference) < 0) throw new DomainError("This derivative is unbounded at the start of the interval.");
  return R.ZERO;
}

/** D^α τ^p = Γ(p + 1)/Γ(p + 1 − α) · τ^(p − α): this is the factor. */
function powerRule(p: Real, order: Order, bits: number): Real {
  if (typeof order === "number") {
    let falling = R.ONE;
    for (let k = 0; k < order; k++) falling = R.multiply(falling, R.subtract(p, R.fromNumber(k), bits), bits);
    return falling;
  }
  const above = R.add(p, R.ONE, bits + 16);
  return R.multiply(gamma(above, bits), reciprocalGamma(R.subtract(above, order, bits + 16), bits), bits);
}

/** τ^(α − ρ) D^α [τ^ρ T_j(2s − 1)] at each s = τ^β. The derivative is diagonal on powers of s. */
function differentiatedSeries(
  powers: FractionalPowers,
  terms: number,
  order: Order,
  roots: readonly Real[],
  bits: number,
): readonly Real[] {
  const wide = bits + Math.ceil(POWER_BASIS_BITS_PER_DEGREE * terms) + 16;
  const factors = Array.from({ length: terms }, (_, k) =>
    powerRule(R.add(powers.rho, R.multiply(R.fromNumber(k), powers.beta, wide), wide), order, wide),
  );
  const monomials = roots.flatMap((root) => {
    let monomial = R.ONE;
    return factors.map((factor) => {
      const term = R.multiply(monomial, factor, wide);
      monomial = R.multiply(monomial, root, wide);
      return term;
    });
  });
  const table = shiftedChebyshevPowers(terms).flatMap((row) =>
    Array.from({ length: terms }, (_, k) => R.fromBigInt(row[k] ?? 0n)),
  );
  return new RealMatrix(terms, terms, table).applyAlong(monomials, roots.length, 1, wide);
}
