// What the four schemes for evolution equations share.
import type { Real } from "../real/real";
import * as R from "../real/real";
import type { Grid } from "./box";
import { type BasisPlan, PaperBasis } from "./paper-basis";
import type { Condition, ProblemClass } from "./problem-class";
import { collocated, type Rows } from "./rows";
import type { Setting } from "./scheme";

/** The conditions of one order at the start and at the end of an axis. */
export type Ends = readonly [Condition, Condition];

/** A problem's axes by their roles, with its initial value and its values on the faces. */
export class SpaceTime {
  readonly time: number;
  readonly space: readonly number[];

  constructor(
    private readonly view: ProblemClass,
    dimensions: readonly number[],
  ) {
    ({ time: this.time, space: this.space } = view.timeAndSpace(dimensions));
  }

  initial(): Condition {
    return this.view.condition(this.time, "start", [0]);
  }

  /** For each space axis. */
  ends(orders: readonly number[]): Ends[] {
    return this.space.map((axis) => [
      this.view.condition(axis, "start", orders),
      this.view.condition(axis, "end", orders),
    ]);
  }

  /** In the order of the problem's axes. */
  arranged<T>(inSpace: (index: number) => T, inTime: T): T[] {
    return this.view.problem.axes.map((_, a) => (a === this.time ? inTime : inSpace(this.space.indexOf(a))));
  }

  bases(setting: Setting, variable: BasisPlan["variable"], anchors: Grid): PaperBasis[] {
    return setting.box.sides.map(
      ({ length }, a) => new PaperBasis({ ...setting, length, variable, anchors: anchors[a]! }),
    );
  }

  /**
   * The conditions on the faces, at the given times. On a square no edge may be fixed twice: the two faces across
   * space axis `owner` take the points `whole` of the other axis, and the other two faces take the points `inner`.
   */
  faceRows(
    ends: readonly Ends[],
    points: { times: readonly Real[]; whole: readonly Real[]; inner: readonly Real[]; owner: number },
    bases: readonly PaperBasis[],
    setting: Setting,
  ): Rows[] {
    return ends.flatMap((pair, across) =>
      pair.map(({ residual }, side) => {
        const along = across === points.owner ? points.whole : points.inner;
        const grid = this.arranged((index) => (index === across ? [side === 0 ? R.ZERO : R.ONE] : along), points.times);
        return collocated(residual, grid, bases, setting);
      }),
    );
  }
}
