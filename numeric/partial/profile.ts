// Functions of space alone: an unknown's coordinates on the lines of all space axes.
import type { Checkpoint } from "../../symbolic/errors";
import type { Expression } from "../../symbolic/expression/tree";
import { sampleOnGrid } from "../evaluate/sample";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { type Approximant, evaluateApproximant } from "../series/approximant";
import { around, largestMagnitude, product, transposed } from "../series/tensor";
import { sliceAlong } from "../space/block-map";
import { Line } from "../space/line";
import { log2Width } from "../space/mesh";
import { Boxes } from "./boxes";
import { type Layout, ordersOf } from "./layout";
import type { Trial } from "./remesh";
import { Spectra } from "./spectra";

export type Profile = readonly Real[];

/** Data may be singular at the end of a narrow piece. */
const DEPTH_BITS = 96;
/** A merged piece may differ from its parts by this much more than its own tail. */
const HELD_BITS = 4;

/** One map after the other along each space axis, of one profile or of several in a row. */
function alongEach(
  values: Profile,
  sizes: readonly number[],
  map: (values: Profile, axis: number, outer: number, inner: number) => Profile,
): Profile {
  const shape = [values.length / product(sizes), ...sizes];
  return sizes.reduce((own, _, a) => {
    const [outer, inner] = around(shape, a + 1);
    const image = map(own, a, outer, inner);
    shape[a + 1] = image.length / outer / inner;
    return image;
  }, values);
}

/** The interpolant of given data, and log2 of their largest value. */
export function sampled(
  layout: Layout,
  lines: readonly Line[],
  unknown: number,
  data: Expression,
  bits: number,
  checkpoint: Checkpoint,
): { profile: Profile; size: number } {
  const values = sampleOnGrid(
    data,
    lines.map(({ name, points }) => ({ name, points: points(bits + DEPTH_BITS) })),
    bits,
    checkpoint,
  );
  return { profile: fitted(layout, lines, unknown, values, bits), size: largestMagnitude(values) - 1 };
}

/** The same for a steady solution on the unit box. */
export function interpolant(
  layout: Layout,
  lines: readonly Line[],
  unknown: number,
  pieces: Approximant,
  bits: number,
): Profile {
  const boxes = new Boxes(layout, bits);
  const taus = lines.map(({ elements, bases }, a) =>
    elements.flatMap((element, e) => {
      const { start, end } = boxes.extent(a, element);
      return bases[e]!.nodes(bits).map((tau) =>
        R.add(start, R.multiply(R.subtract(end, start, bits), tau, bits), bits),
      );
    }),
  );
  const points = boxes.ordered(taus);
  const values = evaluateApproximant(pieces, points, [], bits);
  return fitted(
    layout,
    lines,
    unknown,
    transposed(
      values,
      points.map(({ length }) => length),
      layout.space.map(({ index }) => index),
    ),
    bits,
  );
}

function fitted(
  layout: Layout,
  lines: readonly Line[],
  unknown: number,
  values: readonly Real[],
  bits: number,
): Profile {
  const orders = ordersOf(layout, unknown);
  return alongEach(
    values,
    lines.map(({ count }) => count),
    (own, a, outer, inner) => lines[a]!.fit(orders[a]!).apply(own, outer, inner, bits),
  );
}

export function moved(
  layout: Layout,
  unknown: number,
  values: Profile,
  from: readonly Line[],
  to: readonly Line[],
  bits: number,
): Profile {
  const orders = ordersOf(layout, unknown);
  const sizes = from.map((line, a) => line.size(orders[a]!));
  return alongEach(values, sizes, (own, a, outer, inner) =>
    to[a]!.taking(from[a]!, orders[a]!, own, outer, inner, bits),
  );
}

export function folded(
  layout: Layout,
  unknown: number,
  values: Profile,
  lines: readonly Line[],
  bits: number,
): Profile {
  const orders = ordersOf(layout, unknown);
  const sizes = lines.map((line, a) => line.size(orders[a]!));
  return alongEach(values, sizes, (own, a, outer, inner) =>
    lines[a]!.folded(orders[a]!).apply(own, outer, inner, bits),
  );
}

/** For folded profiles, and log2 of their sizes. */
export function trialOf(
  profiles: () => readonly Profile[],
  sizes: readonly number[],
  lines: readonly Line[],
  bits: number,
): Trial {
  return (axis, first, whole, wantedBits) => {
    const line = lines[axis]!;
    const alone = new Line(line.segments, [whole]);
    const [outer, inner] = around(
      lines.map(({ count }) => count),
      axis,
    );
    const merged = profiles().map((profile) => line.fittedOn(whole, profile, outer, inner, bits));
    const needed = Spectra.of(lines.with(axis, alone), merged, sizes).inSpace()[axis]![0]!.needed(wantedBits);
    if (needed > whole.count) return needed;
    // The new nodes may miss a thin layer altogether.
    const narrower = first + Number(log2Width(line.elements[first + 1]!) < log2Width(line.elements[first]!));
    const part = line.elements[narrower]!;
    const gaps = merged.map((own, u) => {
      const before = sliceAlong(profiles()[u]!, outer, inner, line.starts[narrower]!, part.count);
      return alone.fittedOn(part, own, outer, inner, bits).map((value, k) => R.subtract(value, before[k]!, 32));
    });
    return gaps.every((gap, u) => largestMagnitude(gap) <= sizes[u]! - wantedBits + HELD_BITS) ? needed : Infinity;
  };
}
