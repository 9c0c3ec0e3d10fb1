// Roots, general powers, exponentials, sines and cosines as regular forms.
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { groupBy, integer, offsetOf, plus, small } from "./affine";
import { byMonomials, exponentialOf, notWhole, rootOf, symbolicPowerOf } from "./atoms";
import { Refusal } from "./context";
import { add, type Form, multiply, negate, ofRational, ofTerms, subtract } from "./form";
import { type Region, Undecided } from "./region";
import { asRational, gamma, power, product } from "./special";
import { collect, type Term } from "./term";

const { ONE } = RationalFunction;
const HALF = integer(2).inverse();

/** π = Γ(1/2)² */
export function pi(region: Region): Form {
  return power(gamma(HALF, 1, region), integer(2), region);
}

/** Of a rational function that is free of indices, or of π times one. */
export function squareRoot(form: Form, region: Region): Form {
  const { plain, overPi } = splitByPi(form, region, "it takes the square root of a sum, a power or a factorial");
  if (overPi.isZero()) return ofRational(rootOf(plain, region.context));
  if (!plain.isZero()) throw new Refusal("it takes the square root of a sum with pi in it");
  return multiply(ofRational(rootOf(overPi, region.context)), gamma(HALF, 1, region), region);
}

/** base^exponent, where the exponent may hold fractions and parameters. */
export function generalPower(base: Form, exponent: RationalFunction, region: Region): Form {
  if (exponent.bottom === 1n && region.isLinear(exponent)) return power(base, exponent, region);
  const { context } = region;
  const value = asRational(base, region);
  const factors = byMonomials(exponent, context).flatMap(({ monomial, multiple }) => {
    const isNumber = monomial.equals(ONE);
    const isSign = isNumber && value?.equals(integer(-1)) && !region.isLinear(multiple);
    const linear = isSign ? withSameParity(multiple, region) : multiple;
    region.requireIntegerSlopes(linear);
    const whole = region.floor(linear);
    const { n, d } = linear.subtract(whole).constantValue()!;
    if (isNumber && d <= 2n) return [power(base, whole, region), ...(d === 2n ? [squareRoot(base, region)] : [])];
    if (value === undefined) throw notWhole();
    const atom = (degree: number): Form => ofRational(symbolicPowerOf(value, monomial, degree, context));
    return [power(atom(1), whole, region), power(atom(small(d)), integer(small(n)), region)];
  });
  return product(factors, region);
}

export function exponential(z: Form, region: Region): Form {
  const { context } = region;
  const { plain, overPi } = splitByPi(z, region, "an exponent or an angle in it is no polynomial");
  const factors = byMonomials(plain, context).map(({ monomial, multiple }) => {
    const { base, steps } = exponentialOf(monomial, context);
    return power(ofRational(base), multiple.scale(steps), region);
  });
  // exp(iπ m) = i^(2m)
  const turns = byMonomials(overPi, context).map(({ monomial, multiple }) => {
    if (!monomial.equals(imaginaryUnit(region)))
      throw new Refusal("an exponent or an angle in it holds pi times a symbol");
    region.whole(multiple.scale(2));
    return generalPower(ofRational(integer(-1)), multiple, region);
  });
  return product([...factors, ...turns], region);
}

/** cosh(z) for the sign 1, and sinh(z) for −1. */
export function hyperbolic(z: Form, sign: 1 | -1, region: Region): Form {
  const both = (sign === 1 ? add : subtract)(exponential(z, region), exponential(negate(z), region));
  return multiply(both, ofRational(HALF), region);
}

/** cos(z) for the sign 1, and sin(z) for −1. */
export function circular(z: Form, sign: 1 | -1, region: Region): Form {
  const i = ofRational(imaginaryUnit(region));
  const value = hyperbolic(multiply(z, i, region), sign, region);
  return sign === 1 ? value : multiply(value, negate(i), region);
}

function imaginaryUnit({ context }: Region): RationalFunction {
  return rootOf(integer(-1), context);
}

/** form = plain + π · overPi */
function splitByPi(form: Form, region: Region, failure: string): Record<"plain" | "overPi", RationalFunction> {
  const hasPi = ({ gammas }: Term): boolean =>
    gammas.length === 1 && gammas[0]!.power === 2 && gammas[0]!.argument.equals(HALF);
  const terms = collect(form.terms, region.context);
  const plain = asRational({ ...form, terms: terms.filter((term) => !hasPi(term)) }, region);
  const overPi = asRational(ofTerms(...terms.filter(hasPi).map((term) => ({ ...term, gammas: [] }))), region);
  if (plain === undefined || overPi === undefined) throw new Refusal(failure);
  return { plain, overPi };
}

/** A linear function that differs from a polynomial in the indices by an even number: n² − n is even. */
function withSameParity(f: RationalFunction, region: Region): RationalFunction {
  const terms = f.toPolynomial()!.terms();
  const parts = groupBy(terms, ({ powers }) => powers.map(([index]) => index).join()).map((like) => {
    const [first, second] = like[0]!.powers.map(([index]) => index);
    const total = like.map(({ coefficient }) => coefficient).reduce((a, b) => a.add(b));
    if (first === undefined) return RationalFunction.constant(total);
    if (like.some(({ coefficient }) => coefficient.d !== 1n)) throw new Undecided({ index: first, modulus: 2 });
    if (total.n % 2n === 0n) return RationalFunction.ZERO;
    if (second !== undefined) throw new Undecided({ index: first, modulus: 2 });
    return RationalFunction.symbol(first);
  });
  const linear = region.whole(RationalFunction.sum(parts));
  return plus(linear, (offsetOf(linear) % 2) - offsetOf(linear));
}
