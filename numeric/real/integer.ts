/** Helpers on BigInts that the language lacks. */

const view = new DataView(new ArrayBuffer(8));

/** Number(m) is finite below 2^1024; this leaves a margin. */
export const FLOAT_RANGE_BITS = 1000;

/** 2^k for −1074 ≤ k ≤ 1023 at index k + 1074, since `2 ** k` is a slow call. */
const POWERS_OF_TWO = new Float64Array(2098);
for (let i = 0, power = Number.MIN_VALUE; i < POWERS_OF_TWO.length; i++, power *= 2) POWERS_OF_TWO[i] = power;

/** x·2^k in float64, for any integer k. */
export function scaleFloat(x: number, k: number): number {
  if (k >= -1074 && k <= 1023) return x * POWERS_OF_TWO[k + 1074]!;
  if (k > 2200) return x === 0 ? x : x * Infinity;
  if (k < -2200) return x * 0;
  return k > 0 ? scaleFloat(x * 2 ** 1023, k - 1023) : scaleFloat(x * 2 ** -1000, k + 1000);
}

/** The least k with |x| < 2^k, for a float64 that is not subnormal. */
export function floatMagnitude(x: number): number {
  view.setFloat64(0, x);
  return ((view.getUint32(0) >>> 20) & 0x7ff) - 1022;
}

/** The number of bits of |m|; 0 for 0. A close upper bound `atMost` saves a search on numbers past 1,000 bits. */
export function bitLength(m: bigint, atMost = 0): number {
  const dropped = atMost > FLOAT_RANGE_BITS ? atMost - 120 : 0;
  const top = Math.abs(Number(dropped === 0 ? m : m >> BigInt(dropped)));
  if (top === Infinity) return searchLength(m);
  if (dropped > 0 && top <= 1) return bitLength(m, dropped - 800);
  if (top === 0) return 0;
  const k = floatMagnitude(top);
  const length = k + dropped;
  if (length <= 53 || top !== POWERS_OF_TWO[k + 1073]) return length;
  // The conversion may have rounded up to this power of two.
  return (m < 0n ? -m : m) >> BigInt(length - 1) === 0n ? length - 1 : length;
}

/** Bisects on the length. `asIntN` returns its argument uncopied when it fits, and a shift past the end is free. */
function searchLength(m: bigint): number {
  let high = 1900;
  while (BigInt.asIntN(high, m) !== m) high *= 2;
  let low = high / 2;
  while (high - low > 950) {
    const middle = (low + high) / 2;
    if (Number.isFinite(Number(m >> BigInt(middle - 1000)))) high = middle;
    else low = middle;
  }
  const dropped = low - 10;
  return dropped + bitLength((m < 0n ? -m : m) >> BigInt(dropped));
}

/** ⌊√m⌋ for m ≥ 0: one Newton step from the root of the upper half. */
export function integerSqrt(m: bigint, length = bitLength(m)): bigint {
  const root = nearSqrt(m, length);
  return root * root > m ? root - 1n : root;
}

/** ⌊√m⌋ or one more. */
function nearSqrt(m: bigint, length: number): bigint {
  if (length <= 100) return BigInt(Math.floor(Math.sqrt(Number(m)) + 0.4));
  const k = (length >> 2) - 2;
  const upper = nearSqrt(m >> BigInt(2 * k), length - 2 * k);
  return (upper << BigInt(k - 1)) + (m >> BigInt(k + 1)) / upper;
}

/** m·2^k, rounded down. */
export function shift(m: bigint, k: number): bigint {
  return k >= 0 ? m << BigInt(k) : m >> BigInt(-k);
}
