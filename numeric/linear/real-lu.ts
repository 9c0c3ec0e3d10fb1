import type { Checkpoint } from "../../symbolic/errors";
import { bitLength } from "../real/integer";
import { fromBigInt, magnitude, ONE, type Real, toFixed, ZERO } from "../real/real";
import { spanOf, sumBits } from "./block";
import { createFixedRows, ENTRY_TOP, type FixedRows } from "./fixed-rows";
import { RealMatrix } from "./real-matrix";

export interface RealFactors {
  /** A⁻¹b. After equilibration its error is about 2^−bits × the condition number × its largest entry. */
  solve(b: readonly Real[]): Real[];
}

/** Beyond the bits of the sums, so that a pivot of pure rounding error lies well below 2^−bits. */
const GUARD_BITS = 16;

/** Division of fixed-point numbers by `pivot`, as a product with its reciprocal. */
function divider(pivot: bigint, bits: number): (x: bigint) => bigint {
  const length = BigInt(bitLength(pivot, bits + 64));
  const reciprocal = (1n << (BigInt(bits) + length)) / pivot;
  return (x) => (x * reciprocal) >> length;
}

/**
 * Left-looking LU with partial pivoting in fixed point, after scaling rows and then columns by powers of two to a
 * largest entry near 1. Each entry of the factors is one dot product, rounded once. Cost: n³/3 products.
 */
class Elimination implements RealFactors {
  private readonly n: number;
  private readonly work: number;
  private readonly rowTops: number[];
  private readonly columnTops: number[] = [];
  /** order[i] is the row that gave pivot i. Rows stay where they are, with L left of that column and U right of it. */
  private readonly order: number[];
  private readonly dividers: ((x: bigint) => bigint)[] = [];
  private readonly factors: FixedRows;

  constructor(
    matrix: RealMatrix,
    private readonly bits: number,
    brief: boolean,
  ) {
    this.n = matrix.rows;
    this.work = bits + sumBits(this.n) + GUARD_BITS;
    this.rowTops = matrix.rowFibres().map((row) => spanOf(row).top);
    this.order = this.rowTops.map((_, i) => i);
    this.factors = createFixedRows(this.n, this.work, brief);
  }

  /** Eliminates the next column; false if it has no pivot above 2^−bits. */
  eliminate(column: readonly Real[]): boolean {
    const { n, order, factors } = this;
    const j = this.dividers.length;
    let { top, entries } = this.forward(column, j);
    // A column that has grown in the elimination is scaled down again.
    const limit = 1n << BigInt(this.work + ENTRY_TOP);
    for (const floor = -limit; entries.some((entry) => entry >= limit || entry <= floor); top += ENTRY_TOP) {
      entries = entries.map((entry) => entry >> BigInt(ENTRY_TOP));
    }
    this.columnTops.push(top);
    let best = j;
    let largest = 0n;
    for (let i = j; i < n; i++) {
      const size = entries[i]! < 0n ? -entries[i]! : entries[i]!;
      if (size > largest) [best, largest] = [i, size];
    }
    if (largest >> BigInt(this.work - this.bits) === 0n) return false;
    const divide = divider(entries[best]!, this.work);
    this.dividers.push(divide);
    for (let i = 0; i < n; i++)
      if (i !== best) factors.setEntry(order[i]!, j, i < j ? entries[i]! : divide(entries[i]!));
    [order[j], order[best]] = [order[best]!, order[j]!];
    return true;
  }

  solve(b: readonly Real[]): Real[] {
    const { n, order, factors, work } = this;
    const { top, entries } = this.forward(b, n);
    const x = new Array<Real>(n).fill(ZERO);
    factors.clearVector();
    for (let i = n - 1; i >= 0; i--) {
      const value = this.dividers[i]!(entries[i]! - factors.dot(order[i]!, i + 1, n));
      factors.setVector(i, value);
      x[i] = fromBigInt(value, top - this.columnTops[i]! - work, work + 64);
    }
    return x;
  }

  /** Scales b as the rows, then by 2^−top to a largest entry near 1, and applies the first `steps` eliminations. */
  private forward(b: readonly Real[], steps: number): { top: number; entries: bigint[] } {
    const { order, factors, rowTops, work } = this;
    const top = b.reduce((largest, entry, i) => Math.max(largest, magnitude(entry) - rowTops[i]!), -Infinity);
    factors.clearVector();
    let zeros = 0;
    const entries = order.map((row, i) => {
      let value = toFixed(b[row]!, rowTops[row]! + top - work);
      const known = Math.min(i, steps);
      if (zeros < known) value -= factors.dot(row, zeros, known);
      if (value === 0n && zeros === i) zeros++;
      else if (i < steps) factors.setVector(i, value);
      return value;
    });
    return { top, entries };
  }
}

function factor(matrix: RealMatrix, bits: number, brief: boolean, checkpoint?: Checkpoint): RealFactors | undefined {
  const n = matrix.rows;
  const elimination = new Elimination(matrix, Math.ceil(bits), brief);
  for (let j = 0; j < n; j++) {
    checkpoint?.();
    if (!elimination.eliminate(Array.from({ length: n }, (_, i) => matrix.entries[i * n + j]!))) return undefined;
  }
  return { solve: (b) => elimination.solve(b) };
}

/** LU of a square matrix. Undefined if it is singular to `bits` bits, once its rows and columns are scaled. */
export function factorReal(matrix: RealMatrix, bits: number, checkpoint?: Checkpoint): RealFactors | undefined {
  return factor(matrix, bits, false, checkpoint);
}

/** An inverse of up to this size × bits takes some 50 ms at most, and needs no checkpoint on the way. */
const BRIEF_INVERSE = 30000;

/** The inverse, each column as accurate as a solve. Undefined where `factorReal` is. */
export function invertReal(matrix: RealMatrix, bits: number, checkpoint?: Checkpoint): RealMatrix | undefined {
  const n = matrix.rows;
  checkpoint?.();
  const brief = n * Math.max(bits, 300) <= BRIEF_INVERSE;
  const pause = brief ? undefined : checkpoint;
  const factors = factor(matrix, bits, brief, pause);
  if (!factors) return undefined;
  const entries = new Array<Real>(n * n).fill(ZERO);
  for (let j = 0; j < n; j++) {
    pause?.();
    const unit = new Array<Real>(n).fill(ZERO).fill(ONE, j, j + 1);
    factors.solve(unit).forEach((entry, i) => (entries[i * n + j] = entry));
  }
  return new RealMatrix(n, n, entries);
}
