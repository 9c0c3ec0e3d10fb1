// Float64 products. Strides are in bytes.

/** A 4 × 4 tile for the edges of a product, then the packed block of B: SCRATCH_BYTES of kernels.ts holds both. */
const TILE: usize = 64;
const PACKED: usize = 256;

function addTo(address: usize, value: v128): void {
  v128.store(address, f64x2.add(v128.load(address), value));
}

/** Adds four rows of A times a packed strip of four columns to a tile of C, with the sums in eight registers. */
function addTile(a0: usize, a1: usize, a2: usize, a3: usize, b: usize, depth: usize, c: usize, stride: usize): void {
  let c00 = f64x2.splat(0);
  let c01 = c00;
  let c10 = c00;
  let c11 = c00;
  let c20 = c00;
  let c21 = c00;
  let c30 = c00;
  let c31 = c00;
  for (let k: usize = 0; k < depth << 3; k += 8, b += 32) {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    let a = v128.load64_splat(a0 + k);
    c00 = f64x2.add(c00, f64x2.mul(a, left));
    c01 = f64x2.add(c01, f64x2.mul(a, right));
    a = v128.load64_splat(a1 + k);
    c10 = f64x2.add(c10, f64x2.mul(a, left));
    c11 = f64x2.add(c11, f64x2.mul(a, right));
    a = v128.load64_splat(a2 + k);
    c20 = f64x2.add(c20, f64x2.mul(a, left));
    c21 = f64x2.add(c21, f64x2.mul(a, right));
    a = v128.load64_splat(a3 + k);
    c30 = f64x2.add(c30, f64x2.mul(a, left));
    c31 = f64x2.add(c31, f64x2.mul(a, right));
  }
  addTo(c, c00);
  addTo(c + 16, c01);
  addTo(c + stride, c10);
  addTo(c + stride + 16, c11);
  addTo(c + 2 * stride, c20);
  addTo(c + 2 * stride + 16, c21);
  addTo(c + 3 * stride, c30);
  addTo(c + 3 * stride + 16, c31);
}

/** Copies sign · B into strips of four columns, the last filled up with zeros. */
function pack(b: usize, down: usize, across: usize, depth: usize, columns: usize, sign: f64): void {
  const signs = f64x2.splat(sign);
  for (let k: usize = 0; k < depth; k++, b += down) {
    let to = PACKED + (k << 5);
    let j: usize = 0;
    for (; across == 8 && j + 4 <= columns; j += 4, to += depth << 5) {
      v128.store(to, f64x2.mul(signs, v128.load(b + (j << 3))));
      v128.store(to, f64x2.mul(signs, v128.load(b + (j << 3), 16)), 16);
    }
    for (; j < columns; j += 4, to += depth << 5) {
      for (let i: usize = 0; i < 4; i++) {
        store<f64>(to + (i << 3), j + i < columns ? sign * load<f64>(b + (j + i) * across) : 0);
      }
    }
  }
}

/** C += sign · A B, for a B of at most BLOCK × BLOCK entries whose entry (k, j) is at b + k · down + j · across. */
export function addProduct(
  rows: usize,
  depth: usize,
  columns: usize,
  sign: f64,
  a: usize,
  aStride: usize,
  b: usize,
  down: usize,
  across: usize,
  c: usize,
  cStride: usize,
): void {
  pack(b, down, across, depth, columns, sign);
  for (let i: usize = 0; i < rows; i += 4, a += 4 * aStride, c += 4 * cStride) {
    const height = min<usize>(4, rows - i);
    const a1 = height > 1 ? a + aStride : a;
    const a2 = height > 2 ? a1 + aStride : a;
    const a3 = height > 3 ? a2 + aStride : a;
    for (let j: usize = 0; j < columns; j += 4) {
      const strip = PACKED + ((j * depth) << 3);
      const width = min<usize>(4, columns - j);
      if (height == 4 && width == 4) {
        addTile(a, a1, a2, a3, strip, depth, c + (j << 3), cStride);
        continue;
      }
      for (let k: usize = 0; k < 128; k += 16) v128.store(TILE + k, f64x2.splat(0));
      addTile(a, a1, a2, a3, strip, depth, TILE, 32);
      for (let r: usize = 0; r < height; r++) {
        for (let s: usize = 0; s < width; s++) {
          const entry = c + r * cStride + ((j + s) << 3);
          store<f64>(entry, load<f64>(entry) + load<f64>(TILE + (r << 5) + (s << 3)));
        }
      }
    }
  }
}

function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** y += sign · A x, four rows at a time. */
export function addMatrixVector(
  rows: usize,
  columns: usize,
  sign: f64,
  a: usize,
  stride: usize,
  x: usize,
  y: usize,
): void {
  const paired = (columns & ~1) << 3;
  for (let i: usize = 0; i < rows; i += 4, a += 4 * stride, y += 32) {
    const height = min<usize>(4, rows - i);
    const a1 = height > 1 ? a + stride : a;
    const a2 = height > 2 ? a1 + stride : a;
    const a3 = height > 3 ? a2 + stride : a;
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let k: usize = 0; k < paired; k += 16) {
      const pair = v128.load(x + k);
      s0 = f64x2.add(s0, f64x2.mul(pair, v128.load(a + k)));
      s1 = f64x2.add(s1, f64x2.mul(pair, v128.load(a1 + k)));
      s2 = f64x2.add(s2, f64x2.mul(pair, v128.load(a2 + k)));
      s3 = f64x2.add(s3, f64x2.mul(pair, v128.load(a3 + k)));
    }
    store<f64>(y, load<f64>(y) + sign * sumOfLanes(s0));
    if (height > 1) store<f64>(y, load<f64>(y, 8) + sign * sumOfLanes(s1), 8);
    if (height > 2) store<f64>(y, load<f64>(y, 16) + sign * sumOfLanes(s2), 16);
    if (height > 3) store<f64>(y, load<f64>(y, 24) + sign * sumOfLanes(s3), 24);
    for (let r: usize = 0; columns & 1 && r < height; r++) {
      const last = load<f64>(a + r * stride + paired) * load<f64>(x + paired);
      store<f64>(y + (r << 3), load<f64>(y + (r << 3)) + sign * last);
    }
  }
}
