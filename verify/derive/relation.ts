// Finds polynomials p_i with Σ p_i(n, k) · values[i] = 0 at every sample: modulo primes, then over the rationals.
import type { Checkpoint } from "../../symbolic/errors";
import { absolute } from "../../symbolic/polynomial/integers";
import { FIRST_PRIME, previousPrime, PrimeField } from "../../symbolic/polynomial/prime-field";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";

/** The values are rationals, equally many in each sample. */
export interface Sample {
  readonly n: number;
  readonly k: number;
  readonly values: readonly RationalFunction[];
}

/** By ascending n. They are read only as far as the fit needs them. */
export type Samples = () => Iterable<Sample>;

/** The exponents of n and k. */
export type Monomial = readonly [number, number];

/** A relation counts once it has predicted this many samples, in this many rows. */
const SURPLUS = { samples: 6, rows: 3 } as const;
const MOST_PRIMES = 120;

/** Those up to a total degree, in n alone or in both indices. */
export function monomialsUpTo(degree: number, hasK: boolean): Monomial[] {
  return Array.from({ length: degree + 1 }, (_, total) =>
    Array.from({ length: hasK ? total + 1 : 1 }, (_, b): Monomial => [total - b, b]),
  ).flat();
}

/** The coefficients of p_0, then of p_1, …, the last non-zero one being 1. Undefined unless there is just one relation. */
export function findRelation(
  samples: Samples,
  monomials: readonly Monomial[],
  checkpoint: Checkpoint,
): RationalFunction[] | undefined {
  let residues: bigint[] = [];
  let modulus = 1n;
  for (let prime = FIRST_PRIME, count = 0; count < MOST_PRIMES; prime = previousPrime(prime), count++) {
    const field = new PrimeField(prime);
    const image = nullVector(field, samples, monomials, checkpoint);
    if (image === undefined) return undefined;
    const candidate = reconstruct(residues, modulus);
    if (count > 0 && candidate?.every((value, i) => residueOf(field, value) === image[i])) return candidate;
    const inverse = field.inverse(field.of(modulus));
    residues = image.map((residue, i) => {
      const known = residues[i] ?? 0n;
      return known + modulus * BigInt(field.reduce(field.reduce(residue - field.of(known)) * inverse));
    });
    modulus *= BigInt(prime);
  }
  return undefined;
}

/** 0 where the prime divides the denominator. */
function residueOf(field: PrimeField, { top, bottom }: RationalFunction): number {
  return field.reduce(field.of(top as bigint) * field.inverse(field.of(bottom as bigint)));
}

function nullVector(
  field: PrimeField,
  samples: Samples,
  monomials: readonly Monomial[],
  checkpoint: Checkpoint,
): number[] | undefined {
  // pivots[c] is 0 before column c, and 1 there.
  const pivots: (Float64Array | undefined)[] = [];
  let [rank, surplus, lastGrowth] = [0, 0, 0];
  for (const { n, k, values } of samples()) {
    checkpoint();
    if (values.every((value) => value.isZero())) continue;
    const powers = monomials.map(([a, b]) => field.reduce(field.power(n, a) * field.power(k, b)));
    const residues = values.map((value) => residueOf(field, value));
    const row = Float64Array.from(residues.flatMap((residue) => powers.map((power) => field.reduce(residue * power))));
    const column = eliminate(field, row, pivots);
    if (column >= 0) {
      const inverse = field.inverse(row[column]!);
      pivots[column] = row.map((entry) => field.reduce(entry * inverse));
      [rank, surplus, lastGrowth] = [rank + 1, 0, n];
      if (rank === row.length) return undefined;
    } else if (++surplus >= SURPLUS.samples && n > lastGrowth + SURPLUS.rows && rank === row.length - 1) {
      const vector = new Array<number>(row.length).fill(0);
      for (let c = row.length - 1; c >= 0; c--) {
        vector[c] = pivots[c]?.reduce((sum, entry, j) => field.reduce(sum - entry * vector[j]!), 0) ?? 1;
      }
      return vector;
    }
  }
  return undefined;
}

/** Reduces the row up to its first column that has no pivot, and returns that column, or −1 if nothing is left. */
function eliminate(field: PrimeField, row: Float64Array, pivots: readonly (Float64Array | undefined)[]): number {
  for (let c = 0; c < row.length; c++) {
    const [factor, pivot] = [row[c]!, pivots[c]];
    if (factor === 0) continue;
    if (pivot === undefined) return c;
    for (let j = c; j < row.length; j++) row[j] = field.reduce(row[j]! - factor * pivot[j]!);
  }
  return -1;
}

/** The fractions with these residues whose terms are below √(modulus/2), by Euclid's algorithm (Wang, 1981). */
function reconstruct(residues: readonly bigint[], modulus: bigint): RationalFunction[] | undefined {
  const isSmall = (value: bigint): boolean => 2n * value * value < modulus;
  const fractions = [];
  for (const residue of residues) {
    let [r0, r1, t0, t1] = [modulus, residue, 0n, 1n];
    while (!isSmall(r1)) [r0, r1, t0, t1] = [r1, r0 % r1, t1, t0 - (r0 / r1) * t1];
    if (!isSmall(absolute(t1))) return undefined;
    fractions.push(RationalFunction.over(r1, t1));
  }
  return fractions;
}
