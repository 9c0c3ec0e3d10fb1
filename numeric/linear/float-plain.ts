// The float64 kernels in plain loops: the fallback where there is no SIMD, and the reference in tests.
import type { Checkpoint } from "../../symbolic/errors";

/** PA = LU, with ‖A‖ in the infinity norm. */
export interface FloatLu {
  readonly norm: number;
  solve(b: Float64Array): Float64Array;
  solveTransposed(b: Float64Array): Float64Array;
}

function swap(values: Float64Array, i: number, j: number): void {
  const kept = values[i]!;
  values[i] = values[j]!;
  values[j] = kept;
}

/** Gaussian elimination with partial pivoting, in place. */
export function factorPlain(a: Float64Array, n: number, checkpoint?: Checkpoint): FloatLu | undefined {
  let norm = 0;
  for (let i = 0; i < n; i++) {
    const rowSum = a.subarray(i * n, (i + 1) * n).reduce((sum, entry) => sum + Math.abs(entry), 0);
    norm = Math.max(norm, rowSum);
  }
  if (!Number.isFinite(norm)) return undefined;
  const pivots = new Int32Array(n);
  for (let k = 0; k < n; k++) {
    checkpoint?.();
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]!) > Math.abs(a[best * n + k]!)) best = i;
    const pivot = a[best * n + k]!;
    if (pivot === 0 || !Number.isFinite(pivot)) return undefined;
    pivots[k] = best;
    for (let j = 0; j < n; j++) swap(a, k * n + j, best * n + j);
    for (let i = k + 1; i < n; i++) {
      const factor = (a[i * n + k]! /= pivot);
      for (let j = k + 1; j < n; j++) a[i * n + j]! -= factor * a[k * n + j]!;
    }
  }
  return {
    norm,
    solve(b) {
      const x = b.slice();
      for (let i = 0; i < n; i++) swap(x, i, pivots[i]!);
      for (let i = 0; i < n; i++) for (let k = 0; k < i; k++) x[i]! -= a[i * n + k]! * x[k]!;
      for (let i = n - 1; i >= 0; i--) {
        for (let k = i + 1; k < n; k++) x[i]! -= a[i * n + k]! * x[k]!;
        x[i]! /= a[i * n + i]!;
      }
      return x;
    },
    solveTransposed(b) {
      const x = b.slice();
      for (let i = 0; i < n; i++) {
        x[i]! /= a[i * n + i]!;
        for (let k = i + 1; k < n; k++) x[k]! -= a[i * n + k]! * x[i]!;
      }
      for (let i = n - 1; i >= 0; i--) for (let k = 0; k < i; k++) x[k]! -= a[i * n + k]! * x[i]!;
      for (let i = n - 1; i >= 0; i--) swap(x, i, pivots[i]!);
      return x;
    },
  };
}

export function applyPlainAlong(
  matrix: Float64Array,
  rows: number,
  columns: number,
  values: Float64Array,
  outer: number,
  inner: number,
): Float64Array {
  const result = new Float64Array(outer * rows * inner);
  for (let o = 0; o < outer; o++) {
    for (let i = 0; i < rows; i++) {
      const to = (o * rows + i) * inner;
      for (let k = 0; k < columns; k++) {
        const entry = matrix[i * columns + k]!;
        const from = (o * columns + k) * inner;
        for (let j = 0; j < inner; j++) result[to + j]! += entry * values[from + j]!;
      }
    }
  }
  return result;
}
