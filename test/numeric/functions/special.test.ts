import fc from "fast-check";
import { cos, cosh, exp, pi, power, sin, sinCosPi } from "../../../numeric/functions/elementary";
import { erf, erfc } from "../../../numeric/functions/erf";
import { gamma, reciprocalGamma } from "../../../numeric/functions/gamma";
import { mittagLeffler, mittagLefflerDerivative } from "../../../numeric/functions/mittag-leffler";
import { polygamma } from "../../../numeric/functions/polygamma";
import { realFunction } from "../../../numeric/functions/table";
import { toDecimalString } from "../../../numeric/real/decimal";
import * as R from "../../../numeric/real/real";
import { DomainError, Stopped } from "../../../symbolic/errors";
import { rational } from "../../../symbolic/rational";
import { expectBits, precision, realBetween } from "./helpers";

const runs = { seed: 4, numRuns: 40 };
const n = R.fromNumber;
/** Arithmetic far beyond the precision under test. */
const WIDE = 5000;
const plus = (a: R.Real, b: R.Real) => R.add(a, b, WIDE);
const times = (...factors: R.Real[]) => factors.reduce((a, b) => R.multiply(a, b, WIDE));
const over = (a: R.Real, b: R.Real) => R.divide(a, b, WIDE);
const ratio = (p: number, q: number) => R.fromFraction(rational(p, q), 1000);

/** The central difference, whose error is about 2^−2·bits. */
function slope(f: (x: R.Real, bits: number) => R.Real, x: R.Real, bits: number): R.Real {
  const at = (side: number) => f(plus(x, n(side, -bits)), 2 * bits + 60);
  return R.timesPowerOfTwo(plus(at(1), R.negate(at(-1))), bits - 1);
}

describe("gamma", () => {
  const nearPole = fc.tuple(fc.integer({ min: -30, max: 0 }), realBetween(-900, -5)).map(([k, d]) => plus(n(k), d));

  test("Legendre's duplication formula", () => {
    fc.assert(
      fc.property(fc.oneof(realBetween(-4, 9), realBetween(-900, 38), nearPole), precision, (x, bits) => {
        const double = R.timesPowerOfTwo(x, 1);
        fc.pre(!R.isInteger(double) || R.sign(x) > 0);
        const work = bits + 10;
        const scale = times(power(R.TWO, plus(R.ONE, R.negate(double)), work), R.sqrt(pi(work), work));
        expectBits(gamma(x, bits), times(scale, gamma(double, work), reciprocalGamma(plus(x, R.HALF), work)), bits);
      }),
      runs,
    );
  });

  test("Γ(1/3)Γ(2/3) at 1,200 digits", () => {
    const third = over(R.ONE, n(3));
    const product = times(gamma(third, 4004), gamma(times(third, R.TWO), 4004));
    expectBits(product, over(pi(4010), sinCosPi(third, 4010)[0]), 4000);
  });

  test("polygamma is the derivative of log Γ, and of itself", () => {
    const digammaZero = n(1.4616321449683622);
    fc.assert(
      fc.property(fc.oneof(realBetween(-3, 8), fc.constant(digammaZero)), fc.nat(3), (signed, k) => {
        const x = signed === digammaZero ? signed : plus(signed, ratio(1, 77));
        expectBits(polygamma(0, x, 80), over(slope(gamma, x, 160), gamma(x, 100)), 80);
        expectBits(
          polygamma(k + 1, x, 80),
          slope((y, bits) => polygamma(k, y, bits), x, 100),
          80,
        );
      }),
      { ...runs, numRuns: 15 },
    );
  });

  test("integers are exact, and poles and overflow are refused", () => {
    expect(R.toFixed(gamma(n(21), 80), 0)).toBe(2432902008176640000n);
    expect(reciprocalGamma(n(-3), 60)).toBe(R.ZERO);
    for (const x of [0, -7, 1e30]) expect(() => gamma(n(x), 60)).toThrow(DomainError);
  });
});

