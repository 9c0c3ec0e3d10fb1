// Reaching a hard problem through a family of easier ones, with a parameter λ that rises to 1.
import type { Checkpoint } from "../../symbolic/errors";
import { add, multiply, number, subtract, ZERO } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import type { Problem } from "../../symbolic/problem/problem";
import { rational } from "../../symbolic/rational";
import { orderCeiling, replaceFields } from "../model/fields";
import { analyse, type Model } from "../model/model";
import { attempt, SolveFailure } from "../newton/failure";
import { carried, type Level } from "../adapt/level";
import { firstCounts, fromGuesses, settle } from "./search";

/** log2 of the values of λ at which a start is sought. */
const STARTS = [-2, -6, -14, -30];
/** In log2 λ. */
const LEAST_STEP = 2 ** -8;
const MOST_STEPS = 150;

/** The solution at λ = 1, or the largest λ that was reached, which is 0 if none was. */
export function follow(model: Model, family: (lambda: Expression) => Problem, checkpoint: Checkpoint): Level | number {
  const modelAt = (log2: number): Model =>
    log2 === 0 ? model : analyse(family(number(rational(Math.round(2 ** (log2 + 50)), 2n ** 50n))), 0, model.powers);

  for (let position of STARTS) {
    const easy = modelAt(position);
    const first = fromGuesses(easy, firstCounts(easy), checkpoint);
    if (first instanceof SolveFailure) continue;
    let level = first;
    for (let step = 1, taken = 0; position < 0; taken++) {
      if (step < LEAST_STEP || taken === MOST_STEPS) return 2 ** position;
      const target = Math.min(0, position + step);
      const { system, series } = level;
      const next = attempt(() => settle(modelAt(target), system.counts, carried(series), checkpoint, 10));
      if (next instanceof SolveFailure) step = (target - position) / 3;
      else [level, position, step] = [next, target, 1.5 * step];
    }
    return level;
  }
  return 0;
}

/** The interval of time cut to the share λ. */
export function shortened({ problem }: Model, time: number): (lambda: Expression) => Problem {
  const axis = problem.axes[time]!;
  return (lambda) => ({
    ...problem,
    axes: problem.axes.with(time, { ...axis, end: add(axis.start, multiply(lambda, subtract(axis.end, axis.start))) }),
  });
}

/** Everything but the highest derivatives weighted by λ, which for ε u'' = f(u) is continuation in ε. */
export function weakened({ problem, orders }: Model): (lambda: Expression) => Problem {
  return (lambda) => ({
    ...problem,
    equations: problem.equations.map((equation) => {
      const residual = subtract(equation.left, equation.right);
      const lower = replaceFields(residual, (field) => {
        const own = orders[problem.unknowns.indexOf(field.unknown)]!;
        return field.orders.some((order, a) => own[a]! > 0 && orderCeiling(order) === own[a]) ? ZERO : field;
      });
      return { ...equation, left: residual, right: multiply(subtract(number(1), lambda), lower) };
    }),
  });
}
