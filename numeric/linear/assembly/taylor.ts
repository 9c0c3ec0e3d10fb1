// The recurrences of numeric/taylor/tape.ts in fixed point, one order at a time.
//
// Each series is a vector of dot.ts, in a unit of its own. A step is short enough for the coefficients to fall, so the
// late ones have only trailing limbs. A product skips the blocks that are 0, and those beyond the precision: of the
// N² L²/2 limb products in a series of N terms and L limbs, about a twelfth remain.
import { addRun, RUN_BYTES, SUMS } from "./dot";

const BASE: f64 = 16777216;

/** The limbs of the coefficient that is being summed. Those at negative indices show an overflow. */
const TOTAL: usize = 32768;
const SPARE_LIMBS = 5;

/** By series, four i32: its first and last term's address, the power of k, and whether it is a second factor. */
let plans: usize = 0;
/** By series and order, as f64: the value, and log2 of a bound on it. */
let values: usize = 0;
let magnitudes: usize = 0;
/** By series and limb, as i32: the last order at which it, or a limb before it, is not 0. */
let lasts: usize = 0;
/** By series, three vectors: the series, and it reversed at an even and at an odd place. */
let vectors: usize = 0;
let count = 0;
let limbs = 0;
let blocks = 0;
/** Entries in a vector, which is even, and the bytes of one of its blocks. */
let room = 0;
let step: usize = 0;
/** The first limb of the total that may not be 0. */
let top = 0;

export function layOutSeries(
  p: usize,
  v: usize,
  m: usize,
  l: usize,
  x: usize,
  n: i32,
  depth: i32,
  entries: i32,
): usize {
  plans = p;
  values = v;
  magnitudes = m;
  lasts = l;
  vectors = x;
  count = n;
  limbs = depth;
  blocks = (depth + 3) >> 2;
  room = entries;
  step = <usize>entries * 32;
  memory.fill(TOTAL - SPARE_LIMBS * 8, 0, (4 * blocks + SPARE_LIMBS + 1) * 8);
  return TOTAL;
}

function vectorOf(series: i32, copy: i32): usize {
  return vectors + <usize>((3 * series + copy) * blocks) * step;
}

function entryOf(k: i32): usize {
  return <usize>(((k >> 1) << 6) + ((k & 1) << 3));
}

function totalAt(limb: i32): usize {
  return TOTAL + <usize>(limb << 3);
}

function lastOf(series: i32, limb: i32): usize {
  return lasts + <usize>((series * 4 * blocks + limb) << 2);
}

/** Adds weight · BASE^shift times the limbs from `first` to `last`, which are two lanes of the sums or one of a vector. */
function addLimbs(from: usize, isSum: bool, first: i32, last: i32, weight: f64, shift: i32): void {
  if (first > last) return;
  // A product may have 76 bits, so it goes to three limbs.
  let next: f64 = 0;
  let afterNext: f64 = 0;
  let to = totalAt(last - shift);
  for (let limb = last; limb >= first; limb--, to -= 8) {
    const at = isSum ? from + <usize>(limb << 4) : from + <usize>(limb >> 2) * step + <usize>((limb & 3) << 4);
    const value = (isSum ? load<f64>(at) + load<f64>(at, 8) : load<f64>(at)) * weight;
    const middle = nearest(value * (1 / BASE));
    const high = nearest(middle * (1 / BASE));
    store<f64>(to, load<f64>(to) + (value - middle * BASE) + next);
    next = afterNext + (middle - high * BASE);
    afterNext = high;
  }
  store<f64>(to, load<f64>(to) + next);
  store<f64>(to - 8, load<f64>(to - 8) + afterNext);
  top = min(top, first - shift - 2);
}

/** Adds x_k · weight · BASE^shift. */
function addEntry(x: i32, k: i32, weight: f64, shift: i32): void {
  const magnitude = load<f64>(magnitudes + <usize>((x * room + k) << 3));
  if (magnitude == -Infinity) return;
  const last = min(limbs - 1, limbs + shift);
  inline.always(addLimbs(vectorOf(x, 0) + entryOf(k), false, <i32>-magnitude / 24, last, weight, shift));
}

/** The products of two blocks over the bytes from `from` to `end`, in a copy of the loop for each cut. */
function addBlocks(x: usize, y: usize, from: usize, end: usize, sums: usize, cut: i32): void {
  for (; from < end; from += RUN_BYTES) {
    const length = min(RUN_BYTES, end - from);
    if (cut > 6) inline.always(addRun(x + from, y + from, length, sums, 7));
    else if (cut == 6) inline.always(addRun(x + from, y + from, length, sums, 6));
    else if (cut == 5) inline.always(addRun(x + from, y + from, length, sums, 5));
    else if (cut == 4) inline.always(addRun(x + from, y + from, length, sums, 4));
    else if (cut == 3) inline.always(addRun(x + from, y + from, length, sums, 3));
    else if (cut == 2) inline.always(addRun(x + from, y + from, length, sums, 2));
    else inline.always(addRun(x + from, y + from, length, sums, 1));
  }
}

/** Block p of x with block q of y, as far as neither is 0. Returns the first limb of the sums that is in use. */
function addBlockPair(x: i32, y: i32, p: i32, q: i32, k: i32, depth: i32, used: i32): i32 {
  const level = 4 * (p + q);
  const reach = min(3, depth - level - 1);
  const last = min(k, load<i32>(lastOf(x, 4 * p + reach)));
  const first = max(0, k - load<i32>(lastOf(y, 4 * q + reach)));
  if (first > last) return used;
  for (; used > level; used--) v128.store(SUMS + <usize>((used - 1) << 4), f64x2.splat(0));
  const forward = vectorOf(x, 0) + <usize>p * step;
  const backward = vectorOf(y, 1 + (k & 1)) + <usize>q * step + entryOf(room - 4 - (k & ~1));
  const sums = SUMS + <usize>(level << 4);
  addBlocks(forward, backward, <usize>((first >> 1) << 6), <usize>(((last >> 1) + 1) << 6), sums, depth - level);
  return used;
}

