// Fractional derivatives and integrals from 0, power by power.
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { integer, plus, substituteOne } from "./affine";
import { asPowerSum, requireInTheOpen } from "./calculus";
import { Refusal } from "./context";
import { generalPower } from "./elementary";
import { add, type Form, mapTerms, NOTHING, ofRational, ofTerms, summation } from "./form";
import type { Region } from "./region";
import { gamma, power, product } from "./special";
import { type Term, tidy } from "./term";

/** D^σ t^m = m!/Γ(m + 1 − σ) t^(m − σ), but 0 for m < `steps`: ⌈σ⌉ for Caputo's, and 0 for Riemann and Liouville's. */
export function fractionalDerivative(
  form: Form,
  t: string,
  order: RationalFunction,
  steps: RationalFunction,
  region: Region,
): Form {
  const symbol = RationalFunction.symbol(t);
  const powers = mapTerms(form, region, (term, inner) => byTaylor(term, t, inner));
  return mapTerms(powers, region, (term, inner) => {
    const expansion = asPowerSum(term, t, inner.context);
    if (!expansion?.base.equals(symbol)) throw unsupported();
    const parts = expansion.parts.map(({ term: rest, exponent }) => {
      if (!inner.decide(exponent)) throw unsupported();
      if (!inner.decide(exponent.subtract(steps))) return NOTHING;
      const lowered = exponent.subtract(order);
      const ratio = [gamma(plus(exponent, 1), 1, inner), gamma(plus(lowered, 1), -1, inner)];
      return product([ofTerms(rest), ...ratio, generalPower(ofRational(symbol), lowered, inner)], inner);
    });
    return add(...parts);
  });
}

/** With its one member in t written as Σ P^(j)(b) (a t)^j / j!, for the argument a t + b. */
function byTaylor(term: Term, t: string, region: Region): Form {
  requireInTheOpen(term, t, region.context);
  const [member, second] = term.members.filter(({ argument }) => argument.dependsOn(t));
  if (member === undefined) return ofTerms(term);
  const { sequence, index, order, argument } = member;
  const isLinear = argument.isPolynomialIn(t) && argument.degree(t) === 1;
  if (second || !isLinear || sequence.degreeExcess === undefined || !region.decide(order)) throw unsupported();
  const start = substituteOne(argument, t, RationalFunction.ZERO);
  return summation(integer(0), plus(index.subtract(order), sequence.degreeExcess), region, (j, inner) => {
    const members = term.members.with(term.members.indexOf(member), {
      ...member,
      order: order.add(j),
      argument: start,
    });
    const monomial = power(ofRational(argument.subtract(start)), j, inner);
    return product([ofTerms(tidy({ ...term, members }, inner.context)), monomial, gamma(plus(j, 1), -1, inner)], inner);
  });
}

function unsupported(): Refusal {
  return new Refusal("it takes a fractional derivative or integral of more than powers times one family");
}
