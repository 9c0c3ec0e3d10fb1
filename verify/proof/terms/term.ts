// A term is a product: a rational function, gamma values, powers with an index as exponent, and members of sequences.
//
// Every term is *regular* on the region that it was made for. At each point of it: the coefficient's denominator is
// not the zero function, each gamma has an argument that is at least 1 or no integer, and no member has a negative
// index. So a term has a value at each point, and the algebra here, which uses only Γ(z + 1) = z Γ(z), keeps it.
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { asInteger, classOf, groupBy, integer, offsetOf, once, plus, type Point, substituteOne } from "./affine";
import { type Context, Refusal, sizeOf } from "./context";
import { type Sequence, valueOfMember } from "./sequence";

export interface Gamma {
  readonly argument: RationalFunction;
  readonly power: number;
}

/** base^index, where the base is free of indices and not zero. */
export interface Power {
  readonly index: string;
  readonly base: RationalFunction;
}

/** The derivative of the given order of a sequence's member, at `argument`. Order −1 is the integral from 0. */
export interface Member {
  readonly sequence: Sequence;
  readonly index: RationalFunction;
  readonly order: RationalFunction;
  readonly argument: RationalFunction;
}

export interface Term {
  readonly coefficient: RationalFunction;
  readonly gammas: readonly Gamma[];
  readonly powers: readonly Power[];
  readonly members: readonly Member[];
}

export const UNIT: Term = { coefficient: RationalFunction.ONE, gammas: [], powers: [], members: [] };

export function isRational(term: Term): boolean {
  return term.gammas.length + term.powers.length + term.members.length === 0;
}

/** The rational functions in a term that are no indices or arguments of gamma. */
export function partsOf({ coefficient, powers, members }: Term): RationalFunction[] {
  return [coefficient, ...powers.map(({ base }) => base), ...members.map(({ argument }) => argument)];
}

/** z (z + 1) … (z + count − 1) */
export function rising(z: RationalFunction, count: number, context: Context): RationalFunction {
  let product = RationalFunction.ONE;
  for (let i = 0; i < count; i++) {
    context.spend(i);
    product = context.times(product, plus(z, i));
  }
  return product;
}

/** With constants worked out, one gamma to each class of arguments, and one power to each index. */
export function tidy(term: Term, context: Context): Term {
  let { coefficient } = term;
  context.spend(1);
  const gammas: Gamma[] = [];
  for (const group of groupBy(term.gammas, ({ argument }) => classOf(argument))) {
    const isFactorial = group[0]!.argument.integerValue() !== undefined;
    const argument = isFactorial ? integer(1) : least(group.map((gamma) => gamma.argument));
    for (const gamma of group) coefficient = context.times(coefficient, quotient(gamma, argument, context));
    const power = group.reduce((total, gamma) => total + gamma.power, 0);
    if (power !== 0 && !isFactorial) gammas.push({ argument, power });
  }
  const powers = groupBy(term.powers, ({ index }) => index)
    .map((group) => ({ index: group[0]!.index, base: group.map(({ base }) => base).reduce((a, b) => a.multiply(b)) }))
    .filter(({ base }) => !base.equals(RationalFunction.ONE));
  const members = term.members.filter((member) => {
    const value = valueOfMember(member, context);
    if (value !== undefined) coefficient = context.times(coefficient, value);
    return value === undefined;
  });
  return { coefficient, gammas, powers, members };
}

export function multiplyTerms(a: Term, b: Term, context: Context): Term {
  const coefficient = context.times(a.coefficient, b.coefficient);
  const join = <Part>(first: readonly Part[], second: readonly Part[]): readonly Part[] =>
    first.length === 0 ? second : second.length === 0 ? first : first.concat(second);
  const [gammas, powers] = [join(a.gammas, b.gammas), join(a.powers, b.powers)];
  const product = { coefficient, gammas, powers, members: join(a.members, b.members) };
  const areApart = a.gammas.length * b.gammas.length + a.powers.length * b.powers.length === 0;
  return areApart ? product : tidy(product, context);
}

/** For a term without members, whose coefficient is not 0 at any point. */
export function reciprocalOf({ coefficient, gammas, powers }: Term): Term {
  return {
    coefficient: coefficient.inverse(),
    gammas: gammas.map(({ argument, power }) => ({ argument, power: -power })),
    powers: powers.map(({ index, base }) => ({ index, base: base.inverse() })),
    members: [],
  };
}

