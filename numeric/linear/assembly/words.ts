// Between an integer as 64-bit words (two's complement, least significant first) and as limbs: float64 digits of
// either sign, most significant first.

/**
 * Writes round(m / 2^position) as `count` limbs of size at most 2^(width − 1). Each limb is its bits read as a signed
 * number, plus the bit below them (Booth's recoding), so no carry runs. Limb j goes to
 * to + (j mod 4) · step + ⌊j / 4⌋ · blockStep. The words before and after m's are overwritten.
 */
export function splitWords(
  words: usize,
  wordCount: i32,
  position: i32,
  width: i32,
  count: i32,
  to: usize,
  step: usize,
  blockStep: usize,
): void {
  const end = words + ((<usize>wordCount) << 3);
  store<i64>(words - 8, 0);
  store<i64>(end, load<i64>(end - 8) >> 63);
  let below = position + (count - 1) * width - 1;
  for (let j = 0; j < count; j++, below -= width) {
    let limb: i64 = 0;
    if (below >= -width && below < wordCount << 6) {
      const bits = load<i64>(words + <usize>(below >> 3)) << (63 - width - (below & 7));
      limb = ((bits >> (63 - width)) + 1) >> 1;
    }
    store<f64>(to + <usize>(j & 3) * step + <usize>(j >> 2) * blockStep, <f64>(<i32>limb));
  }
}

/** Writes the integer with these limbs, each below 2^53 in size and `step` bytes apart, as `wordCount` words. */
export function joinLimbs(limbs: usize, step: usize, count: i32, width: i32, words: usize, wordCount: i32): void {
  const mask = ((<i64>1) << width) - 1;
  const end = words + ((<usize>wordCount) << 3);
  let carry: i64 = 0;
  let word: i64 = 0;
  let filled = 0;
  for (let j = count - 1; words < end; j--) {
    if (j >= 0) carry += <i64>load<f64>(limbs + <usize>j * step);
    const digit = carry & mask;
    carry >>= width;
    word |= digit << filled;
    filled += width;
    if (filled < 64) continue;
    store<i64>(words, word);
    words += 8;
    filled -= 64;
    word = digit >> (width - filled);
  }
}

function writeNumber(words: usize, wordCount: usize, text: usize): void {
  const digits = v128(48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 97, 98, 99, 100, 101, 102);
  const nibble = i8x16.splat(15);
  const flip = load<i64>(words + ((wordCount - 1) << 3)) >> 63;
  store<u8>(text, flip ? 45 : 43);
  store<u16>(text, 0x7830, 1);
  for (let k: usize = 0; k < wordCount; k++) {
    const low = i64x2.splat(load<i64>(words + (k << 3)) ^ flip);
    const high = i16x8.shr_u(low, 4);
    const nibbles = i8x16.shuffle(high, low, 7, 23, 6, 22, 5, 21, 4, 20, 3, 19, 2, 18, 1, 17, 0, 16);
    v128.store(text + ((wordCount - 1 - k) << 4), i8x16.swizzle(digits, v128.and(nibbles, nibble)), 3);
  }
}

/** Writes each of `count` integers m in 3 + 16 · wordCount characters: "+0x" and m, or "-0x" and ~m = −1 − m. */
export function writeHex(words: usize, wordCount: usize, count: usize, text: usize): void {
  for (let i: usize = 0; i < count; i++) {
    writeNumber(words + ((i * wordCount) << 3), wordCount, text + i * (3 + (wordCount << 4)));
  }
}
