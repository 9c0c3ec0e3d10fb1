import type { Checkpoint } from "../../symbolic/errors";
import { fromBigInt, ZERO } from "../real/real";
import { type Fibre, type Span, spanOf, sumBits } from "./block";
import { borrowWorkspace, SCRATCH_BYTES, type Workspace } from "./kernels";
import {
  BLOCK_BITS,
  blockBytes,
  DOT_LIMB_BITS,
  entryOffset,
  MAX_LIMB_BITS,
  readingBytes,
  readIntegers,
  splitInteger,
  wordsFor,
} from "./limbs";
import type { Emit } from "./product-plain";

/** Limbs take nearly three times the memory of BigInts, so a matrix that would need more than this stays plain. */
const MAX_MATRIX_BYTES = 2 ** 27;

/** Fibres are taken in batches of about this size, which stay in the second-level cache with their results. */
const BATCH_BYTES = 2 ** 19;

/** The blocks that hold a fibre exactly, with its sign. */
function exactBlocks({ top, bottom }: Span): number {
  return Math.ceil((top + 1 - bottom) / BLOCK_BITS);
}

/** Writes a fibre as a vector of assembly/dot.ts, in units of 2^(top + 1 − blocks · BLOCK_BITS). */
function writeFibre(workspace: Workspace, fibre: Fibre, top: number, blocks: number, address: number): void {
  const { values, start, step, count } = fibre;
  const blockStep = blockBytes(count);
  const unit = top + 1 - blocks * BLOCK_BITS;
  for (let k = 0; k < count + (count & 1); k++) {
    const { mantissa, length, exponent } = k < count ? values[start + k * step]! : ZERO;
    const to = address + entryOffset(k);
    splitInteger(workspace, mantissa, length, unit - exponent, DOT_LIMB_BITS, 4 * blocks, to, 16, blockStep);
  }
}

/** A row without the zeros at its ends, from an even column on, and the limbs made of it so far. */
interface Row {
  readonly first: number;
  readonly band: Fibre;
  readonly span: Span;
  blocks: number;
  limbs?: Float64Array;
}

function toRow({ values, start, step, count }: Fibre): Row {
  let [first, end] = [0, count];
  while (end > 0 && values[start + (end - 1) * step]!.length === 0) end--;
  while (first < end && values[start + first * step]!.length === 0) first++;
  first -= first & 1;
  const band = { values, start: start + first * step, step, count: end - first };
  return { first, band, span: spanOf(band), blocks: 0 };
}

/** Puts the leading blocks of a row at an address. The row's limbs at least double when they are made again. */
function loadRow(workspace: Workspace, row: Row, blocks: number, address: number): void {
  const length = blockBytes(row.band.count) / 8;
  if (row.limbs && row.blocks >= blocks) {
    workspace.floats.set(row.blocks === blocks ? row.limbs : row.limbs.subarray(0, blocks * length), address / 8);
    return;
  }
  row.blocks = Math.min(exactBlocks(row.span), 2 * blocks);
  writeFibre(workspace, row.band, row.span.top, row.blocks, address);
  row.limbs = workspace.floats.slice(address / 8, address / 8 + row.blocks * length);
}

/** The rows of a matrix as limbs. The cost of a product falls with the bits asked for, and with short rows or fibres. */
export class LimbRows {
  private readonly rows: Row[];
  private readonly columns: number;

  constructor(rows: readonly Fibre[]) {
    this.rows = rows.map(toRow);
    this.columns = rows[0]!.count;
  }

  /** Each row's product with each fibre, to 2^−bits times the largest entries of both. False if limbs cannot be used. */
  multiply(fibres: readonly Fibre[], bits: number, emit: Emit, checkpoint?: Checkpoint): boolean {
    const { rows, columns } = this;
    // Each of the products that are summed drops about as many limb products as it has limbs.
    const blocks = Math.ceil((bits + sumBits(columns) + sumBits(bits / DOT_LIMB_BITS + 8) + 3) / BLOCK_BITS);
    const kept = Math.ceil((bits + 6) / DOT_LIMB_BITS);
    const length = kept * DOT_LIMB_BITS + sumBits(columns) - 2;
    const wordCount = wordsFor(length);
    const step = blockBytes(columns);
    if (bits > MAX_LIMB_BITS || 2 * blocks * step * rows.length > MAX_MATRIX_BYTES) return false;
    const resultBytes = rows.length * readingBytes(wordCount);
    const batchSize = Math.min(fibres.length, 4 + Math.floor(BATCH_BYTES / (blocks * step + resultBytes)));
    const rowAddress = SCRATCH_BYTES;
    const input = rowAddress + 2 * blocks * step;
    const output = input + batchSize * blocks * step;
    const workspace = borrowWorkspace(output + batchSize * resultBytes);
    if (!workspace) return false;

    for (let done = 0; done < fibres.length; done += batchSize) {
      // Nothing in the workspace outlasts a batch.
      checkpoint?.();
      const batch = fibres.slice(done, done + batchSize);
      const count = batch.length;
      const spans = batch.map(spanOf);
      const fibreBlocks = Math.min(blocks, Math.max(...spans.map(exactBlocks)));
      const distance = fibreBlocks * step;
      batch.forEach((fibre, f) => writeFibre(workspace, fibre, spans[f]!.top, fibreBlocks, input + f * distance));
      rows.forEach((row, i) => {
        const rowBlocks = Math.min(blocks, exactBlocks(row.span));
        const rowStep = blockBytes(row.band.count);
        loadRow(workspace, row, rowBlocks, rowAddress);
        const [y, words] = [input + entryOffset(row.first), output + 8 * i * count * wordCount];
        workspace.kernels.dotLimbs(
          rowAddress,
          rowStep,
          rowBlocks,
          y,
          step,
          fibreBlocks,
          rowStep / 64,
          blocks,
          kept,
          words,
          wordCount,
          count,
          distance,
        );
      });
      const integers = readIntegers(workspace, output, wordCount, rows.length * count);
      rows.forEach((row, i) => {
        const exponent = row.span.top + 2 - kept * DOT_LIMB_BITS;
        for (let f = 0; f < count; f++)
          emit(i, done + f, fromBigInt(integers[i * count + f]!, exponent + spans[f]!.top, length));
      });
    }
    return true;
  }
}
