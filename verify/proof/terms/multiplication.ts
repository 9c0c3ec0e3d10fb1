// One hypergeometric term has many spellings: (2n)! is 4^n n! (1/2)_n, and Γ(1/2 − n) is (−1)^n π/Γ(1/2 + n).
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { asInteger, groupBy, integer, offsetOf, plus, substituteOne } from "./affine";
import { byMonomials, symbolicPowerOf } from "./atoms";
import type { Context } from "./context";
import type { Region } from "./region";
import { type Gamma, hypergeometricKey, multiplyTerms, powerTerm, reciprocalOf, type Term, tidy, UNIT } from "./term";

const LARGEST_MULTIPLE = 6;

/** The same terms, where those that differ only in spelling have that of the first. */
export function inOneSpelling(terms: readonly Term[], region: Region): readonly Term[] {
  if (!terms.some(({ gammas }) => gammas.length > 0)) return terms;
  const { context } = region;
  const groups = groupBy(terms, hypergeometricKey).map((like) => {
    const { gammas, powers } = like[0]!;
    return { like, kernel: { ...UNIT, gammas, powers } };
  });
  const candidates = groupBy(groups, ({ kernel }) => growthOf(kernel, region));
  if (candidates.length === groups.length) return terms;
  return candidates.flatMap((similar) => {
    if (similar.length === 1) return similar[0]!.like;
    const spelt = similar.map((group) => ({ ...group, standard: standardOf(group.kernel, region) }));
    return groupBy(spelt, ({ standard }) => hypergeometricKey(standard)).flatMap(([first, ...others]) => {
      const converted = others.flatMap(({ like, kernel, standard }) => {
        // standard = kernel in value, so this factor is 1.
        const one = [reciprocalOf(kernel), standard, reciprocalOf(first!.standard), first!.kernel].reduce((a, b) =>
          multiplyTerms(a, b, context),
        );
        return like.map((term) => multiplyTerms(term, one, context));
      });
      return [...first!.like, ...converted];
    });
  });
}

/** Equal for all spellings, and cheap: the net slope of the gammas in each index, and the symbols under the powers. */
function growthOf({ gammas, powers }: Term, { variables, context }: Region): string {
  const slopes = variables.map((index) =>
    gammas.reduce((total, { argument, power }) => total + power * slopeOf(argument, index), 0),
  );
  const bases = powers.flatMap(({ index, base }) =>
    base.constantValue() ? [] : [`${index} ${base.symbols().join()}`],
  );
  context.spend(gammas.length);
  return `${slopes.join()} ${bases.sort().join()}`;
}

function slopeOf(argument: RationalFunction, index: string): number {
  return argument.dependsOn(index) ? Number(argument.derivative(index).integerValue()!) : 0;
}

function standardOf({ gammas, powers }: Term, region: Region): Term {
  const { context } = region;
  return gammas.reduce((product, gamma) => multiplyTerms(product, standardGamma(gamma, region), context), {
    ...UNIT,
    powers,
  });
}

/** With coprime slopes and, unless the argument is an integer, a positive first one. */
function standardGamma(gamma: Gamma, region: Region): Term {
  const { argument: z, power } = gamma;
  const { context, variables } = region;
  const slopes = variables.map((index) => slopeOf(z, index)).filter((slope) => slope !== 0);
  if (slopes.length === 0) return halved(gamma, context);
  const atOrigin = variables.reduce((f, index) => substituteOne(f, index, RationalFunction.ZERO), z);
  const fractional = plus(atOrigin, -offsetOf(atOrigin));
  // z − c is an integer, and c is no pole.
  const c = fractional.isZero() ? integer(1) : fractional;
  const steps = z.subtract(c).scale(power);
  if (slopes[0]! < 0 && !fractional.isZero()) {
    // Γ(z) Γ(1 − z) = (−1)^(z − c) Γ(c) Γ(1 − c)
    const constant = product(
      -1,
      steps,
      [c, plus(c.negate(), 1)].map((argument) => ({ argument, power })),
      context,
    );
    return multiplyTerms(constant, standardGamma({ argument: plus(z.negate(), 1), power: -power }, region), context);
  }
  let m = LARGEST_MULTIPLE;
  while (slopes.some((slope) => slope % m !== 0)) m--;
  if (m === 1) return { ...UNIT, gammas: [gamma] };
  // Gauss: Γ(z)/Γ(c) = m^(z − c) Π Γ((z + i)/m)/Γ((c + i)/m) over 0 ≤ i < m.
  const split = (f: RationalFunction, sign: number): Gamma[] =>
    Array.from({ length: m }, (_, i) => ({ argument: plus(f, i).divide(integer(m)), power: sign * power }));
  return product(m, steps, [{ argument: c, power }, ...split(z, 1), ...split(c, -1)], context);
}

function product(base: number, exponent: RationalFunction, gammas: Gamma[], context: Context): Term {
  return gammas.reduce(
    (all, gamma) => multiplyTerms(all, halved(gamma, context), context),
    powerTerm(integer(base), exponent, context),
  );
}

/** Legendre: Γ(2u) = 2^(2u − 1) Γ(u) Γ(u + 1/2)/Γ(1/2), where 2u is an integer plus even multiples of parameters. */
function halved(gamma: Gamma, context: Context): Term {
  const { argument: z, power } = gamma;
  const symbolic = plus(z, -offsetOf(z));
  const isEven = z.bottom === 1n && !symbolic.isZero() && symbolic.numerator.content().n % 2n === 0n;
  if (!isEven || context.hasIndex(z)) return tidy({ ...UNIT, gammas: [gamma] }, context);
  const two = integer(2);
  const coefficient = byMonomials(plus(z, -1), context).reduce(
    (all, { monomial, multiple }) =>
      all.multiply(context.power(symbolicPowerOf(two, monomial, 1, context), asInteger(multiple)! * power)),
    RationalFunction.ONE,
  );
  return [z, plus(z, 1)].reduce<Term>(
    (all, twice) => multiplyTerms(all, halved({ argument: twice.divide(two), power }, context), context),
    { ...UNIT, coefficient, gammas: [{ argument: two.inverse(), power: -power }] },
  );
}
