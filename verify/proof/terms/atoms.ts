// Roots, exponentials, acos, and powers with a parameter as exponent. Each is a symbol in the coefficients, an atom.
//
// Apart from the squares of the roots, the atoms and the parameters are algebraically independent: there is one
// exponential to each monomial, and one power to each pair of a symbol or a prime and a monomial. So a polynomial in
// them that looks nonzero is. Any other power is a loose atom, of which only a monomial is known not to vanish.
import * as build from "../../../symbolic/expression/build";
import { printExpression } from "../../../symbolic/expression/print";
import { toExpression } from "../../../symbolic/polynomial/expression";
import { primesOf, SMALL_PRIMES } from "../../../symbolic/polynomial/integers";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { groupBy, integer } from "./affine";
import { type Context, Refusal } from "./context";

const { ZERO, ONE } = RationalFunction;

const IMAGINARY_UNIT = "sqrt(-1)";

/** Squares of numbers up to this are taken out of a root. */
const LARGEST_SQUARE_FACTOR = 100n;

/** Of a rational function that is free of indices. */
export function rootOf(value: RationalFunction, context: Context): RationalFunction {
  if (context.hasIndex(value) || context.rootsIn(value).length > 0) {
    throw new Refusal("it takes the square root of an index or of another root");
  }
  if (value.isZero()) return value;
  const { n, d } = value.numerator.content().div(value.denominator.content());
  let outside = 1n;
  for (let p = 2n; p <= LARGEST_SQUARE_FACTOR; p++) while ((n * d) % (outside * p) ** 2n === 0n) outside *= p;
  const factor = RationalFunction.over(outside, d);
  const radicand = value.divide(factor.power(2));
  if (radicand.equals(ONE)) return factor;
  const symbol = context.atom(`sqrt(${printExpression(toExpression(radicand))})`, {
    radicand,
    power: { base: radicand, exponent: integer(2).inverse() },
    inside: [radicand],
    logarithmicDerivative: (by) => context.derivative(radicand, by).divide(radicand.scale(2)),
  });
  return factor.multiply(symbol);
}

/** z = Σ multiple · monomial, where the monomials are in the parameters and the multiples are linear in the indices. */
export function byMonomials(
  z: RationalFunction,
  context: Context,
): { monomial: RationalFunction; multiple: RationalFunction }[] {
  const terms = z.toPolynomial()?.terms();
  if (terms === undefined) throw new Refusal("an exponent or an angle in it is no polynomial");
  const parts = terms.map(({ coefficient, powers }) => {
    let [monomial, multiple] = [ONE, RationalFunction.constant(coefficient)];
    for (const [name, exponent] of powers) {
      const symbol = RationalFunction.symbol(name);
      if (context.isIndex(name)) multiple = multiple.multiply(symbol.power(exponent));
      else if (name === IMAGINARY_UNIT) {
        monomial = monomial.multiply(symbol.power(exponent % 2));
        multiple = multiple.scale(exponent % 4 < 2 ? 1 : -1);
      } else if (context.isAtom(name) && !context.turnOf(name))
        throw new Refusal("an exponent or an angle in it holds a root or an exponential");
      else monomial = monomial.multiply(symbol.power(exponent));
    }
    return { monomial, multiple };
  });
  return groupBy(parts, ({ monomial }) => monomial.key()).map((like) => ({
    monomial: like[0]!.monomial,
    multiple: RationalFunction.sum(like.map(({ multiple }) => multiple)),
  }));
}

/** Of one parameter. */
export function arccosineOf(z: RationalFunction, context: Context): RationalFunction {
  const name = parameterIn(z, context, "it takes acos of more than a symbol");
  const [sine, angle] = [rootOf(ONE.subtract(z.power(2)), context), `acos(${name})`];
  return context.atom(angle, {
    inside: [z],
    turn: z.add(sine.multiply(rootOf(integer(-1), context))),
    logarithmicDerivative: (by) =>
      by === name ? sine.multiply(RationalFunction.symbol(angle)).inverse().negate() : ZERO,
  });
}

/** exp(monomial) = base^steps */
export function exponentialOf(monomial: RationalFunction, context: Context): { base: RationalFunction; steps: number } {
  const angle = monomial.symbols().find((symbol) => context.turnOf(symbol));
  if (angle === undefined) return { base: exponentialAtom(monomial, context), steps: context.fineness };
  if (!monomial.equals(RationalFunction.symbol(angle).multiply(RationalFunction.symbol(IMAGINARY_UNIT)))) {
    throw new Refusal("it holds acos in an exponent, or times a symbol in an angle");
  }
  return { base: context.turnOf(angle)!, steps: 1 };
}

function exponentialAtom(monomial: RationalFunction, context: Context): RationalFunction {
  if (context.hasPlainConstant) throw new Refusal("it has an exponential or an angle, and pi or e in a family");
  const argument = monomial.divide(integer(context.fineness));
  return context.atom(`exp(${printExpression(toExpression(argument))})`, {
    inside: [argument],
    logarithm: argument,
    logarithmicDerivative: (by) => argument.derivative(by),
  });
}

/** base^(monomial/degree), for a base that is free of indices and atoms. The monomial may be 1. */
export function symbolicPowerOf(
  base: RationalFunction,
  monomial: RationalFunction,
  degree: number,
  context: Context,
): RationalFunction {
  if (context.atomsIn(monomial).length > 0) throw new Refusal("an exponent in it holds a root or an angle");
  if (base.isZero() || context.hasIndex(base) || context.atomsIn(base).length > 0) throw notWhole();
  // (c f)^p = c^p f^p for a positive number c.
  const content = base.numerator.content().div(base.denominator.content()).abs();
  const rest = base.scale(content.inverse());
  if (rest.equals(integer(-1))) throw notWhole();
  const parts: [RationalFunction, number][] = [[content.n, 1] as const, [content.d, -1] as const].flatMap(
    ([whole, sign]) => primesOf(whole).map((p): [RationalFunction, number] => [RationalFunction.constant(p), sign]),
  );
  if (!rest.equals(ONE)) parts.push(rest.top === 1n ? [rest.inverse(), -1] : [rest, 1]);
  return parts.reduce((all, [part, sign]) => all.multiply(powerAtom(part, monomial, degree, context).power(sign)), ONE);
}

function powerAtom(
  base: RationalFunction,
  monomial: RationalFunction,
  degree: number,
  context: Context,
): RationalFunction {
  if (degree === 1 && monomial.equals(ONE)) return base;
  const exponent = monomial.divide(integer(degree));
  const [symbol] = base.symbols();
  const isPlain = symbol ? base.equals(RationalFunction.symbol(symbol)) : base.integerValue()! < SMALL_PRIMES ** 2n;
  return context.atom(`(${printExpression(build.power(toExpression(base), toExpression(exponent)))})`, {
    inside: [base, monomial],
    power: { base, exponent },
    isLoose: degree > 1 || !isPlain,
    ...(degree > 1 && { reduction: { degree, value: powerAtom(base, monomial, 1, context) } }),
    logarithmicDerivative(by) {
      if (monomial.dependsOn(by)) throw new Refusal("it differentiates by a symbol in an exponent");
      return exponent.multiply(base.derivative(by)).divide(base);
    },
  });
}

export function notWhole(): Refusal {
  return new Refusal("an exponent in it need not be an integer");
}

function parameterIn(f: RationalFunction, context: Context, failure: string): string {
  const [name] = f.symbols();
  if (name && f.equals(RationalFunction.symbol(name)) && !context.isAtom(name) && !context.isIndex(name)) return name;
  throw new Refusal(failure);
}
