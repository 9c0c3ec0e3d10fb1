import { magnitude, type Real, round, ZERO } from "../real/real";

/** Covers the rounding errors of a short chain of operations. */
export const GUARD_BITS = 12;

export function memoised<Value>(compute: (key: number) => Value): (key: number) => Value {
  const known = new Map<number, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = compute(key)));
    return value;
  };
}

/*
 * Tables are kept at a few fixed precisions, never at "the highest so far", so that the last bits of a result do not
 * depend on earlier calls.
 */

/** The next power of two, from 256. */
export function coarsePrecision(bits: number): number {
  return 2 ** (32 - Math.clz32(Math.max(bits, 256) - 1));
}

/** The next multiple of 32, or on long numbers the next of `steps` precisions to an octave. */
export function finePrecision(bits: number, steps = 16): number {
  const step = Math.max(32, coarsePrecision(bits) / (2 * steps));
  return Math.ceil(bits / step) * step;
}

/** A value and log₂ of a bound on its absolute error. */
export interface Estimate {
  readonly value: Real;
  readonly error: number;
}

/**
 * Raises the working precision until cancellation leaves `bits` correct bits. A value that is still below its error
 * once `mostLost` bits have been added is an exact zero.
 */
export function despiteCancellation(compute: (work: number) => Estimate, mostLost: number, bits: number): Real {
  for (let extra = 2 * GUARD_BITS; ;) {
    const { value, error } = compute(bits + extra);
    const correct = magnitude(value) - 1 - error;
    if (correct > bits) return round(value, bits);
    if (correct > 2) extra += Math.ceil(bits - correct) + GUARD_BITS;
    else if (extra > mostLost) return ZERO;
    else extra = 2 * extra + bits;
  }
}

/** A value that is computed at `leastBits` or more, and again whenever more bits are asked of it. */
export function atPrecision<T>(leastBits: number, compute: (bits: number) => T): (bits: number) => T {
  let held: { bits: number; value: T } | undefined;
  return (bits) => {
    if (!held || held.bits < bits) {
      const enough = Math.ceil(Math.max(leastBits, bits + 16));
      held = { bits: enough, value: compute(enough) };
    }
    return held.value;
  };
}
