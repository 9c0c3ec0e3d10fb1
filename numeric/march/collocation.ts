// Steps by Radau collocation of high degree, for equations that are stiff, implicit or singular at the start of a step.
import type { Checkpoint } from "../../symbolic/errors";
import { once } from "../../symbolic/remembered";
import type { Tensors } from "../assemble/system";
import { unlessUndefined } from "../evaluate/failure";
import { attempt, SolveFailure } from "../newton/failure";
import { newton } from "../newton/newton";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { largestMagnitude } from "../series/tensor";
import { type RadauSpace, radauSpace } from "../space/radau";
import { ChebyshevCurve } from "./chebyshev-curve";
import { carryThrough } from "./collocation-probes";
import { valueAt } from "./point";
import type { Regime } from "./regime";
import { isAliased, isTooSharp, type SharpPlace } from "./sharp";
import { Stages } from "./stages";
import {
  type Accuracy,
  type Carried,
  type Probes,
  randomNumbers,
  ROUGH_ERROR,
  type Step,
  type Stepper,
  type Stride,
} from "./step";
import { COLLOCATION } from "./tuning";

/** By how many bits a step missed its tolerance, where that is known. */
interface Rejection {
  readonly excess?: number;
}

export class CollocationStepper implements Stepper {
  private readonly goalBits: number;
  private readonly count: number;
  private readonly bits: number;
  private readonly space: () => RadauSpace;
  private readonly random = randomNumbers();
  /** By component: log2 of the sizes seen ahead. A solution that starts like t^1.5 is never small beside its own past. */
  private readonly ahead: number[] = [];
  private memory: { regime: Regime; end: Real; ideal: number; log2Length: number } | undefined;
  private conditionBits = 0;
  private isUsed = false;
  private log2Longest = -Infinity;

  constructor(
    private readonly accuracy: Accuracy,
    private readonly components: number,
    private readonly checkpoint: Checkpoint,
  ) {
    const goalBits = (this.goalBits = accuracy.goalBits - COLLOCATION.slackBits);
    const { bitsPerNode, leastNodes, mostNodes, mostUnknowns } = COLLOCATION;
    const fitting = Math.max(Math.sqrt(goalBits), mostUnknowns / components);
    this.count = 2 * Math.ceil(Math.max(leastNodes, Math.min(goalBits / bitsPerNode, mostNodes, fitting)) / 2);
    this.bits = goalBits + 24;
    this.space = once(() => radauSpace(this.count, goalBits + 96));
  }

  cost(regime: Regime): number {
    const { count, goalBits } = this;
    const [{ node, step, cube, product }, unknowns] = [COLLOCATION.cost, count * this.components];
    const terms = (regime.tape()?.series.length ?? 0) + this.components;
    const linear = cube * unknowns ** 3 + product * unknowns * count * (goalBits / 24) ** 3;
    return step + node * count * terms * (1 + goalBits / 120) ** 1.5 + linear;
  }

  setupCost(): number {
    return this.isUsed ? 0 : COLLOCATION.cost.setup * this.count ** 2 * (1 + this.goalBits / 300);
  }

  /** Collocation gains only where something other than the solution's own change keeps the steps short. */
  mayFollow({ scales }: Stride, { curves, naturalSizes }: Step, log2Ratio: number): boolean {
    const { leastQuietBits, bitsPerNode } = COLLOCATION;
    // With fewer nodes than the goal calls for, the solution must be smooth on a longer stretch than the step.
    const reach = Math.max(leastQuietBits, log2Ratio + this.goalBits / this.count - bitsPerNode);
    return scales.every((scale, c) => {
      const size = Math.max(this.leastSize(c, scale), naturalSizes[c]!);
      // The differences of five values give the first four Taylor terms, which must stay small on the longer step.
      let differences = [0, 0.25, 0.5, 0.75, 1].map((s) => curves[c]!.rough(s));
      return [4, 8, 32 / 3, 32 / 3].every((factor, k) => {
        differences = differences.slice(1).map((value, i) => value - differences[i]!);
        const term = Math.max(0, factor * Math.abs(differences[0]!) - ROUGH_ERROR);
        return Math.log2(term) + curves[c]!.exponent + (k + 1) * reach <= size + COLLOCATION.quietBits[k]!;
      });
    });
  }

