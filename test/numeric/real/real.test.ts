import fc from "fast-check";
import { fromDecimalString, toDecimal, toDecimalString } from "../../../numeric/real/decimal";
import { bitLength, integerSqrt } from "../../../numeric/real/integer";
import * as R from "../../../numeric/real/real";
import { DomainError } from "../../../symbolic/errors";
import { type Fraction, rational } from "../../../symbolic/rational";

const runs = { seed: 1, numRuns: 400 };

/** Integers of any length up to `longest`, often next to a power of two. */
const integer = (longest: number) =>
  fc
    .tuple(fc.nat(longest), fc.nat(longest), fc.bigInt(-(2n ** 70n), 2n ** 70n), fc.bigInt(-2n, 2n), fc.boolean())
    .map(([k, j, noise, step, minus]) => {
      const m = (1n << BigInt(k)) + (j % 2 ? (noise << BigInt(j)) / 7n : 0n) + step;
      return minus ? -m : m;
    });
const real = fc.tuple(integer(400), fc.integer({ min: -300, max: 300 })).map(([m, e]) => R.fromBigInt(m, e));
const lengthOf = (m: bigint) => (m === 0n ? 0 : (m < 0n ? -m : m).toString(2).length);

function expectClose(x: R.Real, exact: Fraction, bits: number): void {
  expect(x.length).toBe(lengthOf(x.mantissa));
  const error = R.toFraction(x).sub(exact).abs();
  expect(error.mul(rational(1n << BigInt(bits - 2))).lte(exact.abs())).toBe(true);
}

test("bit lengths are exact, with any hint", () => {
  fc.assert(
    fc.property(fc.oneof(integer(1100), integer(20000)), fc.nat(3000), (m, slack) => {
      const length = lengthOf(m);
      expect([bitLength(m), bitLength(m, length), bitLength(m, length + slack)]).toEqual([length, length, length]);
    }),
    { ...runs, numRuns: 3000 },
  );
});

test("integer square roots are exact", () => {
  fc.assert(
    fc.property(fc.oneof(integer(70), integer(3000)), (m) => {
      const root = (m < 0n ? -m : m) + 1n;
      const square = root * root;
      expect([square - 1n, square, square + 2n * root].map((n) => integerSqrt(n))).toEqual([root - 1n, root, root]);
    }),
    runs,
  );
});

test("arithmetic agrees with exact fractions", () => {
  fc.assert(
    fc.property(real, real, fc.integer({ min: 8, max: 500 }), (a, b, bits) => {
      const [p, q] = [R.toFraction(a), R.toFraction(b)];
      expectClose(R.add(a, b, bits), p.add(q), bits);
      expectClose(R.subtract(a, b, bits), p.sub(q), bits);
      expectClose(R.subtract(R.add(a, b, 2000), a, bits), q, bits);
      expectClose(R.multiply(a, b, bits), p.mul(q), bits);
      expectClose(R.round(a, bits), p, bits + 2);
      expectClose(R.sqrt(R.multiply(a, a, 2000), bits), p.abs(), bits);
      if (!R.isZero(b)) expectClose(R.divide(a, b, bits), p.div(q), bits);
      expect(R.compare(a, b)).toBe(p.compare(q));
      expect(R.compare(R.trimmed(a), a)).toBe(0);
      expect(R.isInteger(a)).toBe(p.d === 1n);
      expect(
        p
          .sub(rational(R.nearestInteger(a)))
          .abs()
          .lte(rational(1, 2)),
      ).toBe(true);
    }),
    runs,
  );
});

test("every float64 converts exactly, there and back", () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (x) => {
      const value = R.fromNumber(x, 5000);
      expect(value.length).toBe(lengthOf(value.mantissa));
      expect(R.toNumber(value, -5000)).toBe(x + 0);
    }),
    runs,
  );
});

test("far apart exponents cost nothing, and undefined results are refused", () => {
  expect(R.toNumber(R.add(R.ONE, R.fromNumber(-3, -1e14), 100))).toBe(1);
  expect(() => R.divide(R.ONE, R.ZERO, 50)).toThrow(DomainError);
  expect(() => R.sqrt(R.fromNumber(-1), 50)).toThrow(DomainError);
  expect(() => R.integerPower(R.fromNumber(3, 1e14), 1000, 50)).toThrow(DomainError);
});

test("decimal strings agree with Number's", () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-300, max: 1e300, noNaN: true }), (x) => {
      expect(Number(toDecimalString(R.fromNumber(-x), 17))).toBe(-x);
      expect(R.toNumber(fromDecimalString(x.toPrecision(20), 80))).toBe(x);
      expect(Number(toDecimalString(R.fromNumber(x), 2, "up"))).toBeGreaterThanOrEqual(x);
    }),
    runs,
  );
});

test("decimal rounding, at any exponent", () => {
  expect(toDecimalString(R.fromNumber(0.25), 4, "up")).toBe("0.2500");
  expect(toDecimalString(R.fromBigInt((1n << 200n) + 1n, -202), 2, "up")).toBe("0.26");
  expect(toDecimalString(fromDecimalString("-9.996e-400000", 60), 3)).toBe("-1.00e-399999");
  expect(toDecimalString(fromDecimalString("1.21e4000000000", 60), 2, "up")).toBe("1.3e+4000000000");
  const third = toDecimal(R.fromFraction(rational(1, 3), 200), 50);
  expect(third.times(2).toString()).toBe(`0.${"6".repeat(50)}`);
  expect(R.toNumber(fromDecimalString(third.toString(), 80))).toBe(1 / 3);
  expect(() => fromDecimalString("1e", 50)).toThrow(DomainError);
});
