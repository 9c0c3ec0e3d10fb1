// From the evidence to the next step. Where the step is to stop, it carries the cause, and the message is that cause.
import { isDivisible } from "../model/model";
import { largestCounts, type Mesh } from "../space/mesh";
import { agreementBits, type Assessment, supportedBits } from "./assessment";
import { mostGrowth, predictedCounts } from "./decay";
import { convergenceOrders } from "./estimate";
import type { HiddenFeature } from "./hidden";
import { tailBits, worstAxis } from "./level";
import { isEffortSpent, isProbeEffortSpent, MOST_CUTS, mostNodes, passedLimit, withinLimits } from "./limits";
import { type Aim, cutMesh, raisedMesh } from "./remesh";
import {
  BLIND_GROWTH,
  CUTS_PER_COMPARISON,
  HOPELESS_BITS,
  ISOLATION_BITS,
  LEAST_AGREEMENT_BITS,
  mostAlgebraicOrder,
  mostWantedBits,
  mostWholeCount,
  ORDER,
  RELEVANT_BITS,
  RESOLVING_BITS,
  TELLING_BITS,
} from "./tuning";

export type Cause =
  /** "noise": an unknown cannot be told from 0. "corner": conditions disagree where faces meet. */
  | { readonly kind: "solved" | "noise" | "corner" | "exploding" }
  | { readonly kind: "pole" | "kink" | "sharp"; readonly feature: HiddenFeature }
  /** The error falls like count^(−order). */
  | { readonly kind: "slow"; readonly order: number; readonly axis: number }
  | { readonly kind: "limit"; readonly limit: string };

export type Action =
  | { readonly kind: "stop"; readonly cause: Cause }
  /** Look closely at the sharp places, and then decide again. */
  | { readonly kind: "inspect" }
  /** "raise" gives every piece more nodes, so that the two levels can be compared. */
  | { readonly kind: "raise" | "cut"; readonly mesh: Mesh };

const stop = (cause: Cause): Action => ({ kind: "stop", cause });
const INSPECT: Action = { kind: "inspect" };

export function decide(assessment: Assessment): Action {
  const { level, inspection, toleranceBits, wantedBits } = assessment;
  const bits = supportedBits(assessment);
  if (bits >= toleranceBits && !inspection) return INSPECT;
  if (bits >= toleranceBits && isIsolated(assessment)) return stop({ kind: "solved" });
  const pole = inspection?.limiting.find((feature) => feature.pole);
  if (pole && bits < TELLING_BITS) return stop({ kind: "pole", feature: pole });
  if (wantedBits > mostWantedBits(toleranceBits) && agreementBits(assessment) > toleranceBits && bits < TELLING_BITS)
    return stop({ kind: "noise" });
  return isDivisible(level.model) ? nextPieces(assessment) : (givingUp(assessment) ?? nextCounts(assessment));
}

function isIsolated({ probe, level }: Assessment): boolean {
  const { converged, exploding, amplification } = probe!;
  if (converged || exploding) return converged;
  // The load may have layers that the solution lacks, and no mesh is made for those.
  if (level.mesh.length > 1) return amplification < tailBits(level) - ISOLATION_BITS;
  return isProbeEffortSpent(level.model, level.mesh[0]!.counts);
}

/** Whether the coefficients mislead along an axis, so that its count is doubled whatever they say. */
function isBlind(assessment: Assessment, axis: number): boolean {
  const { level, history, probe, toleranceBits, wantedBits } = assessment;
  if (history.length === 0) return false;
  if (supportedBits(assessment) >= toleranceBits) return !probe!.resolved[axis] || probe!.exploding;
  const agreement = agreementBits(assessment);
  if (agreement < LEAST_AGREEMENT_BITS)
    return level.model.conflicts.length === 0 && level.decay[0]![axis]!.tailBits < wantedBits;
  // Data of a high degree can alias to a smooth series on one grid after another.
  const [older, newer] = history.slice(-2).map(({ errors }) => Math.max(...errors));
  return level.model.problem.axes.length === 1 && agreement < toleranceBits && newer! > older! - 1;
}

function nextPieces(assessment: Assessment): Action {
  const { level, inspection, history, cuts, wantedBits, singularities } = assessment;
  const isCompared = history.length > 0;
  // One more doubling is cheaper than starting on pieces.
  const mostWhole = Math.max(mostWholeCount(wantedBits), 2 * level.mesh[0]!.counts[0]!);
  const aim: Aim = { wantedBits, mostWhole, features: inspection?.limiting ?? [], singularities };
  const leastRaise = (): Action => ({ kind: "raise", mesh: raisedMesh(level, { wantedBits: -Infinity }, true) });
  if (cuts > 0 && cuts % CUTS_PER_COMPARISON === 0 && !inspection) return isCompared ? INSPECT : leastRaise();

  const cut = cutMesh(level, aim);
  if (!cut && level.mesh.length === 1) return nextCounts(assessment);
  if (!cut && history.length > 2 && assessment.probe!.exploding) return stop({ kind: "exploding" });
  const mesh =
    cut ??
    raisedMesh(level, { ...aim, leastGrowth: history.length > 1 && isBlind(assessment, 0) ? BLIND_GROWTH : 1 }, true);
  const limit = cut && cuts === MOST_CUTS ? `${MOST_CUTS} rounds of cutting` : passedLimit(level.model, mesh);
  if (!limit) return { kind: cut ? "cut" : "raise", mesh };
  return isCompared ? stop({ kind: "limit", limit }) : leastRaise();
}

