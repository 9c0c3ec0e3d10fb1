// Limits, term by term.

import { Facts } from "../../../symbolic/exact/facts";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { groupBy, plus, substituteOne } from "./affine";
import { valueAt } from "./calculus";
import { Refusal } from "./context";
import { type Form, mapTerms, NOTHING, ofRational, ofTerms } from "./form";
import { Region } from "./region";
import { requireNeverZero } from "./signs";
import { power, product } from "./special";
import { partsOf, UNIT } from "./term";

/** Each term is a constant times a power of b, to first order: Γ(s b + u)/Γ(s b + v) behaves as (s b)^(u − v). */
export function limitAtInfinity(form: Form, b: string, facts: Facts, region: Region): Form {
  return mapTerms(form, region, (term, inner) => {
    const { context } = inner;
    const isHidden =
      term.members.some(({ argument, sequence }) => argument.dependsOn(b) || sequence.parameters.includes(b)) ||
      partsOf(term).some((f) => context.hides(f, b));
    if (isHidden) throw new Refusal("it takes a limit of more than powers and factorials", "formulas");

    let growth = RationalFunction.ZERO;
    const leading = (f: RationalFunction, times: RationalFunction): Form => {
      const [top, bottom] = [f.numerator, f.denominator].map((part) => RationalFunction.of(part));
      for (const part of inner.implies(times) ? [bottom!] : [top!, bottom!]) {
        if (part.dependsOn(b)) requireNeverZero(part.leadingCoefficient(b), facts, inner);
      }
      growth = growth.add(times.scale(top!.degree(b) - bottom!.degree(b)));
      return power(ofRational(top!.leadingCoefficient(b).divide(bottom!.leadingCoefficient(b))), times, inner);
    };
    const moving = term.gammas.filter(({ argument }) => argument.dependsOn(b));
    const ratios = groupBy(moving, ({ argument }) => argument.derivative(b).key()).map((like) => {
      const slope = like[0]!.argument.derivative(b);
      const excess = RationalFunction.sum(like.map(({ argument, power }) => argument.scale(power)));
      if (excess.dependsOn(b) || !slope.constantValue()?.gt(0)) throw noLimit();
      return leading(slope.multiply(RationalFunction.symbol(b)), inner.whole(excess));
    });
    const factors = [
      ofTerms({ ...UNIT, gammas: term.gammas.filter((gamma) => !moving.includes(gamma)), members: term.members }),
      leading(term.coefficient, RationalFunction.ONE),
      ...term.powers.map(({ index, base }) => leading(base, RationalFunction.symbol(index))),
      ...ratios,
    ];
    if (inner.decide(plus(growth, -1))) throw noLimit();
    return inner.decide(growth) ? product(factors, inner) : NOTHING;
  });
}

/** The value, where no denominator vanishes at the point. */
export function limitAt(form: Form, x: string, point: RationalFunction, facts: Facts, region: Region): Form {
  return mapTerms(form, region, (term, inner) => {
    const inverted = term.powers.filter(({ index }) => !inner.implies(RationalFunction.symbol(index)));
    for (const { denominator } of [...partsOf(term), ...inverted.map(({ base }) => base.inverse())]) {
      if (denominator.dependsOn(x))
        requireNeverZero(substituteOne(RationalFunction.of(denominator), x, point), facts, inner);
    }
    return valueAt(ofTerms(term), x, point, inner);
  });
}

function noLimit(): Refusal {
  return new Refusal("a limit in it cannot be taken term by term");
}
