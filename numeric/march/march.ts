// One march at one precision, from the start for as long as it means something.
import { type Checkpoint, Stopped } from "../../symbolic/errors";
import { remembered } from "../../symbolic/remembered";
import { evaluateConstant } from "../evaluate/sample";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { Collapse, collapseDepth, Hover } from "./collapse";
import type { Evolution, Leg } from "./evolution";
import { Methods } from "./methods";
import { Path } from "./path";
import { isPulledToZero } from "./point";
import type { Regime, Regimes } from "./regime";
import { afterJoins } from "./start";
import {
  type Accuracy,
  type Position,
  positionOn,
  type Probes,
  randomNumbers,
  randomReal,
  slopeOn,
  type Step,
} from "./step";
import { type Event, NOISE_BITS, Switching } from "./switching";
import { LINEAR_BITS, MARCH_LIMITS, PROBES } from "./tuning";

export type Ending =
  /** The errors have outgrown the precision where it is "lost", and are going to where it is "short". */
  | { readonly kind: "lost" | "short" }
  /** A switch flips without end. */
  | { readonly kind: "chatter" }
  | { readonly kind: "end" | "stuck"; readonly collapse?: Collapse | undefined }
  | { readonly kind: "limit"; readonly limit: string }
  | { readonly kind: "stopped"; readonly cause: Stopped };

export interface Marched {
  readonly path: Path;
  readonly ending: Ending;
  readonly goalBits: number;
}

export interface MarchSettings extends Accuracy {
  readonly wantedBits: number;
  readonly checkpoint: Checkpoint;
  /** Asked after each step. */
  readonly goesOn: (path: Path) => boolean;
}

/** Times and states are carried to this many bits past the goal. */
export const CARRIED_BITS = 40;

export function march(evolution: Evolution, regimes: Regimes, start: Position, settings: MarchSettings): Marched {
  const marcher = new Marcher(evolution, regimes, start, settings);
  const ended = (ending: Ending): Marched => ({ path: marcher.path, ending, goalBits: settings.goalBits });
  try {
    for (const leg of evolution.legs) {
      const ending = marcher.follow(leg);
      if (ending) return ended(ending);
    }
    marcher.path.isComplete = true;
    return ended({ kind: "end", collapse: marcher.collapse });
  } catch (error) {
    if (error instanceof Stopped) return ended({ kind: "stopped", cause: error });
    throw error;
  }
}

class Marcher {
  readonly path: Path;
  collapse: Collapse | undefined;
  private readonly hover = new Hover();
  private readonly methods: Methods;
  private readonly bits: number;
  private readonly random = randomNumbers();
  private probes: Probes;
  /** By probe: how much later it meets the switch that has just been passed. */
  private delays: readonly Real[] | undefined;
  private readonly holds = new WeakMap<Regime, boolean>();

  constructor(
    private readonly evolution: Evolution,
    private readonly regimes: Regimes,
    private position: Position,
    private readonly settings: MarchSettings,
  ) {
    this.path = new Path(evolution, settings.wantedBits);
    this.methods = new Methods(settings, evolution.components.length, settings.checkpoint);
    this.bits = settings.goalBits + CARRIED_BITS;
    this.probes = Array.from({ length: PROBES.count }, () => position.values.map(() => R.ZERO));
  }