/**
 * Adds Σ x_j y_(k−j) · weight · BASE^shift, with the products of limbs whose indices add up to less than `depth`. An x_k
 * that is still to come counts as 0.
 */
function addConvolution(x: i32, y: i32, k: i32, weight: f64, shift: i32, depth: i32): void {
  let used = depth + 1;
  for (let p = 0; 4 * p < depth; p++) {
    for (let q = x == y ? p + 1 : 0; 4 * (p + q) < depth; q++)
      used = inline.always(addBlockPair(x, y, p, q, k, depth, used));
  }
  if (x == y) {
    // In a square, the blocks (q, p) give the same as (p, q).
    for (let sum = SUMS + <usize>(used << 4); sum <= SUMS + <usize>(depth << 4); sum += 16)
      v128.store(sum, f64x2.add(v128.load(sum), v128.load(sum)));
    for (let p = 0; 8 * p < depth; p++) used = addBlockPair(x, x, p, p, k, depth, used);
  }
  inline.always(addLimbs(SUMS, true, used, min(depth, limbs + shift), weight, shift));
}

function divideTotal(k: f64): void {
  const inverse = 1 / k;
  let rest: f64 = 0;
  for (let limb = top; limb <= limbs; limb++) {
    const dividend = load<f64>(totalAt(limb)) + rest * BASE;
    const quotient = nearest(dividend * inverse);
    rest = dividend - quotient * k;
    store<f64>(totalAt(limb), quotient);
  }
}

/** Carries, so that no limb exceeds BASE/2, and drops the one past the precision. */
function roundTotal(): void {
  let carry = nearest(load<f64>(totalAt(limbs)) * (1 / BASE));
  store<f64>(totalAt(limbs), 0);
  top = max(top - 1, -SPARE_LIMBS);
  for (let limb = limbs - 1; limb >= top; limb--) {
    const value = load<f64>(totalAt(limb)) + carry;
    carry = nearest(value * (1 / BASE));
    store<f64>(totalAt(limb), value - carry * BASE);
  }
}

/** Moves the total to coefficient k of a series. False if it does not fit. */
function commit(series: i32, k: i32): bool {
  let first = top;
  while (first < limbs && load<f64>(totalAt(first)) == 0) first++;
  const place = <usize>((series * room + k) << 3);
  let value: f64 = 0;
  let magnitude: f64 = -Infinity;
  if (first < limbs) {
    const leading = load<f64>(totalAt(first));
    magnitude = <f64>(8 - 24 * first - clz(<i32>abs(leading)));
    if (first < 40) {
      for (let limb = min(first + 3, limbs - 1); limb >= first; limb--)
        value = (value + load<f64>(totalAt(limb))) * (1 / BASE);
      value *= reinterpret<f64>((<i64>(1023 - 24 * first)) << 52);
    }
  }
  store<f64>(values + place, value);
  store<f64>(magnitudes + place, magnitude);
  if (first < 0) return false;

  if (first < limbs) for (let limb = first; limb < 4 * blocks; limb++) store<i32>(lastOf(series, limb), k);
  const isSecondFactor = load<i32>(plans + <usize>(series << 4), 12) != 0;
  let own = vectorOf(series, 0) + entryOf(k);
  let even = vectorOf(series, 1) + entryOf(room - 4 - k);
  let odd = vectorOf(series, 2) + entryOf(room - 3 - k);
  for (let limb = 0; limb < 4 * blocks; limb++) {
    const digit = load<f64>(totalAt(limb));
    store<f64>(totalAt(limb), 0);
    store<f64>(own, digit);
    if ((k & 1) == 0) store<f64>(own, 0, 8);
    if (isSecondFactor) {
      store<f64>(even, digit);
      store<f64>(odd, digit);
      if (k == 0) store<f64>(even, 0, 8);
    }
    const move = (limb & 3) == 3 ? step - 48 : 16;
    own += move;
    even += move;
    odd += move;
  }
  return true;
}

/** Starts a series with the limbs that have been put in the total. */
export function seedSeries(series: i32): void {
  for (let limb = 0; limb < 4 * blocks; limb++) store<i32>(lastOf(series, limb), -1);
  top = 0;
  commit(series, 0);
}

/**
 * Coefficient k of every series. A term is four i32, which are x, y (or −1), the lag or a product's depth, and the shift in limbs, and its
 * weight. Returns the first series that outgrows its unit, or −1.
 */
export function advanceSeries(k: i32): i32 {
  for (let series = 0; series < count; series++) {
    const plan = plans + <usize>(series << 4);
    const end = load<usize>(plan, 4);
    let term = load<usize>(plan);
    if (term == end) {
      store<f64>(values + <usize>((series * room + k) << 3), 0);
      store<f64>(magnitudes + <usize>((series * room + k) << 3), -Infinity);
      continue;
    }
    const power = load<i32>(plan, 8);
    top = limbs;
    for (; term < end; term += 24) {
      const weight = load<f64>(term, 16) * (power > 0 ? <f64>k : 1);
      const y = load<i32>(term, 4);
      if (y < 0) addEntry(load<i32>(term), k - load<i32>(term, 8), weight, load<i32>(term, 12));
      else addConvolution(load<i32>(term), y, k, weight, load<i32>(term, 12), load<i32>(term, 8));
    }
    if (power < 0) divideTotal(<f64>k);
    roundTotal();
    if (!commit(series, k)) return series;
  }
  return -1;
}
