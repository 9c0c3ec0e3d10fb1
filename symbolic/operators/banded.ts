// Short cuts for the families whose antiderivatives have a few terms each. Whether they do is found, not assumed.
import { X } from "../families/family";
import { MemoryBudget } from "../polynomial/memory";
import { RationalFunction } from "../polynomial/rational-function";
import type { Basis } from "./basis";
import { type Row, RowSum, sparse, type SparseRow, unitRow } from "./rows";
import { separableDerivative } from "./separable";

/** The classical families need three terms, whatever the degree. A family that needs more than this is not banded. */
const WIDEST_BAND = 5;

/**
 * The rows J_0 … J_(count−1) of the antiderivatives without a P_0 term, or undefined if they are not banded.
 * Integration by parts, ∫ x P_i = x ∫ P_i − ∫∫ P_i, gives each from those before it:
 *
 *   Σ_k (X_ik + J_ik) J_k = J_i X,   where X_(i,i+1) + J_(i,i+1) = X_(i,i+1) (i + 2)/(i + 1) is not 0.
 */
function bandedAntiderivatives(basis: Basis, count: number): SparseRow[] | undefined {
  const rows: SparseRow[] = count > 0 ? [basis.timesX(0).slice(-1)] : [];
  for (let i = 0; i + 1 < count; i++) {
    const sum = new RowSum();
    let pivot = RationalFunction.ZERO;
    for (const { column, value } of rows[i]!) sum.addSparse(value, basis.timesX(column));
    for (const { column, value } of [...basis.timesX(i), ...rows[i]!]) {
      if (column <= i) sum.addSparse(value.negate(), rows[column]!);
      else pivot = pivot.add(value);
    }
    const row = sparse(sum.total(basis.checkpoint, pivot.inverse())).filter(({ column }) => column > 0);
    if (row.length > WIDEST_BAND) return undefined;
    rows.push(row);
  }
  return rows;
}

/** The numbers P_0(point) … P_(count−1)(point), from point · P_i(point) = Σ X_ik P_k(point). */
function valuesAt(basis: Basis, point: RationalFunction, count: number): RationalFunction[] {
  const values = [basis.polynomial(0)];
  for (let i = 0; i + 1 < count; i++) {
    basis.checkpoint();
    const entries = basis.timesX(i);
    const lower = entries.slice(0, -1).map(({ column, value }) => value.negate().multiply(values[column]!));
    values.push(RationalFunction.sum([point.multiply(values[i]!), ...lower]).divide(entries.at(-1)!.value));
  }
  return values;
}

/** The repeated integrals from `start`, or undefined if the antiderivatives are not banded. */
export function bandedIntegrals(basis: Basis, size: number, order: number, start: RationalFunction): Row[] | undefined {
  const antiderivatives = bandedAntiderivatives(basis, size + order - 1);
  if (antiderivatives === undefined) return undefined;
  const values = valuesAt(basis, start, antiderivatives.length + 1);
  const once = antiderivatives.map((row) => {
    const atStart = RationalFunction.sum(row.map(({ column, value }) => value.multiply(values[column]!)));
    return [{ column: 0, value: atStart.divide(values[0]!).negate() }, ...row];
  });
  return Array.from({ length: size }, (_, i) => {
    let row = unitRow(i);
    for (let k = 0; k < order; k++) {
      const sum = new RowSum();
      for (const { column, value } of sparse(row)) sum.addSparse(value, once[column]!);
      row = sum.total(basis.checkpoint);
    }
    return row;
  });
}

/**
 * The derivatives, or undefined if the antiderivatives are not banded. D^(k−1) P_i = Σ_j J_ij D^k P_j gives each row
 * from a few before it. A row is held as a polynomial in x, which keeps all its entries over one denominator.
 */
export function bandedDerivatives(basis: Basis, size: number, order: number): Row[] | undefined {
  const antiderivatives = bandedAntiderivatives(basis, size - 1);
  if (antiderivatives === undefined) return undefined;
  const separable = order === 1 ? separableDerivative(basis, antiderivatives) : undefined;
  if (separable !== undefined) return separable;
  let lower = Array.from({ length: size }, (_, i) => RationalFunction.symbol(X).power(i));
  for (let k = 1; k <= order; k++) {
    const budget = new MemoryBudget();
    const rows = [RationalFunction.ZERO];
    antiderivatives.forEach((entries, i) => {
      basis.checkpoint();
      const scale = entries.at(-1)!.value.inverse();
      const earlier = entries
        .slice(0, -1)
        .map(({ column, value }) => [value.negate().multiply(scale), rows[column]!] as const);
      rows.push(RationalFunction.sumOfProducts([[scale, lower[i]!], ...earlier]));
      budget.spend(rows.at(-1)!, 2);
    });
    lower = rows;
  }
  return lower.map((row) => (basis.checkpoint(), row.coefficients(X)));
}
