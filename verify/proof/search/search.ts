// The search proposes steps, and the checker's rules say what each leaves. A step that leads nowhere is taken back.
import { DomainError } from "../../../symbolic/errors";
import type { Proof, Step } from "../certificate";
import { formOf, type Goal, simplifiedForm } from "../checker/goal";
import { applyStep } from "../checker/rules";
import { identity, type Point } from "../terms/affine";
import { Refusal } from "../terms/context";
import { isNothing } from "../terms/form";
import { type Question, type Region, Undecided } from "../terms/region";
import { simplify } from "../terms/simplify";
import { probe, type Probe } from "./generic";
import { inductions } from "./inductions";
import { layerStep, splitStep } from "./splits";
import { firstSum, type Forms, removal, termsIn } from "./sums";
import { differentiation, rescaling } from "./variable";

/** What has been done on the way to a goal. */
export interface History {
  /** Inductions that had to remove a sum. */
  readonly inductions: number;
  /** All steps but splits, since the goal last lost an index. */
  readonly steps: number;
  /** Splitting into cases has begun, and goes on until no question is left. */
  readonly splitting?: boolean;
  /** The last recurrence came from Zeilberger's method, so a sum is known to telescope. */
  readonly thorough?: boolean;
  /** Steps that remove a sum, to be taken once the cases in which they need care are split off. */
  readonly plan?: readonly Step[];
  /** The same, when they are applied already. */
  readonly applied?: readonly Applied[];
}

interface Applied {
  readonly step: Step;
  readonly goals: readonly Goal[];
}

/** A step, with the history of each goal that it leaves. */
interface Move {
  readonly step: Step;
  readonly goals?: readonly Goal[];
  readonly history: (part: number) => History;
}

const FRESH: History = { inductions: 0, steps: 0 };
const MOST_STEPS = 16;

/** Throws Refusal where no method applies, and Exhausted when the work runs out. */
export function search(goal: Goal, history: History = FRESH): Proof {
  let failure: Refusal | undefined;
  for (const move of moves(goal, history)) {
    const { step } = move;
    try {
      const parts = (move.goals ?? applyStep(step, goal)).map((part, i) => search(part, move.history(i)));
      return parts.length > 0 ? { ...step, parts } : step;
    } catch (error) {
      if (!isDeadEnd(error)) throw error;
      if (error instanceof Refusal) failure ??= error;
    }
  }
  throw failure ?? new Refusal("no recurrence was found that both sides obey");
}

function isDeadEnd(error: unknown): boolean {
  return error instanceof Refusal || error instanceof DomainError;
}

function formsOf(goal: Goal, point: Point, over: Region): Forms {
  const gathered = goal.at(point, over);
  return { gathered, simplified: simplify(gathered, over) };
}

/** The goal's forms, or the question that stands in their way. */
function examine(goal: Goal): Forms | Question {
  try {
    return { gathered: formOf(goal), simplified: simplifiedForm(goal) };
  } catch (error) {
    if (!(error instanceof Undecided)) throw error;
    return error.question;
  }
}

function* moves(goal: Goal, { plan, applied, ...history }: History): Generator<Move> {
  const { region } = goal;
  const move = (step: Step, next: History = history): Move => ({ step, history: () => next });
  if (applied?.length) return yield following(applied, history);
  if (region.isEmpty()) return yield move({ rule: "empty" });
  const layer = layerStep(region);
  if (layer?.rule === "substitute") return yield move(layer, { ...FRESH, thorough: history.thorough ?? false });
  if (plan !== undefined && layer === undefined) return yield planned(goal, plan, history);
  const outcome = examine(goal);
  const isSettled = "gathered" in outcome;
  if (isSettled && isNothing(outcome.simplified)) return yield move({ rule: "simplify" });
  if (layer !== undefined) return yield move(layer);
  if (history.steps >= MOST_STEPS) return;

  const split = isSettled ? undefined : move(splitStep(outcome, region), { ...history, splitting: true });
  if (split && history.splitting) return yield split;
  const whole = { point: identity(region.variables), region };
  const generic: Probe<Forms> = isSettled
    ? { ...whole, result: outcome }
    : probe(whole, (p, over) => formsOf(goal, p, over));
  const members = termsIn(generic.result.simplified).flatMap((term) => term.members);
  if (region.variables.length === 1 && members.length > 0 && members.every(({ sequence }) => sequence.generating)) {
    return yield split ?? move({ rule: "generate" });
  }
  const change = differentiation(generic.result) ?? rescaling(generic.result, region.context);
  if (change !== undefined) return yield move(change, { ...history, steps: history.steps + 1 });

  const sum = firstSum(generic.result, region.context);
  const steps = sum && removal(sum, generic.region, history.thorough ?? false);
  const isDirect = sum === undefined || steps !== undefined;
  if (split && isDirect) yield split;
  if (!split && steps) yield planned(goal, steps(), { ...history, steps: history.steps + 1 });
  if (!split || sum) {
    // The base cases of an induction are problems of their own.
    try {
      for (const [step, next] of inductions(goal, generic, history))
        yield { step, history: (i) => (i > 0 ? FRESH : next) };
    } catch (error) {
      // A recurrence that depends on the parity.
      if (!(
        error instanceof Undecided &&
        "modulus" in error.question &&
        region.variables.includes(error.question.index)
      ))
        throw error;
      yield move(splitStep(error.question, region), { ...history, steps: history.steps + 1 });
    }
  }
  if (split && !isDirect && history.inductions === 0) yield split;
}

/** A summand that is worked out for large indices may have a pole at small ones, so those are split off first. */
function planned(goal: Goal, plan: readonly Step[], history: History): Move {
  const applied: Applied[] = [];
  for (const step of plan) applied.push({ step, goals: applyStep(step, applied.at(-1)?.goals.at(-1) ?? goal) });
  const next = { ...history, splitting: true };
  try {
    const outcome = examine(applied.at(-1)!.goals.at(-1)!);
    if ("condition" in outcome) {
      return { step: splitStep(outcome, goal.region), history: (i) => (i === 0 ? { ...next, plan } : next) };
    }
  } catch (error) {
    // It is met again under the step, where the search can take that back.
    if (!isDeadEnd(error)) throw error;
  }
  return following(applied, next);
}

function following([first, ...applied]: readonly Applied[], history: History): Move {
  const last = first!.goals.length - 1;
  return { ...first!, history: (i) => (i === last ? { ...history, applied } : { ...FRESH, steps: history.steps }) };
}
