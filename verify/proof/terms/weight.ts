// An integrand as a polynomial times the weight of Jacobi, Laguerre or Hermite, and the moments of those weights.

import { Facts } from "../../../symbolic/exact/facts";
import { ordersAtEnds } from "../../../symbolic/exact/integral";
import { factoriseQuotient } from "../../../symbolic/polynomial/factor";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { asInteger, integer, plus, substituteOne } from "./affine";
import { requireInTheOpen } from "./calculus";
import { Context, Refusal } from "./context";
import { exponential, generalPower } from "./elementary";
import { add, type Form, isNothing, multiply, NOTHING, ofRational, ofTerms } from "./form";
import { Region } from "./region";
import { requirePositive, signsOf } from "./signs";
import { gather } from "./simplify";
import { gamma, inverse, power, product } from "./special";
import type { Member, Term } from "./term";

const { ZERO, ONE } = RationalFunction;

/** The variable of a standard range. No user can type this name. */
export const U = "#u";
export const u = RationalFunction.symbol(U);

/** 0 < u < 1, u > 0, or all u. */
export type Span = "unit" | "half" | "line";

/** u^p (1 − u)^q exp(logarithm), where the logarithm is 0 at u = 0. */
export interface Weight {
  readonly p: RationalFunction;
  readonly q: RationalFunction;
  readonly logarithm: RationalFunction;
}

/** scale · polynomial · weight · Π members, where only the scale is free of u. */
export interface Integrand extends Weight {
  readonly scale: Form;
  readonly polynomial: RationalFunction;
  readonly members: readonly Member[];
}

export function noWeight(): Refusal {
  return new Refusal("an integrand in it is no polynomial times a classical weight and its own family", "formulas");
}

/** The parts of a term, with `place`, which is linear in u, for x. */
export function integrandsOf(
  term: Term,
  x: string,
  place: RationalFunction,
  span: Span,
  facts: Facts,
  region: Region,
): Integrand[] {
  const { context } = region;
  requireInTheOpen(term, x, context, true);
  const at = (f: RationalFunction): RationalFunction => substituteOne(f, x, place);
  const varies = (f: RationalFunction): boolean => f.dependsOn(x) || context.hides(f, x);
  if (term.members.some(({ argument }) => context.hides(argument, x))) throw noWeight();
  const members = term.members.filter(({ argument }) => varies(argument));
  const fixed = ofTerms({
    ...term,
    coefficient: ONE,
    powers: term.powers.filter(({ base }) => !varies(base)),
    members: term.members.filter((member) => !members.includes(member)),
  });

  return byAtoms(term.coefficient, x, context).map(({ rest, atoms }) => {
    const { rest: polynomial, atZero, atOne } = orders(at(rest), span);
    if (!polynomial.isPolynomialIn(U)) throw noWeight();
    const scales = [fixed];
    let [p, q, logarithm] = [integer(atZero), integer(atOne), ZERO];
    const raise = (base: RationalFunction, exponent: RationalFunction): void => {
      const own = orders(at(base), span);
      const keepsSign = span !== "line" || own.atZero === 0 || region.isInteger(exponent);
      if (own.rest.dependsOn(U) || exponent.dependsOn(x) || !keepsSign) throw noWeight();
      scales.push(byPositiveFactors(own.rest, exponent, facts, region));
      [p, q] = [p.add(exponent.scale(own.atZero)), q.add(exponent.scale(own.atOne))];
    };
    const include = ([name, degree]: AtomPower, times: RationalFunction): void => {
      const atom = context.atomNamed(name);
      if (atom.inside.some((part) => context.hides(part, x))) throw noWeight();
      if (atom.power) raise(atom.power.base, atom.power.exponent.multiply(times).scale(degree));
      else if (atom.logarithm) logarithm = logarithm.add(at(atom.logarithm).multiply(times).scale(degree));
      else throw noWeight();
    };
    for (const atom of atoms) include(atom, ONE);
    for (const { index, base } of term.powers.filter((power) => varies(power.base))) {
      const [only, second] = byAtoms(base, x, context);
      if (second) throw noWeight();
      raise(only!.rest, RationalFunction.symbol(index));
      for (const atom of only!.atoms) include(atom, RationalFunction.symbol(index));
    }
    const start = substituteOne(logarithm, U, ZERO);
    return {
      scale: product([...scales, exponential(ofRational(start), region)], region),
      polynomial,
      p,
      q,
      logarithm: logarithm.subtract(start),
      members: members.map((member) => ({ ...member, argument: at(member.argument) })),
    };
  });
}

