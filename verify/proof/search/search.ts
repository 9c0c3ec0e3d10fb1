// The search proposes steps, and the checker's rules say what each leaves. A step that leads nowhere is taken back.
import { DomainError } from "../../../symbolic/errors";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import type { Proof, Step } from "../certificate";
import type { Goal } from "../checker/goal";
import { applyStep } from "../checker/rules";
import { asInteger, groupBy, identity, type Point, substituteOne } from "../terms/affine";
import { Refusal } from "../terms/context";
import { isNothing } from "../terms/form";
import { negation, type Question, type Region, Undecided } from "../terms/region";
import { simplify } from "../terms/simplify";
import type { Term } from "../terms/term";
import { isGenericSide, probe, type Probe } from "./generic";
import { blockKey } from "./gosper";
import { printIndex } from "./print";
import {
  blocksOf,
  dependsOn,
  inductionBy,
  rankOf,
  type Recurrence,
  recurrenceOfBlock,
  recurrenceOfSum,
} from "./recurrence";
import { firstSum, type Forms, removal, termsIn } from "./sums";

/** What has been done on the way to a goal. */
interface History {
  /** Inductions that had to remove a sum. */
  readonly inductions: number;
  /** All steps but splits, since the goal last lost an index. */
  readonly steps: number;
  /** Splitting into cases has begun, and goes on until no question is left. */
  readonly splitting?: boolean;
  /** The last recurrence came from Zeilberger's method, so a sum is known to telescope. */
  readonly thorough?: boolean;
  /** The first sum is to be taken term by term. */
  readonly termwise?: boolean;
}

/** A step, and the history of the goals that it leaves. */
type Move = readonly [step: Step, history: History];

const FRESH: History = { inductions: 0, steps: 0 };
const MOST_STEPS = 14;
const MOST_INDUCTIONS_WITH_SUMS = 4;
const HIGHEST_TELESCOPING_ORDER = 3;

/** A region of at most this width is taken apart into its layers. */
const THIN = 10;

/** Throws Refusal where no method applies, and Exhausted when the work runs out. */
export function search(goal: Goal, history: History = FRESH): Proof {
  let failure: Refusal | undefined;
  for (const [step, next] of moves(goal, history)) {
    try {
      const goals = applyStep(step, goal);
      // The base cases of an induction are problems of their own.
      const parts = goals.map((part, i) => search(part, step.rule === "induction" && i > 0 ? FRESH : next));
      return parts.length > 0 ? { ...step, parts } : step;
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof DomainError)) throw error;
      if (error instanceof Refusal) failure ??= error;
    }
  }
  throw failure ?? new Refusal("no recurrence was found that both sides obey");
}

function* moves(goal: Goal, history: History): Generator<Move> {
  const { region } = goal;
  if (region.isEmpty()) return yield [{ rule: "empty" }, history];
  const formsAt = (point: Point, over: Region): Forms => {
    const gathered = goal.at(point, over);
    return { gathered, simplified: simplify(gathered, over) };
  };
  const layer = layerStep(region);
  if (layer?.rule === "substitute") return yield [layer, { ...FRESH, thorough: history.thorough ?? false }];
  let outcome: Forms | Question;
  try {
    outcome = formsAt(identity(region.variables), region);
    if (isNothing(outcome.simplified)) return yield [{ rule: "simplify" }, history];
  } catch (error) {
    if (!(error instanceof Undecided)) throw error;
    outcome = error.question;
  }
  if (layer !== undefined) return yield [layer, history];
  if (history.steps >= MOST_STEPS) return;
  if ("gathered" in outcome) {
    return yield* settledMoves(goal, { result: outcome, point: identity(region.variables), region }, history);
  }

  const split: Move = [splitStep(outcome, region), { ...history, splitting: true }];
  if (history.splitting) return yield split;
  const generic = probe({ point: identity(region.variables), region }, formsAt);
  const integrated = differentiation(generic.result);
  if (integrated !== undefined) return yield [integrated, { ...history, steps: history.steps + 1 }];
  const sum = firstSum(generic.result);
  const isDirect = sum === undefined || removal(sum, generic.region, history.thorough ?? false) !== undefined;
  if (isDirect) yield split;
  if (sum !== undefined) yield* inductions(goal, generic, history);
  if (!isDirect && history.inductions === 0) yield split;
}

