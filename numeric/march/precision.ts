// The precision that a problem needs: march, and march again with more bits while the errors grow past what was asked.
import type { Clock } from "../clock";
import { evaluateConstant } from "../evaluate/sample";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { collapseDepth } from "./collapse";
import type { Evolution } from "./evolution";
import { CARRIED_BITS, march, type Marched } from "./march";
import { lackingBits, type Path } from "./path";
import type { Regimes } from "./regime";
import type { Start } from "./start";
import { COLLAPSE, COLLOCATION, FLOOR_BITS, FORECAST, GUARD_BITS, LINEAR_BITS, MARCH_LIMITS, SCOUTING } from "./tuning";

/** An unknown that stays lost in its own error at this many precisions is taken for noise, or for infinite at the end. */
const NOISE_ROUNDS = 3;

const isHalted = (marched: Marched | undefined): boolean =>
  marched?.ending.kind === "stuck" || marched?.ending.kind === "chatter";

export class PrecisionSearch {
  private readonly span: Real;
  /** The march that got furthest with its digits, for when time runs out. */
  private best: Marched | undefined;
  private hasFloor = true;
  private hasForecast = false;
  /** Whether every component keeps its own digits however small it is, as a sign that hangs on it needs. */
  private isRelative = false;

  constructor(
    private readonly evolution: Evolution,
    private readonly regimes: Regimes,
    private readonly startAt: (bits: number) => Start | undefined,
    private readonly clock: Clock,
    private readonly timeText: (elapsed: Real) => string,
  ) {
    this.span = evaluateConstant(evolution.legs.at(-1)!.end, 64);
  }

  /**
   * A march to the wanted bits; or, for many, to a few, which shows at little cost how many are lost and whether the end can
   * be reached. Undefined where the conditions give no start.
   */
  first(wantedBits: number): Marched | undefined {
    const bits = wantedBits > SCOUTING.fromBits ? SCOUTING.bits : wantedBits;
    const marched = this.repeat(bits, GUARD_BITS);
    return isHalted(marched) && bits < wantedBits ? this.repeat(SCOUTING.verdictBits, GUARD_BITS) : marched;
  }

  /** After a first march that reached the end with fewer bits. */
  final(first: Marched, wantedBits: number): Marched | undefined {
    const lost = first.goalBits + Math.min(lackingBits(first.path.whole, 0), 0);
    return this.repeat(wantedBits, Math.max(COLLOCATION.slackBits, lost) + SCOUTING.finalMarginBits);
  }

  private repeat(wantedBits: number, guardBits: number): Marched | undefined {
    let [noisy, lastForeseen] = [0, Infinity];
    for (let goalBits = Math.ceil(wantedBits + guardBits); ;) {
      const marched = this.once(wantedBits, goalBits);
      if (!marched) return undefined;
      const { path, ending } = marched;
      if (this.reachOf(marched) > this.reachOf(this.best) || this.reachOf(marched) === 1) this.best = marched;
      const lacking = lackingBits(path.whole, wantedBits);
      if (ending.kind === "stopped" || ending.kind === "limit") return { ...(this.best ?? marched), ending };
      if (this.isCollapsedAtEnd(marched)) {
        // Which side of the end a singularity is on, only more bits can tell.
        if (++noisy === NOISE_ROUNDS) return { ...marched, ending: { ...ending, kind: "stuck" } };
        goalBits *= 2;
      } else if (ending.kind === "lost" && path.hasDoubts && !this.isRelative) this.isRelative = true;
      else if (ending.kind === "lost") {
        // Errors that grow exponentially lose bits in proportion to the time. Two marches that agree on the rate show that.
        const foreseen = (goalBits - GUARD_BITS) / this.shareOf(path) + GUARD_BITS;
        const isSteady = Math.abs(Math.log2(foreseen / lastForeseen)) < 1;
        if (goalBits > wantedBits + MARCH_LIMITS.lostBits || (isSteady && foreseen > MARCH_LIMITS.lostBits))
          return { ...(this.best ?? marched), ending };
        lastForeseen = foreseen;
        goalBits = Math.ceil(Math.min(wantedBits + 1.04 * foreseen + SCOUTING.marginBits, 4 * goalBits));
      } else if (ending.kind === "short")
        goalBits += Math.ceil(Math.min(this.forecast(path, wantedBits), goalBits)) + SCOUTING.marginBits;
      else if (ending.kind !== "end" || lacking <= 0) return marched;
      else if (lacking < wantedBits)
        goalBits += Math.ceil(lacking + 0.04 * (goalBits + lacking - wantedBits)) + SCOUTING.marginBits;
      else if (++noisy < NOISE_ROUNDS) goalBits *= 2;
      else return marched;
    }
  }

