import type { Checkpoint } from "../errors";
import { add, multiply, type Nested } from "../polynomial/nested";
import { overCommonDenominator, RationalFunction } from "../polynomial/rational-function";

/** Coefficients in a basis. Zeros at the end may be left out. */
export type Row = readonly RationalFunction[];

/** The non-zero entries of a row, by ascending column. */
export type SparseRow = readonly { readonly column: number; readonly value: RationalFunction }[];

/** Up to this many rational products are added without cancelling in between (measured). */
const SHORT_SUM = 8;

/** A row under construction: each entry is a sum of products, which is brought to lowest terms only once. */
export class RowSum {
  /** By column: the factors of its products, in pairs. */
  private readonly factors: RationalFunction[][] = [];

  addProduct(column: number, left: RationalFunction, right: RationalFunction): void {
    while (this.factors.length <= column) this.factors.push([]);
    this.factors[column]!.push(left, right);
  }

  addMultiple(factor: RationalFunction, row: Row): void {
    if (factor.isZero()) return;
    for (let j = 0; j < row.length; j++) if (!row[j]!.isZero()) this.addProduct(j, factor, row[j]!);
  }

  /** The sum, times `factor`. */
  total(checkpoint: Checkpoint, factor = RationalFunction.ONE): Row {
    checkpoint();
    return this.factors.map((pairs) => {
      const quick = pairs.length <= 2 * SHORT_SUM ? rationalSum(pairs, factor) : undefined;
      if (quick !== undefined) return quick;
      checkpoint();
      const products = Array.from({ length: pairs.length / 2 }, (_, i) => pairs[2 * i]!.multiply(pairs[2 * i + 1]!));
      return RationalFunction.sum(products).multiply(factor);
    });
  }
}

/** Undefined if a symbol occurs. */
function rationalSum(pairs: readonly RationalFunction[], factor: RationalFunction): RationalFunction | undefined {
  if (typeof factor.top !== "bigint" || typeof factor.bottom !== "bigint") return undefined;
  let top = 0n;
  let bottom = 1n;
  for (let i = 0; i < pairs.length; i += 2) {
    const { top: a, bottom: b } = pairs[i]!;
    const { top: c, bottom: d } = pairs[i + 1]!;
    if (typeof a !== "bigint" || typeof b !== "bigint" || typeof c !== "bigint" || typeof d !== "bigint")
      return undefined;
    const below = b * d;
    if (below === bottom) {
      top += a * c;
    } else {
      top = top * below + a * c * bottom;
      bottom *= below;
    }
  }
  return RationalFunction.over(top * factor.top, bottom * factor.bottom);
}

export function sparse(row: Row): SparseRow {
  return row.flatMap((value, column) => (value.isZero() ? [] : [{ column, value }]));
}

export function widthOf(rows: readonly Row[]): number {
  return rows.reduce((width, row) => Math.max(width, row.length), 0);
}

export function transposed(rows: readonly Row[], width = widthOf(rows)): Row[] {
  return Array.from({ length: width }, (_, j) => rows.map((row) => row[j] ?? RationalFunction.ZERO));
}

/** Each row of the left and each column of the right goes over one denominator, so an entry costs a single gcd. */
export function matrixProduct(left: readonly Row[], right: readonly Row[], checkpoint: Checkpoint): Row[] {
  const columns = transposed(right).map((column) => {
    checkpoint();
    return { ...overCommonDenominator(column), first: column.findIndex((entry) => !entry.isZero()) };
  });
  return left.map((row) => {
    const { tops, bottom } = overCommonDenominator(row);
    return columns.map((column) => {
      if (column.first < 0 || column.first >= tops.length) return RationalFunction.ZERO;
      checkpoint();
      let sum: Nested = 0n;
      for (let k = column.first; k < tops.length; k++) sum = add(sum, multiply(tops[k]!, column.tops[k] ?? 0n));
      return RationalFunction.over(sum, multiply(bottom, column.bottom));
    });
  });
}
