// A solution that two grids agree on may still not be isolated (y'' + π²y = 0 has y = 0 on every grid), or may sit
// beside a growing mode that neither grid can hold. The response to a smooth load shows both: it does not settle.
import type { AxisGrid } from "../space/grid";
import type { Block } from "../model/blocks";
import * as R from "../real/real";
import { difference, log2Size } from "../series/measure";
import type { Series } from "../series/series";
import { outerSum } from "../series/tensor";
import { decayOf } from "./decay";
import { response } from "./estimate";
import { type Level, ROUGH_BITS, sharesOf } from "./level";

export interface Probe {
  readonly series: readonly Series[] | undefined;
  /** log2 of the response to a load whose terms are each of size 1. */
  readonly amplification: number;
  /** Whether the response agrees with the one on the coarser grid. */
  readonly settled: boolean;
  /** Whether it has grown faster since then than any power of the degree that the problem's order explains. */
  readonly exploding: boolean;
  /** By axis. */
  readonly resolved: readonly boolean[];
  readonly counts: readonly number[];
  /** log2 of each unknown's size beside the largest. It is kept from grid to grid, so that the load stays the same. */
  readonly scales: readonly number[];
}

const AGREEMENT_BITS = 3;
const RESOLVED_BITS = 8;

export function probe(level: Level, coarser: Probe | undefined): Probe {
  const { system } = level;
  const { counts, rows, model } = system;
  const scales = coarser?.scales ?? sharesOf(level);
  const weights = level.newton.jacobian.weights(scales);
  const shape = rows.flatMap(({ block }, r) => loadShape(system.grids, block, r));
  const series = response(
    level,
    weights.map((weight, i) => R.multiply(weight, R.fromNumber(shape[i]!), 64)),
  );
  if (!series)
    return {
      series,
      amplification: 0,
      settled: false,
      exploding: true,
      resolved: counts.map(() => false),
      counts,
      scales,
    };

  const sizes = series.map(log2Size);
  const amplification = Math.max(...sizes.map((size, u) => size - scales[u]!));
  const resolved = counts.map(
    (_, a) =>
      decayOf(
        series,
        scales.map((scale) => scale + amplification),
        a,
        ROUGH_BITS,
      ).tailBits >= RESOLVED_BITS,
  );
  if (!coarser?.series) return { series, amplification, settled: false, exploding: false, resolved, counts, scales };
  const change = Math.max(...series.map((own, u) => log2Size(difference(own, coarser.series![u]!)) - scales[u]!));
  const growth = Math.max(...counts.map((count, a) => Math.log2(count / coarser.counts[a]!)));
  const explained = (2 * Math.max(...model.orders.flat()) + 2) * growth + 4;
  const exploding = amplification - coarser.amplification > explained;
  return {
    series,
    amplification,
    settled: change <= amplification - AGREEMENT_BITS,
    exploding,
    resolved,
    counts,
    scales,
  };
}

/**
 * No symmetry, and another shape in each block, so that the load is not orthogonal to a mode. On a face it fades toward
 * the edges, where it would disagree with the other faces.
 */
function loadShape(grids: readonly AxisGrid[], { slots }: Block, index: number): number[] {
  const free = grids.filter((_, a) => slots[a] === undefined).map((grid) => grid.taus(0).map((tau) => R.toNumber(tau)));
  const slopes = outerSum([[0.43 + 0.29 * index], ...free.map((taus, a) => taus.map((tau) => tau / (a + 1.3)))]);
  if (free.length === grids.length) return slopes.map((slope) => slope ** 2);
  const fading = outerSum(free.map((taus) => taus.map((tau) => Math.log(4 * tau * (1 - tau)))));
  return slopes.map((slope, i) => slope ** 2 * Math.exp(fading[i]!));
}