/** For a mesh of one piece. */
function nextCounts(assessment: Assessment): Action {
  const { level, inspection, wantedBits, digits } = assessment;
  const { model } = level;
  const [piece, decay] = [level.mesh[0]!, level.decay[0]!];
  const { counts } = piece;
  const wanted = predictedCounts(counts, decay, wantedBits).map((predicted, a) =>
    inspection?.limiting[0]?.place.has(a) || isBlind(assessment, a)
      ? Math.max(predicted, counts[a]! * mostGrowth(counts.length))
      : predicted,
  );
  const most = counts.map((_, a) => mostNodes(level, a, digits, decay[a]!.steady || decay[a]!.tailBits >= wantedBits));
  const next = withinLimits(model, counts, wanted, most);
  if (next) return { kind: "raise", mesh: [{ ...piece, counts: next }] };
  return inspection
    ? stop(obstacleOf(assessment) ?? { kind: "limit", limit: `degree ${counts.join(" × ")}` })
    : INSPECT;
}

/** Ends a search that cannot be cut into pieces, once it has cost enough and the limits leave it no hope. */
function givingUp(assessment: Assessment): Action | undefined {
  const { level, history, inspection, digits, toleranceBits } = assessment;
  const { model } = level;
  const { counts } = level.mesh[0]!;
  if (history.length < 3 || supportedBits(assessment) >= toleranceBits) return undefined;
  const [before = 0, order = 0] = convergenceOrders(history).slice(-2);
  const isSpent = isEffortSpent(model, counts);
  if (!inspection && (isSpent || (order < ORDER.stalled && isProbeEffortSpent(model, counts)))) return INSPECT;
  if (!isSpent) return undefined;
  if (model.clashing && order < ORDER.stalled) return stop({ kind: "corner" });

  /** log2 of the factor by which a count may still grow. */
  const room = Math.max(...counts.map((count, a) => Math.log2(mostNodes(level, a, digits, false) / count)));
  const sharp = unresolvedFeature(assessment);
  const nodesAcrossBits = Math.log2(Math.max(...counts)) + room + (sharp?.log2Width ?? 0);
  if (sharp) return nodesAcrossBits < HOPELESS_BITS ? stop({ kind: "sharp", feature: sharp }) : undefined;
  // Beside a kink the order is erratic.
  const isAlgebraic =
    (relevantKink(assessment) && order < ORDER.kink) ||
    (Math.min(order, before) > ORDER.least && order < mostAlgebraicOrder(before));
  if (!isAlgebraic || supportedBits(assessment) + Math.max(order, before) * room >= toleranceBits) return undefined;
  return stop(obstacleOf(assessment) ?? { kind: "slow", order: Math.max(0, order), axis: worstAxis(level) });
}

/** What holds the error up, where the evidence shows it. */
function obstacleOf(assessment: Assessment): Cause | undefined {
  const { level, inspection, history } = assessment;
  const [limiting] = inspection!.limiting;
  const kink = relevantKink(assessment);
  if (kink && (limiting || level.model.problem.axes.length === 1)) return { kind: "kink", feature: kink };
  const sharp = limiting ?? unresolvedFeature(assessment);
  if (sharp) return { kind: "sharp", feature: sharp };
  const [before = 0, order = before] = convergenceOrders(history).slice(-2);
  const isAlgebraic = order >= ORDER.least && order <= Math.min(ORDER.kink, mostAlgebraicOrder(before));
  return isAlgebraic ? { kind: "slow", order, axis: worstAxis(level) } : undefined;
}

/** A singularity that may be the cause of the error, and is not a harmless one such as that of 2y′/x. */
function relevantKink({ inspection, errors }: Assessment): HiddenFeature | undefined {
  const matters = errors.some((error, u) => inspection!.errors[u]! > error - RELEVANT_BITS);
  return inspection!.worst?.singular && matters ? inspection!.worst : undefined;
}

/** A smooth feature that is too sharp for the present nodes. */
function unresolvedFeature({ inspection, level }: Assessment): HiddenFeature | undefined {
  const { worst, limiting } = inspection!;
  if (!worst || worst.singular) return undefined;
  const counts = largestCounts(level.mesh);
  const isUnresolved =
    counts.length === 1
      ? worst.log2Width + Math.log2(counts[0]!) < RESOLVING_BITS
      : limiting.length > 0 && worst.narrow;
  return isUnresolved ? worst : undefined;
}
