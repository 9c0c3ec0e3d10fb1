// A PDE in pieces and slabs: passes at falling tolerance, until the last two agree at the points that are asked for.
import { Stopped } from "../../symbolic/errors";
import { type Compared, compared, laidOver, unchecked } from "../partial/compare";
import { evolve } from "../partial/evolve";
import { mayCarryKink } from "../partial/kind";
import { effortOf, Obstacle, type Pass, type Plan, type Setting } from "../partial/pass";
import { solveSteady } from "../partial/steady";
import {
  EFFORT,
  FIRST_MARGIN_BITS,
  GOAL_BITS,
  KINK_HALVINGS,
  MOST_ATTEMPTS,
  MOST_BITS,
  PARTIAL_LIMITS,
  PASS_STEP_BITS,
  SCOUTING_BITS,
} from "../partial/tuning";
import { wholeBits, worstBits } from "../partial/wanted";
import * as R from "../real/real";
import type { Outcome } from "./outcome";
import { type Passes, reportPasses } from "./passes-report";

/** How many more passes a near miss gets before the grading is doubted. */
const MOST_RANK = 3;
const GRADED_GAIN_BITS = 1;
/** Two marches are stuck at the same time if their times are within this factor. */
const SAME_TIME = 1.02;

export function solveInPasses(setting: Setting): Outcome {
  const search = new Search(setting);
  let cause: Obstacle | Stopped | undefined;
  try {
    search.run();
  } catch (error) {
    if (!(error instanceof Obstacle || error instanceof Stopped)) throw error;
    cause = error;
  }
  return reportPasses(setting, search.result(), cause);
}

class Search {
  /** The first pass, which goes to the end. */
  private scout: Pass | undefined;
  private last: Pass | undefined;
  /** The last two, while they have not been compared. */
  private pending: [Pass, Pass] | undefined;
  /** The latest result, which later ones that end early are laid over, and the best at the points. */
  private latest: Compared | undefined;
  private best: Compared | undefined;
  private horizon = Infinity;

  constructor(private readonly setting: Setting) {}

  run(): void {
    const { layout } = this.setting;
    try {
      if (mayCarryKink(layout) && layout.model.clashing) throw new Obstacle("rough", "the data disagree at a corner");
      this.explore();
      this.confirm();
    } catch (error) {
      if (error instanceof Obstacle) this.makeDo(error);
      throw error;
    }
  }

  result(): Passes {
    if (this.pending) this.compare();
    return { best: this.best, last: this.last, horizon: this.horizon };
  }

  /** Pairs of passes at the tolerance that the digits call for. */
  private confirm(): void {
    const { wantedBits } = this.setting;
    let bits = Math.max(this.toleranceUpTo(this.horizon), this.last!.bits + PASS_STEP_BITS);
    for (let attempt = 1, caution = 0; ; attempt++) {
      this.pass(bits, caution, 0);
      let lacking = 0;
      // After a near miss the finer of the two is likely to have the digits, and one more pass shows it.
      for (let rank = 1; rank <= MOST_RANK && lacking < PASS_STEP_BITS; rank++) {
        this.pass((bits += PASS_STEP_BITS), caution, rank);
        const result = this.compare();
        lacking = wantedBits - worstBits(result, this.setting.wanted);
        // A near miss on the whole domain counts too. A pass gains far less there after a singular start.
        const gain = this.last!.starts.some(Boolean) ? GRADED_GAIN_BITS : PASS_STEP_BITS;
        const everywhere = wantedBits - wholeBits(result);
        if (lacking <= 0 && everywhere < Math.min(2 * gain, wantedBits) && rank < MOST_RANK)
          lacking = Math.min(everywhere, PASS_STEP_BITS - 1);
        if (lacking <= 0) return;
      }
      if (attempt === MOST_ATTEMPTS)
        throw new Obstacle("limit", `more than ${MOST_ATTEMPTS} attempts to make two passes agree`);
      const { starts, hasRims, growth } = this.last!;
      const isGraded = hasRims || starts.some(Boolean);
      if (isGraded) caution++;
      bits += Math.max(
        PASS_STEP_BITS,
        Math.ceil(Math.min(lacking, isGraded ? growth.bits + PASS_STEP_BITS : Infinity)) - PASS_STEP_BITS + 2,
      );
    }
  }

  /** The scouting passes, and from them how far the others go. The second ends where errors have grown past its tolerance. */
  private explore(): void {
    const { layout, wantedBits, times } = this.setting;
    const scout = (this.scout = this.firstPass());
    const [first, second] = [scout.bits, scout.bits + SCOUTING_BITS.step];
    if (second >= wantedBits) return;
    const lost = scout.growth.byPatch.findIndex((bits) => bits > first + GOAL_BITS);
    if (lost >= 0) this.horizon = R.toNumber(scout.patches[lost]!.time!.to);
    this.pass(second, 0, 0);
    const lastPoint = Math.max(...times);
    const isCostly = (): boolean => this.effortUpTo(Infinity, this.toleranceUpTo(Infinity)) > EFFORT.whole;
    const endsEarly = lastPoint > 0 && lastPoint < layout.time!.segments.length && isCostly();
    if (endsEarly) this.compare();
    this.horizon = endsEarly ? lastPoint : Infinity;
  }

