import { DomainError } from "../errors";
import { roughBitLength } from "../polynomial/integers";
import { leadingInteger } from "../polynomial/nested";
import { add, negate, scale, subtract, sum } from "./linear";
import { RationalFunction } from "../polynomial/rational-function";
import { type Context, EXACT_LIMITS, tooLarge } from "./context";
import {
  constant,
  constantPart,
  type Exact,
  type Factor,
  floorOf,
  fromTerm,
  HALF,
  integerOf,
  isRational,
  ONE,
  type Term,
  termsOf,
  valueBase,
} from "./value";
import { isWave, multiplyWaves } from "./waves";

export { add, negate, subtract, sum };

/** Each conjugation squares the size of a value. */
const MOST_ROOTS = 4;
const MOST_TERMS_TO_CONJUGATE = 16;
/** A lower power is not worth the estimate of its size. */
const LEAST_JUDGED_POWER = 16;

export function multiply(a: Exact, b: Exact): Exact {
  if (isRational(b)) return scale(a, b);
  if (isRational(a)) return scale(b, a);
  return sum(
    a.terms.flatMap((s) =>
      b.terms.map((t) => monomial(s.coefficient.multiply(t.coefficient), [...s.factors, ...t.factors])),
    ),
  );
}

export function product(values: readonly Exact[]): Exact {
  return values.reduce(multiply, ONE);
}

/** coefficient · Π factors, in normal form. At most two factors may be sines or cosines, each with exponent 1. */
export function monomial(coefficient: RationalFunction, factors: readonly Factor[]): Exact {
  const waves = factors.filter(isWave);
  const merged = new Map<string, Factor>();
  for (const factor of waves.length > 1 ? factors.filter((f) => !isWave(f)) : factors) {
    const earlier = merged.get(factor.base.key);
    merged.set(factor.base.key, earlier ? { ...factor, exponent: add(earlier.exponent, factor.exponent) } : factor);
  }
  const kept: Factor[] = [];
  const outside: Exact[] = waves.length > 1 ? [multiplyWaves(waves[0]!, waves[1]!)] : [];
  for (const { base, exponent } of merged.values()) {
    let whole = base.kind === "value" ? floorOf(constantPart(exponent)) : 0n;
    if (base.kind === "value" && whole !== 0n) {
      if (whole > 0n || isRational(base.value)) outside.push(integerPower(base.value, whole));
      else whole = 0n;
    }
    const rest = subtract(exponent, constant(whole));
    if (termsOf(rest).length > 0) kept.push({ base, exponent: rest });
  }
  kept.sort((a, b) => (a.base.key < b.base.key ? -1 : 1));
  return outside.reduce(multiply, fromTerm(coefficient, kept));
}

export function inverse(value: Exact): Exact {
  if (isRational(value)) return value.inverse();
  const [only, second] = value.terms;
  if (!second) {
    const inverted = only!.factors.map((factor) => ({
      base: isWave(factor) ? valueBase(fromTerm(ONE, [factor])) : factor.base,
      exponent: negate(factor.exponent),
    }));
    return monomial(only!.coefficient.inverse(), inverted);
  }
  if (isZero(value)) throw new DomainError("Division by zero.");
  const { norm, cofactor } = rationalised(value);
  if (termsOf(norm).length === 1) return multiply(cofactor, inverse(norm));
  const scale = value.terms.at(-1)!.coefficient.inverse();
  return fromTerm(scale, [{ base: valueBase(multiply(value, scale)), exponent: ONE.negate() }]);
}

export function divide(a: Exact, b: Exact): Exact {
  return multiply(a, inverse(b));
}