  private once(wantedBits: number, goalBits: number): Marched | undefined {
    const { evolution, clock } = this;
    const start = this.startAt(goalBits + CARRIED_BITS);
    if (!start) return undefined;
    let latest: Path | undefined;
    clock.follow(() => ({
      phase: `marching at ${Math.round(goalBits * Math.log10(2))} digits, ${this.timeText(latest?.endOf(latest.steps) ?? R.ZERO)}`,
      digits: Math.floor(Math.max(0, Math.min(wantedBits, latest ? -lackingBits(latest.whole, 0) : 0)) * Math.log10(2)),
    }));
    const goesOn = (path: Path): boolean => {
      latest = path;
      clock.haveResult();
      if (path.steps < FORECAST.leastSteps || !path.good || this.shareOf(path) > FORECAST.toShare) return true;
      if (path.good.steps < path.steps) return path.steps < 2 * path.good.steps + FORECAST.idleSteps;
      if (this.hasForecast || this.shareOf(path) < FORECAST.fromShare) return true;
      this.hasForecast = true;
      return this.forecast(path, wantedBits) <= 0;
    };
    const sizes = start.position.values.filter((value) => !R.isZero(value)).map(R.magnitude);
    const floor = this.hasFloor && !this.isRelative ? Math.min(0, ...sizes) - FLOOR_BITS : -Infinity;
    // Bits may have been lost where a component dips far below its scale, and comes back.
    const reachBits = this.isRelative ? Infinity : Math.max(0, 4 * (goalBits - wantedBits - 2 * GUARD_BITS));
    const settings = { wantedBits, goalBits, reachBits, floor, checkpoint: clock.checkpoint, goesOn };
    const marched = march(evolution, this.regimes, start.position, settings);
    const { whole } = marched.path;
    const isBelow = whole.scales.some((scale) => scale > -Infinity && scale < floor);
    if (marched.ending.kind !== "end" || !isBelow || lackingBits(whole, wantedBits) <= 0) return marched;
    this.hasFloor = false;
    return this.once(wantedBits, goalBits);
  }

  /** Whether the steps shrank to nothing within a hair of the end, and left no digits there. */
  private isCollapsedAtEnd({ path, ending }: Marched): boolean {
    const collapse = ending.kind === "end" || ending.kind === "stuck" ? ending.collapse : undefined;
    if (!collapse || path.clearBits >= LINEAR_BITS) return false;
    const end = evaluateConstant(this.evolution.legs.at(-1)!.end, Math.ceil(path.wantedBits) + 64);
    return (
      R.magnitude(R.subtract(end, collapse.time, 8)) <
      R.magnitude(end) - collapseDepth(path.wantedBits) + COLLAPSE.spareBits
    );
  }

  /** The bits that would be lacking at the end, if errors grow as they do along an orbit. */
  private forecast(path: Path, wantedBits: number): number {
    return lackingBits(path.whole, wantedBits) - FORECAST.power * Math.log2(this.shareOf(path));
  }

  private shareOf(path: Path, steps = path.steps): number {
    return R.toNumber(R.divide(path.endOf(steps), this.span, 53));
  }

  private reachOf(marched: Marched | undefined): number {
    return marched?.path.good ? this.shareOf(marched.path, marched.path.good.steps) : 0;
  }
}
