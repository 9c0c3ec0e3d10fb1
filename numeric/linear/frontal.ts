// Complex systems whose unknowns fall into blocks, and whose rows each touch one block or a few. The blocks are eliminated in
// turn with partial pivoting, so the cost is that of their own LUs, also where the last is tied to the first.
import type { Checkpoint } from "../../symbolic/errors";

/** Real and imaginary parts in turn. */
export type ComplexVector = Float64Array;

/** By rising block. */
export type SparseRow = readonly { readonly block: number; readonly entries: ComplexVector }[];

/** Overwrites b, which is by row, with the solution, which is by column. */
export type ComplexSolver = (b: ComplexVector) => void;

/** The rows that first touch a block, on its columns and one more for each row's entries on later blocks. */
interface Front {
  readonly rows: number[];
  readonly scales: number[];
  readonly matrix: ComplexVector;
  readonly stride: number;
  readonly later: readonly SparseRow[];
}

/** Undefined if the system is singular or not finite. */
export function factorFrontal(
  rows: readonly SparseRow[],
  widths: readonly number[],
  checkpoint?: Checkpoint,
): ComplexSolver | undefined {
  const waiting = widths.map((): { index: number; row: SparseRow }[] => []);
  rows.forEach((row, index) => row[0] && waiting[row[0].block]!.push({ index, row }));
  const fronts: Front[] = [];
  for (const [block, width] of widths.entries()) {
    checkpoint?.();
    const front = frontOf(waiting[block]!, width);
    if (front.rows.length < width || !eliminate(front, width)) return undefined;
    for (let i = width; i < front.rows.length; i++) {
      const row = combined(front.later, front.matrix.subarray(i * front.stride + 2 * width));
      if (!row[0]) return undefined;
      waiting[row[0].block]!.push({ index: front.rows[i]!, row });
    }
    fronts.push(front);
  }
  const offsets = widths.reduce((all, width) => [...all, all.at(-1)! + 2 * width], [0]);
  const x = new Float64Array(2 * rows.length);
  const work = new Float64Array(
    fronts.reduce((most, { rows: own, stride }) => Math.max(most, 2 * own.length, stride), 0),
  );
  return (b) => {
    fronts.forEach((front, block) => forward(front, widths[block]!, b, work));
    for (let block = fronts.length - 1; block >= 0; block--) {
      backward(fronts[block]!, widths[block]!, b, x, offsets, work);
      for (let j = 0; j < 2 * widths[block]!; j++) x[offsets[block]! + j] = work[j]!;
    }
    b.set(x);
  };
}

function frontOf(waiting: readonly { index: number; row: SparseRow }[], width: number): Front {
  const later = waiting.filter(({ row }) => row.length > 1).map(({ row }) => row.slice(1));
  const stride = 2 * (width + later.length);
  const matrix = new Float64Array(waiting.length * stride);
  let column = width;
  const scales = waiting.map(({ row }, i) => {
    let largest = 0;
    for (const { entries } of row)
      for (let j = 0; j < entries.length; j++) largest = Math.max(largest, Math.abs(entries[j]!));
    const [{ entries }, scale] = [row[0]!, 1 / largest];
    for (let j = 0; j < 2 * width; j++) matrix[i * stride + j] = entries[j]! * scale;
    if (row.length > 1) matrix[i * stride + 2 * column++] = scale;
    return scale;
  });
  return { rows: waiting.map(({ index }) => index), scales, matrix, stride, later };
}

