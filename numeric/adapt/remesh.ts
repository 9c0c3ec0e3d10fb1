// The next mesh of an ODE: raise the count of a piece whose coefficients fall fast enough, and cut the others.
import * as R from "../real/real";
import { contains, log2Width, type Mesh, type Piece } from "../space/mesh";
import { cutAround } from "./cuts";
import { leastFinerCount, predictedCounts, predictedTail, suitableCount } from "./decay";
import type { HiddenFeature } from "./hidden";
import { isTailRounding, type Level, pieceTailBits, tailBits } from "./level";
import { mostPieceCount } from "./limits";
import { holdingSolution, isLargeAndDense, partsOf, type Target } from "./parts";
import { roughnessOf } from "./roughness";
import { GRADING_BITS, GROWTH, LEAST_PIECE_RATE, WORST_BAND } from "./tuning";

export interface Aim extends Target {
  /** Sharp places that the nodes miss, and that limit the estimate. */
  readonly features?: readonly HiddenFeature[];
  /** Singular places that the formula has shown. A piece that holds one is cut there, if it is cut at all. */
  readonly singularities?: readonly HiddenFeature[];
  /** For every count that is raised. */
  readonly leastGrowth?: number;
}

/** The mesh with the pieces cut that need it; undefined where raising counts will do. The other pieces stay. */
export function cutMesh(level: Level, aim: Aim): Mesh | undefined {
  const { mesh } = level;
  const worst = tailBits(level);
  const troubles = mesh.map((_, p) => (isSlow(level, p, aim) ? roughnessOf(level, p) : undefined));
  const partsAt = (p: number, forced: boolean): Piece[] | undefined => {
    const trouble = troubles[p];
    const band = WORST_BAND.bits + (trouble?.spike ? 0 : WORST_BAND.share * (aim.wantedBits - worst));
    if (!trouble || pieceTailBits(level, p) > worst + band) return undefined;
    // A fast mode that comes in from a neighbour is for that neighbour to damp.
    const isSource = (side: 1 | -1): boolean =>
      R.isInteger(side < 0 ? mesh[p]!.from : mesh[p]!.to) || (trouble.spike && (forced || !troubles[p + side]?.spike));
    return (
      aroundFeatures(level, mesh[p]!, { ...aim, features: aim.singularities ?? [] }) ??
      partsOf(level, p, { ...trouble, isSource }, aim)
    );
  };
  let cut = mesh.map((piece, p) => aroundFeatures(level, piece, aim) ?? partsAt(p, false));
  if (!cut.some(Boolean) && troubles.filter((trouble) => trouble?.spike).length > 1)
    cut = mesh.map((_, p) => partsAt(p, true));
  if (!cut.some(Boolean)) return undefined;
  return mesh.flatMap((piece, p) =>
    cut[p] ? holdingSolution(level, p, cut[p], aim.wantedBits) : troubles[p] ? piece : raised(level, p, aim, false),
  );
}

/** The same pieces, with the counts at which their tails should do. With `strictly`, every count rises. */
export function raisedMesh(level: Level, aim: Omit<Aim, "mostWhole">, strictly: boolean): Mesh {
  return level.mesh.map((_, p) => raised(level, p, aim, strictly));
}

function raised(
  level: Level,
  p: number,
  { wantedBits, features = [], leastGrowth = 1 }: Omit<Aim, "mostWhole">,
  strictly: boolean,
): Piece {
  const worst = tailBits(level);
  const piece = level.mesh[p]!;
  const count = piece.counts[0]!;
  const isHiding = features.some(({ place }) => contains(piece, place.get(0)!));
  // A piece that falls slowly but is not among the worst mostly shows the errors of those.
  const isSpoilt =
    level.decay[p]![0]!.rate < LEAST_PIECE_RATE / 2 && pieceTailBits(level, p) > worst + 2 * WORST_BAND.bits;
  const least = strictly ? leastFinerCount(count) : count;
  const needed =
    lacks(level, p, wantedBits) > 0 && !isSpoilt
      ? predictedCounts([count], level.decay[p]!, wantedBits + level.sensitivity[p]!)[0]!
      : least;
  return {
    ...piece,
    counts: [suitableCount(level.model, 0, Math.max(needed, (isHiding ? GROWTH[0]! : leastGrowth) * count))],
  };
}

function lacks(level: Level, p: number, wantedBits: number): number {
  return isTailRounding(level, p) && level.mesh.length > 1 ? 0 : wantedBits - pieceTailBits(level, p);
}

/** Whether a higher count is a poor way for the piece to reach the aim. */
function isSlow(level: Level, p: number, { wantedBits, mostWhole }: Aim): boolean {
  const lacking = lacks(level, p, wantedBits);
  if (lacking <= 0 || isTailRounding(level, p)) return false;
  const [count, { rate }] = [level.mesh[p]!.counts[0]!, level.decay[p]![0]!];
  if (level.mesh.length === 1)
    return predictedTail(level.decay[0]![0]!, count, Math.max(count, mostWhole)) < wantedBits || isLargeAndDense(level);
  return (rate < LEAST_PIECE_RATE && lacking > (rate * count) / 2) || count >= mostPieceCount(level.model);
}

/** A feature that a higher count would find is left to that. */
function aroundFeatures({ mesh }: Level, piece: Piece, { features = [], mostWhole }: Aim): Piece[] | undefined {
  const feature = features.find(({ place }) => contains(piece, place.get(0)!));
  if (!feature) return undefined;
  const mostCount = mesh.length === 1 ? mostWhole : piece.counts[0]!;
  if (log2Width(piece) - feature.log2Width < Math.log2(mostCount) - 3) return undefined;
  const deepest = feature.singular
    ? Math.max(feature.log2Width, 2 * log2Width(piece) - 4 * GRADING_BITS)
    : feature.log2Width;
  const parts = cutAround(piece, feature.place.get(0)!, deepest);
  return parts.length > 1 ? parts : undefined;
}
