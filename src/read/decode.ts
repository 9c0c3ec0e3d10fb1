/** Windows-1252 differs from Latin-1 in 0x80 … 0x9f. Some releases of Node decode it as Latin-1. */
const WINDOWS_1252 = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

/** UTF-16 where a byte-order mark or zero bytes show it, else UTF-8 where that is valid, else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return decodeUtf16(bytes, true);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return decodeUtf16(bytes, false);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const unmarked = first === 0xef && second === 0xbb ? bytes.subarray(3) : bytes;
    return Array.from(unmarked, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join("");
  }
}

function decodeUtf16(bytes: Uint8Array, littleEndian: boolean): string {
  return new TextDecoder("utf-16le").decode(littleEndian ? bytes : bytes.map((_, i) => bytes[i ^ 1] ?? 0));
}
