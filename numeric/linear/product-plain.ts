import { fromBigInt, type Real } from "../real/real";
import { dotIntegers, type Fibre, spanOf, toIntegers } from "./block";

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

  /** Each row's products with each fibre, fibre by fibre, in units of 2^−bits times the largest entries of both. */
  products(fibres: readonly Fibre[], bits: number): Real[] {
    const tier = TIER_BITS * Math.ceil(bits / TIER_BITS);
    const rows = this.tiers.get(tier) ?? this.rows.map((row) => toBlock(row, tier));
    this.tiers.set(tier, rows);
    const products: Real[] = [];
    for (const fibre of fibres) {
      const column = toBlock(fibre, bits);
      for (const row of rows) {
        const exponent = row.exponent + column.exponent;
        const dropped = Math.max(0, row.top + column.top - bits - exponent);
        const sum = dotIntegers(row.integers, column.integers, 0, fibre.count);
        products.push(fromBigInt(sum >> BigInt(dropped), exponent + dropped, bits + 32));
      }
    }
    return products;
  }
}
