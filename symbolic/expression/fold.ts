import { type Fraction, rational, signedNumerator } from "../rational";
import type { BinaryOperator } from "./tree";

/** Larger results stay trees, to be evaluated in floating point: reducing a fraction costs the square of its length. */
const MAX_FOLDED_BITS = 40_000;

/** The exact result, unless it is undefined, irrational or very long. */
export function foldRationals(operator: BinaryOperator, a: Fraction, b: Fraction): Fraction | undefined {
  if (operator === "^") return rationalPower(a, b);
  if (lengthInBits(a) + lengthInBits(b) > MAX_FOLDED_BITS) return undefined;
  if (operator === "/") return b.n === 0n ? undefined : a.div(b);
  return operator === "+" ? a.add(b) : operator === "-" ? a.sub(b) : a.mul(b);
}

function rationalPower(base: Fraction, exponent: Fraction): Fraction | undefined {
  if (base.n === 0n) return exponent.n === 0n ? rational(1) : exponent.s > 0n ? base : undefined;
  if (base.s < 0n && exponent.d !== 1n) return undefined;
  if (base.n === base.d) return exponent.n % 2n === 0n ? rational(1) : base;
  if (BigInt(lengthInBits(base)) * exponent.n > MAX_FOLDED_BITS) return undefined;
  const top = exponent.d === 1n ? signedNumerator(base) : exactRoot(base.n, exponent.d);
  const bottom = exactRoot(base.d, exponent.d);
  if (top === undefined || bottom === undefined) return undefined;
  const [n, d] = [top ** exponent.n, bottom ** exponent.n];
  return exponent.s < 0n ? rational(d, n) : rational(n, d);
}

/** Newton's iteration on integers, from above. */
function exactRoot(value: bigint, index: bigint): bigint | undefined {
  if (index === 1n || value === 1n) return value;
  const bits = BigInt(value.toString(2).length);
  if (index >= bits || index > 64n) return undefined;
  let root = 1n << (bits / index + 1n);
  for (;;) {
    const next = ((index - 1n) * root + value / root ** (index - 1n)) / index;
    if (next >= root) return root ** index === value ? root : undefined;
    root = next;
  }
}

function lengthInBits(value: Fraction): number {
  return 4 * (value.n > value.d ? value.n : value.d).toString(16).length;
}
