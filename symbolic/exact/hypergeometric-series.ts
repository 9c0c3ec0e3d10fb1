// Series whose terms have a rational ratio: Gauss's test of convergence, and the closed forms of the common ones.
import { factorise } from "../polynomial/factor";
import { absolute } from "../polynomial/integers";
import { RationalFunction } from "../polynomial/rational-function";
import { add, divide, integerPower, inverse, isZero, multiply, negate, product, subtract, sum } from "./arithmetic";
import { derivative, freshSymbol, substitute } from "./calculus";
import { type Context, Divergence, termCount, Undecidable } from "./context";
import { pochhammer, reciprocalGamma } from "./gamma";
import { zeta } from "./numbers";
import { exponential, logarithm, power } from "./power";
import { printExact } from "./print";
import { possibleSigns, requireConvergence } from "./sign";
import {
  constant,
  constantPart,
  dependsOn,
  type Exact,
  factorDependsOn,
  floorOf,
  fromTerm,
  HALF,
  integerOf,
  isRational,
  namedConstant,
  ONE,
  type Term,
  termsOf,
  ZERO,
} from "./value";

/** t(k + 1)/t(k) = rate · top(k)/bottom(k), where both polynomials have the leading coefficient 1. */
interface Ratio {
  readonly rate: Exact;
  readonly top: readonly RationalFunction[];
  readonly bottom: readonly RationalFunction[];
}

function valueAt(term: Exact, k: string, index: Exact): Exact {
  return substitute(term, new Map([[k, index]]), {});
}

function ratioOf(term: Exact, k: string): Ratio | undefined {
  const [ratio, second] = termsOf(divide(valueAt(term, k, RationalFunction.symbol(k).add(ONE)), term));
  if (!ratio || second || ratio.factors.some((factor) => factorDependsOn(factor, k))) return undefined;
  const [top, bottom] = [ratio.coefficient.numerator, ratio.coefficient.denominator].map((p) =>
    RationalFunction.of(p).coefficients(k),
  );
  const monic = (p: RationalFunction[]): RationalFunction[] => p.map((c) => c.divide(p.at(-1)!));
  return {
    rate: fromTerm(top!.at(-1)!.divide(bottom!.at(-1)!), ratio.factors),
    top: monic(top!),
    bottom: monic(bottom!),
  };
}

/** The term as rest · (k + shift)^power, for a power that is no integer. */
function splitPower({ coefficient, factors }: Term, k: string): { rest: Exact; shift: Exact; power: Exact } {
  const found = factors.find(
    ({ base, exponent }) =>
      base.kind === "value" &&
      !dependsOn(exponent, k) &&
      isRational(base.value) &&
      base.value.derivative(k).equals(ONE),
  );
  const shift = found?.base.kind === "value" ? subtract(found.base.value, RationalFunction.symbol(k)) : ZERO;
  return {
    rest: fromTerm(
      coefficient,
      factors.filter((factor) => factor !== found),
    ),
    shift,
    power: found?.exponent ?? ZERO,
  };
}

/**
 * True if the series converges, under the assumptions that it reports; false if that is not known. Throws where it
 * diverges, unless several of its parts do, since those may cancel.
 */
export function judgeConvergence(term: Exact, k: string, context: Context): boolean {
  const failures: Divergence[] = [];
  let isKnown = true;
  for (const part of termsOf(term)) {
    try {
      if (!partConverges(part, k, context)) isKnown = false;
    } catch (error) {
      if (error instanceof Divergence) failures.push(error);
      else if (error instanceof Undecidable) isKnown = false;
      else throw error;
    }
  }
  if (isKnown && failures.length === 1) throw failures[0];
  return isKnown && failures.length === 0;
}

