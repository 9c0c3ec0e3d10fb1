// Linear systems to any precision: solve in float64, compute the residual in big numbers, correct, and repeat.
import type { Checkpoint } from "../../symbolic/errors";
import { factorFloat } from "../linear/float";
import { factorReal } from "../linear/real-lu";
import { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { SolveFailure } from "./failure";
import { finiteOr, type LinearOperator, type ScaledOperator } from "./operator";

/** 6,500² doubles are 340 MB. */
export const LARGEST_DENSE = 6500;

/** size² · bits of the largest elimination in big numbers: with its copies it takes about 600 MB. */
const LARGEST_BIG_ELIMINATION = 1500 ** 2 * 256;

/** Below this condition number, in bits, a float64 factorisation is trusted without a trial. */
const TRUSTED_CONDITION_BITS = 34;

/** A solver that gains fewer bits a step than this is given up for a stronger one. */
const LEAST_GAIN_BITS = 8;

const GUARD_BITS = 16;

/** An approximate inverse. `solve` says how many leading bits of its result can be relied on. */
export interface Inverse {
  /** log2 of the scaled operator's condition number, roughly; 0 where it is not known. */
  readonly conditionBits: number;
  readonly scaling: ScaledOperator;
  solve(b: readonly Real[], wantedBits: number): { x: Real[]; bits: number };
}

export interface InverseSettings {
  readonly checkpoint: Checkpoint;
  /** The condition number of a similar system, which spares trials at precisions that would fail. */
  readonly conditionBits: number;
  /** Past this condition number the operator counts as singular. */
  readonly mostConditionBits: number;
}

/** The cheapest inverse that works: matrix-free, then LU in float64, then LU in big numbers. */
export function invert(operator: LinearOperator, settings: InverseSettings): Inverse {
  const scaling = operator.scaled();
  if (settings.conditionBits <= 50) {
    const iterative = scaling.iterative?.();
    if (iterative) {
      const inverse = fromFloat(scaling, 0, iterative);
      if (trial(operator, inverse, 2 * LEAST_GAIN_BITS).gainBits >= LEAST_GAIN_BITS) return inverse;
    }
    const inverse = floatInverse(operator, scaling, settings.checkpoint);
    if (inverse) return inverse;
  }
  return bigInverse(operator, scaling, settings);
}

/** x with A x = b to `accuracyBits`, or to as many as the inverse can give: `bits` says which. */
export function refine(
  operator: LinearOperator,
  inverse: Inverse,
  b: readonly Real[],
  accuracyBits: number,
  settings: { readonly guardBits: number; readonly trustedBits: number; readonly checkpoint: Checkpoint },
): { x: Real[]; bits: number } {
  const { columnExponents } = inverse.scaling;
  const working = Math.ceil(accuracyBits + settings.guardBits);
  const first = inverse.solve(b, accuracyBits);
  const top = scaledMagnitude(first.x, columnExponents);
  let { x } = first;
  let correction = x;
  let residual = b;
  let below = 0;
  let gain = Math.min(first.bits, settings.trustedBits);
  while (top > -Infinity && below + gain < accuracyBits) {
    settings.checkpoint();
    // The correction is `below` bits smaller than x, so its image needs that many fewer.
    const bits = Math.ceil(working - below);
    const image = operator.apply(correction, bits);
    residual = residual.map((value, i) => R.subtract(value, image[i]!, bits));
    const next = inverse.solve(residual, accuracyBits - below - gain);
    const gained = top - below - scaledMagnitude(next.x, columnExponents);
    if (gained < 1) return { x, bits: below };
    correction = next.x;
    x = x.map((value, i) => R.add(value, correction[i]!, working));
    below += gained;
    gain = Math.min(gained - 2, next.bits + 4);
  }
  return { x, bits: accuracyBits };
}

/** The largest magnitude of values[i] / 2^exponents[i]. */
function scaledMagnitude(values: readonly Real[], exponents: readonly number[]): number {
  let largest = -Infinity;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, R.magnitude(values[i]!) - exponents[i]!);
  return largest;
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

function floatInverse(operator: LinearOperator, scaling: ScaledOperator, checkpoint: Checkpoint): Inverse | undefined {
  if (operator.size > LARGEST_DENSE) {
    throw new SolveFailure("too-large", `GMRES does not converge, and ${operator.size} unknowns are too many for LU`);
  }
  const factors = factorFloat(scaling.dense(), operator.size, checkpoint);
  const conditionBits = Math.ceil(Math.log2(factors?.conditionEstimate() ?? Infinity));
  if (!factors || !(conditionBits < 200)) return undefined;
  const gaining = (bits: number): Inverse => fromFloat(scaling, conditionBits, (b) => ({ x: factors.solve(b), bits }));
  if (conditionBits <= TRUSTED_CONDITION_BITS) return gaining(52 - conditionBits);
  return trial(operator, gaining(0), 53).gainBits >= LEAST_GAIN_BITS ? gaining(LEAST_GAIN_BITS) : undefined;
}

function bigInverse(operator: LinearOperator, scaling: ScaledOperator, settings: InverseSettings): Inverse {
  const { size } = operator;
  const { rowExponents, columnExponents } = scaling;
  const most = settings.mostConditionBits + 128;
  for (let bits = Math.min(most, Math.ceil(Math.max(128, 1.4 * settings.conditionBits + 80))); ;) {
    if (size * size * bits > LARGEST_BIG_ELIMINATION) {
      throw new SolveFailure(
        "too-large",
        `the system is too ill-conditioned for float64, and too large (${size} unknowns) for elimination at ${bits} bits`,
      );
    }
    const entries = (operator.entries?.(bits) ?? entriesByColumn(operator, bits, settings.checkpoint)).map((entry, k) =>
      R.timesPowerOfTwo(entry, columnExponents[k % size]! - rowExponents[Math.floor(k / size)]!),
    );
    const factors = factorReal(new RealMatrix(size, size, entries), bits, settings.checkpoint);
    if (factors) {
      const solve = (b: readonly Real[]): Real[] =>
        factors
          .solve(b.map((value, i) => R.timesPowerOfTwo(value, -rowExponents[i]!)))
          .map((value, j) => R.timesPowerOfTwo(value, columnExponents[j]!));
      const conditionBits = Math.max(0, scaledMagnitude(solve(arbitrary(rowExponents)), columnExponents)) + 4;
      const spare = bits - conditionBits - GUARD_BITS;
      if (spare >= 24) return { conditionBits, scaling, solve: (b) => ({ x: solve(b), bits: spare }) };
    }
    if (bits >= most) throw new SolveFailure("singular", "the linear system is singular");
    bits = Math.min(most, 2 * bits);
  }
}

function entriesByColumn(operator: LinearOperator, bits: number, checkpoint: Checkpoint): Real[] {
  const { size } = operator;
  const entries = new Array<Real>(size * size).fill(R.ZERO);
  for (let j = 0; j < size; j++) {
    checkpoint();
    const unit = new Array<Real>(size).fill(R.ZERO);
    unit[j] = R.ONE;
    operator.apply(unit, bits + GUARD_BITS).forEach((entry, i) => (entries[i * size + j] = entry));
  }
  return entries;
}

/** A right side with a part in every direction, the same on every run. */
function arbitrary(rowExponents: readonly number[]): Real[] {
  return rowExponents.map((exponent, i) => R.fromNumber(0.5 + Math.sin(i * i + 1), exponent));
}

/** One step of refinement on an arbitrary right side: an inverse that is blind in some direction gains nothing. */
function trial(operator: LinearOperator, inverse: Inverse, wantedBits: number): { gainBits: number } {
  const { rowExponents, columnExponents } = inverse.scaling;
  const b = arbitrary(rowExponents);
  const { x } = inverse.solve(b, wantedBits);
  const image = operator.apply(x, 128);
  const residual = b.map((value, i) => R.subtract(value, image[i]!, 64));
  const next = inverse.solve(residual, 4).x;
  return { gainBits: finiteOr(scaledMagnitude(x, columnExponents), 0) - scaledMagnitude(next, columnExponents) };
}
