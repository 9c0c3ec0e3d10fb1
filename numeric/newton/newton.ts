// Newton's method at rising precision, damped on the size of the correction
// (Deuflhard, 2004, "Newton Methods for Nonlinear Problems", section 3.3).
import { type Checkpoint, DomainError } from "../../symbolic/errors";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { SolveFailure } from "./failure";
import { type Inverse, invert, refine } from "./inverse";
import type { LinearOperator } from "./operator";

export interface Evaluation {
  readonly residual: readonly Real[];
  /** Need not be more precise than the residual, unless it is applied at a higher precision. */
  jacobian(): LinearOperator;
}

export interface NonlinearSystem {
  readonly linear: boolean;
  /** Bits that evaluating the residual may lose. */
  readonly guardBits: number;
  /** Which unknown function each entry belongs to; each function is measured against its own size. Default: one. */
  readonly groups?: readonly number[];
  /** Groups that are known to stay exactly 0 once they are. */
  readonly vanishing?: ReadonlySet<number>;
  /** log2 of the natural size of a correction to each entry. Default: 0. */
  readonly exponents?: readonly number[];
  /** Throws DomainError where a function has no value. */
  at(x: readonly Real[], bits: number): Evaluation;
}

export interface NewtonSettings {
  readonly goalBits: number;
  readonly checkpoint: Checkpoint;
  /** Stop only after a correction this small was seen. Default: goalBits. With 0, a predicted accuracy will do. */
  readonly confirmBits?: number;
  /** The accuracy of a start that comes from a coarser solution. */
  readonly startBits?: number;
  readonly mostSteps?: number;
  readonly conditionBits?: number;
  readonly mostConditionBits?: number;
}

export interface NewtonResult {
  readonly x: readonly Real[];
  /** The residual at the start. */
  readonly firstResidual: readonly Real[];
  readonly conditionBits: number;
  readonly jacobian: LinearOperator;
  /** Solves with that last Jacobian; undefined where that many bits cannot be had. */
  solveLinear(b: readonly Real[], accuracyBits: number): Real[] | undefined;
}

/** A correction smaller than this, in bits, is taken without a trial once full steps have begun to contract. */
const SMALL_BITS = 10;
/** Factors are kept while the iterate has moved less than this, in bits. */
const STALE_BITS = 30;
const LEAST_AIM_BITS = 40;
const LEAST_DAMPING = 1e-5;

/** Throws SolveFailure. */
export function newton(system: NonlinearSystem, start: readonly Real[], settings: NewtonSettings): NewtonResult {
  try {
    return iterate(system, start, settings);
  } catch (error) {
    throw error instanceof DomainError ? new SolveFailure("undefined", error.message) : error;
  }
}

