import { bitLength, shift } from "../real/integer";
import { dotIntegers, sumBits } from "./block";
import { borrowWorkspace, createWorkspace, SCRATCH_BYTES, type Workspace } from "./kernels";
import {
  BLOCK_BITS,
  blockBytes,
  DOT_LIMB_BITS,
  entryOffset,
  MAX_LIMB_BITS,
  readIntegers,
  splitInteger,
  wordsFor,
} from "./limbs";

export const ENTRY_TOP = 8;

/**
 * What elimination spends its time on: n rows and one vector of n fixed-point numbers, in units of 2^−bits, and their
 * dot products. The entries of the rows are below 2^ENTRY_TOP in size; the vector's may be of any size.
 */
export interface FixedRows {
  setEntry(row: number, k: number, value: bigint): void;
  clearVector(): void;
  setVector(k: number, value: bigint): void;
  /** The product of a row and the vector, which must be zero outside from ≤ k < to. */
  dot(row: number, from: number, to: number): bigint;
}

/** FixedRows on BigInts. */
class PlainFixedRows implements FixedRows {
  private readonly rows: bigint[][];
  private readonly vector: bigint[];
  private readonly point: bigint;

  constructor(n: number, bits: number) {
    this.vector = new Array<bigint>(n).fill(0n);
    this.rows = this.vector.map(() => this.vector.slice());
    this.point = BigInt(bits);
  }

  setEntry(row: number, k: number, value: bigint): void {
    this.rows[row]![k] = value;
  }

  clearVector(): void {
    this.vector.fill(0n);
  }

  setVector(k: number, value: bigint): void {
    this.vector[k] = value;
  }

  dot(row: number, from: number, to: number): bigint {
    return dotIntegers(this.rows[row]!, this.vector, from, to) >> this.point;
  }
}

/** FixedRows on limbs, where a product's error is relative to the vector's largest entry. The vector is stored as row n. */
class LimbFixedRows implements FixedRows {
  private readonly step: number;
  private readonly output: number;
  /** The vector has room for entries below 2^top, and moves down a limb when one outgrows that. */
  private top = ENTRY_TOP;

  constructor(
    private readonly workspace: Workspace,
    private readonly n: number,
    private readonly bits: number,
    private readonly blocks: number,
  ) {
    this.step = blockBytes(n);
    this.output = this.address(n + 1);
  }

  setEntry(row: number, k: number, value: bigint): void {
    this.write(row, k, value, ENTRY_TOP);
  }

  clearVector(): void {
    this.workspace.floats.fill(0, this.address(this.n) / 8, this.output / 8);
    this.top = ENTRY_TOP;
  }

  setVector(k: number, value: bigint): void {
    const length = bitLength(value, this.bits + this.top);
    for (; length > this.bits + this.top; this.top += DOT_LIMB_BITS) {
      this.workspace.kernels.shiftLimbs(this.address(this.n), this.step, this.blocks);
    }
    this.write(this.n, k, value, this.top);
  }

  dot(row: number, from: number, to: number): bigint {
    const { workspace, n, step, blocks, output } = this;
    const x = this.address(row) + 64 * (from >> 1);
    const y = this.address(n) + 64 * (from >> 1);
    const pairs = ((to + 1) >> 1) - (from >> 1);
    const kept = 4 * blocks;
    const wordCount = wordsFor(kept * DOT_LIMB_BITS + sumBits(n));
    workspace.kernels.dotLimbs(x, step, blocks, y, step, blocks, pairs, blocks, kept, output, wordCount, 1, 0);
    const exponent = ENTRY_TOP + this.top + 2 - kept * DOT_LIMB_BITS;
    return shift(readIntegers(workspace, output, wordCount, 1)[0]!, exponent + this.bits);
  }

  private write(row: number, k: number, value: bigint, top: number): void {
    const { workspace, step, blocks, bits } = this;
    const position = bits + top + 1 - blocks * BLOCK_BITS;
    const to = this.address(row) + entryOffset(k);
    splitInteger(workspace, value, bits + top, position, DOT_LIMB_BITS, 4 * blocks, to, 16, step);
  }

  private address(row: number): number {
    return SCRATCH_BYTES + row * this.blocks * this.step;
  }
}

/** Below this size, converting to limbs and back costs more than BigInt products do (measured). */
const SMALLEST_LIMB_SIZE = 14;
/** The same where the limbs need a memory of their own. */
const SMALLEST_LASTING_SIZE = 36;

/** `brief` rows are borrowed: they last only until the next use of a kernel or call of a checkpoint. */
export function createFixedRows(n: number, bits: number, brief: boolean): FixedRows {
  const blocks = Math.ceil((bits + ENTRY_TOP + DOT_LIMB_BITS) / BLOCK_BITS);
  const size = SCRATCH_BYTES + (n + 2) * blocks * blockBytes(n);
  const worthLimbs = n >= (brief ? SMALLEST_LIMB_SIZE : SMALLEST_LASTING_SIZE) && bits <= MAX_LIMB_BITS;
  const workspace = worthLimbs ? (brief ? borrowWorkspace : createWorkspace)(size) : undefined;
  if (brief) workspace?.floats.fill(0, SCRATCH_BYTES / 8, size / 8);
  return workspace ? new LimbFixedRows(workspace, n, bits, blocks) : new PlainFixedRows(n, bits);
}
