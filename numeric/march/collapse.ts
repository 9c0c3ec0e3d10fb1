// Steps that have become too short to matter. Whatever the errors are, they are followed on, to see whether they grow
// again, as after an ignition, or shrink to nothing, as at a singularity. A step's depth is log2 of the time over its length.
import type { Real } from "../real/real";
import type { Path } from "./path";
import type { Step } from "./step";
import { COLLAPSE, HOVER, MARCH_LIMITS } from "./tuning";

export function collapseDepth(wantedBits: number): number {
  return Math.max(wantedBits, COLLAPSE.leastBits) + COLLAPSE.spareBits;
}

export class Collapse {
  /** When it began. */
  readonly time: Real;
  private readonly steps: number;
  private readonly scales: readonly number[];
  private deepest = 0;

  constructor(private readonly path: Path) {
    this.time = path.endOf(path.steps);
    this.steps = path.steps;
    this.scales = [...path.scales];
  }

  /** The components that have grown since, and still do. */
  growing(): number[] {
    const { scales, states, risenAt, steps } = this.path;
    const { growthBits, recentSteps } = COLLAPSE;
    return [...scales.keys()].filter(
      (c) =>
        scales[c]! > this.scales[c]! + growthBits[c < states ? "state" : "algebraic"] &&
        risenAt[c]! > steps - recentSteps,
    );
  }

  /** Whether, with this step, they have shrunk to nothing or stalled. */
  isFinal({ method }: Step, depth: number, goalBits: number): boolean {
    const isGrowing = method === "Taylor" && this.growing().length > 0;
    const isTooDeep =
      depth > this.deepest && depth > (isGrowing ? MARCH_LIMITS.lostBits : MARCH_LIMITS.depthBits + 2 * goalBits);
    this.deepest = Math.max(this.deepest, depth);
    return isTooDeep || this.path.steps - this.steps > COLLAPSE.steps + COLLAPSE.stepsPerBit * this.deepest;
  }
}

/** Collocation steps that stay at one great depth, as they do where noise keeps taking the argument of a root below 0. */
export class Hover {
  private depth = 0;
  private steps = 0;

  isStalled({ method }: Step, depth: number): boolean {
    const isHovering =
      method === "collocation" && depth > HOVER.leastDepth && Math.abs(depth - this.depth) <= HOVER.bits;
    if (!isHovering) [this.depth, this.steps] = [depth, 0];
    return ++this.steps > HOVER.steps;
  }
}
