// Recurrences for an induction: one that a block of terms obeys, or one that makes a sum telescope.
import { gcdOfAll } from "../../../symbolic/polynomial/gcd";
import { overCommonDenominator, RationalFunction } from "../../../symbolic/polynomial/rational-function";
import type { Step } from "../certificate";
import type { Goal } from "../checker/goal";
import { applyStep } from "../checker/rules";
import { asInteger, classOf, groupBy, identity, plus, type Point } from "../terms/affine";
import { sizeOf } from "../terms/context";
import { type Form, ofTerms } from "../terms/form";
import { negation, Undecided } from "../terms/region";
import { gather, simplify } from "../terms/simplify";
import { type Term, UNIT } from "../terms/term";
import { formal, isGenericSide, probe, type Probe } from "./generic";
import { blockKey, telescope } from "./gosper";
import { printFactored, printIndex } from "./print";
import { relation, tagged } from "./relation";

/** How far each index moves. */
type Shift = ReadonlyMap<string, number>;

/** Σ weights[i] · E(shifts[i]), with shifts[0] empty. */
export interface Recurrence {
  readonly index: string;
  readonly shifts: readonly Shift[];
  readonly weights: readonly RationalFunction[];
}

const HIGHEST_ORDER = 24;

export function sizeOfRecurrence({ weights }: Recurrence): number {
  return weights.reduce((size, weight) => size + sizeOf(weight), 0);
}

/** The terms that are no sums and obey a recurrence, in blocks, in the order in which to remove them: highest derivatives first. */
export function blocksOf({ terms }: Form): Term[][] {
  const size = (block: Term[]): number => block.reduce((total, term) => total + 4 + sizeOf(term.coefficient), 0);
  const hasRecurrence = ({ members }: Term): boolean => members.every(({ sequence }) => !sequence.generating);
  return groupBy(terms.filter(hasRecurrence), blockKey).sort(
    (a, b) => rankOf(b[0]!) - rankOf(a[0]!) || size(a) - size(b),
  );
}

/** 0 for a hypergeometric term, 1 if it has a symbolic power, 2 with members, and more with their derivatives. */
export function rankOf({ members, powers }: Term): number {
  if (members.length > 0) return members.reduce((rank, { order }) => rank + (asInteger(order) ?? 100), 2);
  return powers.some(({ base }) => base.symbols().length > 0) ? 1 : 0;
}

export function dependsOn({ coefficient, gammas, powers, members }: Term, index: string): boolean {
  const parts = [...gammas.map(({ argument }) => argument), ...members.flatMap((m) => [m.index, m.order])];
  return powers.some((power) => power.index === index) || [coefficient, ...parts].some((f) => f.dependsOn(index));
}

/** A recurrence in `index` that removes the block of `term`. It may leave lower derivatives behind. */
export function recurrenceOfBlock(
  goal: Goal,
  generic: Probe<unknown>,
  term: Term,
  index: string,
): Recurrence | undefined {
  // Products of m members of a sequence of order r span a space of dimension binomial(m + r − 1, m).
  const moving = term.members.filter((member) => member.index.dependsOn(index));
  const dimension = groupBy(moving, (member) => blockKey({ ...UNIT, members: [member] }))
    .map((group) => group.reduce((size, { sequence }, i) => (size * (sequence.coefficients.length + i)) / (i + 1), 1))
    .reduce((product, size) => product * size, 1);
  const period = asInteger(generic.point.get(index)!.derivative(index))!;
  // Leibniz's rule lowers the order of a derivative, so the other indices in that order move too.
  const orders = term.members.map(({ order }) => order).filter((order) => asInteger(order) === undefined);
  const sideways = [...new Set(orders.flatMap((order) => order.symbols()))]
    .filter((other) => other !== index)
    .flatMap((other) => {
      const isPlain = orders.every((order) => order.symbols().length === 1);
      return (isPlain ? [-1] : [-1, 1]).map((step) => [other, step] as const);
    });
  const key = blockKey(term);
  // Under the recurrences, a derivative gives lower ones and a forced sequence gives its forcing.
  const mayFeed = (other: Term): boolean =>
    blockKey(other) === key || other.members.some(({ order, sequence }) => !order.isZero() || sequence.forcing);
  const attempts = new Set([dimension, dimension * period, ...(orders.length > 0 ? [dimension + 2] : [])]);
  for (const order of [...attempts].filter((attempt) => attempt <= HIGHEST_ORDER)) {
    const back = Array.from({ length: order }, (_, j) => [index, -1 - j] as const);
    const shifts = [[], ...back.flatMap((step) => [[step], ...sideways.map((other) => [step, other])])].map(
      (s) => new Map(s),
    );
    const found = shiftedForms(goal, generic, shifts);
    const region = formal(found.region);
    const blocks = found.result.map(({ terms }) => ofTerms(...terms.filter(mayFeed)));
    const { terms } = simplify(tagged(blocks, 0, region), region);
    const weights = relation(
      terms.filter((other) => blockKey(other) === key),
      shifts.length,
      region.context,
    );
    if (weights?.slice(1).some((weight) => !weight.isZero()))
      return { index, shifts, weights: inGoalIndices(weights, found.point) };
  }
  return undefined;
}

