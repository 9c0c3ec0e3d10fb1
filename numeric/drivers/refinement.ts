// Raising the degree, level by level, until the estimate meets the tolerance or cannot.
import type { Model } from "../model/model";
import { attempt, SolveFailure } from "../newton/failure";
import type { Clock } from "../clock";
import { mostGrowth, predictedCounts, predictedTail } from "../adapt/decay";
import {
  compare,
  type Comparison,
  convergenceOrders,
  estimates,
  evidence,
  mostAlgebraicOrder,
  relativeBits,
} from "../adapt/estimate";
import { type HiddenFeature, worstHiddenFeature } from "../adapt/hidden";
import { carried, type Level, ROUGH_BITS, sharesOf, sharpened, solveLevel, tailBits, worstAxis } from "../adapt/level";
import { isEffortSpent, isProbeEffortSpent, mostNodes, withinLimits } from "../adapt/limits";
import { type Probe, probe } from "../adapt/probe";

export type Ending = "solved" | "slow" | "limit" | "pole" | "corner" | "noise" | SolveFailure;

/** A Green's function may exceed the response to a smooth load by this much. */
const HIDDEN_MARGIN_BITS = 4;

/** log2 of the nodes across a feature's width from which it counts as resolved. */
const RESOLVING_BITS = 6;

/** A feature whose effect is within this many bits of the error may be its cause. */
const RELEVANT_BITS = 20;

export class Refinement {
  /** The last comparisons, as far as they count as evidence. */
  history: readonly Comparison[] = [];
  /** By unknown, in log2; empty until two levels have been compared. */
  errors: number[] = [];
  /** The sharp place that matters most, and the same again if it is what limits the estimate. */
  feature: HiddenFeature | undefined;
  hidden: HiddenFeature | undefined;
  /** By unknown, in log2: the error that the feature may cause. */
  featureErrors: number[] = [];
  probe: Probe | undefined;
  private readonly model: Model;
  private readonly toleranceBits: number;
  /** The tail that should give the tolerance: the error is larger than the last coefficients, by a measured gap. */
  private wantedBits: number;
  private comparisons: Comparison[] = [];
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

  /** With `onTrial`, it ends as soon as the convergence is not plainly geometric. */
  run(onTrial = false): Ending {
    this.probe = probe(this.level, undefined);
    this.sharpen();
    for (let counts = this.nextCounts(); counts; counts = this.nextCounts()) {
      const degree = Object.fromEntries(this.model.problem.axes.map(({ name }, a) => [name, counts![a]!]));
      const digits =
        this.errors.length > 0 ? Math.min(this.digits, Math.max(0, Math.floor(this.bits * Math.log10(2)))) : 0;
      this.clock.announce({ phase: "refining", degree, digits });
      const failure = attempt(() => this.advance(counts!));
      const ending = failure instanceof SolveFailure ? failure : this.judge();
      if (ending) return ending;
      if (this.bits >= this.toleranceBits) continue;
      this.sharpen();
      const { steady, tailBits: tail } = this.level.decay[worstAxis(this.level)]!;
      if (onTrial && !steady && tail < this.wantedBits) return "slow";
    }
    return "limit";
  }

  /** Adds what hides between the nodes to the estimate. */
  inspect(): void {
    if (this.inspected || this.errors.length === 0) return;
    const amplification = Math.max(0, this.probe?.amplification ?? 0);
    const wantedBits = Math.ceil(Math.min(this.level.goalBits, Math.max(0, this.agreementBits) + amplification + 64));
    const feature = worstHiddenFeature(this.level, wantedBits, this.clock.checkpoint);
    this.inspected = true;
    if (!feature) return;
    const effect = feature.log2Effect + amplification + HIDDEN_MARGIN_BITS;
    // In a system, an unknown far smaller than the rest is taken to be moved in proportion.
    const { sizes } = this.level;
    const isAtRest = (u: number): boolean => sizes[u] === -Infinity && this.model.vanishing.has(u);
    this.feature = feature;
    this.featureErrors = sharesOf(this.level).map((share, u) => (isAtRest(u) ? -Infinity : effect + share));
    if (feature.pole || this.errors.some((error, u) => error < this.featureErrors[u]!)) this.hidden = feature;
    this.errors = this.errors.map((error, u) => Math.max(error, this.featureErrors[u]!));
  }

  private advance(counts: readonly number[]): void {
    const coarse = this.level;
    const fine = this.solveFiner(counts);
    const comparison = compare(coarse, fine);
    const settled = this.probe!.settled && (this.model.linear || this.agreementBits > 10);
    if (!settled) this.probe = probe(fine, this.probe);

    this.level = fine;
    this.comparisons = [...this.comparisons.slice(-3), comparison];
    this.history = evidence(this.comparisons, this.model.clashing);
    this.errors = estimates(this.history, fine);
    this.inspected = false;
    this.feature = this.hidden = undefined;
    this.clock.haveResult();
    // Where no digit is right yet, the gap says nothing about later levels.
    if (this.bits < this.toleranceBits && (this.agreementBits > 4 || comparison.coarseTailBits > ROUGH_BITS)) {
      const gap = Math.max(0, comparison.coarseTailBits - Math.max(0, this.history.at(-1)!.bits));
      this.wantedBits = this.toleranceBits + gap + 6;
    }
  }