  /** Errors that grow can blow up where the solution does not. So a march is stuck only once a finer one gets no further. */
  private firstPass(): Pass {
    let furthest: Obstacle | undefined;
    for (let bits = SCOUTING_BITS.first; ; bits += SCOUTING_BITS.retry) {
      try {
        return this.pass(bits, 0, 0);
      } catch (error) {
        if (!(error instanceof Obstacle) || !error.at || this.setting.layout.model.linear) throw error;
        if (furthest && error.at < SAME_TIME * furthest.at!)
          throw error.at * SAME_TIME < furthest.at! ? furthest : error;
        furthest = error;
      }
    }
  }

  /** What can still be had once the digits cannot. No mesh resolves a kink that travels, so there two plain ones are compared. */
  private makeDo({ kind }: Obstacle): void {
    const { layout } = this.setting;
    const isScouted = this.result().best !== undefined;
    if (isScouted && kind === "effort" && this.last!.bits < this.toleranceUpTo(this.horizon) - PASS_STEP_BITS)
      this.pass(this.last!.bits + PASS_STEP_BITS, 0, 1);
    if (isScouted || !mayCarryKink(layout)) return;
    [this.last, this.horizon] = [undefined, Infinity];
    for (const halvings of KINK_HALVINGS[layout.space.length - 1]!)
      this.pass(SCOUTING_BITS.first + 2 * halvings, 0, 0, halvings);
    throw new Obstacle("rough", "no mesh resolves it");
  }

  /** For the coarser of the last two passes. */
  private toleranceUpTo(horizon: number): number {
    const { patches, growth } = this.scout!;
    const grown = growth.byPatch.filter((_, p) => !patches[p]!.time || R.toNumber(patches[p]!.time!.from) < horizon);
    const growthBits = grown.reduce((most, own) => Math.max(most, own), 0);
    const { hasRims, starts } = this.last!;
    const margin = FIRST_MARGIN_BITS[hasRims || starts.some(Boolean) || horizon < Infinity ? "points" : "whole"];
    return Math.ceil(this.setting.wantedBits + margin + Math.max(0, growthBits - GOAL_BITS));
  }

  /** The coefficients that a pass will keep. Each axis takes nodes about in proportion to the bits, and so does a grading. */
  private effortUpTo(horizon: number, bits: number): number {
    const axes = this.setting.layout.model.problem.axes.length;
    return Math.max(...[this.scout!, this.last!].map((pass) => effortOf(pass, horizon) * (bits / pass.bits) ** axes));
  }

  private pass(bits: number, caution: number, rank: number, halvings?: number): Pass {
    const { setting, last: before, horizon } = this;
    if (bits > MOST_BITS)
      throw new Obstacle("limit", `more than ${Math.floor(MOST_BITS * Math.log10(2))} working digits`);
    const predicted =
      before && halvings === undefined ? this.effortUpTo(horizon, bits) * (bits / before.bits) : undefined;
    // A wave has no layers for a finer pass to find.
    const factor = mayCarryKink(setting.layout) ? EFFORT.factor / 2 : EFFORT.factor * 2 ** caution;
    const effort =
      predicted === undefined ? (halvings === undefined ? Infinity : EFFORT.kink) : factor * predicted + EFFORT.spare;
    const plan: Plan = { bits, caution, rank, effort, before, horizon, halvings };
    const confirmed = this.best ? Math.min(setting.wantedBits, worstBits(this.best, this.setting.wanted)) : 0;
    setting.clock.announce({ phase: "solving", digits: Math.max(0, Math.floor(confirmed * Math.log10(2))) });
    const evolved = (hasRims: boolean): Pass => {
      try {
        return evolve(setting, plan, hasRims);
      } catch (error) {
        if (error instanceof Obstacle && error.kind === "corners" && !hasRims) return evolved(true);
        throw error;
      }
    };
    const pass = setting.layout.time ? evolved(before?.hasRims ?? false) : solveSteady(setting, plan);
    const isInRange = (size: number, u: number): boolean =>
      Math.abs(Math.log10(size)) < PARTIAL_LIMITS.sizeDigits || (size === 0 && setting.layout.model.vanishing.has(u));
    if (!pass.sizes.every(isInRange))
      throw new Obstacle(
        "limit",
        `to follow an unknown whose size is not between 1e-${PARTIAL_LIMITS.sizeDigits} and 1e${PARTIAL_LIMITS.sizeDigits}`,
      );
    [this.last, this.pending] = [pass, before && [before, pass]];
    if (before) setting.clock.haveResult();
    return pass;
  }

  private compare(): Compared {
    const { layout } = this.setting;
    const [coarse, fine] = this.pending!;
    const own = compared(layout, coarse, fine);
    const isWhole = [coarse, fine].every(
      ({ patches }) => !layout.time || R.toNumber(patches.at(-1)!.time!.to) === layout.time.segments.length,
    );
    const result = isWhole ? own : laidOver(this.latest ?? unchecked(layout, this.scout!), own, layout.time!.index);
    this.pending = undefined;
    if (isWhole || !this.latest) this.latest = result;
    if (
      !this.best ||
      Math.min(worstBits(result, this.setting.wanted), this.setting.wantedBits) >=
        Math.min(worstBits(this.best, this.setting.wanted), this.setting.wantedBits)
    )
      this.best = result;
    return result;
  }
}
