import { type Fraction, rational, signedNumerator } from "../rational";
import { gcd } from "./gcd";
import { integerGcd, integerLcm } from "./integers";
import * as nested from "./nested";
import type { Nested } from "./nested";
import {
  coefficientsIn,
  degreeIn,
  degreesOf,
  derivativeIn,
  flatten,
  fromCoefficients,
  keyOf,
  substituteIn,
} from "./symbols";

/** A rational. A `number` must be an integer. */
export type Scalar = Fraction | bigint | number;

export interface Term {
  readonly coefficient: Fraction;
  /** The symbols with a positive exponent, in alphabetical order. */
  readonly powers: readonly (readonly [symbol: string, exponent: number])[];
}

/** An immutable polynomial over the rationals in named symbols: integer coefficients over one positive denominator. */
export class Polynomial {
  static readonly ZERO = new Polynomial(0n, 1n);
  static readonly ONE = new Polynomial(1n, 1n);

  private constructor(
    readonly top: Nested,
    readonly bottom: bigint,
  ) {}

  /** top / bottom, for bottom ≠ 0. */
  static over(top: Nested, bottom = 1n): Polynomial {
    if (bottom === 1n) return new Polynomial(top, 1n);
    const common = bottom < 0n ? -nested.integerContent(top, -bottom) : nested.integerContent(top, bottom);
    return new Polynomial(nested.shrink(top, common), bottom / common);
  }

  static constant(value: Scalar): Polynomial {
    return typeof value === "object"
      ? new Polynomial(signedNumerator(value), value.d)
      : new Polynomial(BigInt(value), 1n);
  }

  static symbol(name: string): Polynomial {
    return new Polynomial(nested.monomial(name, 1), 1n);
  }

  /** Σ coefficients[k] · symbol^k. */
  static fromCoefficients(symbol: string, coefficients: readonly Polynomial[]): Polynomial {
    const bottom = coefficients.reduce((common, c) => integerLcm(common, c.bottom), 1n);
    return Polynomial.over(
      fromCoefficients(
        symbol,
        coefficients.map((c) => nested.scale(c.top, bottom / c.bottom)),
      ),
      bottom,
    );
  }

  isZero(): boolean {
    return this.top === 0n;
  }

  equals(other: Polynomial): boolean {
    return this.bottom === other.bottom && nested.equal(this.top, other.top);
  }

  /** Undefined if a symbol occurs. */
  constantValue(): Fraction | undefined {
    return typeof this.top === "bigint" ? rational(this.top, this.bottom) : undefined;
  }

  /** In alphabetical order. */
  symbols(): string[] {
    return [...degreesOf(this.top).keys()].sort();
  }

  dependsOn(symbol: string): boolean {
    return degreeIn(this.top, symbol) > 0;
  }

  /** −1 for the zero polynomial. */
  degree(symbol: string): number {
    return this.isZero() ? -1 : degreeIn(this.top, symbol);
  }

  /** From symbol^0 up to the degree; none for zero. */
  coefficients(symbol: string): Polynomial[] {
    return coefficientsIn(this.top, symbol).map((c) => Polynomial.over(c, this.bottom));
  }

  /** Highest first, the symbol that is last in the alphabet counting most. */
  terms(): Term[] {
    const symbols = this.symbols().reverse();
    return flatten(this.top, symbols).map(({ exponents, value }) => ({
      coefficient: rational(value, this.bottom),
      powers: symbols
        .map((symbol, i) => [symbol, exponents[i]!] as const)
        .filter(([, exponent]) => exponent > 0)
        .reverse(),
    }));
  }

  negate(): Polynomial {
    return new Polynomial(nested.negate(this.top), this.bottom);
  }

  add(other: Polynomial): Polynomial {
    const common = integerGcd(this.bottom, other.bottom);
    const top = nested.add(
      nested.scale(this.top, other.bottom / common),
      nested.scale(other.top, this.bottom / common),
    );
    return Polynomial.over(top, (this.bottom / common) * other.bottom);
  }

  subtract(other: Polynomial): Polynomial {
    return this.add(other.negate());
  }

  multiply(other: Polynomial): Polynomial {
    return Polynomial.over(nested.multiply(this.top, other.top), this.bottom * other.bottom);
  }

  scale(factor: Scalar): Polynomial {
    return this.multiply(Polynomial.constant(factor));
  }

  /** For an integer exponent ≥ 0; 0^0 is 1. */
  power(exponent: number): Polynomial {
    return new Polynomial(nested.power(this.top, exponent), this.bottom ** BigInt(exponent));
  }

  /** The quotient over the rationals, or undefined if there is a remainder or the divisor is zero. */
  divideExactly(divisor: Polynomial): Polynomial | undefined {
    if (divisor.isZero()) return undefined;
    const content = nested.integerContent(divisor.top);
    const top = nested.divideExactly(this.top, nested.shrink(divisor.top, content));
    return top === undefined ? undefined : Polynomial.over(nested.scale(top, divisor.bottom), this.bottom * content);
  }

  /** Scaled as by `primitivePart`, so 1 for coprime polynomials. */
  gcd(other: Polynomial): Polynomial {
    return new Polynomial(nested.primitivePart(gcd(this.top, other.top)), 1n);
  }

  /** The multiple whose coefficients are coprime integers, the first of its `terms` being positive. */
  primitivePart(): Polynomial {
    return new Polynomial(nested.primitivePart(this.top), 1n);
  }

  /** this = content · primitivePart. */
  content(): Fraction {
    const content = nested.integerContent(this.top);
    return rational(nested.leadingInteger(this.top) < 0n ? -content : content, this.bottom);
  }

  derivative(symbol: string): Polynomial {
    return Polynomial.over(derivativeIn(this.top, symbol), this.bottom);
  }

  /** Puts in all the values at once. */
  substitute(values: ReadonlyMap<string, Polynomial>): Polynomial {
    const { top, bottom } = substituteIn(this.top, values);
    return Polynomial.over(top, this.bottom * (bottom as bigint));
  }

  /** With symbol + step in place of symbol. */
  shift(symbol: string, step: Scalar): Polynomial {
    return this.substitute(new Map([[symbol, Polynomial.symbol(symbol).add(Polynomial.constant(step))]]));
  }

  /** Equal for equal polynomials, and only for those. */
  key(): string {
    return `${keyOf(this.top)}/${keyOf(this.bottom)}`;
  }
}
