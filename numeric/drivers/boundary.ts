// A problem whose segments are known: find a rough solution, in the basis that suits it, and refine it.
import { Stopped } from "../../symbolic/errors";
import { agreementBits, supportedBits } from "../adapt/assessment";
import { worstAxis } from "../adapt/level";
import { TELLING_BITS } from "../adapt/tuning";
import type { Clock } from "../clock";
import type { Model } from "../model/model";
import { gradedBasis, plainBasis, smootherBases } from "../model/other-bases";
import { SolveFailure } from "../newton/failure";
import { largestCounts, plainMesh } from "../space/mesh";
import { firstSolution } from "./first-solution";
import { refine, type Refined } from "./refinement";
import { firstMesh, fromGuessesQuickly } from "./search";

/**
 * Measured: how often the search starts afresh, at a higher degree, after a solution failed to carry over to a finer
 * grid.
 */
const RESTARTS = 2;

/** A refinement, or else why there was no first solution. */
export type Search = Refined | string;

export function searchAllBases(model: Model, digits: number, clock: Clock): Search {
  // Whole orders need no fractional powers: where those do not converge at once, pieces take over.
  const plain = plainBasis(model);
  for (const powers of [...smootherBases(model), ...(plain ? [model.powers] : [])]) {
    const trial = tryBasis({ ...model, powers }, digits, clock, true);
    if (trial && (trial.cause instanceof Stopped || trial.cause.kind === "solved")) return trial;
  }
  const found = search(plain ? { ...model, powers: plain } : model, digits, clock);
  const powers = gradedBasis(model);
  if (!powers || typeof found === "string" || found.cause instanceof Stopped || found.cause.kind !== "slow")
    return found;
  if (worstAxis(found.assessment.level) !== model.time) return found;
  const graded = unlessStopped(() => tryBasis({ ...model, powers }, digits, clock, false));
  if (!graded || graded.cause instanceof Stopped) return found;
  return supportedBits(graded.assessment) > supportedBits(found.assessment) + 1 ? graded : found;
}

/** Without the continuation and the restarts that the problem's own basis gets. */
function tryBasis(model: Model, digits: number, clock: Clock, onTrial: boolean): Refined | undefined {
  const first = fromGuessesQuickly(model, clock.checkpoint);
  return first instanceof SolveFailure ? undefined : refine(first, digits, clock, onTrial);
}

function search(model: Model, digits: number, clock: Clock): Search {
  let mesh = firstMesh(model);
  for (let restart = 0; ; restart++) {
    clock.announce({ phase: "first solution" });
    const first = firstSolution(model, mesh, clock.checkpoint, (phase) => clock.announce({ phase }));
    if (typeof first === "string") return first;

    const refined = refine(first, digits, clock);
    const { assessment, cause } = refined;
    const isSpurious =
      cause instanceof SolveFailure &&
      !model.linear &&
      cause.kind !== "too-large" &&
      agreementBits(assessment) < TELLING_BITS;
    if (!isSpurious || restart === RESTARTS) return refined;
    mesh = plainMesh(
      model.segments.length,
      largestCounts(assessment.level.mesh).map((count) => count + 2 * Math.ceil(count / 4)),
    );
  }
}

function unlessStopped<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Stopped) return undefined;
    throw error;
  }
}
