// Quotients, powers, gamma, Pochhammer symbols and binomials as regular forms, by the conventions of the evaluator.
import { factoriseQuotient } from "../../../symbolic/polynomial/factor";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { asInteger, integer, plus, substituteOne } from "./affine";
import { Refusal } from "./context";
import { type Form, multiply, NOTHING, ofRational, ofTerms, summation } from "./form";
import { requireNonzero } from "./nonzero";
import type { Region } from "./region";
import { collect, isRational, powerTerm, reciprocalOf, rising, tidy, UNIT } from "./term";

const ONE = ofTerms(UNIT);

/** Undefined unless the form is a rational function. */
export function asRational(form: Form, region: Region): RationalFunction | undefined {
  const [first, second] = collect(form.terms, region.context);
  if (form.sums.length > 0 || second !== undefined) return undefined;
  return first === undefined ? RationalFunction.ZERO : isRational(first) ? first.coefficient : undefined;
}

export function product(factors: readonly Form[], region: Region): Form {
  return factors.length === 0 ? ONE : factors.reduce((result, factor) => multiply(result, factor, region));
}

export function inverse(form: Form, region: Region): Form {
  const [term, other] = collect(form.terms, region.context);
  if (form.sums.length > 0 || other !== undefined || (term?.members.length ?? 0) > 0) {
    throw new Refusal("it divides by a sum or by a member of a family");
  }
  if (term === undefined) throw new Refusal("it divides by zero at some index");
  requireNonzero(term.coefficient, region);
  return ofTerms(reciprocalOf(term));
}

/** For an integer exponent; 0^0 is 1. */
export function power(base: Form, exponent: RationalFunction, region: Region): Form {
  const count = asInteger(region.whole(exponent));
  if (count !== undefined) {
    region.context.spend(count ** 2 / 16);
    return product(new Array<Form>(Math.abs(count)).fill(count < 0 ? inverse(base, region) : base), region);
  }
  const value = asRational(base, region);
  if (value === undefined || region.context.hasIndex(value)) {
    throw new Refusal("it has a power whose base and exponent both depend on an index", "real index");
  }
  if (value.isZero()) {
    if (!region.decide(exponent)) throw new Refusal("it divides by zero at some index");
    return region.decide(plus(exponent, -1)) ? NOTHING : ONE;
  }
  requireNonzero(value, region);
  return ofTerms(powerTerm(value, exponent, region.context));
}

/** Γ(z) or 1/Γ(z). At a pole the first has no value and the second is 0. */
export function gamma(z: RationalFunction, power: 1 | -1, region: Region): Form {
  if (region.isInteger(z) && !region.decide(plus(z, -1))) {
    if (power === 1) throw new Refusal("it takes the factorial of a negative integer at some index");
    return NOTHING;
  }
  return ofTerms(tidy({ ...UNIT, gammas: [{ argument: z, power }] }, region.context));
}

/** z (z + 1) … (z + count − 1), and 1/(z + count)_(−count) for a negative count. */
export function pochhammer(z: RationalFunction, count: RationalFunction, region: Region): Form {
  const end = z.add(count);
  if (!region.isInteger(count)) return multiply(gamma(end, 1, region), gamma(z, -1, region), region);
  if (!region.decide(count)) return inverse(pochhammer(end, count.negate(), region), region);
  const factors = asInteger(count);
  if (factors !== undefined) return ofRational(rising(z, factors, region.context));
  if (!region.isInteger(z) || region.decide(plus(z, -1))) {
    return multiply(gamma(end, 1, region), gamma(z, -1, region), region);
  }
  // z ≤ 0: either all the factors are negative, or one of them is 0.
  if (region.decide(plus(end, -1))) return NOTHING;
  const mirrored = pochhammer(plus(end.negate(), 1), count, region);
  return multiply(power(ofRational(integer(-1)), count, region), mirrored, region);
}

/** n (n − 1) … (n − k + 1) / k! for an integer k ≥ 0, and 0 for k < 0. If k is no integer, n − k takes its place. */
export function binomial(n: RationalFunction, k: RationalFunction, region: Region): Form {
  if (!region.isInteger(k)) {
    requireGeneral(k, region);
    if (region.isInteger(n.subtract(k))) return binomial(n, n.subtract(k), region);
    const below = [k, n.subtract(k)].map((z) => gamma(plus(z, 1), -1, region));
    return product([gamma(plus(n, 1), 1, region), ...below], region);
  }
  if (!region.decide(k)) return NOTHING;
  return multiply(pochhammer(plus(n.subtract(k), 1), k, region), gamma(plus(k, 1), -1, region), region);
}

/** Π factor over `count` ≥ 1 values of the variable from `from` on, for a factor that splits into linear ones. */
export function linearProduct(
  factor: RationalFunction,
  variable: string,
  from: RationalFunction,
  count: RationalFunction,
  region: Region,
): Form {
  const { content, factors } = factoriseQuotient(factor);
  const parts = factors.map(({ base, exponent }) => {
    const f = RationalFunction.of(base);
    const degree = f.degree(variable);
    if (degree > 1) throw new Refusal("a product in it does not split into linear factors");
    if (degree === 0) return power(ofRational(f), count.scale(exponent), region);
    const slope = f.derivative(variable);
    const run = pochhammer(substituteOne(f, variable, from).divide(slope), count, region);
    return power(multiply(power(ofRational(slope), count, region), run, region), integer(exponent), region);
  });
  return product([power(ofRational(RationalFunction.constant(content)), count, region), ...parts], region);
}

/** The series stops before the first term in which an upper Pochhammer symbol is 0. */
export function hypergeometric(
  upper: readonly RationalFunction[],
  lower: readonly RationalFunction[],
  z: Form,
  region: Region,
): Form {
  upper.forEach((a) => requireGeneral(a, region));
  const stops = upper.filter((a) => region.isInteger(a) && region.decide(a.negate()));
  if (stops.length === 0) throw new Refusal("a hypergeometric series in it need not terminate");
  const last = stops.reduce((a, b) => (region.decide(a.subtract(b)) ? a : b)).negate();
  return summation(integer(0), last, region, (k, inner) => {
    const above = upper.map((a) => pochhammer(a, k, inner));
    const below = [...lower, integer(1)].map((b) => inverse(pochhammer(b, k, inner), inner));
    return product([...above, ...below, power(z, k, inner)], inner);
  });
}

/** For an argument at whose whole values another convention holds. */
function requireGeneral(f: RationalFunction, { context }: Region): void {
  if (context.realIndices.some((name) => f.dependsOn(name))) throw new Refusal("an index in it must stay an integer");
}
