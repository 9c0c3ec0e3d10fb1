// Raising the degree, level by level, until the estimate meets the tolerance or cannot.
import type { Model } from "../model/model";
import { attempt, SolveFailure } from "../newton/failure";
import type { NewtonSettings } from "../newton/newton";
import type { Clock } from "./clock";
import { mostGrowth, predictedCount } from "./decay";
import { compare, type Comparison, convergenceOrders, estimates, relativeBits } from "./estimate";
import { type HiddenFeature, worstHiddenFeature } from "./hidden";
import { carried, type Level, polish, ROUGH_BITS, solveLevel, tailBits } from "./level";
import { isEffortSpent, isProbeEffortSpent, mostNodes, withinLimits } from "./limits";
import { type Probe, probe } from "./probe";

export type Ending = "solved" | "slow" | "limit" | "pole" | "corner" | "noise" | SolveFailure;

/** A Green's function may exceed the response to a smooth load by this much. */
const HIDDEN_MARGIN_BITS = 4;

export class Refinement {
  history: Comparison[] = [];
  /** By unknown, in log2; empty until two levels have been compared. */
  errors: number[] = [];
  hidden: HiddenFeature | undefined;
  probe: Probe | undefined;
  private readonly model: Model;
  private readonly toleranceBits: number;
  /** The tail that should give the tolerance: the error is larger than the last coefficients, by a measured gap. */
  private wantedBits: number;
  private confirmed = false;
  private inspected = false;

  constructor(
    public level: Level,
    private readonly digits: number,
    private readonly clock: Clock,
  ) {
    this.model = level.system.model;
    // One bit more leaves room for rounding the estimate up and the scale down.
    this.toleranceBits = digits * Math.log2(10) + 1;
    this.wantedBits = this.toleranceBits + 6 + 5 * Math.max(...this.model.orders.flat());
  }

  /** The bits that the estimate supports. */
  get bits(): number {
    return relativeBits(this.errors, this.level.sizes);
  }

  /** The bits of the largest unknown that the last two levels agree on. */
  get agreementBits(): number {
    const errors = this.history.at(-1)?.errors;
    return errors ? relativeBits([Math.max(...errors)], [Math.max(...this.level.sizes)]) : -Infinity;
  }

  run(): Ending {
    this.probe = probe(this.level, undefined);
    for (let counts = this.nextCounts(); counts; counts = this.nextCounts()) {
      const degree = Object.fromEntries(this.model.problem.axes.map(({ name }, a) => [name, counts![a]!]));
      const digits =
        this.errors.length > 0 ? Math.min(this.digits, Math.max(0, Math.floor(this.bits * Math.log10(2)))) : 0;
      this.clock.announce({ phase: "refining", degree, digits });
      const failure = attempt(() => this.advance(counts!));
      const ending = failure instanceof SolveFailure ? failure : this.judge();
      if (ending) return ending;
    }
    return "limit";
  }

  /** Adds what hides between the nodes to the estimate. */
  inspect(): void {
    if (this.inspected || this.errors.length === 0) return;
    this.hidden = worstHiddenFeature(this.level, this.clock.checkpoint);
    this.inspected = true;
    if (!this.hidden) return;
    const effect = this.hidden.log2Effect + Math.max(0, this.probe?.amplification ?? 0) + HIDDEN_MARGIN_BITS;
    // In a system, an unknown far smaller than the rest is taken to be moved in proportion.
    const { sizes } = this.level;
    const shares = sizes.map((size) => (Math.max(...sizes) === -Infinity ? 0 : size - Math.max(...sizes)));
    if (this.errors.every((error, u) => error >= effect + shares[u]!) && !this.hidden.pole) this.hidden = undefined;
    this.errors = this.errors.map((error, u) => Math.max(error, effect + shares[u]!));
  }

  private advance(counts: readonly number[]): void {
    const coarse = this.level;
    const confirming = tailBits(coarse) >= this.wantedBits - 4 || this.bits >= this.toleranceBits;
    const fine = this.solveFiner(counts, confirming);
    const comparison = compare(coarse, fine);
    const settled = this.probe!.settled && (this.model.linear || this.agreementBits > 10);
    if (!settled) this.probe = probe(fine, this.probe);

    this.level = fine;
    this.history = [...this.history.slice(-3), comparison];
    this.errors = estimates(this.history, fine);
    this.confirmed = confirming;
    this.inspected = false;
    this.hidden = undefined;
    this.clock.haveResult();
    // Where no digit is right yet, the gap says nothing about later levels.
    if (this.agreementBits > 4 || comparison.coarseTailBits > ROUGH_BITS) {
      const gap = Math.max(0, comparison.coarseTailBits - Math.max(0, comparison.bits));
      const lacking = this.bits < this.toleranceBits;
      if (lacking) this.wantedBits = this.toleranceBits + gap + 6;
    }
  }

