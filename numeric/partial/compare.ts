// The estimate of a pass: its distance from a coarser one, and its own last coefficients.
import type { ErrorRegion, SolvedUnknown } from "../drivers/outcome";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { evaluateApproximant, scaleOf } from "../series/approximant";
import { largestValue, log2Sum } from "../series/measure";
import type { Extent, Series } from "../series/series";
import { around, indicesOf, outerSum } from "../series/tensor";
import { depthOf } from "../space/mesh";
import { Boxes } from "./boxes";
import { hasLooseSwitch } from "./kind";
import type { Layout } from "./layout";
import type { Pass } from "./pass";
import type { Patch } from "./patch";
import { GOAL_BITS, MARGIN_BITS } from "./tuning";

/** Shares of a piece and of a slab at which passes are compared. The coarser one's error swings far faster than these lie apart. */
const SAMPLES = { space: [0.004, 0.17, 0.41, 0.63, 0.86, 0.997], time: [0.01, 0.37, 0.74, 0.999] };
/** A Fourier series has this many samples for each coefficient. */
const FOURIER_SAMPLES = 1 / 3;
/** Where two passes differ by more than 2^−this of the size, and errors grow, either may be anywhere from then on. */
const LOST_BITS = 4;
/** The scale is taken where the estimate is this far below the size. */
const TRUSTED_BITS = 8;

export interface Compared {
  readonly unknowns: readonly SolvedUnknown[];
  readonly bits: number;
}

export function compared(layout: Layout, coarse: Pass, fine: Pass): Compared {
  const valueBits = Math.ceil(fine.bits) + GOAL_BITS + 16;
  const depth = [coarse, fine].reduce(
    (most, { patches }) =>
      patches.reduce(
        (own, { lines, time }) =>
          Math.max(own, depthOf([...(time ? [time] : []), ...lines.flatMap(({ elements }) => elements)])),
        most,
      ),
    0,
  );
  const boxes = new Boxes(layout, valueBits + depth + 16);
  const loose = hasLooseSwitch(layout) ? MARGIN_BITS.loose : 0;
  const reach = coarse.patches.at(-1)!.time?.to;
  const patches = fine.patches.filter(({ time }) => !time || R.compare(time.from, reach!) < 0);
  const unknowns = layout.model.problem.unknowns.map((name, u): SolvedUnknown => {
    const others = coarse.patches.map((patch) => ({ time: patch.time, pieces: boxes.of(patch, u, valueBits) }));
    const size = Math.log2(Math.max(fine.sizes[u]!, coarse.sizes[u]!));
    const [slabs, trusted]: [{ regions: ErrorRegion[]; pieces: Series[] }[], Series[]] = [[], []];
    const doubtful: { series: Series; error: number }[] = [];
    let isLost = false;
    patches.forEach((patch, p) => {
      const { time } = patch;
      const pieces = boxes.of(patch, u, valueBits);
      const near = others.filter(
        (other) => !time || (R.compare(other.time!.from, time.to) < 0 && R.compare(time.from, other.time!.to) < 0),
      );
      const covered = time && { from: time.from, to: R.compare(time.to, reach!) < 0 ? time.to : reach! };
      const gaps = distances(
        boxes,
        patch,
        covered,
        pieces,
        near.flatMap((other) => other.pieces),
        valueBits,
      );
      const rims = rimsOf(patch);
      const local = tailsOf(patch, u, fine.sizes).map((tail, box) => {
        const more = loose + (rims[box] === 2 ? MARGIN_BITS.corner : 0);
        const error = Math.max(
          Math.max(gaps[box]! + MARGIN_BITS.difference, tail + MARGIN_BITS.tail) + more,
          patch.rounding[u]!,
          // What earlier slabs got wrong shows in no tail here, and the two passes may have much of it in common.
          size - fine.bits + MARGIN_BITS.tolerance,
        );
        // A box that has hardly a digit may hold a jump, beside which no sample lies.
        return error > size - LOST_BITS ? Math.max(size, gaps[box]!, tail) + 2 : error + 1 / 2;
      });
      const own = fine.isUneven ? withNeighbours(local, patch) : local;
      const isApart = fine.isUneven ? own.map(() => true) : rims.map(Boolean);
      const inner = Math.max(Math.min(...own), ...own.filter((_, box) => !isApart[box]));
      isLost ||= inner > size - LOST_BITS && fine.growth.byPatch[p]! > LOST_BITS;
      const shared = Math.max(inner, isLost ? size + 2 : -Infinity);
      const extents = boxes.extentsOf(patch);
      const whole = extents[0]!.map((extent, a) =>
        time && a === 0 ? boxes.extent(0, covered!) : { start: R.ZERO, end: R.ONE },
      );
      const regions = [{ box: boxes.ordered(whole), estimate: R.fromLog2(shared) }];
      slabs.push({ regions, pieces });
      pieces.forEach((series, box) => {
        if (own[box]! > shared) regions.push({ box: boxes.ordered(extents[box]!), estimate: R.fromLog2(own[box]!) });
        const error = Math.max(own[box]!, shared);
        if (error < size - TRUSTED_BITS) trusted.push(series);
        else if (error < size - LOST_BITS) doubtful.push({ series, error });
      });
    });
    // The last that holds a point counts, and at a switch in time that must be the slab before it.
    slabs.reverse();
    const [regions, all] = [slabs.flatMap((slab) => slab.regions), slabs.flatMap((slab) => slab.pieces)];
    const [first] = slabs.at(-1)!.regions as [ErrorRegion];
    const initial = fine.initial?.errors[u] ?? Infinity;
    const scaled = [
      ...(trusted.length > 0 ? trusted : all),
      ...(initial < Infinity ? boxes.of(fine.initial!.patch, u, valueBits) : []),
    ];
    const errorEstimate = regions.map(({ estimate }) => estimate).reduce(R.larger);
    const start = Math.max(initial + MARGIN_BITS.tail, size - valueBits + 16);
    if (start < R.log2Abs(first.estimate)) {
      const box = first.box.with(layout.time!.index, { start: R.ZERO, end: R.ZERO });
      regions.push({ box, estimate: R.fromLog2(start) });
    }
    return {
      name,
      pieces: all,
      scale: doubtful.reduce(raisedBy, scaleOf(scaled)),
      errorEstimate,
      errorRegions: regions,
    };
  });
  return { unknowns, bits: boxes.bits };
}

