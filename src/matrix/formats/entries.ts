import * as build from "../../../symbolic/expression/build";
import type { Expression } from "../../../symbolic/expression/tree";
import { X } from "../../../symbolic/families/family";
import { sumOf, toFactoredExpression } from "../../../symbolic/polynomial/expression";
import type { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import type { Entry } from "../types";
import { plainNotation, writeFormula } from "./notation";

export function entryTree(value: RationalFunction, subtracted: readonly string[] = []): Expression {
  return value.isZero() ? build.ZERO : toFactoredExpression(value, subtracted);
}

export function entryOf(value: RationalFunction, subtracted: readonly string[] = []): Entry {
  return value.constantValue() ?? writeFormula(entryTree(value, subtracted), plainNotation());
}

/** Σ coefficients[k] x^k, from the highest power down. */
export function seriesTree(coefficients: readonly Expression[]): Expression {
  const terms = coefficients.map((c, k) => build.multiply(c, build.power(build.name(X), build.number(k))));
  return sumOf(terms.filter((term) => !build.isZero(term)).reverse());
}

export function polynomialTree(p: RationalFunction): Expression {
  return seriesTree(p.coefficients(X).map((c) => entryTree(c)));
}
