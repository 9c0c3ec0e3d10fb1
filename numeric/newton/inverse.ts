// The cheapest inverse that works: by blocks; or matrix-free, banded or dense LU in float64, that with deflation, or LU
// in big numbers.
import type { Checkpoint } from "../../symbolic/errors";
import { factorReal } from "../linear/real-lu";
import { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { deflate, type Factoring } from "./deflation";
import { Condensed } from "./condensed";
import { attempt, SolveFailure } from "./failure";
import { arbitrary, bandedInverse, denseInverse, iterativeInverse, trial } from "./float-inverse";
import type { LinearOperator, ScaledOperator } from "./operator";
import { type Inverse, scaledMagnitude } from "./refine";

/** size² · bits of the largest elimination in big numbers: with its copies it takes about 600 MB. */
const LARGEST_BIG_ELIMINATION = 1500 ** 2 * 256;

/** Past this condition number, in bits, float64 alone is not worth a trial. */
const MOST_FLOAT_CONDITION_BITS = 56;

const GUARD_BITS = 16;

/** What a step with float64 blocks is taken to gain, if it did so in a trial. Mostly it gains 40 bits or more. */
const CONDENSED_GAIN_BITS = 12;

export interface InverseSettings {
  readonly checkpoint: Checkpoint;
  /** The condition number of a similar system, which spares trials at precisions that would fail. */
  readonly conditionBits: number;
  /** Past this condition number the operator counts as singular. */
  readonly mostConditionBits: number;
  /** Rules out the matrix-free and the banded solver, once one has let Newton down. */
  readonly direct?: boolean;
}

export function invert(operator: LinearOperator, settings: InverseSettings): Inverse {
  const { checkpoint } = settings;
  const scaling = operator.scaled();
  if (scaling.blocks) return byBlocks(operator, scaling, settings);
  if (settings.conditionBits <= MOST_FLOAT_CONDITION_BITS) {
    const inverse =
      (settings.direct ? undefined : (iterativeInverse(operator, scaling) ?? bandedInverse(operator, scaling))) ??
      denseInverse(operator, scaling, checkpoint);
    if (inverse) return inverse;
  }
  const deflated = deflate(operator, scaling, checkpoint);
  return atSufficientPrecision(deflated ?? eliminate(operator, scaling, checkpoint), scaling, settings);
}

function byBlocks(operator: LinearOperator, scaling: ScaledOperator, settings: InverseSettings): Inverse {
  const condensed = new Condensed(operator, scaling, settings.checkpoint);
  const inverseOf = (factoring: Factoring): Inverse => ({
    ...atSufficientPrecision(factoring, scaling, settings),
    sensitivities: () => condensed.sensitivities(),
  });
  const rough = settings.direct ? undefined : attempt(() => inverseOf((bits) => condensed.inFloat(bits)));
  if (rough && !(rough instanceof SolveFailure) && trial(operator, rough, 53).gainBits >= CONDENSED_GAIN_BITS)
    return { ...rough, solve: (b) => ({ x: rough.solve(b, 0).x, bits: CONDENSED_GAIN_BITS }) };
  return inverseOf((bits) => condensed.inBigNumbers(bits));
}

/** Raises the precision until it is clearly above the condition number that it shows. */
function atSufficientPrecision(factoring: Factoring, scaling: ScaledOperator, settings: InverseSettings): Inverse {
  const most = settings.mostConditionBits + 128;
  for (let bits = Math.min(most, Math.ceil(Math.max(128, 1.2 * settings.conditionBits + 80))); ;) {
    const solve = factoring(bits);
    if (solve) {
      const response = solve(arbitrary(scaling.rowExponents));
      const conditionBits = Math.max(0, scaledMagnitude(response, scaling.columnExponents)) + 4;
      const spare = bits - conditionBits - GUARD_BITS;
      if (spare >= 24) return { conditionBits, scaling, solve: (b) => ({ x: solve(b), bits: spare }) };
    }
    if (bits >= most) throw new SolveFailure("singular", "the linear system is singular");
    bits = Math.min(most, 2 * bits);
  }
}

function eliminate(operator: LinearOperator, scaling: ScaledOperator, checkpoint: Checkpoint): Factoring {
  const { size } = operator;
  const { rowExponents, columnExponents } = scaling;
  return (bits) => {
    if (size * size * bits > LARGEST_BIG_ELIMINATION) {
      throw new SolveFailure(
        "too-large",
        `the system is too ill-conditioned for float64, and too large (${size} unknowns) for elimination at ${bits} bits`,
      );
    }
    const entries = entriesByColumn(operator, bits, checkpoint).map((entry, k) =>
      R.timesPowerOfTwo(entry, columnExponents[k % size]! - rowExponents[Math.floor(k / size)]!),
    );
    const factors = factorReal(new RealMatrix(size, size, entries), bits, checkpoint);
    if (!factors) return undefined;
    return (b) =>
      factors
        .solve(b.map((value, i) => R.timesPowerOfTwo(value, -rowExponents[i]!)))
        .map((value, j) => R.timesPowerOfTwo(value, columnExponents[j]!));
  };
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
