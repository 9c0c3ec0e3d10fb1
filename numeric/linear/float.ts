import type { Checkpoint } from "../../symbolic/errors";
import type { FloatLu } from "./float-plain";
import { factorSimd } from "./float-simd";

export { applyFloatAlong, matrixToFactor } from "./float-simd";

export interface FloatFactors {
  /** A⁻¹b, as a new array. */
  solve(b: Float64Array): Float64Array;
  /** An estimate of ‖A‖ ‖A⁻¹‖ in the infinity norm: from below, and rarely low by more than a factor of 3. */
  conditionEstimate(): number;
}

/**
 * LU with partial pivoting of a row-major n × n matrix, which it may overwrite and keep. Rows are not scaled.
 * Undefined if the matrix is exactly singular or not finite.
 */
export function factorFloat(a: Float64Array, n: number, checkpoint?: Checkpoint): FloatFactors | undefined {
  const lu = factorSimd(a, n, checkpoint);
  if (!lu) return undefined;
  let condition: number | undefined;
  return { solve: lu.solve, conditionEstimate: () => (condition ??= lu.norm * estimateInverseNorm(lu, n)) };
}

const MAX_ASCENTS = 4;

function absoluteSum(x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += Math.abs(x[i]!);
  return sum;
}

/** ‖A⁻¹‖∞ = max ‖A⁻ᵀx‖₁ over ‖x‖₁ = 1, by Hager's gradient ascent (1984) and Higham's extra test vector (1988). */
export function estimateInverseNorm(lu: Pick<FloatLu, "solve" | "solveTransposed">, n: number): number {
  const x = new Float64Array(n);
  for (let i = 0; i < n; i++) x[i] = (i % 2 === 0 ? 1 : -1) * (1 + i / n);
  const alternating = absoluteSum(lu.solveTransposed(x)) / absoluteSum(x);
  x.fill(1 / n);
  let best = 0;
  for (let ascent = 0, vertex = -1; ascent < MAX_ASCENTS; ascent++) {
    const y = lu.solveTransposed(x);
    const norm = absoluteSum(y);
    if (!Number.isFinite(norm + alternating)) return Infinity;
    if (norm <= best) break;
    best = norm;
    const gradient = lu.solve(y.map((entry) => (entry < 0 ? -1 : 1)));
    let steepest = 0;
    for (let i = 1; i < n; i++) if (Math.abs(gradient[i]!) > Math.abs(gradient[steepest]!)) steepest = i;
    if (steepest === vertex) break;
    vertex = steepest;
    x.fill(0)[vertex] = 1;
  }
  return Math.max(best, alternating);
}
