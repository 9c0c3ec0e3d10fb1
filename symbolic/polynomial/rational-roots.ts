import { type Fraction, rational } from "../rational";
import { absolute } from "./integers";
import { PrimeField, trimmed } from "./prime-field";

/**
 * The rational roots of a square-free polynomial with integer coefficients (from degree 0 up), in ascending order.
 * They are found modulo a small prime and lifted by Newton's method (Loos, 1983), so no integer is ever factored.
 */
export function rootsOfSquareFree(coefficients: readonly bigint[]): Fraction[] {
  if (coefficients.length < 2) return [];
  const slopes = coefficients.slice(1).map((c, k) => c * BigInt(k + 1));
  const leading = coefficients.at(-1)!;
  // leading · root is an integer, and Cauchy's bound limits its size.
  const bound = 4n * coefficients.reduce((most, c) => (absolute(c) > most ? absolute(c) : most), 0n);
  const field = fieldWithSimpleRoots(coefficients, slopes);
  const [image, slopeImage] = [coefficients.map((c) => field.of(c)), slopes.map((c) => field.of(c))];

  const roots: Fraction[] = [];
  for (let residue = 0; residue < field.prime; residue++) {
    if (field.evaluate(image, residue) !== 0) continue;
    let modulus = BigInt(field.prime);
    let root = BigInt(residue);
    let inverseSlope = BigInt(field.inverse(field.evaluate(slopeImage, residue)));
    while (modulus <= bound) {
      modulus *= modulus;
      root = (root - valueModulo(coefficients, root, modulus) * inverseSlope) % modulus;
      inverseSlope = (inverseSlope * (2n - valueModulo(slopes, root, modulus) * inverseSlope)) % modulus;
    }
    const positive = (((leading * root) % modulus) + modulus) % modulus;
    const candidate = rational(2n * positive > modulus ? positive - modulus : positive, leading);
    if (isRoot(coefficients, candidate)) roots.push(candidate);
  }
  return roots.sort((p, q) => p.compare(q));
}

function fieldWithSimpleRoots(coefficients: readonly bigint[], slopes: readonly bigint[]): PrimeField {
  for (let prime = 2 * coefficients.length + 1; ; prime += 2) {
    let divisor = 3;
    while (divisor * divisor <= prime && prime % divisor !== 0) divisor += 2;
    if (divisor * divisor <= prime) continue;
    const field = new PrimeField(prime);
    const image = coefficients.map((c) => field.of(c));
    if (image.at(-1) !== 0 && field.gcd(image, trimmed(slopes.map((c) => field.of(c)))).length === 1) return field;
  }
}

function valueModulo(coefficients: readonly bigint[], point: bigint, modulus: bigint): bigint {
  return coefficients.reduceRight((value, c) => (value * point + c) % modulus, 0n);
}

function isRoot(coefficients: readonly bigint[], { s, n, d }: Fraction): boolean {
  if (n !== 0n && coefficients[0]! % n !== 0n) return false;
  let weight = 1n;
  return coefficients.reduceRight((value, c) => value * s * n + c * (weight *= d), 0n) === 0n;
}
