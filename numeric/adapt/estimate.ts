// The error estimate. All sizes are log2.
import * as R from "../real/real";
import type { Real } from "../real/real";
import { type Approximant, changeOf, log2Largest } from "../series/approximant";
import { envelope } from "../series/measure";
import { largestCounts } from "../space/mesh";
import { isTailRounding, type Level, pieceTailBits, tailBits, worstAxis } from "./level";
import { LEAST_MARGIN_BITS, LEAST_PIECE_RATE, MOST_MARGIN_BITS, REGULAR_ORDER, RELEVANT_BITS } from "./tuning";

/** What a finer solve shows about a coarser one. */
export interface Comparison {
  /** By unknown: the coarse solution's error, as far as the fine grid sees it. */
  readonly errors: readonly number[];
  /** The same relative to each unknown's size, for the worst of them, in bits. */
  readonly bits: number;
  /** The same two from the difference of the solutions alone. */
  readonly plain: Pick<Comparison, "errors" | "bits">;
  /** log2 of the ratio of the counts, on the least resolved axis. */
  readonly growth: number;
  readonly coarseTailBits: number;
  readonly changes: readonly Approximant[];
}

/** The solution of the level's linearised problem for a right side; undefined where it cannot be had. */
export function response({ discrete, newton }: Level, rightSide: readonly Real[]): Approximant[] | undefined {
  const { system } = discrete;
  const x = newton.solveLinear(rightSide, 8);
  return x && discrete.toSeries(system.withOpenPart(system.zeros(), x), 48 + system.guardBits);
}

/**
 * Two solutions can agree by accident where the data are rough, as errors of either sign cancel. So beside their
 * difference we take the response to |r|, for the coarse solution's residual r at the fine nodes, where none cancel.
 */
export function compare(coarse: Level, fine: Level): Comparison {
  const changes = fine.result.map((series, u) => changeOf(series, coarse.result[u]!, fine.goalBits + 16));
  const responses = response(fine, fine.newton.firstResidual.map(R.abs))?.map(log2Largest);
  const differences = changes.map(log2Largest);
  const errors = differences.map((change, u) => {
    const vanished = fine.sizes[u] === -Infinity && coarse.sizes[u] === -Infinity && fine.model.vanishing.has(u);
    return vanished ? -Infinity : Math.max(change, responses?.[u] ?? fine.sizes[u]!);
  });
  const axis = worstAxis(coarse);
  return {
    errors,
    bits: relativeBits(errors, fine.sizes),
    plain: { errors: differences, bits: relativeBits(differences, fine.sizes) },
    growth: Math.log2(largestCounts(fine.mesh)[axis]! / largestCounts(coarse.mesh)[axis]!),
    coarseTailBits: tailBits(coarse),
    changes,
  };
}

export function relativeBits(errors: readonly number[], sizes: readonly number[]): number {
  return Math.min(...errors.map((error, u) => (error === -Infinity ? Infinity : sizes[u]! - error)));
}

/**
 * The comparisons that the estimate rests on. Near a corner the residual is large and oscillates, and the response to
 * |r| loses half the digits. But nothing happens by accident there, as the nodes crowd toward it alike on every grid:
 * so the plain differences stand alone once three of them, on clearly different grids, follow one power of the count.
 */
export function evidence(history: readonly Comparison[], clashing: boolean): readonly Comparison[] {
  if (history.length < 3 || history[0]!.changes[0]![0]!.axes.length === 1) return history;
  const plain = history.map((comparison) => ({ ...comparison, ...comparison.plain }));
  const orders = convergenceOrders(plain.slice(-3));
  const [low, high] = [Math.min(...orders), Math.max(...orders)];
  const { least, spread, leastGrowthBits } = REGULAR_ORDER;
  const regular =
    low >= least && high <= spread * low && history.slice(-3).every(({ growth }) => growth >= leastGrowthBits);
  return regular || clashing ? plain : history;
}

/** p in error ∝ count^(−p), between the coarse solutions of each two comparisons. */
export function convergenceOrders(history: readonly Comparison[]): number[] {
  return history.slice(1).map((comparison, k) => (comparison.bits - history[k]!.bits) / history[k]!.growth || 0);
}

/**
 * log2 of the factor between a difference of two solves and the finer one's estimate. If the errors fall like
 * count^(−p), the difference understates that error by 1/(ratio^p − 1); four times that is taken. Pieces have no one
 * order, so any piece that matters and falls slowly brings the whole margin.
 */
function marginBits(history: readonly Comparison[], level: Level): number {
  if (level.mesh.length > 1) {
    const isSlow = (p: number): boolean =>
      level.decay[p]![0]!.rate < LEAST_PIECE_RATE / 2 &&
      !isTailRounding(level, p) &&
      pieceTailBits(level, p) < tailBits(level) + RELEVANT_BITS;
    return level.mesh.some((_, p) => isSlow(p)) ? MOST_MARGIN_BITS : LEAST_MARGIN_BITS;
  }
  const order = convergenceOrders(history).at(-1) ?? 0;
  const extrapolated = order > 0 ? Math.log2(4 / (2 ** (order * history.at(-1)!.growth) - 1)) : Infinity;
  return Math.max(LEAST_MARGIN_BITS, Math.min(MOST_MARGIN_BITS, extrapolated));
}

/** By unknown, for the finer solution of the last comparison. Only a solution that is exactly 0 has no rounding. */
export function estimates(history: readonly Comparison[], level: Level): number[] {
  const { model, sizes, naturalSizes, goalBits } = level;
  const margin = marginBits(history, level);
  const jumps = model.conflicts.flatMap((conflict) => conflict.jump ?? []);
  const errors = history.at(-1)!.errors.map((error, u) => {
    const jump = Math.max(...jumps.filter(({ unknown }) => unknown === u).map(({ size }) => R.log2Abs(size)));
    const rounding = error === -Infinity && sizes[u] === -Infinity ? error : naturalSizes[u]! - goalBits;
    // Errors next to a jump never fall, but they stay near its size.
    return Math.max(error + (jump > error - MOST_MARGIN_BITS ? LEAST_MARGIN_BITS : margin), jump + 1, rounding);
  });
  const { position } = model;
  if (position === undefined) return errors;
  // A break that is off by δ moves the values by δ times their slope.
  return errors.map((error, u) =>
    u === position ? error : 1 + Math.max(error, errors[position]! + log2Slope(level, u)),
  );
}

/** A bound on log2 |du/dx|, by Markov's |T_k′| ≤ k². */
function log2Slope({ series, mesh, discrete }: Level, unknown: number): number {
  return mesh.reduce((most, _, p) => {
    const terms = envelope(series[unknown]![p]!, 0).map((size, k) => size + 2 * Math.log2(k));
    return Math.max(
      most,
      Math.max(...terms) + Math.log2(2 * terms.length) - R.log2Abs(discrete.grids[p]![0]!.length(0)),
    );
  }, -Infinity);
}
