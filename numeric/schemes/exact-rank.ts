import type { Checkpoint } from "../../symbolic/errors";

/** The entries that are not zero, by column. */
export type SparseRow = Map<number, bigint>;

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** The combination of two rows that is zero in `column`, without a common factor. */
function eliminate(row: SparseRow, pivot: SparseRow, column: number): SparseRow {
  const common = gcd(row.get(column)!, pivot.get(column)!);
  const [own, other] = [pivot.get(column)! / common, row.get(column)! / common];
  const entries: [number, bigint][] = [];
  let content = 0n;
  for (const j of new Set([...row.keys(), ...pivot.keys()])) {
    const entry = own * (row.get(j) ?? 0n) - other * (pivot.get(j) ?? 0n);
    if (entry === 0n) continue;
    entries.push([j, entry]);
    if (content !== 1n) content = gcd(entry, content);
  }
  return new Map(entries.map(([j, entry]) => [j, entry / content]));
}

/** Independent rows that span the same space, by exact Gaussian elimination. Their number is the rank. */
export function echelonRows(rows: readonly SparseRow[], checkpoint?: Checkpoint): SparseRow[] {
  const pivots: SparseRow[] = [];
  let rest = rows.filter((row) => row.size > 0);
  while (rest.length > 0) {
    // The shortest row fills the others least.
    const pivot = rest.reduce((best, row) => (row.size < best.size ? row : best));
    const column = Math.min(...pivot.keys());
    rest = rest.flatMap((row) => {
      if (row === pivot) return [];
      if (!row.has(column)) return [row];
      checkpoint?.();
      const reduced = eliminate(row, pivot, column);
      return reduced.size > 0 ? [reduced] : [];
    });
    pivots.push(pivot);
  }
  return pivots;
}

/** The same, made sparse: a second pass starts from the short last rows, and clears their columns from the others. */
export function reducedRows(rows: readonly SparseRow[]): SparseRow[] {
  return echelonRows(echelonRows(rows));
}
