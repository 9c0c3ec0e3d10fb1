import Decimal from "decimal.js";
import fc from "fast-check";
import * as F from "../../../numeric/functions/elementary";
import { floatFunction, realFunction } from "../../../numeric/functions/table";
import { fromDecimalString, toDecimalString } from "../../../numeric/real/decimal";
import * as R from "../../../numeric/real/real";
import { DomainError } from "../../../symbolic/errors";
import { expectBits, precision, realBetween } from "./helpers";

const runs = { seed: 3, numRuns: 25 };
const n = R.fromNumber;

/** decimal.js with 60 spare digits. */
function reference(x: R.Real, bits: number): Decimal {
  const digits = Math.ceil(bits / 3) + 60;
  return new (Decimal.clone({ precision: digits }))(toDecimalString(x, digits + 100));
}

test.each([
  ["exp", 12],
  ["log", 300],
  ["sin", 40],
  ["cos", 40],
  ["tan", 20],
  ["asin", 0],
  ["acos", 0],
  ["atan", 60],
  ["sinh", 6],
  ["cosh", 6],
  ["tanh", 6],
] as const)("%s agrees with decimal.js", (name, largest) => {
  const argument = fc.oneof(realBetween(-3, Math.min(largest, 3)), realBetween(-60, largest));
  fc.assert(
    fc.property(argument, precision, (signed, bits) => {
      const x = name === "log" ? R.abs(signed) : signed;
      const expected = reference(x, bits)[name === "log" ? "ln" : name]();
      expectBits(realFunction(name)([x], bits), fromDecimalString(expected.toExponential(), bits + 20), bits);
    }),
    runs,
  );
});

test("powers agree with decimal.js", () => {
  const exponent = fc.oneof(
    realBetween(-20, 24),
    fc.integer({ min: -99, max: 99 }).map((k) => n(k, -1)),
  );
  fc.assert(
    fc.property(realBetween(-40, 40).map(R.abs), exponent, precision, (a, b, bits) => {
      const expected = reference(a, bits).pow(reference(b, bits));
      expectBits(F.power(a, b, bits), fromDecimalString(expected.toExponential(), bits + 20), bits);
    }),
    runs,
  );
});

test("relative precision holds next to zeros and poles", () => {
  fc.assert(
    fc.property(realBetween(-3000, -800), precision, (d, bits) => {
      const near = (x: R.Real) => R.add(x, d, 5000);
      const halfPi = R.timesPowerOfTwo(F.pi(5000), -1);
      expectBits(F.log(near(R.ONE), bits), d, bits);
      expectBits(F.expm1(d, bits), d, bits);
      expectBits(F.sin(near(R.multiply(halfPi, n(4e9), 5000)), bits), d, bits);
      expectBits(F.cos(near(halfPi), bits), R.negate(d), bits);
      expectBits(F.tan(near(halfPi), bits), R.divide(n(-1), d, 800), bits);
      expectBits(F.acos(R.subtract(R.ONE, R.abs(d), 5000), bits), R.sqrt(R.timesPowerOfTwo(R.abs(d), 1), 800), bits);
    }),
    runs,
  );
});

test("identities hold at 6,000 digits", () => {
  const [bits, work] = [20000, 20020];
  const x = R.sqrt(n(3), work);
  expectBits(F.log(F.exp(x, work), bits), x, bits);
  expectBits(R.multiply(F.atan(x, work), n(3), work), F.pi(work), bits);
  expectBits(F.sin(R.divide(F.pi(work), n(6), work), bits), R.HALF, bits);
});

test("huge and tiny arguments", () => {
  expect(toDecimalString(F.sin(n(1e22), 80), 16)).toBe("-0.8522008497671888");
  const tiny = fromDecimalString("1e-400000", 100);
  expectBits(F.exp(F.log(tiny, 100), 70), tiny, 70);
  for (const f of [F.sin, F.tan, F.asin, F.atan, F.sinh, F.tanh]) expectBits(f(tiny, 100), tiny, 100);
  expectBits(F.atan(n(1, 1e9), 100), R.timesPowerOfTwo(F.pi(110), -1), 100);
  expect(R.toNumber(F.power(n(-1), R.fromBigInt(10n ** 30n + 1n), 60))).toBe(-1);
  expect([F.power(R.ZERO, R.HALF, 60), F.power(R.ZERO, R.ZERO, 60)]).toEqual([R.ZERO, R.ONE]);
});

test.each<[string, () => unknown]>([
  ["log 0", () => F.log(R.ZERO, 60)],
  ["asin 2", () => F.asin(R.TWO, 60)],
  ["a root of -8", () => F.power(n(-8), R.HALF, 60)],
  ["0^-1", () => F.power(R.ZERO, n(-1), 60)],
  ["exp 1e20", () => F.exp(n(1e20), 60)],
  ["3^1e300", () => F.power(n(3), n(1e300), 60)],
  ["sin 2^1e9", () => F.sin(n(1, 1e9), 60)],
])("%s is refused", (_, f) => expect(f).toThrow(DomainError));

test("the float64 table has NaN where there is no value", () => {
  expect([floatFunction("log")(0), floatFunction("gamma")(-2), floatFunction("erf")(NaN)]).toEqual([NaN, NaN, NaN]);
  expect([floatFunction("gamma")(5), floatFunction("erfc")(1e300), floatFunction("sign")(-3)]).toEqual([24, 0, -1]);
  expect(() => realFunction("constructor")).toThrow("no function");
});
