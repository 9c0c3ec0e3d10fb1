import type { Real } from "../real/real";
import { spanOf, sumBits, wholeFibre } from "./block";
import { borrowWorkspace, SCRATCH_BYTES, type Workspace } from "./kernels";
import { MAX_LIMB_BITS, readingBytes, readIntegers, splitInteger, wordsFor } from "./limbs";

/** The two methods of PlainCosine. */
export type Direction = "synthesise" | "analyse";

/** Integers of at most `length` bits, in units of 2^exponent. */
export interface Transformed {
  readonly integers: bigint[];
  readonly exponent: number;
  readonly length: number;
}

// As in assembly/cosine.ts.
const LIMB_BITS = 22;
const PADDING_LIMBS = 12;

/** Pending carries grow as 2n² and have 31 bits. */
const LARGEST_SIZE = 2 ** 14;

/** Writes x in units of 2^unit as consecutive limbs. */
function write(workspace: Workspace, x: Real, unit: number, limbs: number, address: number): void {
  splitInteger(workspace, x.mantissa, x.length, unit - x.exponent, LIMB_BITS, limbs, address, 8, 32);
}

/** PlainCosine's transforms, run in WebAssembly on limbs. */
export class LimbCosine {
  private readonly n: number;
  /**
   * A part of the recursion holds values at most n times the final ones: those over some of the factors
   * |2 cos 2^j θ| ≤ 2, whose whole product is a quotient of sines. So nothing exceeds 4n² times the largest input.
   */
  private readonly growthBits: number;
  private readonly tableLimbs: number;
  private table: Float64Array | undefined;

  /** `cosines[k]` is cos(kπ/2n) for 0 ≤ k ≤ n, to `bits` bits. */
  constructor(
    private readonly cosines: readonly Real[],
    bits: number,
  ) {
    this.n = cosines.length - 1;
    this.growthBits = Math.ceil(2 * Math.log2(this.n)) + 2;
    this.tableLimbs = this.limbsFor(bits);
  }

  /** Works with `guardBits` more than it returns. Undefined if limbs cannot be used. */
  transform(direction: Direction, input: readonly Real[], bits: number, guardBits: number): Transformed | undefined {
    const { n, growthBits } = this;
    const limbs = Math.min(this.tableLimbs, this.limbsFor(bits + guardBits));
    if (n > LARGEST_SIZE || this.tableLimbs * LIMB_BITS > MAX_LIMB_BITS) return undefined;
    const kept = Math.min(limbs, Math.ceil((bits + growthBits + 6) / LIMB_BITS));
    const length = kept * LIMB_BITS - growthBits + sumBits(n);
    const wordCount = wordsFor(length);
    const stride = 8 * (PADDING_LIMBS + this.tableLimbs);
    const data = SCRATCH_BYTES + (n + 1) * stride;
    const output = data + 16 * n * limbs;
    const workspace = borrowWorkspace(output + n * readingBytes(wordCount));
    if (!workspace) return undefined;

    this.loadTable(workspace, stride);
    const top = spanOf(wholeFibre(input)).top + growthBits + 1;
    for (let k = 0; k < n; k++) write(workspace, input[k]!, top - limbs * LIMB_BITS, limbs, data + 8 * k * limbs);
    const table = SCRATCH_BYTES + 8 * PADDING_LIMBS;
    const toValues = Number(direction === "synthesise");
    workspace.kernels.transformLimbs(toValues, data, n, limbs, table, stride, kept, output, wordCount);
    return { integers: readIntegers(workspace, output, wordCount, n), exponent: top - kept * LIMB_BITS, length };
  }

  /** A product spoils its last limb, by as many units as it has limbs. */
  private limbsFor(bits: number): number {
    return 2 * Math.ceil((bits + this.growthBits + sumBits(bits / LIMB_BITS) + LIMB_BITS) / (2 * LIMB_BITS));
  }

  private loadTable(workspace: Workspace, stride: number): void {
    const { floats } = workspace;
    if (this.table) return floats.set(this.table, SCRATCH_BYTES / 8);
    const end = SCRATCH_BYTES + this.cosines.length * stride;
    floats.fill(0, SCRATCH_BYTES / 8, end / 8);
    // The first limb of 2 cos is its integer part.
    const unit = -1 - (this.tableLimbs - 1) * LIMB_BITS;
    this.cosines.forEach((cosine, k) => {
      write(workspace, cosine, unit, this.tableLimbs, SCRATCH_BYTES + k * stride + 8 * PADDING_LIMBS);
    });
    this.table = floats.slice(SCRATCH_BYTES / 8, end / 8);
  }
}