  /** Undefined if the leg's end is reached. */
  follow(leg: Leg): Ending | undefined {
    const { checkpoint, goalBits, goesOn } = this.settings;
    if (leg.joins.length > 0) {
      const { position, probes } = this;
      const joined = afterJoins(this.evolution, leg.joins, { position, probes }, this.bits + 32, checkpoint);
      if (!joined) return { kind: "stuck" };
      ({ position: this.position, probes: this.probes } = joined);
    }
    const end = evaluateConstant(leg.end, 2 * this.bits + MARCH_LIMITS.depthBits);
    const { evolution, regimes, path, bits } = this;
    const switching = new Switching(evolution, regimes, leg, this.position, { goalBits, bits, checkpoint });
    for (let idle = 0; R.compare(this.position.time, end) < 0;) {
      checkpoint();
      const regime = this.resting(switching.regime);
      const { position, probes } = this;
      const remaining = R.subtract(end, position.time, R.EXACT);
      const step = this.methods.step({ regime, position, probes, remaining, scales: path.scales });
      if (!step) return { kind: "stuck", collapse: this.collapse };
      const carried = this.delays ? step.carry(this.shifted(probes, step, 0, this.delays.map(R.negate))) : step.carried;
      if (!carried) return { kind: "lost" };

      const past = R.compare(step.length, remaining);
      const limit = past > 0 ? R.divide(remaining, step.length, bits) : R.ONE;
      const instant = R.magnitude(R.add(position.time, step.length, 32)) - R.magnitude(step.length) - goalBits;
      const watched = switching.watch(step, carried, position, limit, instant);
      const isAtEnd = ({ share }: Event): boolean =>
        past >= 0 && R.magnitude(R.subtract(limit, share, 8)) <= instant + NOISE_BITS;
      const event = watched.event && !isAtEnd(watched.event) ? watched.event : undefined;
      const share = event?.share ?? limit;
      const { doubts } = watched;
      this.probes = carried.at(R.toNumber(share));
      path.hasDoubts ||= doubts !== undefined && step.method === "collocation";
      if (doubts)
        this.probes = this.probes.map((probe) =>
          probe.map((own, c) => R.add(own, randomReal(this.random, doubts[c]), 53)),
        );
      this.delays = event && this.delaysAt(step, event);
      if (this.delays) this.probes = this.shifted(this.probes, step, R.toNumber(share), this.delays);

      if (R.magnitude(share) > Math.min(instant - CARRIED_BITS / 2, -1)) {
        this.position = { ...positionOn(step, position, share, bits), ...(!event && past >= 0 && { time: end }) };
        const errors = doubts ? doubts.map((doubt, c) => Math.max(doubt, carried.errors[c]!)) : carried.errors;
        path.add(step, errors, this.position.time, share, bits);
        const ending = this.judge(step);
        if (ending) return ending;
        if (!goesOn(path) && !this.collapse) return { kind: "short" };
      }
      if (!event) continue;
      idle = R.magnitude(share) > instant + 2 * NOISE_BITS ? 0 : idle + 1;
      if (idle > 4 * regime.watches.length + 4) return { kind: "chatter" };
      this.position = switching.pass(event, this.position);
    }
    return undefined;
  }

  /** An unknown that is 0, or runs out as the steps shrink to nothing, rests there if its equation holds it. */
  private resting(regime: Regime): Regime {
    const { evolution, path, settings } = this;
    return evolution.orders.reduce((own, _, u) => {
      const [c, { values }] = [evolution.componentOf(u), this.position];
      const isSpent = this.collapse && R.magnitude(values[c]!) < path.scales[c]! - settings.goalBits;
      const rest = (isSpent || R.isZero(values[c]!)) && own.withRest(u);
      if (!rest || !remembered(this.holds, rest, () => isPulledToZero(own, c, this.position, settings))) return own;
      this.position = { ...this.position, values: values.with(c, R.ZERO) };
      this.probes = this.probes.map((probe) => probe.with(c, R.ZERO));
      return rest;
    }, regime);
  }

  /** A probe meets the switch δg/g′ earlier, and follows the other branch for that long. */
  private delaysAt(step: Step, { share, curve }: Event): Real[] {
    const slope = slopeOn(step, curve, R.toNumber(share));
    const rounding =
      R.magnitude(R.add(this.position.time, R.multiply(share, step.length, 8), 8)) - this.settings.goalBits;
    // An argument that has jumped across has no delay of its own.
    const isCrossed = !R.isZero(share) && !R.isZero(slope);
    return this.probes.map((probe, p) =>
      R.subtract(
        randomReal(this.random, rounding),
        isCrossed ? R.divide(probe[curve]!, slope, 53) : R.negate(this.delays?.[p] ?? R.ZERO),
        53,
      ),
    );
  }

  /** Each probe plus its delay times the solution's slope. */
  private shifted(probes: Probes, step: Step, s: number, delays: readonly Real[]): Probes {
    const slopes = this.evolution.components.map((_, c) => slopeOn(step, c, s));
    return probes.map((probe, p) => slopes.map((slope, c) => R.add(probe[c]!, R.multiply(slope, delays[p]!, 53), 53)));
  }

  private judge(step: Step): Ending | undefined {
    const { path, position, settings } = this;
    if (path.steps >= MARCH_LIMITS.steps)
      return { kind: "limit", limit: `${MARCH_LIMITS.steps.toLocaleString("en-US")} steps` };
    if (path.bytes > MARCH_LIMITS.bytes)
      return { kind: "limit", limit: `${MARCH_LIMITS.bytes / 1e6} MB for its steps` };
    const depth = R.magnitude(position.time) - R.magnitude(step.length);
    if (this.hover.isStalled(step, depth)) return { kind: "stuck" };
    if (depth < collapseDepth(settings.wantedBits)) {
      this.collapse = undefined;
      return path.clearBits < LINEAR_BITS ? { kind: "lost" } : undefined;
    }
    const collapse = (this.collapse ??= new Collapse(path));
    return collapse.isFinal(step, depth, settings.goalBits) ? { kind: "stuck", collapse } : undefined;
  }
}
