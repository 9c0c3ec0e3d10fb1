// Where the entries of a matrix are not 0.
import { integerGcd } from "../../symbolic/polynomial/integers";
import type { Table } from "./table";

/** Apart from the first column, row n has entries only in the columns n + offset − period · k, for k = 0, 1, …. */
export interface Layout {
  readonly offset: number;
  readonly period: number;
  /** The number of those k, if it does not grow with n. */
  readonly width: number | undefined;
  /** The rows from this one on are past the start values and their effects, and reach past the first column. */
  readonly regularRow: number;
}

/** Two runs of this many rows are compared. A multiple of the usual periods, and wider than the usual bands. */
export const WINDOW = 12;

/** Undefined if the last entry of row n does not keep its distance from n. */
export function layoutOf(table: Table): Layout | undefined {
  const { family, to, operator, order } = table.task;
  const sheet = table.at(table.point());
  const starts = [family, to].map((each) => each?.definition.start.length ?? 0);
  const regularRow = Math.max(2, ...starts) + 1 + (operator === "derivative" ? order : 0);
  const [early, late] = [0, 1].map((run) =>
    Array.from({ length: WINDOW }, (_, i) => regularRow + run * WINDOW + i).flatMap((n) =>
      sheet.columns(n).flatMap((j) => (j > sheet.firstColumn ? [j - n] : [])),
    ),
  ) as [number[], number[]];
  const offset = Math.max(...late);
  if (late.length === 0 || Math.max(...early) !== offset) return undefined;
  const period = Number(late.reduce((common, gap) => integerGcd(common, BigInt(offset - gap)), 0n)) || 1;
  const isBanded = Math.min(...early) <= Math.min(...late);
  return { offset, period, width: isBanded ? (offset - Math.min(...late)) / period + 1 : undefined, regularRow };
}
