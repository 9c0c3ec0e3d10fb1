/** Windows-1252 differs from Latin-1 in 0x80 … 0x9f. Some releases of Node decode it as Latin-1. */
const WINDOWS_1252 = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

/**
 * UTF-16 where a byte-order mark or zero bytes show it, else UTF-8 where that is valid, else Windows-1252. That is
 * settled for each line, since a file that two editors have saved may hold both.
 */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return decodeUtf16(bytes, true);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return decodeUtf16(bytes, false);
  const utf8 = new TextDecoder("utf-8");
  const whole = utf8.decode(bytes);
  if (!whole.includes("\ufffd")) return whole;
  let start = first === 0xef && second === 0xbb ? 3 : 0;
  const lines = whole.split("\n").map((text) => {
    const end = bytes.indexOf(0x0a, start);
    const line = bytes.subarray(start, end < 0 ? undefined : end);
    start = end + 1;
    // Valid bytes come back from their text, U+FFFD itself included.
    const again = text.includes("\ufffd") ? new TextEncoder().encode(text) : line;
    if (again.length === line.length && again.every((byte, i) => byte === line[i])) return text;
    return Array.from(line, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join("");
  });
  return lines.join("\n");
}

function decodeUtf16(bytes: Uint8Array, littleEndian: boolean): string {
  return new TextDecoder("utf-16le").decode(littleEndian ? bytes : bytes.map((_, i) => bytes[i ^ 1] ?? 0));
}
