// The solutions of a float64 system with fewer rows than columns.
import type { Checkpoint } from "../../symbolic/errors";
import { factorFloat } from "./float";

/** Every solution of A x = b is particular(b) + Σ α_k null_k, where α_k is the entry of x at free[k]. */
export interface Solutions {
  readonly free: readonly number[];
  readonly nulls: readonly Float64Array[];
  particular(b: Float64Array): Float64Array;
}

/** Multiples of 1/256 within [−1, 1] with no pattern, the same on every run. */
export function smallNumbers(count: number, seed: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => Math.round(256 * Math.sin((i + seed) * (i + 7 * seed))) / 256);
}

/** The columns in which the null space is largest, by complete pivoting on a basis that arbitrary further rows give. */
function freeColumns(a: Float64Array, rows: number, columns: number, checkpoint: Checkpoint): number[] | undefined {
  if (rows === columns) return [];
  const square = new Float64Array(columns * columns);
  square.set(a);
  square.set(smallNumbers(square.length - a.length, 3), a.length);
  const factors = factorFloat(square, columns, checkpoint);
  if (!factors) return undefined;
  const basis = Array.from({ length: columns - rows }, (_, k) =>
    factors.solve(new Float64Array(columns).fill(1, rows + k, rows + k + 1)),
  );
  const free: number[] = [];
  while (basis.length > 0) {
    let [best, column] = [0, 0];
    basis.forEach((vector, k) =>
      vector.forEach((value, j) => {
        if (Math.abs(value) > Math.abs(basis[best]![column]!)) [best, column] = [k, j];
      }),
    );
    const pivot = basis.splice(best, 1)[0]!;
    for (const vector of basis) {
      const factor = vector[column]! / pivot[column]!;
      for (let j = 0; j < columns; j++) vector[j]! -= factor * pivot[j]!;
      vector[column] = 0;
    }
    free.push(column);
  }
  return new Set(free).size === free.length ? free : undefined;
}

/**
 * Undefined if the rows are dependent. No null vector is much larger than its free entry, and each is solved for on its
 * own, so that one whose other entries are tiny has them to full relative accuracy.
 */
export function solutionsOf(
  a: Float64Array,
  rows: number,
  columns: number,
  checkpoint: Checkpoint,
): Solutions | undefined {
  const free = freeColumns(a, rows, columns, checkpoint);
  if (!free) return undefined;
  const bound = Array.from({ length: columns }, (_, j) => j).filter((j) => !free.includes(j));
  const square = new Float64Array(rows * rows);
  for (let i = 0; i < rows; i++) for (let k = 0; k < rows; k++) square[i * rows + k] = a[i * columns + bound[k]!]!;
  const factors = factorFloat(square, rows, checkpoint);
  if (!factors) return undefined;
  const particular = (b: Float64Array): Float64Array => {
    const [x, solved] = [new Float64Array(columns), factors.solve(b)];
    for (let k = 0; k < rows; k++) x[bound[k]!] = solved[k]!;
    return x;
  };
  const nulls = free.map((j) =>
    particular(new Float64Array(rows).map((_, i) => -a[i * columns + j]!)).fill(1, j, j + 1),
  );
  return nulls.every((vector) => vector.every(Number.isFinite)) ? { free, nulls, particular } : undefined;
}
