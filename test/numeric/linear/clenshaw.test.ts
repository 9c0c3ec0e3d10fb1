import { chebyshevValues } from "../../../numeric/linear/clenshaw";
import { cosineSums, FloatCosineTransform, floatCosines } from "../../../numeric/linear/cosine-float";
import { divide, fromNumber, ONE, ZERO } from "../../../numeric/real/real";
import { chebyshevRow } from "../../../numeric/series/rows";
import { largestDifference, randomFloats } from "./helpers";
import { exactDot, log2Error, randomReals } from "./reals";

test.each([1, 2, 3, 17, 300])("Clenshaw's sums of %i terms agree with the rows of the recurrence", (size) => {
  const taus = [ZERO, ONE, fromNumber(1e-9), divide(ONE, fromNumber(3), 900)];
  const coefficients = randomReals(size, 400, size);
  for (const order of [0, 1, 4]) {
    const expected = taus.map((tau) => exactDot(coefficients, chebyshevRow(size, order, tau, 800)));
    for (const bits of [20, 300])
      expect(log2Error(chebyshevValues(coefficients, order, taus, bits), expected)).toBeLessThan(-bits);
  }
});

test.each([1, 2, 7, 12])("the float64 table holds cos(kπ/%i)", (n) => {
  const expected = Float64Array.from({ length: 2 * n }, (_, k) => Math.cos((k * Math.PI) / n));
  expect(largestDifference(floatCosines(n), expected)).toBeLessThan(2e-15);
});

test.each([
  [1, 2],
  [4, 2],
  [33, 64],
  [200, 512],
])("the fast sums of %i cosines at %i steps agree with direct ones", (size, steps) => {
  const c = randomFloats(size, steps);
  const expected = Float64Array.from({ length: steps + 1 }, (_, j) =>
    c.reduce((sum, value, k) => sum + value * Math.cos((((k * j) % (2 * steps)) * Math.PI) / steps), 0),
  );
  expect(largestDifference(cosineSums(c, steps), expected)).toBeLessThan(1e-13);
});

test.each([1, 2, 3, 8, 15, 52, 96])(
  "the float64 transform of size %i and its transpose agree with direct sums",
  (n) => {
    const x = randomFloats(n, n);
    const entry = (k: number, i: number) => (Math.cos((k * (2 * i + 1) * Math.PI) / (2 * n)) * (k === 0 ? 1 : 2)) / n;
    const transform = new FloatCosineTransform(n);
    const direct = x.map((_, k) => x.reduce((sum, value, i) => sum + entry(k, i) * value, 0));
    const transposed = x.map((_, i) => x.reduce((sum, value, k) => sum + entry(k, i) * value, 0));
    expect(largestDifference(transform.toCoefficients(x), direct)).toBeLessThan(1e-13);
    expect(largestDifference(transform.toCoefficientsTransposed(x), transposed)).toBeLessThan(1e-13);
  },
);
