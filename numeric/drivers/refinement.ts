// Solving on one mesh after another, as the policy says, until it says to stop.
import { Stopped } from "../../symbolic/errors";
import {
  afterCutting,
  afterRaising,
  agreementBits,
  type Assessment,
  firstAssessment,
  inspected,
  supportedBits,
} from "../adapt/assessment";
import { predictedTail, unknownCount } from "../adapt/decay";
import {
  type Level,
  mostSensitivity,
  solveLevel,
  startFrom,
  tailBits,
  withTailVisible,
  worstAxis,
} from "../adapt/level";
import { type Action, type Cause, decide } from "../adapt/policy";
import { ROUGH_BITS, ROUNDING_MARGIN_BITS, TELLING_BITS, TRUSTED_START_BITS, USABLE } from "../adapt/tuning";
import type { Clock } from "../clock";
import { highestOrder } from "../model/model";
import { attempt, SolveFailure } from "../newton/failure";
import { changeOf, log2Largest } from "../series/approximant";
import { largestCounts } from "../space/mesh";

export interface Refined {
  readonly assessment: Assessment;
  /** "rough" ends a trial whose convergence is not plainly geometric. */
  readonly cause: Cause | { readonly kind: "rough" } | SolveFailure | Stopped;
}

type Step = Extract<Action, { mesh: unknown }>;

/** A search that is on trial ends once the decay is not geometric at this many nodes, or before it would pass a size. */
export interface Trial {
  readonly leastCount: number;
  readonly mostUnknowns: number;
}

export function refine(first: Level, digits: number, clock: Clock, trial?: Trial): Refined {
  let assessment = firstAssessment(first, digits);
  let compared: Assessment | undefined;
  const ended = (cause: Refined["cause"]): Refined => ({
    assessment: assessment.errors.length > 0 || !compared ? assessment : checkedAgainst(compared, assessment.level),
    cause,
  });
  try {
    for (;;) {
      if (supportedBits(assessment) < assessment.toleranceBits) {
        assessment = withMorePrecision(assessment, clock);
        const { level } = assessment;
        const { steady, tailBits: tail } = level.decay[0]![worstAxis(level)]!;
        const isJudged = trial && compared && level.mesh[0]!.counts[worstAxis(level)]! >= trial.leastCount;
        if (isJudged && !steady && tail < assessment.wantedBits) return ended({ kind: "rough" });
      }
      let action = decide(assessment);
      while (action.kind === "inspect") action = decide((assessment = inspected(assessment)));
      if (action.kind === "stop") return ended(action.cause);
      if (trial && unknownCount(first.model, largestCounts(action.mesh)) > trial.mostUnknowns)
        return ended({ kind: "rough" });
      if (assessment.errors.length > 0) compared = assessment;
      announce(clock, action, compared ?? assessment);
      const level = nextLevel(assessment, action, clock);
      if (action.kind === "cut") assessment = afterCutting(assessment, level);
      else {
        compared = assessment = afterRaising(assessment, level);
        clock.haveResult();
      }
    }
  } catch (error) {
    if (error instanceof SolveFailure || error instanceof Stopped) return ended(error);
    throw error;
  }
}

function announce(clock: Clock, { mesh }: Step, assessment: Assessment): void {
  const counts = largestCounts(mesh);
  clock.announce({
    phase: mesh.length > 1 ? `refining ${mesh.length} pieces` : "refining",
    degree: Object.fromEntries(assessment.level.model.problem.axes.map(({ name }, a) => [name, counts[a]!])),
    digits: Math.min(assessment.digits, Math.max(0, Math.floor(supportedBits(assessment) * Math.log10(2)))),
  });
}

function finalBits({ wantedBits }: Assessment): number {
  return Math.ceil(wantedBits + ROUNDING_MARGIN_BITS);
}

/** A tail that is lost in the level's own rounding calls for more precision, not for more nodes. */
function withMorePrecision(assessment: Assessment, { checkpoint }: Clock): Assessment {
  const level = attempt(() => withTailVisible(assessment.level, finalBits(assessment), checkpoint));
  return level instanceof SolveFailure ? assessment : { ...assessment, level };
}

/** The bits worth solving to, when the only piece is raised to these counts. */
function usableBits(coarse: Level, counts: readonly number[]): number {
  const tails = coarse.decay[0]!.map((decay, a) =>
    decay.tailBits >= coarse.goalBits
      ? Infinity
      : USABLE.share * predictedTail(decay, coarse.mesh[0]!.counts[a]!, counts[a]!) - coarse.sensitivity[0]!,
  );
  return Math.max(ROUGH_BITS, Math.min(...tails) + USABLE.bits);
}

/** Solves only as precisely as the new mesh can use. */
function nextLevel(assessment: Assessment, { kind, mesh }: Step, { checkpoint }: Clock): Level {
  const { level: coarse, history } = assessment;
  // After a cut, each piece must show how far it is from the aim, and not only the worst.
  const usable = kind === "cut" || mesh.length > 1 ? Infinity : usableBits(coarse, mesh[0]!.counts);
  const startBits =
    tailBits(coarse) - TELLING_BITS - highestOrder(coarse.model) * Math.log2(Math.max(...largestCounts(mesh)));
  const isTrusted =
    kind === "raise" &&
    startBits >= TRUSTED_START_BITS &&
    (history.length === 0 || agreementBits(assessment) > TELLING_BITS);
  const fine = solveLevel(coarse.model, mesh, startFrom(coarse.series), {
    goalBits: Math.ceil(Math.min(finalBits(assessment), usable) + mostSensitivity(coarse)),
    startBits: isTrusted ? startBits : 0,
    trustPrediction: true,
    conditionBits: coarse.newton.conditionBits,
    checkpoint,
    mostSteps: 30,
  });
  return withTailVisible(fine, finalBits(assessment), checkpoint);
}

/** An earlier result, with an estimate that also covers its distance from a later level. */
function checkedAgainst(earlier: Assessment, later: Level): Assessment {
  const distances = later.result.map((own, u) => log2Largest(changeOf(own, earlier.level.result[u]!, later.goalBits)));
  return { ...earlier, errors: earlier.errors.map((error, u) => Math.max(error, distances[u]! + TELLING_BITS)) };
}
