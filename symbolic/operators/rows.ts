import type { Checkpoint } from "../errors";
import { MemoryBudget } from "../polynomial/memory";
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
  /** By column: the factors of its products, in pairs. Columns without any are holes. */
  private readonly factors: RationalFunction[][] = [];

  addProduct(column: number, left: RationalFunction, right: RationalFunction): void {
    (this.factors[column] ??= []).push(left, right);
  }

  addMultiple(factor: RationalFunction, row: Row): void {
    if (factor.isZero()) return;
    for (let j = 0; j < row.length; j++) if (!row[j]!.isZero()) this.addProduct(j, factor, row[j]!);
  }

  addSparse(factor: RationalFunction, row: SparseRow): void {
    for (const { column, value } of row) this.addProduct(column, factor, value);
  }

  /** The sum, times `factor`. */
  total(checkpoint: Checkpoint, factor = RationalFunction.ONE): Row {
    checkpoint();
    const row = new Array<RationalFunction>(this.factors.length).fill(RationalFunction.ZERO);
    this.factors.forEach((pairs, column) => {
      const quick = pairs.length <= 2 * SHORT_SUM ? rationalSum(pairs, factor) : undefined;
      if (quick === undefined) checkpoint();
      row[column] = quick ?? RationalFunction.sumOfProducts(inPairs(pairs)).multiply(factor);
    });
    return row;
  }
}

function inPairs<T>(flat: readonly T[]): [T, T][] {
  return Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i]!, flat[2 * i + 1]!]);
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
  const entries = [];
  for (let column = 0; column < row.length; column++)
    if (!row[column]!.isZero()) entries.push({ column, value: row[column]! });
  return entries;
}

/** Counts a row against the budget, by its middle entry. */
export function kept(row: Row, budget: MemoryBudget): Row {
  const entries = row.filter((entry) => !entry.isZero());
  if (entries.length > 0) budget.spend(entries[entries.length >> 1]!, entries.length);
  return row;
}

/** The row of P_i itself. */
export function unitRow(i: number): Row {
  return new Array<RationalFunction>(i + 1).fill(RationalFunction.ZERO).fill(RationalFunction.ONE, i);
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
  const budget = new MemoryBudget();
  return left.map((row) => {
    const { tops, bottom } = overCommonDenominator(row);
    const product = columns.map((column) => {
      if (column.first < 0 || column.first >= tops.length) return RationalFunction.ZERO;
      checkpoint();
      let sum: Nested = 0n;
      for (let k = column.first; k < tops.length; k++) sum = add(sum, multiply(tops[k]!, column.tops[k] ?? 0n));
      return RationalFunction.over(sum, multiply(bottom, column.bottom));
    });
    return kept(product, budget);
  });
}
