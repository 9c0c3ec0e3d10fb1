// One solution of a whole PDE at one tolerance.
import { type Relation, residualOf } from "../../symbolic/problem/problem";
import type { Tensors } from "../assemble/system";
import type { Clock } from "../clock";
import { heldAxis } from "../model/conditions";
import { wholeOrder } from "../model/fields";
import * as R from "../real/real";
import type { Approximant } from "../series/approximant";
import type { Line } from "../space/line";
import { log2Width, segmentOf } from "../space/mesh";
import { isQuasilinear } from "./kind";
import { type Layout, tensorAxes } from "./layout";
import type { Patch } from "./patch";
import { type Resolved, withRims } from "./remesh";
import { type SharpPlace, sharpPlaces } from "./sharp";
import { ECHO_BITS_PER_GRADING, EXPONENT, MOST_GRADING, OWN_GRADING } from "./tuning";
import { reachOf, timesOf, type Wanted } from "./wanted";

/** What all passes share. */
export interface Setting {
  readonly layout: Layout;
  readonly clock: Clock;
  readonly wanted: Wanted;
  /** By unknown: a rough solution of a steady problem, to start from. */
  readonly rough?: readonly Approximant[] | undefined;
  /** The tolerance that the digits call for. */
  readonly wantedBits: number;
  /** By axis of a tensor: the sharp places of the equations and the conditions in space, and those of the initial values. */
  readonly sharp: {
    readonly lasting: readonly (readonly SharpPlace[])[];
    readonly initial: readonly (readonly SharpPlace[])[];
  };
  /** The times of the points that are asked for, in the mesh coordinate. */
  readonly times: readonly number[];
  /** By space axis and segment: log2 of the share that rims take, for two axes. */
  readonly reach: readonly (readonly number[])[];
}

export interface Plan {
  readonly bits: number;
  /**
   * Its place in a run of passes that are compared. Each grades once more than the one before, and all but the first take
   * residuals in big numbers even at a tolerance that float64 could meet.
   */
  readonly rank: number;
  /** How many attempts have fallen short. Each grades deeper. */
  readonly caution: number;
  /** The time, in the mesh coordinate, after which it may end. */
  readonly horizon: number;
  /** The most coefficients that it may keep. */
  readonly effort: number;
  readonly before: Pass | undefined;
  /** For a mesh that is never judged: how often each segment is halved. */
  readonly halvings?: number | undefined;
}

export interface Pass {
  readonly bits: number;
  readonly patches: readonly Patch[];
  /** The initial values as a patch, and by unknown log2 of their error. It is infinite for one that has none. */
  readonly initial?: { readonly patch: Patch; readonly errors: readonly number[] };
  /** By segment of time, where the start was singular: the length of the graded part, and the mesh that suited its end. */
  readonly starts: readonly ((Resolved & { readonly length: number }) | undefined)[];
  /** Without time: the mesh, and each unknown's coordinates on it. */
  readonly steady?: Resolved & { readonly profiles: Tensors };
  /** Whether the corners of two space axes have rims. */
  readonly hasRims: boolean;
  /** Whether its error differs from piece to piece, as its mesh was never judged. */
  readonly isUneven?: boolean;
  /** By unknown: its largest value. */
  readonly sizes: readonly number[];
  /** The most bits by which a small change grows, in all and by the time of each patch beside the solution. */
  readonly growth: { readonly bits: number; readonly byPatch: readonly number[] };
}

/** Why a pass did not get through. `at` is a time in the mesh coordinate. */
export class Obstacle extends Error {
  override readonly name = "Obstacle";

  constructor(
    /** "effort": it costs far more than was predicted. "rough": the data have a kink that the equation carries along. "corners": the pass needs rims. */
    readonly kind: "stuck" | "limit" | "effort" | "singular" | "rough" | "corners",
    message: string,
    readonly at?: number,
    /** By unknown: its largest value until then. */
    readonly sizes: readonly number[] = [],
  ) {
    super(message);
  }
}

export function settingOf(layout: Layout, wanted: Wanted, wantedBits: number, clock: Clock): Setting {
  const { equations, conditions } = layout.model.problem;
  const axes = tensorAxes(layout).map(({ segments }) => segments);
  const isInitial = (relation: Relation): boolean => heldAxis(relation) === layout.time?.index;
  const sharpIn = (relations: readonly Relation[]): SharpPlace[][] =>
    sharpPlaces(relations.map(residualOf), axes, clock.checkpoint);
  const sharp = {
    lasting: sharpIn([...equations, ...conditions.filter((own) => !isInitial(own))]),
    initial: sharpIn(conditions.filter(isInitial)),
  };
  return { layout, clock, wanted, wantedBits, sharp, times: timesOf(layout, wanted), reach: reachOf(layout, wanted) };
}

/** The coefficients of the patches that start before a time. */
export function effortOf({ patches }: Pass, horizon: number): number {
  return patches.reduce(
    (sum, { coefficients, time }) => (time && R.toNumber(time.from) >= horizon ? sum : sum + coefficients),
    0,
  );
}

/** γ of `EXPONENT`. Infinite where Gauss's nodes are expected to need no grading: a linear equation passes on only moments. */
export function exponentOf({ model, space }: Layout, caution: number, needsGrading: boolean): number {
  const gross = model.conflicts.filter((conflict) => conflict.gross);
  const hasJump = gross.some(({ jump }) => jump) || space.some(({ segments }) => segments.length > 1);
  const exponent = hasJump
    ? EXPONENT[isQuasilinear(model) ? "quasilinear" : "values"]
    : gross.length > 0
      ? EXPONENT.derivatives
      : EXPONENT.equation;
  if (needsGrading) return exponent * EXPONENT.share ** caution;
  return caution === 0 ? Infinity : exponent * EXPONENT.share ** (caution - 1);
}

/** How often the pieces at a singular place are graded by fourths. */
export function rimDepth(bits: number, exponent: number): number {
  return Math.max(0, Math.ceil(bits / (4 * exponent)) - OWN_GRADING);
}

/** Whether the pieces at an end of both axes have become so narrow that rims should take their place. */
export function crowdsCorner({ reach }: Setting, lines: readonly Line[]): boolean {
  const isGraded = ({ elements }: Line, a: number): boolean =>
    elements.some(
      (element) =>
        !element.isRim &&
        R.isInteger(element.from) !== R.isInteger(element.to) &&
        log2Width(element) < reach[a]![segmentOf(element)]! + 2,
    );
  return lines.length === 2 && lines.every(isGraded);
}

/** Lines of two axes, graded toward every corner. The corners of a rectangle reflect a plain linear equation into itself. */
export function cornerRims(
  { layout, reach }: Setting,
  { bits, caution, rank }: Plan,
  lines: readonly Line[],
  more = 0,
): Line[] {
  const { model, space } = layout;
  const isMixed = model.segments[0]!.equations.some(({ fields }) =>
    fields.some(({ orders }) => space.every(({ index }) => wholeOrder(orders[index]!) !== 0)),
  );
  const exponent = Math.min(exponentOf(layout, caution, !model.linear || isMixed), isMixed ? EXPONENT.mixed : Infinity);
  const depth =
    Math.min(
      MOST_GRADING.across,
      Math.max(Math.floor(bits / ECHO_BITS_PER_GRADING), rimDepth(bits, exponent) + 1) + more,
    ) + rank;
  return lines.map((line, a) => withRims(line, depth, bits, { reach: (segment) => reach[a]![segment]! }));
}
