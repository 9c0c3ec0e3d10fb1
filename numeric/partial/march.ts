// A PDE with time, slab after slab. Each slab is as long, and its mesh as coarse, as the tolerance allows.
import { once } from "../../symbolic/remembered";
import { attempt, SolveFailure } from "../newton/failure";
import * as R from "../real/real";
import { EXACT, type Real } from "../real/real";
import type { Line } from "../space/line";
import { hasMemory } from "./kind";
import { crowdsCorner, Obstacle, type Plan, type Setting } from "./pass";
import type { Draft, Patch } from "./patch";
import { frozenGrowth } from "./probe";
import { folded, trialOf } from "./profile";
import { adapted, type MeshAim, refined } from "./remesh";
import { isSeen } from "./sharp";
import { leastBits, type Tail } from "./spectra";
import { type State, Stepper } from "./stepper";
import { FLOAT_BITS, PARTIAL_LIMITS, SHORTEST_SLAB_BITS, slabCount, SPARE_BITS, type StartDepth } from "./tuning";

/** A slab is changed by a factor within these, and not lengthened by less than `worth`: its factors serve again. */
const FACTOR = { least: 1 / 16, most: 4, worth: 1.2, afterFailure: 1 / 4 };
/** One tail only echoes another that is this much worse. */
const ECHO_BITS = 4;
const MOST_REJECTIONS = 200;

export interface Step {
  readonly state: State;
  /** The length to try next. */
  readonly length: number;
}

/** A length of three binary digits, so that times stay short and lengths recur. */
export function shortLength(length: number): number {
  const unit = 2 ** (Math.floor(Math.log2(length)) - 2);
  return Math.floor(length / unit) * unit;
}

export class March {
  readonly stepper: Stepper;
  readonly aim: MeshAim;
  readonly patches: Patch[] = [];
  readonly growth = { bits: 0, byPatch: [] as number[] };
  private kept = 0;

  constructor(
    readonly setting: Setting,
    readonly plan: Plan,
  ) {
    this.stepper = new Stepper(setting, plan, plan.before?.patches);
    this.aim = { bits: plan.bits, sharp: setting.sharp.lasting.slice(1) };
  }

  keep(patch: Patch, { probe, time, peaks }: State): void {
    this.patches.push(patch);
    this.growth.byPatch.push(probe.exponent);
    this.growth.bits = Math.max(this.growth.bits, probe.runBits);
    this.kept += patch.coefficients;
    if (this.kept > PARTIAL_LIMITS.kept)
      throw new Obstacle(
        "limit",
        `more than ${PARTIAL_LIMITS.kept.toLocaleString("en-US")} coefficients in all`,
        R.toNumber(time),
        peaks,
      );
    if (this.kept > this.plan.effort) throw new Obstacle("effort", "", R.toNumber(time), peaks);
  }

  /**
   * The next slab that meets the tolerance. With `depth` it is the first of its segment, and is undefined where a finer
   * mesh calls for too short a slab: the start is then singular.
   */
  step(from: Step, depth?: StartDepth): Step | undefined {
    const { stepper, plan } = this;
    const isFirst = depth !== undefined;
    const count = slabCount(plan.bits);
    let { state, length } = from;
    const since = R.toNumber(R.subtract(state.time, R.floor(state.time), 53));
    let shortest = isFirst ? 2 ** -SHORTEST_SLAB_BITS.first : since * 2 ** -SHORTEST_SLAB_BITS.later;
    let cause = "the slabs shrink to nothing";
    for (let tried = 0; tried < MOST_REJECTIONS && length >= shortest; tried++) {
      const span = this.fitted(state.time, length, count);
      length = R.toNumber(span);
      const judged = attempt(() => this.judged(stepper.draft(state, span, count, isFirst)));
      if (judged instanceof SolveFailure) {
        if (judged.kind === "too-large")
          throw new Obstacle("limit", judged.message, R.toNumber(state.time), state.peaks);
        [length, cause] = [length * FACTOR.afterFailure, judged.message];
        continue;
      }
      const { draft, inTime, inSpace } = judged;
      // A plain mesh has its own error, and time need be no better.
      const bits = plan.halvings === undefined ? judged.bits : Math.min(judged.bits, leastBits(inSpace) + 1);
      const aimBits = plan.halvings === undefined ? timeAim(plan.bits) : bits + 1;
      const frozen = frozenGrowth(draft);
      // Growth that was there before has been probed; growth that is new has not.
      const unprobed = Math.max(...frozen) - (isFirst ? 0 : Math.min(...frozen));
      const [timeBits, spaceBits] = [inTime.bits, plan.halvings === undefined ? leastBits(inSpace) : Infinity];
      if (unprobed > count) length *= Math.max(FACTOR.least, count / unprobed / 2);
      else if (timeBits >= bits && spaceBits >= bits) return this.accepted(state, span, draft, aimBits);
      else if (timeBits < bits && (isFirst || timeBits < spaceBits + ECHO_BITS))
        length *= Math.min(0.8, lengthFactor(inTime, count, aimBits));
      if (spaceBits < bits && (isFirst ? timeBits >= bits : spaceBits < timeBits + ECHO_BITS)) {
        if (isFirst) shortest = Math.max(shortest, length * 2 ** -depth.refined, 2 ** -depth.least);
        state = this.refined(state, inSpace);
      }
    }
    if (isFirst) return undefined;
    throw new Obstacle("stuck", cause, R.toNumber(state.time), state.peaks);
  }

