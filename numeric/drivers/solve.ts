// The default solver: find a rough solution, refine it, and say truthfully how far that got.
import { DomainError, Stopped } from "../../symbolic/errors";
import type { Problem } from "../../symbolic/problem/problem";
import { analyse, type Model } from "../model/model";
import { gradedBasis, smootherBases } from "../model/other-bases";
import { SolveFailure } from "../newton/failure";
import { Clock } from "../clock";
import { firstSolution } from "./first-solution";
import { worstAxis } from "../adapt/level";
import { checkSize } from "../adapt/limits";
import type { Outcome, SolveSettings } from "./outcome";
import { type Ending, Refinement } from "./refinement";
import { noSolution, report } from "./report";
import { firstCounts, fromGuessesQuickly } from "./search";

/** How often the search starts afresh, at a higher degree, after a solution failed to carry over to a finer grid. */
const RESTARTS = 2;

/** Throws InputError where the conditions do not fit the equations, or the system is too large. */
export function solveProblem(problem: Problem, settings: SolveSettings): Outcome {
  const clock = new Clock(settings);
  const model = analyse(problem, settings.digits);
  checkSize(model, firstCounts(model));
  if (model.illPosed) return noSolution(`${model.illPosed} Check the signs.`);
  try {
    const { refinement, ending } = searchAllBases(model, settings.digits, clock);
    if (!refinement) return noSolution(ending);
    clock.switchOff();
    refinement.inspect();
    return report(refinement, ending, settings.digits);
  } catch (error) {
    if (error instanceof Stopped) return noSolution(`${error.message} No solution had been found by then.`);
    if (error instanceof DomainError) return noSolution(`The problem cannot be evaluated: ${error.message}`);
    throw error;
  }
}

/** A refinement and how it ended, or else why there was no first solution. */
type Search = { refinement: Refinement; ending: Ending | Stopped } | { refinement?: undefined; ending: string };

function searchAllBases(model: Model, digits: number, clock: Clock): Search {
  for (const powers of smootherBases(model)) {
    const trial = tryBasis({ ...model, powers }, digits, clock, true);
    if (trial?.ending === "solved" || trial?.ending instanceof Stopped) return trial;
  }
  const found = search(model, digits, clock);
  const powers = gradedBasis(model);
  if (!powers || !found.refinement || found.ending !== "slow") return found;
  if (found.refinement.hidden || worstAxis(found.refinement.level) !== model.time) return found;
  const graded = untilStopped(() => tryBasis({ ...model, powers }, digits, clock, false));
  if (graded instanceof Stopped || !graded || graded.refinement.errors.length === 0) return found;
  return graded.refinement.bits > found.refinement.bits + 1 && !(graded.ending instanceof Stopped) ? graded : found;
}

/** Without the continuation and the restarts that the problem's own basis gets. */
function tryBasis(
  model: Model,
  digits: number,
  clock: Clock,
  onTrial: boolean,
): Extract<Search, { refinement: Refinement }> | undefined {
  const first = fromGuessesQuickly(model, clock.checkpoint);
  if (first instanceof SolveFailure) return undefined;
  const refinement = new Refinement(first, digits, clock);
  return { refinement, ending: untilStopped(() => refinement.run(onTrial)) };
}

function search(model: Model, digits: number, clock: Clock): Search {
  let counts: readonly number[] = firstCounts(model);
  for (let restart = 0; ; restart++) {
    clock.announce({ phase: "first solution" });
    const first = firstSolution(model, counts, clock.checkpoint, (phase) => clock.announce({ phase }));
    if (typeof first === "string") return { ending: first };

    const refinement = new Refinement(first, digits, clock);
    const ending = untilStopped(() => refinement.run());
    const spurious =
      ending instanceof SolveFailure && !model.linear && ending.kind !== "too-large" && refinement.agreementBits < 4;
    if (!spurious || restart === RESTARTS) return { refinement, ending };
    counts = refinement.level.system.counts.map((count) => count + 2 * Math.ceil(count / 4));
  }
}

function untilStopped<T>(work: () => T): T | Stopped {
  try {
    return work();
  } catch (error) {
    if (error instanceof Stopped) return error;
    throw error;
  }
}