/** A box with few digits raises the scale only if it passes it by more than its error. */
function raisedBy(scale: Real, { series, error }: { series: Series; error: number }): Real {
  const least = R.add(scale, R.fromLog2(error), 53);
  const value = log2Sum(series) > R.log2Abs(least) ? largestValue(series) : R.ZERO;
  return R.compare(value, least) > 0 ? value : scale;
}

/** A pass that nothing confirms: the solution is taken to be of its size, and no more is claimed. */
export function unchecked(layout: Layout, pass: Pass): Compared {
  const { unknowns, bits } = compared(layout, pass, pass);
  return {
    bits,
    unknowns: unknowns.map((own) => {
      const errorEstimate = R.larger(own.errorEstimate, R.timesPowerOfTwo(own.scale, 2));
      const box = own.errorRegions![0]!.box.map(() => ({ start: R.ZERO, end: R.ONE }));
      return { ...own, errorEstimate, errorRegions: [{ box, estimate: errorEstimate }] };
    }),
  };
}

/** A result that ends early, over one that goes to the end. Later pieces and regions hide earlier ones. */
export function laidOver(under: Compared, over: Compared, time: number): Compared {
  const unknowns = over.unknowns.map((own, u) => {
    const below = under.unknowns[u]!;
    const end = own.pieces[0]!.axes[time]!.end;
    return {
      ...own,
      pieces: [...below.pieces.filter(({ axes }) => R.compare(axes[time]!.end, end) > 0), ...own.pieces],
      scale: R.larger(own.scale, below.scale),
      errorEstimate: R.larger(own.errorEstimate, below.errorEstimate),
      errorRegions: [...below.errorRegions!, ...own.errorRegions!],
    };
  });
  return { unknowns, bits: Math.max(under.bits, over.bits) };
}

