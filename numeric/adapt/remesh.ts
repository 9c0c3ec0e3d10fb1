// The next mesh of an ODE: raise the count of a piece whose coefficients fall fast enough, and cut the others.
import * as R from "../real/real";
import { LARGEST_DENSE } from "../newton/float-inverse";
import { contains, log2Width, type Mesh, type Piece } from "../space/mesh";
import { cutAround, cutAtLayers, cutAtPeaks } from "./cuts";
import { leastFinerCount, predictedCounts, predictedTail, suitableCount } from "./decay";
import type { HiddenFeature } from "./hidden";
import { largestRate, layersIn } from "./layers";
import { isTailRounding, type Level, pieceTailBits, tailBits } from "./level";
import { mostPieceCount } from "./limits";
import { type Roughness, roughnessOf } from "./roughness";
import { GRADING_BITS, GROWTH, LEAST_JUDGED_COUNT, LEAST_PIECE_RATE, mostWholeCount, WORST_BAND_BITS } from "./tuning";

export interface Aim {
  /** For the tail of every piece. */
  readonly wantedBits: number;
  /** Sharp places that the nodes miss, and that limit the estimate. */
  readonly features?: readonly HiddenFeature[];
}

/** The mesh with the pieces cut that need it; undefined where raising counts will do. The other pieces stay. */
export function cutMesh(level: Level, aim: Aim): Mesh | undefined {
  const { mesh, model } = level;
  const worst = tailBits(level);
  const troubles = mesh.map((_, p) => (isSlow(level, p, aim) ? roughnessOf(level, p) : undefined));
  const partsOf = (p: number, forced: boolean): Piece[] | undefined => {
    const trouble = troubles[p];
    if (
      !trouble ||
      pieceTailBits(level, p) > worst + WORST_BAND_BITS + (trouble.spike ? 0 : (aim.wantedBits - worst) / 4)
    )
      return undefined;
    // A fast mode that comes in from a neighbour is for that neighbour to damp.
    const isSource = (side: 1 | -1): boolean =>
      R.isInteger(side < 0 ? mesh[p]!.from : mesh[p]!.to) || (trouble.spike && (forced || !troubles[p + side]?.spike));
    return partsFor(level, p, trouble, isSource, aim);
  };
  let cut = mesh.map((piece, p) => aroundFeatures(level, piece, aim) ?? partsOf(p, false));
  if (!cut.some(Boolean) && troubles.filter((trouble) => trouble?.spike).length > 1)
    cut = mesh.map((_, p) => partsOf(p, true));
  if (!cut.some(Boolean)) return undefined;
  return mesh
    .flatMap((piece, p) => cut[p] ?? [troubles[p] ? piece : raised(level, p, aim, false)])
    .map((piece) => ({ ...piece, counts: [suitableCount(model, 0, piece.counts[0]!)] }));
}

/** The same pieces, with the counts at which their tails should do. With `strictly`, every count rises. */
export function raisedMesh(level: Level, aim: Aim, strictly: boolean): Mesh {
  return level.mesh.map((_, p) => raised(level, p, aim, strictly));
}

function raised(level: Level, p: number, { wantedBits, features = [] }: Aim, strictly: boolean): Piece {
  const piece = level.mesh[p]!;
  const count = piece.counts[0]!;
  const isHiding = features.some(({ place }) => contains(piece, place.get(0)!));
  const needed =
    lacks(level, p, wantedBits) > 0
      ? predictedCounts([count], level.decay[p]!, wantedBits + level.sensitivity[p]!)[0]!
      : strictly
        ? leastFinerCount(count)
        : count;
  return { ...piece, counts: [suitableCount(level.model, 0, Math.max(needed, isHiding ? GROWTH[0]! * count : 0))] };
}

function lacks(level: Level, p: number, wantedBits: number): number {
  return isTailRounding(level, p) && level.mesh.length > 1 ? 0 : wantedBits - pieceTailBits(level, p);
}

