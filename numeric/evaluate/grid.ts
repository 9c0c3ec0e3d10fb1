import type { Real } from "../real/real";

/** One axis of a tensor grid. Values on a grid are listed with the last axis fastest. */
export interface Axis<Point = Real> {
  readonly name: string;
  readonly points: ArrayLike<Point>;
}

/** A set of axes: bit i stands for axis i. A table on a mask has entries along those axes only. */
export type Mask = number;

export function fullMask(axes: readonly unknown[]): Mask {
  return (1 << axes.length) - 1;
}

export function axesOf<A>(mask: Mask, axes: readonly A[]): A[] {
  return axes.filter((_, i) => mask & (1 << i));
}

export function gridSize(axes: readonly Axis<unknown>[]): number {
  return axes.reduce((size, axis) => size * axis.points.length, 1);
}

/** The position along each axis of a grid's entry. */
export function positionsOf(index: number, axes: readonly Axis<unknown>[]): number[] {
  const positions = axes.map(() => 0);
  for (let i = axes.length - 1, rest = index; i >= 0; i--) {
    const size = axes[i]!.points.length;
    positions[i] = rest % size;
    rest = Math.floor(rest / size);
  }
  return positions;
}

/** All the sums of one offset from each list, with the last list fastest. */
function offsetSums(offsets: readonly (readonly number[])[]): Int32Array {
  let sums = new Int32Array(1);
  for (const list of offsets) {
    const longer = new Int32Array(sums.length * list.length);
    let k = 0;
    for (const sum of sums) for (const offset of list) longer[k++] = sum + offset;
    sums = longer;
  }
  return sums;
}

/** For each entry of a table on `grid`, its index in a table on `part`: some of the same axes, in any order. */
export function placeIn(part: readonly Axis<unknown>[], grid: readonly Axis<unknown>[]): Int32Array {
  const offsets = grid.map((axis) => {
    const position = part.indexOf(axis);
    const stride = position < 0 ? 0 : gridSize(part.slice(position + 1));
    return Array.from(axis.points, (_, k) => k * stride);
  });
  return offsetSums(offsets);
}

/** The same for two sets of one grid's axes. */
export function broadcast(from: Mask, to: Mask, axes: readonly Axis<unknown>[]): Int32Array {
  return placeIn(axesOf(from, axes), axesOf(to, axes));
}

/** The grid of the chosen positions on each axis, and where its entries lie in the whole grid. */
export function subgrid(
  axes: readonly Axis[],
  chosen: readonly (readonly number[])[],
): { axes: Axis[]; indices: Int32Array } {
  return {
    axes: axes.map(({ name, points }, i) => ({ name, points: chosen[i]!.map((k) => points[k]!) })),
    indices: offsetSums(chosen.map((list, i) => list.map((k) => k * gridSize(axes.slice(i + 1))))),
  };
}
