// Reaching a hard problem through a family of easier ones, with a parameter λ that rises to 1.
import type { Checkpoint } from "../../symbolic/errors";
import { add, multiply, number, subtract, ZERO } from "../../symbolic/expression/build";
import type { Expression, Field } from "../../symbolic/expression/tree";
import { fieldsOf, mapChildren } from "../../symbolic/expression/walk";
import { type Problem, residualOf } from "../../symbolic/problem/problem";
import { orderCeiling, replaceFields } from "../model/fields";
import { analyse, isDivisible, type Model } from "../model/model";
import * as R from "../real/real";
import { attempt, SolveFailure } from "../newton/failure";
import { type Level, type Start, startFrom, tailBits } from "../adapt/level";
import { RESOLVED_BITS } from "../adapt/tuning";
import { firstMesh, fromGuesses, solveResolved } from "./search";

/** log2 of the values of λ at which a start is sought. */
const STARTS = [-2, -6, -14, -30, -62, -126, -254];
/** In log2 λ. */
const LEAST_STEP = 2 ** -8;
const MOST_STEPS = 150;
const NEWTON_STEPS = 20;

/** The solution at λ = 1, or the largest λ that was reached, which is 0 if none was. The mesh is carried along. */
export function follow(model: Model, family: (lambda: Expression) => Problem, checkpoint: Checkpoint): Level | number {
  const modelAt = (log2: number): Model =>
    log2 === 0 ? model : analyse(family(number(R.toFraction(R.round(R.fromLog2(log2), 24)))), 0, model.powers);
  const isLost = (level: Level | SolveFailure): level is SolveFailure =>
    level instanceof SolveFailure || (level.mesh.length > 1 && tailBits(level) < RESOLVED_BITS);

  for (let position of isDivisible(model) ? STARTS : STARTS.slice(0, 4)) {
    const easy = modelAt(position);
    const first = fromGuesses(easy, firstMesh(easy), checkpoint);
    if (isLost(first)) continue;
    let level = first;
    let earlier: { level: Level; step: number } | undefined;
    for (let step = 1, taken = 0; position < 0; taken++) {
      if (step < LEAST_STEP || taken === MOST_STEPS) return 2 ** position;
      step = Math.min(step, -position);
      const [from, target] = [level, position + step];
      const start =
        earlier && isDivisible(model) ? secant(earlier.level, from, step / earlier.step) : startFrom(from.series);
      const next = attempt(() =>
        solveResolved(modelAt(target), from.mesh, start, checkpoint, NEWTON_STEPS, { before: from }),
      );
      if (isLost(next)) step /= 2.5;
      else [earlier, level, position, step] = [{ level, step }, next, target, 1.4 * step];
    }
    return level;
  }
  return 0;
}

/** Goes on from `later` by `ratio` times the change since `earlier`, but by no more than that change. */
function secant(earlier: Level, later: Level, ratio: number): Start {
  return (discrete) => {
    const [before, now] = [earlier, later].map(({ series }) => startFrom(series)(discrete));
    const [bits, factor] = [discrete.usualBits, R.fromNumber(Math.min(1, ratio))];
    return now!.map((value, i) => R.add(value, R.multiply(factor, R.subtract(value, before![i]!, bits), bits), bits));
  };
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
  const isHighest = (field: Field): boolean => {
    const own = orders[problem.unknowns.indexOf(field.unknown)]!;
    return field.orders.some((order, a) => own[a]! > 0 && orderCeiling(order) === own[a]);
  };
  return (lambda) => {
    // Term by term where that can be done, as a tiny λ would otherwise be left by cancellation.
    const weaken = (e: Expression): Expression => {
      if (!fieldsOf(e).some(isHighest)) return multiply(lambda, e);
      if (e.kind === "negate" || (e.kind === "binary" && "+-".includes(e.operator))) return mapChildren(e, weaken);
      return subtract(
        e,
        multiply(
          subtract(number(1), lambda),
          replaceFields(e, (field) => (isHighest(field) ? ZERO : field)),
        ),
      );
    };
    const { equations, segments } = problem;
    return {
      ...problem,
      equations: equations.map((equation) => ({ ...equation, left: weaken(residualOf(equation)), right: ZERO })),
      ...(segments && { segments: { ...segments, equations: segments.equations.map((own) => own.map(weaken)) } }),
    };
  };
}
