// A solution for people and for spreadsheets. Text shows only the digits that the estimate supports.
import { toDecimalString } from "../../numeric/real/decimal";
import type { Real } from "../../numeric/real/real";
import type { SolveProgress } from "../../numeric/drivers/outcome";
import { indicesOf } from "../../numeric/series/tensor";
import { printExpression } from "../../symbolic/expression/print";
import { csvLine } from "../output/csv";
import { singleLine } from "../output/escape";
import { alignedTable } from "../output/table";
import type { SolutionData } from "./data";
import { estimateText, fullDigits, reachedDigits, supportedText, uncertainText } from "./digits";
import { unknownResult } from "./result";
import { gridRows, type Row } from "./values";
import { isPreviewed, PREVIEW_POINTS } from "./wanted";

/** The points on each axis for a bare --csv, by the number of axes. */
export const CSV_POINTS = [101, 21, 11];
const TABLE_BLOCK_ROWS = 1000;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function verdictText({ axes, outcome, requestedDigits }: SolutionData): string {
  if (outcome.status === "no-solution") return "No solution was found.";
  const digits = reachedDigits(outcome.unknowns, requestedDigits);
  if (outcome.status === "solved") return `Solved to ${counted(digits, "digit")}.`;
  if (outcome.status === "solved-at-points")
    return `Solved to ${counted(requestedDigits, "digit")} at the points, and to ${digits} everywhere.`;
  if (outcome.end)
    return `Followed only to ${axes[0]!.name} = ${printExpression(outcome.end)}, with ${counted(digits, "digit")}.`;
  if (digits >= requestedDigits) return `Not confirmed: ${counted(digits, "digit")} by the estimate so far.`;
  return `Reached only ${counted(digits, "digit")}.`;
}

/** A header and one row for each unknown. */
export function summaryTable(data: SolutionData): string[][] {
  const hasExact = data.maxErrors.size > 0;
  const rows = data.outcome.unknowns.map((unknown) => {
    const { scale, errorEstimate, maxError, degree, pieces, basis = {} } = unknownResult(data, unknown);
    const variables = new Map(Object.entries(basis));
    const degrees = Object.entries(degree).map(
      ([axis, n]) =>
        `${n} in ${variables.get(axis) ?? axis}${pieces[axis]! > 1 ? `, at most, on ${pieces[axis]} pieces` : ""}`,
    );
    return [unknown.name, scale, errorEstimate, ...(hasExact ? [maxError ?? ""] : []), degrees.join(", ")];
  });
  return [["unknown", "scale", "error estimate", ...(hasExact ? ["true error"] : []), "degree"], ...rows];
}

function summaryLines(data: SolutionData): string[] {
  const { message, unknowns } = data.outcome;
  const head = [singleLine(data.name), verdictText(data), message.split("\n").map(singleLine).join("\n")];
  return [
    ...head.filter((line) => line !== ""),
    ...(unknowns.length > 0 ? ["", ...alignedTable(summaryTable(data))] : []),
  ];
}

function valueText(data: SolutionData, value: Real, estimate: Real): string {
  return supportedText(value, estimate, data.requestedDigits) ?? uncertainText(value, estimate);
}

/** "u(1/3, 0.5) = 1.4278…", one line for each unknown at each point. */
function pointLines(data: SolutionData, rows: readonly Row[]): string[] {
  return rows.flatMap(({ point, values, estimates }) =>
    data.outcome.unknowns.map(({ name }, k) => {
      const place = point.map(({ text }) => singleLine(text)).join(", ");
      if (values.length === 0) return `${name}(${place}) was not reached.`;
      return `${name}(${place}) = ${valueText(data, values[k]!, estimates[k]!)}`;
    }),
  );
}

/** A small table: the whole interval on one axis, and inner points on more, where the faces hold only the data. */
export function previewRows(data: SolutionData): Row[] {
  const count = PREVIEW_POINTS[data.axes.length - 1]!;
  const rows = [...gridRows(data, count, true)];
  if (data.axes.length === 1) return rows;
  const shape = data.axes.map(() => count);
  return rows.filter((_, k) => indicesOf(shape, k).every((index, a) => isPreviewed(data.axes[a]!, index, count)));
}

export function valueHeader({ axes, outcome }: SolutionData): string[] {
  return [...axes, ...outcome.unknowns].map(({ name }) => name);
}

export function valueCells(data: SolutionData, { point, values, estimates }: Row): string[] {
  const cells = data.outcome.unknowns.map((_, k) =>
    values[k] ? valueText(data, values[k], estimates[k]!) : "not reached",
  );
  return [...point.map(({ text }) => text), ...cells];
}

/** Aligned a block at a time, so that a long table is streamed. */
export function* tableLines(data: SolutionData, rows: Iterable<Row>): Generator<string> {
  let block = [valueHeader(data)];
  for (const row of rows) {
    if (block.push(valueCells(data, row)) < TABLE_BLOCK_ROWS) continue;
    yield* alignedTable(block);
    block = [];
  }
  yield* alignedTable(block);
}

/** The summary, then the points that were asked for and the grid; without either, a small table. */
export function* solutionLines(data: SolutionData, points: readonly Row[], grid?: Iterable<Row>): Generator<string> {
  yield* summaryLines(data);
  if (data.outcome.status === "no-solution") return;
  if (points.length > 0) yield* ["", ...pointLines(data, points)];
  if (points.length > 0 && !grid) return;
  yield "";
  yield* tableLines(data, grid ?? previewRows(data));
}

/**
 * Cells are plain numbers. Where the digits were reached, they have just those that are known, and one that is below
 * its estimate is 0. Otherwise each value is given in full, and a column beside it has its estimate.
 */
export function* csvLines(data: SolutionData, rows: Iterable<Row>): Generator<string> {
  const { requestedDigits, outcome } = data;
  const reached = reachedDigits(outcome.unknowns, requestedDigits) >= requestedDigits;
  const estimateNames = reached ? [] : outcome.unknowns.map(({ name }) => `errorEstimate(${name})`);
  yield csvLine([...valueHeader(data), ...estimateNames]);
  for (const { point, values, estimates } of rows) {
    if (values.length === 0) {
      yield csvLine([...point.map(({ decimal }) => decimal), ...[...outcome.unknowns, ...estimateNames].map(() => "")]);
      continue;
    }
    const cells = values.map((value, k) => {
      const full = fullDigits(value, estimates[k]!, 1, outcome.bits);
      return reached ? (supportedText(value, estimates[k]!, full) ?? "0") : toDecimalString(value, full);
    });
    yield csvLine([...point.map(({ decimal }) => decimal), ...cells, ...(reached ? [] : estimates.map(estimateText))]);
  }
}

export function progressText({ seconds, phase, degree, digits }: SolveProgress): string {
  const degrees = Object.values(degree).join(" x ");
  return `${seconds.toFixed(0)} s: ${phase}${degrees && `, degree ${degrees}`}, ${digits} digits so far`;
}