  /** Solves only as precisely as the new counts can use. */
  private solveFiner(counts: readonly number[], confirming: boolean): Level {
    const coarse = this.level;
    const finalBits = Math.ceil(this.wantedBits + 12);
    const predicted = Math.min(
      ...coarse.decay.map(({ tailBits, rate }, a) =>
        tailBits >= coarse.goalBits ? Infinity : tailBits + 1.15 * rate * (counts[a]! - coarse.system.counts[a]!),
      ),
    );
    const order = Math.max(...this.model.orders.flat());
    const startBits = tailBits(coarse) - 4 - order * Math.log2(Math.max(...counts));
    const trusted = this.history.length === 0 || this.agreementBits > 4;
    const settings = (goalBits: number, start: number, conditionBits: number): NewtonSettings => ({
      goalBits,
      startBits: start >= 10 ? start : 0,
      confirmBits: confirming ? this.toleranceBits : 0,
      conditionBits,
      checkpoint: this.clock.checkpoint,
      mostSteps: 30,
    });
    const goal = confirming ? finalBits : Math.ceil(Math.min(finalBits, Math.max(ROUGH_BITS, predicted + 16)));
    let fine = solveLevel(
      this.model,
      counts,
      carried(coarse.series),
      settings(goal, trusted ? startBits : 0, coarse.newton.conditionBits),
    );
    const { firstResidual } = fine.newton;
    while (fine.goalBits < finalBits && tailBits(fine) >= fine.goalBits) {
      const { system, newton, goalBits } = fine;
      fine = polish(system, newton.x, settings(Math.min(finalBits, 2 * goalBits), goalBits, newton.conditionBits));
    }
    return { ...fine, newton: { ...fine.newton, firstResidual } };
  }

  private judge(): Ending | undefined {
    const { counts } = this.level.system;
    const [before = 0, order = 0] = convergenceOrders(this.history).slice(-2);
    const stalled = this.history.length > 2 && order < 3 && isProbeEffortSpent(this.model, counts);
    if (stalled || (this.bits >= this.toleranceBits && this.confirmed)) this.inspect();
    if (this.bits >= this.toleranceBits) return this.confirmed && this.isIsolated() ? "solved" : undefined;
    if (this.hidden?.pole && this.bits < 4) return "pole";
    if (this.wantedBits > 3 * this.toleranceBits + 500 && this.agreementBits > this.toleranceBits && this.bits < 4)
      return "noise";
    if (!isEffortSpent(this.model, counts) || this.history.length < 3) return undefined;
    if (this.model.conflicts.some((conflict) => conflict.jump) && order < 3) return "corner";

    // The order of geometric convergence grows with the count; that of algebraic convergence stays.
    const algebraic = order > 0.2 && before > 0.2 && order < 1.3 * before + 0.5 && !this.hidden;
    const room = Math.max(...counts.map((count, a) => Math.log2(mostNodes(this.model, a, this.digits, false) / count)));
    return algebraic && this.bits + Math.max(order, before) * room < this.toleranceBits ? "slow" : undefined;
  }

  private isIsolated(): boolean {
    const { settled, exploding } = this.probe!;
    return settled || (!exploding && isProbeEffortSpent(this.model, this.level.system.counts));
  }

  private nextCounts(): number[] | undefined {
    const { decay, system } = this.level;
    const { counts } = system;
    const compared = this.history.length > 0;
    const awaitingProbe = compared && this.bits >= this.toleranceBits && !this.isIsolated();
    const lost = compared && this.agreementBits < 2 && this.model.conflicts.length === 0;
    const wanted = counts.map((count, a) => {
      const blind =
        this.hidden?.taus.has(a) ||
        (awaitingProbe && (!this.probe!.resolved[a] || this.probe!.exploding)) ||
        (lost && decay[a]!.tailBits < this.wantedBits);
      const predicted = predictedCount(count, decay[a]!, this.wantedBits, counts.length);
      return blind ? Math.max(predicted, count * mostGrowth(counts.length)) : predicted;
    });
    const most = counts.map((_, a) => mostNodes(this.model, a, this.digits, decay[a]!.steady));
    return withinLimits(this.model, counts, wanted, most);
  }
}
