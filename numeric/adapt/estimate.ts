// The error estimate. All sizes are log2.
import * as R from "../real/real";
import type { Real } from "../real/real";
import { difference, log2Size } from "../series/measure";
import type { Series } from "../series/series";
import { type Level, tailBits, worstAxis } from "./level";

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
  readonly changes: readonly Series[];
}

/** The least margin over a measured error: it covers sampling between points and rounding for print. */
const LEAST_MARGIN_BITS = 3;
/** The margin where the errors are not seen to fall. */
const MOST_MARGIN_BITS = 8;

/** The solution of the level's linearised problem for a right side; undefined where it cannot be had. */
export function response(level: Level, rightSide: readonly Real[]): Series[] | undefined {
  const { system, newton } = level;
  const x = newton.solveLinear(rightSide, 8);
  return x && system.toSeries(system.withOpenPart(system.zeros(), x), 48 + system.guardBits);
}

/**
 * Two solutions can agree by accident where the data are rough, as errors of either sign cancel. So beside their
 * difference we take the response to |r|, for the coarse solution's residual r at the fine nodes, where none cancel.
 */
export function compare(coarse: Level, fine: Level): Comparison {
  const changes = fine.result.map((series, u) => difference(series, coarse.result[u]!));
  const responses = response(fine, fine.newton.firstResidual.map(R.abs))?.map(log2Size);
  const differences = changes.map(log2Size);
  const errors = differences.map((change, u) => {
    const vanished = fine.sizes[u] === -Infinity && coarse.sizes[u] === -Infinity && fine.system.vanishing.has(u);
    return vanished ? -Infinity : Math.max(change, responses?.[u] ?? fine.sizes[u]!);
  });
  const axis = worstAxis(coarse);
  return {
    errors,
    bits: relativeBits(errors, fine.sizes),
    plain: { errors: differences, bits: relativeBits(differences, fine.sizes) },
    growth: Math.log2(fine.system.counts[axis]! / coarse.system.counts[axis]!),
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
  if (history.length < 3 || history[0]!.changes[0]!.axes.length === 1) return history;
  const plain = history.map((comparison) => ({ ...comparison, ...comparison.plain }));
  const orders = convergenceOrders(plain.slice(-3));
  const [low, high] = [Math.min(...orders), Math.max(...orders)];
  const regular = low >= 1 && high <= 1.5 * low && history.slice(-3).every(({ growth }) => growth >= 0.3);
  return regular || clashing ? plain : history;
}

/** p in error ∝ count^(−p), between the coarse solutions of each two comparisons. */
export function convergenceOrders(history: readonly Comparison[]): number[] {
  return history.slice(1).map((comparison, k) => (comparison.bits - history[k]!.bits) / history[k]!.growth || 0);
}

/** The order of geometric convergence grows with the count; that of algebraic convergence stays below this. */
export function mostAlgebraicOrder(orderBefore: number): number {
  return 1.3 * orderBefore + 0.5;
}

/**
 * By unknown, for the finer solution of the last comparison. If the errors fall like count^(−p), the difference of two
 * solves understates the finer one's error by 1/(ratio^p − 1); four times that is taken.
 */
export function estimates(history: readonly Comparison[], level: Level): number[] {
  const { errors, growth } = history.at(-1)!;
  const order = convergenceOrders(history).at(-1) ?? 0;
  const extrapolated = order > 0 ? Math.log2(4 / (2 ** (order * growth) - 1)) : Infinity;
  const jumps = level.system.model.conflicts.flatMap((conflict) => conflict.jump ?? []);
  return errors.map((error, u) => {
    const jump = Math.max(...jumps.filter(({ unknown }) => unknown === u).map(({ size }) => R.log2Abs(size)));
    // Errors next to a jump never fall, but they stay near its size.
    const most = jump > error - MOST_MARGIN_BITS ? LEAST_MARGIN_BITS : MOST_MARGIN_BITS;
    const margin = Math.max(LEAST_MARGIN_BITS, Math.min(most, extrapolated));
    return Math.max(error + margin, jump + 1, error === -Infinity ? error : level.naturalSizes[u]! - level.goalBits);
  });
}