  private leastSize(c: number, scale: number): number {
    const ahead = this.ahead[c] ?? -Infinity;
    return Math.max(scale - this.accuracy.reachBits, ahead > scale ? ahead : -Infinity, this.accuracy.floor);
  }

  step(stride: Stride): Step | undefined {
    const { memory, count } = this;
    const [room, { time }] = [R.log2Abs(stride.remaining), stride.position];
    let log2Length = this.follows(stride)
      ? memory!.log2Length
      : R.isZero(time)
        ? room
        : Math.max(this.log2Longest, R.log2Abs(time) - COLLOCATION.freshBits);
    let last: { log2Length: number; excess: number } | undefined;
    for (let tries = 0; tries < COLLOCATION.mostTries + this.goalBits / 8; tries++) {
      log2Length = Math.min(log2Length, room);
      const result = this.attempt(stride, log2Length);
      if ("curves" in result) return result;
      const { excess } = result;
      // The error falls like h^count, unless the last two tries say otherwise, as they do beside a singularity.
      const order = last && excess ? (last.excess - excess) / (last.log2Length - log2Length) : 0.8 * count;
      const wanted = excess ? (excess + 2) / Math.min(Math.max(order, 0.01), count) : 1 + tries / 2;
      last = excess ? { log2Length, excess } : undefined;
      log2Length -= Math.min(Math.max(wanted, 0.3), 2 ** (tries + 1), COLLOCATION.mostShrinkBits);
    }
    return undefined;
  }

  trial(stride: Stride, log2Length: number): Step | undefined {
    const result = this.attempt(stride, log2Length);
    return "curves" in result ? result : undefined;
  }

  /** Whether the last step was this method's, and ended here. */
  private follows({ regime, position }: Stride): boolean {
    return this.memory?.regime === regime && R.compare(this.memory.end, position.time) === 0;
  }

  private attempt(stride: Stride, log2Length: number): Step | Rejection {
    return unlessUndefined(() => this.solve(stride, log2Length)) ?? {};
  }

