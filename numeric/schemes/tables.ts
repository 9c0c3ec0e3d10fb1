// Small dense matrices, and their Kronecker products applied one axis at a time.
import { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { around } from "../series/tensor";

export function tabulate(rows: number, columns: number, entry: (i: number, j: number) => Real): RealMatrix {
  const entries = Array.from({ length: rows * columns }, (_, k) => entry(Math.floor(k / columns), k % columns));
  return new RealMatrix(rows, columns, entries);
}

export function entryOf(matrix: RealMatrix, i: number, j: number): Real {
  return matrix.entries[i * matrix.columns + j]!;
}

export function transposed(matrix: RealMatrix): RealMatrix {
  return tabulate(matrix.columns, matrix.rows, (i, j) => entryOf(matrix, j, i));
}

/** Row i times factor(i). */
export function scaledRows(matrix: RealMatrix, factor: (i: number) => Real, bits: number): RealMatrix {
  const factors = Array.from({ length: matrix.rows }, (_, i) => factor(i));
  return tabulate(matrix.rows, matrix.columns, (i, j) => R.multiply(entryOf(matrix, i, j), factors[i]!, bits));
}

export function sum(a: readonly Real[], b: readonly Real[], bits: number): Real[] {
  return a.map((value, i) => R.add(value, b[i]!, bits));
}

export function products(a: readonly Real[], b: readonly Real[], bits: number): Real[] {
  return a.map((value, i) => R.multiply(value, b[i]!, bits));
}

/** (A_0 ⊗ A_1 ⊗ …) values */
export function applyEach(factors: readonly RealMatrix[], values: readonly Real[], bits: number): Real[] {
  const shape = factors.map((factor) => factor.columns);
  return factors.reduce((tensor, factor, a) => {
    const [outer, inner] = around(shape, a);
    shape[a] = factor.rows;
    return factor.applyAlong(tensor, outer, inner, bits);
  }, values as Real[]);
}