  private get finalBits(): number {
    return Math.ceil(this.wantedBits + 12);
  }

  /** A tail that is lost in the level's own rounding calls for more precision, not for more nodes. */
  private sharpen(): void {
    const sharper = attempt(() => sharpened(this.level, this.finalBits, this.clock.checkpoint));
    if (!(sharper instanceof SolveFailure)) this.level = sharper;
  }

  /** Solves only as precisely as the new counts can use. */
  private solveFiner(counts: readonly number[]): Level {
    const { level: coarse, finalBits } = this;
    const { checkpoint } = this.clock;
    const predicted = Math.min(
      ...coarse.decay.map((decay, a) =>
        decay.tailBits >= coarse.goalBits ? Infinity : 1.1 * predictedTail(decay, coarse.system.counts[a]!, counts[a]!),
      ),
    );
    const order = Math.max(...this.model.orders.flat());
    const startBits = tailBits(coarse) - 4 - order * Math.log2(Math.max(...counts));
    const trusted = startBits >= 10 && (this.history.length === 0 || this.agreementBits > 4);
    const fine = solveLevel(this.model, counts, carried(coarse.series), {
      goalBits: Math.ceil(Math.min(finalBits, Math.max(ROUGH_BITS, predicted + 16))),
      startBits: trusted ? startBits : 0,
      trustPrediction: true,
      conditionBits: coarse.newton.conditionBits,
      checkpoint,
      mostSteps: 30,
    });
    return sharpened(fine, finalBits, checkpoint);
  }

  private judge(): Ending | undefined {
    const { counts } = this.level.system;
    const [before = 0, order = 0] = convergenceOrders(this.history).slice(-2);
    const spent = this.history.length > 2 && isEffortSpent(this.model, counts);
    const stalled = this.history.length > 2 && order < 3 && isProbeEffortSpent(this.model, counts);
    if (spent || stalled || this.bits >= this.toleranceBits) this.inspect();
    if (this.bits >= this.toleranceBits) return this.isIsolated() ? "solved" : undefined;
    if (this.hidden?.pole && this.bits < 4) return "pole";
    if (this.wantedBits > 3 * this.toleranceBits + 500 && this.agreementBits > this.toleranceBits && this.bits < 4)
      return "noise";
    if (!spent) return undefined;
    if (this.model.clashing && order < 3) return "corner";

    const room = Math.max(...counts.map((count, a) => Math.log2(mostNodes(this.level, a, this.digits, false) / count)));
    const { feature } = this;
    if (this.isFeatureUnresolved())
      return Math.log2(Math.max(...counts)) + room + feature!.log2Width < 2 ? "limit" : undefined;
    // Beside a kink the order is erratic.
    const algebraic =
      (this.isKinked() && order < 12) || (order > 0.2 && before > 0.2 && order < mostAlgebraicOrder(before));
    return algebraic && this.bits + Math.max(order, before) * room < this.toleranceBits ? "slow" : undefined;
  }

  /** Whether a singularity is what holds the error up, and is not a harmless one such as that of 2y′/x. */
  isKinked(): boolean {
    const matters = this.errors.some((error, u) => this.featureErrors[u]! > error - RELEVANT_BITS);
    return this.feature?.log2Width === -Infinity && matters;
  }

  /** Whether a smooth feature, too sharp for the present nodes, is what holds the error up. */
  isFeatureUnresolved(): boolean {
    const { feature, hidden, level } = this;
    if (!feature || feature.log2Width === -Infinity) return false;
    const { counts } = level.system;
    return counts.length === 1 ? feature.log2Width + Math.log2(counts[0]!) < RESOLVING_BITS : (hidden?.narrow ?? false);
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
    // Data of a high degree can alias to a smooth series on one grid after another.
    const [older, newer] = this.history.slice(-2).map(({ errors }) => Math.max(...errors));
    const stuck = this.agreementBits > 2 && this.agreementBits < this.toleranceBits && newer! > older! - 1;
    const predicted = predictedCounts(counts, decay, this.wantedBits);
    const wanted = counts.map((count, a) => {
      const blind =
        this.hidden?.taus.has(a) ||
        (stuck && counts.length === 1) ||
        (awaitingProbe && (!this.probe!.resolved[a] || this.probe!.exploding)) ||
        (lost && decay[a]!.tailBits < this.wantedBits);
      return blind ? Math.max(predicted[a]!, count * mostGrowth(counts.length)) : predicted[a]!;
    });
    const most = counts.map((_, a) =>
      mostNodes(this.level, a, this.digits, decay[a]!.steady || decay[a]!.tailBits >= this.wantedBits),
    );
    return withinLimits(this.model, counts, wanted, most);
  }
}