  /** Throws DomainError. */
  private solve(stride: Stride, log2Length: number): Step | Rejection {
    const { regime, position, remaining, scales } = stride;
    const { goalBits, bits, count, checkpoint } = this;
    const space = this.space();
    this.isUsed = true;
    const isLast = log2Length > R.log2Abs(remaining) - 0.05;
    const length = isLast ? remaining : R.trimmed(R.round(R.fromLog2(log2Length), 12));
    const noise = scales.map((scale, c) =>
      scale > -Infinity ? Math.floor(this.leastSize(c, scale)) - goalBits : scale,
    );
    const stages = new Stages(space, regime, position, length, goalBits, noise, checkpoint);
    const depth = R.log2Abs(R.add(position.time, length, 32)) - R.log2Abs(length);
    const isSharp = (place: SharpPlace, tensors: Tensors): boolean =>
      isTooSharp(place, {
        first: (formula) => valueAt(regime.evolution, formula, position, bits),
        values: (formula) => stages.evaluate(formula, tensors, bits).residual(),
        curve: (values) => new ChebyshevCurve(space.toSeries(values, bits)),
        depth,
        goalBits,
      });
    const places = regime.triggers();
    if (places.some((place) => place.isData && isSharp(place, []))) return {};
    // Beside a sharp place, Newton's method gains less than twice its bits in a step.
    const settings = {
      goalBits: goalBits + 6,
      checkpoint,
      trustPrediction: places.length === 0,
      ...COLLOCATION.newton,
    };
    const { x, startBits } = stages.guess();
    const solved = attempt(() =>
      newton(stages.system, x, { ...settings, startBits, conditionBits: this.conditionBits }),
    );
    if (solved instanceof SolveFailure) return {};
    this.conditionBits = Math.min(solved.conditionBits, 48);

    const tensors = stages.tensorsOf(solved.x);
    const { states } = regime.evolution;
    const curves = tensors.map((own, c) => new ChebyshevCurve(space.toSeries(c < states ? own : own.slice(1), bits)));
    const own = tensors.map((values, c) => largestMagnitude(c < states ? values : values.slice(1)));
    curves.forEach(({ tail }, c) => {
      if (tail < own[c]! - COLLOCATION.sketchBits) this.ahead[c] = Math.max(this.ahead[c] ?? -Infinity, own[c]! - 1);
    });
    const sizes = solved.jacobian.naturalSizes(own.map((size, c) => Math.max(size, noise[c]!)));
    const naturalSizes = sizes.map((size, c) =>
      own[c] === -Infinity ? -Infinity : Math.max(size, this.leastSize(c, scales[c]!)),
    );
    const excessOf = (tail: number, size: number): number => (tail === -Infinity ? tail : tail - size + goalBits);
    let excess = Math.max(...curves.map(({ tail }, c) => excessOf(tail, naturalSizes[c]!)));
    if (excess > 0) return { excess };

    const watched = regime.watched().map((formula) => stages.evaluate(formula, tensors, bits));
    watched.forEach((values, w) => {
      const curve = new ChebyshevCurve(space.toSeries(values.residual(), bits));
      const moves = regime.watched()[w]!.fields.map((field, k) => {
        const { component, isSlope } = regime.evolution.placeOf(field);
        const slope = unlessUndefined(() => largestMagnitude(values.partial(k))) ?? -Infinity;
        return slope + naturalSizes[component]! + (isSlope ? 2 * Math.log2(count) - R.log2Abs(length) : 0);
      });
      const size = Math.max(largestMagnitude(values.residual()), ...moves);
      naturalSizes.push(size + COLLOCATION.slackBits);
      // A component has one degree more than the curves through the nodes alone.
      excess = Math.max(excess, excessOf(curve.tail, size) - COLLOCATION.bitsPerNode);
      curves.push(curve);
    });
    if (excess > 0) return { excess };
    if (places.some((place) => !place.isData && isSharp(place, tensors))) return {};
    // Collocation damps a mode that grows too fast for the step, and with it what the probes are to show.
    if ([0, count - 1].some((node) => stages.growthAt(node, solved.jacobian) > COLLOCATION.growthPerNode * count))
      return {};

    // A ripple that the nodes miss leaves `count` times more error than tail, as may the slow terms of a singularity. Its
    // coefficients are random, so two of them can be small by chance.
    const hasRipple = regime.phases().some((phase) => isAliased(stages.evaluate(phase, tensors, bits).residual()));
    const errors = curves.map((curve, c) => {
      const own = hasRipple || curve.isSlow ? curve.largestOfLast(hasRipple ? 5 : 2) + 2 : curve.tail;
      return c < tensors.length ? Math.max(own + Math.log2(count), naturalSizes[c]! - goalBits - 4) : curve.tail;
    });
    const carry = (probes: Probes): Carried | undefined =>
      carryThrough({ space, regime, stages, solved, watched, sizes, errors }, probes, this.random);
    const carried = carry(stride.probes);
    if (!carried) return {};
    const ideal =
      R.log2Abs(length) + Math.min(COLLOCATION.mostGrowthBits, (-excess - COLLOCATION.spareBits) / (1.2 * count));
    // The lengths that suit are taken to go on changing as they did.
    const trend = this.follows(stride) ? Math.max(-2, Math.min(ideal - this.memory!.ideal, 1)) : 0;
    const end = R.add(position.time, length, R.EXACT);
    this.memory = { regime, end, ideal, log2Length: ideal + (trend < 0 ? trend : COLLOCATION.boldness * trend) };
    this.log2Longest = Math.max(this.log2Longest, R.log2Abs(length));
    return { method: "collocation", length, curves, naturalSizes, carried, carry };
  }
}
