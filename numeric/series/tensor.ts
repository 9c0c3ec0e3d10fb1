// Tensors are flat arrays with the last axis fastest.
import { fromNumber, magnitude, type Real, toNumber } from "../real/real";

export function product(sizes: readonly number[]): number {
  return sizes.reduce((total, size) => total * size, 1);
}

/** Seen along `axis`, a tensor is outer × size × inner. */
export function around(shape: readonly number[], axis: number): [outer: number, inner: number] {
  return [product(shape.slice(0, axis)), product(shape.slice(axis + 1))];
}

/** The flat positions of the box of the given extents whose lowest corner is at `offsets`. */
export function boxPositions(
  shape: readonly number[],
  offsets: readonly number[],
  extents: readonly number[],
): number[] {
  let positions = [0];
  shape.forEach((size, axis) => {
    const next: number[] = [];
    for (const position of positions) {
      for (let i = 0; i < extents[axis]!; i++) next.push(position * size + offsets[axis]! + i);
    }
    positions = next;
  });
  return positions;
}

/** The index on each axis of a flat position. */
export function indicesOf(shape: readonly number[], position: number): number[] {
  return shape.map((size, axis) => Math.floor(position / around(shape, axis)[1]) % size);
}

/** The least k with every |value| < 2^k; -Infinity when all are 0. */
export function largestMagnitude(values: readonly Real[]): number {
  let largest = -Infinity;
  for (const value of values) largest = Math.max(largest, magnitude(value));
  return largest;
}

export function largestAbsolute(values: Iterable<number>): number {
  let largest = 0;
  for (const value of values) largest = Math.max(largest, Math.abs(value));
  return largest;
}

/** The tensor of a[i] + b[j] + …. */
export function outerSum(parts: readonly (readonly number[])[]): number[] {
  let sums = [0];
  for (const part of parts) {
    const longer: number[] = [];
    for (const sum of sums) for (const value of part) longer.push(sum + value);
    sums = longer;
  }
  return sums;
}

/** The lists end to end. V8's `flat` and `flatMap` take many times as long for each entry. */
export function joined<T>(lists: readonly (readonly T[])[]): T[] {
  return ([] as T[]).concat(...lists);
}

/** Times 2^exponent. */
export function toFloats(values: readonly Real[], exponent = 0): Float64Array {
  const floats = new Float64Array(values.length);
  for (let k = 0; k < floats.length; k++) floats[k] = toNumber(values[k]!, exponent);
  return floats;
}

export function toReals(floats: Float64Array): Real[] {
  const values: Real[] = [];
  for (let k = 0; k < floats.length; k++) values.push(fromNumber(floats[k]!));
  return values;
}

/** The tensor whose axis a is axis order[a] of the given one. */
export function transposed<T>(values: readonly T[], shape: readonly number[], order: readonly number[]): T[] {
  const steps = order.map((a) => Array.from({ length: shape[a]! }, (_, j) => j * around(shape, a)[1]));
  return outerSum(steps).map((position) => values[position]!);
}
