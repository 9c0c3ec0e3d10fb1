import type { Checkpoint } from "../../symbolic/errors";
import { fromBigInt, type Real } from "../real/real";
import { dotIntegers, type Fibre, spanOf, toIntegers } from "./block";

/** Receives the product of a row and a fibre, given by their indices. */
export type Emit = (row: number, fibre: number, product: Real) => void;

interface Block {
  readonly integers: bigint[];
  readonly top: number;
  readonly exponent: number;
}

/** Short numbers stay short, which makes their products cheap. */
function toBlock(fibre: Fibre, bits: number): Block {
  const { top, bottom } = spanOf(fibre);
  const exponent = Math.max(bottom, top - bits);
  return { integers: toIntegers(fibre, exponent), top, exponent };
}

/** Rows are prepared at multiples of this many bits, one BigInt digit. */
const TIER_BITS = 64;

/** The rows of a matrix as BigInts: the fallback for LimbRows, and its reference in tests. */
export class PlainRows {
  private readonly tiers = new Map<number, Block[]>();

  constructor(private readonly rows: readonly Fibre[]) {}

  /** Each row's product with each fibre, in units of 2^−bits times the largest entries of both. */
  multiply(fibres: readonly Fibre[], bits: number, emit: Emit, checkpoint?: Checkpoint): void {
    const tier = TIER_BITS * Math.ceil(bits / TIER_BITS);
    const rows = this.tiers.get(tier) ?? this.rows.map((row) => toBlock(row, tier));
    this.tiers.set(tier, rows);
    fibres.forEach((fibre, f) => {
      checkpoint?.();
      const column = toBlock(fibre, bits);
      rows.forEach((row, i) => {
        const exponent = row.exponent + column.exponent;
        const dropped = Math.max(0, row.top + column.top - bits - exponent);
        const sum = dotIntegers(row.integers, column.integers, 0, fibre.count);
        emit(i, f, fromBigInt(sum >> BigInt(dropped), exponent + dropped, bits + 32));
      });
    });
  }
}
