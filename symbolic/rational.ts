import { Fraction as FractionClass } from "fraction.js";

/** An exact rational. Its sign is `s`; `n` and `d` are unsigned. */
export type Fraction = InstanceType<typeof FractionClass>;

/** The only way to make a Fraction: fraction.js silently approximates a non-integer `number`, and BigInt refuses one. */
export function rational(numerator: bigint | number, denominator: bigint | number = 1n): Fraction {
  return new FractionClass(BigInt(numerator), BigInt(denominator));
}

/** For a fraction in lowest terms with denominator > 0. It is made as fraction.js makes its own, without the slow gcd. */
export function coprimeRational(numerator: bigint, denominator: bigint): Fraction {
  const value: Fraction = Object.create(FractionClass.prototype);
  value.s = numerator < 0n ? -1n : 1n;
  value.n = numerator < 0n ? -numerator : numerator;
  value.d = denominator;
  return value;
}

export function signedNumerator(value: Fraction): bigint {
  return value.s * value.n;
}
