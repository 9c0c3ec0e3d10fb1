// A function in pieces.
import { CosineTransform } from "../linear/cosine";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { alongFibres } from "../space/space";
import { evaluateSeries } from "./evaluate";
import { difference, largestValue, log2Size, log2Sum } from "./measure";
import type { Order } from "./rows";
import type { Extent, Series, SeriesAxis } from "./series";
import { around, outerSum, product } from "./tensor";

/** On one axis, series side by side in order. On more, series on boxes, of which the last that holds a point counts. */
export type Approximant = readonly Series[];

/**
 * The index of the piece that holds a point. A break belongs to the piece after it, and so does a point that rounding to
 * `bits` alone has put before it.
 */
export function pieceAt(pieces: Approximant, point: Real, bits = Infinity): number {
  let [low, high] = [0, pieces.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (hasReached(point, pieces[middle]!.axes[0]!.start, bits)) low = middle;
    else high = middle - 1;
  }
  return low;
}

function hasReached(point: Real, place: Real, bits: number): boolean {
  const past = R.subtract(point, place, 8);
  return R.sign(past) >= 0 || R.magnitude(past) < R.magnitude(place) - bits + 4;
}

/** For a list of points: the indices of those that an extent holds, with its ends, as far as rounding to `bits` can tell. */
function pointsWithin(points: readonly Real[], bits: number): (extent: Extent) => number[] {
  const floats = points.map((point) => R.toNumber(point));
  return ({ start, end }) => {
    const [low, high] = [R.toNumber(start) * (1 - 2 ** -48), R.toNumber(end) * (1 + 2 ** -48)];
    const within: number[] = [];
    floats.forEach((x, i) => {
      if (x >= low && x <= high && hasReached(points[i]!, start, bits) && hasReached(end, points[i]!, bits))
        within.push(i);
    });
    return within;
  };
}

/** Calls `visit` for each box that holds points of a grid, with their indices on each axis and their places in the grid. */
export function overBoxes<Item>(
  items: readonly Item[],
  boxOf: (item: Item) => readonly Extent[],
  points: readonly (readonly Real[])[],
  bits: number,
  visit: (item: Item, indices: number[][], positions: number[]) => void,
): void {
  const finders = points.map((own) => pointsWithin(own, bits));
  const strides = points.map(
    (_, a) =>
      around(
        points.map(({ length }) => length),
        a,
      )[1],
  );
  for (const item of items) {
    const indices: number[][] = [];
    const isHit = boxOf(item).every((extent, a) => (indices[a] = finders[a]!(extent)).length > 0);
    if (isHit) visit(item, indices, outerSum(indices.map((own, a) => own.map((i) => i * strides[a]!))));
  }
}

/** As `evaluateSeries`. `pointBits` is the precision of the points, where they are rounded. */
export function evaluateApproximant(
  pieces: Approximant,
  points: readonly (readonly Real[])[],
  orders: readonly Order[],
  bits: number,
  pointBits = Infinity,
): Real[] {
  if (pieces.length === 1) return evaluateSeries(pieces[0]!, points, orders, bits);
  if (points.length > 1) {
    const grid = new Array<Real>(product(points.map(({ length }) => length))).fill(R.ZERO);
    overBoxes(
      pieces,
      ({ axes }) => axes,
      points,
      pointBits,
      (series, indices, positions) => {
        const own = evaluateSeries(
          series,
          indices.map((list, a) => list.map((i) => points[a]![i]!)),
          orders,
          bits,
        );
        positions.forEach((position, k) => (grid[position] = own[k]!));
      },
    );
    return grid;
  }
  const along = points[0]!;
  const byPiece = pieces.map((): number[] => []);
  along.forEach((point, i) => byPiece[pieceAt(pieces, point, pointBits)]!.push(i));
  const values = new Array<Real>(along.length);
  byPiece.forEach((indices, p) => {
    if (indices.length === 0) return;
    const own = evaluateSeries(pieces[p]!, [indices.map((i) => along[i]!)], orders, bits);
    indices.forEach((i, k) => (values[i] = own[k]!));
  });
  return values;
}

/** The piece with just the ends of this axis, if there is one. */
export function pieceOn(pieces: Approximant, { start, end }: Pick<SeriesAxis, "start" | "end">): Series | undefined {
  const piece = pieces[pieceAt(pieces, start)]!;
  const own = piece.axes[0]!;
  return R.compare(own.start, start) === 0 && R.compare(own.end, end) === 0 ? piece : undefined;
}

/** The Chebyshev series on a box that has the function's values at the nodes of each axis's transform. */
export function interpolated(
  pieces: Approximant,
  axes: readonly SeriesAxis[],
  transforms: readonly CosineTransform[],
  bits: number,
): Series {
  const nodes = axes.map(({ start, end }, a) => {
    const half = R.timesPowerOfTwo(R.subtract(end, start, R.EXACT), -1);
    const middle = R.add(start, half, R.EXACT);
    return Array.from({ length: transforms[a]!.n }, (_, i) =>
      R.add(middle, R.multiply(half, transforms[a]!.cosine(2 * i + 1), bits + 32), R.EXACT),
    );
  });
  const shape = transforms.map(({ n }) => n);
  const coefficients = transforms.reduce<readonly Real[]>(
    (values, transform, a) =>
      alongFibres((fibre) => transform.toCoefficients(fibre, bits))(values, ...around(shape, a), bits),
    evaluateApproximant(pieces, nodes, [], bits),
  );
  return { axes: axes.map((axis, a) => ({ ...axis, size: shape[a]! })), coefficients };
}

/** fine − coarse, where each piece of `fine` lies within one of `coarse`. `bits` of the values may cancel. */
export function changeOf(fine: Approximant, coarse: Approximant, bits: number): Approximant {
  return fine.map((series) => {
    const outer = coarse[pieceAt(coarse, series.axes[0]!.start)]!;
    const isSame = series.axes.every(
      ({ start, end }, a) => R.compare(start, outer.axes[a]!.start) === 0 && R.compare(end, outer.axes[a]!.end) === 0,
    );
    const transforms = (): CosineTransform[] =>
      outer.axes.map(({ size }) => new CosineTransform(8 * Math.ceil(size / 8), bits + 32));
    return difference(series, isSame ? outer : interpolated(coarse, series.axes, transforms(), bits));
  });
}

/** log2 of the largest sample. */
export function log2Largest(pieces: Approximant): number {
  return pieces.reduce((most, series) => Math.max(most, log2Size(series)), -Infinity);
}

/** A piece is passed over unless it may raise the scale by this share, which is below the digits that are shown. */
const SCALE_SHARE = 2 ** -18;

/** The largest absolute value. A Chebyshev series is at most the sum of its coefficients' sizes. */
export function scaleOf(pieces: Approximant): Real {
  if (pieces.length === 1) return largestValue(pieces[0]!);
  const bounds = pieces.map((series) => ({ series, bound: log2Sum(series) })).sort((p, q) => q.bound - p.bound || 0);
  return bounds.reduce((most, { series, bound }) => {
    return bound > R.log2Abs(most) + SCALE_SHARE ? R.larger(largestValue(series), most) : most;
  }, R.ZERO);
}
