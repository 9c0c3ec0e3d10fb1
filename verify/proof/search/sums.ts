// Steps that remove a sum from a goal.
import { factorise } from "../../../symbolic/polynomial/factor";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import type { Step, SumOver } from "../certificate";
import { classOf, groupBy, plus, substituteOne } from "../terms/affine";
import type { Context } from "../terms/context";
import { add, type Form, isNothing, ofTerms, type Sum } from "../terms/form";
import type { Region } from "../terms/region";
import { gather, simplify } from "../terms/simplify";
import type { Term } from "../terms/term";
import { alignInBasis, basisOf, direction, isInFamilyBasis, rankOfBasis } from "./basis";
import { formal, isRefuted } from "./generic";
import { blockKey, telescope } from "./gosper";
import { printForm, printIndex } from "./print";
import { tagged } from "./relation";

/** A goal's form, gathered, and also simplified. */
export interface Forms {
  readonly gathered: Form;
  readonly simplified: Form;
}

/** Of the sums that simplification leaves, that to remove first, as it was before. */
export function firstSum({ gathered, simplified }: Forms, context: Context): Sum | undefined {
  const sums = simplified.sums.map((left) => gathered.sums.find(({ to }) => classOf(to) === classOf(left.to)) ?? left);
  if (sums.length < 2) return sums[0];
  const ranks = sums.map(({ body, variable }) => rankOfBasis(body, variable, context));
  return sums[ranks.indexOf(Math.max(...ranks))];
}

/**
 * Steps that remove a sum, or the part of it that lies in a basis: some of it telescopes, and the coefficients that are
 * left seem to be 0. Unless `thorough`, a sum in a family's basis is only lined up, and not tried by Gosper's method.
 */
export function removal(sum: Sum, region: Region, thorough: boolean): (() => Step[]) | undefined {
  const { variable: k, from, to, body } = sum;
  const { context } = region;
  const inner = formal(region.inside(from, to));
  const over = (g: Form, first: RationalFunction, last: RationalFunction): SumOver => {
    return { variable: k, from: printIndex(first), to: printIndex(last), term: printForm(g, inner) };
  };
  const [along, against] = [1, -1].map((way) => body.terms.filter((term) => direction(term, k, context) === way));
  const rival = against!.filter((term) =>
    along!.some((other) => basisOf(other, k, context) === basisOf(term, k, context)),
  );
  if (rival.length > 0) return () => [{ rule: "reverse", ...over(ofTerms(...rival), from, to) }];

  const aligned = alignInBasis(body, k, inner);
  const parts = [aligned.antidifference];
  const left: { form: Form; isInBasis: boolean }[] = [];
  for (const [position, whole] of aligned.remainders) {
    const remainder = gather(whole, inner);
    const nested = simplify({ terms: [], sums: remainder.sums }, inner);
    const rest = nested.sums.length > 0 ? [remainder] : [];
    for (const block of nested.sums.length > 0 ? [] : groupBy([...remainder.terms, ...nested.terms], blockKey)) {
      const { terms } = simplify(tagged([ofTerms(...block)], 0, inner), inner);
      if (terms.length === 0) continue;
      const isTried = thorough || !isInFamilyBasis(block[0]!, k, context);
      const found = isTried ? telescope(terms, 1, k, inner) : undefined;
      (found ? parts : rest).push(found?.antidifference ?? ofTerms(...block));
    }
    if (rest.length > 0) left.push({ form: add(...rest), isInBasis: position !== "" });
  }
  const g = gather(add(...parts), inner);
  const [first, last] = [plus(from, margin(g, k, from, 1)), plus(to, -margin(g, k, plus(to, 1), -1))];
  const inside = region.inside(plus(first, 1), plus(last, -1));
  const vanishing: Form[] = [];
  for (const { form, isInBasis } of left.toSorted((a, b) => Number(b.isInBasis) - Number(a.isInBasis))) {
    if (!isRefuted(form, inside)) vanishing.push(form);
    else if (isInBasis || aligned.remainders.size === 1) return undefined;
  }
  if (isNothing(g) && vanishing.length === 0) return undefined;
  // Lining up has moved the coefficients, and near the ends of the range they need not hold.
  const inset = isNothing(g) ? 0 : 1;
  return () => [
    ...(isNothing(g) ? [] : [{ rule: "telescope", ...over(g, first, last) } as const]),
    ...vanishing.map((form) => ({ rule: "termwise", ...over(form, plus(first, inset), plus(last, -inset)) }) as const),
  ];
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
