// A patch as Chebyshev series on boxes, in the problem's own order of axes and on its unit box.
import { once } from "../../symbolic/remembered";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { Extent, Series, SeriesAxis } from "../series/series";
import { around, boxPositions, indicesOf, transposed } from "../series/tensor";
import { type Interval, segmentOf, sharesOf } from "../space/mesh";
import { shareOf } from "../space/span";
import { type Layout, tensorAxes } from "./layout";
import type { Patch } from "./patch";

export class Boxes {
  /** By axis of a tensor: τ at each end of a segment. */
  private readonly shares: readonly (readonly Real[])[];
  /** By axis of the problem: that of a tensor. */
  private readonly places: readonly number[];

  constructor(
    private readonly layout: Layout,
    /** Of the ends of the boxes. */
    readonly bits: number,
  ) {
    const axes = tensorAxes(layout);
    const whole = layout.model.problem.axes;
    this.shares = axes.map(({ index, segments }) => [
      ...segments.map(({ start }) => shareOf(whole[index]!, start, bits)),
      R.ONE,
    ]);
    this.places = whole.map((_, index) => axes.findIndex((axis) => axis.index === index));
  }

  /** From the order of a tensor's axes to the problem's. */
  ordered<T>(list: readonly T[]): T[] {
    return this.places.map((a) => list[a]!);
  }

  /** From the mesh coordinate of a tensor's axis to τ. */
  extent(axis: number, interval: Interval): Extent {
    const [start, end] = this.shares[axis]!.slice(segmentOf(interval)) as [Real, Real];
    const at = (share: Real): Real =>
      R.compare(share, R.ONE) === 0
        ? end
        : R.add(start, R.multiply(R.subtract(end, start, this.bits), share, this.bits), this.bits);
    const [from, to] = sharesOf(interval);
    return { start: at(from), end: at(to) };
  }

  /** By piece, with the last axis fastest: the extent on each axis of a tensor. */
  extentsOf({ lines, time }: Patch): Extent[][] {
    const first = time ? [this.extent(0, time)] : [];
    return lines.reduce<Extent[][]>(
      (all, { elements }, a) => {
        const own = elements.map((element) => this.extent(first.length + a, element));
        return all.flatMap((before) => own.map((extent) => [...before, extent]));
      },
      [first],
    );
  }

  /** In the same order. The coefficients are gathered when they are read. */
  of(patch: Patch, unknown: number, valueBits: number): Series[] {
    const { lines, time } = patch;
    const names = tensorAxes(this.layout).map(({ segments }) => segments[0]!.name);
    const first = time ? [patch.timeSizes[unknown]!] : [];
    const shape = [...first, ...lines.map(({ count }) => count)];
    const pieceCounts = lines.map(({ elements }) => elements.length);
    return this.extentsOf(patch).map((extents, box) => {
      const pieces = indicesOf(pieceCounts, box);
      const bases = lines.map((line, a) => line.bases[pieces[a]!]!);
      const conversions = bases.map((basis) => basis.toChebyshev?.(valueBits));
      const sizes = [...first, ...bases.map(({ count }, a) => conversions[a]?.rows ?? count)];
      const coefficients = once((): Real[] => {
        const own = [...first, ...bases.map(({ count }) => count)];
        const offsets = [...first.map(() => 0), ...lines.map(({ starts }, a) => starts[pieces[a]!]!)];
        const series = patch.series()[unknown]!;
        let values = boxPositions(shape, offsets, own).map((position) => series[position]!);
        conversions.forEach((matrix, a) => {
          values = matrix?.applyAlong(values, ...around(own, first.length + a), valueBits) ?? values;
          own[first.length + a] = sizes[first.length + a]!;
        });
        return transposed(values, sizes, this.places);
      });
      return {
        axes: this.ordered(extents.map((extent, a): SeriesAxis => ({ ...extent, name: names[a]!, size: sizes[a]! }))),
        get coefficients() {
          return coefficients();
        },
      };
    });
  }
}
