// The Chebyshev matrices in closed form, a row at a time, for the solver's sizes of many thousands.
// Row i expands L T_i on [-1, 1]. The tests compare them with the matrices derived from the family's definition.
import { type Fraction, rational } from "../rational";

/**
 * The antiderivative of T_i that has no T_0 term:
 *
 *   ∫ T_0 = T_1,   ∫ T_1 = T_2 / 4,   ∫ T_i = T_{i+1} / (2(i+1)) − T_{i−1} / (2(i−1)).
 */
export function chebyshevIntegralRow(i: number): { column: number; value: Fraction }[] {
  const above = { column: i + 1, value: rational(1, i === 0 ? 1 : 2 * (i + 1)) };
  return i < 2 ? [above] : [{ column: i - 1, value: rational(-1, 2 * (i - 1)) }, above];
}

/** Twice the coefficients of d/dz Σ a_k T_k(z), which are integers: b_{k−1} = b_{k+1} + 4k·a_k, with b_0 halved. */
export function chebyshevDerivative(a: readonly bigint[]): bigint[] {
  const b = new Array<bigint>(Math.max(a.length - 1, 1)).fill(0n);
  for (let k = a.length - 1; k > 0; k--) b[k - 1] = (b[k + 1] ?? 0n) + BigInt(4 * k) * a[k]!;
  b[0]! /= 2n;
  return b;
}

/**
 * d^order/dτ^order T_j(2τ − 1) at one point, for j < size and in multiples of 1/one. `twiceZ` multiplies by 2z, and is
 * the only step that may round:
 *
 *   T_{j+1}^(d) = 2z T_j^(d) + 4d T_j^(d−1) − T_{j−1}^(d),   z = 2τ − 1.
 */
export function chebyshevValueRow(
  size: number,
  order: number,
  one: bigint,
  twiceZ: (value: bigint) => bigint,
): bigint[] {
  let lower: bigint[] = [];
  for (let d = 0; d <= order; d++) {
    const row = [d === 0 ? one : 0n, d === 0 ? twiceZ(one) / 2n : d === 1 ? 2n * one : 0n];
    const weight = BigInt(4 * d);
    for (let j = 1; j + 1 < size; j++) {
      const next = twiceZ(row[j]!) - row[j - 1]!;
      row.push(d === 0 ? next : next + weight * lower[j]!);
    }
    lower = row;
  }
  return lower.slice(0, size);
}

/**
 * Row j holds the j + 1 coefficients of T_j(2s − 1), from s^0 up:
 *
 *   c_0 = (−1)^j,   c_{k+1} = −2 (j + k)(j − k) c_k / ((2k + 1)(k + 1)).
 *
 * They reach about 5.83^j, so the table takes about size³/10 bytes.
 */
export function shiftedChebyshevPowers(size: number): bigint[][] {
  return Array.from({ length: size }, (_, j) => {
    let coefficient = j % 2 === 0 ? 1n : -1n;
    const row = [coefficient];
    for (let k = 0; k < j; k++) {
      coefficient = (coefficient * BigInt(-2 * (j + k) * (j - k))) / BigInt((2 * k + 1) * (k + 1));
      row.push(coefficient);
    }
    return row;
  });
}

/**
 * The coefficients in T_k(2τ − 1) of Σ a_k τ^k, each within a few units times the number of terms. Horner's rule with
 *
 *   τ T_0 = (T_0 + T_1)/2,   τ T_k = (T_(k−1) + 2 T_k + T_(k+1))/4.
 */
export function chebyshevOfPowers(a: readonly bigint[]): bigint[] {
  const c = a.map(() => 0n);
  for (let k = a.length - 1, size = 0; k >= 0; k--) {
    // While the sum is built, c_0 is doubled, so that c_(−1) = c_1 serves for both rules.
    let before = c[0]! + (c[1] ?? 0n);
    for (let j = 0; j <= size; j++) {
      const next = c[j]! + (c[j + 1] ?? 0n);
      c[j] = (before + next + 2n) >> 2n;
      before = next;
    }
    c[0]! += 2n * a[k]!;
    if (c[size] !== 0n) size++;
  }
  c[0]! >>= 1n;
  return c;
}
