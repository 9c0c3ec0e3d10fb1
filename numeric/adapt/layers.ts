// Collocation at Gauss nodes does not damp a mode that is too fast for a piece, so one unresolved layer spoils the tail
// of every piece, and the coefficients cannot tell where it is. The modes can: a layer starts where a fast one begins to
// decay, at an end or at a turning point, and it ends where the integral of its rate has used up the wanted digits.
import * as R from "../real/real";
import type { Real } from "../real/real";
import { log2Width, type Piece, pointIn, segmentOf } from "../space/mesh";
import type { Level } from "./level";
import { modesAt, type Modes, NOISE } from "./modes";

export interface Layer {
  readonly source: Real;
  /** 1 if it decays toward larger x, and −1 otherwise. */
  readonly direction: 1 | -1;
  /** Its length, in the mesh coordinate. */
  readonly extent: number;
  /** By how many factors of e it falls over that length. */
  readonly folds: number;
  /** The distance from the source at which its rate has doubled, as it soon does beside a turning point. */
  readonly doublesAt: number;
}

/** Offsets from a source halve from one to the next, and are tried this many at a time. */
const BATCH = 16;
/** A rate that is still large at 2^−this of the piece belongs to a singular point, and not to a layer. */
const DEEPEST_BITS = 480;
const SECTIONS = 16;
/** Derived: enough for a rate that grows like the fifth power of the distance. */
const MOST_RISE = 16;

/**
 * The layers that may start at an end of the piece, or within it, and would be over within half of it. `bits` must
 * decay.
 */
export function layersIn(level: Level, piece: Piece, bits: number): { start: Layer[]; inner: Layer[]; end: Layer[] } {
  const turning = turningPoints(level, piece);
  const from = (source: Real, direction: 1 | -1): Layer[] => layersFrom(level, piece, source, direction, bits);
  return {
    start: from(piece.from, 1),
    inner: turning.flatMap((point) => [...from(point, -1), ...from(point, 1)]),
    end: from(piece.to, -1),
  };
}

/** One for each mode that is fast enough. */
function layersFrom(level: Level, piece: Piece, source: Real, direction: 1 | -1, bits: number): Layer[] {
  const room = Math.abs(R.toNumber(R.subtract(direction > 0 ? piece.to : piece.from, source, 53)));
  const offsets: number[] = [];
  /** By offset and mode: the rate of decay, times the offset. */
  const falls: number[][] = [];
  do {
    if (offsets.length >= DEEPEST_BITS || room === 0) return [];
    const batch = Array.from({ length: BATCH }, (_, k) => room / 2 ** (1 + offsets.length + k));
    const points = batch.map((offset) => R.add(source, R.fromNumber(direction * offset), R.EXACT));
    modesAt(level, segmentOf(piece), points).forEach(({ rates }, k) =>
      falls.push(rates.map((rate) => -direction * rate * batch[k]!)),
    );
    offsets.push(...batch);
    if (!falls.flat().some((fall) => fall > (bits * Math.LN2) / 2)) return [];
  } while (falls.at(-1)!.some((fall) => fall > 1));

  return falls[0]!.flatMap((_, mode) => {
    // What is left of the layer enters the rest of the piece as a slope, which is larger by the piece's stiffness.
    const stiffness = Math.max(1, ...falls.map((own) => own[mode]!));
    const folds = bits * Math.LN2 + Math.log(stiffness);
    const rates = falls.map((own, k) => own[mode]! / offsets[k]!);
    const doublesAt = offsets.findLast((_, k) => rates[k]! > 2 * rates.at(-1)!) ?? Infinity;
    let total = Math.max(0, falls.at(-1)![mode]!);
    for (let k = offsets.length - 2; k >= 0; k--) {
      // A rate that leaps from one offset to the next belongs to something else.
      const step = Math.max(
        0,
        Math.min((falls[k]![mode]! + 2 * falls[k + 1]![mode]!) / 4, MOST_RISE * falls[k + 1]![mode]!),
      );
      // A rate that falls off like 1/offset belongs to a singular point.
      if (rates[k]! < rates.at(-1)! / MOST_RISE) return [];
      if (total + step >= folds)
        return [{ source, direction, folds, doublesAt, extent: offsets[k + 1]! * (1 + (folds - total) / step) }];
      total += step;
    }
    return [];
  });
}

/** Where the sum of the rates goes from growth to decay, so that a fast mode dies toward both sides. */
function turningPoints(level: Level, whole: Piece): Real[] {
  const crossings = (piece: Piece): { part: Piece; change: number }[] => {
    const points = Array.from({ length: SECTIONS + 1 }, (_, k) =>
      pointIn(piece, R.fromNumber(piece === whole ? (k + 1 / 32) / (SECTIONS + 1 / 16) : k / SECTIONS)),
    );
    const sums = modesAt(level, segmentOf(whole), points).map(netRate);
    return points
      .slice(1)
      .flatMap((to, k) =>
        sums[k]! > 0 && sums[k + 1]! <= 0
          ? [{ part: { ...piece, from: points[k]!, to }, change: sums[k]! - sums[k + 1]! }]
          : [],
      );
  };
  return crossings(whole).flatMap((first) => {
    for (
      let own: typeof first | undefined = first;
      own && log2Width(own.part) > log2Width(whole) - DEEPEST_BITS;
      [own] = crossings(own.part)
    ) {
      if (own.change * 2 ** log2Width(own.part) < 1) return own === first ? [] : [pointIn(own.part, R.HALF)];
    }
    return [];
  });
}

/** Rates that cancel, as those of ε y″ = y do, leave only rounding. */
function netRate({ rates }: Modes): number {
  const sum = rates.reduce((total, rate) => total + rate, 0);
  return Math.abs(sum) > NOISE * Math.max(...rates.map(Math.abs)) ? sum : 0;
}
