import { asInteger, classOf, gap, groupBy, integer, offsetOf, once, plus, substituteOne } from "./affine";
import { choose, derivative, valueAt } from "./calculus";
import { INDEX, VARIABLE } from "./context";
import { add, type Form, mapBody, multiply, ofRational, ofTerms, type Sum, summandOf, summation } from "./form";
import { inOneSpelling } from "./multiplication";
import type { Region } from "./region";
import { inverse, power, product } from "./special";
import { collect, type Member, memberKey, type Term, tidy, UNIT } from "./term";

/** Adds up like terms. Sums whose ends differ by numbers become one over the common range, and their outer terms. */
export function gather(form: Form, region: Region): Form {
  return simplifyWith(form, region, (terms, { context }) => ofTerms(...collect(terms, context)));
}

/** As `gather`, and writes each sequence's members through its lowest ones. An empty result shows the form to be 0. */
export function simplify(form: Form, region: Region): Form {
  return simplifyWith(form, region, byRecurrences);
}

function simplifyWith(form: Form, region: Region, reduce: (terms: readonly Term[], region: Region) => Form): Form {
  if (form.sums.length === 0) return reduce(inOneSpelling(form.terms, region), region);
  const merged = mergeSums(form, region);
  const sums = merged.sums.map((sum) => mapBody(sum, region, (body, inner) => simplifyWith(body, inner, reduce)));
  const whole = add(ofTerms(...merged.terms), ...sums);
  return add(reduce(inOneSpelling(whole.terms, region), region), { terms: [], sums: whole.sums });
}

function mergeSums(form: Form, region: Region): Form {
  for (const [first, second] of groupBy(form.sums, ({ to }) => classOf(to))) {
    if (first === undefined || second === undefined) continue;
    const from = gap(first.from, second.from)! > 0 ? first.from : second.from;
    const to = gap(first.to, second.to)! < 0 ? first.to : second.to;
    if (!region.decide(plus(to.subtract(from), 1))) continue;
    const ends = (sum: Sum): Form =>
      add(
        summation(sum.from, plus(from, -1), region, summandOf(sum)),
        summation(plus(to, 1), sum.to, region, summandOf(sum)),
      );
    const both = summation(from, to, region, (k, inner) =>
      add(summandOf(first)(k, inner), summandOf(second)(k, inner)),
    );
    const others = form.sums.toSpliced(form.sums.indexOf(first), 1);
    const rest = { terms: form.terms, sums: others.toSpliced(others.indexOf(second), 1) };
    return mergeSums(add(rest, both, ends(first), ends(second)), region);
  }
  return form;
}

function byRecurrences(start: readonly Term[], region: Region): Form {
  const plain = start.flatMap((term) => withoutAppellDerivatives(term, region));
  const survivors = plain.filter(({ members }) => !members.some((member) => isBeyondDegree(member, region)));
  let form = ofTerms(...collect(survivors, region.context));
  for (let member = highestMember(form, region); member !== undefined; member = highestMember(form, region)) {
    const [key, lower] = [memberKey(member), unfold(member, region)];
    const parts = form.terms.map((term) => {
      const at = term.members.findIndex((other) => memberKey(other) === key);
      return at < 0
        ? ofTerms(term)
        : multiply(ofTerms({ ...term, members: term.members.toSpliced(at, 1) }), lower, region);
    });
    const sum = add({ terms: [], sums: form.sums }, ...parts);
    form = { ...sum, terms: collect(sum.terms, region.context) };
  }
  return form;
}

