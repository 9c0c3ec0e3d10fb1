// The default solver: march an initial value problem, solve any other at once, and say truthfully how far that got.
import { DomainError, Stopped } from "../../symbolic/errors";
import type { Problem } from "../../symbolic/problem/problem";
import { requirePointwise } from "../../symbolic/problem/weak";
import { once } from "../../symbolic/remembered";
import { inspected } from "../adapt/assessment";
import { checkSize } from "../adapt/limits";
import { Clock } from "../clock";
import { evolutionOf } from "../march/evolution";
import { isWholeOde } from "../model/fields";
import { analyse } from "../model/model";
import { partition } from "../model/partition";
import { hasUnknownSwitch } from "../model/stretches";
import { layoutOf } from "../partial/layout";
import { solveInPieces } from "./partial";
import { searchAllBases } from "./boundary";
import { solveByMarching } from "./marching";
import { noSolution, type Outcome, type SolveSettings } from "./outcome";
import { report } from "./report";
import { firstMesh } from "./search";
import { searchWithSwitches } from "./switching";

/** Throws InputError where the conditions do not fit the equations, or the system is too large. */
export function solveProblem(problem: Problem, settings: SolveSettings): Outcome {
  const clock = new Clock(settings);
  const { digits } = settings;
  try {
    const layout = problem.axes.length > 1 && settings.wanted && layoutOf(problem, digits);
    if (layout) return solveInPieces(layout, settings.wanted, digits, clock);
    const evolution = isWholeOde(problem) ? evolutionOf(problem, digits) : undefined;
    const atOnce = once(() => solveAtOnce(problem, digits, clock));
    return evolution ? solveByMarching(evolution, digits, clock, atOnce) : atOnce();
  } catch (error) {
    if (error instanceof Stopped) return noSolution(`${error.message} No solution had been found by then.`);
    if (error instanceof DomainError) return noSolution(`The problem cannot be evaluated: ${error.message}`);
    throw error;
  }
}

/** Over the whole domain, parted where the equations change. */
function solveAtOnce(problem: Problem, digits: number, clock: Clock): Outcome {
  const isOde = isWholeOde(problem);
  if (!isOde)
    requirePointwise(
      problem,
      "A partial or fractional equation",
      "So far only ordinary equations of whole order can. Smooth the data, as with tanh.",
    );
  const parted = isOde ? partition(problem, digits).fixed : problem;
  const model = analyse(parted, digits);
  checkSize(model, firstMesh(model)[0]!.counts);
  if (model.illPosed) return noSolution(`${model.illPosed} Check the signs.`);
  const found =
    isOde && hasUnknownSwitch(problem)
      ? searchWithSwitches(problem, parted, digits, clock)
      : searchAllBases(model, digits, clock);
  if (typeof found === "string") return noSolution(found);
  clock.switchOff();
  const { assessment, cause } = found;
  return report({ assessment: assessment.errors.length > 0 ? inspected(assessment) : assessment, cause });
}
