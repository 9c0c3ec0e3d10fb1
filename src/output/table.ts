export type Alignment = "left" | "right";

/** Rows as lines, with columns two spaces apart. A column is left-aligned unless `alignments` says otherwise. */
export function alignedTable(rows: readonly (readonly string[])[], alignments: readonly Alignment[] = []): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, j) => (widths[j] = Math.max(widths[j] ?? 0, cell.length)));
  const pad = (cell: string, j: number): string =>
    alignments[j] === "right" ? cell.padStart(widths[j]!) : cell.padEnd(widths[j]!);
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}
