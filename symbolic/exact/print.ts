import * as build from "../expression/build";
import { printExpression } from "../expression/print";
import type { Expression } from "../expression/tree";
import { sumOf, toExpression, toFactoredExpression } from "../polynomial/expression";
import type { Polynomial } from "../polynomial/polynomial";
import { RationalFunction } from "../polynomial/rational-function";
import { negate } from "./arithmetic";
import { type Base, type Exact, type Factor, HALF, isRational, looksNegative, type Term } from "./value";

/** Factoring is for the eye, and a long product is no easier to read than a long sum. */
const LONGEST_FACTORED = 12;

/** A formula with this value, in which pi and e are nodes of kind "constant". */
export function exactExpression(value: Exact): Expression {
  return isRational(value) ? toExpression(value) : sumOf(value.terms.map(ofTerm));
}

export function printExact(value: Exact): string {
  const isShortQuotient = isRational(value) && !value.toPolynomial() && isShort(value);
  return printExpression(isShortQuotient ? toFactoredExpression(value) : exactExpression(value));
}

/** As a product, where that is short. */
export function printFactored(value: Exact): string {
  return isRational(value) && isShort(value) ? printExpression(toFactoredExpression(value)) : printExact(value);
}

function isShort(f: RationalFunction): boolean {
  return f.numerator.terms().length + f.denominator.terms().length <= LONGEST_FACTORED;
}

function ofTerm({ coefficient, factors }: Term): Expression {
  const isBelow = ({ base, exponent }: Factor): boolean => base.kind === "call" && looksNegative(exponent);
  const side = (part: Polynomial, powers: Expression[]): Expression =>
    powers.reduce(build.multiply, toExpression(RationalFunction.of(part)));
  const above = factors.filter((factor) => !isBelow(factor)).map(({ base, exponent }) => ofPower(base, exponent));
  const below = factors.filter(isBelow).map(({ base, exponent }) => ofPower(base, negate(exponent)));
  return build.divide(side(coefficient.numerator, above), side(coefficient.denominator, below));
}

function ofPower(base: Base, exponent: Exact): Expression {
  const height = exactExpression(exponent);
  if (base.key === "e" && !build.isOne(height)) return build.call("exp", height);
  const inside: Expression =
    base.kind === "value"
      ? exactExpression(base.value)
      : base.kind === "call"
        ? build.call(base.name, ...base.args.map(exactExpression))
        : { kind: "constant", name: base.name };
  return isRational(exponent) && exponent.equals(HALF) ? build.call("sqrt", inside) : build.power(inside, height);
}
