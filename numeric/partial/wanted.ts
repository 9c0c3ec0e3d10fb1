// The points at which digits are asked for.
import { largestErrorOn } from "../adapt/error-map";
import type { Grid, SolvedUnknown } from "../drivers/outcome";
import { roughly } from "../model/fields";
import { subtract } from "../../symbolic/expression/build";
import type { Axis } from "../../symbolic/problem/problem";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { breaksOf, segmentHolding } from "../space/span";
import type { Layout } from "./layout";

export type Wanted = readonly Grid[];

/** In log2: a rim takes this share of the way from a corner to the nearest point, and of the shortest segment at least and at most. It takes `ofOwn` of its own segment at least. */
const REACH = { ofDistance: -1 / 4, least: -12, most: -3, ofOwn: -16 };

/** The fewest bits of its scale that any unknown has at any of the points. */
export function worstBits(
  { unknowns, bits }: { unknowns: readonly SolvedUnknown[]; bits: number },
  wanted: Wanted,
): number {
  const each = unknowns.flatMap((unknown) =>
    wanted.map((grid) => bitsOf(unknown.scale, largestErrorOn(unknown, grid, bits))),
  );
  return each.reduce((least, own) => Math.min(least, own), Infinity);
}

/** The same anywhere. */
export function wholeBits({ unknowns }: { unknowns: readonly SolvedUnknown[] }): number {
  return Math.min(...unknowns.map(({ scale, errorEstimate }) => bitsOf(scale, errorEstimate)));
}

function bitsOf(scale: Real, error: Real): number {
  return R.isZero(error) ? Infinity : R.log2Abs(scale) - R.log2Abs(error);
}

/** In the mesh coordinate. */
export function timesOf(layout: Layout, wanted: Wanted): number[] {
  const { time } = layout;
  if (!time) return [];
  const breaks = breaksOf(layout.model.problem.axes[time.index]!, time.segments);
  const taus = new Set(wanted.flatMap((grid) => grid[time.index]!.map((tau) => R.toNumber(tau))));
  return [...taus].map((tau) => {
    const k = segmentHolding(breaks, tau);
    const share = (tau - breaks[k]!) / (breaks[k + 1]! - breaks[k]!);
    return k + (k > 0 && tau - breaks[k]! < 4 * Number.EPSILON ? 0 : share);
  });
}

/** By space axis and segment: log2 of the share that a rim takes, which is about the same length on both axes. */
export function reachOf(layout: Layout, wanted: Wanted): number[][] {
  const { space } = layout;
  const lengthOf = ({ start, end }: Axis): number => roughly(subtract(end, start));
  const lengths = space.map(({ segments }) => segments.map(lengthOf));
  const distances = wanted.map((grid) =>
    Math.max(
      ...space.map((axis) => {
        const breaks = breaksOf(layout.model.problem.axes[axis.index]!, axis.segments);
        const gaps = grid[axis.index]!.map((tau) => Math.min(...breaks.map((own) => Math.abs(own - R.toNumber(tau)))));
        return (
          gaps.reduce((least, gap) => Math.min(least, gap), Infinity) * lengthOf(layout.model.problem.axes[axis.index]!)
        );
      }),
    ),
  );
  const shortest = Math.log2(Math.min(...lengths.flat()));
  const nearest = Math.log2(distances.reduce((least, own) => Math.min(least, own), Infinity)) + REACH.ofDistance;
  const reach = Math.max(shortest + REACH.least, Math.min(shortest + REACH.most, nearest));
  return lengths.map((own) => own.map((length) => Math.max(REACH.ofOwn, Math.floor(reach - Math.log2(length)))));
}
