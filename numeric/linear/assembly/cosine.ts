// The recursion of ../cosine-plain.ts on fixed-point numbers of an even count of 22-bit float64 limbs, most significant
// first. Sums leave their carries pending, in the 31 spare bits of each limb; products settle them before and after.
import { joinLimbs } from "./words";

const WIDTH = 22;
const BASE: f64 = 4194304;

/** Adding and subtracting this, 1.5 · 2^52, rounds to an integer. */
const ROUNDER: f64 = 6755399441055744;

/** Room for three numbers of up to 1,000 limbs, with a margin on each side. */
const FACTOR: usize = 256;
const PRODUCT: usize = FACTOR + 8192;
const SPARE: usize = PRODUCT + 8192;

// The arguments of the transform in progress: the bytes of a number, and the table of 2 cos(kπ/2n) for 0 ≤ k ≤ n.
// Each entry of the table starts with its integer part, and has 12 zero limbs before it.
let size: usize = 0;
let table: usize = 0;
let tableStride: usize = 0;
let tableSize: usize = 0;

function copy(to: usize, x: usize): void {
  for (let k: usize = 0; k < size; k += 16) v128.store(to + k, v128.load(x + k));
}

function clear(to: usize): void {
  for (let k: usize = 0; k < size; k += 16) v128.store(to + k, f64x2.splat(0));
}

function add(to: usize, x: usize, y: usize): void {
  for (let k: usize = 0; k < size; k += 16) v128.store(to + k, f64x2.add(v128.load(x + k), v128.load(y + k)));
}

function subtract(to: usize, x: usize, y: usize): void {
  for (let k: usize = 0; k < size; k += 16) v128.store(to + k, f64x2.sub(v128.load(x + k), v128.load(y + k)));
}

function addAndSubtract(sum: usize, difference: usize, x: usize, y: usize): void {
  for (let k: usize = 0; k < size; k += 16) {
    const first = v128.load(x + k);
    const second = v128.load(y + k);
    v128.store(sum + k, f64x2.add(first, second));
    v128.store(difference + k, f64x2.sub(first, second));
  }
}

/** Splits each limb into three digits and moves two of them up, which leaves limbs of about 2^22 at most. */
function settle(to: usize, x: usize): void {
  const rounder = f64x2.splat(ROUNDER);
  const up = f64x2.splat(BASE);
  const down = f64x2.splat(1 / BASE);
  let laterMiddle = f64x2.splat(0);
  let laterHigh = laterMiddle;
  for (let k = size; k > 0;) {
    k -= 16;
    const limbs = v128.load(x + k);
    const upper = f64x2.sub(f64x2.add(f64x2.mul(limbs, down), rounder), rounder);
    const high = f64x2.sub(f64x2.add(f64x2.mul(upper, down), rounder), rounder);
    const middle = f64x2.sub(upper, f64x2.mul(high, up));
    const carries = f64x2.add(v128.shuffle<f64>(middle, laterMiddle, 1, 2), laterHigh);
    v128.store(to + k, f64x2.add(f64x2.sub(limbs, f64x2.mul(upper, up)), carries));
    laterMiddle = middle;
    laterHigh = high;
  }
  const above = f64x2.extract_lane(laterMiddle, 0) + f64x2.extract_lane(laterHigh, 1);
  const top = (f64x2.extract_lane(laterHigh, 0) * BASE + above) * BASE;
  v128.store(to, f64x2.add(v128.load(to), f64x2.replace_lane(f64x2.splat(0), 0, top)));
}

function twoProducts(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), f64x2.mul(c, d));
}

/** to = FACTOR · 2 cos(kπ/2n), eight limbs at a time. Up to 1,000 products of 2^43 sum exactly. */
function multiplyFactor(to: usize, k: usize): void {
  const entry = table + k * tableStride;
  for (let end = <isize>size; end > 0; end -= 64) {
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    // Limbs p and p + 2 of the factor meet nearly the same limbs of the entry; p runs through 0, 1, 4, 5, 8, …
    for (let p: usize = 0; p < <usize>end; p += 8 + ((p & 8) << 1)) {
      const near = v128.load64_splat(p, FACTOR);
      const far = v128.load64_splat(p, FACTOR + 16);
      const window = entry + <usize>end - p - 80;
      const t1 = v128.load(window, 16);
      const t2 = v128.load(window, 32);
      const t3 = v128.load(window, 48);
      s0 = f64x2.add(s0, twoProducts(near, t1, far, v128.load(window)));
      s1 = f64x2.add(s1, twoProducts(near, t2, far, t1));
      s2 = f64x2.add(s2, twoProducts(near, t3, far, t2));
      s3 = f64x2.add(s3, twoProducts(near, v128.load(window, 64), far, t3));
    }
    v128.store(end, s0, PRODUCT - 64);
    v128.store(end, s1, PRODUCT - 48);
    v128.store(end, s2, PRODUCT - 32);
    v128.store(end, s3, PRODUCT - 16);
  }
  settle(to, PRODUCT);
}