/** A recurrence of the given order under which the block of `term`, in a sum that ends at `to`, cancels or telescopes. */
export function recurrenceOfSum(
  goal: Goal,
  generic: Probe<unknown>,
  { term, to }: { term: Term; to: RationalFunction },
  index: string,
  order: number,
  mode: "cancel" | "telescope",
): Recurrence | undefined {
  const shifts = Array.from({ length: order + 1 }, (_, j) => new Map(j === 0 ? [] : [[index, -j]]));
  const found = shiftedForms(goal, generic, shifts);
  const region = formal(found.region);
  const sums = found.result.map((form) => ({
    terms: [],
    sums: form.sums.filter((sum) => classOf(sum.to) === classOf(to)),
  }));
  const [sum] = gather(tagged(sums, 0, region), region).sums;
  if (sum === undefined) return undefined;
  const inner = region.inside(sum.from, sum.to);
  const { terms } = simplify(ofTerms(...sum.body.terms.filter((other) => blockKey(other) === blockKey(term))), inner);
  if (terms.length === 0) return undefined;
  const weights =
    mode === "cancel"
      ? relation(terms, shifts.length, region.context, sum.variable)
      : telescope(terms, shifts.length, sum.variable, inner)?.weights;
  return weights?.slice(1).some((weight) => !weight.isZero())
    ? { index, shifts, weights: inGoalIndices(weights, found.point) }
    : undefined;
}

/** The induction, with its base cases wide enough to hold every point where the recurrence does not apply. */
export function inductionBy({ index, shifts, weights }: Recurrence, goal: Goal): Step {
  const { region } = goal;
  const own: Point = identity(region.variables);
  const { tops } = overCommonDenominator(weights);
  const common = gcdOfAll(0n, tops);
  const used = shifts
    .map((shift, i) => ({ at: moved(own, shift), coefficient: RationalFunction.over(tops[i]!, common) }))
    .filter(({ coefficient }) => !coefficient.isZero());
  region.context.spend(8 * used.reduce((size, { coefficient }) => size + sizeOf(coefficient), 0));
  const recurrence = used.map(({ at, coefficient }) => ({
    coefficient: printFactored(coefficient),
    at: [...at.values()].map(printIndex),
  }));
  let interior = region.where(...used.flatMap(({ at }) => region.constraints.map((f) => f.substitute(at))));
  for (;;) {
    const step: Step = {
      rule: "induction",
      index,
      indices: region.variables,
      recurrence,
      where: interior.conditionsWithin(region).map(printIndex),
    };
    try {
      applyStep(step, goal);
      return step;
    } catch (error) {
      if (!(error instanceof Undecided && "condition" in error.question)) throw error;
      const { condition } = error.question;
      interior = interior.where(isGenericSide(condition, interior) ? condition : negation(condition));
    }
  }
}

function shiftedForms(goal: Goal, generic: Probe<unknown>, shifts: readonly Shift[]): Probe<Form[]> {
  // Well inside the region, so that the shifted points lie in it too.
  const inside = generic.region.where(...generic.region.constraints.map((f) => plus(f, -2 * shifts.length)));
  return probe({ point: generic.point, region: inside.isEmpty() ? generic.region : inside }, (point, region) =>
    shifts.map((shift) => goal.at(moved(point, shift), region)),
  );
}

function moved(point: Point, shift: Shift): Point {
  return new Map([...point].map(([index, value]) => [index, plus(value, shift.get(index) ?? 0)]));
}

/** A probe has put a multiple of each index in its place: this undoes that. */
function inGoalIndices(weights: readonly RationalFunction[], point: Point): RationalFunction[] {
  const back = [...point].map(
    ([index, value]) => [index, RationalFunction.symbol(index).divide(value.derivative(index))] as const,
  );
  return weights.map((weight) => weight.substitute(new Map(back)));
}
