// Newton's method at rising precision.
import type { Checkpoint } from "../../symbolic/errors";
import type { Real } from "../real/real";
import { dampedStep, moved } from "./damping";
import { defined, SolveFailure } from "./failure";
import { normAround, snappedToZero, withoutVanishing } from "./groups";
import { invert } from "./inverse";
import type { LinearOperator } from "./operator";
import { type Inverse, refine } from "./refine";
import type { Evaluation, NonlinearSystem } from "./system";

export interface NewtonSettings {
  readonly goalBits: number;
  readonly checkpoint: Checkpoint;
  /** Stop once the goal is predicted to be met. By default, a correction that small must have been seen. */
  readonly trustPrediction?: boolean;
  /** The accuracy of a start that comes from a coarser solution. */
  readonly startBits?: number;
  readonly mostSteps?: number;
  /** It gives up where a shorter share of a correction would be needed. */
  readonly leastDamping?: number;
  readonly conditionBits?: number;
  readonly mostConditionBits?: number;
}

export interface NewtonResult<J extends LinearOperator = LinearOperator> {
  readonly x: readonly Real[];
  /** The residual at the start. */
  readonly firstResidual: readonly Real[];
  readonly conditionBits: number;
  readonly jacobian: J;
  readonly banded: boolean;
  readonly sensitivities: Inverse["sensitivities"];
  /** Solves with that last Jacobian; undefined where that many bits cannot be had. */
  solveLinear(b: readonly Real[], accuracyBits: number): Real[] | undefined;
}

/** A correction smaller than this, in bits, is taken without a trial once full steps have begun to contract. */
const SMALL_BITS = 10;
/** Factors are kept while the iterate has moved less than this, in bits. */
const STALE_BITS = 30;
const LEAST_AIM_BITS = 40;

/** Throws SolveFailure. */
export function newton<J extends LinearOperator>(
  system: NonlinearSystem<J>,
  start: readonly Real[],
  settings: NewtonSettings,
): NewtonResult<J> {
  return defined(() => iterate(system, start, settings));
}

function iterate<J extends LinearOperator>(
  system: NonlinearSystem<J>,
  start: readonly Real[],
  settings: NewtonSettings,
): NewtonResult<J> {
  const { goalBits, checkpoint, trustPrediction = false, mostSteps = 60, mostConditionBits = 700 } = settings;
  const { leastDamping = 1e-5 } = settings;
  let { startBits: accuracy = 0, conditionBits = 0 } = settings;
  let x = start;
  let firstResidual: readonly Real[] | undefined;
  let inverse: Inverse | undefined;
  let freshBits = Infinity;
  let contracting = system.linear || accuracy > 0;
  let lastBits = -Infinity;
  let extraGuard = 0;
  let damping = 1;
  let reached: { evaluation: Evaluation<J>; bits: number } | undefined;

  for (let step = 0; step < mostSteps; step++) {
    checkpoint();
    const aim = Math.ceil(Math.min(goalBits, Math.max(LEAST_AIM_BITS, (system.linear ? 4 : 2) * accuracy)));
    const guardBits = system.guardBits + conditionBits + extraGuard + 16;
    const bits = aim + guardBits;
    const evaluation = reached && reached.bits >= bits ? reached.evaluation : system.at(x, bits);
    reached = undefined;
    const jacobian = evaluation.jacobian();
    if (!inverse || freshBits < STALE_BITS) {
      inverse = invert(jacobian, { checkpoint, conditionBits, mostConditionBits, direct: extraGuard > 32 });
      freshBits = Infinity;
      const lacking = inverse.conditionBits - conditionBits;
      conditionBits = inverse.conditionBits;
      if (lacking > 16) continue;
    }
    firstResidual ??= evaluation.residual;

    const factored = inverse;
    const refinement = { guardBits, trustedBits: freshBits, checkpoint };
    const wanted = contracting ? Math.max(SMALL_BITS, aim - accuracy) : SMALL_BITS;
    const solved = refine(jacobian, factored, evaluation.residual, wanted, refinement);
    const correction = withoutVanishing(system, x, solved.x);
    const norm = normAround(system, x, correction, factored.scaling.columnExponents);
    const size = norm(correction);
    const sizeBits = -size.largest;

    if (sizeBits >= SMALL_BITS && sizeBits < aim && sizeBits < lastBits + 1) {
      // Small corrections that do not shrink: rounding noise, stale factors or a sharp nonlinearity.
      if (extraGuard > 400) throw new SolveFailure("diverged", "Newton's corrections stopped shrinking");
      extraGuard = 2 * extraGuard + 32;
      contracting = system.linear;
      lastBits = -Infinity;
      freshBits = 0;
      continue;
    }
    lastBits = sizeBits < aim ? sizeBits : -Infinity;

    const before = x;
    if (system.linear || sizeBits >= aim || (contracting && sizeBits >= SMALL_BITS)) {
      x = moved(x, correction, 1, bits);
      accuracy = Math.min(aim, sizeBits + solved.bits, system.linear ? Infinity : 2 * sizeBits);
    } else {
      const simplified = (b: readonly Real[]): Real[] => withoutVanishing(system, x, factored.solve(b, SMALL_BITS).x);
      const taken = dampedStep(system, { x, correction, norm, simplified, damping, leastDamping, bits, checkpoint });
      x = taken.x;
      reached = { evaluation: taken.evaluation, bits };
      contracting = taken.damping === 1 && taken.contraction < 1 / 8;
      accuracy = contracting ? Math.min(aim, sizeBits - Math.log2(taken.contraction)) : 0;
      damping = Math.min(1, 4 * taken.damping);
      if (!contracting) lastBits = -Infinity;
    }
    const snapped = snappedToZero(system, before, x, bits);
    if (snapped) [x, accuracy, reached] = [snapped, 0, undefined];
    if (!system.linear) freshBits = Math.min(freshBits, sizeBits);

    if (accuracy >= goalBits && (trustPrediction || sizeBits >= goalBits)) {
      return {
        x,
        firstResidual,
        conditionBits,
        jacobian,
        banded: factored.banded ?? false,
        sensitivities: factored.sensitivities,
        solveLinear(b, accuracyBits) {
          const result = refine(jacobian, factored, b, accuracyBits, refinement);
          return result.bits >= accuracyBits ? result.x : undefined;
        },
      };
    }
  }
  throw new SolveFailure("diverged", `Newton's method did not converge in ${mostSteps} steps`);
}
