// A solution that two grids agree on may still not be isolated (y'' + π²y = 0 has y = 0 on every grid), or may sit
// beside a growing mode that neither grid can hold. The response to a smooth load shows both: it does not converge.
import type { Term } from "../assemble/jacobian";
import { roughly } from "../model/fields";
import { highestOrder } from "../model/model";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { type Approximant, changeOf, log2Largest } from "../series/approximant";
import { outerSum } from "../series/tensor";
import { largestCounts, type Mesh, widthOf } from "../space/mesh";
import { Span } from "../space/span";
import { decayOf } from "./decay";
import { response } from "./estimate";
import { type Level, sharesOf } from "./level";
import { ROUGH_BITS } from "./tuning";

export interface Probe {
  readonly series: readonly Approximant[] | undefined;
  /** log2 of the response to a load whose terms are each of size 1. */
  readonly amplification: number;
  /** Whether the response agrees with the one on the coarser mesh. */
  readonly converged: boolean;
  /** Whether it has grown faster since then than any power of the degree that the problem's order explains. */
  readonly exploding: boolean;
  /** By axis, on the first piece. */
  readonly resolved: readonly boolean[];
  readonly mesh: Mesh;
  /** log2 of each unknown's size beside the largest. It is kept from mesh to mesh, so that the load stays the same. */
  readonly scales: readonly number[];
}

/** Measured: the bits to which two responses must agree, and to which one's coefficients must fall. */
const AGREEMENT_BITS = 3;
const RESOLVED_BITS = 8;

/** `coarser` had the same pieces, with fewer nodes. */
export function probe(level: Level, coarser: Probe | undefined): Probe {
  const { mesh, model } = level;
  const scales = coarser?.scales ?? sharesOf(level);
  const series = response(level, load(level, scales));
  const { counts } = mesh[0]!;
  const first = {
    series,
    amplification: 0,
    converged: false,
    exploding: !series,
    resolved: counts.map(() => false),
    mesh,
    scales,
  };
  if (!series) return first;

  const amplification = Math.max(...series.map((own, u) => log2Largest(own) - scales[u]!));
  const [pieces, sizes] = [series.map((own) => own[0]!), scales.map((scale) => scale + amplification)];
  const resolved = counts.map((_, a) => decayOf(pieces, sizes, a, ROUGH_BITS).tailBits >= RESOLVED_BITS);
  if (!coarser?.series) return { ...first, amplification, resolved };

  const change = Math.max(...series.map((own, u) => log2Largest(changeOf(own, coarser.series![u]!, 64)) - scales[u]!));
  const before = largestCounts(coarser.mesh);
  const growth = Math.max(...largestCounts(mesh).map((count, a) => Math.log2(count / before[a]!)));
  const explained = (2 * highestOrder(model) + 2) * growth + 4;
  const exploding = amplification - coarser.amplification > explained;
  return { ...first, amplification, resolved, exploding, converged: change <= amplification - AGREEMENT_BITS };
}

/**
 * The residual that changes of the given sizes would cause if they varied over the whole box, times a shape. Joins
 * have none.
 */
function load(level: Level, scales: readonly number[]): Real[] {
  const { model, discrete } = level;
  const { tensors, rows } = discrete.system.assembly;
  const lengths = model.problem.axes.map((axis) => R.log2Abs(new Span(axis, 32).length(0)));
  const shiftOf = ({ image }: Term): number =>
    Math.round(
      image.field!.orders.reduce(
        (sum, order, a) => sum - roughly(order) * lengths[a]!,
        scales[tensors[image.tensor]!.unknown]!,
      ),
    );
  return level.newton.jacobian.terms(0).flatMap((terms, r) => {
    const { piece, formula } = discrete.blocks[r]!;
    if (formula && piece > 0) return [R.ZERO];
    const [shifts, shape] = [terms.map(shiftOf), loadShape(level, r)];
    const loads: Real[] = [];
    for (let i = 0; i < rows[r]!.count; i++) {
      let [top, weight] = [-Infinity, 0];
      for (let k = 0; k < terms.length; k++) top = Math.max(top, R.magnitude(terms[k]!.partial[i]!) + shifts[k]!);
      for (let k = 0; k < terms.length && top > -Infinity; k++)
        weight += Math.abs(R.toNumber(terms[k]!.partial[i]!, shifts[k]! - top));
      loads.push(weight > 0 ? R.fromNumber(weight * shape[i]!, top) : R.ZERO);
    }
    return loads;
  });
}

/**
 * No symmetry, and another shape in each block, so that the load is not orthogonal to a mode. On a face it fades toward
 * the edges, where it would disagree with the other faces.
 */
function loadShape({ model, mesh, discrete }: Level, index: number): number[] {
  const { piece, slots } = discrete.blocks[index]!;
  const [from, width] = [mesh[piece]!.from, widthOf(mesh[piece]!)].map(
    (share) => R.toNumber(share) / model.segments.length,
  );
  const free = discrete.grids[piece]!.filter((_, a) => slots[a] === undefined).map((grid) =>
    grid.taus(0).map((tau) => from! + width! * R.toNumber(tau)),
  );
  const slopes = outerSum([
    [0.43 + 0.29 * (index % model.open.length)],
    ...free.map((taus, a) => taus.map((tau) => tau / (a + 1.3))),
  ]);
  if (free.length === slots.length) return slopes.map((slope) => slope ** 2);
  const fading = outerSum(free.map((taus) => taus.map((tau) => Math.log(4 * tau * (1 - tau)))));
  return slopes.map((slope, i) => slope ** 2 * Math.exp(fading[i]!));
}