/** base^exponent, for an exponent that is linear in the indices with integer coefficients. */
export function powerTerm(base: RationalFunction, exponent: RationalFunction, context: Context): Term {
  const powers = exponent
    .symbols()
    .map((index) => ({ index, base: context.power(base, asInteger(exponent.derivative(index))!) }));
  return tidy({ ...UNIT, coefficient: context.power(base, offsetOf(exponent)), powers }, context);
}

/** `point` gives indices new values, linear with integer coefficients, inside the region where the term is regular. */
export function substituteInTerm(term: Term, point: Point, context: Context): Term {
  context.spend(sizeOf(term.coefficient));
  const moved: Term = {
    coefficient: term.coefficient.substitute(point),
    gammas: term.gammas.map(({ argument, power }) => ({ argument: argument.substitute(point), power })),
    powers: term.powers.filter(({ index }) => !point.has(index)),
    members: term.members.map((m) => ({ ...m, index: m.index.substitute(point), order: m.order.substitute(point) })),
  };
  return term.powers
    .filter(({ index }) => point.has(index))
    .map(({ index, base }) => powerTerm(base, point.get(index)!, context))
    .reduce((product, power) => multiplyTerms(product, power, context), tidy(moved, context));
}

/** The members' arguments with a value in place of a parameter. */
export function membersAt(term: Term, symbol: string, value: RationalFunction): Member[] {
  return term.members.map((member) => ({ ...member, argument: substituteOne(member.argument, symbol, value) }));
}

export const memberKey = once(
  ({ sequence, index, order, argument }: Member): string =>
    `${sequence.id}(${index.key()};${order.key()};${argument.key()})`,
);

const gammasKey = once((gammas: readonly Gamma[]): string =>
  gammas
    .map(({ argument, power }) => `${power} ${classOf(argument)}`)
    .sort()
    .join(";"),
);

const powersKey = once((powers: readonly Power[]): string =>
  powers
    .map(({ index, base }) => `${index} ${base.key()}`)
    .sort()
    .join(";"),
);

/** Equal for terms whose gammas and powers have a rational quotient on the face of it. */
export function hypergeometricKey({ gammas, powers }: Term): string {
  return `${gammasKey(gammas)}|${powersKey(powers)}`;
}

/** Adds up like terms, after taking their gammas down to the least argument that occurs, and drops the zeros. */
export function collect(terms: readonly Term[], context: Context): Term[] {
  if (terms.length > 1 && terms.every(isRational)) {
    const coefficient = context.sum(terms.map((term) => term.coefficient));
    return context.isZero(coefficient) ? [] : [{ ...UNIT, coefficient }];
  }
  const isNonzero = ({ coefficient }: Term): boolean => !context.isZero(coefficient);
  if (terms.length <= 1) return terms.filter(isNonzero);
  context.spend(2 * terms.length);
  return groupBy(terms, hypergeometricKey).flatMap((similar) => {
    if (similar.length === 1) return similar.filter(isNonzero);
    const all = similar.flatMap((term) => term.gammas);
    const gammas = groupBy(all, ({ argument }) => classOf(argument)).map((group) => ({
      argument: least(group.map(({ argument }) => argument)),
      power: group[0]!.power,
    }));
    const lowest = new Map(gammas.map(({ argument }) => [classOf(argument), argument]));
    const lowered = (term: Term): RationalFunction =>
      term.gammas
        .map((gamma) => quotient(gamma, lowest.get(classOf(gamma.argument))!, context))
        .reduce((product, factor) => context.times(product, factor), term.coefficient);
    return groupBy(similar, ({ members }) => members.map(memberKey).sort().join())
      .map((like) => ({ ...like[0]!, gammas, coefficient: context.sum(like.map(lowered)) }))
      .filter(isNonzero);
  });
}

function least(values: readonly RationalFunction[]): RationalFunction {
  return values.reduce((a, b) => (offsetOf(b) < offsetOf(a) ? b : a));
}

/** Γ(argument)^power / Γ(lower)^power */
function quotient({ argument, power }: Gamma, lower: RationalFunction, context: Context): RationalFunction {
  const steps = offsetOf(argument) - offsetOf(lower);
  if (steps < 0) throw new Refusal("it takes the factorial of a negative integer at some index");
  return steps === 0 ? RationalFunction.ONE : context.power(rising(lower, steps, context), power);
}
