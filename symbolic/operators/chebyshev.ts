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
