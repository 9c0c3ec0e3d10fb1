// Which recurrences to try for an induction, and in which order.
import { X } from "../../../symbolic/families/family";
import type { Step } from "../certificate";
import type { Goal } from "../checker/goal";
import { groupBy, integer } from "../terms/affine";
import { Refusal } from "../terms/context";
import { type Form, ofTerms, type Sum } from "../terms/form";
import type { Term } from "../terms/term";
import type { Probe } from "./generic";
import { blockKey } from "./gosper";
import {
  blocksOf,
  dependsOn,
  inductionBy,
  rankOf,
  type Recurrence,
  recurrenceOfBlock,
  recurrenceOfSum,
  sizeOfRecurrence,
} from "./recurrence";
import type { History } from "./search";
import { firstSum, type Forms, removal, termsIn } from "./sums";

const MOST_INDUCTIONS_WITH_SUMS = 4;
const HIGHEST_TELESCOPING_ORDER = 3;

/** Terms in a recurrence for a goal with a sum. Those that lead to proofs were measured at under a third of this. */
const LARGEST_RECURRENCE = 250;

export function* inductions(goal: Goal, generic: Probe<Forms>, history: History): Generator<[Step, History]> {
  const { variables } = goal.region;
  const { gathered, simplified } = generic.result;
  const sum = firstSum(generic.result, goal.region.context);
  const next = { inductions: history.inductions + (sum ? 1 : 0), steps: history.steps + 1 };
  function* by(recurrence: Recurrence | undefined, thorough = false): Generator<[Step, History]> {
    if (recurrence === undefined || (sum && sizeOfRecurrence(recurrence) > LARGEST_RECURRENCE)) return;
    try {
      yield [inductionBy(recurrence, goal), { ...next, thorough }];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  const indicesOf = (term: Term): readonly string[] => {
    const inMembers = variables.filter((index) => term.members.some((member) => member.index.dependsOn(index)));
    return (
      [inMembers, variables.filter((index) => dependsOn(term, index))].find((some) => some.length > 0) ?? variables
    );
  };
  if (sum === undefined) {
    const lead = blocksOf(simplified)[0]?.[0];
    for (const index of lead ? indicesOf(lead) : []) yield* by(recurrenceOfBlock(goal, generic, lead!, index));
    return;
  }

  if (history.inductions >= MOST_INDUCTIONS_WITH_SUMS) return;
  const blocks = groupBy(sum.body.terms, blockKey);
  const hard = blocks.find(
    (terms) => blocks.length === 1 || !removal({ ...sum, body: { terms, sums: [] } }, generic.region, false),
  );
  const summand = hard && { term: hard[0]!, to: sum.to };
  const outer = variables.filter((index) => sum.to.dependsOn(index));
  for (const index of summand ? outer : []) yield* by(recurrenceOfSum(goal, generic, summand!, index, 1, "cancel"));

  // A sum of sums goes if an index is only in its upper end.
  const isPartial = (index: string): boolean => sum.body.sums.length > 0 && !occursIn(sum.body, index);
  for (const index of outer.filter(isPartial)) {
    yield* by({ index, shifts: [new Map(), new Map([[index, -1]])], weights: [integer(1), integer(-1)] });
  }

  // A block is judged by its size as it was written, if it was.
  const [surviving, written] = [simplified, gathered].map(({ terms }) => new Set(terms.map(blockKey)));
  const present = ofTerms(
    ...gathered.terms.filter((term) => surviving!.has(blockKey(term))),
    ...simplified.terms.filter((term) => !written!.has(blockKey(term))),
  );
  // Once a recurrence is applied, another block is worth removing only if it has members.
  const leads = blocksOf(present)
    .map(([term]) => term!)
    .sort((a, b) => Number(isEndOf(sum, a)) - Number(isEndOf(sum, b)))
    .slice(0, history.inductions > 0 ? 1 : 2)
    .filter((term) => rankOf(term) >= (history.inductions > 0 ? 2 : 1));
  for (const term of leads) {
    for (const index of indicesOf(term)) yield* by(recurrenceOfBlock(goal, generic, term, index));
  }

  if (summand === undefined || (history.inductions > 0 && !history.thorough)) return;
  const open = new Set([...outer, ...variables]);
  for (let order = 1; order <= HIGHEST_TELESCOPING_ORDER; order++) {
    for (const index of open) {
      const recurrence = recurrenceOfSum(goal, generic, summand, index, order, "telescope");
      if (recurrence !== undefined) open.delete(index);
      yield* by(recurrence, true);
    }
  }
}

function occursIn({ terms, sums }: Form, index: string): boolean {
  return (
    terms.some((term) => dependsOn(term, index)) ||
    sums.some(({ to, body }) => to.dependsOn(index) || occursIn(body, index))
  );
}

/** Whether the term looks like one of the sum's own: a multiple of one member of the same family. */
function isEndOf({ body }: Sum, { members, powers }: Term): boolean {
  const [member, second] = members;
  if (member === undefined || second !== undefined || powers.some(({ base }) => base.dependsOn(X))) return false;
  return termsIn(body).some(({ members: [other, more] }) => {
    return (
      other?.sequence === member.sequence &&
      !more &&
      other.argument.equals(member.argument) &&
      other.order.equals(member.order)
    );
  });
}
