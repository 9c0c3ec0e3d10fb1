// Block fixed point: the numbers of a vector as integers that share one exponent.
import { type Real, toFixed } from "../real/real";

/** Every `step`th entry of an array from `start`, `count` in all: a row, a column, or a fibre of a tensor. */
export interface Fibre {
  readonly values: readonly Real[];
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

/** All entries are below 2^top in size and are multiples of 2^bottom. Both are 0 for a fibre of zeros. */
export interface Span {
  readonly top: number;
  readonly bottom: number;
}

export function wholeFibre(values: readonly Real[]): Fibre {
  return { values, start: 0, step: 1, count: values.length };
}

export function spanOf({ values, start, step, count }: Fibre): Span {
  let top = -Infinity;
  let bottom = Infinity;
  for (let k = 0; k < count; k++) {
    const { exponent, length } = values[start + k * step]!;
    if (length === 0) continue;
    if (exponent + length > top) top = exponent + length;
    if (exponent < bottom) bottom = exponent;
  }
  return top === -Infinity ? { top: 0, bottom: 0 } : { top, bottom };
}

/** The entries in units of 2^exponent. */
export function toIntegers({ values, start, step, count }: Fibre, exponent: number): bigint[] {
  const integers: bigint[] = [];
  for (let k = 0; k < count; k++) integers.push(toFixed(values[start + k * step]!, exponent));
  return integers;
}

/** The bits that a sum of `count` terms may have beyond those of its largest. */
export function sumBits(count: number): number {
  return 32 - Math.clz32(count);
}

export function dotIntegers(x: readonly bigint[], y: readonly bigint[], from: number, to: number): bigint {
  let sum = 0n;
  for (let k = from; k < to; k++) sum += x[k]! * y[k]!;
  return sum;
}
