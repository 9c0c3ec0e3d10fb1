// Between BigInts and the limbs of the WebAssembly kernels: float64 digits whose products are exact.
import type { Workspace } from "./kernels";

/** The layout of assembly/dot.ts: limbs of 24 bits, in blocks of four. */
export const DOT_LIMB_BITS = 24;
export const BLOCK_BITS = 4 * DOT_LIMB_BITS;

/** The kernels' scratch and the exactness of their sums allow this much. Beyond it BigInt's faster-than-square products gain. */
export const MAX_LIMB_BITS = 20000;

/** The bytes of one block of a vector of `count` numbers. */
export function blockBytes(count: number): number {
  return 64 * Math.ceil(count / 2);
}

/** Where number k starts within a block. */
export function entryOffset(k: number): number {
  return 64 * (k >> 1) + 8 * (k & 1);
}

/** The 64-bit words that hold a signed integer of this many bits. */
export function wordsFor(bits: number): number {
  return (bits >> 6) + 1;
}

/** The index of the word, within the kernels' scratch, at which an integer waits to be split. */
const STAGE = 32;

/** Each shift copies the rest of the number, so long ones are halved first. */
function storeWords(words: BigInt64Array, index: number, count: number, m: bigint): void {
  if (count > 24) {
    const half = count >> 1;
    storeWords(words, index, half, BigInt.asUintN(64 * half, m));
    storeWords(words, index + half, count - half, m >> BigInt(64 * half));
    return;
  }
  words[index] = m;
  for (let k = 1; k < count; k++) words[index + k] = m >>= 64n;
}

/**
 * Writes m / 2^position, for an m of at most `length` bits, as `count` limbs of `width` bits, placed as `splitWords` of
 * assembly/words.ts says. The quotient must be below 2^(count · width − 1) in size.
 */
export function splitInteger(
  { kernels, words }: Workspace,
  m: bigint,
  length: number,
  position: number,
  width: number,
  count: number,
  to: number,
  step: number,
  blockStep: number,
): void {
  if (length === 0 || position > length) {
    words[STAGE] = 0n;
    kernels.splitWords(8 * STAGE, 1, 0, width, count, to, step, blockStep);
    return;
  }
  const dropped = position > 128 ? position - 1 : 0;
  const wordCount = wordsFor(length - dropped);
  storeWords(words, STAGE, wordCount, dropped === 0 ? m : m >> BigInt(dropped));
  kernels.splitWords(8 * STAGE, wordCount, position - dropped, width, count, to, step, blockStep);
}

/** The room that `readIntegers` needs for each integer: its words, then its text. */
export function readingBytes(wordCount: number): number {
  return 24 * wordCount + 8;
}

declare const TextDecoder: new () => { decode(bytes: Uint8Array): string };

/** Much longer strings are slow to allocate. */
const PIECE_LENGTH = 2 ** 14;

let decoder: InstanceType<typeof TextDecoder> | undefined;

/** Reads `count` integers of `wordCount` words each. BigInts are built fastest from hexadecimal, unless they are short. */
export function readIntegers(workspace: Workspace, address: number, wordCount: number, count: number): bigint[] {
  const { kernels, words, unsignedWords, bytes } = workspace;
  const integers: bigint[] = [];
  if (wordCount <= (count < 4 ? 7 : 3)) {
    for (let i = 0, first = address / 8; i < count; i++, first += wordCount) {
      let m = words[first + wordCount - 1]!;
      for (let k = first + wordCount - 2; k >= first; k--) m = (m << 64n) + unsignedWords[k]!;
      integers.push(m);
    }
    return integers;
  }
  const start = address + 8 * wordCount * count;
  const width = 3 + 16 * wordCount;
  kernels.writeHex(address, wordCount, count, start);
  const end = start + width * count;
  const piece = width * Math.ceil(PIECE_LENGTH / width);
  for (let from = start; from < end; from += piece) {
    const text = (decoder ??= new TextDecoder()).decode(bytes.subarray(from, Math.min(end, from + piece)));
    for (let at = 0; at < text.length; at += width) {
      const m = BigInt(text.substring(at + 1, at + width));
      integers.push(text[at] === "-" ? ~m : m);
    }
  }
  return integers;
}
