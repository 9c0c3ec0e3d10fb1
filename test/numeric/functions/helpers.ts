import fc from "fast-check";
import { fromBigInt, log2Abs, type Real, subtract, timesPowerOfTwo } from "../../../numeric/real/real";

export const precision = fc.oneof(fc.integer({ min: 20, max: 200 }), fc.integer({ min: 200, max: 700 }));

/** Numbers of either sign with up to 300 bits, whose magnitude lies in the range. */
export function realBetween(min: number, max: number): fc.Arbitrary<Real> {
  return fc.tuple(fc.bigInt(1n, 2n ** 300n), fc.integer({ min, max }), fc.boolean()).map(([m, size, minus]) => {
    const x = fromBigInt(minus ? -m : m);
    return timesPowerOfTwo(x, size - x.length);
  });
}

/** The relative error must be below 2^(2−bits), as every function promises. */
export function expectBits(value: Real, expected: Real, bits: number): void {
  expect(log2Abs(subtract(value, expected, 30))).toBeLessThanOrEqual(log2Abs(expected) + 2 - bits);
}