function partConverges(part: Term, k: string, context: Context): boolean {
  const { rest, power } = splitPower(part, k);
  const ratio = ratioOf(rest, k);
  if (!ratio) return false;
  const { rate, top, bottom } = ratio;
  if (top.length < bottom.length) return true;
  if (!isRational(rate) && possibleSigns(rate, context).length === 3) return false;
  if (top.length > bottom.length)
    throw new Divergence("This series diverges: the ratio of its terms grows without bound.");
  const size = integerOf(rate);
  if (size !== 1n && size !== -1n) {
    for (const gap of [subtract(ONE, rate), add(ONE, rate)]) {
      const signs = possibleSigns(gap, context);
      if (signs.join() === "-1")
        throw new Divergence(`This series diverges: the ratio of its terms tends to ${printExact(rate)}.`);
      if (!signs.includes(1)) return false;
      requireConvergence(gap, "series", context);
    }
    return true;
  }
  // The terms fall as k^(−decay).
  const decay = subtract((bottom.at(-2) ?? ZERO).subtract(top.at(-2) ?? ZERO), power);
  requireConvergence(size === 1n ? subtract(decay, ONE) : decay, "series", context);
  return true;
}

/** Σ term over k ≥ start, for a series that converges. Undefined where no closed form is known. */
export function closedForm(term: Exact, k: string, start: bigint, context: Context): Exact | undefined {
  const parts = termsOf(valueAt(term, k, RationalFunction.symbol(k).add(constant(start)))).map((part) => {
    const { rest, shift, power } = splitPower(part, k);
    if (!isZero(power)) return ofPower(rest, k, shift, power, context);
    const kernel = fromTerm(ONE, part.factors);
    const ratio = ratioOf(kernel, k);
    if (!ratio) return undefined;
    const own =
      ratio.top.length + ratio.bottom.length === 2
        ? ofRational(part.coefficient, k, ratio.rate, context)
        : ofFactorials(part.coefficient, k, ratio, context);
    return own && multiply(own, valueAt(kernel, k, ZERO));
  });
  return parts.every((part) => part !== undefined) ? sum(parts) : undefined;
}

/** Σ c (k + a)^(−s) for a whole a ≥ 1 is c ζ(s), less the first terms. */
function ofPower(rest: Exact, k: string, shift: Exact, height: Exact, context: Context): Exact | undefined {
  const [{ coefficient }] = termsOf(rest) as [Term];
  const extra = coefficient.degree(k) - coefficient.denominator.degree(k);
  const scale = divide(rest, integerPower(add(RationalFunction.symbol(k), shift), BigInt(extra)));
  const a = integerOf(shift);
  if (a === undefined || a < 1n || dependsOn(scale, k)) return undefined;
  const exponent = add(height, constant(extra));
  const first = Array.from({ length: Number(a) - 1 }, (_, i) => power(constant(i + 1), exponent, context));
  return multiply(scale, subtract(zeta(negate(exponent), context), sum(first)));
}

/** Σ p(k) c(k) z^k over k ≥ 0, from f = Σ c(k) z^k: the polynomial p acts as p(z d/dz). */
function withPolynomial(p: RationalFunction, k: string, f: (z: Exact) => Exact, rate: Exact, context: Context): Exact {
  const name = freshSymbol("z", -3);
  const z = RationalFunction.symbol(name);
  const base = f(z);
  const total = p
    .coefficients(k)
    .reduceRight<Exact>((later, c) => add(multiply(z, derivative(later, name, context)), multiply(c, base)), ZERO);
  return substitute(total, new Map([[name, rate]]), context);
}