/** 0^0 is 1. */
export function integerPower(base: Exact, exponent: bigint, context: Context = {}): Exact {
  if (exponent < 0n) return integerPower(inverse(base), -exponent, context);
  if (exponent === 0n) return ONE;
  const whole = integerOf(base);
  if (whole !== undefined && whole >= -1n && whole <= 1n) return whole < 0n && exponent % 2n === 0n ? ONE : base;
  if (isRational(base) && typeof base.top === "bigint" && typeof base.bottom === "bigint") {
    const bits = Math.max(roughBitLength(base.top), roughBitLength(base.bottom), 4) - 3;
    if (bits * Number(exponent) > EXACT_LIMITS.numberBits) throw tooLarge("This power", "about a million digits");
    return base.power(Number(exponent));
  }
  const degree = isRational(base) ? Math.max(...base.symbols().map((symbol) => base.degree(symbol)), 1) : 1;
  if (degree * Number(exponent) > EXACT_LIMITS.degree) throw tooLarge("This power", `degree ${EXACT_LIMITS.degree}`);
  checkPowerSize(base, Number(exponent), "This power");
  if (!isRational(base)) return repeatedProduct(base, exponent, context);
  if (base.numerator.terms().length === 1 && base.denominator.terms().length === 1) return base.power(Number(exponent));
  if (typeof base.bottom === "bigint") return repeatedProduct(base, exponent, context);
  const [top, bottom] = [base.numerator, base.denominator].map((part) => RationalFunction.of(part));
  return divide(repeatedProduct(top!, exponent, context), repeatedProduct(bottom!, exponent, context));
}

/** Refuses a product of `count` values like this one that would be too large, judged by its terms and their digits. */
export function checkPowerSize(base: Exact, count: number, what: string, bitsEach = 0): void {
  if (count < LEAST_JUDGED_POWER) return;
  for (const part of termsOf(base).flatMap(({ coefficient }) => [coefficient.numerator, coefficient.denominator])) {
    const length = part.terms().length;
    const box = part.symbols().reduce((all, symbol) => all * (part.degree(symbol) * count + 1), 1);
    let multisets = 1;
    for (let k = 1; k < length && multisets < box; k++) multisets *= (count + k) / k;
    const bits = Math.max(roughBitLength(leadingInteger(part.top)) - 3, Math.log2(length), bitsEach);
    if (Math.min(box, multisets) * count * bits > EXACT_LIMITS.polynomialBits) {
      throw tooLarge(what, "about 300 million digits in all its terms");
    }
  }
}

/** For a short sum this is as fast as squaring, and it can be stopped. */
function repeatedProduct(base: Exact, count: bigint, context: Context): Exact {
  let result = base;
  for (let i = 1n; i < count; i++) {
    context.checkpoint?.();
    result = multiply(result, base);
  }
  return result;
}

/** True only of 0; false says nothing. */
export function isZero(value: Exact): boolean {
  return termsOf(withoutDenominators(value)).length === 0;
}

/** The value times the sums that stand in its denominators. */
export function withoutDenominators(value: Exact): Exact {
  for (;;) {
    const factors = termsOf(value).flatMap((term) => term.factors);
    const below = factors.find(({ base, exponent }) => base.kind === "value" && constantPart(exponent).s < 0n);
    if (!below) return value;
    const once = { base: below.base, exponent: ONE };
    value = sum(termsOf(value).map((term) => monomial(term.coefficient, [...term.factors, once])));
  }
}

export function isSquareRoot({ base, exponent }: Factor): boolean {
  return base.kind === "value" && isRational(base.value) && isRational(exponent) && exponent.equals(HALF);
}

/** value = without + having, where `having` holds the terms with this square root. */
export function splitByRoot(value: Exact, root: Factor): { without: Exact; having: Exact } {
  const has = (term: Term): boolean => term.factors.some((f) => f.base.key === root.base.key && isSquareRoot(f));
  const total = (terms: Term[]): Exact => sum(terms.map((term) => fromTerm(term.coefficient, term.factors)));
  return { without: total(termsOf(value).filter((t) => !has(t))), having: total(termsOf(value).filter(has)) };
}

/** norm = value · cofactor, where the cofactor is a product of conjugates that removes square roots. */
export function rationalised(value: Exact): { norm: Exact; cofactor: Exact } {
  let [norm, cofactor]: [Exact, Exact] = [value, ONE];
  for (let i = 0; i < MOST_ROOTS && termsOf(norm).length > 1; i++) {
    const root = termsOf(norm)
      .flatMap((term) => term.factors)
      .find(isSquareRoot);
    if (!root || termsOf(norm).length > MOST_TERMS_TO_CONJUGATE) break;
    const { without, having } = splitByRoot(norm, root);
    const conjugate = subtract(without, having);
    [norm, cofactor] = [multiply(norm, conjugate), multiply(cofactor, conjugate)];
  }
  return { norm, cofactor };
}
