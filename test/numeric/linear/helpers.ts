/** A seeded generator of numbers in (−1, 1) (Park and Miller's). */
export function generator(seed: number): () => number {
  let state = seed + 12345;
  return () => (state = (state * 48271) % 2147483647) / 1073741823.5 - 1;
}

export function randomFloats(length: number, seed: number): Float64Array {
  return Float64Array.from({ length }, generator(seed));
}

export function largestDifference(x: Float64Array, y: Float64Array): number {
  expect(x.length).toBe(y.length);
  return x.reduce((largest, entry, i) => Math.max(largest, Math.abs(entry - y[i]!)), 0);
}
