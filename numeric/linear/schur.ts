import type { Checkpoint } from "../../symbolic/errors";

/**
 * A = V T V⁻¹ with T upper triangular but for 2 × 2 diagonal blocks [[a, ω], [−ω, a]], one for each pair of
 * eigenvalues a ± iω. V is orthogonal between two diagonal scalings. All are row-major.
 */
export interface SchurForm {
  readonly triangle: Float64Array;
  readonly basis: Float64Array;
  readonly inverseBasis: Float64Array;
}

const MAX_SWEEPS_PER_EIGENVALUE = 100;
/** A sweep's bulge lies no further than this below the diagonal. */
const BULGE = 4;
const MAX_BALANCING_PASSES = 50;

/** A matrix T under similarity transformations: a scaling, then rotations, then a scaling of single blocks. */
class Similarity {
  /** The product of the rotations, transposed. */
  private readonly rotations: Float64Array;
  readonly before: Float64Array;
  readonly after: Float64Array;
  /** The rows past a rotation's own that may have entries in its columns. */
  reach: number;

  constructor(
    readonly triangle: Float64Array,
    readonly n: number,
  ) {
    this.rotations = new Float64Array(n * n);
    for (let i = 0; i < n; i++) this.rotations[i * n + i] = 1;
    this.before = new Float64Array(n).fill(1);
    this.after = this.before.slice();
    this.reach = n;
  }

  form(): SchurForm {
    const { triangle, n, rotations, before, after } = this;
    const [basis, inverseBasis] = [new Float64Array(n * n), new Float64Array(n * n)];
    for (let k = 0; k < n; k++) {
      for (let i = 0; i < n; i++) {
        const scale = before[i]! * after[k]!;
        basis[i * n + k] = rotations[k * n + i]! * scale;
        inverseBasis[k * n + i] = rotations[k * n + i]! / scale;
      }
    }
    return { triangle, basis, inverseBasis };
  }

  at(row: number, column: number): number {
    return this.triangle[row * this.n + column]!;
  }

  clear(row: number, column: number): void {
    this.triangle[row * this.n + column] = 0;
  }

  /** Multiplies basis vector k by a factor, before all rotations or after its last. */
  scale(k: number, factor: number, scales: Float64Array): void {
    const { n, triangle } = this;
    for (let i = 0; i < n; i++) {
      triangle[i * n + k]! *= factor;
      triangle[k * n + i]! /= factor;
    }
    scales[k]! *= factor;
  }

  /** Rotates basis vectors p and q by the angle of (x, y), so that a column (x, y) in rows p and q becomes (r, 0). */
  rotate(p: number, q: number, x: number, y: number): void {
    if (y === 0) return;
    const { n, triangle, rotations, reach } = this;
    const length = Math.hypot(x, y);
    const first = Math.max(0, p - reach);
    rotateLines(triangle, p * n + first, q * n + first, 1, n - first, x / length, y / length);
    rotateLines(triangle, p, q, n, Math.min(n, q + reach + 1), x / length, y / length);
    rotateLines(rotations, p * n, q * n, 1, n, x / length, y / length);
  }

  /** Makes entry (row, column) zero by a rotation with the row above. */
  annihilate(row: number, column: number): void {
    this.rotate(row - 1, row, this.at(row - 1, column), this.at(row, column));
    this.clear(row, column);
  }
}

function rotateLines(a: Float64Array, p: number, q: number, step: number, n: number, cos: number, sin: number): void {
  for (let k = 0; k < n; k++, p += step, q += step) {
    const x = a[p]!;
    const y = a[q]!;
    a[p] = cos * x + sin * y;
    a[q] = cos * y - sin * x;
  }
}