describe("the Mittag-Leffler function and erf", () => {
  test.each([12, -17, 20])("far out, erf(%i) agrees with its own series at more bits", (z) => {
    const bits = Math.ceil(1.45 * z * z) + 40;
    expectBits(erf(n(z), bits), erf(n(z), 3 * bits), bits);
  });

  test("E_{1/2}(z) = exp(z²)·erfc(−z), and erf z = z·exp(−z²)·E_{1,3/2}(z²)", () => {
    fc.assert(
      fc.property(fc.oneof(realBetween(1, 6), realBetween(-300, 14)), precision, (z, bits) => {
        const [square, work] = [times(z, z), bits + 10];
        const growth = exp(square, work);
        expectBits(mittagLeffler(R.HALF, R.ONE, z, bits), times(growth, erfc(R.negate(z), work)), bits);
        expectBits(erfc(R.negate(z), bits), over(mittagLeffler(R.HALF, R.ONE, z, work), growth), bits);
        expectBits(erf(z, bits), over(times(z, mittagLeffler(R.ONE, n(1.5), square, work)), growth), bits);
      }),
      runs,
    );
  });

  test("order 2 gives cos, cosh and sin, next to their zeros too", () => {
    const nearZero = fc.nat(40).map((k) => R.multiply(pi(200), n(k + 0.5), 200));
    fc.assert(
      fc.property(fc.oneof(realBetween(-9, 30), nearZero), precision, (x, bits) => {
        const square = times(x, x);
        expectBits(mittagLeffler(R.TWO, R.ONE, R.negate(square), bits), cos(x, bits + 10), bits);
        expectBits(mittagLeffler(R.TWO, R.ONE, square, bits), cosh(x, bits + 10), bits);
        expectBits(mittagLeffler(R.TWO, R.TWO, R.negate(square), bits), over(sin(x, bits + 10), x), bits);
      }),
      runs,
    );
  });

  const alpha = fc.constantFrom(ratio(1, 10), ratio(1, 3), ratio(9, 10), n(1), n(1.5), n(3), R.sqrt(R.HALF, 1000));
  const beta = fc.constantFrom(n(1), n(0), n(-2.5), ratio(1, 3), n(12));
  /** |z|^(1/α), across the change from one expansion to the other. */
  const radius = fc.integer({ min: 1, max: 1500 }).map((k) => n((k / 100) ** 2));

  test("the definition, summed at a high precision", () => {
    fc.assert(
      fc.property(alpha, beta, radius, fc.boolean(), (a, b, r, minus) => {
        fc.pre(R.toNumber(r) < 300 * R.toNumber(a));
        const z = times(n(minus ? -1 : 1), power(r, a, 60));
        const work = 200 + Math.ceil(3 * R.toNumber(r));
        let [sum, zPower] = [R.ZERO, R.ONE];
        for (let j = 0, term = R.ONE; j * R.toNumber(a) < 5 || R.magnitude(term) > R.magnitude(sum) - 90; j++) {
          term = R.multiply(zPower, reciprocalGamma(plus(times(a, n(j)), b), work), work);
          [sum, zPower] = [R.add(sum, term, work), R.multiply(zPower, z, work)];
        }
        expectBits(mittagLeffler(a, b, z, 60), sum, 60);
      }),
      runs,
    );
  });

  test("each derivative is the slope of the one before", () => {
    fc.assert(
      fc.property(alpha, beta, radius, fc.nat(2), (a, b, r, k) => {
        const z = R.negate(power(r, a, 60));
        const expected = slope((y, bits) => mittagLefflerDerivative(k, a, b, y, bits), z, 70);
        expectBits(mittagLefflerDerivative(k + 1, a, b, z, 50), expected, 50);
      }),
      runs,
    );
  });

  test.each([-3, -30, -60, -1e6])("E_{1/2}(%d) is right to 1,050 digits", (z) => {
    const expected = times(exp(times(n(z), n(z)), 3510), erfc(n(-z), 3510));
    expectBits(mittagLeffler(R.HALF, R.ONE, n(z), 3500), expected, 3500);
  });

  test("E_{1/2}(z) = (E_{1/4}(√z) + E_{1/4}(−√z))/2 and its kin for 1/8, to 1,050 digits", () => {
    for (const a of [1 / 4, 1 / 8]) {
      const [z, work] = [n(1.125), 3510];
      const sum = plus(mittagLeffler(n(a), R.ONE, z, work), mittagLeffler(n(a), R.ONE, R.negate(z), work));
      expectBits(mittagLeffler(n(2 * a), R.ONE, times(z, z), 3500), times(sum, R.HALF), 3500);
    }
  });

  test("a tiny α near z = −1 obeys E_{α,β}(z) = 1/Γ(β) + z·E_{α,α+β}(z)", () => {
    for (const a of [n(1, -30), n(3, -9)]) {
      const z = n(-1.0009765625);
      expectBits(mittagLeffler(a, R.ONE, z, 300), plus(R.ONE, times(z, mittagLeffler(a, plus(a, R.ONE), z, 310))), 300);
    }
  });

  test.each([
    [1, 10, -50, "0.0183780570122192"],
    [9, 10, -1e6, "1.05113874871483e-7"],
    [3, 2, -1000, "-0.000282091089875015"],
  ])("order %d/%d at %d", (p, q, z, expected) => {
    expect(toDecimalString(mittagLeffler(ratio(p, q), R.ONE, n(z), 60), 15)).toBe(expected);
  });

  test("what cannot be held or summed is refused", () => {
    expect(() => mittagLeffler(R.ZERO, R.ONE, R.ONE, 60)).toThrow(DomainError);
    expect(() => mittagLeffler(ratio(1, 10), R.ONE, n(1e6), 60)).toThrow(DomainError);
    expect(() => mittagLeffler(n(1, -40), R.ONE, R.ONE, 60)).toThrow(DomainError);
    expect(() => erfc(n(1e20), 60)).toThrow(DomainError);
  });
});

describe("the checkpoint", () => {
  const stopAt = (call: number) => () => {
    if (--call === 0) throw new Stopped("time");
  };

  test.each([
    ["gamma", [1.3]],
    ["polygamma", [2, 1.3]],
    ["erf", [20]],
    ["erfc", [20]],
    ["mittagleffler", [0.7, -200]],
    ["mittagleffler", [0.7, -2000]],
    ["mittagleffler", [0.01, -1]],
  ])("stops %s at %j", (name, args) => {
    const reals = args.map((x) => n(x));
    expect(() => realFunction(name)(reals, 9000, stopAt(5))).toThrow(Stopped);
  });

  test("a stop leaves the shared tables whole", () => {
    const [a, z] = [n(7, -4), n(-2)];
    expect(() => mittagLeffler(a, R.ONE, z, 300, stopAt(40))).toThrow(Stopped);
    expectBits(mittagLeffler(a, R.ONE, z, 300), mittagLeffler(a, R.ONE, z, 600), 300);
  });
});
