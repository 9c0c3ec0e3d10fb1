// Generating functions in closed form. Their algebra is that of the exact evaluator, in which exp(x z) is a value.
import { DomainError } from "../../../symbolic/errors";
import * as exact from "../../../symbolic/exact/arithmetic";
import { derivative, substitute } from "../../../symbolic/exact/calculus";
import { type Context as ExactContext, Undecidable } from "../../../symbolic/exact/context";
import { evaluate } from "../../../symbolic/exact/evaluate";
import { laurentSeries } from "../../../symbolic/exact/expansion";
import { gamma } from "../../../symbolic/exact/gamma";
import { exponential, squareRoot } from "../../../symbolic/exact/power";
import { dependsOn, type Exact, factorDependsOn, fromTerm, isRational, termsOf } from "../../../symbolic/exact/value";
import { parseExpression } from "../../../symbolic/expression/parse";
import { factoriseQuotient } from "../../../symbolic/polynomial/factor";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { integer, plus } from "../terms/affine";
import { Context, type RangeSum, Refusal } from "../terms/context";
import { Region } from "../terms/region";
import { type Sequence, valueOfMember, Z } from "../terms/sequence";
import type { Term } from "../terms/term";

const { ONE } = RationalFunction;
const z = RationalFunction.symbol(Z);

/** Stands for the generating function that a family's rule is being solved for. */
export const UNKNOWN = "#F";

/** A step of the exact evaluator counts as this much work. */
const WORK_PER_STEP = 20;

/** scale · Z^degree */
export interface Place {
  readonly scale: Exact;
  readonly degree: number;
}

export function noSeries(): Refusal {
  return new Refusal("a term of it has no generating function here");
}

/** Runs the exact evaluator within the allowance of work. */
export function exactly<Result>(context: Context, work: (own: ExactContext) => Result): Result {
  try {
    return work({ checkpoint: () => context.spend(WORK_PER_STEP) });
  } catch (error) {
    throw error instanceof Undecidable || error instanceof DomainError ? noSeries() : error;
  }
}

/** An atom's name is its formula. */
export function exactOf(f: RationalFunction, context: Context): Exact {
  return substitute(f, new Map(context.atomsIn(f).map((name) => [name, evaluate(parseExpression(name))])), {});
}

/** Of a term that is free of indices. */
export function exactTerm({ coefficient, gammas, powers, members }: Term, context: Context): Exact {
  if (powers.length + members.length > 0) throw noSeries();
  const factors = gammas.map(({ argument, power }) => exact.integerPower(gamma(argument, {}), BigInt(power)));
  return exact.product([exactOf(coefficient, context), ...factors]);
}

/** The coefficient of Z^i in the generating function of the members' derivatives of this order, at the argument. */
export function coefficientOf(
  sequence: Sequence,
  i: number,
  order: RationalFunction,
  argument: RationalFunction,
  context: Context,
): Exact {
  const value = valueOfMember({ sequence, index: integer(i), order, argument }, context)!;
  const weight = sequence.generating!.weight(integer(i), new Region(context, []));
  return exact.multiply(exactOf(value, context), exactTerm(weight.terms[0]!, context));
}

export function valueOfPlace({ scale, degree }: Place): Exact {
  return exact.multiply(scale, z.power(degree));
}

/** The terms of a Laurent series below Z^end. */
export function headOf(value: Exact, end: number, context: ExactContext): Exact {
  const series = laurentSeries(value, Z, context);
  const powers = Array.from({ length: Math.max(end - series.order, 0) }, (_, i) => series.order + i);
  return exact.sum(powers.map((k) => exact.multiply(series.at(k), z.power(k))));
}

/** Σ f(slope · t + offset) w^t, from F(w) = Σ f(i) w^i. A slope of 2 takes the even or the odd part. */
export function section(F: (w: Place) => Exact, slope: number, offset: number, w: Place): Exact {
  if ((slope !== 1 && slope !== 2) || w.degree % slope !== 0) throw noSeries();
  const root = slope === 2 ? anyRoot(w.scale) : w.scale;
  const parts = [root, exact.negate(root)].slice(0, slope).map((scale) => {
    const place = { scale, degree: w.degree / slope };
    return exact.multiply(F(place), exact.integerPower(valueOfPlace(place), BigInt(-offset)));
  });
  return exact.divide(exact.sum(parts), integer(slope));
}

/** Either square root: x for x². */
function anyRoot(value: Exact): Exact {
  if (!isRational(value)) return squareRoot(value, {});
  const halves = factoriseQuotient(value).factors.map(({ base, exponent }) =>
    RationalFunction.of(base).power(exponent >> 1),
  );
  const outside = halves.reduce((a, b) => a.multiply(b), ONE);
  return exact.multiply(outside, squareRoot(value.divide(outside.power(2)), {}));
}

/** Σ p(t) f(t) w^t from Σ f(t) w^t, for a polynomial p with these coefficients, and w a multiple of Z^degree. */
export function timesPolynomial(
  series: Exact,
  coefficients: readonly Exact[],
  degree: number,
  context: ExactContext,
): Exact {
  if (coefficients.length > 1 && dependsOn(series, UNKNOWN)) throw noSeries();
  return coefficients.reduceRight<Exact>((later, c) => {
    context.checkpoint?.();
    return exact.add(
      exact.multiply(derivative(later, Z, context), z.divide(integer(degree))),
      exact.multiply(c, series),
    );
  }, RationalFunction.ZERO);
}

/** With the multiple of the sum's tag added up over its range. Each term must be geometric in the sum's variable. */
export function summed(series: Exact, { tag, variable: k, from, to }: RangeSum, context: ExactContext): Exact {
  const term = derivative(series, tag, context);
  const parts = termsOf(term).map(({ coefficient, factors }) => {
    const [moving, second] = factors.filter((factor) => factorDependsOn(factor, k));
    const part = fromTerm(coefficient, factors);
    if (coefficient.dependsOn(k) || second || (moving && moving.base.key !== "e")) throw noSeries();
    if (!moving) return exact.multiply(part, plus(to.subtract(from), 1));
    const rate = derivative(moving.exponent, k, context);
    // Then exp(rate) − 1 is a series that is not 0, for any parameters.
    if (!isRational(rate) || !rate.divide(z).constantValue()) throw noSeries();
    const at = (end: RationalFunction): Exact => substitute(part, new Map([[k, end]]), context);
    return exact.divide(exact.subtract(at(plus(to, 1)), at(from)), exact.subtract(exponential(rate, context), ONE));
  });
  return exact.sum([substitute(series, new Map([[tag, RationalFunction.ZERO]]), context), ...parts]);
}
