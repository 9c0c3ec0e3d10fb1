import { DomainError } from "../errors";
import { coprimeRational, type Fraction } from "../rational";
import { gcd, lcm } from "./gcd";
import { integerGcd, smallGcd } from "./integers";
import {
  add,
  divideExactly,
  equal,
  leadingInteger,
  monomial,
  multiply,
  negate,
  type Nested,
  power,
  shrink,
  subtract,
} from "./nested";
import { Polynomial, type Scalar } from "./polynomial";
import { coefficientsIn, degreeIn, degreesOf, derivativeIn, fromCoefficients, keyOf, substituteIn } from "./symbols";

/**
 * An immutable quotient of polynomials in named symbols, always in lowest terms, with a positive leading integer below.
 * A rational or a polynomial has a bigint below and costs no polynomial gcd, so this one type serves for all three.
 * Division by zero throws DomainError.
 */
export class RationalFunction {
  static readonly ZERO = new RationalFunction(0n, 1n);
  static readonly ONE = new RationalFunction(1n, 1n);

  #key: string | undefined;

  private constructor(
    readonly top: Nested,
    readonly bottom: Nested,
  ) {}

  /** top / bottom, brought to lowest terms. */
  static over(top: Nested, bottom: Nested): RationalFunction {
    if (bottom === 0n) throw new DomainError("Division by zero.");
    if (top === 0n) return RationalFunction.ZERO;
    if (typeof top === "bigint" && typeof bottom === "bigint") {
      const common = bottom < 0n ? -integerGcd(top, bottom) : integerGcd(top, bottom);
      return common === 1n ? new RationalFunction(top, bottom) : new RationalFunction(top / common, bottom / common);
    }
    const common = leadingInteger(bottom) < 0n ? negate(gcd(top, bottom)) : gcd(top, bottom);
    return new RationalFunction(cancel(top, common), cancel(bottom, common));
  }

  /** As `over`, for safe integers with bottom > 0. */
  static overSafe(top: number, bottom: number): RationalFunction {
    if (top === 0) return RationalFunction.ZERO;
    const common = smallGcd(Math.abs(top), bottom);
    return new RationalFunction(BigInt(top / common), common === bottom ? 1n : BigInt(bottom / common));
  }

  static constant(value: Scalar): RationalFunction {
    if (typeof value === "bigint" || Number.isSafeInteger(value))
      return new RationalFunction(BigInt(value as number), 1n);
    return RationalFunction.of(Polynomial.constant(value));
  }

  static symbol(name: string): RationalFunction {
    return new RationalFunction(monomial(name, 1), 1n);
  }

  static of(numerator: Polynomial, denominator?: Polynomial): RationalFunction {
    const whole = new RationalFunction(numerator.top, numerator.bottom);
    return denominator === undefined ? whole : whole.divide(RationalFunction.of(denominator));
  }

  /** Σ coefficients[k] · symbol^k. */
  static fromCoefficients(symbol: string, coefficients: readonly RationalFunction[]): RationalFunction {
    const { tops, bottom } = overCommonDenominator(coefficients);
    return RationalFunction.over(fromCoefficients(symbol, tops), bottom);
  }

  /** Faster than repeated `add`, since it cancels only once. */
  static sum(terms: readonly RationalFunction[]): RationalFunction {
    const { tops, bottom } = overCommonDenominator(terms);
    return RationalFunction.over(tops.reduce(add, 0n), bottom);
  }

  /** Σ left · right, which also cancels only once. */
  static sumOfProducts(
    pairs: readonly (readonly [left: RationalFunction, right: RationalFunction])[],
  ): RationalFunction {
    const bottoms = pairs.map(([left, right]) => multiply(left.bottom, right.bottom));
    const bottom = bottoms.reduce(lcm, 1n);
    const tops = pairs.map(([left, right], i) => multiply(multiply(left.top, cancel(bottom, bottoms[i]!)), right.top));
    return RationalFunction.over(tops.reduce(add, 0n), bottom);
  }

  /** With integer coefficients. */
  get numerator(): Polynomial {
    return Polynomial.over(this.top);
  }

  /** With integer coefficients: that of x/2 is 2. */
  get denominator(): Polynomial {
    return Polynomial.over(this.bottom);
  }

  isZero(): boolean {
    return this.top === 0n;
  }

  equals(other: RationalFunction): boolean {
    return equal(this.top, other.top) && equal(this.bottom, other.bottom);
  }

  /** Undefined if a symbol occurs. */
  constantValue(): Fraction | undefined {
    if (typeof this.top !== "bigint" || typeof this.bottom !== "bigint") return undefined;
    return coprimeRational(this.top, this.bottom);
  }

  /** Undefined unless this is an integer. */
  integerValue(): bigint | undefined {
    return typeof this.top === "bigint" && this.bottom === 1n ? this.top : undefined;
  }

  /** Undefined if a symbol occurs in the denominator. */
  toPolynomial(): Polynomial | undefined {
    return typeof this.bottom === "bigint" ? Polynomial.over(this.top, this.bottom) : undefined;
  }

  /** In alphabetical order. */
  symbols(): string[] {
    if (typeof this.top === "bigint" && typeof this.bottom === "bigint") return [];
    return [...degreesOf(this.top, degreesOf(this.bottom)).keys()].sort();
  }

