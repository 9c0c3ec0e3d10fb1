// The first axis in pieces. The break points that the problem itself has part it into segments, and segment k runs from
// k to k + 1 in the mesh coordinate. Pieces end at exact binary fractions of that, so meshes can be laid on each other.
import * as R from "../real/real";
import { EXACT, type Real } from "../real/real";

export interface Interval {
  readonly from: Real;
  readonly to: Real;
}

export interface Piece extends Interval {
  /** The number of nodes, by axis. */
  readonly counts: readonly number[];
}

export type Mesh = readonly Piece[];

/** One piece for each segment. */
export function plainMesh(segments: number, counts: readonly number[]): Mesh {
  return Array.from({ length: segments }, (_, k) => ({ from: R.fromNumber(k), to: R.fromNumber(k + 1), counts }));
}

export function segmentOf({ from }: Pick<Piece, "from">): number {
  return R.toNumber(R.floor(from));
}

/** Its ends, as shares of its segment. */
export function sharesOf(piece: Interval): [Real, Real] {
  const start = R.floor(piece.from);
  return [R.subtract(piece.from, start, EXACT), R.subtract(piece.to, start, EXACT)];
}

export function widthOf({ from, to }: Interval): Real {
  return R.subtract(to, from, EXACT);
}

export function log2Width(piece: Interval): number {
  return R.log2Abs(widthOf(piece));
}

/** −log2 of the narrowest piece. */
export function depthOf(mesh: readonly Interval[]): number {
  return Math.ceil(mesh.reduce((most, piece) => Math.max(most, -log2Width(piece)), 0));
}

/** The point at this share of the piece, from its start if the share is positive and from its end if negative. */
export function pointIn(piece: Interval, share: Real): Real {
  const offset = R.multiply(widthOf(piece), share, EXACT);
  return R.trimmed(R.add(R.sign(share) < 0 ? piece.to : piece.from, offset, EXACT));
}

export function contains({ from, to }: Interval, point: Real): boolean {
  return R.compare(from, point) <= 0 && R.compare(point, to) <= 0;
}

/** The piece cut at those of the points that lie inside it. */
export function cutAt(piece: Piece, points: readonly Real[], countOf: (part: Piece) => number): Piece[] {
  const inside = points.filter((point) => contains(piece, point));
  const ends = [piece.from, ...inside.sort(R.compare), piece.to];
  return ends
    .slice(1)
    .map((to, k) => ({ ...piece, from: ends[k]!, to }))
    .filter(({ from, to }) => R.compare(from, to) < 0)
    .map((part) => ({ ...part, counts: [countOf(part)] }));
}

/** By axis, the largest count of any piece. */
export function largestCounts(mesh: Mesh): number[] {
  return mesh[0]!.counts.map((_, a) => mesh.reduce((most, { counts }) => Math.max(most, counts[a]!), 0));
}
