import type { Jacobian } from "../assemble/jacobian";
import type { Checkpoint } from "../../symbolic/errors";
import { estimateInverseNorm } from "../linear/float";
import { invertReal } from "../linear/real-lu";
import type { RealMatrix } from "../linear/real-matrix";
import { invert } from "../newton/inverse";
import type { LinearOperator } from "../newton/operator";
import { refine } from "../newton/refine";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { largestMagnitude } from "../series/tensor";
import type { DiscreteSolution } from "./solve-discrete";
import type { Rows } from "./rows";
import { applyEach, products, sum, transposed } from "./tables";

type LinearMap = (x: readonly Real[]) => Real[];

/** A linear map and its transpose. */
type Pair = readonly [forward: LinearMap, backward: LinearMap];

/** The norms are wanted to a few digits, but the change of basis after a solve magnifies its error. */
const SOLVE_BITS = 96;

/** pairs[0] ∘ pairs[1] ∘ … */
function composed(pairs: readonly Pair[]): Pair {
  return [
    (x) => pairs.reduceRight((values, [forward]) => forward(values), [...x]),
    (x) => pairs.reduce((values, [, backward]) => backward(values), [...x]),
  ];
}

/** The infinity norm of the block without the first `skipped` rows and columns. */
function normOf([forward, backward]: Pair, size: number, skipped: number): Real {
  const padded = (x: ArrayLike<number>): Real[] =>
    Array.from({ length: size }, (_, i) => R.fromNumber(i < skipped ? 0 : x[i - skipped]!));
  const arbitrary = Array.from({ length: size }, (_, i) => 2 + Math.sin(i * i));
  const exponent = largestMagnitude(forward(padded(arbitrary)).slice(skipped));
  const inFloat = (map: LinearMap) => (x: Float64Array) =>
    Float64Array.from(map(padded(x)).slice(skipped), (value) => R.toNumber(value, -exponent));
  // The estimator takes any map with its transpose.
  const maps = { solve: inFloat(forward), solveTransposed: inFloat(backward) };
  return R.fromNumber(estimateInverseNorm(maps, size - skipped), exponent);
}

function transposeOf(jacobian: Jacobian, blocks: readonly Rows[]): LinearOperator {
  const { size } = jacobian;
  const filled = blocks.filter(({ count }) => count > 0);
  const terms = jacobian.terms(0).flatMap((own, b) => {
    const { images, factors } = filled[b]!;
    const first = filled.slice(0, b).reduce((total, { count }) => total + count, 0);
    return own.map(({ image, coefficients }) => ({
      coefficients,
      first,
      factors: factors[images.indexOf(image)]!.map(transposed),
    }));
  });
  return {
    size,
    apply: (y, bits) =>
      terms
        .map(({ coefficients, factors, first }) =>
          applyEach(factors, products(coefficients, y.slice(first), bits), bits),
        )
        .reduce((total, image) => sum(total, image, bits)),
    scaled() {
      const own = jacobian.scaled();
      const dense = (): Float64Array => {
        const matrix = own.dense();
        for (let i = 0; i < size; i++) {
          for (let j = 0; j < i; j++)
            [matrix[i * size + j], matrix[j * size + i]] = [matrix[j * size + i]!, matrix[i * size + j]!];
        }
        return matrix;
      };
      const negated = (exponents: readonly number[]): number[] => exponents.map((exponent) => -exponent);
      return { rowExponents: negated(own.columnExponents), columnExponents: negated(own.rowExponents), dense };
    },
  };
}

/**
 * ‖J‖ ‖J⁻¹‖ in the infinity norm, for the Jacobian J of the paper's own rows by the paper's own coefficients. It is
 * L A T, where T takes coefficients to values at the anchors, A is what Newton's method worked with, and L mixes rows.
 * Each norm is estimated from below, and is rarely low by more than a factor of 3.
 */
export function conditionNumber(solution: DiscreteSolution, checkpoint: Checkpoint): Real {
  const { bases, blocks } = solution.system;
  const bits = Math.max(...bases.map((basis) => basis.wide));
  const kronecker = (factors: readonly RealMatrix[]): Pair => {
    const transposes = factors.map(transposed);
    return [(x) => applyEach(factors, x, bits), (x) => applyEach(transposes, x, bits)];
  };
  const mixed = (change: (factor: RealMatrix) => RealMatrix): Pair => {
    const pairs = blocks.map(({ mixing }) => mixing && kronecker(mixing.map(change)));
    const blockwise = (side: 0 | 1) => (x: readonly Real[]) => {
      const rest = [...x];
      return blocks.flatMap(({ count }, b) => (pairs[b]?.[side] ?? Array.from<Real>)(rest.splice(0, count)));
    };
    return [blockwise(0), blockwise(1)];
  };
  const solver = (operator: LinearOperator): LinearMap => {
    const inverse = invert(operator, { checkpoint, conditionBits: 0, mostConditionBits: bits });
    const settings = { guardBits: inverse.conditionBits + 32, trustedBits: Infinity, checkpoint };
    return (b) => refine(operator, inverse, b, SOLVE_BITS, settings).x;
  };

  const jacobian = solution.jacobian();
  const transpose = transposeOf(jacobian, blocks);
  const direct = composed([
    mixed((factor) => factor),
    [(x) => jacobian.apply(x, bits), (x) => transpose.apply(x, bits)],
    kronecker(bases.map((basis) => basis.toAnchors)),
  ]);
  const inverse = composed([
    kronecker(bases.map((basis) => basis.toCoefficients)),
    [solver(jacobian), solver(transpose)],
    mixed((factor) => invertReal(factor, bits, checkpoint)!),
  ]);
  // The Jacobi paper's system is the last diagonal block; the rows and columns before it only fix the lifting.
  const { lifting } = bases[0]!;
  return R.multiply(normOf(direct, jacobian.size, lifting), normOf(inverse, jacobian.size, lifting), 53);
}
