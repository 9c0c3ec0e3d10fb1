// Steps that remove a sum from a goal.
import { factorise } from "../../../symbolic/polynomial/factor";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import type { Step, SumOver } from "../certificate";
import { classOf, groupBy, plus, substituteOne } from "../terms/affine";
import { add, type Form, isNothing, ofTerms, type Sum } from "../terms/form";
import type { Region } from "../terms/region";
import { gather, simplify } from "../terms/simplify";
import type { Term } from "../terms/term";
import { alignInBasis, direction, isInFamilyBasis } from "./basis";
import { formal, isRefuted } from "./generic";
import { blockKey, telescope } from "./gosper";
import { printForm, printIndex } from "./print";
import { tagged } from "./relation";

/** A goal's form, gathered, and also simplified. */
export interface Forms {
  readonly gathered: Form;
  readonly simplified: Form;
}

export interface Removal {
  /** Undefined if the summand is left as it is. */
  readonly step?: () => Step;
  /** Whether a summand remains that seems to be 0, and needs a proof of its own. */
  readonly termwise: boolean;
}

/** The first sum that simplification leaves, as it was before. */
export function firstSum({ gathered, simplified }: Forms): Sum | undefined {
  const [left] = simplified.sums;
  return left && (gathered.sums.find(({ to }) => classOf(to) === classOf(left.to)) ?? left);
}

/** Unless `thorough`, a sum in a family's basis is only lined up, and not tried by Gosper's method. */
export function removal(sum: Sum, region: Region, thorough: boolean): Removal | undefined {
  const { variable: k, from, to, body } = sum;
  const [range, { context }] = [region.inside(from, to), region];
  const inner = formal(range);
  const over = (g: Form, first: RationalFunction, last: RationalFunction): SumOver => {
    return { variable: k, from: printIndex(first), to: printIndex(last), term: printForm(g, inner) };
  };
  const directions = body.terms.map((term) => direction(term, k, context));
  if (directions.includes(1) && directions.includes(-1)) {
    const descending = ofTerms(...body.terms.filter((_, i) => directions[i] === -1));
    return { step: () => ({ rule: "reverse", ...over(descending, from, to) }), termwise: false };
  }

  const aligned = alignInBasis(body, k, inner);
  const parts = [aligned.antidifference];
  const remainder = gather(aligned.remainder, inner);
  const left: Form[] = [{ terms: [], sums: simplify({ terms: [], sums: remainder.sums }, inner).sums }];
  for (const block of groupBy(remainder.terms, blockKey)) {
    const { terms } = simplify(tagged([ofTerms(...block)], 0, inner), inner);
    if (terms.length === 0) continue;
    const isTried = thorough || !isInFamilyBasis(block[0]!, k, context);
    const found = isTried ? telescope(terms, 1, k, inner) : undefined;
    (found ? parts : left).push(found?.antidifference ?? ofTerms(...block));
  }
  const g = gather(add(...parts), inner);
  const [first, last] = [plus(from, margin(g, k, from, 1)), plus(to, -margin(g, k, plus(to, 1), -1))];
  const termwise = !isNothing(add(...left));
  if (termwise && isRefuted(add(...left), region.inside(plus(first, 1), plus(last, -1)))) return undefined;
  return isNothing(g) ? { termwise: true } : { step: () => ({ rule: "telescope", ...over(g, first, last) }), termwise };
}

/** How many values of k, from `end` inward, to leave out so that G has no pole. */
function margin(g: Form, k: string, end: RationalFunction, inward: 1 | -1): number {
  const distance = (zero: RationalFunction): number => {
    const slope = zero.derivative(k);
    const steps = slope.isZero() ? undefined : substituteOne(zero, k, end).divide(slope).constantValue();
    return steps === undefined ? 0 : Math.floor(-inward * steps.valueOf()) + 1;
  };
  const poles = termsIn(g).flatMap(({ coefficient, gammas }) => [
    ...factorise(coefficient.denominator)
      .factors.filter(({ base, linear }) => linear && base.dependsOn(k))
      .map(({ base }) => RationalFunction.of(base))
      .filter((zero) => substituteOne(zero, k, end).divide(zero.derivative(k)).integerValue() !== undefined),
    ...gammas.filter(({ argument }) => argument.bottom === 1n).map(({ argument }) => argument),
  ]);
  return Math.max(0, ...poles.map(distance));
}

export function termsIn({ terms, sums }: Form): Term[] {
  return [...terms, ...sums.flatMap(({ body }) => termsIn(body))];
}
