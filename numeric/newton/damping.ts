// Damping on the size of the correction (Deuflhard, 2004, "Newton Methods for Nonlinear Problems", section 3.3).
import { type Checkpoint, DomainError } from "../../symbolic/errors";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { SolveFailure } from "./failure";
import type { Norm } from "./groups";
import type { LinearOperator } from "./operator";
import type { Evaluation, NonlinearSystem } from "./system";

export function moved(x: readonly Real[], correction: readonly Real[], damping: number, bits: number): Real[] {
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
  readonly leastDamping: number;
  readonly bits: number;
  readonly checkpoint: Checkpoint;
}

/** Shortens the step until the next correction, with the same Jacobian, is smaller than this one. */
export function dampedStep<J extends LinearOperator>(
  system: NonlinearSystem<J>,
  { x, correction, norm, simplified, damping, leastDamping, bits, checkpoint }: Step,
): { x: Real[]; evaluation: Evaluation<J>; damping: number; contraction: number } {
  const size = norm(correction).mean;
  let obstacle: DomainError | undefined;
  while (damping >= leastDamping) {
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