function iterate(system: NonlinearSystem, start: readonly Real[], settings: NewtonSettings): NewtonResult {
  const { goalBits, checkpoint, confirmBits = goalBits, mostSteps = 60, mostConditionBits = 700 } = settings;
  let { startBits: accuracy = 0, conditionBits = 0 } = settings;
  let x = start;
  let firstResidual: readonly Real[] | undefined;
  let inverse: Inverse | undefined;
  let freshBits = Infinity;
  let contracting = system.linear || accuracy > 0;
  let lastBits = -Infinity;
  let extraGuard = 0;
  let damping = 1;
  let reached: { evaluation: Evaluation; bits: number } | undefined;

  for (let step = 0; step < mostSteps; step++) {
    checkpoint();
    const aim = Math.ceil(Math.min(goalBits, Math.max(LEAST_AIM_BITS, (system.linear ? 4 : 2) * accuracy)));
    const guardBits = system.guardBits + conditionBits + extraGuard + 16;
    const bits = aim + guardBits;
    const evaluation = reached && reached.bits >= bits ? reached.evaluation : system.at(x, bits);
    reached = undefined;
    const jacobian = evaluation.jacobian();
    if (!inverse || freshBits < STALE_BITS) {
      inverse = invert(jacobian, { checkpoint, conditionBits, mostConditionBits });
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
    const norm = normAround(system, x, correction, goalBits);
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

    if (system.linear || sizeBits >= aim || (contracting && sizeBits >= SMALL_BITS)) {
      x = moved(x, correction, 1, bits);
      accuracy = Math.min(aim, sizeBits + solved.bits, system.linear ? Infinity : 2 * sizeBits);
    } else {
      const simplified = (b: readonly Real[]): Real[] => withoutVanishing(system, x, factored.solve(b, SMALL_BITS).x);
      const taken = dampedStep(system, { x, correction, norm, simplified, damping, bits, checkpoint });
      x = taken.x;
      reached = { evaluation: taken.evaluation, bits };
      contracting = taken.damping === 1 && taken.contraction < 1 / 8;
      accuracy = contracting ? Math.min(aim, sizeBits - Math.log2(taken.contraction)) : 0;
      damping = Math.min(1, 4 * taken.damping);
      if (!contracting) lastBits = -Infinity;
    }
    if (!system.linear) freshBits = Math.min(freshBits, sizeBits);

    if (accuracy >= goalBits && (confirmBits === 0 || sizeBits >= confirmBits)) {
      return {
        x,
        firstResidual,
        conditionBits,
        jacobian,
        solveLinear(b, accuracyBits) {
          const result = refine(jacobian, factored, b, accuracyBits, refinement);
          return result.bits >= accuracyBits ? result.x : undefined;
        },
      };
    }
  }
  throw new SolveFailure("diverged", `Newton's method did not converge in ${mostSteps} steps`);
}

/** log2 of the largest entry and of the root mean square. */
type Norm = (vector: readonly Real[]) => { largest: number; mean: number };

/** Measures each group against its size in x or in the correction. A group far below the others counts as noise. */
function normAround(system: NonlinearSystem, x: readonly Real[], correction: readonly Real[], goalBits: number): Norm {
  const { groups, exponents } = system;
  const scales: number[] = [];
  x.forEach((value, i) => {
    const group = groups?.[i] ?? 0;
    const corrected = R.magnitude(correction[i]!) - (exponents?.[i] ?? 0);
    scales[group] = Math.max(scales[group] ?? -Infinity, R.magnitude(value), corrected);
  });
  const floor = Math.max(...scales) - goalBits;
  const shifts = x.map((_, i) => Math.max(floor, scales[groups?.[i] ?? 0]!) + (exponents?.[i] ?? 0));
  return (vector) => {
    const top = vector.reduce(
      (largest, value, i) => (R.isZero(value) ? largest : Math.max(largest, R.magnitude(value) - shifts[i]!)),
      -Infinity,
    );
    if (!Number.isFinite(top)) return { largest: top, mean: top };
    const squares = vector.reduce((sum, value, i) => sum + R.toNumber(value, -shifts[i]! - top) ** 2, 0);
    return { largest: top, mean: top + Math.log2(squares / vector.length) / 2 };
  };
}

function withoutVanishing({ groups, vanishing }: NonlinearSystem, x: readonly Real[], correction: Real[]): Real[] {
  if (!groups || !vanishing?.size || x.some((value, i) => vanishing.has(groups[i]!) && !R.isZero(value))) {
    return correction;
  }
  return correction.map((value, i) => (vanishing.has(groups[i]!) ? R.ZERO : value));
}

function moved(x: readonly Real[], correction: readonly Real[], damping: number, bits: number): Real[] {
  const factor = R.fromNumber(damping);
  return x.map((value, i) =>
    R.subtract(value, damping === 1 ? correction[i]! : R.multiply(correction[i]!, factor, bits), bits),
  );
}

interface Step {
  readonly x: readonly Real[];
  readonly correction: readonly Real[];
  readonly norm: Norm;
  /** The correction for another residual, with the same Jacobian. */
  readonly simplified: (b: readonly Real[]) => Real[];
  readonly damping: number;
  readonly bits: number;
  readonly checkpoint: Checkpoint;
}

/** Shortens the step until the next correction, with the same Jacobian, is smaller than this one. */
function dampedStep(
  system: NonlinearSystem,
  { x, correction, norm, simplified, damping, bits, checkpoint }: Step,
): { x: Real[]; evaluation: Evaluation; damping: number; contraction: number } {
  const size = norm(correction).mean;
  let obstacle: DomainError | undefined;
  while (damping >= LEAST_DAMPING) {
    checkpoint();
    const trial = moved(x, correction, damping, bits);
    try {
      const evaluation = system.at(trial, bits);
      const next = simplified(evaluation.residual);
      const contraction = 2 ** (norm(next).mean - size);
      if (contraction <= 1 - damping / 4) return { x: trial, evaluation, damping, contraction };
      // The part of the next correction that a linear problem would not have gives the curvature.
      const bend = 2 ** (norm(moved(next, correction, 1 - damping, 64)).mean - size);
      damping = Math.max(damping / 10, Math.min(damping / 2, (damping * damping) / (2 * bend) || 0));
      obstacle = undefined;
    } catch (error) {
      if (!(error instanceof DomainError)) throw error;
      obstacle = error;
      damping /= 2;
    }
  }
  throw obstacle ?? new SolveFailure("diverged", "no damped Newton step made progress");
}
