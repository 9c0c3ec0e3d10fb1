// A problem over its whole domain in one system.
import type { Problem } from "../../symbolic/problem/problem";
import { requirePointwise } from "../../symbolic/problem/weak";
import { inspected } from "../adapt/assessment";
import { checkSize } from "../adapt/limits";
import type { Clock } from "../clock";
import { isWholeOde } from "../model/fields";
import { analyse, type Model } from "../model/model";
import { partition } from "../model/partition";
import { hasUnknownSwitch } from "../model/stretches";
import { type Search, searchAllBases, searchIfSmooth } from "./boundary";
import { noSolution, type Outcome } from "./outcome";
import { report } from "./report";
import { firstMesh } from "./search";
import { searchWithSwitches } from "./switching";

/** An ODE is parted where its equations change. Any other problem gets one series. */
export function solveAtOnce(problem: Problem, digits: number, clock: Clock, mostUnknowns?: number): Outcome {
  const isOde = isWholeOde(problem);
  if (!isOde)
    requirePointwise(
      problem,
      "This kind of problem",
      "Smooth the data, as with tanh. Only equations of whole order in space, of at most two space variables, can.",
    );
  const parted = isOde ? partition(problem, digits).fixed : problem;
  const model = analyse(parted, digits);
  return (
    refusal(model) ??
    reported(
      isOde && hasUnknownSwitch(problem)
        ? searchWithSwitches(problem, parted, digits, clock)
        : searchAllBases(model, digits, clock, mostUnknowns),
      clock,
    )
  );
}

/** One series, for as long as it converges fast and stays small. */
export function solveIfSmooth(model: Model, digits: number, clock: Clock): Outcome {
  return reported(searchIfSmooth(model, digits, clock), clock);
}

/** Throws InputError where the system is too large. */
export function refusal(model: Model): Outcome | undefined {
  checkSize(model, firstMesh(model)[0]!.counts);
  return model.illPosed ? noSolution(`${model.illPosed} Check the signs.`) : undefined;
}

function reported(found: Search, clock: Clock): Outcome {
  if (typeof found === "string") return noSolution(found);
  const { assessment, cause } = found;
  return clock.uninterrupted(() =>
    report({ assessment: assessment.errors.length > 0 ? inspected(assessment) : assessment, cause }),
  );
}
