import type { Checkpoint } from "../../symbolic/errors";
import { type Real, toNumber, ZERO } from "../real/real";
import { type Fibre, sumBits } from "./block";
import { LimbRows } from "./product-limbs";
import { type Emit, PlainRows } from "./product-plain";

/** With fewer columns, converting to limbs and back costs more than BigInt products do (measured). */
const FEWEST_LIMB_COLUMNS = 6;

/** A dense row-major matrix of big numbers. It keeps its rows in fixed point once used, so reuse it. */
export class RealMatrix {
  private limbs: LimbRows | undefined;
  private plain: PlainRows | undefined;

  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly entries: readonly Real[],
  ) {}

  /**
   * Applies the matrix along the middle axis of an outer × columns × inner tensor. The error of an entry is at most
   * 2^−bits × the largest entry of its row × the largest entry of its fibre of the tensor.
   */
  applyAlong(values: readonly Real[], outer: number, inner: number, bits: number, checkpoint?: Checkpoint): Real[] {
    const { rows, columns } = this;
    const fibres: Fibre[] = [];
    for (let o = 0; o < outer; o++) {
      for (let j = 0; j < inner; j++)
        fibres.push({ values, start: o * columns * inner + j, step: inner, count: columns });
    }
    const result = new Array<Real>(outer * rows * inner).fill(ZERO);
    const emit: Emit = (i, fibre, product) => {
      const j = fibre % inner;
      result[(fibre - j) * rows + i * inner + j] = product;
    };
    const wanted = Math.max(1, Math.ceil(bits));
    const worthLimbs = columns >= FEWEST_LIMB_COLUMNS && rows > 1;
    if (!worthLimbs || !(this.limbs ??= new LimbRows(this.rowFibres())).multiply(fibres, wanted, emit, checkpoint)) {
      (this.plain ??= new PlainRows(this.rowFibres())).multiply(
        fibres,
        wanted + sumBits(columns) + 4,
        emit,
        checkpoint,
      );
    }
    return result;
  }

  /** The product, accurate relative to each row of this matrix and each column of the other. */
  times(other: RealMatrix, bits: number, checkpoint?: Checkpoint): RealMatrix {
    return new RealMatrix(this.rows, other.columns, this.applyAlong(other.entries, 1, other.columns, bits, checkpoint));
  }

  /** A new array of the nearest float64s. */
  toFloat(): Float64Array {
    const floats = new Float64Array(this.entries.length);
    for (let k = 0; k < floats.length; k++) floats[k] = toNumber(this.entries[k]!);
    return floats;
  }

  rowFibres(): Fibre[] {
    const { entries: values, columns: count } = this;
    return Array.from({ length: this.rows }, (_, i) => ({ values, start: i * count, step: 1, count }));
  }
}