/** Brings each row's norm near its column's, by powers of two (Parlett and Reinsch, 1969). */
function balance(t: Similarity): void {
  for (let pass = 0, changed = true; changed && pass < MAX_BALANCING_PASSES; pass++) {
    changed = false;
    for (let k = 0; k < t.n; k++) {
      let row = 0;
      let column = 0;
      for (let i = 0; i < t.n; i++) {
        row += Math.abs(t.at(k, i));
        column += Math.abs(t.at(i, k));
      }
      const factor = 2 ** Math.trunc(Math.log2(row / column) / 2);
      if (factor === 1 || !(factor > 0 && factor < Infinity)) continue;
      t.scale(k, factor, t.before);
      changed = true;
    }
  }
}

/** One implicit double-shift QR step (Francis, 1962) on rows low … high of a Hessenberg matrix. */
function sweep(t: Similarity, low: number, high: number, exceptional: boolean): void {
  // The shifts are the eigenvalues of [[a, b], [c, d]]; now and then others break a cycle.
  const c = t.at(high, high - 1);
  const nudge = exceptional ? Math.abs(c) + Math.abs(t.at(high - 1, high - 2)) : 0;
  const a = t.at(high - 1, high - 1) + 0.7 * nudge - t.at(low, low);
  const d = t.at(high, high) + 0.9 * nudge - t.at(low, low);
  const x = (a * d - t.at(high - 1, high) * c) / t.at(low + 1, low) + t.at(low, low + 1);
  const y = t.at(low + 1, low + 1) - t.at(low, low) - a - d;
  const z = t.at(low + 2, low + 1);
  t.rotate(low + 1, low + 2, y, z);
  t.rotate(low, low + 1, x, z === 0 ? y : Math.hypot(y, z));
  for (let k = low; k < high - 1; k++) {
    if (k + 3 <= high) t.annihilate(k + 3, k);
    t.annihilate(k + 2, k);
  }
}

/** Makes the 2 × 2 block at k triangular if its eigenvalues are real, and [[a, ω], [−ω, a]] if not. */
function standardise(t: Similarity, k: number): void {
  const angle = Math.atan2(t.at(k + 1, k + 1) - t.at(k, k), t.at(k, k + 1) + t.at(k + 1, k)) / 2;
  t.rotate(k, k + 1, Math.cos(angle), Math.sin(angle));
  // The diagonal entries are now equal, so the eigenvalues are a ± √(bc).
  const [b, c] = [t.at(k, k + 1), t.at(k + 1, k)];
  if (Math.sign(b) * Math.sign(c) < 0) return t.scale(k + 1, Math.sqrt(-c / b), t.after);
  t.rotate(k, k + 1, Math.sqrt(Math.abs(b)), Math.sqrt(Math.abs(c)));
  t.clear(k + 1, k);
}

/** The balanced real Schur form. Undefined if an entry is not finite or the iteration fails. Cost: O(n³). */
export function schurForm(a: Float64Array, n: number, checkpoint?: Checkpoint): SchurForm | undefined {
  if (!a.every(Number.isFinite)) return undefined;
  const t = new Similarity(a.slice(), n);
  balance(t);
  for (let column = 0; column < n - 2; column++) {
    checkpoint?.();
    for (let row = n - 1; row > column + 1; row--) t.annihilate(row, column);
  }
  t.reach = BULGE;
  const isNegligible = (k: number): boolean =>
    Math.abs(t.at(k, k - 1)) <= Number.EPSILON * (Math.abs(t.at(k - 1, k - 1)) + Math.abs(t.at(k, k)));
  for (let high = n - 1, sweeps = 0, split = 0; high > 0;) {
    checkpoint?.();
    let low = high;
    while (low > 0 && !isNegligible(low)) low--;
    if (low > 0) t.clear(low, low - 1);
    // A graded matrix rounds the shifts away, and splits from the top instead.
    if (low !== split) [split, sweeps] = [low, 0];
    if (high - low >= 2) {
      if (++sweeps > MAX_SWEEPS_PER_EIGENVALUE) return undefined;
      sweep(t, low, high, sweeps % 10 === 0);
      continue;
    }
    if (low < high) standardise(t, low);
    high = low - 1;
    sweeps = 0;
  }
  return t.form();
}
