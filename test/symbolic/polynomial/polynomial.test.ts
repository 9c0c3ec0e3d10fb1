import fc from "fast-check";
import { DomainError } from "../../../symbolic/errors";
import { factorise, rationalRoots } from "../../../symbolic/polynomial/factor";
import { integerGcd } from "../../../symbolic/polynomial/integers";
import { Polynomial } from "../../../symbolic/polynomial/polynomial";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { type Fraction, rational } from "../../../symbolic/rational";

const SYMBOLS = ["__proto__", "a", "n", "x"];
const RUNS = { seed: 3, numRuns: 150 };
const product = (factors: Polynomial[]) => factors.reduce((p, q) => p.multiply(q), Polynomial.ONE);

const anyInteger = fc.oneof(fc.bigInt(-4n, 4n), fc.bigInt(-(10n ** 25n), 10n ** 25n));
const anyTerm = fc
  .tuple(anyInteger, fc.integer({ min: 1, max: 4 }), fc.array(fc.constantFrom(...SYMBOLS), { maxLength: 4 }))
  .map(([top, bottom, symbols]) => product(symbols.map(Polynomial.symbol)).scale(rational(top, bottom)));
const anyPolynomial = fc
  .array(anyTerm, { maxLength: 4 })
  .map((terms) => terms.reduce((p, q) => p.add(q), Polynomial.ZERO));
const nonZero = anyPolynomial.filter((p) => !p.isZero());
const anyQuotient = fc.tuple(anyPolynomial, nonZero).map(([p, q]) => RationalFunction.of(p, q));

/** By the terms and fraction.js alone. */
function valueOf(
  p: Polynomial,
  point = (symbol: string) => rational(1009 + SYMBOLS.indexOf(symbol) ** 5, 97),
): Fraction {
  return p.terms().reduce((sum, { coefficient, powers }) => {
    return sum.add(powers.reduce((value, [symbol, exponent]) => value.mul(point(symbol).pow(exponent)), coefficient));
  }, rational(0));
}
const quotientValue = (f: RationalFunction) => valueOf(f.numerator).div(valueOf(f.denominator));

test("the integer gcd agrees with Euclid's", () => {
  const large = fc.integer({ min: 0, max: 1500 }).chain((bits) => fc.bigInt(-(1n << BigInt(bits)), 1n << BigInt(bits)));
  fc.assert(
    fc.property(large, large, large, (p, q, common) => {
      let [a, b] = [p * common, q * common];
      while (b !== 0n) [a, b] = [b, a % b];
      return integerGcd(p * common, q * common) === (a < 0n ? -a : a);
    }),
    { ...RUNS, numRuns: 500 },
  );
});

test("arithmetic and substitution commute with evaluation", () => {
  fc.assert(
    fc.property(anyPolynomial, anyPolynomial, anyPolynomial, (p, q, r) => {
      expect(valueOf(p.multiply(q).subtract(r.power(2)))).toEqual(valueOf(p).mul(valueOf(q)).sub(valueOf(r).pow(2)));
      const values = new Map([
        ["a", q],
        ["x", r],
      ]);
      expect(valueOf(p.substitute(values))).toEqual(valueOf(p, (s) => valueOf(values.get(s) ?? Polynomial.symbol(s))));
      expect(Polynomial.fromCoefficients("a", p.coefficients("a")).equals(p)).toBe(true);
    }),
    RUNS,
  );
});

test("the gcd holds a planted factor and leaves coprime cofactors", () => {
  fc.assert(
    fc.property(nonZero, nonZero, nonZero, nonZero, (p, q, r, s) => {
      const common = r.multiply(s);
      // p and pq + 1 are coprime.
      const other = p.multiply(q).add(Polynomial.ONE);
      fc.pre(!other.isZero());
      expect(p.multiply(common).gcd(other.multiply(common)).key()).toBe(common.primitivePart().key());
    }),
    { ...RUNS, numRuns: 400 },
  );
});

test("rational functions form a field, in one form for each value", () => {
  fc.assert(
    fc.property(anyQuotient, anyQuotient, anyQuotient, (f, g, h) => {
      expect(quotientValue(f.multiply(g).add(h))).toEqual(quotientValue(f).mul(quotientValue(g)).add(quotientValue(h)));
      expect(f.add(g).multiply(h).key()).toBe(RationalFunction.sum([f.multiply(h), g.multiply(h)]).key());
      expect(f.add(g).subtract(g).equals(f)).toBe(true);
      const leibniz = f
        .derivative("n")
        .multiply(g)
        .add(f.multiply(g.derivative("n")));
      expect(f.multiply(g).derivative("n").equals(leibniz)).toBe(true);
      expect(
        f
          .shift("n", 2)
          .equals(f.substitute(new Map([["n", RationalFunction.symbol("n").add(RationalFunction.constant(2))]]))),
      ).toBe(true);
    }),
    { ...RUNS, numRuns: 40 },
  );
});

test("a pole is a DomainError", () => {
  expect(() =>
    RationalFunction.symbol("a")
      .inverse()
      .substitute(new Map([["a", RationalFunction.ZERO]])),
  ).toThrow(DomainError);
});

test("every linear factor is found, with its multiplicity", () => {
  const small = fc.integer({ min: -3, max: 3 });
  const anyLinear = fc
    .tuple(fc.array(small, { minLength: 4, maxLength: 4 }), small)
    .map(([slopes, c]) =>
      SYMBOLS.reduce((p, s, i) => p.add(Polynomial.symbol(s).scale(slopes[i]!)), Polynomial.constant(c)),
    )
    .filter((p) => p.symbols().length > 0);
  fc.assert(
    fc.property(fc.array(anyLinear, { minLength: 1, maxLength: 4 }), nonZero, (planted, rest) => {
      const p = product([...planted, planted[0]!, rest]);
      const { content, factors } = factorise(p);
      expect(
        product(factors.map((f) => f.base.power(f.exponent)))
          .scale(content)
          .equals(p),
      ).toBe(true);
      planted.forEach((line, i) => {
        const found = factors.find((f) => f.linear && f.base.equals(line.primitivePart()));
        expect(found?.exponent).toBeGreaterThanOrEqual(i === 0 ? 2 : 1);
      });
    }),
    { ...RUNS, numRuns: 60 },
  );
});

test("rational roots are those that hold for all values of the other symbols", () => {
  const [n, a] = [Polynomial.symbol("n"), Polynomial.symbol("a")];
  const roots = [rational(-7, 3), rational(0), rational(300), rational(10n ** 30n)];
  const p = product([
    ...roots.map((r) => n.subtract(Polynomial.constant(r))),
    n,
    n.add(a),
    n.power(2).add(Polynomial.ONE),
  ]);
  expect(rationalRoots(p, "n")).toEqual(roots);
});
