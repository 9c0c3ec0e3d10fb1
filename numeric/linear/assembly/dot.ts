// Dot products of vectors of big fixed-point numbers, as exact float64 products of 24-bit limbs.
//
// A vector is stored in blocks of four limbs, most significant first, so that a prefix is the vector at a lower
// precision. Within a block each pair of numbers takes 64 bytes: limb 0 of both, then limb 1 of both, and so on.
import { joinLimbs } from "./words";

const WIDTH = 24;
const BASE: f64 = 16777216;

/** Adding and subtracting this, 1.5 · 2^52 · BASE, rounds to a multiple of BASE. */
const ROUNDER: f64 = 6755399441055744 * BASE;

/** A pair adds at most 4 · 2^46 to a sum, so the sums of 32 pairs are exact. */
export const RUN_BYTES: usize = 32 * 64;

/** The limbs of the result, two lanes each. Limb p of x times limb q of y belongs to limb p + q + 1. */
export const SUMS: usize = 256;

function addTo(address: usize, value: v128): void {
  v128.store(address, f64x2.add(v128.load(address), value));
}

/** Adds a sum of up to 53 bits to a limb and the one above it. */
function deposit(limb: usize, sum: v128, rounder: v128, scale: v128): void {
  const high = f64x2.sub(f64x2.add(sum, rounder), rounder);
  addTo(limb, f64x2.sub(sum, high));
  addTo(limb - 16, f64x2.mul(high, scale));
}

function plusProduct(sum: v128, x: v128, y: v128): v128 {
  return f64x2.add(sum, f64x2.mul(x, y));
}

/** The products of a block of x with a block of y, over a run of pairs. Only those with p + q < cut, a constant. */
export function addRun(x: usize, y: usize, length: usize, sums: usize, cut: i32): void {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let s4 = s0;
  let s5 = s0;
  let s6 = s0;
  for (const end = x + length; x < end; x += 64, y += 64) {
    const y0 = v128.load(y);
    const y1 = v128.load(y, 16);
    const y2 = v128.load(y, 32);
    const y3 = v128.load(y, 48);
    let limb = v128.load(x);
    s0 = plusProduct(s0, limb, y0);
    if (cut > 1) s1 = plusProduct(s1, limb, y1);
    if (cut > 2) s2 = plusProduct(s2, limb, y2);
    if (cut > 3) s3 = plusProduct(s3, limb, y3);
    limb = v128.load(x, 16);
    if (cut > 1) s1 = plusProduct(s1, limb, y0);
    if (cut > 2) s2 = plusProduct(s2, limb, y1);
    if (cut > 3) s3 = plusProduct(s3, limb, y2);
    if (cut > 4) s4 = plusProduct(s4, limb, y3);
    limb = v128.load(x, 32);
    if (cut > 2) s2 = plusProduct(s2, limb, y0);
    if (cut > 3) s3 = plusProduct(s3, limb, y1);
    if (cut > 4) s4 = plusProduct(s4, limb, y2);
    if (cut > 5) s5 = plusProduct(s5, limb, y3);
    limb = v128.load(x, 48);
    if (cut > 3) s3 = plusProduct(s3, limb, y0);
    if (cut > 4) s4 = plusProduct(s4, limb, y1);
    if (cut > 5) s5 = plusProduct(s5, limb, y2);
    if (cut > 6) s6 = plusProduct(s6, limb, y3);
  }
  const rounder = f64x2.splat(ROUNDER);
  const scale = f64x2.splat(1 / BASE);
  inline.always(deposit(sums + 16, s0, rounder, scale));
  if (cut > 1) inline.always(deposit(sums + 32, s1, rounder, scale));
  if (cut > 2) inline.always(deposit(sums + 48, s2, rounder, scale));
  if (cut > 3) inline.always(deposit(sums + 64, s3, rounder, scale));
  if (cut > 4) inline.always(deposit(sums + 80, s4, rounder, scale));
  if (cut > 5) inline.always(deposit(sums + 96, s5, rounder, scale));
  if (cut > 6) inline.always(deposit(sums + 112, s6, rounder, scale));
}

function dot(
  x: usize,
  xStep: usize,
  xBlocks: i32,
  y: usize,
  yStep: usize,
  yBlocks: i32,
  size: usize,
  blocks: i32,
): void {
  const end = SUMS + ((<usize>blocks) << 6);
  for (let sum = SUMS; sum <= end; sum += 16) v128.store(sum, f64x2.splat(0));
  for (let from: usize = 0; from < size; from += RUN_BYTES) {
    const length = min(RUN_BYTES, size - from);
    for (let p = 0; p < xBlocks; p++) {
      for (let q = 0; q < yBlocks && p + q < blocks; q++) {
        const xRun = x + <usize>p * xStep + from;
        const yRun = y + <usize>q * yStep + from;
        const sums = SUMS + ((<usize>(p + q)) << 6);
        // Inlined, each call keeps only its own products.
        if (p + q == blocks - 1) inline.always(addRun(xRun, yRun, length, sums, 4));
        else inline.always(addRun(xRun, yRun, length, sums, 7));
      }
    }
  }
  for (let sum = SUMS; sum <= end; sum += 16) store<f64>(sum, load<f64>(sum) + load<f64>(sum, 8));
}

/**
 * The dot products of x with `count` vectors that lie `distance` apart from y on, each over `pairs` pairs and without
 * the limb products that fall beyond `blocks` blocks. The first `kept` limbs of each go to `words` as an integer.
 */
export function dotLimbs(
  x: usize,
  xStep: usize,
  xBlocks: i32,
  y: usize,
  yStep: usize,
  yBlocks: i32,
  pairs: usize,
  blocks: i32,
  kept: i32,
  words: usize,
  wordCount: i32,
  count: usize,
  distance: usize,
): void {
  for (let i: usize = 0; i < count; i++) {
    dot(x, xStep, xBlocks, y + i * distance, yStep, yBlocks, pairs << 6, blocks);
    // The limbs that are dropped may be large: carry them up first.
    for (let limb = SUMS + ((<usize>blocks) << 6); limb >= SUMS + ((<usize>kept) << 4); limb -= 16) {
      store<f64>(limb - 16, load<f64>(limb - 16) + nearest(load<f64>(limb) * (1 / BASE)));
    }
    joinLimbs(SUMS, 16, kept, WIDTH, words + ((i * <usize>wordCount) << 3), wordCount);
  }
}

/** Divides a vector by 2^24: each limb moves down one place. */
export function shiftLimbs(x: usize, step: usize, blocks: usize): void {
  for (let pair = x; pair < x + step; pair += 64) {
    let moved = f64x2.splat(0);
    for (let j: usize = 0; j < blocks << 2; j++) {
      const limb = pair + (j >> 2) * step + ((j & 3) << 4);
      const next = v128.load(limb);
      v128.store(limb, moved);
      moved = next;
    }
  }
}