  refined(state: State, tails: readonly (readonly Tail[])[]): State {
    return this.stepper.on(state, this.checked(refined(state.lines, tails, this.plan.bits), state));
  }

  /** Lines that are within the limits. */
  checked(lines: readonly Line[], { time, peaks }: State): readonly Line[] {
    if (lines.some(({ elements }) => elements.length > PARTIAL_LIMITS.pieces))
      throw new Obstacle("limit", `more than ${PARTIAL_LIMITS.pieces} pieces on an axis`, R.toNumber(time), peaks);
    if (lines.some((line, a) => this.setting.layout.space[a]!.periodic === "transport" && !line.isPeriodic))
      throw new Obstacle("stuck", "it grows too steep for a Fourier series", R.toNumber(time), peaks);
    if (crowdsCorner(this.setting, lines)) throw new Obstacle("corners", "the pieces crowd toward a corner");
    return lines;
  }

  /** The tails in float64 if those fall short already, and otherwise the true ones. */
  private judged(draft: Draft): { draft: Draft; bits: number; inTime: Tail; inSpace: Tail[][] } {
    const isShort = draft.isShort();
    const { spectra } = isShort ? draft : draft.finish();
    const bits = Math.min(this.plan.bits, isShort ? FLOAT_BITS.tail : Infinity);
    return { draft, bits, inTime: spectra.inTime(), inSpace: draft.tailsInSpace() };
  }

  private accepted(before: State, span: Real, draft: Draft, aimBits: number): Step {
    const [inTime, inSpace] = [draft.spectra.inTime(), draft.tailsInSpace()];
    const { stepper, setting } = this;
    const { layout } = setting;
    const state = stepper.after(before, span, draft);
    this.keep(draft.patch({ from: before.time, to: state.time }, state.probe.exponent), state);
    const count = draft.grid.times;
    const byGrowth = state.probe.lastBits > 0 ? count / 2 / state.probe.lastBits : Infinity;
    const factor = Math.min(lengthFactor(inTime, count, aimBits), byGrowth);
    const profiles = once(() =>
      state.values.map(([values], u) => folded(layout, u, values!, state.lines, stepper.bits)),
    );
    // A memory holds all that the mesh ever had to.
    const trial = hasMemory(layout)
      ? undefined
      : trialOf(profiles, state.sizes.map(Math.log2), state.lines, stepper.bits);
    const lines =
      this.plan.halvings === undefined
        ? this.checked(adapted(state.lines, inSpace, this.aim, trial), state)
        : state.lines;
    return {
      state: stepper.on(state, lines),
      length: R.toNumber(span) * (factor > 1 && factor < FACTOR.worth ? 1 : factor),
    };
  }

  /** No further than the segment's end, with no sliver left, and with nodes at every sharp time. */
  private fitted(from: Real, wanted: number, count: number): Real {
    const left = R.subtract(R.add(R.floor(from), R.ONE, EXACT), from, EXACT);
    const room = R.toNumber(left);
    let length = wanted >= room ? left : R.fromNumber(shortLength(Math.min(wanted, 0.6 * room)));
    while (!isSeen({ from, to: R.add(from, length, EXACT) }, count, this.setting.sharp.lasting[0]!))
      length = R.fromNumber(shortLength(R.toNumber(length) / 2));
    return length;
  }
}

/** A tail that is to spare falls like the length to the power of the count. Otherwise the count needed grows like its power 2/3. */
function lengthFactor(inTime: Tail, count: number, bits: number): number {
  const byTail = inTime.bits > bits ? 2 ** ((inTime.bits - bits) / count) : 0;
  return Math.max(FACTOR.least, Math.min(FACTOR.most, Math.max(byTail, ((count + 1) / inTime.needed(bits)) ** 1.5)));
}

/** A series that is kept in float64 shows no tail past its rounding. */
function timeAim(bits: number): number {
  return Math.min(bits + SPARE_BITS.next, bits > FLOAT_BITS.series ? Infinity : FLOAT_BITS.series + 2);
}
