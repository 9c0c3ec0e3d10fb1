// An initial value problem: check its start, march, and report.
import type { Clock } from "../clock";
import { breaksConstraints, structureOf } from "../march/constraints";
import type { Evolution } from "../march/evolution";
import { CARRIED_BITS } from "../march/march";
import { PrecisionSearch } from "../march/precision";
import { Regimes } from "../march/regime";
import { startOf } from "../march/start";
import { contradiction, HIGHER_INDEX, inconsistency, isBlowUp, reportMarch, timeText } from "./marching-report";
import { noSolution, type Outcome } from "./outcome";

export interface Marching {
  readonly outcome?: Outcome | undefined;
  /** Whether a solve over the whole interval may do better. Without an outcome, it is the only way. */
  readonly isOpen: boolean;
}

export function solveByMarching(evolution: Evolution, digits: number, clock: Clock): Marching {
  const wantedBits = digits * Math.log2(10) + 2;
  const structure = structureOf(evolution);
  if (structure === "singular") return { isOpen: true };
  if (structure === "higher index") return { outcome: noSolution(HIGHER_INDEX), isOpen: evolution.isLinear() };
  const start = startOf(evolution, Math.ceil(wantedBits) + CARRIED_BITS, clock.checkpoint);
  if (!start) return { isOpen: true };
  if (start.contradicted || (structure === "constrained" && breaksConstraints(evolution, start.position, wantedBits)))
    return { outcome: noSolution(contradiction(evolution, start)), isOpen: false };

  const regimes = new Regimes(evolution, structure === "regular");
  const search = new PrecisionSearch(evolution, regimes, clock, (elapsed) => timeText(evolution, elapsed, 5));
  const marched = search.to(wantedBits);
  if (!marched) return { isOpen: true };
  const outcome = reportMarch(evolution, marched, wantedBits);
  if (marched.ending.kind !== "stuck") return { outcome, isOpen: false };
  if (marched.path.steps === 0)
    return { outcome: start.isConsistent ? undefined : noSolution(inconsistency(evolution)), isOpen: true };
  // A solve at once can pass a singularity of the data, as it knows the place and keeps its nodes off it.
  return { outcome, isOpen: !isBlowUp(marched) && evolution.hasSingularData() };
}
