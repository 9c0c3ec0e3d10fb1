import { cos, pi } from "../../../numeric/functions/elementary";
import { CosineTransform } from "../../../numeric/linear/cosine";
import { divide, fromNumber, multiply, negate, ONE, type Real, ZERO } from "../../../numeric/real/real";
import { exactDot, log2Error, randomReals } from "./reals";

const range = (n: number): number[] => Array.from({ length: n }, (_, k) => k);

function valueAt(transform: CosineTransform, coefficients: Real[], i: number): Real {
  return exactDot(
    coefficients,
    coefficients.map((_, k) => transform.cosine(k * (2 * i + 1))),
  );
}

test("the table holds cos(kπ/2n) for any integer k", () => {
  const transform = new CosineTransform(37, 300);
  const ks = range(60).map((k) => 7 * k - 200);
  const expected = ks.map((k) => cos(divide(multiply(pi(400), fromNumber(k), 400), fromNumber(74), 400), 400));
  expect(
    log2Error(
      ks.map((k) => transform.cosine(k)),
      expected,
    ),
  ).toBeLessThan(-300);
  expect([transform.cosine(37), transform.cosine(148)]).toEqual([ZERO, ONE]);
});

test.each([1, 2, 3, 4, 5, 7, 8, 12, 18, 31, 40, 56, 96])("size %i agrees with the direct sum, and inverts", (n) => {
  const transform = new CosineTransform(n, 700);
  for (const bits of [30, 64, 700, 200]) {
    for (const count of [0, n >> 1, 5 * n + 1, n]) {
      const coefficients = randomReals(count, count === n ? 53 : 800, n + bits);
      const values = range(n).map((i) => valueAt(transform, coefficients, i));
      expect(log2Error(transform.toValues(coefficients, bits), values)).toBeLessThan(-bits);
      if (count === n) expect(log2Error(transform.toCoefficients(values, bits), coefficients)).toBeLessThan(4 - bits);
    }
  }
});

test.each([
  [8192, 100],
  [1792, 250],
  [160, 4000],
])("size %i keeps %i bits on the inputs that its recursion magnifies most", (n, bits) => {
  const transform = new CosineTransform(n, bits + 40);
  const third = divide(ONE, fromNumber(3), bits + 40);
  const square = (period: number): Real[] => range(n).map((k) => (k % period < period / 2 ? third : negate(third)));
  for (const input of [square(1), square(2), square(4), square(8), square(6), randomReals(n, bits + 40, 1)]) {
    const values = transform.toValues(input, bits);
    expect(log2Error(values, transform.toValues(input, bits + 40))).toBeLessThan(-bits);
    expect(log2Error([values[n / 2]!], [valueAt(transform, input, n / 2)])).toBeLessThan(-bits);
    expect(log2Error(transform.toCoefficients(input, bits), transform.toCoefficients(input, bits + 40))).toBeLessThan(
      -bits,
    );
  }
});
