// Derivatives, integrals and values in a symbol that is no index.
import { factoriseQuotient } from "../../../symbolic/polynomial/factor";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { asInteger, groupBy, integer, plus, substituteOne } from "./affine";
import { type Context, Refusal, sizeOf } from "./context";
import { add, type Form, mapTerms, multiply, NOTHING, ofRational, ofTerms, summation } from "./form";
import { requireNonzero } from "./nonzero";
import type { Region } from "./region";
import { binomial, pochhammer, power, product } from "./special";
import { collect, type Member, membersAt, partsOf, type Power, rising, type Term, tidy, UNIT } from "./term";

/** term = Σ part.term · base^part.exponent, where the base is linear in the symbol and the parts' factors are free of it. */
export interface PowerSum {
  readonly base: RationalFunction;
  readonly parts: readonly { readonly term: Term; readonly exponent: RationalFunction }[];
}

/** The derivative of an order ≥ 0 that may be an index. Order −1 gives an antiderivative. */
export function derivative(form: Form, symbol: string, order: RationalFunction, region: Region): Form {
  const count = asInteger(order);
  if (count === 0) return form;
  if (count === undefined || count < 0) {
    return mapTerms(form, region, (term, inner) => byLeibniz(term, symbol, order, inner));
  }
  region.context.spend(count);
  const once = mapTerms(form, region, (term, { context }) => ofTerms(...firstDerivative(term, symbol, context)));
  return derivative({ ...once, terms: collect(once.terms, region.context) }, symbol, integer(count - 1), region);
}

/** The form with `value` in place of the symbol. Each term must be finite there. */
export function valueAt(form: Form, symbol: string, value: RationalFunction, region: Region): Form {
  if (value.equals(RationalFunction.symbol(symbol))) return form;
  return mapTerms(form, region, (term, inner) => {
    const { context } = inner;
    requireInTheOpen(term, symbol, context);
    const varying = [...term.powers.map(({ base }) => base), ...term.members.map(({ argument }) => argument)];
    if (context.hasIndex(value) && varying.some((f) => f.dependsOn(symbol))) {
      throw new Refusal("it takes a family or a power at a point that depends on an index", "real index");
    }
    const at = (f: RationalFunction): RationalFunction => {
      requireNonzero(substituteOne(RationalFunction.of(f.denominator), symbol, value), inner);
      return substituteOne(f, symbol, value);
    };
    term.members.forEach(({ argument }) => at(argument));
    const members = membersAt(term, symbol, value);
    if (term.powers.every(({ base }) => !base.dependsOn(symbol))) {
      return ofTerms(tidy({ ...term, coefficient: at(term.coefficient), members }, context));
    }
    const expansion = asPowerSum(term, symbol, context);
    if (expansion === undefined) {
      const powers = term.powers.map(({ index, base }) =>
        power(ofRational(at(base)), RationalFunction.symbol(index), inner),
      );
      const rest = tidy({ ...term, coefficient: at(term.coefficient), powers: [], members }, context);
      term.powers.forEach(({ base }) => requireNonzero(at(base), inner));
      return product([ofTerms(rest), ...powers], inner);
    }
    const base = ofRational(at(expansion.base));
    const parts = expansion.parts.map((part) =>
      product([ofTerms(tidy({ ...part.term, members }, context)), power(base, part.exponent, inner)], inner),
    );
    return add(...parts);
  });
}

/** Undefined unless the coefficient and the powers are made of one linear base. The members are left as they are. */
export function asPowerSum(term: Term, symbol: string, context: Context): PowerSum | undefined {
  let base: RationalFunction | undefined;
  let exponent = RationalFunction.ZERO;
  const powers: Power[] = [];
  for (const { index, base: whole } of term.powers) {
    let rest = whole;
    for (const part of whole.dependsOn(symbol) ? factoriseQuotient(whole).factors : []) {
      const factor = RationalFunction.of(part.base);
      if (!factor.dependsOn(symbol)) continue;
      base ??= factor;
      if (!factor.equals(base) || factor.degree(symbol) > 1 || context.atomsIn(factor).length > 0) return undefined;
      exponent = exponent.add(RationalFunction.symbol(index).scale(part.exponent));
      rest = rest.divide(factor.power(part.exponent));
    }
    if (!rest.equals(RationalFunction.ONE)) powers.push({ index, base: rest });
  }
  const x = RationalFunction.symbol(symbol);
  base ??= x;
  // The symbol now stands for the base.
  const inverted = x.subtract(base).divide(base.derivative(symbol)).add(x);
  const coefficient = substituteOne(term.coefficient, symbol, inverted);
  const lowest = coefficient.denominator.degree(symbol);
  const polynomial = context.times(coefficient, x.power(lowest));
  if (!polynomial.isPolynomialIn(symbol)) return undefined;
  const parts = polynomial
    .coefficients(symbol)
    .map((c, degree) => ({ term: { ...term, coefficient: c, powers }, exponent: plus(exponent, degree - lowest) }));
  return { base, parts: parts.filter((part) => !part.term.coefficient.isZero()) };
}

/** The symbol must not hide in a gamma, a family's definition or, unless that is allowed, an atom. */
export function requireInTheOpen(term: Term, symbol: string, context: Context, allowAtoms = false): void {
  if (
    term.gammas.some(({ argument }) => argument.dependsOn(symbol)) ||
    term.members.some(({ sequence }) => sequence.parameters.includes(symbol)) ||
    (!allowAtoms && partsOf(term).some((f) => context.hides(f, symbol)))
  ) {
    throw new Refusal(
      "its calculus is in a symbol inside a factorial, a root, an exponential or a family's parameters",
    );
  }
}

