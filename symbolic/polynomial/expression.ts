// Between expression trees and rational functions.
import { InputError } from "../errors";
import * as build from "../expression/build";
import { printExpression } from "../expression/print";
import type { Expression } from "../expression/tree";
import type { Fraction } from "../rational";
import { type Factor, factoriseQuotient } from "./factor";
import { roughBitLength } from "./integers";
import { leadingInteger } from "./nested";
import type { Polynomial, Term } from "./polynomial";
import { RationalFunction } from "./rational-function";
import { degreesOf, termCount } from "./symbols";

/** A power is refused if it may have a higher degree, or more bits in all, than these. */
export const POWER_LIMITS = { degree: 10_000, bits: 2 ** 25 } as const;

/** Sums of more terms are built as balanced trees, to keep them shallow. */
const LONGEST_CHAIN = 64;

/** Gives a node a value of the caller's choice, or undefined to have it read as usual. */
export type Leaf = (node: Expression) => RationalFunction | undefined;

/**
 * The value of + − * / and integer powers, with each name a symbol. Undefined if anything else occurs for which `leaf`
 * has no value. A division by zero throws DomainError.
 */
export function toRationalFunction(e: Expression, leaf: Leaf = () => undefined): RationalFunction | undefined {
  const given = leaf(e);
  if (given !== undefined) return given;
  if (e.kind === "number") return RationalFunction.constant(e.value);
  if (e.kind === "name") return RationalFunction.symbol(e.name);
  if (e.kind === "negate") return toRationalFunction(e.operand, leaf)?.negate();
  if (e.kind !== "binary") return undefined;
  const left = toRationalFunction(e.left, leaf);
  const right = left && toRationalFunction(e.right, leaf);
  if (left === undefined || right === undefined) return undefined;
  switch (e.operator) {
    case "+":
      return left.add(right);
    case "-":
      return left.subtract(right);
    case "*":
      return left.multiply(right);
    case "/":
      return left.divide(right);
    case "^": {
      const exponent = right.integerValue();
      return exponent === undefined ? undefined : powerWithinLimits(left, Number(exponent), e);
    }
  }
}

function powerWithinLimits(base: RationalFunction, exponent: number, source: Expression): RationalFunction {
  const count = Math.abs(exponent);
  for (const part of count > 1 ? [base.top, base.bottom] : []) {
    if (part === 0n || part === 1n || part === -1n) continue;
    const degrees = [...degreesOf(part).values()].map((degree) => degree * count);
    // The terms of a power are at most the multisets of the base's terms, and at most the box of its degrees.
    const box = degrees.reduce((size, degree) => size * (degree + 1), 1);
    let multisets = 1;
    for (let k = 1; k < termCount(part) && multisets < box; k++) multisets *= (count + k) / k;
    const bits = Math.min(box, multisets) * count * roughBitLength(leadingInteger(part));
    if (bits <= POWER_LIMITS.bits && degrees.every((degree) => degree <= POWER_LIMITS.degree)) continue;
    const reason = `${printExpression(source).slice(0, 60)} is too large to expand exactly.`;
    throw new InputError("limit", reason, "Use a smaller exponent.", source.place);
  }
  return base.power(exponent);
}

/** Numerator and denominator multiplied out. */
export function toExpression(f: RationalFunction): Expression {
  const polynomial = f.toPolynomial();
  if (polynomial !== undefined) return expanded(polynomial);
  return build.divide(expanded(f.numerator), expanded(f.denominator));
}

/** As a product, with every linear factor split off: 2*(a + 1)*(a + b + 2)/(3*b^2). See `factorPowers` for `subtracted`. */
export function toFactoredExpression(f: RationalFunction, subtracted: readonly string[] = []): Expression {
  const value = f.constantValue();
  if (value !== undefined) return build.number(value);
  const { content, factors } = factoriseQuotient(f);
  const { sign, powers } = factorPowers(factors, subtracted);
  const side = (direction: number): Expression[] =>
    powers
      .filter(({ exponent }) => exponent * direction > 0)
      .map(({ base, exponent }) => build.power(base, build.number(exponent * direction)));
  return quotientOf(content.mul(sign), side(1), side(-1));
}

