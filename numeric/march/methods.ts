// The choice between Taylor series and collocation. From time to time the other method gets a trial, at the length at
// which it would cost less. Costs are counted and not timed, so that every run takes the same steps.
import type { Checkpoint } from "../../symbolic/errors";
import * as R from "../real/real";
import { CollocationStepper } from "./collocation";
import type { Accuracy, Step, Stepper, Stride } from "./step";
import { TaylorStepper } from "./taylor";
import { TRIALS } from "./tuning";

export class Methods {
  private current: Stepper;
  private other: Stepper;
  private last: Step | undefined;
  /** Whether the steps are still growing toward the length that suits the method. */
  private isGrowing = false;
  /** The work since the last trial, and how many of the other method's steps it must be worth before the next. */
  private work = 0;
  private patience = TRIALS.leastPatience;

  constructor(accuracy: Accuracy, components: number, checkpoint: Checkpoint) {
    this.current = new TaylorStepper(accuracy.goalBits);
    this.other = new CollocationStepper(accuracy, components, checkpoint);
  }

  /** Undefined where neither method finds a step. */
  step(stride: Stride): Step | undefined {
    const step = this.trial(stride) ?? this.current.step(stride) ?? this.swapped().step(stride);
    this.work += this.current.cost(stride.regime);
    this.isGrowing = !step || !this.last || R.log2Abs(step.length) > R.log2Abs(this.last.length) + TRIALS.growingBits;
    return (this.last = step);
  }

  private trial(stride: Stride): Step | undefined {
    const { last, current, other } = this;
    if (!last || this.isGrowing) return undefined;
    const cost = other.cost(stride.regime);
    if (this.work < this.patience * cost + other.setupCost()) return undefined;
    const log2Ratio = Math.log2((TRIALS.advantage * cost) / current.cost(stride.regime));
    if (!Number.isFinite(log2Ratio) || !other.mayFollow(stride, last, log2Ratio)) return undefined;
    const step = other.trial(stride, Math.min(R.log2Abs(last.length) + log2Ratio, R.log2Abs(stride.remaining)));
    this.work = 0;
    this.patience = step ? TRIALS.leastPatience : Math.min(2 * this.patience, TRIALS.mostPatience);
    if (step) this.swapped();
    return step;
  }

  private swapped(): Stepper {
    [this.current, this.other] = [this.other, this.current];
    return this.current;
  }
}
