import { DICKSON_TABLES } from "./dickson";
import { FIBONACCI_TABLES } from "./fibonacci";
import { JACOBI_TABLES } from "./jacobi";
import { LUCAS_TABLES } from "./lucas";
import type { PrintedTable, Settings } from "./printed-table";

export const PAPERS = ["jacobi", "lucas", "fibonacci", "dickson"] as const;
export type Paper = (typeof PAPERS)[number];

/**
 * What a cell measures. The papers define few of these; they are the readings that give the printed values.
 *
 *   point        the absolute error at a point
 *   maximum      the largest absolute error, over the axes that the cell leaves free
 *   diagonal     the largest absolute error where all variables are 0.1, 0.2, …, 0.9
 *   l2           the integral norm of the error, over the axes that the cell leaves free
 *   relative-l2  that norm over the solution's
 *   residual     the absolute residual of the equation at a point
 *   bound        the value of the Dickson paper's Theorem 5.3
 */
export type Measure = "point" | "maximum" | "diagonal" | "l2" | "relative-l2" | "residual" | "bound";

export interface Cell {
  readonly paper: Paper;
  readonly table: string;
  /** The name of a file of examples/. */
  readonly example: string;
  readonly method: string;
  readonly degree: number;
  readonly family: string | undefined;
  readonly nodes: string | undefined;
  readonly parameters: Settings;
  readonly measure: Measure;
  readonly at: Settings;
  readonly printed: string;
  readonly note: string | undefined;
}

const TABLES: Readonly<Record<Paper, readonly PrintedTable[]>> = {
  jacobi: JACOBI_TABLES,
  lucas: LUCAS_TABLES,
  fibonacci: FIBONACCI_TABLES,
  dickson: DICKSON_TABLES,
};

const COORDINATES = ["x", "y", "t"];

function cellOf(paper: Paper, table: string, settings: Settings, printed: string): Cell {
  const { example, method, degree, family, nodes, measure, note, ...rest } = settings;
  const entries = Object.entries(rest);
  return {
    paper,
    table,
    example: example!,
    method: method!,
    degree: Number(degree),
    family,
    nodes,
    parameters: Object.fromEntries(entries.filter(([key]) => !COORDINATES.includes(key))),
    measure: measure as Measure,
    at: Object.fromEntries(entries.filter(([key]) => COORDINATES.includes(key))),
    printed,
    note,
  };
}

/** Every printed value of a paper's tables, row by row. */
export function cellsOf(paper: Paper): Cell[] {
  return TABLES[paper].flatMap(({ table, settings, rows, columns, printed }) =>
    printed.flatMap((line, i) =>
      line.split(" ").map((value, j) => cellOf(paper, table, { ...settings, ...rows?.[i], ...columns?.[j] }, value)),
    ),
  );
}
