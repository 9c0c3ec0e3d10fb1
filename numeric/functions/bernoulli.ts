import type { Checkpoint } from "../../symbolic/errors";
import { divide, fromBigInt, type Real } from "../real/real";
import { memoised } from "./precision";

/** The tangent numbers 1, 2, 16, 272, … so far, and the last column of their triangle (Knuth and Buckholtz, 1967). */
const tangentNumbers: bigint[] = [1n];
const column: bigint[] = [1n];

function tangentNumber(n: number, checkpoint?: Checkpoint): bigint {
  for (let j = tangentNumbers.length; j < n; j++) {
    checkpoint?.();
    column[0]! *= BigInt(j);
    for (let k = 1; k < j; k++) column[k] = BigInt(j - k) * column[k]! + BigInt(j - k + 2) * column[k - 1]!;
    column.push(2n * column[j - 1]!);
    tangentNumbers.push(column[j]!);
  }
  return tangentNumbers[n - 1]!;
}

const storedCoefficients = memoised((): Real[] => []);

/**
 * The function n ↦ B_2n / (2n(2n − 1)) for n ≥ 1: the coefficients of Stirling's series.
 * B_2n = (−1)^(n−1) 2n T_n / (4ⁿ(4ⁿ − 1)).
 */
export function stirlingCoefficients(bits: number, checkpoint?: Checkpoint): (n: number) => Real {
  const known = storedCoefficients(bits);
  return (n) => {
    if (known[n]) return known[n];
    const below = BigInt(n % 2 === 1 ? 2 * n - 1 : 1 - 2 * n) * ((1n << BigInt(2 * n)) - 1n);
    return (known[n] = divide(fromBigInt(tangentNumber(n, checkpoint)), fromBigInt(below, 2 * n), bits));
  };
}

/**
 * From this argument on, Stirling's series reaches `bits` bits (it would from 0.11·bits). A larger one needs fewer
 * Bernoulli numbers, whose cost is cubic; the factor is measured.
 */
export function stirlingThreshold(bits: number): number {
  return Math.ceil(bits * Math.min(Math.max(bits / 10000, 0.3), 2)) + 4;
}
