// A palette PNG without compression (ISO/IEC 15948). One image is far smaller than a rectangle for each sample,
// and shows no seams when the SVG becomes a PDF.

const SIGNATURE = [137, 80, 78, 71, 13, 10, 26, 10];
const BIT_DEPTH = 8;
const PALETTE_COLOUR = 3;
const STORED_BLOCK_BYTES = 0xffff;

/** `rows` run from the top and hold indices into `palette`, whose colours are "#rrggbb". */
export function pngDataUrl(rows: readonly (readonly number[])[], palette: readonly string[]): string {
  const header = [...bigEndian(rows[0]!.length), ...bigEndian(rows.length), BIT_DEPTH, PALETTE_COLOUR, 0, 0, 0];
  const colours = palette.flatMap((colour) => bigEndian(parseInt(colour.slice(1), 16)).slice(1));
  const unfiltered = rows.flatMap((row) => [0, ...row]);
  const chunks = [chunk("IHDR", header), chunk("PLTE", colours), chunk("IDAT", stored(unfiltered)), chunk("IEND", [])];
  const bytes = SIGNATURE.concat(...chunks);
  return `data:image/png;base64,${btoa(bytes.map((byte) => String.fromCharCode(byte)).join(""))}`;
}

function bigEndian(word: number): number[] {
  return [word >>> 24, (word >>> 16) & 255, (word >>> 8) & 255, word & 255];
}

function chunk(type: string, data: readonly number[]): number[] {
  const body = [...type].map((letter) => letter.charCodeAt(0)).concat(data);
  let crc = ~0;
  for (const byte of body) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return bigEndian(data.length).concat(body, bigEndian(~crc));
}

/** A zlib stream of stored blocks (RFC 1950 and 1951). */
function stored(data: readonly number[]): number[] {
  let stream = [0x78, 0x01];
  for (let start = 0; start < data.length; start += STORED_BLOCK_BYTES) {
    const block = data.slice(start, start + STORED_BLOCK_BYTES);
    const isLast = start + block.length === data.length;
    const [low, high] = [block.length & 255, block.length >> 8];
    stream = stream.concat([isLast ? 1 : 0, low, high, 255 - low, 255 - high], block);
  }
  let [a, b] = [1, 0];
  for (const byte of data) {
    a = (a + byte) % 65521;
    b = (b + a) % 65521;
  }
  return stream.concat(bigEndian((b << 16) | a));
}
