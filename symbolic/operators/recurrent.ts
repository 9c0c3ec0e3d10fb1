// The matrices that follow from X, the matrix of multiplication by x, without forming any member.
// For a three-term family X is tridiagonal, and each costs O(size²) operations on numbers as small as its entries.
import { X } from "../families/family";
import { MemoryBudget } from "../polynomial/memory";
import { RationalFunction } from "../polynomial/rational-function";
import type { Basis } from "./basis";
import { kept, type Row, RowSum, unitRow } from "./rows";

const { ONE } = RationalFunction;

/** x^(k+1) = x · x^k. */
export function inversionRows(basis: Basis, size: number): Row[] {
  const budget = new MemoryBudget();
  const rows: Row[] = [[basis.polynomial(0).inverse()]];
  while (rows.length < size)
    rows.push(kept(basis.addTimesX(new RowSum(), rows.at(-1)!).total(basis.checkpoint), budget));
  return rows;
}

/** f · P_i, by Horner's rule. */
export function multiplicationRows(basis: Basis, size: number, f: RationalFunction): Row[] {
  basis.require(size);
  const coefficients = f.coefficients(X);
  return Array.from({ length: size }, (_, i) =>
    coefficients.reduceRight<Row>((row, coefficient) => {
      const sum = basis.addTimesX(new RowSum(), row);
      sum.addProduct(i, coefficient, ONE);
      return sum.total(basis.checkpoint);
    }, []),
  );
}

/** The recurrence of `from`, run on coefficients in `to`. */
export function connectionRows(from: Basis, to: Basis, size: number): Row[] {
  const budget = new MemoryBudget();
  const rows: Row[] = [to.expand(from.polynomial(0))];
  while (rows.length < size) rows.push(kept(nextRow(from, rows, to.addTimesX(new RowSum(), rows.at(-1)!)), budget));
  return rows;
}

/** By Leibniz's rule, D^k (x P_i) = x D^k P_i + k D^(k−1) P_i. */
export function derivativeRows(basis: Basis, size: number, order: number): Row[] {
  let lower: Row[] = Array.from({ length: size }, (_, i) => unitRow(i));
  for (let k = 1; k <= order; k++) {
    const budget = new MemoryBudget();
    const rows: Row[] = [[]];
    for (let i = 0; i + 1 < size; i++) {
      const sum = basis.addTimesX(new RowSum(), rows[i]!);
      sum.addMultiple(RationalFunction.constant(k), lower[i]!);
      rows.push(kept(nextRow(basis, rows, sum), budget));
    }
    lower = rows;
  }
  return lower;
}

/** From the rows of L P_0 … L P_i and of L(x P_i) = Σ X_ij L P_j, the row of L P_(i+1). */
function nextRow(basis: Basis, rows: readonly Row[], ofProduct: RowSum): Row {
  const entries = basis.timesX(rows.length - 1);
  for (const { column, value } of entries.slice(0, -1)) ofProduct.addMultiple(value.negate(), rows[column]!);
  return ofProduct.total(basis.checkpoint, entries.at(-1)!.value.inverse());
}
