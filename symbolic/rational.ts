import { Fraction as FractionClass } from "fraction.js";

/** An exact rational. Its sign is `s`; `n` and `d` are unsigned. */
export type Fraction = InstanceType<typeof FractionClass>;

/** The only way to make a Fraction: fraction.js silently approximates a non-integer `number`, and BigInt refuses one. */
export function rational(numerator: bigint | number, denominator: bigint | number = 1n): Fraction {
  return new FractionClass(BigInt(numerator), BigInt(denominator));
}

export function signedNumerator(value: Fraction): bigint {
  return value.s * value.n;
}
