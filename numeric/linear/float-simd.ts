// The float64 LU and product on WebAssembly SIMD. Addresses and strides are in bytes.
import type { Checkpoint } from "../../symbolic/errors";
import { applyPlainAlong, factorPlain, type FloatLu } from "./float-plain";
import { BLOCK, borrowWorkspace, createWorkspace, type Kernels, SCRATCH_BYTES, type Workspace } from "./kernels";

/** Up to this size the factors live in an array and are copied in for each solve: cheaper than a memory of their own. */
const LARGEST_BORROWING_SIZE = 400;

/** The address of a matrix, and the distances to the next row and to the next column (8 unless given). */
type View = readonly [address: number, down: number, across?: number];

/** C += sign · A B, in blocks of B. Only B may have a distance between columns. */
function addProduct(
  kernels: Kernels,
  [rows, depth, columns]: readonly [number, number, number],
  sign: number,
  [a, aStride]: View,
  [b, down, across = 8]: View,
  [c, cStride]: View,
  checkpoint?: Checkpoint,
): void {
  for (let k = 0; k < depth; k += BLOCK) {
    for (let j = 0; j < columns; j += BLOCK) {
      const height = Math.min(BLOCK, depth - k);
      const width = Math.min(BLOCK, columns - j);
      const block = b + k * down + j * across;
      kernels.addProduct(rows, height, width, sign, a + 8 * k, aStride, block, down, across, c + 8 * j, cStride);
      checkpoint?.();
    }
  }
}

/** Where an LU of size n keeps its matrix, which is extended by the identity to a multiple of 4, and its vectors. */
function layout(n: number): Record<"size" | "stride" | "matrix" | "pivots" | "vector" | "end", number> {
  const size = 4 * Math.ceil(n / 4);
  // Rows a multiple of 512 bytes apart would compete for the same cache lines.
  const stride = 8 * (size % 64 === 0 ? size + 4 : size);
  const pivots = SCRATCH_BYTES + size * stride;
  return { size, stride, matrix: SCRATCH_BYTES, pivots, vector: pivots + 8 * size, end: pivots + 40 * size };
}

const homes = new WeakMap<Float64Array, Workspace>();

/** An n × n matrix of zeros that is factored where it lies, which halves the memory of a large LU. */
export function matrixToFactor(n: number): Float64Array {
  const { matrix, end } = layout(n);
  const workspace = n > LARGEST_BORROWING_SIZE ? createWorkspace(end) : undefined;
  if (!workspace) return new Float64Array(n * n);
  const entries = workspace.floats.subarray(matrix / 8, matrix / 8 + n * n);
  homes.set(entries, workspace);
  return entries;
}

/**
 * Recursive LU with partial pivoting (Toledo, 1997): factor the left half, update the right half by a product, factor
 * that.
 */
export function factorSimd(a: Float64Array, n: number, checkpoint?: Checkpoint): FloatLu | undefined {
  const { size, stride, matrix, pivots, vector, end } = layout(n);
  const borrows = n <= LARGEST_BORROWING_SIZE;
  const workspace = borrows ? borrowWorkspace(end) : (homes.get(a) ?? createWorkspace(end));
  if (!workspace) return factorPlain(a, n, checkpoint);
  const { kernels, floats } = workspace;
  const at = (row: number, column: number): number => matrix + row * stride + 8 * column;
  const middle = (from: number, to: number): number => from + 4 * Math.ceil((to - from) / 8);
  const pause = borrows ? undefined : checkpoint;

  /** Subtracts from rows [mid, bottom) × columns [left, right) what elimination of [top, mid) takes from them. */
  function update(top: number, mid: number, bottom: number, left: number, right: number): void {
    const shape = [bottom - mid, mid - top, right - left] as const;
    addProduct(kernels, shape, -1, [at(mid, top), stride], [at(top, left), stride], [at(mid, left), stride], pause);
  }

  function solveLower(top: number, bottom: number, left: number, right: number): void {
    if (bottom - top === 4) return void kernels.solvePanel(at(top, top), at(top, left), stride, right - left);
    const mid = middle(top, bottom);
    solveLower(top, mid, left, right);
    update(top, mid, bottom, left, right);
    solveLower(mid, bottom, left, right);
  }

  function eliminate(left: number, right: number): boolean {
    if (right - left === 4) return kernels.factorPanel(matrix, stride, size, left, pivots, vector) !== 0;
    const mid = middle(left, right);
    if (!eliminate(left, mid)) return false;
    solveLower(left, mid, mid, right);
    update(left, mid, size, mid, right);
    return eliminate(mid, right);
  }

  if (borrows) floats.fill(0, matrix / 8, pivots / 8);
  // From the last row up, since the rows may only be moving apart.
  for (let i = n - 1; i >= 0; i--) {
    floats.set(a.subarray(i * n, (i + 1) * n), at(i, 0) / 8);
    if (!borrows) floats.fill(0, at(i, n) / 8, at(i + 1, 0) / 8);
    if (i % BLOCK === 0) pause?.();
  }
  for (let i = n; i < size; i++) floats[at(i, i) / 8] = 1;
  const norm = kernels.largestRowSum(matrix, stride, size, n);
  if (!Number.isFinite(norm) || (n > 0 && !eliminate(0, size))) return undefined;
  const kept = borrows ? floats.slice(matrix / 8, vector / 8) : undefined;

  const solverOf = (substitute: Kernels["substitute"]) => (b: Float64Array) => {
    if (kept) floats.set(kept, matrix / 8);
    floats.set(b, vector / 8);
    for (let i = n; i < size; i++) floats[vector / 8 + i] = 0;
    substitute(matrix, stride, size, pivots, vector);
    return floats.slice(vector / 8, vector / 8 + n);
  };
  return { norm, solve: solverOf(kernels.substitute), solveTransposed: solverOf(kernels.substituteTransposed) };
}

/** Applies a rows × columns matrix along the middle axis of an outer × columns × inner tensor. */
export function applyFloatAlong(
  matrix: Float64Array,
  rows: number,
  columns: number,
  values: Float64Array,
  outer: number,
  inner: number,
): Float64Array {
  const a = SCRATCH_BYTES;
  const input = a + 8 * matrix.length;
  const output = input + 8 * values.length;
  const end = output + 8 * outer * rows * inner;
  const workspace = borrowWorkspace(end);
  if (!workspace) return applyPlainAlong(matrix, rows, columns, values, outer, inner);
  const { kernels, floats } = workspace;
  floats.set(matrix, a / 8);
  floats.set(values, input / 8);
  floats.fill(0, output / 8, end / 8);
  const stride = 8 * columns;
  if (inner === 1 && outer >= 8) {
    addProduct(kernels, [outer, columns, rows], 1, [input, stride], [a, 8, stride], [output, 8 * rows]);
  } else {
    for (let o = 0; o < outer; o++) {
      const from = input + o * stride * inner;
      const to = output + 8 * o * rows * inner;
      if (inner === 1) kernels.addMatrixVector(rows, columns, 1, a, stride, from, to);
      else addProduct(kernels, [rows, columns, inner], 1, [a, stride], [from, 8 * inner], [to, 8 * inner]);
    }
  }
  return floats.slice(output / 8, end / 8);
}
