// The leaves of the recursive LU factorisation, and substitution. The size n is a multiple of 4; strides are in bytes.
import { addMatrixVector } from "./product";

/** y −= factor · x. */
function subtractMultiple(y: usize, factor: f64, x: usize, count: usize): void {
  const factors = f64x2.splat(factor);
  const paired = (count & ~1) << 3;
  for (let k: usize = 0; k < paired; k += 16) {
    v128.store(y + k, f64x2.sub(v128.load(y + k), f64x2.mul(factors, v128.load(x + k))));
  }
  if (count & 1) store<f64>(y + paired, load<f64>(y + paired) - factor * load<f64>(x + paired));
}

function swapRows(first: usize, second: usize, count: usize): void {
  for (let k: usize = 0; k < count << 3; k += 16) {
    const kept = v128.load(first + k);
    v128.store(first + k, v128.load(second + k));
    v128.store(second + k, kept);
  }
}

function swap(first: usize, second: usize): void {
  const kept = load<f64>(first);
  store<f64>(first, load<f64>(second));
  store<f64>(second, kept);
}

function largestAt(column: usize, from: usize, to: usize): usize {
  let best = from;
  let largest: f64 = 0;
  for (let i = from; i < to; i++) {
    const size = abs(load<f64>(column + (i << 3)));
    if (size > largest) {
      largest = size;
      best = i;
    }
  }
  return best;
}

/**
 * Eliminates the four columns from `first` on, swapping whole rows and noting each swap at `pivots`. The columns are
 * worked on contiguously, in the 4n entries at `panel`. False if a pivot is zero or not finite.
 */
export function factorPanel(a: usize, stride: usize, n: usize, first: usize, pivots: usize, panel: usize): bool {
  const corner = a + first * stride + (first << 3);
  const height = n - first;
  const gap = height << 3;
  for (let i: usize = 0; i < height; i++) {
    for (let j: usize = 0; j < 4; j++)
      store<f64>(panel + j * gap + (i << 3), load<f64>(corner + i * stride + (j << 3)));
  }
  for (let j: usize = 0; j < 4; j++) {
    const column = panel + j * gap;
    const best = largestAt(column, j, height);
    const pivot = load<f64>(column + (best << 3));
    if (pivot == 0 || !isFinite(pivot)) return false;
    store<f64>(pivots + ((first + j) << 3), <f64>(first + best));
    if (best != j) {
      swapRows(a + (first + j) * stride, a + (first + best) * stride, n);
      for (let k: usize = 0; k < 4; k++) swap(panel + k * gap + (j << 3), panel + k * gap + (best << 3));
    }
    const below = (j + 1) << 3;
    for (let i = below; i < gap; i += 8) store<f64>(column + i, load<f64>(column + i) / pivot);
    for (let k = j + 1; k < 4; k++) {
      const other = panel + k * gap;
      subtractMultiple(other + below, load<f64>(other + (j << 3)), column + below, height - j - 1);
    }
  }
  for (let i: usize = 0; i < height; i++) {
    for (let j: usize = 0; j < 4; j++)
      store<f64>(corner + i * stride + (j << 3), load<f64>(panel + j * gap + (i << 3)));
  }
  return true;
}

/** B ← L⁻¹B, for the unit lower triangle L of the 4 × 4 block at `corner`. */
export function solvePanel(corner: usize, b: usize, stride: usize, columns: usize): void {
  for (let i: usize = 1; i < 4; i++) {
    for (let k: usize = 0; k < i; k++) {
      subtractMultiple(b + i * stride, load<f64>(corner + i * stride + (k << 3)), b + k * stride, columns);
    }
  }
}

/** x ← U⁻¹L⁻¹Px. */
export function substitute(a: usize, stride: usize, n: usize, pivots: usize, x: usize): void {
  for (let i: usize = 0; i < n << 3; i += 8) swap(x + i, x + ((<usize>load<f64>(pivots + i)) << 3));
  for (let i: usize = 0; i < n; i += 4) {
    const y = x + (i << 3);
    addMatrixVector(4, i, -1, a + i * stride, stride, x, y);
    const r1 = a + (i + 1) * stride + (i << 3);
    const r2 = r1 + stride;
    const r3 = r2 + stride;
    const y0 = load<f64>(y);
    const y1 = load<f64>(y, 8) - load<f64>(r1) * y0;
    const y2 = load<f64>(y, 16) - load<f64>(r2) * y0 - load<f64>(r2, 8) * y1;
    store<f64>(y, y1, 8);
    store<f64>(y, y2, 16);
    store<f64>(y, load<f64>(y, 24) - load<f64>(r3) * y0 - load<f64>(r3, 8) * y1 - load<f64>(r3, 16) * y2, 24);
  }
  for (let end = n; end > 0; end -= 4) {
    const y = x + ((end - 4) << 3);
    const r0 = a + (end - 4) * (stride + 8);
    addMatrixVector(4, n - end, -1, r0 + 32, stride, y + 32, y);
    const r1 = r0 + stride;
    const r2 = r1 + stride;
    const y3 = load<f64>(y, 24) / load<f64>(r2 + stride, 24);
    const y2 = (load<f64>(y, 16) - load<f64>(r2, 24) * y3) / load<f64>(r2, 16);
    const y1 = (load<f64>(y, 8) - load<f64>(r1, 24) * y3 - load<f64>(r1, 16) * y2) / load<f64>(r1, 8);
    const rest = load<f64>(r0, 24) * y3 + load<f64>(r0, 16) * y2 + load<f64>(r0, 8) * y1;
    store<f64>(y, (load<f64>(y) - rest) / load<f64>(r0));
    store<f64>(y, y1, 8);
    store<f64>(y, y2, 16);
    store<f64>(y, y3, 24);
  }
}

/** x ← PᵀL⁻ᵀU⁻ᵀx. */
export function substituteTransposed(a: usize, stride: usize, n: usize, pivots: usize, x: usize): void {
  for (let i: usize = 0; i < n; i++) {
    const diagonal = a + i * (stride + 8);
    const entry = x + (i << 3);
    store<f64>(entry, load<f64>(entry) / load<f64>(diagonal));
    subtractMultiple(entry + 8, load<f64>(entry), diagonal + 8, n - i - 1);
  }
  for (let i = n; i-- > 0;) subtractMultiple(x, load<f64>(x + (i << 3)), a + i * stride, i);
  for (let i = n; i-- > 0;) swap(x + (i << 3), x + ((<usize>load<f64>(pivots + (i << 3))) << 3));
}

function absoluteSum(row: usize, count: usize): f64 {
  let sums = f64x2.splat(0);
  for (let k: usize = 0; k < count << 3; k += 32) {
    sums = f64x2.add(sums, f64x2.add(f64x2.abs(v128.load(row + k)), f64x2.abs(v128.load(row + k, 16))));
  }
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}

/** The infinity norm of the first `rows` rows; not finite if an entry is not. */
export function largestRowSum(a: usize, stride: usize, n: usize, rows: usize): f64 {
  let largest: f64 = 0;
  for (let i: usize = 0; i < rows; i++) largest = max(largest, absoluteSum(a + i * stride, n));
  return largest;
}
