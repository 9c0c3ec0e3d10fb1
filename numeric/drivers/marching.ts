// An initial value problem: check its start, march, and report.
import type { Clock } from "../clock";
import { atPrecision } from "../functions/precision";
import { breaksConstraints, structureOf } from "../march/constraints";
import type { Evolution } from "../march/evolution";
import { CARRIED_BITS } from "../march/march";
import type { Path } from "../march/path";
import { PrecisionSearch } from "../march/precision";
import { Regimes } from "../march/regime";
import { startOf } from "../march/start";
import { GUARD_BITS, SCOUTING } from "../march/tuning";
import { contradiction, HIGHER_INDEX, inconsistency, isBlowUp, reportMarch, timeText } from "./marching-report";
import { noSolution, type Outcome } from "./outcome";

/** `atOnce` solves over the whole interval, which suits some problems better. It may be asked more than once. */
export function solveByMarching(evolution: Evolution, digits: number, clock: Clock, atOnce: () => Outcome): Outcome {
  // Conditions on algebraic unknowns are the march's alone.
  const solvedAtOnce = (): Outcome | undefined => {
    const outcome = evolution.problem.conditions.length === evolution.states ? atOnce() : undefined;
    return outcome?.status === "solved" ? outcome : undefined;
  };
  const wantedBits = digits * Math.log2(10) + 2;
  const structure = structureOf(evolution);
  if (structure === "singular") return atOnce();
  if (structure === "higher index") return (evolution.isLinear() && solvedAtOnce()) || noSolution(HIGHER_INDEX);
  const startAt = atPrecision(0, (bits) => startOf(evolution, bits, wantedBits + GUARD_BITS, clock.checkpoint));
  const start = startAt(Math.ceil(wantedBits + GUARD_BITS) + CARRIED_BITS);
  if (!start) return atOnce();
  if (start.contradicted || (structure === "constrained" && breaksConstraints(evolution, start.position, wantedBits)))
    return noSolution(contradiction(evolution, start));

  // The last node of a step is its end, where such equations have no value.
  const regular = evolution.isSingularAtEnd() && solvedAtOnce();
  if (regular) return regular;

  const regimes = new Regimes(evolution, structure === "regular");
  const search = new PrecisionSearch(evolution, regimes, startAt, clock, (elapsed) => timeText(evolution, elapsed, 5));
  let marched = search.first(wantedBits);
  if (marched?.ending.kind === "end" && marched.path.wantedBits < wantedBits) {
    const whole = isShort(evolution, marched.path, wantedBits) && solvedAtOnce();
    if (whole) return whole;
    marched = search.final(marched, wantedBits);
  }
  if (!marched) return atOnce();
  const isStuck = marched.ending.kind === "stuck";
  if (isStuck && marched.path.steps === 0)
    return start.isConsistent ? atOnce() : (solvedAtOnce() ?? noSolution(inconsistency(evolution)));
  // A solve at once can pass a singularity of the data, as it knows the place and keeps its nodes off it.
  return (
    (isStuck && !isBlowUp(marched) && evolution.singularData().length > 0 && solvedAtOnce()) ||
    reportMarch(evolution, marched, wantedBits)
  );
}

function isShort(evolution: Evolution, { steps, firstMethod }: Path, wantedBits: number): boolean {
  const { whole } = SCOUTING;
  const isFew =
    firstMethod === "Taylor" ? steps <= whole.steps && wantedBits > whole.fromBits : steps <= whole.collocatedSteps;
  return isFew && evolution.isPlain();
}