function firstDerivative(term: Term, symbol: string, context: Context): Term[] {
  requireInTheOpen(term, symbol, context, true);
  const { coefficient, powers, members } = term;
  const logarithmic = powers.map(({ index, base }) =>
    RationalFunction.symbol(index).multiply(context.derivative(base, symbol)).divide(base),
  );
  const own = context.plus(
    context.derivative(coefficient, symbol),
    context.times(coefficient, RationalFunction.sum(logarithmic)),
  );
  const chained = members.map((member, i) => ({
    ...term,
    coefficient: context.times(coefficient, context.derivative(member.argument, symbol)),
    members: members.with(i, { ...member, order: plus(member.order, 1) }),
  }));
  return [{ ...term, coefficient: own }, ...chained.map((part) => tidy(part, context))];
}

function byLeibniz(term: Term, symbol: string, order: RationalFunction, region: Region): Form {
  requireInTheOpen(term, symbol, region.context);
  const [member, second] = term.members.filter(({ argument }) => argument.dependsOn(symbol));
  if (member === undefined) return ofPowers(term, symbol, order, region);
  const slope = member.argument.derivative(symbol);
  const isSimple = term.coefficient.isPolynomialIn(symbol) && term.powers.every(({ base }) => !base.dependsOn(symbol));
  if (second !== undefined || slope.dependsOn(symbol) || !isSimple) throw unsupported();
  if (asInteger(order) === undefined && !region.decide(member.order)) throw unsupported();
  const rest = { ...term, members: term.members.toSpliced(term.members.indexOf(member), 1) };
  // D^q (c f) = Σ binomial(q, i) D^i c · D^(q−i) f, which for q = −1 is integration by parts.
  const parts: Form[] = [];
  for (let i = 0, c = term.coefficient; !c.isZero(); i++, c = c.derivative(symbol)) {
    const left = plus(order, -i);
    if (asInteger(order) === undefined && !region.decide(left)) break;
    const raised: Member = { ...member, order: member.order.add(left) };
    if (asInteger(raised.order) === undefined && !region.decide(raised.order)) throw unsupported();
    const factors = [
      ofTerms({ ...rest, coefficient: c.multiply(choose(order, i, region.context)) }),
      power(ofRational(slope), left, region),
      ofTerms(tidy({ ...UNIT, members: [raised] }, region.context)),
    ];
    parts.push(product(factors, region));
  }
  return add(...parts);
}

/** binomial(q, i) as a polynomial in q. */
export function choose(q: RationalFunction, i: number, context: Context): RationalFunction {
  return rising(plus(q, 1 - i), i, context).divide(rising(integer(1), i, context));
}

/** D^q u^m = (m − q + 1)_q u'^q u^(m−q) for a linear u. A negative power is not integrated: it may have a pole. */
function ofPowers(term: Term, symbol: string, order: RationalFunction, region: Region): Form {
  const expansion = asPowerSum(term, symbol, region.context);
  if (expansion === undefined) return derivative(byBinomialTheorem(term, symbol, region), symbol, order, region);
  const { base, parts } = expansion;
  const results = parts.map(({ term: rest, exponent }) => {
    if (asInteger(order) !== undefined && !region.decide(exponent)) throw unsupported();
    const left = exponent.subtract(order);
    if (region.decide(exponent) && !region.decide(left)) return NOTHING;
    const slope = power(ofRational(base.derivative(symbol)), order, region);
    const falling = pochhammer(plus(left, 1), order, region);
    return product([ofTerms(rest), falling, slope, power(ofRational(base), left, region)], region);
  });
  return add(...results);
}

/** For a term with powers of two linear bases u and v = a u + b: with v's power written as a sum of powers of u. */
function byBinomialTheorem(term: Term, symbol: string, region: Region): Form {
  const factorsOf = (f: RationalFunction): { base: RationalFunction; exponent: number }[] =>
    factoriseQuotient(f)
      .factors.map(({ base, exponent }) => ({ base: RationalFunction.of(base), exponent }))
      .filter(({ base }) => base.dependsOn(symbol));
  const all = term.powers.flatMap(({ index, base }) => factorsOf(base).map((factor) => ({ ...factor, index })));
  const bases = groupBy(all, ({ base }) => base.key()).sort((p, q) => sizeOf(p[0]!.base) - sizeOf(q[0]!.base));
  const [u, v] = bases.map(([factor]) => factor!.base);
  if (bases.length !== 2 || u!.degree(symbol) > 1 || v!.degree(symbol) > 1) throw unsupported();
  const pole = factorsOf(RationalFunction.of(term.coefficient.denominator)).find(({ base }) => base.equals(v!));
  const slopes = bases[1]!.map(({ index, exponent }) => RationalFunction.symbol(index).scale(exponent));
  const n = plus(RationalFunction.sum(slopes), -(pole?.exponent ?? 0));
  if (!region.decide(n)) throw unsupported();
  const rest = multiply(ofTerms(term), power(ofRational(v!), n.negate(), region), region);
  const au = u!.multiply(v!.derivative(symbol)).divide(u!.derivative(symbol));
  return summation(integer(0), n, region, (k, inner) => {
    const powers = [power(ofRational(au), k, inner), power(ofRational(v!.subtract(au)), n.subtract(k), inner)];
    return product([rest, binomial(n, k, inner), ...powers], inner);
  });
}

function unsupported(): Refusal {
  return new Refusal(
    "it integrates, or differentiates to a general order, more than a polynomial times one family",
    "formulas",
  );
}
