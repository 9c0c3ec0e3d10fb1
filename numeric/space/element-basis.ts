// The functions on one piece of a PDE's space axis, in its unit variable τ.
import { sinCosPi } from "../functions/trigonometric";
import { pi } from "../functions/elementary";
import { CosineTransform } from "../linear/cosine";
import { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { basisRows } from "../series/rows";
import { ruleNodes } from "./gauss";
import { interpolationMatrix } from "./lagrange";
import { alongFibres } from "./space";
import { shared, type UnitMatrix, unitMatrix } from "./unit-matrix";

export interface ElementBasis {
  readonly key: string;
  /** The number of nodes. */
  readonly count: number;
  /** The conditions or joins that an unknown of this order takes. It has that many coefficients more than nodes. */
  slots(order: number): number;
  nodes(bits: number): readonly Real[];
  /** A derivative of the first `size` functions at some points. */
  rows(size: number, derivative: number, taus: readonly Real[], bits: number): RealMatrix;
  /** From the values at the nodes to `count` coefficients. */
  readonly fit: UnitMatrix;
  /** From those to Chebyshev's, where they are not that already. */
  toChebyshev?(bits: number): RealMatrix;
}

/** Chebyshev's T_j(2τ − 1), collocated at the Gauss–Legendre points. */
export function polynomialBasis(count: number): ElementBasis {
  const key = `polynomial ${count}`;
  const nodes = shared(`${key} nodes`, (bits) => ruleNodes("Gauss", count, bits));
  return {
    key,
    count,
    slots: (order) => order,
    nodes,
    rows: (size, derivative, taus, bits) => basisRows({ size }, derivative, taus, bits),
    fit: unitMatrix(`${key} fit`, (bits) => interpolationMatrix(nodes(bits), bits)),
  };
}

/** 1, cos 2πτ, sin 2πτ, cos 4πτ, … on a periodic axis, at an odd count of equally spaced points. */
export function fourierBasis(count: number): ElementBasis {
  const key = `Fourier ${count}`;
  const midpoints = (n: number, bits: number): Real[] =>
    Array.from({ length: n }, (_, i) => R.divide(R.fromNumber(i + 0.5), R.fromNumber(n), bits));
  const nodes = shared(`${key} nodes`, (bits) => midpoints(count, bits));
  const fit = unitMatrix(`${key} fit`, (bits) => {
    const { entries } = waveRows(count, 0, nodes(bits), bits);
    const weight = R.divide(R.TWO, R.fromNumber(count), bits);
    const transposed = entries.map((_, k) => {
      const [j, i] = [Math.floor(k / count), k % count];
      return R.multiply(j === 0 ? R.HALF : entries[i * count + j]!, weight, bits);
    });
    return new RealMatrix(count, count, transposed);
  });
  // The Chebyshev coefficients of a wave are Bessel's J_j(z), which fall like exp(−0.94 d^1.5/√z) at j = z + d.
  const toChebyshev = (bits: number): RealMatrix => {
    const z = (Math.PI * count) / 2;
    const least = z + 0.9 * Math.cbrt(z * bits * bits);
    const step = 2 ** (Math.floor(Math.log2(least)) - 2);
    const size = step * Math.ceil(least / step);
    return shared(`${key} as ${size}`, (wide) => {
      const transform = new CosineTransform(size, wide + 32);
      const taus = Array.from({ length: size }, (_, i) =>
        R.timesPowerOfTwo(R.add(R.ONE, transform.cosine(2 * i + 1), wide), -1),
      );
      const toSeries = alongFibres((values) => transform.toCoefficients(values, wide));
      return new RealMatrix(size, count, toSeries(waveRows(count, 0, taus, wide).entries, 1, count, wide));
    })(bits);
  };
  return { key, count, slots: () => 0, nodes, rows: waveRows, fit, toChebyshev };
}

function waveRows(size: number, derivative: number, taus: readonly Real[], bits: number): RealMatrix {
  const wide = bits + 16;
  const times = (a: Real, b: Real): Real => R.multiply(a, b, wide);
  const factors = Array.from({ length: size >> 1 }, (_, k) =>
    R.integerPower(times(pi(wide), R.fromNumber(2 * k + 2)), derivative, wide),
  );
  const entries = taus.flatMap((tau) => {
    const [sine, cosine] = sinCosPi(R.timesPowerOfTwo(tau, 1), wide);
    // Each derivative turns the phase by a quarter.
    let [sin, cos] = sinCosPi(R.fromNumber(derivative / 2), wide);
    const row = [derivative === 0 ? R.ONE : R.ZERO];
    for (const factor of factors) {
      [sin, cos] = [
        R.add(times(sin, cosine), times(cos, sine), wide),
        R.subtract(times(cos, cosine), times(sin, sine), wide),
      ];
      row.push(times(cos, factor), times(sin, factor));
    }
    return row;
  });
  return new RealMatrix(taus.length, size, entries);
}