/** For a goal that has one form on its whole region. */
function* settledMoves(goal: Goal, forms: Probe<Forms>, history: History): Generator<Move> {
  const next = { ...history, steps: history.steps + 1, termwise: false };
  const integrated = differentiation(forms.result);
  if (integrated !== undefined) return yield [integrated, next];
  const sum = firstSum(forms.result);
  if (sum !== undefined) {
    const found = history.termwise ? { termwise: true } : removal(sum, goal.region, history.thorough ?? false);
    if (found?.step) yield [found.step(), { ...next, splitting: true, termwise: found.termwise }];
    else if (found) yield [{ rule: "termwise" }, { ...FRESH, steps: next.steps }];
    if (history.termwise) return;
  }
  yield* inductions(goal, forms, history);
}

function* inductions(goal: Goal, generic: Probe<Forms>, history: History): Generator<Move> {
  const { variables } = goal.region;
  const sum = firstSum(generic.result);
  const next = { inductions: history.inductions + (sum ? 1 : 0), steps: history.steps + 1 };
  function* by(recurrence: Recurrence | undefined, thorough = false): Generator<Move> {
    if (recurrence === undefined) return;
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
  const surviving = new Set(generic.result.simplified.terms.map(blockKey));
  const written = blocksOf(generic.result.gathered).filter(([term]) => surviving.has(blockKey(term!)));
  const [lead, ...others] = (sum ? written : blocksOf(generic.result.simplified)).map(([term]) => term!);

  if (sum === undefined) {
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

  // Once a recurrence is applied, another block is worth removing only if it has members.
  const leads = [lead, ...others.slice(0, 1)].filter(
    (term) => term && rankOf(term) >= (history.inductions > 0 ? 2 : 1),
  );
  for (const term of leads.slice(0, history.inductions > 0 ? 1 : 2)) {
    for (const index of indicesOf(term!)) yield* by(recurrenceOfBlock(goal, generic, term!, index));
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

/** The generic case comes first, since it is the likeliest to fail. */
function splitStep(question: Question, region: Region): Step {
  if ("modulus" in question) return { rule: "residues", ...question };
  const { condition } = question;
  return { rule: "cases", condition: printIndex(isGenericSide(condition, region) ? condition : negation(condition)) };
}

/** For a thin region: removes an index if it has one layer, and else splits one off. */
function layerStep(region: Region): Step | undefined {
  const [thinnest] = region.constraints
    .map((face) => ({ face, width: -(region.lowest(face.negate()) ?? -Infinity) }))
    .filter(({ width }) => width <= THIN)
    .sort((a, b) => a.width - b.width);
  if (thinnest === undefined) return undefined;
  const { face, width } = thinnest;
  if (width > 0) return { rule: "cases", condition: printIndex(face.negate()) };
  const slopes = region.variables.map((index) => ({ index, slope: asInteger(face.derivative(index))! }));
  const unit = slopes.findLast(({ slope }) => Math.abs(slope) === 1);
  if (unit !== undefined) {
    const value = RationalFunction.symbol(unit.index).subtract(face.scale(unit.slope));
    return { rule: "substitute", index: unit.index, value: printIndex(value) };
  }
  const [least, other] = slopes
    .filter(({ slope }) => slope !== 0)
    .sort((a, b) => Math.abs(a.slope) - Math.abs(b.slope));
  return { rule: "residues", index: other!.index, modulus: Math.abs(least!.slope) };
}

/** Where a family is integrated: differentiate, and take the value where the integral starts. */
function differentiation({ simplified }: Forms): Step | undefined {
  const integrals = termsIn(simplified).flatMap(({ members }) =>
    members.filter(({ order }) => (asInteger(order) ?? 0) < 0),
  );
  for (const { argument } of integrals) {
    const symbols = argument.symbols();
    const variable = symbols.find((symbol) => symbol === "x") ?? symbols.at(-1);
    if (variable === undefined || argument.derivative(variable).dependsOn(variable)) continue;
    const start = integrals.find((other) => !other.argument.dependsOn(variable))?.argument ?? RationalFunction.ZERO;
    const at = start
      .subtract(substituteOne(argument, variable, RationalFunction.ZERO))
      .divide(argument.derivative(variable));
    return { rule: "differentiate", variable, at: printIndex(at) };
  }
  return undefined;
}