  dependsOn(symbol: string): boolean {
    return degreeIn(this.top, symbol) > 0 || degreeIn(this.bottom, symbol) > 0;
  }

  isPolynomialIn(symbol: string): boolean {
    return degreeIn(this.bottom, symbol) === 0;
  }

  /** The numerator's degree; −1 for zero. */
  degree(symbol: string): number {
    return this.isZero() ? -1 : degreeIn(this.top, symbol);
  }

  /** From symbol^0 up to the degree; none for zero. Throws DomainError unless this is a polynomial in the symbol. */
  coefficients(symbol: string): RationalFunction[] {
    if (!this.isPolynomialIn(symbol)) throw new DomainError(`This is no polynomial in ${symbol}.`);
    return coefficientsIn(this.top, symbol).map((c) => RationalFunction.over(c, this.bottom));
  }

  /** The last of `coefficients`, for a non-zero polynomial in the symbol. */
  leadingCoefficient(symbol: string): RationalFunction {
    return RationalFunction.over(coefficientsIn(this.top, symbol).at(-1)!, this.bottom);
  }

  negate(): RationalFunction {
    return new RationalFunction(negate(this.top), this.bottom);
  }

  inverse(): RationalFunction {
    if (this.isZero()) throw new DomainError("Division by zero.");
    if (leadingInteger(this.top) > 0n) return new RationalFunction(this.bottom, this.top);
    return new RationalFunction(negate(this.bottom), negate(this.top));
  }

  /** Only a factor that the denominators share can cancel (Knuth, 4.5.1). */
  add(other: RationalFunction): RationalFunction {
    if (this.top === 0n) return other;
    if (other.top === 0n) return this;
    if (this.bottom === 1n && other.bottom === 1n) return new RationalFunction(add(this.top, other.top), 1n);
    const shared = gcd(this.bottom, other.bottom);
    const mine = cancel(this.bottom, shared);
    const top = add(multiply(this.top, cancel(other.bottom, shared)), multiply(other.top, mine));
    if (top === 0n) return RationalFunction.ZERO;
    const common = gcd(top, shared);
    return new RationalFunction(cancel(top, common), multiply(mine, cancel(other.bottom, common)));
  }

  subtract(other: RationalFunction): RationalFunction {
    return this.add(other.negate());
  }

  multiply(other: RationalFunction): RationalFunction {
    if (this.top === 0n || other.top === 0n) return RationalFunction.ZERO;
    if (this.bottom === 1n && other.bottom === 1n) return new RationalFunction(multiply(this.top, other.top), 1n);
    const first = gcd(this.top, other.bottom);
    const second = gcd(other.top, this.bottom);
    return new RationalFunction(
      multiply(cancel(this.top, first), cancel(other.top, second)),
      multiply(cancel(this.bottom, second), cancel(other.bottom, first)),
    );
  }

  scale(factor: Scalar): RationalFunction {
    return this.multiply(RationalFunction.constant(factor));
  }

  divide(other: RationalFunction): RationalFunction {
    return this.multiply(other.inverse());
  }

  /** For any integer exponent; 0^0 is 1. */
  power(exponent: number): RationalFunction {
    if (exponent < 0) return this.inverse().power(-exponent);
    return new RationalFunction(power(this.top, exponent), power(this.bottom, exponent));
  }

  derivative(symbol: string): RationalFunction {
    const [top, bottom] = [derivativeIn(this.top, symbol), derivativeIn(this.bottom, symbol)];
    if (bottom === 0n) return RationalFunction.over(top, this.bottom);
    return RationalFunction.over(
      subtract(multiply(top, this.bottom), multiply(this.top, bottom)),
      power(this.bottom, 2),
    );
  }

  /** Puts in all the values at once. Throws DomainError where the denominator becomes zero. */
  substitute(values: ReadonlyMap<string, RationalFunction>): RationalFunction {
    if (typeof this.top === "bigint" && typeof this.bottom === "bigint") return this;
    const [above, below] = [substituteIn(this.top, values), substituteIn(this.bottom, values)];
    return RationalFunction.over(above.top, above.bottom).divide(RationalFunction.over(below.top, below.bottom));
  }

  /** With symbol + step in place of symbol. A shift changes neither the contents nor the leading terms. */
  shift(symbol: string, step: bigint | number): RationalFunction {
    return new RationalFunction(this.numerator.shift(symbol, step).top, this.denominator.shift(symbol, step).top);
  }

  /** Equal for equal functions, and only for those. */
  key(): string {
    return (this.#key ??= `${keyOf(this.top)}/${keyOf(this.bottom)}`);
  }
}

function cancel(a: Nested, divisor: Nested): Nested {
  return typeof divisor === "bigint" ? shrink(a, divisor) : divideExactly(a, divisor)!;
}

/** values[i] = tops[i] / bottom, with the least such bottom. */
export function overCommonDenominator(values: readonly RationalFunction[]): { tops: Nested[]; bottom: Nested } {
  const bottom = values.reduce<Nested>((common, value) => lcm(common, value.bottom), 1n);
  return { tops: values.map((v) => (v.top === 0n ? 0n : multiply(v.top, cancel(bottom, v.bottom)))), bottom };
}
