// A function in pieces.
import { CosineTransform } from "../linear/cosine";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { evaluateSeries } from "./evaluate";
import { difference, largestValue, log2Size } from "./measure";
import type { Order } from "./rows";
import type { Series, SeriesAxis } from "./series";

/** Series side by side along the first axis, in order. With more than one, there is no other axis. */
export type Approximant = readonly Series[];

/**
 * The index of the piece that holds a point. A break belongs to the piece after it, and so does a point that rounding to
 * `bits` alone has put before it.
 */
export function pieceAt(pieces: Approximant, point: Real, bits = Infinity): number {
  let [low, high] = [0, pieces.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    const { start } = pieces[middle]!.axes[0]!;
    const past = R.subtract(point, start, 8);
    if (R.sign(past) >= 0 || R.magnitude(past) < R.magnitude(start) - bits + 4) low = middle;
    else high = middle - 1;
  }
  return low;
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

/** The Chebyshev series on an interval that has the function's values at the transform's nodes. */
export function interpolated(pieces: Approximant, axis: SeriesAxis, transform: CosineTransform, bits: number): Series {
  const half = R.timesPowerOfTwo(R.subtract(axis.end, axis.start, R.EXACT), -1);
  const middle = R.add(axis.start, half, R.EXACT);
  const nodes = Array.from({ length: transform.n }, (_, i) =>
    R.add(middle, R.multiply(half, transform.cosine(2 * i + 1), bits + 32), R.EXACT),
  );
  const coefficients = transform.toCoefficients(evaluateApproximant(pieces, [nodes], [], bits), bits);
  return { axes: [{ ...axis, size: transform.n }], coefficients };
}

/** fine − coarse, where each piece of `fine` lies within one of `coarse`. `bits` of the values may cancel. */
export function changeOf(fine: Approximant, coarse: Approximant, bits: number): Approximant {
  return fine.map((series) => {
    const axis = series.axes[0]!;
    const size = 8 * Math.ceil(coarse[pieceAt(coarse, axis.start)]!.axes[0]!.size / 8);
    return difference(
      series,
      pieceOn(coarse, axis) ?? interpolated(coarse, axis, new CosineTransform(size, bits + 32), bits),
    );
  });
}

/** log2 of the largest sample. */
export function log2Largest(pieces: Approximant): number {
  return pieces.reduce((most, series) => Math.max(most, log2Size(series)), -Infinity);
}

/** The largest absolute value. */
export function scaleOf(pieces: Approximant): Real {
  return pieces.map(largestValue).reduce((most, value) => (R.compare(value, most) > 0 ? value : most));
}
