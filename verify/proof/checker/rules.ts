// The rules of proof. Each takes a goal and returns the goals that together imply it, or throws.
import { parseExpression, parseName } from "../../../symbolic/expression/parse";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import type { Step, SumOver } from "../certificate";
import { identity, integer, plus, type Point, withValue } from "../terms/affine";
import { derivative, valueAt } from "../terms/calculus";
import { Refusal } from "../terms/context";
import { add, type Form, isNothing, multiply, ofRational, substitute, subtract, summation } from "../terms/form";
import { requireNonzero } from "../terms/nonzero";
import { negation, type Region, Undecided } from "../terms/region";
import { vanishingSeries } from "./generate";
import { type Goal, remembered, simplifiedForm, valuesAt } from "./goal";
import type { Scope } from "./scope";
import { parameter, rationalOf, translate } from "./translate";

const LARGEST_MODULUS = 12;

export function applyStep(step: Step, goal: Goal): Goal[] {
  const { region } = goal;
  // Only `generate` knows what the tags of such sums stand for.
  demand(
    region.context.rangeSums.length === 0 || ["generate", "simplify"].includes(step.rule),
    "a sum in it has a real end",
  );
  switch (step.rule) {
    case "generate":
      vanishingSeries(simplifiedForm(goal), region);
      return [];
    case "empty":
      demand(region.isEmpty(), "a case that was called impossible is not");
      return [];
    case "simplify":
      demand(isNothing(simplifiedForm(goal)), "an expression does not reduce to 0");
      return [];
    case "cases": {
      const condition = indexExpression(step.condition, goal);
      return [within(goal, condition), within(goal, negation(condition))];
    }
    case "residues": {
      const { index, modulus } = step;
      demand(Number.isInteger(modulus) && modulus >= 2 && modulus <= LARGEST_MODULUS, "it needs too many residues");
      const multiple = indexNamed(index, region).scale(modulus);
      return Array.from({ length: modulus }, (_, r) => replaced(goal, index, plus(multiple, r), region.variables));
    }
    case "substitute": {
      const value = indexExpression(step.value, goal);
      const difference = indexNamed(step.index, region).subtract(value);
      demand(!value.dependsOn(step.index), "an index is replaced by itself");
      demand(region.implies(difference) && region.implies(difference.negate()), "an index has other values too");
      const others = region.variables.filter((index) => index !== step.index);
      return [replaced(goal, step.index, value, others)];
    }
    case "induction":
      return induction(step, goal);
    case "telescope":
    case "reverse":
      return [withZeroAdded(step, goal)];
    case "termwise":
      return termwise(step, goal);
    case "differentiate": {
      // `valueAt` makes sure that E is rational in the variable at each point. So it is 0 if it is constant and 0 somewhere.
      const variable = variableNamed(step.variable, goal);
      const place = rationalOf(parseExpression(step.at), scopeAt(new Map(), goal), region);
      return [
        transformed(goal, (form, over) => derivative(form, variable, integer(1), over)),
        transformed(goal, (form, over) => valueAt(form, variable, place, over)),
      ];
    }
    case "taylor": {
      // `valueAt` makes sure that E is rational in the variable, and finite at the point.
      const variable = variableNamed(step.variable, goal);
      const place = rationalOf(parseExpression(step.at), scopeAt(new Map(), goal), region);
      const wider = region.inside(integer(0));
      const order = wider.variables.at(-1)!;
      const at: Goal["at"] = (point, over) => {
        const form = goal.at(new Map([...point].filter(([index]) => index !== order)), over);
        return valueAt(
          derivative(substitute(form, new Map(), over), variable, point.get(order)!, over),
          variable,
          place,
          over,
        );
      };
      return [{ ...goal, region: wider, at: remembered(at) }];
    }
    case "rescale": {
      const variable = variableNamed(step.variable, goal);
      const value = rationalOf(parseExpression(step.value), scopeAt(new Map(), goal), region);
      const isLinear = value.isPolynomialIn(variable) && value.degree(variable) === 1;
      demand(isLinear && region.context.atomsIn(value).length === 0, "a change of variable is not linear");
      return [transformed(goal, (form, over) => valueAt(form, variable, value, over))];
    }
    default:
      throw new Refusal("a step is of no known kind");
  }
}

/**
 * Take a point with E ≠ 0 at which the index is least. It is no base case, so the recurrence holds there; its other
 * points lie in the region with a smaller index, so E is 0 at them; and the first coefficient is not 0. So there is none.
 */
function induction(step: Step & { rule: "induction" }, goal: Goal): Goal[] {
  const { region } = goal;
  const index = indexNamed(step.index, region);
  demand(region.lowest(index) !== undefined, "an index has no lower bound");
  demand(step.indices.join() === region.variables.join(), "a recurrence is in other indices");
  const conditions = step.where.map((text) => indexExpression(text, goal));
  const interior = within(goal, ...conditions);
  const terms = recurrenceTerms(step, goal);
  const [first, ...earlier] = terms;
  demand(first !== undefined && step.recurrence[0]!.at.join() === region.variables.join(), "a recurrence has no head");
  requireNonzero(first.coefficient, interior.region);
  for (const { shift } of earlier) {
    const needs = [
      ...region.constraints.map((f) => f.substitute(shift)),
      negation(shift.get(step.index)!.subtract(index)),
    ];
    demand(
      needs.every((f) => interior.region.implies(f)),
      "a recurrence reaches outside the range, or not downward",
    );
  }
  const source = settled(goal);
  const at: Goal["at"] = (point, over) => add(...terms.map((term) => termOfRecurrence(term, source, point, over)));
  const bases = conditions.map((condition, i) => within(source, ...conditions.slice(0, i), negation(condition)));
  return [{ ...interior, at: remembered(at) }, ...bases];
}

