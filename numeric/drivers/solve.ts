// The default solver: choose a driver for the kind of problem, and say truthfully how far that got.
import { DomainError, Stopped } from "../../symbolic/errors";
import type { Problem } from "../../symbolic/problem/problem";
import { once } from "../../symbolic/remembered";
import { Clock } from "../clock";
import { evolutionOf } from "../march/evolution";
import { isWholeOde } from "../model/fields";
import { solveAtOnce } from "./at-once";
import { solveByMarching } from "./marching";
import { noSolution, type Outcome, type SolveSettings } from "./outcome";
import { solvePartial } from "./partial";

/** Throws InputError where the conditions do not fit the equations, or the system is too large. */
export function solveProblem(problem: Problem, settings: SolveSettings): Outcome {
  const clock = new Clock(settings);
  const { digits } = settings;
  try {
    if (problem.axes.length > 1 && settings.wanted) return solvePartial(problem, settings.wanted, digits, clock);
    const evolution = isWholeOde(problem) ? evolutionOf(problem, digits) : undefined;
    const atOnce = once(() => solveAtOnce(problem, digits, clock));
    return evolution ? solveByMarching(evolution, digits, clock, atOnce) : atOnce();
  } catch (error) {
    if (error instanceof Stopped) return noSolution(`${error.message} No solution had been found by then.`);
    if (error instanceof DomainError) return noSolution(`The problem cannot be evaluated: ${error.message}`);
    throw error;
  }
}
