// The evidence about a solution: what comparisons, the probe and a close look have shown. It decides nothing.
import { highestOrder } from "../model/model";
import { compare, type Comparison, estimates, evidence, relativeBits } from "./estimate";
import { type HiddenFeature, hiddenFeatures } from "./hidden";
import { type Level, sharesOf } from "./level";
import { type Probe, probe } from "./probe";
import {
  FIXED_JACOBIAN_BITS,
  HIDDEN_MARGIN_BITS,
  LEAST_MARGIN_BITS,
  ROUGH_BITS,
  TAIL_MARGIN,
  TELLING_BITS,
} from "./tuning";

/** What a close look at the sharp places of the formula has shown. */
export interface Inspection {
  /** The place that matters most. */
  readonly worst: HiddenFeature | undefined;
  /** By unknown, in log2: the error that it may cause. */
  readonly errors: readonly number[];
  /** The places whose effect exceeds the estimate that the comparisons gave. */
  readonly limiting: readonly HiddenFeature[];
}

export interface Assessment {
  readonly level: Level;
  readonly digits: number;
  /** The accuracy to reach. One bit more than the digits leaves room for rounding the estimate up and the scale down. */
  readonly toleranceBits: number;
  /** The tail that should give the tolerance: the error is larger than the last coefficients, by a measured gap. */
  readonly wantedBits: number;
  /** The last comparisons since the mesh was cut, and the same as far as they count as evidence. */
  readonly comparisons: readonly Comparison[];
  readonly history: readonly Comparison[];
  /** By unknown, in log2. Empty where the level has not been compared with a coarser one. */
  readonly errors: readonly number[];
  readonly probe?: Probe | undefined;
  readonly inspection?: Inspection | undefined;
  /** The singular places inside segments that the latest inspection has shown. */
  readonly singularities: readonly HiddenFeature[];
  /** How often the mesh has been cut. */
  readonly cuts: number;
}

export function firstAssessment(level: Level, digits: number): Assessment {
  const toleranceBits = digits * Math.log2(10) + 1;
  const wantedBits = toleranceBits + TAIL_MARGIN.plain + TAIL_MARGIN.perOrder * highestOrder(level.model);
  return {
    level,
    digits,
    toleranceBits,
    wantedBits,
    comparisons: [],
    history: [],
    errors: [],
    singularities: [],
    cuts: 0,
  };
}

/** The bits that the estimate supports. */
export function supportedBits({ errors, level }: Assessment): number {
  return errors.length > 0 ? relativeBits(errors, level.sizes) : -Infinity;
}

/** The bits of the largest unknown that the last two levels agree on. */
export function agreementBits({ history, level }: Assessment): number {
  const errors = history.at(-1)?.errors;
  return errors ? relativeBits([Math.max(...errors)], [Math.max(...level.sizes)]) : -Infinity;
}

/** For a level with the same pieces and more nodes on each. */
export function afterRaising(before: Assessment, level: Level): Assessment {
  const { model } = level;
  const comparison = compare(before.level, level);
  const coarser = before.probe ?? probe(before.level, undefined);
  const isFinal = coarser.converged && (model.linear || agreementBits(before) > FIXED_JACOBIAN_BITS);
  const comparisons = [...before.comparisons.slice(-3), comparison];
  const history = evidence(comparisons, model.clashing);
  const errors = estimates(history, level);
  const after = {
    ...before,
    level,
    comparisons,
    history,
    errors,
    probe: isFinal ? coarser : probe(level, coarser),
    inspection: undefined,
  };
  // Where no digit is right yet, the gap says nothing about later levels, unless the tails have promised the digits twice.
  const isMisled =
    model.problem.axes.length === 1 && comparisons.length > 1 && comparison.coarseTailBits > after.wantedBits;
  const isTelling = agreementBits(after) > TELLING_BITS || comparison.coarseTailBits > ROUGH_BITS || isMisled;
  if (supportedBits(after) >= after.toleranceBits || !isTelling) return after;
  const reached = level.mesh.length > 1 ? supportedBits(after) + LEAST_MARGIN_BITS : history.at(-1)!.bits;
  const gap = Math.max(0, comparison.coarseTailBits - Math.max(0, reached));
  return { ...after, wantedBits: after.toleranceBits + gap + TAIL_MARGIN.plain };
}

/** Pieces that stay as they were hide their errors from a comparison, so nothing is known of the new level. */
export function afterCutting(before: Assessment, level: Level): Assessment {
  const nothing = { comparisons: [], history: [], errors: [], probe: undefined, inspection: undefined };
  return { ...before, ...nothing, level, cuts: before.cuts + 1 };
}

/** With what hides between the nodes added to the estimate. */
export function inspected(assessment: Assessment): Assessment {
  const { level, errors } = assessment;
  if (assessment.inspection) return assessment;
  const amplification = Math.max(0, assessment.probe?.amplification ?? 0);
  const bits = Math.ceil(Math.min(level.goalBits, Math.max(0, agreementBits(assessment)) + amplification + 64));
  const features = hiddenFeatures(level, bits);
  // In a system, an unknown far smaller than the rest is taken to be moved in proportion.
  const isAtRest = (u: number): boolean => level.sizes[u] === -Infinity && level.model.vanishing.has(u);
  const errorsOf = (feature: HiddenFeature | undefined): number[] =>
    sharesOf(level).map((share, u) =>
      !feature || isAtRest(u) ? -Infinity : feature.log2Effect + amplification + HIDDEN_MARGIN_BITS + share,
    );
  const limiting = features.filter(
    (feature) => feature.pole || errorsOf(feature).some((error, u) => error > errors[u]!),
  );
  const inspection = { worst: features[0], errors: errorsOf(features[0]), limiting };
  const singularities = features.filter((feature) => feature.singular && !feature.atEnd);
  return {
    ...assessment,
    inspection,
    singularities,
    errors: errors.map((error, u) => Math.max(error, inspection.errors[u]!)),
  };
}
