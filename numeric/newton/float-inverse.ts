// Approximate inverses in float64, each tried before it is trusted.
import type { Checkpoint } from "../../symbolic/errors";
import { factorFloat, type FloatFactors } from "../linear/float";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { SolveFailure } from "./failure";
import { finiteOr, type LinearOperator, type ScaledOperator } from "./operator";
import { type Inverse, scaledMagnitude } from "./refine";

/** 6,500² doubles are 340 MB. */
export const LARGEST_DENSE = 6500;

/** Below this condition number, in bits, a float64 factorisation is trusted without a trial. */
const TRUSTED_CONDITION_BITS = 34;

/** A solver that gains fewer bits a step than this is given up for a stronger one. */
const LEAST_GAIN_BITS = 8;

/** GMRES works only where float64 can apply the operator. More bits than Newton has would evaluate the Jacobian anew. */
const ITERATIVE_TRIAL_BITS = 64;

export function iterativeInverse(operator: LinearOperator, scaling: ScaledOperator): Inverse | undefined {
  const iterative = scaling.iterative?.();
  const inverse = iterative && fromFloat(scaling, 0, iterative);
  return inverse && trial(operator, inverse, 2 * LEAST_GAIN_BITS, ITERATIVE_TRIAL_BITS).gainBits >= LEAST_GAIN_BITS
    ? inverse
    : undefined;
}

export function bandedInverse(operator: LinearOperator, scaling: ScaledOperator): Inverse | undefined {
  const factors = scaling.banded?.();
  const inverse = factors && fromFactors(operator, scaling, factors, factors.lostBits);
  return inverse && { ...inverse, banded: true };
}

export function denseInverse(
  operator: LinearOperator,
  scaling: ScaledOperator,
  checkpoint: Checkpoint,
): Inverse | undefined {
  if (operator.size > LARGEST_DENSE) {
    throw new SolveFailure(
      "too-large",
      `${operator.size} unknowns are too many for dense LU, and no faster solver works`,
    );
  }
  const factors = factorFloat(scaling.dense(), operator.size, checkpoint);
  return factors && fromFactors(operator, scaling, factors, 0);
}

/** From factors of a matrix whose entries are `lostBits` less accurate than float64. */
function fromFactors(
  operator: LinearOperator,
  scaling: ScaledOperator,
  factors: FloatFactors,
  lostBits: number,
): Inverse | undefined {
  const conditionBits = Math.ceil(Math.log2(factors.conditionEstimate()));
  if (!(conditionBits < 200)) return undefined;
  const gaining = (bits: number): Inverse => fromFloat(scaling, conditionBits, (b) => ({ x: factors.solve(b), bits }));
  if (conditionBits + lostBits <= TRUSTED_CONDITION_BITS) return gaining(52 - conditionBits - lostBits);
  return trial(operator, gaining(0), 53).gainBits >= LEAST_GAIN_BITS ? gaining(LEAST_GAIN_BITS) : undefined;
}

function fromFloat(
  scaling: ScaledOperator,
  conditionBits: number,
  solveScaled: (b: Float64Array, bits: number) => { x: Float64Array; bits: number },
): Inverse {
  const { rowExponents, columnExponents } = scaling;
  return {
    conditionBits,
    scaling,
    solve(b, wantedBits) {
      const top = scaledMagnitude(b, rowExponents);
      if (top === -Infinity) return { x: b.map(() => R.ZERO), bits: Infinity };
      const scaled = new Float64Array(b.length);
      for (let i = 0; i < b.length; i++) scaled[i] = R.toNumber(b[i]!, -rowExponents[i]! - top);
      const { x, bits } = solveScaled(scaled, wantedBits);
      if (!x.every(Number.isFinite)) throw new SolveFailure("singular", "the linear system is singular");
      return { x: columnExponents.map((exponent, j) => R.fromNumber(x[j]!, exponent + top)), bits };
    },
  };
}

/** A right side with a part in every direction, the same on every run. */
export function arbitrary(rowExponents: readonly number[]): Real[] {
  return rowExponents.map((exponent, i) => R.fromNumber(0.5 + Math.sin(i * i + 1), exponent));
}

/** One step of refinement on an arbitrary right side: an inverse that is blind in some direction gains nothing. */
export function trial(
  operator: LinearOperator,
  inverse: Inverse,
  wantedBits: number,
  workBits = 128,
): { gainBits: number } {
  const { rowExponents, columnExponents } = inverse.scaling;
  const b = arbitrary(rowExponents);
  const { x } = inverse.solve(b, wantedBits);
  const image = operator.apply(x, workBits + (inverse.sensitivities ? inverse.conditionBits : 0));
  const residual = b.map((value, i) => R.subtract(value, image[i]!, 64));
  const next = inverse.solve(residual, 4).x;
  return { gainBits: finiteOr(scaledMagnitude(x, columnExponents), 0) - scaledMagnitude(next, columnExponents) };
}
