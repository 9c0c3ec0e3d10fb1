import { csvLine } from "../output/csv";
import { singleLine } from "../output/escape";
import { alignedTable } from "../output/table";
import type { ConvergenceResult, ConvergenceRow, ConvergenceTable } from "./types";

const COLUMNS = ["degree", "size", "error", "order", "conditionNumber", "seconds"] as const;

export function headings({ errors }: ConvergenceResult): string[] {
  return [
    "degree",
    "size",
    errors === "exact" ? "true error" : "error estimate",
    "order",
    "condition number",
    "seconds",
  ];
}

export function cells(row: ConvergenceRow): string[] {
  return COLUMNS.map((column) => String(row[column] ?? ""));
}

/** 1.2e-5 as $1.2 \times 10^{-5}$. */
function latexNumber(text: string): string {
  const [mantissa, exponent] = text.split("e");
  if (text === "") return "--";
  return Number(exponent ?? 0) === 0 ? `$${mantissa}$` : `$${mantissa} \\times 10^{${Number(exponent)}}$`;
}

/** Degrees with the same message share a line. */
export function rowNotes({ rows }: ConvergenceResult): string[] {
  return [...new Set(rows.flatMap(({ message }) => message ?? []))].map((message) => {
    const degrees = rows.filter((row) => row.message === message).map(({ degree }) => degree);
    return `${degrees.length > 1 ? "Degrees" : "Degree"} ${degrees.join(", ")}: ${singleLine(message)}`;
  });
}

function textOf(result: ConvergenceResult): string {
  const table = alignedTable(
    [headings(result), ...result.rows.map(cells)],
    COLUMNS.map(() => "right"),
  );
  const notes = rowNotes(result);
  const source =
    result.errors === "estimate"
      ? ["The estimates come from the default solver's solution, unless a note says otherwise."]
      : [];
  const head = [singleLine(result.name), result.message, ...source].filter((line) => line !== "");
  return [...head, "", ...table, ...(notes.length > 0 ? ["", ...notes] : [])].join("\n");
}

function latexOf(result: ConvergenceResult): string {
  const line = (entries: readonly string[]): string => `${entries.join(" & ")} \\\\`;
  const body = result.rows.map((row) => line(cells(row).map(latexNumber)));
  const columns = "r".repeat(COLUMNS.length);
  return [
    `\\begin{tabular}{${columns}}`,
    "\\hline",
    line(headings(result)),
    "\\hline",
    ...body,
    "\\hline",
    "\\end{tabular}",
  ].join("\n");
}

export function tableOf(result: ConvergenceResult): ConvergenceTable {
  return {
    ...result,
    csv: () => [COLUMNS, ...result.rows.map(cells)].map(csvLine).join("\n"),
    latex: () => latexOf(result),
    toJSON: () => result,
    toString: () => textOf(result),
  };
}
