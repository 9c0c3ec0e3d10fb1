import type { Checkpoint } from "../../symbolic/errors";
import { applyFloatAlong, factorFloat } from "./float";
import { schurForm, type SchurForm } from "./schur";

export interface SeparableFactors {
  solve(b: Float64Array): Float64Array;
}

/** Overwrites b with the solution of a shifted system. Under a complex shift, b is a real part, then an imaginary one. */
type ShiftedSolver = (b: Float64Array) => void;

/** Factors A + re + i·im, for A the Kronecker sum of some last axes; undefined if that is singular. */
type ShiftedFamily = (re: number, im: number | undefined) => ShiftedSolver | undefined;

/** The last axis: a dense LU with rows scaled, which copes with any grading. A complex system is a real one of twice the size. */
function denseFamily(a: Float64Array, n: number, checkpoint?: Checkpoint): ShiftedFamily {
  return (re, im) => {
    checkpoint?.();
    const size = im === undefined ? n : 2 * n;
    const matrix = new Float64Array(size * size);
    const scales = new Float64Array(size);
    for (let row = 0; row < size; row++) {
      const i = row % n;
      const first = row * size + row - i;
      let largest = Math.abs(im ?? 0);
      for (let j = 0; j < n; j++) {
        matrix[first + j] = a[i * n + j]! + (i === j ? re : 0);
        largest = Math.max(largest, Math.abs(matrix[first + j]!));
      }
      scales[row] = 1 / largest;
      for (let j = 0; j < n; j++) matrix[first + j]! /= largest;
      if (im !== undefined) matrix[row * size + ((row + n) % size)] = (row < n ? -im : im) / largest;
    }
    const factors = factorFloat(matrix, size, checkpoint);
    if (!factors) return undefined;
    return (b) => {
      for (let i = 0; i < size; i++) b[i]! *= scales[i]!;
      b.set(factors.solve(b));
    };
  };
}

/**
 * Solves for the two slices x, y of a block [[a, ω], [−ω, a]], given as x then y, each with the parts of the shift.
 * The block acts on x + iy as a − iω and on x − iy as a + iω; under a real shift the first says everything.
 */
function pairSolver(rest: ShiftedFamily, re: number, im: number | undefined, omega: number): ShiftedSolver | undefined {
  if (im === undefined) return rest(re, -omega);
  const plus = rest(re, im - omega);
  const minus = rest(re, im + omega);
  if (!plus || !minus) return undefined;
  return (b) => {
    const m = b.length / 4;
    for (let j = 0; j < m; j++) {
      const [xRe, xIm, yRe, yIm] = [b[j]!, b[m + j]!, b[2 * m + j]!, b[3 * m + j]!];
      b[j] = xRe - yIm;
      b[m + j] = xIm + yRe;
      b[2 * m + j] = xRe + yIm;
      b[3 * m + j] = xIm - yRe;
    }
    plus(b.subarray(0, 2 * m));
    minus(b.subarray(2 * m));
    for (let j = 0; j < m; j++) {
      const [pRe, pIm, qRe, qIm] = [b[j]!, b[m + j]!, b[2 * m + j]!, b[3 * m + j]!];
      b[j] = (pRe + qRe) / 2;
      b[m + j] = (pIm + qIm) / 2;
      b[2 * m + j] = (pIm - qIm) / 2;
      b[3 * m + j] = (qRe - pRe) / 2;
    }
  };
}

/** slice = b[start + row] − Σ t[row][k] · b[start + k] over k ≥ solved, where b[…] are slices of the tensor. */
function subtractSolved(
  slice: Float64Array,
  b: Float64Array,
  start: number,
  weights: Float64Array,
  row: number,
  solved: number,
): void {
  const m = slice.length;
  for (let j = 0; j < m; j++) slice[j] = b[start + row * m + j]!;
  for (let k = solved; k < weights.length; k++) {
    const weight = weights[k]!;
    const from = start + k * m;
    for (let j = 0; j < m; j++) slice[j]! -= weight * b[from + j]!;
  }
}

/** An earlier axis, in Schur form T: back substitution over T's diagonal blocks, with slices of m entries. */
function triangularFamily(t: Float64Array, n: number, m: number, rest: ShiftedFamily): ShiftedFamily {
  const rows = Array.from({ length: n }, (_, i) => t.subarray(i * n, (i + 1) * n));
  const buffer = new Float64Array(4 * m);
  const slices = [0, 1, 2, 3].map((k) => buffer.subarray(k * m, (k + 1) * m));
  const leading = [0, 1, 2, 3, 4].map((count) => buffer.subarray(0, count * m));
  return (re, im) => {
    const parts = im === undefined ? 1 : 2;
    const blocks: { first: number; end: number; solve: ShiftedSolver }[] = [];
    for (let end = n; end > 0;) {
      const first = end > 1 && rows[end - 1]![end - 2] !== 0 ? end - 2 : end - 1;
      const shift = re + rows[first]![first]!;
      const solve = end - first === 1 ? rest(shift, im) : pairSolver(rest, shift, im, rows[first]![first + 1]!);
      if (!solve) return undefined;
      blocks.push({ first, end, solve });
      end = first;
    }
    return (b) => {
      for (const { first, end, solve } of blocks) {
        const count = (end - first) * parts;
        for (let k = 0; k < count; k++) {
          const row = first + Math.floor(k / parts);
          subtractSolved(slices[k]!, b, (k % parts) * n * m, rows[row]!, row, end);
        }
        solve(leading[count]!);
        for (let k = 0; k < count; k++) b.set(slices[k]!, ((k % parts) * n + first + Math.floor(k / parts)) * m);
      }
    };
  };
}

/**
 * Factors the Kronecker sum A₀ ⊕ A₁ ⊕ …, where A_k acts along axis k of a tensor (Bartels and Stewart, 1972). Every axis
 * but the last goes to Schur form, whose error is relative to ‖A_k‖; so a graded matrix belongs on the last axis.
 * Undefined if the sum is singular or not finite. Memory: the tensor's size times the last axis's, or twice that.
 */
export function factorSeparable(
  matrices: readonly Float64Array[],
  sizes: readonly number[],
  checkpoint?: Checkpoint,
): SeparableFactors | undefined {
  let family = denseFamily(matrices.at(-1)!, sizes.at(-1)!, checkpoint);
  const axes: { form: SchurForm; n: number; inner: number }[] = [];
  for (let k = sizes.length - 2, inner = sizes.at(-1)!; k >= 0; inner *= sizes[k--]!) {
    const n = sizes[k]!;
    const form = schurForm(matrices[k]!, n, checkpoint);
    if (!form) return undefined;
    family = triangularFamily(form.triangle, n, inner, family);
    axes.push({ form, n, inner });
  }
  const solveInPlace = family(0, undefined);
  if (!solveInPlace) return undefined;
  const change = (values: Float64Array, by: "basis" | "inverseBasis"): Float64Array =>
    axes.reduce((x, { form, n, inner }) => applyFloatAlong(form[by], n, n, x, x.length / n / inner, inner), values);
  return {
    solve(b) {
      const x = change(b.slice(), "inverseBasis");
      solveInPlace(x);
      return change(x, "basis");
    },
  };
}