/**
 * Π factors = sign · Π base^exponent, each base starting with a positive term, the simplest first. A term with a
 * `subtracted` symbol does not lead: with a and nu subtracted, the bases are b − a and 1 − nu.
 */
export function factorPowers(
  factors: readonly Factor[],
  subtracted: readonly string[] = [],
): {
  sign: number;
  powers: { base: Expression; exponent: number }[];
} {
  let sign = 1;
  const powers = factors.map(({ base, exponent }) => {
    const terms = readingOrder(base);
    const isSubtracted = ({ powers }: Term): boolean => powers.some(([symbol]) => subtracted.includes(symbol));
    const flipped = (terms.find((term) => !isSubtracted(term)) ?? terms[0]!).coefficient.s < 0n;
    if (flipped && exponent % 2 !== 0) sign = -sign;
    const tree = sumOfTerms(flipped ? terms.map((term) => ({ ...term, coefficient: term.coefficient.neg() })) : terms);
    return {
      base: tree,
      exponent,
      size: terms.length,
      text: factors.length > 1 && terms.length < LONGEST_CHAIN ? printExpression(tree) : "",
    };
  });
  powers.sort((p, q) => p.size - q.size || p.text.length - q.text.length || (p.text < q.text ? -1 : 1));
  return { sign, powers };
}

/** coefficient · Π above / Π below, written as one fraction. */
export function quotientOf(
  coefficient: Fraction,
  above: readonly Expression[],
  below: readonly Expression[],
): Expression {
  const top = above.reduce(build.multiply, build.number(coefficient.s * coefficient.n));
  return build.divide(top, below.reduce(build.multiply, build.number(coefficient.d)));
}

function expanded(p: Polynomial): Expression {
  return sumOfTerms(readingOrder(p));
}

function sumOfTerms(terms: Term[]): Expression {
  // 1 − a reads better than −a + 1.
  const first =
    terms.length <= 4 && !terms[0]?.powers.some(([symbol]) => symbol === LEADING_SYMBOLS[0])
      ? terms.findIndex((term) => term.coefficient.s > 0n)
      : 0;
  if (first > 0) terms.unshift(...terms.splice(first, 1));
  const monomials = terms.map(({ coefficient, powers }) => {
    const factors = powers.map(([symbol, exponent]) => build.power(build.name(symbol), build.number(exponent)));
    return quotientOf(coefficient, factors, []);
  });
  return sumOf(monomials);
}

export function sumOf(terms: readonly Expression[]): Expression {
  if (terms.length <= LONGEST_CHAIN) return terms.reduce(build.add, build.ZERO);
  const length = Math.max(LONGEST_CHAIN, Math.ceil(terms.length / LONGEST_CHAIN));
  const parts = Array.from({ length: Math.ceil(terms.length / length) }, (_, i) =>
    terms.slice(i * length, (i + 1) * length),
  );
  return parts.map(sumOf).reduce(build.add);
}

/** The symbols that lead a sum, if they occur. The others follow in alphabetical order. */
const LEADING_SYMBOLS = ["x", "n"];

/** By falling powers of x, then by falling total degree. */
function readingOrder(p: Polynomial): Term[] {
  if (p.symbols().length < 2) return p.terms();
  const symbols = [...LEADING_SYMBOLS, ...p.symbols()];
  const ranked = p.terms().map((term) => {
    const powers = new Map(term.powers);
    const [first = 0, ...others] = symbols.map((symbol) => powers.get(symbol) ?? 0);
    return { term, rank: [first, term.powers.reduce((total, [, exponent]) => total + exponent, 0), ...others] };
  });
  ranked.sort((p, q) => q.rank.map((value, i) => value - p.rank[i]!).find((gap) => gap !== 0) ?? 0);
  return ranked.map(({ term }) => term);
}
