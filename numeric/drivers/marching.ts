// An initial value problem: march, and march again with more bits for as long as the errors grow past what was asked.
import type { Clock } from "../clock";
import { evaluateConstant } from "../evaluate/sample";
import { breaksConstraints, structureOf } from "../march/constraints";
import type { Evolution } from "../march/evolution";
import { CARRIED_BITS, march, type Marched } from "../march/march";
import { lackingBits, type Path } from "../march/path";
import { Regimes } from "../march/regime";
import { startOf } from "../march/start";
import { FLOOR_BITS, GUARD_BITS, LINEAR_BITS, MARCH_LIMITS, SCOUTING } from "../march/tuning";
import * as R from "../real/real";
import { contradiction, HIGHER_INDEX, inconsistency, isBlowUp, reportMarch, timeText } from "./marching-report";
import { noSolution, type Outcome } from "./outcome";

export interface Marching {
  readonly outcome?: Outcome | undefined;
  /** Whether a solve over the whole interval may do better. Without an outcome, it is the only way. */
  readonly isOpen: boolean;
}

/** An unknown that stays lost in its own error at this many precisions is taken for noise. */
const NOISE_ROUNDS = 3;

export function solveByMarching(evolution: Evolution, digits: number, clock: Clock): Marching {
  const wantedBits = digits * Math.log2(10) + 2;
  const structure = structureOf(evolution);
  if (structure === "singular") return { isOpen: true };
  if (structure === "higher index") return { outcome: noSolution(HIGHER_INDEX), isOpen: evolution.isLinear() };
  const start = startOf(evolution, Math.ceil(wantedBits) + CARRIED_BITS, clock.checkpoint);
  if (!start) return { isOpen: true };
  if (start.contradicted || (structure === "constrained" && breaksConstraints(evolution, start.position, wantedBits)))
    return { outcome: noSolution(contradiction(evolution, start)), isOpen: false };

  const search = new Search(evolution, new Regimes(evolution, structure === "regular"), clock);
  const marched = search.to(wantedBits);
  if (!marched) return { isOpen: true };
  const outcome = reportMarch(evolution, marched, wantedBits);
  if (marched.ending.kind !== "stuck") return { outcome, isOpen: false };
  if (marched.path.steps === 0)
    return { outcome: start.isConsistent ? undefined : noSolution(inconsistency(evolution)), isOpen: true };
  // A solve at once can pass a singularity of the data, as it knows the place and keeps its nodes off it.
  return { outcome, isOpen: !isBlowUp(marched) && evolution.hasSingularData() };
}

class Search {
  private readonly span: R.Real;
  /** The march that got furthest with the digits, for when time runs out. */
  private best: Marched | undefined;
  private hasFloor = true;

  constructor(
    private readonly evolution: Evolution,
    private readonly regimes: Regimes,
    private readonly clock: Clock,
  ) {
    this.span = evaluateConstant(evolution.legs.at(-1)!.end, 64);
  }

  private shareOf(path: Path, steps = path.steps): number {
    return R.toNumber(R.divide(path.endOf(steps), this.span, 53));
  }

  /** For many digits, a march for a few shows at little cost how many are lost, and whether the end can be reached. */
  to(wantedBits: number): Marched | undefined {
    if (wantedBits <= SCOUTING.fromBits) return this.repeat(wantedBits, GUARD_BITS);
    const scout = this.repeat(SCOUTING.bits, GUARD_BITS);
    if (scout?.ending.kind === "stuck" || scout?.ending.kind === "chatter") {
      const second = this.repeat(SCOUTING.verdictBits, scout.goalBits - SCOUTING.bits);
      if (second?.ending.kind === scout.ending.kind) return second;
    } else if (scout?.ending.kind !== "end") return scout;
    else if (wantedBits > SCOUTING.wholeFromBits && scout.path.steps <= SCOUTING.wholeSteps) return undefined;
    const lost = scout.goalBits + Math.min(lackingBits(scout.path.whole, 0), 0);
    return this.repeat(wantedBits, Math.max(GUARD_BITS, lost + SCOUTING.marginBits));
  }

  private repeat(wantedBits: number, guardBits: number): Marched | undefined {
    for (let goalBits = Math.ceil(wantedBits + guardBits), noisy = 0; ;) {
      const marched = this.once(wantedBits, goalBits);
      if (!marched) return undefined;
      const { path, ending } = marched;
      const reach = (own: Marched | undefined): number =>
        own?.path.good ? this.shareOf(own.path, own.path.good.steps) : 0;
      if (reach(marched) > reach(this.best) || reach(marched) === 1) this.best = marched;
      const lacking = lackingBits(path.whole, wantedBits);
      if (ending.kind === "stopped" || ending.kind === "limit") return { ...(this.best ?? marched), ending };
      if (ending.kind !== "lost" && (ending.kind !== "end" || lacking <= 0)) return marched;

      const isNoise = ending.kind === "end" && lacking > wantedBits - LINEAR_BITS;
      if (isNoise && ++noisy === NOISE_ROUNDS) return marched;
      // Errors that grow exponentially lose bits in proportion to the time.
      const lost =
        ending.kind === "end"
          ? goalBits + lacking - wantedBits
          : (goalBits - GUARD_BITS) / this.shareOf(path) + GUARD_BITS;
      if (
        lost > MARCH_LIMITS.lostBits &&
        goalBits > wantedBits + (path.steps > 100 ? MARCH_LIMITS.lostBits / 16 : MARCH_LIMITS.lostBits)
      )
        return { ...(this.best ?? marched), ending: { kind: "lost" } };
      const next = isNoise ? 2 * goalBits : wantedBits + 1.04 * lost + SCOUTING.marginBits;
      goalBits = Math.ceil(ending.kind === "end" ? next : Math.min(next, 3 * goalBits));
    }
  }

  private once(wantedBits: number, goalBits: number): Marched | undefined {
    const { evolution, clock } = this;
    const start = startOf(evolution, goalBits + CARRIED_BITS, clock.checkpoint);
    let latest: Path | undefined;
    const digitsOf = (path: Path): number =>
      Math.floor(Math.min(wantedBits, -lackingBits(path.whole, 0)) * Math.log10(2));
    clock.follow(() => ({
      phase: `marching at ${Math.round(goalBits * Math.log10(2))} digits, ${timeText(evolution, latest?.endOf(latest.steps) ?? R.ZERO, 5)}`,
      digits: latest ? Math.max(0, digitsOf(latest)) : 0,
    }));
    const onStep = (path: Path): void => {
      latest = path;
      clock.haveResult();
    };
    if (!start) return undefined;
    const sizes = start.position.values.filter((value) => !R.isZero(value)).map(R.magnitude);
    const floor = this.hasFloor ? Math.min(0, ...sizes) - FLOOR_BITS : -Infinity;
    // Bits may have been lost where a component dips far below its scale, and comes back.
    const reachBits = Math.max(0, 4 * (goalBits - wantedBits - 2 * GUARD_BITS));
    const settings = { wantedBits, goalBits, reachBits, floor, checkpoint: clock.checkpoint, onStep };
    const marched = march(evolution, this.regimes, start.position, settings);
    const { path, ending } = marched;
    const isBelow = path.whole.scales.some((scale) => scale > -Infinity && scale < floor);
    if (ending.kind !== "end" || !isBelow || lackingBits(path.whole, wantedBits) <= 0) return marched;
    this.hasFloor = false;
    return this.once(wantedBits, goalBits);
  }
}
