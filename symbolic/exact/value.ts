import { RationalFunction } from "../polynomial/rational-function";
import { type Fraction, rational } from "../rational";

/**
 * An exact value: a rational function of symbols, or else a sum of such functions times products of powers.
 * Each rule that brings values to this form is an identity, so a value that comes out as 0 is 0. The form is not
 * unique, so one that does not may still be 0: ask `isCertainlyNonZero`.
 */
export type Exact = RationalFunction | Combination;

/** The terms are sorted by key, and at least one has a factor. */
export interface Combination {
  readonly terms: readonly Term[];
}

export interface Term {
  readonly coefficient: RationalFunction;
  /** Sorted by the keys of their bases, which are distinct. At most one is a sine or a cosine, and its exponent is 1. */
  readonly factors: readonly Factor[];
  /** Of the factors alone. */
  readonly key: string;
}

/**
 * A power. Whole powers of a base of kind "value" are multiplied out: if it is a rational function, the constant part of
 * the exponent lies in [0, 1), and otherwise below 1.
 */
export interface Factor {
  readonly base: Base;
  readonly exponent: Exact;
}

export type Base = { readonly key: string } & (
  | { readonly kind: "value"; readonly value: Exact }
  | { readonly kind: "constant"; readonly name: "pi" | "e" }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Exact[] }
);

export const { ZERO, ONE } = RationalFunction;
export const HALF = constant(rational(1, 2));

export function constant(value: Fraction | bigint | number): RationalFunction {
  return RationalFunction.constant(value);
}

export function isRational(value: Exact): value is RationalFunction {
  return !("terms" in value);
}

export function fractionOf(value: Exact): Fraction | undefined {
  return isRational(value) ? value.constantValue() : undefined;
}

export function integerOf(value: Exact): bigint | undefined {
  return isRational(value) ? value.integerValue() : undefined;
}

/** The name, if the value is a symbol and no more. */
export function symbolOf(value: Exact): string | undefined {
  const [symbol] = symbolsOf(value);
  return symbol !== undefined && isRational(value) && value.equals(RationalFunction.symbol(symbol))
    ? symbol
    : undefined;
}

export function termsOf(value: Exact): readonly Term[] {
  if (!isRational(value)) return value.terms;
  return value.isZero() ? [] : [{ coefficient: value, factors: [], key: "" }];
}

/** The value of a term that is already in normal form. */
export function fromTerm(coefficient: RationalFunction, factors: readonly Factor[]): Exact {
  if (factors.length === 0 || coefficient.isZero()) return coefficient;
  const key = factors.map(({ base, exponent }) => `${base.key}^{${keyOf(exponent)}}`).join("");
  return { terms: [{ coefficient, factors, key }] };
}

/** Equal for values of the same form. */
export function keyOf(value: Exact): string {
  return isRational(value) ? value.key() : value.terms.map((t) => `{${t.coefficient.key()}}${t.key}`).join("+");
}

export function valueBase(value: Exact): Base {
  return { kind: "value", value, key: `(${keyOf(value)})` };
}

function constantBase(name: "pi" | "e"): Base {
  return { kind: "constant", name, key: name };
}

export function namedConstant(name: "pi" | "e", exponent: Exact = ONE): Exact {
  return fromTerm(ONE, termsOf(exponent).length === 0 ? [] : [{ base: constantBase(name), exponent }]);
}

/** A function's value, left as it stands. */
export function opaque(name: string, ...args: Exact[]): Exact {
  const key = `${name}[${args.map(keyOf).join(";")}]`;
  return fromTerm(ONE, [{ base: { kind: "call", name, args, key }, exponent: ONE }]);
}

/** The values that a factor is made of. */
export function partsOf({ base, exponent }: Factor): Exact[] {
  return [exponent, ...(base.kind === "value" ? [base.value] : base.kind === "call" ? base.args : [])];
}

export function symbolsOf(value: Exact): string[] {
  if (isRational(value)) return value.symbols();
  const parts = value.terms.flatMap((term) => [term.coefficient, ...term.factors.flatMap(partsOf)]);
  return [...new Set(parts.flatMap(symbolsOf))].sort();
}

export function dependsOn(value: Exact, symbol: string): boolean {
  if (isRational(value)) return value.dependsOn(symbol);
  return value.terms.some((t) => t.coefficient.dependsOn(symbol) || t.factors.some((f) => factorDependsOn(f, symbol)));
}

export function factorDependsOn(factor: Factor, symbol: string): boolean {
  return partsOf(factor).some((part) => dependsOn(part, symbol));
}

/** The rational term: 3/2 for 3/2 - sigma + pi. It is 0 where a symbol stands in a denominator. */
export function constantPart(value: Exact): Fraction {
  const first = termsOf(value)[0];
  const last = first?.key === "" ? first.coefficient.toPolynomial()?.terms().at(-1) : undefined;
  return last?.powers.length === 0 ? last.coefficient : rational(0);
}

export function floorOf(value: Fraction): bigint {
  return value.s > 0n ? value.n / value.d : -((value.n + value.d - 1n) / value.d);
}

/** Whether the form starts with a minus. Of a value other than 0 and its negative, exactly one does. */
export function looksNegative(value: Exact): boolean {
  const last = termsOf(value).at(-1);
  return last !== undefined && last.coefficient.numerator.content().s < 0n;
}
