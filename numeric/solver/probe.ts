// A solution that two grids agree on may still not be isolated (y'' + π²y = 0 has y = 0 on every grid), or may sit
// beside a growing mode that neither grid can hold. The response to a smooth load shows both: it does not settle.
import { Jacobian } from "../discretisation/jacobian";
import * as R from "../real/real";
import { difference, log2Size } from "../series/measure";
import type { Series } from "../series/series";
import { outerSum } from "../series/tensor";
import { decayOf } from "./decay";
import { response } from "./estimate";
import { type Level, ROUGH_BITS } from "./level";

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
}

const AGREEMENT_BITS = 3;
const RESOLVED_BITS = 8;

export function probe(level: Level, coarser: Probe | undefined): Probe {
  const { system } = level;
  const { counts, rows, model } = system;
  const jacobian = level.newton.jacobian as Jacobian;
  const weights = jacobian.weights();
  // No symmetry, and another shape in each block, so that the load is not orthogonal to a mode.
  const shape = rows.flatMap(({ block }, r) =>
    outerSum([
      [0.43 + 0.29 * r],
      ...system.grids.map((grid, a) =>
        block.slots[a] === undefined ? grid.taus(0).map((tau) => R.toNumber(tau) / (a + 1.3)) : [0],
      ),
    ]),
  );
  const series = response(
    level,
    weights.map((weight, i) => R.multiply(weight, R.fromNumber(shape[i]! ** 2), 64)),
  );
  if (!series)
    return { series, amplification: 0, settled: false, exploding: true, resolved: counts.map(() => false), counts };

  const sizes = series.map(log2Size);
  const amplification = Math.max(...sizes);
  const resolved = counts.map(
    (_, a) =>
      decayOf(
        series,
        sizes.map(() => amplification),
        a,
        ROUGH_BITS,
      ).tailBits >= RESOLVED_BITS,
  );
  if (!coarser?.series) return { series, amplification, settled: false, exploding: false, resolved, counts };
  const change = Math.max(...series.map((own, u) => log2Size(difference(own, coarser.series![u]!))));
  const growth = Math.max(...counts.map((count, a) => Math.log2(count / coarser.counts[a]!)));
  const explained = (2 * Math.max(...model.orders.flat()) + 2) * growth + 4;
  const exploding = amplification - coarser.amplification > explained;
  return { series, amplification, settled: change <= amplification - AGREEMENT_BITS, exploding, resolved, counts };
}
