import type { Comparison } from "../expression/tree";
import { factoriseQuotient } from "../polynomial/factor";
import { RationalFunction } from "../polynomial/rational-function";
import { termCount } from "../polynomial/symbols";
import {
  isSquareRoot,
  isZero,
  monomial,
  multiply,
  rationalised,
  splitByRoot,
  subtract,
  sum,
  withoutDenominators,
} from "./arithmetic";
import { assume, type Context, Divergence, Undecidable } from "./context";
import { enclosure, signsIn } from "./enclosure";
import { Facts, linearForm } from "./facts";
import { constant, type Exact, type Factor, floorOf, fractionOf, isRational, symbolsOf, termsOf } from "./value";

/** The recursion of `exactSign` triples with each root. */
const MOST_ROOTS = 5;

const MOST_TERMS_TO_FACTOR = 12;

/** Whether the value is known not to vanish identically. False says nothing. */
export function isCertainlyNonZero(value: Exact): boolean {
  const terms = termsOf(rationalised(withoutDenominators(value)).norm);
  if (terms.length === 1) return terms[0]!.factors.every(neverVanishes);
  // Since π is transcendental, its rational powers are linearly independent.
  const isPowerOfPi = ({ base, exponent }: Factor): boolean => base.key === "pi" && fractionOf(exponent) !== undefined;
  return terms.length > 1 && terms.every((term) => term.factors.every(isPowerOfPi));
}

function neverVanishes({ base }: Factor): boolean {
  return base.kind === "constant" || (base.kind === "call" ? base.name === "gamma" : isRational(base.value));
}

/** The sign of a product of positive constants, or of a sum of square roots of integers; otherwise undefined. */
export function exactSign(value: Exact): number | undefined {
  const terms = termsOf(value);
  const signs = terms.map(({ coefficient, factors }) =>
    factors.every(isPositiveConstant) ? coefficient.constantValue()?.compare(0) : undefined,
  );
  if (signs.includes(undefined)) return undefined;
  if (signs.every((sign) => sign === signs[0])) return signs[0] ?? 0;
  const factors = terms.flatMap((term) => term.factors);
  if (!factors.every(isSquareRoot) || new Set(factors.map((f) => f.base.key)).size > MOST_ROOTS) return undefined;
  const root = factors[0]!;
  const { without, having } = splitByRoot(value, root);
  const timesRoot = sum(termsOf(having).map((term) => monomial(term.coefficient, [...term.factors, root])));
  const [first, second] = [exactSign(without)!, exactSign(timesRoot)!];
  if (first * second >= 0) return first || second;
  return first * exactSign(subtract(multiply(without, without), multiply(having, having)))! || 0;
}

function isPositiveConstant({ base, exponent }: Factor): boolean {
  const isPositive = base.kind === "constant" || (base.kind === "value" && fractionOf(base.value)?.s === 1n);
  return isPositive && exactSign(exponent) !== undefined;
}

/** The signs that the value may have, as far as they can be told. */
export function possibleSigns(value: Exact, context: Context): number[] {
  if (symbolsOf(value).length === 0) {
    const sign = isZero(value) ? 0 : (exactSign(value) ?? context.numerics?.sign(value));
    return sign === undefined ? [-1, 0, 1] : [sign];
  }
  const facts = context.facts ?? Facts.NONE;
  const signs = signsIn(enclosure(value, facts));
  const isFactored =
    signs.length > 1 &&
    isRational(value) &&
    !linearForm(value) &&
    termCount(value.top) + termCount(value.bottom) <= MOST_TERMS_TO_FACTOR;
  return isFactored ? signsByFactors(value, facts).filter((sign) => signs.includes(sign)) : signs;
}

function signsByFactors(f: RationalFunction, facts: Facts): number[] {
  const { content, factors } = factoriseQuotient(f);
  const products = factors.reduce(
    (all, { base, exponent }) => {
      const own = signsIn(enclosure(RationalFunction.of(base), facts)).filter((sign) => sign !== 0 || exponent > 0);
      return [...new Set(all.flatMap((a) => own.map((b) => a * b ** Math.abs(exponent))))];
    },
    [Number(content.s)],
  );
  return products.length === 0 ? [-1, 0, 1] : [-1, 0, 1].filter((sign) => products.includes(sign));
}

/** Whether left − right with this sign meets the comparison. */
export function satisfies(sign: number, comparison: Comparison): boolean {
  return comparison === "!=" ? sign !== 0 : comparison.includes(sign < 0 ? "<" : sign > 0 ? ">" : "=");
}

export function compare(left: Exact, comparison: Comparison, right: Exact, context: Context): boolean {
  const difference = subtract(left, right);
  const outcomes = possibleSigns(difference, context).map((sign) => satisfies(sign, comparison));
  if (outcomes.includes(!outcomes[0]))
    throw new Undecidable("A comparison depends on the value of a symbol.", difference);
  return outcomes[0]!;
}

export function floor(value: Exact, context: Context): bigint {
  const fraction = fractionOf(value);
  if (fraction) return floorOf(fraction);
  const near =
    symbolsOf(value).length > 0
      ? enclosure(value, context.facts ?? Facts.NONE).lower?.value
      : context.numerics?.near(value);
  if (near) {
    const isAtLeast = (n: bigint): boolean => compare(value, ">=", constant(n), context);
    const guess = floorOf(near);
    const found = [guess, guess - 1n, guess + 1n].find((n) => isAtLeast(n) && !isAtLeast(n + 1n));
    if (found !== undefined) return found;
  }
  throw new Undecidable("A whole part depends on a symbol that has no lower bound.");
}

/** For a value that must be positive, or else `what` diverges. Where its sign is open, that is an assumption. */
export function requireConvergence(value: Exact, what: string, context: Context): Exact {
  const signs = possibleSigns(value, context);
  if (!signs.includes(1)) throw new Divergence(`This ${what} diverges.`);
  if (signs.length === 1) return value;
  if (symbolsOf(value).length === 0) throw new Undecidable(`It is not known whether this ${what} converges.`);
  assume("converges", value, context);
  return value;
}