/** Whether a higher count is a poor way for the piece to reach the aim. */
function isSlow(level: Level, p: number, { wantedBits }: Aim): boolean {
  const lacking = lacks(level, p, wantedBits);
  if (lacking <= 0 || isTailRounding(level, p)) return false;
  const [count, { rate }] = [level.mesh[p]!.counts[0]!, level.decay[p]![0]!];
  if (level.mesh.length === 1)
    return (
      predictedTail(level.decay[0]![0]!, count, Math.max(count, mostWholeCount(wantedBits))) < wantedBits ||
      isLargeAndDense(level)
    );
  return (rate < LEAST_PIECE_RATE && lacking > (rate * count) / 2) || count >= mostPieceCount(level.model);
}

function isLargeAndDense({ newton, discrete }: Level): boolean {
  return !newton.banded && discrete.system.groups.length > LARGEST_DENSE / 4;
}

function partsFor(
  level: Level,
  p: number,
  trouble: Roughness,
  isSource: (side: 1 | -1) => boolean,
  { wantedBits }: Aim,
): Piece[] | undefined {
  const piece = level.mesh[p]!;
  const [count, isWhole] = [piece.counts[0]!, level.mesh.length === 1];
  const lacking = wantedBits - pieceTailBits(level, p);
  // A layer takes about √(rate · folds) nodes, and there are fewer folds than bits.
  if (
    isWhole &&
    count < LEAST_JUDGED_COUNT.whole &&
    largestRate(level, piece) * wantedBits < mostWholeCount(wantedBits) ** 2
  )
    return undefined;
  const { start, inner, end } = layersIn(level, piece, Math.min(lacking, wantedBits) + 4);
  const layers = [...(isSource(-1) ? start : []), ...inner, ...(isSource(1) ? end : [])];
  // One series resolves a layer with about folds/√share nodes at an end, and folds/share within.
  const wholeCount = Math.max(
    ...layers.map((layer) => layer.folds / layer.extent ** (inner.includes(layer) ? 1 : 1 / 2)),
  );
  const isLayered = trouble.spike || trouble.peaks.length === 0 || count >= LEAST_JUDGED_COUNT.whole || !isWhole;
  if (layers.length > 0 && isLayered && (!isWhole || wholeCount > mostWholeCount(wantedBits)))
    return cutAtLayers(piece, layers);
  if (trouble.spike && start.length + end.length > 0) return undefined;

  if (count < LEAST_JUDGED_COUNT[isWhole ? "whole" : "part"] && !(trouble.peaks.length > 0 && log2Width(piece) < -3))
    return undefined;
  if (trouble.peaks.length > 0 && !(isWhole && layers.length > 0 && count < wholeCount))
    return cutAtPeaks(piece, trouble, lacking);
  // What oscillates everywhere is best served by a high degree, for as long as that is cheap.
  const isCostly = isWhole
    ? isLargeAndDense(level)
    : count >= Math.min(mostPieceCount(level.model), Math.max(64, wantedBits));
  return isCostly ? cutAtPeaks(piece, { ...trouble, peaks: [] }, lacking) : undefined;
}

/** A feature that a higher count would find is left to that. */
function aroundFeatures({ mesh }: Level, piece: Piece, { features = [], wantedBits }: Aim): Piece[] | undefined {
  const feature = features.find(({ place }) => contains(piece, place.get(0)!));
  if (!feature) return undefined;
  const mostCount = mesh.length === 1 ? mostWholeCount(wantedBits) : piece.counts[0]!;
  if (log2Width(piece) - feature.log2Width < Math.log2(mostCount) - 3) return undefined;
  const deepest = feature.singular
    ? Math.max(feature.log2Width, 2 * log2Width(piece) - 4 * GRADING_BITS)
    : feature.log2Width;
  const parts = cutAround(piece, feature.place.get(0)!, deepest);
  return parts.length > 1 ? parts : undefined;
}
