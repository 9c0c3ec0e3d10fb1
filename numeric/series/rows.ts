// The basis functions of an axis and their derivatives at given points, in the unit variable τ.
import { chebyshevValueRow } from "../../symbolic/operators/chebyshev";
import { type Checkpoint, DomainError } from "../../symbolic/errors";
import { power } from "../functions/elementary";
import { gamma, reciprocalGamma } from "../functions/gamma";
import { gammaSequence, recognise } from "../functions/gamma-sequence";
import { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { factorBits, imageCoefficients, imagesByPowers } from "./diagonal";
import type { FractionalPowers } from "./series";

/** A whole number for an ordinary derivative, a Real for Caputo's. */
export type Order = number | Real;

/** A derivative on a fractional axis is summed in powers of s at fewer points, or where its factors spread further. */
const FEWEST_CHEBYSHEV_POINTS = 3;
const MOST_SPREAD_BITS = 40;

/** d^order/dτ^order T_j(2τ − 1) for j < size, in fixed point. */
export function chebyshevRow(size: number, order: number, tau: Real, bits: number): Real[] {
  const places = bits + 2 * Math.ceil(Math.log2(size + 1));
  const [one, shift] = [1n << BigInt(places), BigInt(places - 1)];
  const z = R.toFixed(tau, -places - 1) - one;
  return chebyshevValueRow(size, order, one, (value) => (z * value) >> shift).map((value) =>
    R.fromBigInt(value, -places),
  );
}

function chebyshevRows(
  size: number,
  order: number,
  taus: readonly Real[],
  bits: number,
  checkpoint?: Checkpoint,
): Real[] {
  const entries: Real[] = [];
  for (const tau of taus) {
    checkpoint?.();
    for (const entry of chebyshevRow(size, order, tau, bits)) entries.push(entry);
  }
  return entries;
}

/** Row i holds the derivative of each basis function at taus[i]. */
export function basisRows(
  axis: { readonly size: number; readonly powers?: FractionalPowers | undefined },
  order: Order,
  taus: readonly Real[],
  bits: number,
  checkpoint?: Checkpoint,
): RealMatrix {
  const { size, powers } = axis;
  if (!powers) {
    if (typeof order !== "number") throw new RangeError("Caputo's derivative needs an axis with fractional powers.");
    const entries = chebyshevRows(size, order, taus, bits, checkpoint);
    return new RealMatrix(taus.length, size, entries);
  }
  const terms = size - powers.taylorTerms;
  const alpha = typeof order === "number" ? R.fromNumber(order) : order;
  const roots = taus.map((tau) => {
    checkpoint?.();
    return power(tau, powers.beta, bits + 16);
  });
  const series =
    order === 0
      ? chebyshevRows(terms, 0, roots, bits, checkpoint)
      : differentiatedSeries(powers, terms, order, roots, bits, checkpoint);
  const taylor = Array.from({ length: powers.taylorTerms }, (_, k) =>
    R.compare(R.fromNumber(k), alpha) < 0 ? undefined : powerRule(R.fromNumber(k), order, bits, checkpoint),
  );
  const entries: Real[] = [];
  taus.forEach((tau, i) => {
    checkpoint?.();
    taylor.forEach((rule, k) => {
      entries.push(rule ? R.multiply(rule, lowered(tau, R.fromNumber(k), alpha, bits), bits) : R.ZERO);
    });
    const factor = lowered(tau, powers.rho, alpha, bits);
    for (let j = 0; j < terms; j++) entries.push(R.multiply(series[i * terms + j]!, factor, bits));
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
function powerRule(p: Real, order: Order, bits: number, checkpoint?: Checkpoint): Real {
  if (typeof order === "number") {
    let falling = R.ONE;
    for (let k = 0; k < order; k++) falling = R.multiply(falling, R.subtract(p, R.fromNumber(k), bits), bits);
    return falling;
  }
  const above = R.add(p, R.ONE, bits + 16);
  return R.multiply(
    gamma(above, bits, checkpoint),
    reciprocalGamma(R.subtract(above, order, bits + 16), bits, checkpoint),
    bits,
  );
}

/** `powerRule` for p = ρ + kβ and k < terms. Short fractions leave few values of Γ to compute, which calls then share. */
function powerRules(
  { rho, beta }: FractionalPowers,
  terms: number,
  order: Order,
  bits: number,
  work: number,
  checkpoint?: Checkpoint,
): Real[] {
  const wide = factorBits(terms, work);
  if (typeof order !== "number") {
    const above = R.add(rho, R.ONE, wide);
    const [first, second, step] = [above, R.subtract(above, order, wide), beta].map((x) => recognise(x, bits));
    if ([first!, second!, step!].every(({ top }) => R.isInteger(top))) {
      const [upper, lower] = [gammaSequence(first!, step!, wide), gammaSequence(second!, step!, wide)];
      return Array.from({ length: terms }, (_, k) => R.divide(lower.at(k, checkpoint), upper.at(k, checkpoint), wide));
    }
  }
  return Array.from({ length: terms }, (_, k) => {
    checkpoint?.();
    return powerRule(R.add(rho, R.multiply(R.fromNumber(k), beta, wide), wide), order, wide, checkpoint);
  });
}

/** τ^(α − ρ) D^α [τ^ρ T_j(2s − 1)] at each s = τ^β. The derivative is diagonal on powers of s. */
function differentiatedSeries(
  powers: FractionalPowers,
  terms: number,
  order: Order,
  roots: readonly Real[],
  bits: number,
  checkpoint?: Checkpoint,
): readonly Real[] {
  // Near s = 0 the images are as small as the first factor; Chebyshev sums must reach down to it.
  const first = powerRule(powers.rho, order, 32);
  const last = powerRule(R.add(powers.rho, R.multiply(R.fromNumber(terms), powers.beta, 64), 64), order, 32);
  const spreadBits = Math.max(0, R.magnitude(last) - R.magnitude(first));
  if (roots.length < FEWEST_CHEBYSHEV_POINTS || !(spreadBits <= MOST_SPREAD_BITS)) {
    return imagesByPowers(powerRules(powers, terms, order, bits, bits, checkpoint), roots, bits, checkpoint);
  }
  const work = bits + spreadBits + 2 * Math.ceil(Math.log2(terms));
  const factors = powerRules(powers, terms, order, bits, work, checkpoint);
  const values = chebyshevRows(terms, 0, roots, work, checkpoint);
  return imageCoefficients(factors, work, checkpoint).applyAlong(values, roots.length, 1, work, checkpoint);
}