/** Σ r(k) z^k over k ≥ 0, by partial fractions. */
function ofRational(r: RationalFunction, k: string, z: Exact, context: Context): Exact | undefined {
  const index = RationalFunction.symbol(k);
  const parts: Exact[] = [];
  /** The multiples of Σ z^k/(k + a)^m, with each a moved by whole steps to the least positive one of its class. */
  const tails = new Map<string, { a: RationalFunction; m: number; weight: Exact }>();
  let rest = r;
  for (const { base, exponent } of factorise(r.denominator).factors.filter(({ base }) => base.dependsOn(k))) {
    if (base.degree(k) > 1) return undefined;
    const pole = RationalFunction.of(base).divide(RationalFunction.of(base).leadingCoefficient(k));
    const steps = -floorOf(constantPart(pole).neg()) - 1n;
    const a = pole.subtract(index).subtract(constant(steps));
    for (let m = exponent; m > 0; m--) {
      const residue = rest.multiply(pole.power(m)).substitute(new Map([[k, index.subtract(pole)]]));
      rest = rest.subtract(residue.divide(pole.power(m)));
      const weight = multiply(residue, integerPower(z, -steps));
      const count = termCount(absolute(steps), "This series");
      for (let i = 0; i < count; i++) {
        const j = BigInt(steps > 0n ? i : -1 - i);
        parts.push(
          product([
            weight,
            integerPower(z, j),
            a
              .add(constant(j))
              .power(-m)
              .scale(steps > 0n ? -1 : 1),
          ]),
        );
      }
      const key = `${a.key()} ${m}`;
      tails.set(key, { a, m, weight: add(weight, tails.get(key)?.weight ?? ZERO) });
    }
  }
  if (!rest.isZero()) parts.push(withPolynomial(rest, k, (w) => inverse(subtract(ONE, w)), z, context));
  for (const { a, m, weight } of tails.values()) {
    const value = isZero(weight) ? ZERO : lerch(z, m, a, context);
    if (!value) return undefined;
    parts.push(multiply(weight, value));
  }
  return sum(parts);
}

/** Σ z^k/(k + a)^m over k ≥ 0. At z = m = 1 it is what is left beside Σ 1/(k + 1), whose multiples cancel. */
function lerch(z: Exact, m: number, a: RationalFunction, context: Context): Exact | undefined {
  const [unit, two] = [integerOf(z), constant(2)];
  if (a.equals(ONE) && m === 1) return unit === 1n ? ZERO : negate(divide(logarithm(subtract(ONE, z)), z));
  if (a.equals(ONE) && (unit === 1n || unit === -1n))
    return multiply(zeta(constant(m), context), unit === 1n ? ONE : ONE.subtract(two.power(1 - m)));
  if (a.equals(HALF) && unit === 1n)
    return m === 1 ? multiply(logarithm(two), two) : multiply(zeta(constant(m), context), two.power(m).subtract(ONE));
  return a.equals(HALF) && unit === -1n && m === 1 ? multiply(namedConstant("pi"), HALF) : undefined;
}

/** Σ p(k) z^k/(b)_k and Σ p(k) (a)_k z^k/(b)_k for a whole b: the exponential and the binomial series, less their first terms. */
function ofFactorials(
  p: RationalFunction,
  k: string,
  { rate, top, bottom }: Ratio,
  context: Context,
): Exact | undefined {
  if (bottom.length !== 2 || top.length > 2 || (top.length === 2 && absolute(integerOf(rate) ?? 0n) === 1n))
    return undefined;
  let [b, polynomial] = [bottom[0]!.integerValue(), p];
  // A denominator k + b belongs to the factorial.
  for (; b !== undefined && !polynomial.isPolynomialIn(k); b++) {
    const next = polynomial.multiply(RationalFunction.symbol(k).add(constant(b))).divide(constant(b));
    if (next.denominator.degree(k) >= polynomial.denominator.degree(k)) return undefined;
    polynomial = next;
  }
  if (b === undefined || b < 1n) return undefined;
  const skipped = b - 1n;
  const a = top.length === 2 ? top[0]!.subtract(constant(skipped)) : undefined;
  const coefficient = (j: bigint): Exact =>
    multiply(a ? pochhammer(a, constant(j), context) : ONE, reciprocalGamma(constant(j + 1n), context));
  if (isZero(coefficient(skipped))) return undefined;
  const series = (z: Exact): Exact => {
    const whole = a ? power(subtract(ONE, z), a.negate(), {}) : exponential(z, context);
    const first = Array.from({ length: Number(skipped) }, (_, j) =>
      multiply(coefficient(BigInt(j)), integerPower(z, BigInt(j))),
    );
    return divide(subtract(whole, sum(first)), multiply(coefficient(skipped), integerPower(z, skipped)));
  };
  return withPolynomial(polynomial, k, series, rate, context);
}
