import { add, fromBigInt, log2Abs, multiply, type Real, subtract, ZERO } from "../../../numeric/real/real";
import { generator } from "./helpers";

/** Enough bits for the tests' sums and products to be exact. */
const EXACT_BITS = 20000;

/** Numbers of `bits` bits, of sizes between 2^−spread and 2^spread. */
export function randomReals(count: number, bits: number, seed: number, spread = 0): Real[] {
  const next = generator(seed);
  return Array.from({ length: count }, () => {
    let mantissa = 0n;
    for (let k = 0; k < bits; k += 24) mantissa = (mantissa << 24n) + BigInt(Math.floor(2 ** 24 * Math.abs(next())));
    return fromBigInt(BigInt.asIntN(bits, mantissa), Math.round(spread * next()) - bits + 1);
  });
}

export function exactDot(x: readonly Real[], y: readonly Real[]): Real {
  return x.reduce((sum, entry, k) => add(sum, multiply(entry, y[k]!, EXACT_BITS), EXACT_BITS), ZERO);
}

export function log2Largest(x: readonly Real[]): number {
  return x.reduce((largest, entry) => Math.max(largest, log2Abs(entry)), -Infinity);
}

export function log2Error(x: readonly Real[], y: readonly Real[]): number {
  if (x.length !== y.length) throw new Error(`Expected ${y.length} entries, not ${x.length}.`);
  return log2Largest(x.map((entry, k) => subtract(entry, y[k]!, 64)));
}
