// The default solver: find a rough solution, refine it, and say truthfully how far that got.
import { DomainError, Stopped } from "../../symbolic/errors";
import type { Problem } from "../../symbolic/problem/problem";
import { analyse, type Model } from "../model/model";
import { SolveFailure } from "../newton/failure";
import { Clock } from "./clock";
import { firstSolution } from "./first-solution";
import type { Outcome, SolveSettings } from "./outcome";
import { type Ending, Refinement } from "./refinement";
import { noSolution, report } from "./report";
import { firstCounts } from "./search";

/** How often the search starts afresh, at a higher degree, after a solution failed to carry over to a finer grid. */
const RESTARTS = 2;

/** Throws InputError where the conditions do not fit the equations. */
export function solveProblem(problem: Problem, settings: SolveSettings): Outcome {
  const clock = new Clock(settings);
  const model = analyse(problem, settings.digits);
  if (model.illPosed) return noSolution(`${model.illPosed} Check the signs.`);
  try {
    return search(model, settings.digits, clock);
  } catch (error) {
    if (error instanceof Stopped) return noSolution(`${error.message} No solution had been found by then.`);
    if (error instanceof DomainError) return noSolution(`The problem cannot be evaluated: ${error.message}`);
    throw error;
  }
}

function search(model: Model, digits: number, clock: Clock): Outcome {
  let counts: readonly number[] = firstCounts(model);
  for (let restart = 0; ; restart++) {
    clock.announce({ phase: "first solution" });
    const first = firstSolution(model, counts, clock.checkpoint, (phase) => clock.announce({ phase }));
    if (typeof first === "string") return noSolution(first);

    const refinement = new Refinement(first, digits, clock);
    const ending = untilStopped(refinement);
    const spurious =
      ending instanceof SolveFailure && !model.linear && ending.kind !== "too-large" && refinement.agreementBits < 4;
    if (!spurious || restart === RESTARTS) {
      clock.switchOff();
      refinement.inspect();
      return report(refinement, ending, digits);
    }
    counts = refinement.level.system.counts.map((count) => count + 2 * Math.ceil(count / 4));
  }
}

function untilStopped(refinement: Refinement): Ending | Stopped {
  try {
    return refinement.run();
  } catch (error) {
    if (error instanceof Stopped) return error;
    throw error;
  }
}
