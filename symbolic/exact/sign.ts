import type { Comparison } from "../expression/tree";
import { type Fraction, rational } from "../rational";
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
import { type Context, type End, type Interval, Undecidable } from "./context";
import { constant, type Exact, type Factor, floorOf, fractionOf, isRational, symbolsOf, termsOf } from "./value";

/** The recursion of `exactSign` triples with each root. */
const MOST_ROOTS = 5;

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
  const { lower, upper } = intervalOf(value, context);
  const least = lower ? lower.value.compare(0) || Number(lower.strict) : -1;
  const most = upper ? upper.value.compare(0) || -Number(upper.strict) : 1;
  return [-1, 0, 1].filter((sign) => least <= sign && sign <= most);
}

/** Whether left − right with this sign meets the comparison. */
export function satisfies(sign: number, comparison: Comparison): boolean {
  return comparison === "!=" ? sign !== 0 : comparison.includes(sign < 0 ? "<" : sign > 0 ? ">" : "=");
}

export function compare(left: Exact, comparison: Comparison, right: Exact, context: Context): boolean {
  const outcomes = possibleSigns(subtract(left, right), context).map((sign) => satisfies(sign, comparison));
  if (outcomes.includes(!outcomes[0])) throw new Undecidable("A comparison depends on the value of a symbol.");
  return outcomes[0]!;
}

export function floor(value: Exact, context: Context): bigint {
  const fraction = fractionOf(value);
  if (fraction) return floorOf(fraction);
  const near = symbolsOf(value).length > 0 ? intervalOf(value, context).lower?.value : context.numerics?.near(value);
  if (near) {
    const isAtLeast = (n: bigint): boolean => compare(value, ">=", constant(n), context);
    const guess = floorOf(near);
    const found = [guess, guess - 1n, guess + 1n].find((n) => isAtLeast(n) && !isAtLeast(n + 1n));
    if (found !== undefined) return found;
  }
  throw new Undecidable("A whole part depends on a symbol: write that as m + s, with an index m and 0 < s <= 1.");
}

/** The range of a linear polynomial in symbols whose intervals are known. Any other value may lie anywhere. */
export function intervalOf(value: Exact, context: Context): Interval {
  const terms = isRational(value) ? value.toPolynomial()?.terms() : undefined;
  if (!terms || terms.some(({ powers }) => powers.length > 1 || (powers[0]?.[1] ?? 1) > 1)) return {};
  const end = (direction: bigint): End | undefined => {
    let [total, strict]: [Fraction, boolean] = [rational(0), false];
    for (const { coefficient, powers } of terms) {
      const own = powers[0]
        ? context.intervals?.get(powers[0][0])?.[coefficient.s === direction ? "upper" : "lower"]
        : { value: rational(1), strict: false };
      if (!own) return undefined;
      [total, strict] = [total.add(coefficient.mul(own.value)), strict || own.strict];
    }
    return { value: total, strict };
  };
  return { lower: end(-1n), upper: end(1n) };
}
