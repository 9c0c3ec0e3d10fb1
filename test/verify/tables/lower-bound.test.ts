import fc from "fast-check";
import { approximationLowerBound } from "../../../verify/tables/lower-bound";

const UNIT = 2 ** 50;
const sample = (f: (x: number) => number): bigint[] =>
  Array.from({ length: 201 }, (_, k) => BigInt(Math.round(f(k / 200) * UNIT)));
const boundOf = (f: (x: number) => number, degree: number): number =>
  Number(approximationLowerBound(sample(f), degree).bound) / UNIT;

test.each([0, 1, 2, 5, 8])("x^(n+1) is 2^(−2n−1) from degree n = %i on [0, 1], by Chebyshev's theorem", (n) => {
  const ratio = boundOf((x) => x ** (n + 1), n) * 2 ** (2 * n + 1);
  expect(ratio).toBeLessThanOrEqual(1);
  expect(ratio).toBeGreaterThan(0.99);
});

test("a symmetric function at an even degree, where symmetric points give nothing", () => {
  expect(boundOf((x) => Math.sin(Math.PI * x), 4)).toBeCloseTo(5.968e-4, 6);
});

test("the bound never exceeds the distance to a known polynomial", () => {
  const coefficients = fc.array(fc.bigInt({ min: -1000n, max: 1000n }), { minLength: 1, maxLength: 7 });
  const noise = fc.array(fc.bigInt({ min: -500n, max: 500n }), { minLength: 30, maxLength: 30 });
  fc.assert(
    fc.property(coefficients, noise, (polynomial, errors) => {
      const samples = errors.map((error, k) => error + polynomial.reduce((sum, c) => sum * BigInt(k) + c, 0n));
      const { points, bound } = approximationLowerBound(samples, polynomial.length - 1);
      expect(new Set(points).size).toBe(polynomial.length + 1);
      expect(errors.some((error) => error >= bound || -error >= bound)).toBe(true);
    }),
    { seed: 6 },
  );
});