/** In place, with the multipliers below the diagonal and the pivots' reciprocals on it. */
function eliminate({ rows, scales, matrix: a, stride }: Front, width: number): boolean {
  for (let k = 0; k < width; k++) {
    let best = k;
    let size = 0;
    for (let i = k, at = k * stride + 2 * k; i < rows.length; i++, at += stride) {
      const own = Math.abs(a[at]!) + Math.abs(a[at + 1]!);
      if (own > size) [best, size] = [i, own];
    }
    if (!(size > 0 && size < Infinity)) return false;
    if (best !== k) {
      const kept = a.slice(k * stride, (k + 1) * stride);
      a.copyWithin(k * stride, best * stride, (best + 1) * stride).set(kept, best * stride);
      [rows[k], rows[best], scales[k], scales[best]] = [rows[best]!, rows[k]!, scales[best]!, scales[k]!];
    }
    const pivot = k * stride + 2 * k;
    const norm = (a[pivot]! / size) * a[pivot]! + (a[pivot + 1]! / size) * a[pivot + 1]!;
    const re = (a[pivot] = a[pivot]! / size / norm);
    const im = (a[pivot + 1] = -a[pivot + 1]! / size / norm);
    for (let at = pivot + stride; at < a.length; at += stride) {
      const p = a[at]! * re - a[at + 1]! * im;
      const q = a[at]! * im + a[at + 1]! * re;
      a[at] = p;
      a[at + 1] = q;
      if (p !== 0 || q !== 0) addMultiple(a, at + 2, -p, -q, a, pivot + 2, stride - 2 * k - 2);
    }
  }
  return true;
}

/** y += (p + iq) x, over `length` floats. */
export function addMultiple(
  y: ComplexVector,
  to: number,
  p: number,
  q: number,
  x: ComplexVector,
  from: number,
  length: number,
): void {
  for (const end = from + length; from < end; from += 2, to += 2) {
    const re = x[from]!;
    const im = x[from + 1]!;
    y[to]! += p * re - q * im;
    y[to + 1]! += p * im + q * re;
  }
}

/** y[to] −= Σ a·x, over `length` floats. */
function subtractDot(
  y: ComplexVector,
  to: number,
  a: ComplexVector,
  at: number,
  x: ComplexVector,
  from: number,
  length: number,
): void {
  let re = 0;
  let im = 0;
  for (const end = at + length; at < end; at += 2, from += 2) {
    re += a[at]! * x[from]! - a[at + 1]! * x[from + 1]!;
    im += a[at]! * x[from + 1]! + a[at + 1]! * x[from]!;
  }
  y[to]! -= re;
  y[to + 1]! -= im;
}

function combined(rows: readonly SparseRow[], weights: ComplexVector): SparseRow {
  const parts = new Map<number, ComplexVector>();
  rows.forEach((row, k) => {
    for (const { block, entries } of row) {
      if (!parts.has(block)) parts.set(block, new Float64Array(entries.length));
      addMultiple(parts.get(block)!, 0, weights[2 * k]!, weights[2 * k + 1]!, entries, 0, entries.length);
    }
  });
  return [...parts].map(([block, entries]) => ({ block, entries })).sort((p, q) => p.block - q.block);
}

function forward({ rows, scales, matrix, stride }: Front, width: number, b: ComplexVector, work: ComplexVector): void {
  for (let i = 0; i < rows.length; i++) {
    const at = 2 * rows[i]!;
    work[2 * i] = b[at]! * scales[i]!;
    work[2 * i + 1] = b[at + 1]! * scales[i]!;
    subtractDot(work, 2 * i, matrix, i * stride, work, 0, 2 * Math.min(i, width));
    b[at] = work[2 * i]!;
    b[at + 1] = work[2 * i + 1]!;
  }
}

/** Leaves the block's part of the solution at the start of `work`. */
function backward(
  { rows, matrix, stride, later }: Front,
  width: number,
  b: ComplexVector,
  x: ComplexVector,
  offsets: readonly number[],
  work: ComplexVector,
): void {
  work.fill(0, 2 * width, stride);
  later.forEach((row, k) => {
    for (const { block, entries } of row)
      subtractDot(work, 2 * (width + k), entries, 0, x, offsets[block]!, entries.length);
  });
  for (let j = 2 * width; j < stride; j++) work[j] = -work[j]!;
  for (let i = width - 1; i >= 0; i--) {
    const pivot = i * stride + 2 * i;
    work[2 * i] = b[2 * rows[i]!]!;
    work[2 * i + 1] = b[2 * rows[i]! + 1]!;
    subtractDot(work, 2 * i, matrix, pivot + 2, work, 2 * i + 2, stride - 2 * i - 2);
    const re = work[2 * i]!;
    work[2 * i] = re * matrix[pivot]! - work[2 * i + 1]! * matrix[pivot + 1]!;
    work[2 * i + 1] = re * matrix[pivot + 1]! + work[2 * i + 1]! * matrix[pivot]!;
  }
}
