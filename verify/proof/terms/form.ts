// A form is a sum of terms and of sums of forms. It stands for an expression on a region, and is regular there.
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { asInteger, gap, integer, plus, type Point, substituteOne, withValue } from "./affine";
import { Refusal } from "./context";
import { type Region, Undecided } from "./region";
import { collect, multiplyTerms, substituteInTerm, type Term, UNIT } from "./term";

/** `from` is a number, `to` ≥ from − 1 on the region, and the body is regular for every value between them. */
export interface Sum {
  readonly variable: string;
  readonly from: RationalFunction;
  readonly to: RationalFunction;
  readonly body: Form;
}

export interface Form {
  readonly terms: readonly Term[];
  readonly sums: readonly Sum[];
}

/** The form of a summand at `k`, for a region on which k lies in the sum's range. */
export type Summand = (k: RationalFunction, region: Region) => Form;

export const NOTHING: Form = { terms: [], sums: [] };

export function isNothing(form: Form): boolean {
  return form.terms.length + form.sums.length === 0;
}

export function ofTerms(...terms: Term[]): Form {
  return { terms: terms.filter((term) => !term.coefficient.isZero()), sums: [] };
}

export function ofRational(coefficient: RationalFunction): Form {
  const { gammas, powers, members } = UNIT;
  return coefficient.isZero() ? NOTHING : { terms: [{ coefficient, gammas, powers, members }], sums: [] };
}

export function add(...forms: Form[]): Form {
  const [terms, sums]: [Term[], Sum[]] = [[], []];
  for (const form of forms) {
    for (const term of form.terms) terms.push(term);
    for (const sum of form.sums) sums.push(sum);
  }
  return { terms, sums };
}

export function negate({ terms, sums }: Form): Form {
  return {
    terms: terms.map((term) => ({ ...term, coefficient: term.coefficient.negate() })),
    sums: sums.map((sum) => ({ ...sum, body: negate(sum.body) })),
  };
}

export function subtract(a: Form, b: Form): Form {
  return add(a, negate(b));
}

export function multiply(a: Form, b: Form, region: Region): Form {
  const products: Term[] = [];
  for (const first of a.terms)
    for (const second of b.terms) products.push(multiplyTerms(first, second, region.context));
  const terms = collect(products, region.context);
  if (a.sums.length + b.sums.length === 0) return { terms, sums: [] };
  const into = (sum: Sum, factor: Form): Form =>
    mapBody(sum, region, (body, inner) => multiply(body, substitute(factor, new Map(), inner), inner));
  return add(
    ofTerms(...terms),
    ...a.sums.map((sum) => into(sum, b)),
    ...b.sums.map((sum) => into(sum, ofTerms(...a.terms))),
  );
}

/** `point` takes `region` into the region on which the form is regular. */
export function substitute(form: Form, point: Point, region: Region): Form {
  const changes = new Map([...point].filter(([index, value]) => !value.equals(RationalFunction.symbol(index))));
  return add(
    ofTerms(...form.terms.map((term) => (changes.size > 0 ? substituteInTerm(term, changes, region.context) : term))),
    ...form.sums.map(({ variable, from, to, body }) =>
      summation(from, to.substitute(changes), region, (k, inner) =>
        substitute(body, withValue(changes, variable, k), inner),
      ),
    ),
  );
}

export function summandOf({ variable, body }: Sum): Summand {
  return (k, region) => substitute(body, new Map([[variable, k]]), region);
}

export function mapBody(sum: Sum, region: Region, change: (body: Form, inner: Region) => Form): Form {
  return summation(sum.from, sum.to, region, (k, inner) => change(summandOf(sum)(k, inner), inner));
}

/** Applies a linear operation to each term, inside the sums too. */
export function mapTerms(form: Form, region: Region, change: (term: Term, region: Region) => Form): Form {
  return add(
    ...form.terms.map((term) => change(term, region)),
    ...form.sums.map((sum) => mapBody(sum, region, (body, inner) => mapTerms(body, inner, change))),
  );
}

/**
 * Σ summand(k) for integers from ≤ k ≤ to, and 0 if to < from. Where the summand changes its form inside the range
 * (a halved term, a binomial that becomes 0, a parity), the range is cut there.
 */
export function summation(from: RationalFunction, to: RationalFunction, region: Region, summand: Summand): Form {
  const last = gap(to, from);
  region.context.spend(4 + Math.max(last ?? 0, 0));
  if (last !== undefined) return add(...Array.from({ length: last + 1 }, (_, i) => summand(plus(from, i), region)));
  if (asInteger(from) === undefined) {
    return summation(integer(0), to.subtract(from), region, (k, inner) => summand(from.add(k), inner));
  }
  if (!region.decide(plus(to.subtract(from), 1))) return NOTHING;
  const inner = region.inside(from, to);
  if (inner.isEmpty()) return NOTHING;
  const variable = inner.variables.at(-1)!;
  try {
    const body = summand(RationalFunction.symbol(variable), inner);
    return isNothing(body) ? NOTHING : { terms: [], sums: [{ variable, from, to, body }] };
  } catch (error) {
    if (!(error instanceof Undecided && error.isAbout(variable))) throw error;
    const { question } = error;
    if ("modulus" in question) return byResidues(from, to, question.modulus, region, summand);
    const cut = lastBeforeChange(question.condition, variable, region);
    if (!region.decide(cut.subtract(from)) || !region.decide(plus(to.subtract(cut), -1))) {
      throw new Refusal("the range of a sum in it could not be cut where its terms change");
    }
    return add(summation(from, cut, region, summand), summation(plus(cut, 1), to, region, summand));
  }
}

function byResidues(from: RationalFunction, to: RationalFunction, step: number, region: Region, at: Summand): Form {
  region.context.spend(step);
  const parts = Array.from({ length: step }, (_, residue) => {
    const first = plus(from, residue);
    const last = region.floor(to.subtract(first).divide(integer(step)));
    return summation(integer(0), last, region, (k, inner) => at(first.add(k.scale(step)), inner));
  });
  return add(...parts);
}

/** The greatest value of the variable before `condition` ≥ 0 starts or ceases to hold. */
function lastBeforeChange(condition: RationalFunction, variable: string, region: Region): RationalFunction {
  const slope = asInteger(condition.derivative(variable))!;
  const rest = substituteOne(condition, variable, RationalFunction.ZERO);
  return region.floor(plus(rest, slope > 0 ? 1 : 0).divide(integer(-slope)));
}

/** By Horner's rule. */
export function polynomialAt(polynomial: RationalFunction, symbol: string, z: Form, region: Region): Form {
  return polynomial.coefficients(symbol).reduceRight((sum, c) => add(multiply(sum, z, region), ofRational(c)), NOTHING);
}
