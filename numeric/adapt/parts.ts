// Whether a piece whose coefficients fall slowly is cut, and where.
import { PROBLEM_LIMITS } from "../../symbolic/problem/limits";
import { remembered } from "../../symbolic/remembered";
import { CosineTransform } from "../linear/cosine";
import { LARGEST_DENSE } from "../newton/float-inverse";
import * as R from "../real/real";
import { interpolated } from "../series/approximant";
import { log2Width, type Piece } from "../space/mesh";
import { cutAtLayers, cutAtPeaks, cutEvenly } from "./cuts";
import { decayOf, suitableCount } from "./decay";
import { type Layer, layersIn } from "./layers";
import { type Level, pieceTailBits } from "./level";
import { mostPieceCount } from "./limits";
import { extremesOf } from "./modes";
import type { Roughness } from "./roughness";
import { GRADED_BITS, GRADING_BITS, LEAST_JUDGED_COUNT, WAVE_SPARE } from "./tuning";

export interface Target {
  /** For the tail of every piece. */
  readonly wantedBits: number;
  /** The count up to which a mesh of one piece stays so. */
  readonly mostWhole: number;
}

export interface Trouble extends Roughness {
  /** Whether a layer may start at the piece's start (−1) or end (1). */
  readonly isSource: (side: 1 | -1) => boolean;
}

export function isLargeAndDense({ newton, discrete }: Level): boolean {
  return !newton.banded && discrete.system.groups.length > LARGEST_DENSE / 4;
}

/** Measured: past this count, two pieces cost less than one. */
function costlyCount({ model }: Level, wantedBits: number): number {
  return Math.min(mostPieceCount(model), Math.max(96, 1.5 * wantedBits));
}

/** Undefined where the count is to be raised after all. */
export function partsOf(level: Level, p: number, trouble: Trouble, target: Target): Piece[] | undefined {
  const { wantedBits } = target;
  const piece = level.mesh[p]!;
  const [count, isWhole] = [piece.counts[0]!, level.mesh.length === 1];
  const lacking = wantedBits - pieceTailBits(level, p);
  const { rate, waveCount } = extremesOf(level, piece);
  const costly = costlyCount(level, wantedBits);
  const isCostly = isWhole ? isLargeAndDense(level) : count >= costly;
  // Until the nodes follow its waves, a piece's coefficients say nothing.
  if (count < WAVE_SPARE * waveCount && (!isWhole || isCostly)) {
    const parts = Math.min((2 * waveCount) / costly, PROBLEM_LIMITS.pieces);
    return parts > 1 ? cutEvenly(piece, parts, costly) : undefined;
  }

  const mostWhole = Math.max(target.mostWhole, 2 * waveCount);
  const isJudged = count >= LEAST_JUDGED_COUNT[isWhole ? "whole" : "part"];
  // A layer takes about √(rate · folds) nodes, and there are fewer folds than bits.
  if (isWhole && !isJudged && rate * wantedBits < mostWhole ** 2) return undefined;
  const { start, inner, end } = layersIn(level, piece, Math.min(lacking, wantedBits) + 4);
  // Beside a turning point the slow solution is rough too, whatever the fast mode does.
  const isBesideTurn = ({ doublesAt }: Layer): boolean => Math.log2(doublesAt) < log2Width(piece) - 2 * GRADING_BITS;
  const fromEnds = [start, end].flatMap((own, side) =>
    trouble.isSource(side === 0 ? -1 : 1) ? own : own.filter(isBesideTurn),
  );
  const layers = [...fromEnds, ...inner];
  // One series resolves a layer with about folds/√share nodes at an end, and folds/share within.
  const layerCount = Math.max(
    0,
    ...layers.map((layer) => layer.folds / layer.extent ** (inner.includes(layer) ? 1 : 1 / 2)),
  );
  const mayBeLayer = !isWhole || isJudged || trouble.spike || trouble.peaks.length === 0;
  if (mayBeLayer && layerCount > (isWhole ? mostWhole : 0)) return cutAtLayers(piece, layers);
  if (trouble.spike && start.length + end.length > 0) return undefined;
  if (isWhole && count < Math.max(layerCount, WAVE_SPARE * waveCount)) return undefined;

  // A piece that has been graded toward an end and is still rough has its trouble there.
  const isGraded = log2Width(piece) < -GRADED_BITS;
  const ends = [piece.from, piece.to].flatMap((point, side) =>
    isGraded && R.isInteger(point) ? [side * Math.PI] : [],
  );
  const peaks = trouble.peaks.length > 0 ? trouble.peaks : ends;
  if (peaks.length > 0 && (isJudged || isGraded)) return cutAtPeaks(piece, { ...trouble, peaks }, lacking);
  return isCostly ? cutAtPeaks(piece, { ...trouble, peaks: [] }, lacking) : undefined;
}

/** The parts of piece p, with counts and halved where needed, so that they hold the solution as well as the piece did. */
export function holdingSolution(level: Level, p: number, parts: readonly Piece[], wantedBits: number): Piece[] {
  const { model, mesh, series, naturalSizes, decay } = level;
  const whole = mesh[p]!.counts[0]!;
  // The piece's own truncation rings through all of it. A linear problem needs no good start, and so need not hold that.
  const target = Math.min(wantedBits, decay[p]![0]!.tailBits - (model.linear ? Math.log2(whole) : 2));
  const bits = Math.ceil(Math.max(0, target)) + 32;
  const transforms = new Map<number, CosineTransform>();
  const holds = ({ from, to }: Piece, count: number): boolean => {
    const transform = remembered(transforms, count, () => new CosineTransform(count, bits + 32));
    const fitted = series.map((pieces) =>
      interpolated([pieces[p]!], [{ ...pieces[p]!.axes[0]!, start: from, end: to }], [transform], bits),
    );
    return decayOf(fitted, naturalSizes, 0, bits).tailBits >= target;
  };
  const most = costlyCount(level, wantedBits);
  const fit = (part: Piece): Piece[] => {
    let count = suitableCount(model, 0, part.counts[0]!);
    for (; target > 0 && count < whole && !holds(part, count); count = suitableCount(model, 0, 1.5 * count))
      if (count >= most) return cutEvenly(part, 2, most / 2).flatMap(fit);
    return [{ ...part, counts: [count] }];
  };
  return parts.flatMap(fit);
}