/** By box: the largest of it and of those that touch it. */
function withNeighbours(values: readonly number[], { lines }: Patch): number[] {
  const shape = lines.map(({ elements }) => elements.length);
  const places = values.map((_, box) => indicesOf(shape, box));
  return places.map((place) =>
    Math.max(...values.filter((_, box) => places[box]!.every((index, a) => Math.abs(index - place[a]!) <= 1))),
  );
}

/** By box: on how many of two space axes it lies in a rim. One that does has an estimate of its own. */
function rimsOf({ lines }: Patch): number[] {
  if (lines.length === 1) return lines[0]!.elements.map(() => 0);
  return lines[0]!.elements.flatMap((one) =>
    lines[1]!.elements.map((other) => (one.isRim ? 1 : 0) + (other.isRim ? 1 : 0)),
  );
}

/** By box, in log2. */
function distances(
  boxes: Boxes,
  { lines }: Patch,
  time: Patch["time"],
  pieces: readonly Series[],
  others: readonly Series[],
  bits: number,
): number[] {
  const within = ({ start, end }: Extent, shares: readonly number[]): Real[] =>
    shares.map((share) => R.add(start, R.multiply(R.subtract(end, start, 53), R.fromNumber(share), 53), R.EXACT));
  const first = time ? [within(boxes.extent(0, time), SAMPLES.time)] : [];
  const byPiece = lines.map(({ elements }, a) =>
    elements.map((element) => {
      const count = Math.ceil(FOURIER_SAMPLES * element.count) + 2;
      const shares = element.periodic
        ? Array.from({ length: count }, (_, i) => ((i + 1) * Math.SQRT2) % 1)
        : SAMPLES.space;
      return within(boxes.extent(first.length + a, element), shares);
    }),
  );
  const points = boxes.ordered([...first, ...byPiece.map((own) => own.flat())]);
  const [mine, theirs] = [pieces, others].map((own) => evaluateApproximant(own, points, [], bits));
  const strides = byPiece.map(
    (_, a) =>
      around(
        byPiece.map(({ length }) => length),
        a,
      )[1],
  );
  const places = byPiece.map((own, a) => own.flatMap((samples, piece) => samples.map(() => piece * strides[a]!)));
  const boxOf = outerSum(boxes.ordered([...first.map((own) => own.map(() => 0)), ...places]));
  const gaps = pieces.map(() => -Infinity);
  boxOf.forEach((box, k) => (gaps[box] = Math.max(gaps[box]!, R.log2Abs(R.subtract(mine![k]!, theirs![k]!, 32)))));
  return gaps;
}

/** By box, in log2: the largest of the last two coefficients along any axis, and of what folding left out. */
function tailsOf(
  { lines, time, timeSizes, series, ringing }: Patch,
  unknown: number,
  sizes: readonly number[],
): number[] {
  const strides = lines.map(
    (_, a) =>
      around(
        lines.map(({ elements }) => elements.length),
        a,
      )[1],
  );
  const lastTwo = (count: number): number[] => Array.from({ length: count }, (_, j) => Number(j >= count - 2));
  const inTime = time ? [lastTwo(timeSizes[unknown]!)] : [];
  const isLast = outerSum([...inTime, ...lines.map(({ elements }) => elements.flatMap(({ count }) => lastTwo(count)))]);
  const boxOf = outerSum(
    lines.map(({ elements }, a) =>
      elements.flatMap(({ count }, piece) => new Array<number>(count).fill(piece * strides[a]!)),
    ),
  );
  // An unknown without derivatives in space cannot ring, yet shares the layers of the others.
  const tails = Array.from(ringing[unknown]!, (_, box) =>
    Math.log2(sizes[unknown]! * Math.max(...ringing.map((own, u) => own[box]! / sizes[u]! || 0))),
  );
  series()[unknown]!.forEach((value, k) => {
    const box = boxOf[k % boxOf.length]!;
    if (isLast[k] && R.magnitude(value) > tails[box]!) tails[box] = Math.max(tails[box]!, R.log2Abs(value));
  });
  return tails;
}
