// How far the search goes. Lists are by the number of axes.
import { InputError } from "../../symbolic/errors";
import { PROBLEM_LIMITS } from "../../symbolic/problem/limits";
import type { Model } from "../model/model";
import { LARGEST_DENSE } from "../newton/float-inverse";
import type { Mesh } from "../space/mesh";
import { suitableCount, unknownCount } from "./decay";
import type { Level } from "./level";

export const MOST_UNKNOWNS = [4096, 70_000, 140_000];
/** Of each unknown, for an ODE whose Jacobian is banded. */
export const MOST_BANDED_NODES = 16_384;
export const MOST_NODES_OF_PDE_AXIS = 320;
/** Of all unknowns on all pieces together. */
export const MOST_UNKNOWNS_IN_PIECES = 200_000;
/** How often a mesh is cut in one search. */
export const MOST_CUTS = 100;
/** Of a dense ODE that converges: the largest count that the cosine transform suits, below the largest dense matrix. */
const MOST_CONVERGING_UNKNOWNS = 512 * Math.floor(LARGEST_DENSE / 512);
/** Of one piece among several, whose matrix is dense. */
const MOST_UNKNOWNS_OF_PIECE = 768;
/** A rough solution is refined to this size before the search ends early, so that it is of some use. */
const LEAST_EFFORT = [2000, 3000, 14_000];
/** The size up to which the grid grows only to see whether the solution is isolated and stable. */
const PROBE_EFFORT = [512, 1500, 3000];

/** Shares of a limit on nodes: a step from below `from` goes no further than `to`. */
const LAST_BUT_ONE = { from: 0.8, to: 0.86 };

/** Whether the counts are worth stopping at, for a problem that converges slowly. */
export function isEffortSpent(model: Model, counts: readonly number[]): boolean {
  const dense = counts.length === 1 && model.powers[0];
  const least = LEAST_EFFORT[counts.length - 1]! * (model.clashing && counts.length === 2 ? 2.5 : 1);
  return dense ? counts[0]! >= 128 : unknownCount(model, counts) >= least;
}

export function isProbeEffortSpent(model: Model, counts: readonly number[]): boolean {
  if (counts.length > 1) return unknownCount(model, counts) >= PROBE_EFFORT[counts.length - 1]!;
  return counts[0]! >= (model.powers[0] ? 96 : PROBE_EFFORT[0]!) || unknownCount(model, counts) >= LEAST_EFFORT[0]!;
}

/** The most nodes on one axis. The matrices of a fractional axis cost count³ products of about 2.6·count bits. */
export function mostNodes({ model, newton }: Level, axis: number, digits: number, converging: boolean): number {
  const { axes, unknowns } = model.problem;
  if (model.powers[axis]) return Math.min(1200, Math.max(axes.length > 1 ? 192 : 400, 3 * digits));
  if (axes.length > 1) return MOST_NODES_OF_PDE_AXIS;
  if (newton.banded) return Math.min(MOST_BANDED_NODES, Math.floor((2 * MOST_BANDED_NODES) / unknowns.length));
  return Math.floor((converging ? MOST_CONVERGING_UNKNOWNS : MOST_UNKNOWNS[0]!) / unknowns.length);
}

/** The count from which a piece is cut in any case. */
export function mostPieceCount({ problem }: Model): number {
  return Math.max(32, MOST_UNKNOWNS_OF_PIECE / problem.unknowns.length);
}

/** The limit that a mesh in pieces passes, if any. */
export function passedLimit(model: Model, mesh: Mesh): string | undefined {
  if (mesh.length > PROBLEM_LIMITS.pieces) return `${PROBLEM_LIMITS.pieces.toLocaleString("en-US")} pieces`;
  const size = mesh.reduce((sum, { counts }) => sum + unknownCount(model, counts), 0);
  return size > MOST_UNKNOWNS_IN_PIECES ? `${MOST_UNKNOWNS_IN_PIECES.toLocaleString("en-US")} coefficients` : undefined;
}

/** The wanted counts, cut back toward the present ones until they fit; undefined if no useful step is left. */
export function withinLimits(
  model: Model,
  counts: readonly number[],
  wanted: readonly number[],
  most: readonly number[],
): number[] | undefined {
  // The estimate is that of the last level but one, so on one axis that level is put just short of the limit.
  if (counts.length === 1 && counts[0]! < LAST_BUT_ONE.from * most[0]!)
    wanted = [Math.min(wanted[0]!, LAST_BUT_ONE.to * most[0]!)];
  const least = counts.map((count) => count + Math.max(2, Math.floor(count / 16)));
  for (let share = 1; share >= 0; share -= 1 / 8) {
    const next = counts.map((_, a) =>
      suitableCount(model, a, least[a]! + share * Math.max(0, Math.min(most[a]!, wanted[a]!) - least[a]!)),
    );
    const fits = counts.length === 1 || unknownCount(model, next) <= MOST_UNKNOWNS[counts.length - 1]!;
    if (fits && next.every((count, a) => count <= most[a]! + 1)) return next;
  }
  return undefined;
}

/** Throws InputError where not even the second grid, which the first estimate needs, would fit. */
export function checkSize(model: Model, counts: readonly number[]): void {
  const unbounded = counts.map(() => Infinity);
  if (withinLimits(model, counts, counts, unbounded)) return;
  const { unknowns, equations } = model.problem;
  const most = MOST_UNKNOWNS[counts.length - 1]!.toLocaleString("en-US");
  throw new InputError(
    "too-many-unknowns",
    `${unknowns.length} unknown functions of ${counts.length} variables need more coefficients than the limit of ${most}.`,
    "Solve a smaller system.",
    equations[0]!.place,
  );
}
