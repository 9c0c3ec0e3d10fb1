// The ways to cut a piece. Each gives the parts, with counts to start from.
import * as R from "../real/real";
import type { Real } from "../real/real";
import { cutAt, log2Width, type Piece, pointIn, widthOf } from "../space/mesh";
import type { Layer } from "./layers";
import type { Roughness } from "./roughness";
import { FIRST_COUNT, GRADING_BITS, NODES_PER_FOLD } from "./tuning";

/** Measured: where a layer is cut, as shares of its extent. Its parts then need about the same count. */
const LAYER_SHARES = [1 / 8, 1 / 3, 1];
/**
 * Measured: the levels of a first grading. Later ones at most double the depth, as the point may not be singular after
 * all.
 */
const FIRST_LEVELS = 3;
/** Derived: a peak is located to about 2π/n in the angle. */
const peakWidth = (count: number): number => Math.min(0.3, (2 * Math.PI) / count);
/** No lower exponent is believed. */
const LEAST_EXPONENT = 1 / 4;

const least = (): number => FIRST_COUNT[0]!;

/** With few bits, so that the ends of pieces stay short. */
function shifted(point: Real, offset: number): Real {
  return R.trimmed(R.add(point, R.round(R.fromNumber(offset), 5), R.EXACT));
}

/** Points that are nearer to the one before than a quarter of its distance from the source add nothing. */
function thinned(offsets: readonly number[]): number[] {
  return offsets
    .toSorted((p, q) => q - p)
    .reduce((kept: number[], offset) => (offset < 0.75 * (kept.at(-1) ?? Infinity) ? [...kept, offset] : kept), []);
}

export function cutAtLayers(piece: Piece, layers: readonly Layer[]): Piece[] {
  const sides = layers.filter(
    (layer, k) =>
      !layers.slice(0, k).some((other) => other.source === layer.source && other.direction === layer.direction),
  );
  const points = sides.flatMap(({ source, direction }) => {
    const own = layers.filter((layer) => layer.source === source && layer.direction === direction);
    // Beyond the layer of a turning point, the slow solution mostly has a power of the distance to it.
    const isBeyond = !R.isInteger(source) && (source === piece.from || source === piece.to);
    const levels = Math.floor(
      (log2Width(piece) - Math.log2(Math.min(...own.map(({ doublesAt }) => doublesAt)))) / GRADING_BITS,
    );
    if (isBeyond && levels > 1) return graded(source, R.multiply(R.fromNumber(direction), widthOf(piece), 53), levels);
    const offsets = thinned(own.flatMap(({ extent }) => LAYER_SHARES.map((share) => share * extent)));
    return offsets.map((offset) => shifted(source, direction * offset));
  });
  const covers = ({ source, extent }: Layer, part: Piece): boolean =>
    Math.abs(R.toNumber(R.subtract(pointIn(part, R.HALF), source, 53))) < extent;
  return cutAt(piece, points, (part) =>
    Math.max(
      FIRST_COUNT[0]!,
      ...layers.filter((layer) => covers(layer, part)).map(({ folds }) => 8 + NODES_PER_FOLD * folds),
    ),
  );
}

/** Points that close in on an end of the piece, or on a point from one side, by the grading's ratio. */
function graded(target: Real, distance: Real, levels: number): Real[] {
  const reach = R.round(distance, 5);
  return Array.from({ length: levels }, (_, k) =>
    R.trimmed(R.add(target, R.timesPowerOfTwo(reach, -GRADING_BITS * (k + 1)), R.EXACT)),
  );
}

/** The levels at which a power's error has fallen by `lackingBits`. */
function levelsFor(piece: Piece, exponent: number, lackingBits: number): number {
  const needed = Math.ceil(lackingBits / (GRADING_BITS * Math.max(LEAST_EXPONENT, exponent)));
  return Math.max(1, Math.min(needed, Math.max(FIRST_LEVELS, Math.floor(-log2Width(piece) / GRADING_BITS))));
}

/** Graded toward a peak at an end of its segment, and around any other. Without peaks, in half. */
export function cutAtPeaks(piece: Piece, { peaks, exponent }: Roughness, lackingBits: number): Piece[] {
  const width = peakWidth(piece.counts[0]!);
  const toward = (end: Real, distance: Real): Real[] =>
    graded(end, distance, R.isInteger(end) ? levelsFor(piece, exponent, lackingBits) : 2);
  const points = peaks.flatMap((angle) => {
    if (angle < width) return toward(piece.from, widthOf(piece));
    if (angle > Math.PI - width) return toward(piece.to, R.negate(widthOf(piece)));
    const sides = [angle - width, angle + width].filter((own) => own > width && own < Math.PI - width);
    return sides.map((own) =>
      pointIn(piece, R.round(R.fromNumber(own < Math.PI / 2 ? Math.sin(own / 2) ** 2 : -(Math.cos(own / 2) ** 2)), 5)),
    );
  });
  return cutAt(piece, points.length > 0 ? points : [pointIn(piece, R.HALF)], least);
}

/** Graded from both sides toward a place that the formula gives, down to 2^log2Least. */
export function cutAround(piece: Piece, place: Real, log2Least: number): Piece[] {
  const points = [piece.from, piece.to].flatMap((end) => {
    const distance = R.subtract(end, place, 53);
    return graded(place, distance, Math.max(0, Math.floor((R.log2Abs(distance) - log2Least) / GRADING_BITS)));
  });
  return cutAt(piece, points, least);
}

/** Into a power of two of equal parts, at least as many as asked for. */
export function cutEvenly(piece: Piece, parts: number, count: number): Piece[] {
  const levels = Math.max(1, Math.ceil(Math.log2(parts)));
  const points = Array.from({ length: 2 ** levels - 1 }, (_, k) => pointIn(piece, R.fromNumber(k + 1, -levels)));
  return cutAt(piece, points, () => count);
}
