// Definite integrals, term by term: by a classical weight, by parts beside an exponential, or by an antiderivative.

import { Facts } from "../../../symbolic/exact/facts";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { asInteger, integer, plus } from "./affine";
import { derivative, valueAt } from "./calculus";
import { orElse, refuse } from "./context";
import { exponential } from "./elementary";
import {
  add,
  type Form,
  mapTerms,
  multiply,
  negate,
  NOTHING,
  ofRational,
  ofTerms,
  polynomialAt,
  subtract,
} from "./form";
import { requireNonzero } from "./nonzero";
import { innerProduct } from "./orthogonal";
import { Region } from "./region";
import { antiderivative } from "./sequence";
import { requireNeverZero, signsOf } from "./signs";
import { gather } from "./simplify";
import { asRational } from "./special";
import { partsOf } from "./term";
import { type Integrand, integrandsOf, moment, noWeight, type Span, u, U } from "./weight";

const { ZERO } = RationalFunction;

/** A value, or the sign of an infinity. */
export type End = Form | 1 | -1;

/** `outer` is what is known around the integral, where an end may hold x. */
export function integral(form: Form, x: string, from: End, to: End, outer: Facts, region: Region): Form {
  const facts = outer.without(x);
  if (typeof from === "number" && typeof to !== "number") return negate(integral(form, x, to, from, outer, region));
  const [a, b] = [from, to].map((end) => (typeof end === "number" ? undefined : asRational(end, region)));
  const isPlain = (end?: RationalFunction): end is RationalFunction =>
    !!end && !region.context.hasIndex(end) && region.context.atomsIn(end).length === 0;

  return mapTerms(gather(form, region), region, (term, inner) => {
    const weighted = (place: RationalFunction, span: Span, factor: RationalFunction): Form => {
      const parts = integrandsOf(term, x, place, span, facts, inner).map((part) => {
        // Over no length the integral is 0, which a singular weight does not tend to.
        const isSingular = span === "unit" && signsOf(plus(part.p.add(part.q), 1), facts, inner).join() !== "1";
        if (isSingular) requireNeverZero(factor, outer, inner);
        return overSpan(part, span, facts, inner);
      });
      return multiply(add(...parts), ofRational(factor), inner);
    };
    if (typeof from === "number" && to === -from) return weighted(u, "line", integer(to));
    if (typeof from === "number" || typeof to === "number") {
      if (!isPlain(a) || typeof to !== "number") throw noWeight();
      return weighted(a.add(u.scale(to)), "half", integer(to));
    }
    const byAntiderivative = (): Form => {
      const hasAtom = partsOf(term).some((f) => inner.context.hides(f, x));
      if (!a || !b || hasAtom)
        return add(...integrandsOf(term, x, u, "line", facts, inner).map((part) => byParts(part, from, to, inner)));
      const primitive = derivative(ofTerms(term), x, integer(-1), inner);
      return subtract(valueAt(primitive, x, b, inner), valueAt(primitive, x, a, inner));
    };
    if (!isPlain(a) || !isPlain(b) || a.equals(b)) return byAntiderivative();
    return orElse(
      () => weighted(a.add(b.subtract(a).multiply(u)), "unit", b.subtract(a)),
      (refusal) => orElse(byAntiderivative, () => refuse(refusal)),
    );
  });
}

function overSpan(integrand: Integrand, span: Span, facts: Facts, region: Region): Form {
  if (integrand.members.length > 0) return innerProduct(integrand, span, facts, region);
  const parts = integrand.polynomial
    .coefficients(U)
    .map((c, m) => (c.isZero() ? NOTHING : multiply(ofRational(c), moment(integrand, m, span, facts, region), region)));
  return multiply(integrand.scale, add(...parts), region);
}

/** The antiderivative of f exp(λ u) is exp(λ u) Σ (−1)^j f^(j)/λ^(j + 1). The ends may hold π. */
function byParts({ scale, polynomial, p, logarithm, members }: Integrand, from: Form, to: Form, region: Region): Form {
  const [degree, rate] = [asInteger(p) ?? -1, logarithm.derivative(U)];
  if (members.length > 0 || degree < 0 || rate.dependsOn(U)) throw noWeight();
  let f = polynomial.multiply(u.power(degree));
  let primitive = rate.isZero() ? antiderivative(f, U) : ZERO;
  if (!rate.isZero()) requireNonzero(rate, region);
  for (; !rate.isZero() && !f.isZero(); f = f.derivative(U).negate()) primitive = primitive.add((f = f.divide(rate)));
  const at = (end: Form): Form =>
    multiply(
      polynomialAt(primitive, U, end, region),
      exponential(multiply(ofRational(rate), end, region), region),
      region,
    );
  return multiply(scale, subtract(at(to), at(from)), region);
}