/** f^exponent, with the factors that are known to be positive taken apart: sqrt(h^2) is h for h > 0. */
function byPositiveFactors(f: RationalFunction, exponent: RationalFunction, facts: Facts, region: Region): Form {
  const positive = (region.isLinear(exponent) && exponent.bottom === 1n ? [] : factoriseQuotient(f).factors).flatMap(
    (factor) => {
      const base = RationalFunction.of(factor.base);
      const signs = signsOf(base, facts, region);
      return signs.length === 1 && signs[0] !== 0 ? [{ base: base.scale(signs[0]!), times: factor.exponent }] : [];
    },
  );
  const rest = positive.reduce((others, { base, times }) => others.divide(base.power(times)), f);
  const parts = [...positive, { base: rest, times: 1 }];
  return product(
    parts.map(({ base, times }) => generalPower(ofRational(base), exponent.scale(times), region)),
    region,
  );
}

type AtomPower = readonly [name: string, degree: number];

/** f = Σ rest · Π atom^degree, over the atoms that hold x. */
function byAtoms(f: RationalFunction, x: string, context: Context): { rest: RationalFunction; atoms: AtomPower[] }[] {
  const name = context.atomsIn(f).find((atom) => context.hides(RationalFunction.symbol(atom), x));
  if (name === undefined) return f.isZero() ? [] : [{ rest: f, atoms: [] }];
  const lowest = f.denominator.degree(name);
  const raised = f.multiply(RationalFunction.symbol(name).power(lowest));
  if (!raised.isPolynomialIn(name)) throw noWeight();
  return raised
    .coefficients(name)
    .flatMap((c, degree) =>
      byAtoms(c, x, context).map(({ rest, atoms }) => ({ rest, atoms: [...atoms, [name, degree - lowest] as const] })),
    );
}

/** f = rest · u^atZero · (1 − u)^atOne */
function orders(f: RationalFunction, span: Span): { rest: RationalFunction; atZero: number; atOne: number } {
  const { rest, atZero, atOne } = ordersAtEnds(f, U);
  return span === "unit"
    ? { rest, atZero, atOne }
    : { rest: rest.multiply(ONE.subtract(u).power(atOne)), atZero, atOne: 0 };
}

/** The integral of u^m times the weight. It is refused unless the facts and the region show that it converges. */
export function moment({ p, q, logarithm }: Weight, m: number, span: Span, facts: Facts, region: Region): Form {
  const s = requirePositive(plus(p, m + 1), facts, region);
  if (span === "unit") {
    if (!logarithm.isZero()) throw noWeight();
    if (q.isZero()) return inverse(ofRational(s), region);
    const t = requirePositive(plus(q, 1), facts, region);
    return product([gamma(s, 1, region), gamma(t, 1, region), gamma(s.add(t), -1, region)], region);
  }
  const [, slope, curvature, higher] = logarithm.coefficients(U);
  if (span === "line" && curvature && !higher && !slope!.isZero() && asInteger(s) !== undefined) {
    // A Gaussian about another point than 0 is moved there.
    const centre = slope!.divide(curvature.scale(-2));
    const centred = { p: ZERO, q, logarithm: curvature.multiply(u.power(2)) };
    const powers = u
      .add(centre)
      .power(asInteger(s)! - 1)
      .coefficients(U);
    const parts = powers.map((c, k) => multiply(ofRational(c), moment(centred, k, span, facts, region), region));
    return multiply(add(...parts), exponential(ofRational(substituteOne(logarithm, U, centre)), region), region);
  }
  // The integral of u^(s − 1) exp(−c u^d) over u > 0 is Γ(s/d)/(d c^(s/d)).
  const d = logarithm.degree(U);
  const c = logarithm.divide(u.power(d)).negate();
  if (d < 1 || c.dependsOn(U) || (span === "line" && d % 2 === 1)) throw noWeight();
  requirePositive(c, facts, region);
  const signs = span === "line" ? power(ofRational(integer(-1)), plus(s, -1), region) : NOTHING;
  const sides = gather(add(ofRational(ONE), signs), region);
  if (isNothing(sides)) return sides;
  const share = s.divide(integer(d));
  const scale = generalPower(ofRational(c), share.negate(), region);
  return product([sides, gamma(share, 1, region), scale, ofRational(integer(d).inverse())], region);
}
