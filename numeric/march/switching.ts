// Switches along a march: which is met first, what holds after it, and how much hangs on a branch that is in doubt.
import type { Checkpoint } from "../../symbolic/errors";
import { expressionKey } from "../../symbolic/expression/key";
import type { Switch } from "../../symbolic/problem/switches";
import { Formula } from "../evaluate/formula";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { type Crossing, type Touch, touchesAt, type Watching, watchStep } from "./events";
import type { Evolution, Leg } from "./evolution";
import { changeOf, slopesAt, valueAt, withSlopes } from "./point";
import type { Regime, Regimes, Watch } from "./regime";
import { type Carried, type Position, positionOn, type Step } from "./step";

export interface Event extends Crossing {
  readonly watch: Watch;
  /** The step's curve that is its argument. */
  readonly curve: number;
}

/** An argument has no sign within this many bits of a step's tolerance, and its error is taken with this margin. */
export const NOISE_BITS = 6;
const ERROR_MARGIN_BITS = 12;

export class Switching {
  regime: Regime;
  /** The switch that was met last, while no time has passed since. Its argument is 0, and that is no doubt. */
  private passed: string | undefined;

  constructor(
    private readonly evolution: Evolution,
    private readonly regimes: Regimes,
    private readonly leg: Leg,
    start: Position,
    private readonly settings: { goalBits: number; bits: number; checkpoint: Checkpoint },
  ) {
    this.regime = regimes.of(leg, (own) => this.stateOf(own, start));
  }

  /**
   * The first switch on a step, up to the share `limit`. `doubts` has, by component, log2 of what it would change if a jump
   * that the solution comes within its error of were met after all. `instant` is log2 of the share that is no time.
   */
  watch(
    step: Step,
    carried: Carried,
    from: Position,
    limit: Real,
    instant: number,
  ): { event?: Event | undefined; doubts?: number[] } {
    const { watches } = this.regime;
    if (watches.length === 0) return {};
    const { goalBits, bits } = this.settings;
    const [before, changes] = [carried.at(0), carried.at(1)];
    const all = watches.map((watch, w) => {
      const c = this.evolution.components.length + w;
      const noise = step.naturalSizes[c]! - goalBits + NOISE_BITS;
      const error = Math.max(noise + 1, ...changes.map((probe) => R.magnitude(probe[c]!) + ERROR_MARGIN_BITS));
      const drifts = changes.map(
        (probe, p) => R.magnitude(R.subtract(probe[c]!, before[p]![c]!, 16)) + ERROR_MARGIN_BITS,
      );
      const watching = {
        watch,
        curve: step.curves[c]!,
        noise,
        error,
        drift: Math.max(noise + 1, ...drifts),
        instant,
        bits,
      };
      return { watch, curve: c, watching, ...watchStep(watching) };
    });
    const [event] = all
      .flatMap(({ crossing, watch, curve }) =>
        crossing && R.compare(crossing.share, limit) <= 0 ? [{ ...crossing, watch, curve }] : [],
      )
      .sort((p, q) => R.compare(p.share, q.share));
    const end = R.toNumber(event?.share ?? limit);
    const changesOf = all.flatMap(({ watch, watching, touches }) => {
      if (!watch.jumps) return [];
      const atEvents = [
        ...(event && event.watch !== watch ? touchesAt(watching, end) : []),
        ...(this.passed !== undefined && this.passed !== watch.key ? touchesAt(watching, 0) : []),
      ];
      return [...touches.filter(({ share }) => share <= end), ...atEvents].map((touch) => {
        const position = positionOn(step, from, R.fromNumber(touch.share), bits);
        return this.doubtAt(position, watching, touch, touch.window + R.log2Abs(step.length));
      });
    });
    this.passed = undefined;
    if (changesOf.length === 0) return { event };
    return { event, doubts: from.values.map((_, c) => Math.max(...changesOf.map((own) => own[c]!))) };
  }

  /** Returns the position with the slopes that it has on the new branch. */
  pass({ watch, state }: Event, position: Position): Position {
    const regime = (this.regime = this.switched(watch, state, position));
    this.passed = watch.key;
    return withSlopes(regime, position, this.settings);
  }

  /** Any other switch keeps its state for as long as its argument is the same formula. */
  private switched(crossed: Watch, state: number, position: Position): Regime {
    return this.regimes.of(this.leg, (own) => {
      const key = expressionKey(own.argument);
      const same = this.regime.watches.find((watch) => watch.key === own.key && expressionKey(watch.argument) === key);
      return same === crossed ? state : (same?.state ?? this.stateOf(own, position));
    });
  }

  /** If that is wrong for the time just after, the next step shows it at once. */
  private stateOf({ argument, stepped }: Switch, position: Position): number {
    const value = valueAt(this.evolution, new Formula(argument), position, this.settings.bits) ?? R.ZERO;
    return stepped ? R.toNumber(R.floor(value)) : R.sign(value);
  }

  /** By component, log2 of what the other branch would change in a while. Where that has no value here, it reverses the slopes. */
  private doubtAt(position: Position, { watch, noise }: Watching, { state, side }: Touch, log2While: number): number[] {
    const { evolution, regime, settings } = this;
    const [here, there] = [regime, this.switched(watch, state, position)].map((own) =>
      slopesAt(own, position, settings),
    );
    if (!here || !there) return position.values.map((_, c) => R.log2Abs(position.slopes!()[c]!) + 1 + log2While);
    const changes = there.map((slope, c) => R.subtract(slope, here[c]!, 53));
    // A branch that drives the argument back, as y′ = 1 does below a stop, holds only while it undoes one step's error.
    const push = changeOf(
      evolution,
      regime.watched()[regime.watches.indexOf(watch)]!,
      position,
      changes,
      settings.bits,
    );
    const held = push && R.sign(push) === -side ? Math.min(log2While, noise - R.log2Abs(push)) : log2While;
    return changes.map((change) => R.log2Abs(change) + held);
  }
}
