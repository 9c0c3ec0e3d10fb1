// LU in big numbers of a matrix with a few entries in each row.
import type { Checkpoint } from "../../symbolic/errors";
import * as R from "../real/real";
import type { Real } from "../real/real";

/** In the order of the columns. */
export type SparseRow = readonly (readonly [column: number, value: Real])[];

export interface SparseLu {
  solve(b: readonly Real[]): Real[];
  solveTransposed(b: readonly Real[]): Real[];
}

/** row − factor · pivot, without their first entries. */
function reduced(row: SparseRow, factor: Real, pivot: SparseRow, bits: number): SparseRow {
  const result: [number, Real][] = [];
  for (let i = 1, j = 1; i < row.length || j < pivot.length;) {
    const column = Math.min(row[i]?.[0] ?? Infinity, pivot[j]?.[0] ?? Infinity);
    let value = row[i]?.[0] === column ? row[i++]![1] : R.ZERO;
    if (pivot[j]?.[0] === column) value = R.subtract(value, R.multiply(factor, pivot[j++]![1], bits), bits);
    if (!R.isZero(value)) result.push([column, value]);
  }
  return result;
}

/**
 * Elimination with partial pivoting. Rows that overlap only their neighbours, and a few that tie the two ends together,
 * stay short, so the cost grows as the size. Undefined if the matrix is exactly singular.
 */
export function factorSparse(
  matrix: readonly SparseRow[],
  bits: number,
  checkpoint?: Checkpoint,
): SparseLu | undefined {
  const rows = matrix.map((row): SparseRow => row.filter(([, value]) => !R.isZero(value)));
  const startingAt = rows.map((): number[] => []);
  rows.forEach((row, i) => row[0] && startingAt[row[0][0]]!.push(i));
  const steps: { pivot: number; multiples: (readonly [row: number, factor: Real])[] }[] = [];
  for (const candidates of startingAt) {
    checkpoint?.();
    if (candidates.length === 0) return undefined;
    const lead = (i: number): Real => rows[i]![0]![1];
    const pivot = candidates.reduce((best, i) => (R.magnitude(lead(i)) > R.magnitude(lead(best)) ? i : best));
    const multiples = candidates
      .filter((i) => i !== pivot)
      .map((i) => [i, R.divide(lead(i), lead(pivot), bits)] as const);
    for (const [i, factor] of multiples) {
      const row = (rows[i] = reduced(rows[i]!, factor, rows[pivot]!, bits));
      if (row[0]) startingAt[row[0][0]]!.push(i);
    }
    steps.push({ pivot, multiples });
  }

  const less = (a: Real, b: Real, c: Real): Real => R.subtract(a, R.multiply(b, c, bits), bits);
  return {
    solve(b) {
      const [y, x] = [b.slice(), b.slice()];
      for (const { pivot, multiples } of steps)
        for (const [i, factor] of multiples) y[i] = less(y[i]!, factor, y[pivot]!);
      for (let j = steps.length - 1; j >= 0; j--) {
        const row = rows[steps[j]!.pivot]!;
        let sum = y[steps[j]!.pivot]!;
        for (let k = 1; k < row.length; k++) sum = less(sum, row[k]![1], x[row[k]![0]]!);
        x[j] = R.divide(sum, row[0]![1], bits);
      }
      return x;
    },
    solveTransposed(b) {
      const [y, x] = [b.slice(), b.slice()];
      steps.forEach(({ pivot }, j) => {
        x[pivot] = R.divide(y[j]!, rows[pivot]![0]![1], bits);
        for (const [column, value] of rows[pivot]!.slice(1)) y[column] = less(y[column]!, value, x[pivot]!);
      });
      for (const { pivot, multiples } of steps.toReversed())
        for (const [i, factor] of multiples) x[pivot] = less(x[pivot]!, factor, x[i]!);
      return x;
    },
  };
}
