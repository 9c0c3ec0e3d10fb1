// Sums that solve the heat and Poisson equations, in decimal.js.
import Decimal from "decimal.js";

export const D = Decimal.clone({ precision: 50 });
export const PI = D.acos(-1);

/** Σ term(kπ, k) over k = 1, 1 + step, … up to `last`. */
export function modes(term: (wave: Decimal, k: number) => Decimal, step: number, last: number): Decimal {
  let sum = new D(0);
  for (let k = 1; k <= last; k += step) sum = sum.plus(term(PI.times(k), k));
  return sum;
}

/** sin(wx) exp(−w²t) */
export const heatMode = (wave: Decimal, x: Decimal.Value, t: Decimal.Value): Decimal =>
  wave.times(x).sin().times(wave.pow(2).times(t).neg().exp());

/** At the centre of the unit square, for Δu = −2. */
export const torsion = (): Decimal =>
  new D(0.25).minus(modes((wave, k) => new D(k % 4 === 1 ? 8 : -8).div(wave.pow(3).times(wave.div(2).cosh())), 2, 61));
