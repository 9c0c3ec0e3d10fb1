// The points at which digits are asked for, and whether a solution has them there.
import { largestErrorOn } from "../../numeric/adapt/error-map";
import type { Grid, Outcome } from "../../numeric/drivers/outcome";
import * as R from "../../numeric/real/real";
import type { Real } from "../../numeric/real/real";
import type { Axis } from "../../symbolic/problem/problem";
import { reachedDigits } from "./digits";
import type { Coordinate } from "./points";

/** The points on each axis of the table that is shown when none were asked for, by the number of axes. */
export const PREVIEW_POINTS = [5, 4, 3];

/** Whether the default table of a PDE has this one of `count` places on an axis. The faces hold only the data. */
export function isPreviewed({ name }: Axis, index: number, count: number): boolean {
  return index > 0 && (index < count - 1 || name === "t");
}

/** The points and the grid, or else the default table. A grid's corners are left out: the data may have no one value there. */
export function wantedOf(
  axes: readonly Axis[],
  points: readonly (readonly Coordinate[])[],
  grid: number | undefined,
  bits: number,
): Grid[] {
  const given = points.map((point) => point.map(({ tau }) => [tau]));
  if (given.length > 0 && !grid) return given;
  const count = grid ?? PREVIEW_POINTS[axes.length - 1]!;
  const all = Array.from({ length: count }, (_, i): Real => R.divide(R.fromNumber(i), R.fromNumber(count - 1), bits));
  const inner = axes.map((axis) => all.filter((_, i) => isPreviewed(axis, i, count)));
  const grids = grid ? axes.map((_, a) => inner.with(a, all)) : [inner];
  return [...given, ...grids.filter((own) => own.every(({ length }) => length > 0))];
}

/** An outcome that was solved at other points, as it stands at these. */
export function judgedAt(outcome: Outcome, wanted: readonly Grid[], digits: number): Outcome {
  if (outcome.status !== "solved-at-points") return outcome;
  const there = wanted.flatMap((grid) =>
    outcome.unknowns.map((own) => ({ ...own, errorEstimate: largestErrorOn(own, grid, outcome.bits) })),
  );
  if (reachedDigits(there, digits) >= digits) return outcome;
  const lack = `Some of these points have only ${reachedDigits(there, digits)} of the ${digits} digits: solve again with them.`;
  return { ...outcome, status: "not-reached", message: `${lack} ${outcome.message}` };
}
