// An ill-conditioned problem mostly has only a few tiny singular values: a growing mode, or a near resonance. Then
// B = A + UVᵀ, for k arbitrary columns U and V, is fit for float64, and by Woodbury's identity
//
//   A⁻¹ = B⁻¹ + Z (I − VᵀZ)⁻¹ VᵀB⁻¹,   Z = B⁻¹U,
//
// leaves all the cancellation to a k × k matrix. That takes O(n²) work in big numbers at most, where elimination takes n³.
import type { Checkpoint } from "../../symbolic/errors";
import { factorReal } from "../linear/real-lu";
import { RealMatrix } from "../linear/real-matrix";
import { smallNumbers } from "../linear/underdetermined";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { denseInverse } from "./float-inverse";
import type { LinearOperator, ScaledOperator } from "./operator";
import { refine } from "./refine";

/** A⁻¹ as elimination at `bits` would give it; undefined where A is singular to that precision. */
export type Factoring = (bits: number) => ((b: readonly Real[]) => Real[]) | undefined;

const RANKS = [1, 3, 12];

/** Undefined where too many singular values are tiny. */
export function deflate(
  operator: LinearOperator,
  scaling: ScaledOperator,
  checkpoint: Checkpoint,
): Factoring | undefined {
  for (const rank of RANKS) {
    const factoring = deflateByRank(operator, scaling, rank, checkpoint);
    if (factoring) return factoring;
  }
  return undefined;
}

function deflateByRank(
  operator: LinearOperator,
  scaling: ScaledOperator,
  rank: number,
  checkpoint: Checkpoint,
): Factoring | undefined {
  const { size } = operator;
  const { rowExponents, columnExponents } = scaling;
  const left = smallNumbers(size * rank, 1);
  const right = smallNumbers(rank * size, 2).map((value) => value * 2 ** -Math.round(Math.log2(size) / 2));
  const u = Array.from({ length: rank }, (_, k) =>
    rowExponents.map((exponent, i) => R.fromNumber(left[k * size + i]!, exponent)),
  );
  const v = new RealMatrix(
    rank,
    size,
    Array.from(right, (value) => R.fromNumber(value)),
  );
  const project = (x: readonly Real[], bits: number): Real[] =>
    v.applyAlong(
      x.map((value, j) => R.timesPowerOfTwo(value, -columnExponents[j]!)),
      1,
      1,
      bits,
    );

  const modifiedScaling: ScaledOperator = {
    rowExponents,
    columnExponents,
    dense() {
      const matrix = scaling.dense();
      for (let k = 0; k < rank; k++) {
        for (let i = 0; i < size; i++) {
          const weight = left[k * size + i]!;
          for (let j = 0; j < size; j++) matrix[i * size + j]! += weight * right[k * size + j]!;
        }
      }
      return matrix;
    },
  };
  const modified: LinearOperator = {
    size,
    apply: (x, bits) => plusCombination(operator.apply(x, bits), u, project(x, bits), bits),
    scaled: () => modifiedScaling,
  };
  const inverse = denseInverse(modified, modifiedScaling, checkpoint);
  if (!inverse) return undefined;

  return (bits) => {
    const settings = { guardBits: inverse.conditionBits + 48, trustedBits: Infinity, checkpoint };
    const solveModified = (b: readonly Real[]): Real[] => refine(modified, inverse, b, bits, settings).x;
    const z = u.map(solveModified);
    const projections = z.map((column) => project(column, bits));
    const small = Array.from({ length: rank * rank }, (_, k) =>
      R.subtract(k % (rank + 1) === 0 ? R.ONE : R.ZERO, projections[k % rank]![Math.floor(k / rank)]!, bits),
    );
    const factors = factorReal(new RealMatrix(rank, rank, small), bits);
    if (!factors) return undefined;
    return (b) => {
      const y = solveModified(b);
      return plusCombination(y, z, factors.solve(project(y, bits)), bits);
    };
  };
}

function plusCombination(base: Real[], columns: readonly Real[][], weights: readonly Real[], bits: number): Real[] {
  return columns.reduce(
    (sum, column, k) => sum.map((value, i) => R.add(value, R.multiply(column[i]!, weights[k]!, bits), bits)),
    base,
  );
}
