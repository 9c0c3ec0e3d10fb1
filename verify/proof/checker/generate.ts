// The generating function of a form in one index n: members, powers and factorials, and convolutions of two of them.
import * as exact from "../../../symbolic/exact/arithmetic";
import { derivative, substitute } from "../../../symbolic/exact/calculus";
import type { Context as ExactContext } from "../../../symbolic/exact/context";
import { gamma as exactGamma } from "../../../symbolic/exact/gamma";
import { integral } from "../../../symbolic/exact/integral";
import { exponential, power } from "../../../symbolic/exact/power";
import { dependsOn, type Exact, symbolOf } from "../../../symbolic/exact/value";
import { vanishes } from "../../../symbolic/exact/vanishing";
import { overCommonDenominator, RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { asInteger, offsetOf, plus, substituteOne } from "../terms/affine";
import { orElse, Refusal, VARIABLE } from "../terms/context";
import { type Form, ofRational, type Sum } from "../terms/form";
import { requireNonzero } from "../terms/nonzero";
import { Region } from "../terms/region";
import { Z } from "../terms/sequence";
import { gamma, inverse, product } from "../terms/special";
import { type Member, multiplyTerms, reciprocalOf, rising, type Term, UNIT } from "../terms/term";
import {
  coefficientOf,
  exactly,
  exactOf,
  exactTerm,
  headOf,
  noSeries,
  type Place,
  section,
  summed,
  timesPolynomial,
  UNKNOWN,
  valueOfPlace,
} from "./closed";

const { ZERO, ONE } = RationalFunction;

/** 1/(t + 1)! has the generating function of 1/t!, moved. So many such moves are tried to take in a denominator. */
const MOST_MOVES = 4;

/** The sequence a(index) = weight · member, whose generating function is known. */
interface Source {
  readonly index: RationalFunction;
  readonly weight: Form;
  readonly member?: Member;
  closed(w: Exact): Exact;
  coefficient(i: number): Exact;
}

/** The sequence outer(n) · [coefficient of Z^(step · n)], where `outer` has no powers and no members. */
interface Piece {
  readonly outer: Term;
  readonly series: Exact;
}

/** Σ weight(n) E(n) Z^(step · n) is `series`, but for the powers below the region's. No weight is 0. */
export interface Generated {
  readonly series: Exact;
  readonly weight: Term;
  readonly step: number;
}

/** Returns only if the form is 0 at every point of its region, which has one index. */
export function vanishingSeries(form: Form, region: Region): Generated {
  const { context } = region;
  const [n, other] = region.variables;
  const start = n === undefined || other ? undefined : region.lowest(RationalFunction.symbol(n));
  if (start === undefined) throw new Refusal("a generating function is used for one index at a time");
  return exactly(context, (own) => {
    const generated = orElse(
      () => seriesOf(form, 1, region),
      () => seriesOf(form, 2, region),
    );
    const whole = context.rangeSums.reduce((series, sum) => summed(series, sum, own), generated.series);
    const tail = exact.isZero(whole) ? ZERO : exact.subtract(whole, headOf(whole, start * generated.step, own));
    if (!exact.isZero(tail) && !vanishes(tail, own)) throw new Refusal("its generating function does not reduce to 0");
    return generated;
  });
}

export function seriesOf(form: Form, step: number, region: Region): Generated {
  const { context } = region;
  const n = region.variables[0]!;
  return exactly(context, (own) => {
    const ofTerm = (term: Term): Piece => plainPiece(term, step, region, own);
    const known = [
      ...form.terms.filter(({ members }) => members.length > 0).map(ofTerm),
      ...form.sums.flatMap((sum) => convolutions(sum, step, region, own)),
    ];
    // The other terms have a choice of factorials, so they take those of these.
    const kernel = { ...UNIT, gammas: known[0]?.outer.gammas.filter(({ argument }) => argument.dependsOn(n)) ?? [] };
    const lowered = (term: Term): Term => multiplyTerms(term, reciprocalOf(kernel), context);
    const pieces = [
      ...known.map((piece) => ({ ...piece, outer: lowered(piece.outer) })),
      ...form.terms.filter(({ members }) => members.length === 0).map((term) => ofTerm(lowered(term))),
    ];
    if (pieces.some(({ outer }) => outer.gammas.some(({ argument }) => argument.dependsOn(n)))) throw noSeries();
    const bottom = RationalFunction.over(
      overCommonDenominator(pieces.map(({ outer }) => outer.coefficient)).bottom,
      1n,
    );
    const common = bottom.dependsOn(n) ? bottom : ONE;
    requireNonzero(common, region);
    const parts = pieces.map(({ outer, series }) => {
      const coefficients = outer.coefficient.multiply(common).coefficients(n);
      const polynomial = coefficients.map((coefficient) => exactTerm({ ...outer, coefficient }, context));
      return timesPolynomial(series, polynomial, step, own);
    });
    return { series: exact.sum(parts), weight: { ...reciprocalOf(kernel), coefficient: common }, step };
  });
}

function plainPiece(term: Term, step: number, region: Region, own: ExactContext): Piece {
  const n = region.variables[0]!;
  const options = [...sourcesIn(term, RationalFunction.symbol(n), () => true, region, own)];
  const tried = options.map((source) => ({ source, rest: without(term, [source], region) }));
  const { source, rest } = tried.find((option) => option.rest.coefficient.isPolynomialIn(n)) ?? tried[0]!;
  if (!region.implies(source.index)) throw noSeries();
  const place = { scale: rateOf(rest, n, region), degree: step };
  return { outer: { ...rest, powers: [] }, series: tailOf(source, RationalFunction.symbol(n), n, undefined, place) };
}

/** Σ u(k) v(l) over k + l = `to` is a coefficient of the product of their generating functions. */
function convolutions({ variable: k, from, to, body }: Sum, step: number, region: Region, own: ExactContext): Piece[] {
  const n = region.variables[0]!;
  const inner = region.inside(from, to);
  if (body.sums.length > 0 || inner.variables.at(-1) !== k) throw noSeries();
  const [up, down] = [RationalFunction.symbol(k), to.subtract(RationalFunction.symbol(k))];
  const slope = asInteger(to.derivative(n))!;
  const isUp = (f: RationalFunction): boolean => f.dependsOn(k) && !f.dependsOn(n);
  const isDown = (f: RationalFunction): boolean => f.dependsOn(k) && !substituteOne(f, k, down).dependsOn(n);

  return body.terms
    .map((term) => {
      for (const u of sourcesIn(term, up, isUp, inner, own)) {
        for (const v of sourcesIn(term, down, isDown, inner, own)) {
          const rest = without(term, [u, v], inner);
          if (!rest.coefficient.isPolynomialIn(k) || rest.gammas.some(({ argument }) => argument.dependsOn(k)))
            continue;
          return { u, v, rest };
        }
      }
      throw noSeries();
    })
    .flatMap(({ u, v, rest }) =>
      rest.coefficient.coefficients(k).flatMap((coefficient, degree) => {
        if (coefficient.isZero()) return [];
        const monomial = [...new Array<Exact>(degree).fill(ZERO), ONE];
        const both = (w: Place): Exact => {
          const scaled = { ...w, scale: exact.multiply(w.scale, rateOf(rest, k, inner)) };
          const first = timesPolynomial(tailOf(u, up, k, asInteger(from)!, scaled), monomial, w.degree, own);
          return exact.multiply(first, tailOf(v, down, k, 0, w));
        };
        const series = section(both, slope, offsetOf(to), { scale: rateOf(rest, n, inner), degree: step });
        return [{ outer: { ...rest, coefficient, powers: [] }, series }];
      }),
    );
}

/** Σ a(index) w^t over t ≥ first, for a t that moves with the index named `by`. Without `first`, any start will do. */
function tailOf(source: Source, t: RationalFunction, by: string, first: number | undefined, w: Place): Exact {
  const slope = asInteger(source.index.derivative(by).divide(t.derivative(by))) ?? 0;
  const offset = asInteger(source.index.subtract(t.scale(slope)));
  if (offset === undefined || slope < 1) throw noSeries();
  const skipped = first === undefined ? 0 : slope * first + offset;
  if (skipped < 0) throw noSeries();
  const tail = (place: Place): Exact => {
    const at = valueOfPlace(place);
    const head = Array.from({ length: skipped }, (_, i) =>
      exact.multiply(source.coefficient(i), exact.integerPower(at, BigInt(i))),
    );
    return exact.subtract(source.closed(at), exact.sum(head));
  };
  return section(tail, slope, offset, w);
}

function rateOf({ powers }: Term, index: string, { context }: Region): Exact {
  return exactOf(powers.find((power) => power.index === index)?.base ?? ONE, context);
}

/** The term divided by the sources, which must leave no member. */
function without(term: Term, sources: readonly Source[], region: Region): Term {
  if (term.members.some((member) => !sources.some((source) => source.member === member))) throw noSeries();
  return sources.reduce<Term>(
    (rest, { weight }) => multiplyTerms(rest, inverse(weight, region).terms[0]!, region.context),
    { ...term, members: [] },
  );
}

/** What may account for the factors of the term that are functions of t, which `isOwn` tells. */
function* sourcesIn(
  term: Term,
  t: RationalFunction,
  isOwn: (f: RationalFunction) => boolean,
  region: Region,
  own: ExactContext,
): Generator<Source> {
  const [member, second] = term.members.filter(({ index }) => isOwn(index));
  if (second) throw noSeries();
  if (member) return yield ofMember(member, region, own);

  const { context } = region;
  const gammas = term.gammas.filter(({ argument }) => context.hasIndex(argument) && isOwn(argument));
  const below = gammas.find(({ argument, power }) => power < 0 && region.isInteger(argument));
  if (!below) {
    return yield {
      index: t,
      weight: ofRational(ONE),
      closed: (w) => exact.inverse(exact.subtract(ONE, w)),
      coefficient: () => ONE,
    };
  }
  const above = gammas.find(({ argument, power }) => power > 0 && !context.hasIndex(argument.subtract(below.argument)));
  for (let moves = 0; moves <= MOST_MOVES; moves++) {
    // Σ w^i/i! = exp(w), and Σ Γ(a + i) w^i/i! = Γ(a) (1 − w)^(−a).
    const index = plus(below.argument, moves - 1);
    const a = above?.argument.subtract(index);
    const top = (i: number): Exact => (a ? exactGamma(plus(a, i), own) : ONE);
    yield {
      index,
      weight: product(
        [gamma(plus(index, 1), -1, region), ...(above ? [gamma(above.argument, 1, region)] : [])],
        region,
      ),
      closed: (w) => (a ? exact.multiply(top(0), power(exact.subtract(ONE, w), a.negate(), own)) : exponential(w, own)),
      coefficient: (i) => exact.divide(top(i), rising(ONE, i, context)),
    };
  }
}

function ofMember(member: Member, region: Region, own: ExactContext): Source {
  const { sequence, index, order, argument } = member;
  const count = asInteger(order);
  if (!sequence.generating || count === undefined) throw noSeries();
  let { closed } = sequence.generating;
  const isUnknown = dependsOn(closed, UNKNOWN);
  if (isUnknown && (count !== 0 || !argument.equals(RationalFunction.symbol(VARIABLE)))) throw noSeries();
  for (let i = 0; i < count; i++) closed = derivative(closed, VARIABLE, own);
  for (let i = 0; i > count; i--) closed = integral(closed, VARIABLE, ZERO, RationalFunction.symbol(VARIABLE), own);
  return {
    index,
    member,
    weight: sequence.generating.weight(index, region),
    closed(w) {
      if (isUnknown && symbolOf(w) !== Z) throw noSeries();
      return substitute(closed, new Map([[Z, w]]).set(VARIABLE, exactOf(argument, region.context)), own);
    },
    coefficient: (i) => coefficientOf(sequence, i, order, argument, region.context),
  };
}
