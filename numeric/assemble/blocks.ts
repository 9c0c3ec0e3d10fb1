// The Jacobian of a problem on pieces, as a block for each piece and the rows that couple them.
import type { BlockMatrix } from "../newton/operator";
import type { Discretisation } from "./discretisation";
import { addRows, type FloatRows } from "./jacobian";

export function blockMatrix(
  { system, blocks, mesh, checkpoint }: Discretisation,
  floatRows: readonly FloatRows[],
): BlockMatrix {
  const columns = system.columns();
  const unknowns = columns.length / mesh.length;
  const pieceOf = (tensor: number): number => Math.floor(tensor / unknowns);
  const own = mesh.map(() => ({ rows: [] as number[], columns: [] as number[], equations: [] as FloatRows[] }));
  const local = columns.map((indices, tensor) => indices.map((index) => own[pieceOf(tensor)]!.columns.push(index) - 1));

  const couplings: BlockMatrix["couplings"][number][] = [];
  floatRows.forEach((rows, r) => {
    const { piece, slots } = blocks[r]!;
    if (slots[0] === undefined) return void own[piece]!.equations.push(rows);
    const touched = [...new Set(rows.terms.map(({ image }) => pieceOf(image.tensor)))].sort((p, q) => p - q);
    const parts = touched.map((block) => {
      const entries = new Float64Array(own[block]!.columns.length);
      addRows(
        entries,
        0,
        0,
        local,
        { terms: rows.terms.filter(({ image }) => pieceOf(image.tensor) === block) },
        checkpoint,
      );
      return { block, entries };
    });
    couplings.push({ row: rows.offset, parts });
  });

  return {
    couplings,
    blocks: own.map(({ rows, columns, equations }) => {
      const entries = new Float64Array(equations.length * equations[0]!.count * columns.length);
      for (const equation of equations) {
        addRows(entries, rows.length * columns.length, columns.length, local, equation, checkpoint);
        for (let i = 0; i < equation.count; i++) rows.push(equation.offset + i);
      }
      return { rows, columns, entries };
    }),
  };
}
