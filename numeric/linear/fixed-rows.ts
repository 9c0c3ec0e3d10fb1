import { dotIntegers } from "./block";

/**
 * What elimination spends its time on: n rows and one vector of n fixed-point numbers, in units of 2^−bits, and their
 * dot products. The entries of the rows are about 1 in size at most; the vector's may be of any size.
 */
export interface FixedRows {
  setEntry(row: number, k: number, value: bigint): void;
  clearVector(): void;
  setVector(k: number, value: bigint): void;
  /** The product of a row and the vector, which must be zero outside from ≤ k < to. */
  dot(row: number, from: number, to: number): bigint;
}

/** FixedRows on BigInts. */
export class PlainFixedRows implements FixedRows {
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
