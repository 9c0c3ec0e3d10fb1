// Interval arithmetic with rational ends, for the sign of a value whose symbols are known to lie in a range.
import { Polynomial } from "../polynomial/polynomial";
import { RationalFunction } from "../polynomial/rational-function";
import { termCount } from "../polynomial/symbols";
import { type Fraction, rational } from "../rational";
import { subtract } from "./arithmetic";
import type { End, Interval } from "./context";
import { Facts, linearForm } from "./facts";
import { type Exact, type Factor, isRational, namedConstant, termsOf } from "./value";
import { isWave } from "./waves";

const ANYWHERE: Interval = {};
const POSITIVE: Interval = { lower: { value: rational(0), strict: true } };
const NOT_NEGATIVE: Interval = { lower: { value: rational(0), strict: false } };

/** A longer polynomial is enclosed too loosely to be worth the work. */
const MOST_TERMS = 24;

/** It holds the value wherever that exists. A value that may not be real may lie anywhere. */
export function enclosure(value: Exact, facts: Facts): Interval {
  const linear = linearForm(value);
  if (linear) return facts.rangeOf(linear) ?? ANYWHERE;
  const terms = termsOf(value).map(({ coefficient, factors }) => {
    const parts = factors.map((factor) => ofFactor(factor, facts));
    if (!parts.every((part) => part !== undefined)) return ANYWHERE;
    const [top, bottom] = [coefficient.numerator, coefficient.denominator].map((p) => ofPolynomial(p, facts));
    return parts.reduce(times, times(top!, reciprocal(bottom!)));
  });
  return terms.reduce(plus);
}

/** The signs of the numbers in the interval. */
export function signsIn({ lower, upper }: Interval): number[] {
  const least = lower ? lower.value.compare(0) || Number(lower.strict) : -1;
  const most = upper ? upper.value.compare(0) || -Number(upper.strict) : 1;
  return [-1, 0, 1].filter((sign) => least <= sign && sign <= most);
}

function between(low: Fraction, high: Fraction = low): Interval {
  return { lower: { value: low, strict: false }, upper: { value: high, strict: false } };
}

function ofPolynomial(p: Polynomial, facts: Facts): Interval {
  const linear = linearForm(RationalFunction.of(p));
  if (linear) return facts.rangeOf(linear) ?? ANYWHERE;
  if (termCount(p.top) > MOST_TERMS) return ANYWHERE;
  const ofPower = ([symbol, exponent]: readonly [string, number]): Interval =>
    raised(facts.rangeOf(RationalFunction.symbol(symbol)) ?? ANYWHERE, exponent);
  return p
    .terms()
    .map(({ coefficient, powers }) => powers.map(ofPower).reduce(times, between(coefficient)))
    .reduce(plus);
}

/** Undefined unless the factor is known to be real. */
function ofFactor({ base, exponent }: Factor, facts: Facts): Interval | undefined {
  if (!isRational(exponent)) return undefined;
  const height = enclosure(exponent, facts);
  if (base.kind === "constant") return base.name === "e" ? ofExponential(height) : POSITIVE;
  const inside = base.kind === "value" ? base.value : base.args[0]!;
  const range = enclosure(inside, facts);
  const signs = signsIn(range);
  if (base.kind === "value") {
    if (signs.includes(-1)) return undefined;
    const isAtMostOne = range.upper?.value.lte(1) && !signsIn(height).includes(-1);
    const upper = isAtMostOne
      ? { value: rational(1), strict: range.upper!.strict && !signsIn(height).includes(0) }
      : undefined;
    return { ...(signs.includes(0) ? NOT_NEGATIVE : POSITIVE), upper };
  }
  if (base.name === "abs") return NOT_NEGATIVE;
  if (base.name === "gamma") return signs.join() === "1" ? POSITIVE : undefined;
  if (!isWave({ base, exponent }) || !(isRational(inside) || linearForm(inside))) return undefined;
  const size =
    range.lower &&
    range.upper &&
    [range.lower.value.abs(), range.upper.value.abs()].reduce((a, b) => (a.gt(b) ? a : b));
  const whole = between(rational(-1), rational(1));
  // cos(u) ≥ 1 − u²/2; and 0 < sin(u) < u for 0 < u < π.
  if (base.name === "cos") return size?.lt(2) ? between(size.mul(size).div(-2).add(1), rational(1)) : whole;
  const beforePi = signsIn(enclosure(subtract(namedConstant("pi"), inside), facts));
  if (signs.includes(-1) || beforePi.includes(-1)) return whole;
  const lower = { value: rational(0), strict: !signs.includes(0) && !beforePi.includes(0) };
  return { lower, upper: size?.lte(1) && size.gt(0) ? { value: size, strict: true } : whole.upper };
}

/** 1 + u ≤ exp(u) ≤ 1/(1 − u) for u < 1. */
function ofExponential({ lower, upper }: Interval): Interval {
  return {
    lower: lower?.value.gt(-1) ? { ...lower, value: lower.value.add(1) } : POSITIVE.lower,
    upper: upper?.value.lt(1) ? { ...upper, value: upper.value.neg().add(1).inverse() } : undefined,
  };
}

function plus(a: Interval, b: Interval): Interval {
  const end = (p?: End, q?: End): End | undefined =>
    p && q && { value: p.value.add(q.value), strict: p.strict || q.strict };
  return { lower: end(a.lower, b.lower), upper: end(a.upper, b.upper) };
}

function times(a: Interval, b: Interval): Interval {
  const ends = ({ lower, upper }: Interval): (End | number)[] => [lower ?? -1, upper ?? 1];
  const signOf = (end: End | number): number => (typeof end === "number" ? end : end.value.compare(0));
  const isExactZero = (end: End | number): boolean => typeof end !== "number" && !end.strict && end.value.n === 0n;
  /** A number stands for the infinity of its sign. */
  const corners = ends(a).flatMap((p) =>
    ends(b).map((q): End | number => {
      if (signOf(p) * signOf(q) === 0) return { value: rational(0), strict: !isExactZero(p) && !isExactZero(q) };
      if (typeof p === "number" || typeof q === "number") return signOf(p) * signOf(q);
      return { value: p.value.mul(q.value), strict: p.strict || q.strict };
    }),
  );
  const outermost = (side: number): End | undefined =>
    corners.includes(side)
      ? undefined
      : corners
          .filter((end) => typeof end !== "number")
          .sort((p, q) => side * q.value.compare(p.value) || Number(p.strict) - Number(q.strict))[0];
  return { lower: outermost(-1), upper: outermost(1) };
}

function raised(a: Interval, exponent: number): Interval {
  if (exponent === 1) return a;
  const half = raised(a, exponent >> 1);
  const square = times(half, half);
  const even = signsIn(half).length === 3 ? { ...square, ...NOT_NEGATIVE } : square;
  return exponent % 2 === 0 ? even : times(even, a);
}

function reciprocal(a: Interval): Interval {
  if (signsIn(a).includes(0)) return ANYWHERE;
  const inverted = (end?: End): End | undefined =>
    !end ? POSITIVE.lower : end.value.n === 0n ? undefined : { ...end, value: end.value.inverse() };
  return { lower: inverted(a.upper), upper: inverted(a.lower) };
}