/** weight(n) D^q P(n) = c^q weight(n − q) P(n − q), by the generating function. */
function withoutAppellDerivatives(term: Term, region: Region): readonly Term[] {
  const at = term.members.findIndex(
    ({ sequence, order }) => sequence.generating?.appell && (asInteger(order) ?? 1) > 0,
  );
  if (at < 0) return [term];
  const member = term.members[at]!;
  const { appell, weight } = member.sequence.generating!;
  const index = member.index.subtract(member.order);
  if (!region.decide(index)) return [];
  const factors = [
    ofTerms(tidy({ ...term, members: term.members.with(at, { ...member, index, order: integer(0) }) }, region.context)),
    power(ofRational(appell!), member.order, region),
    weight(index, region),
    inverse(weight(member.index, region), region),
  ];
  return product(factors, region).terms.flatMap((lowered) => withoutAppellDerivatives(lowered, region));
}

function isBeyondDegree({ sequence, index, order }: Member, region: Region): boolean {
  if (sequence.degreeExcess === undefined || asInteger(order) !== undefined) return false;
  const surplus = plus(order.subtract(index), -1 - sequence.degreeExcess);
  return asInteger(index) === undefined ? region.implies(surplus) : region.decide(surplus);
}

/** Equal for members whose indices differ by a number, and their orders too. */
export const familyKey = once(
  ({ sequence, index, order, argument }: Member): string =>
    `${sequence.id}(${classOf(index)};${classOf(order)};${argument.key()})`,
);

/** A member that the recurrence writes through others which are no lower than those that occur already. */
function highestMember(form: Form, region: Region): Member | undefined {
  const members = form.terms
    .flatMap((term) => term.members)
    .filter(({ order, sequence }) => !sequence.generating && (asInteger(order) ?? 0) >= 0);
  const keyOfGroup = (member: Member): string => `${familyKey(member)} ${asInteger(member.order) ?? ""}`;
  for (const group of groupBy(members, keyOfGroup)) {
    const { sequence, index, order } = group[0]!;
    // D^q P(q + d) is a polynomial of fixed degree: there the order is lowered, and the index follows it.
    const byOrder = sequence.degreeExcess !== undefined && classOf(index) === classOf(order);
    const height = (member: Member): number => offsetOf(byOrder ? member.order : member.index);
    const highest = group.reduce((a, b) => (height(b) > height(a) ? b : a));
    const reach = byOrder ? Math.max(...sequence.coefficients.map((c) => c.degree(VARIABLE))) : reachOf(highest);
    if (height(highest) - Math.min(...group.map(height)) < reach || (byOrder && reach === 0)) continue;
    if (region.decide(plus(highest.index, -sequence.start))) return highest;
  }
  return undefined;
}

/** How far back a member's recurrence reaches. At some points, such as x = 0, its last coefficients vanish. */
function reachOf({ sequence, order, argument }: Member): number {
  if (!order.constantValue() || !argument.constantValue() || sequence.atOddIndices) return sequence.coefficients.length;
  return sequence.coefficients.findLastIndex((c) => !substituteOne(c, VARIABLE, argument).isZero()) + 1;
}

/** The recurrence, differentiated by Leibniz's rule. The member's index must be at least the sequence's start. */
function unfold(member: Member, region: Region): Form {
  const { sequence, index, order, argument } = member;
  const point = new Map([
    [INDEX, index],
    [VARIABLE, argument],
  ]);
  const terms: Term[] = [];
  const isOdd = sequence.atOddIndices && !region.isInteger(index.divide(integer(2)));
  (isOdd ? sequence.atOddIndices : sequence.coefficients).forEach((coefficient, j) => {
    for (let i = 0, c = coefficient; !c.isZero() && region.decide(plus(order, -i)); i++, c = c.derivative(VARIABLE)) {
      const lower = { ...member, index: plus(index, -1 - j), order: plus(order, -i) };
      const factor = c.substitute(point).multiply(choose(order, i, region.context));
      terms.push(tidy({ ...UNIT, coefficient: factor, members: [lower] }, region.context));
    }
  });
  if (sequence.forcing === undefined) return ofTerms(...terms);
  const forcing = derivative(sequence.forcing(index, region), VARIABLE, order, region);
  return add(ofTerms(...terms), valueAt(forcing, VARIABLE, argument, region));
}
