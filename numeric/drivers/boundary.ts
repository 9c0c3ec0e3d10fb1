// A problem whose segments are known: find a rough solution, in the basis that suits it, and refine it.
import { Stopped } from "../../symbolic/errors";
import { agreementBits } from "../adapt/assessment";
import { TELLING_BITS } from "../adapt/tuning";
import type { Clock } from "../clock";
import { roughly } from "../model/fields";
import type { Model } from "../model/model";
import { plainBasis, smootherBases } from "../model/other-bases";
import { SolveFailure } from "../newton/failure";
import { largestCounts, plainMesh } from "../space/mesh";
import { firstSolution } from "./first-solution";
import { refine, type Refined, type Trial } from "./refinement";
import { firstMesh, fromGuesses, fromGuessesQuickly, solveResolved } from "./search";

/**
 * Measured: how often the search starts afresh, at a higher degree, after a solution failed to carry over to a finer
 * grid.
 */
const RESTARTS = 2;

/** Measured: past this side of its box slabs cost less than one series; and by the axes, the count from which its decay is telling. */
const SMOOTH = { perDigit: 3, spare: 24, leastCount: [30, 18], steps: 12, dense: 2000 };

/** A refinement, or else why there was no first solution. */
export type Search = Refined | string;

/** `mostUnknowns` is for a PDE that could be solved in pieces too. */
export function searchAllBases(model: Model, digits: number, clock: Clock, mostUnknowns = Infinity): Search {
  // Whole orders need no fractional powers: where those do not converge at once, pieces take over.
  const plain = plainBasis(model);
  for (const powers of [...smootherBases(model), ...(plain ? [model.powers] : [])]) {
    const tried = tryBasis({ ...model, powers }, digits, clock, { leastCount: 0, mostUnknowns });
    if (tried && (tried.cause instanceof Stopped || tried.cause.kind === "solved")) return tried;
  }
  return search(plain ? { ...model, powers: plain } : model, digits, clock, { leastCount: Infinity, mostUnknowns });
}

/** For a PDE that could be solved in slabs too. */
export function searchIfSmooth(model: Model, digits: number, clock: Clock): Search {
  clock.announce({ phase: "first solution" });
  const { checkpoint } = clock;
  const resolved: typeof solveResolved = (_, mesh, start) =>
    solveResolved(model, mesh, start, checkpoint, SMOOTH.steps);
  const first = fromGuesses(model, firstMesh(model), checkpoint, resolved, 1);
  if (first instanceof SolveFailure) return first.message;
  return refine(first, digits, clock, {
    leastCount: SMOOTH.leastCount[model.problem.axes.length - 2]!,
    mostUnknowns: worthwhileSize(model, digits),
  });
}

/** The coefficients of one series from which pieces cost less. With a mixed derivative of high order its matrix is dense. */
export function worthwhileSize({ problem, segments, powers }: Model, digits: number): number {
  const isDense = segments[0]!.equations.some(({ fields }) =>
    fields.some(({ orders }) => orders.filter((order) => roughly(order) >= 2).length > 1),
  );
  const side = SMOOTH.perDigit * digits + SMOOTH.spare;
  return isDense
    ? SMOOTH.dense
    : problem.unknowns.length * side ** problem.axes.length * (powers.some(Boolean) ? 2 : 1);
}

/** Without the continuation and the restarts that the problem's own basis gets. */
function tryBasis(model: Model, digits: number, clock: Clock, trial: Trial): Refined | undefined {
  const first = fromGuessesQuickly(model, clock.checkpoint);
  return first instanceof SolveFailure ? undefined : refine(first, digits, clock, trial);
}

function search(model: Model, digits: number, clock: Clock, trial: Trial): Search {
  let mesh = firstMesh(model);
  for (let restart = 0; ; restart++) {
    clock.announce({ phase: "first solution" });
    const first = firstSolution(model, mesh, clock.checkpoint, (phase) => clock.announce({ phase }));
    if (typeof first === "string") return first;

    const refined = refine(first, digits, clock, trial);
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
