// The sparse matrices of some unknowns along the last axis. Their columns run through the unknowns of one piece after the other.
import { remembered } from "../../symbolic/remembered";
import type { TermRow } from "../linear/kronecker";
import type { Collocation, GridImage } from "./collocation";

export class LineSystem {
  /** By piece. */
  readonly widths: readonly number[];
  /** By unknown of the group: the column of each coordinate. */
  readonly columns: readonly (readonly number[])[];
  readonly size: number;
  /** By unknown of the group and piece: its first column within the piece. */
  private readonly shifts: readonly (readonly number[])[];
  private readonly entries: Map<number, (Float64Array | undefined)[]>[] = [];

  constructor(
    grid: Collocation,
    private readonly unknowns: readonly number[],
  ) {
    const line = grid.lines.at(-1)!;
    const offsets = unknowns.map((u) => line.offsets(grid.orderOf(u, grid.lines.length - 1)));
    const [columns, shifts] = [unknowns.map((): number[] => []), unknowns.map((): number[] => [])];
    let column = 0;
    this.widths = line.elements.map((_, piece) => {
      const first = column;
      offsets.forEach((own, k) => {
        shifts[k]!.push(column - first);
        for (let j = own[piece]!; j < own[piece + 1]!; j++) columns[k]!.push(column++);
      });
      return column - first;
    });
    [this.columns, this.shifts, this.size] = [columns, shifts, column];
  }

  /** The index of the first. */
  addRows(count: number): number {
    for (let i = 0; i < count; i++) this.entries.push(new Map());
    return this.entries.length - count;
  }

  /** Adds diag(weights) times an image's last map to a term's matrix, from a row on. */
  addTerm(term: number, firstRow: number, image: GridImage, weightOf: (row: number) => number): void {
    const shifts = this.shifts[this.unknowns.indexOf(image.tensor)]!;
    for (const { target, piece, entries } of image.spaceMaps.at(-1)!.parts()) {
      const [weight, shift] = [weightOf(target), shifts[piece]!];
      const sum = (remembered(this.entries[firstRow + target]!, piece, () => [])[term] ??= new Float64Array(
        this.widths[piece]!,
      ));
      for (let j = 0; j < entries.length; j++) sum[shift + j]! += weight * entries[j]!;
    }
  }

  rows(): TermRow[] {
    return this.entries.map((row) =>
      [...row].map(([block, entries]) => ({ block, entries })).sort((p, q) => p.block - q.block),
    );
  }
}