/** sum += FACTOR · 2 cos(mπ/2n), for a size n that divides the table's. */
function addTerm(sum: usize, m: usize, n: usize): void {
  const turn = m % (4 * n);
  const angle = min(turn, 4 * n - turn);
  if (angle == n) return;
  multiplyFactor(SPARE, min(angle, 2 * n - angle) * (tableSize / n));
  if (angle > n) subtract(sum, sum, SPARE);
  else add(sum, sum, SPARE);
}

function synthesiseOdd(c: usize, work: usize, n: usize): void {
  const middle = n >> 1;
  const centre = work + middle * size;
  // The even terms of x_i gather in place i, its odd terms in place n − 1 − i.
  for (let i: usize = 0; i <= middle; i++) copy(work + i * size, c);
  for (let i = middle + 1; i < n; i++) clear(work + i * size);
  for (let k: usize = 1; k < n; k++) {
    settle(FACTOR, c + k * size);
    for (let i: usize = 0; i < middle; i++) addTerm(work + (k & 1 ? n - 1 - i : i) * size, k * (2 * i + 1), n);
    if (k & 1) continue;
    add(SPARE, FACTOR, FACTOR);
    if (k & 2) subtract(centre, centre, SPARE);
    else add(centre, centre, SPARE);
  }
  copy(c + middle * size, centre);
  for (let i: usize = 0; i < middle; i++) {
    addAndSubtract(c + i * size, c + (n - 1 - i) * size, work + i * size, work + (n - 1 - i) * size);
  }
}

function synthesise(c: usize, work: usize, n: usize): void {
  if (n == 1) return;
  if (n & 1) return synthesiseOdd(c, work, n);
  const half = n >> 1;
  const odd = work + half * size;
  for (let j = half; j-- > 0;) {
    copy(work + j * size, c + 2 * j * size);
    if (j == half - 1) copy(odd + j * size, c + (2 * j + 1) * size);
    else subtract(odd + j * size, c + (2 * j + 1) * size, odd + (j + 1) * size);
  }
  synthesise(work, c, half);
  synthesise(odd, c, half);
  const step = tableSize / n;
  for (let i: usize = 0; i < half; i++) {
    settle(FACTOR, odd + i * size);
    multiplyFactor(SPARE, (2 * i + 1) * step);
    addAndSubtract(c + i * size, c + (n - 1 - i) * size, work + i * size, SPARE);
  }
}

function analyseOdd(x: usize, work: usize, n: usize): void {
  const middle = n >> 1;
  const centre = work + middle * size;
  for (let i: usize = 0; i < middle; i++) {
    addAndSubtract(work + i * size, work + (n - 1 - i) * size, x + i * size, x + (n - 1 - i) * size);
  }
  copy(centre, x + middle * size);
  for (let k: usize = 0; k < n; k++) clear(x + k * size);
  for (let i: usize = 0; i <= middle; i++) add(x, x, work + i * size);
  add(centre, centre, centre);
  for (let k: usize = 2; k < n; k += 2) {
    if (k & 2) subtract(x + k * size, x + k * size, centre);
    else copy(x + k * size, centre);
  }
  for (let i: usize = 0; i < middle; i++) {
    settle(FACTOR, work + i * size);
    for (let k: usize = 2; k < n; k += 2) addTerm(x + k * size, k * (2 * i + 1), n);
    settle(FACTOR, work + (n - 1 - i) * size);
    for (let k: usize = 1; k < n; k += 2) addTerm(x + k * size, k * (2 * i + 1), n);
  }
}

function analyse(x: usize, work: usize, n: usize): void {
  if (n == 1) return;
  if (n & 1) return analyseOdd(x, work, n);
  const half = n >> 1;
  const odd = work + half * size;
  const step = tableSize / n;
  for (let i: usize = 0; i < half; i++) {
    addAndSubtract(work + i * size, SPARE, x + i * size, x + (n - 1 - i) * size);
    settle(FACTOR, SPARE);
    multiplyFactor(odd + i * size, (2 * i + 1) * step);
  }
  analyse(work, x, half);
  analyse(odd, x, half);
  for (let j: usize = 0; j < half; j++) {
    copy(x + 2 * j * size, work + j * size);
    if (j == 0) copy(x + size, odd);
    else subtract(x + (2 * j + 1) * size, odd + j * size, x + (2 * j - 1) * size);
  }
}

/**
 * Transforms the n numbers at `data`, after which there must be room for n more, and writes the first `kept` limbs of
 * each result to `words` as an integer.
 */
export function transformLimbs(
  toValues: bool,
  data: usize,
  n: usize,
  limbs: usize,
  cosines: usize,
  stride: usize,
  kept: i32,
  words: usize,
  wordCount: i32,
): void {
  size = limbs << 3;
  table = cosines;
  tableStride = stride;
  tableSize = n;
  v128.store(FACTOR + size, f64x2.splat(0));
  if (toValues) synthesise(data, data + n * size, n);
  else analyse(data, data + n * size, n);
  for (let i: usize = 0; i < n; i++) {
    settle(SPARE, data + i * size);
    joinLimbs(SPARE, 8, kept, WIDTH, words + ((i * <usize>wordCount) << 3), wordCount);
  }
}