interface RecurrenceTerm {
  readonly coefficient: RationalFunction;
  readonly shift: Point;
}

/** Reading a coefficient on the goal's region makes sure that it has a value at every point. */
export function recurrenceTerms({ recurrence }: Step & { rule: "induction" }, goal: Goal): RecurrenceTerm[] {
  const { region } = goal;
  return recurrence.map(({ coefficient, at }) => ({
    coefficient: rationalOf(parseExpression(coefficient), scopeAt(identity(region.variables), goal), region),
    shift: new Map(region.variables.map((variable, i) => [variable, indexExpression(at[i] ?? "", goal)])),
  }));
}

export function termOfRecurrence({ coefficient, shift }: RecurrenceTerm, goal: Goal, point: Point, over: Region): Form {
  const moved = new Map([...shift].map(([variable, value]) => [variable, value.substitute(point)]));
  return multiply(ofRational(coefficient.substitute(point)), goal.at(moved, over), over);
}

/** What is added is 0 for any G that has a value at each k used. Where the range is empty, nothing is added. */
function withZeroAdded(step: SumOver & { rule: string }, goal: Goal): Goal {
  const [first, last] = [indexExpression(step.from, goal), indexExpression(step.to, goal)];
  const term = parseExpression(step.term);
  const at: Goal["at"] = (point, over) => {
    const [form, from, to] = [goal.at(point, over), first.substitute(point), last.substitute(point)];
    if (!over.decide(to.subtract(from))) return form;
    const g = (k: RationalFunction, inner: Region): Form =>
      translate(term, scopeAt(withValue(point, step.variable, k), goal), inner);
    if (step.rule === "reverse") {
      const mirror = from.add(to);
      return add(
        form,
        summation(from, to, over, (k, inner) => subtract(g(mirror.subtract(k), inner), g(k, inner))),
      );
    }
    const differences = summation(from, to, over, (k, inner) => subtract(g(k, inner), g(plus(k, 1), inner)));
    return add(form, differences, subtract(g(plus(to, 1), over), g(from, over)));
  };
  return { ...goal, at: remembered(at) };
}

/** The term is 0 all over its range, so E is what is left of it without that term's sum. */
function termwise(step: SumOver, goal: Goal): Goal[] {
  const [first, last] = [indexExpression(step.from, goal), indexExpression(step.to, goal)];
  const term = parseExpression(step.term);
  const region = goal.region.inside(first, last);
  demand(region.variables.at(-1) === step.variable, "a sum has another variable");
  const summand: Goal["at"] = (point, over) => translate(term, scopeAt(point, goal), over);
  const rest: Goal["at"] = (point, over) => {
    const sum = summation(first.substitute(point), last.substitute(point), over, (k, inner) =>
      summand(withValue(point, step.variable, k), inner),
    );
    return subtract(goal.at(point, over), sum);
  };
  return [
    { ...goal, region, at: remembered(summand) },
    { ...goal, at: remembered(rest) },
  ];
}

function transformed(goal: Goal, change: (form: Form, over: Region) => Form): Goal {
  return { ...goal, at: remembered((point, over) => change(goal.at(point, over), over)) };
}

/** The same goal. If one form without sums serves on the whole region, later steps start from that. */
function settled(goal: Goal): Goal {
  try {
    const form = simplifiedForm(goal);
    return form.sums.length === 0 ? ofForm(form, goal.region, goal) : goal;
  } catch (error) {
    if (error instanceof Undecided) return goal;
    throw error;
  }
}

function ofForm(form: Form, region: Region, { library }: Goal): Goal {
  return { region, library, at: remembered((point, over) => substitute(form, point, over)) };
}

function within(goal: Goal, ...conditions: RationalFunction[]): Goal {
  return { ...goal, region: goal.region.where(...conditions) };
}

/** With `value`, which is in the indices `variables`, in place of one index. */
function replaced(goal: Goal, index: string, value: RationalFunction, variables: readonly string[]): Goal {
  return {
    library: goal.library,
    region: goal.region.preimage(variables, new Map([[index, value]])),
    at: (point, over) => goal.at(withValue(point, index, value.substitute(point)), over),
  };
}

function scopeAt(point: Point, { library }: Goal): Scope {
  return { role: "certificate", values: valuesAt(point), families: library.byName, library };
}

/** Linear in the goal's indices, with integer coefficients. */
export function indexExpression(text: string, goal: Goal): RationalFunction {
  const { region } = goal;
  const value = rationalOf(parseExpression(text), scopeAt(identity(region.variables), goal), region);
  demand(value.bottom === 1n && region.isLinear(value), `${text} need not be an integer`);
  return value;
}

/** A parameter, or x. */
function variableNamed(name: string, { region }: Goal): string {
  parameter(parseName(name), region);
  return name;
}

function indexNamed(name: string, region: Region): RationalFunction {
  demand(region.variables.includes(name), `${name} is no index`);
  return RationalFunction.symbol(name);
}

function demand(condition: boolean, failure: string): asserts condition {
  if (!condition) throw new Refusal(failure);
}
