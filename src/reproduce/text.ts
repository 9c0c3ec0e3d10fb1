// Recomputed tables for people and for spreadsheets.
import { TABLE_VERDICTS } from "../../verify/tables/verdict";
import { csvLine } from "../output/csv";
import { alignedTable } from "../output/table";
import type { ReproducedRow, ReproduceResult } from "./types";

/** "degree 12, dickson(0.6), sigma=0.75, k=1, point error, x=0.1, t=0.2", in parts. */
export function settingsOf({ degree, family, nodes, parameters, measure, at }: ReproducedRow): string[] {
  const assigned = (values: object): string[] => Object.entries(values).map(([key, value]) => `${key}=${value}`);
  const quantity = measure === "bound" || measure === "residual" ? measure : `${measure} error`;
  const basis = [family, nodes && `${nodes} nodes`].filter((part) => part !== undefined);
  return [`degree ${degree}`, ...basis, ...assigned(parameters), quantity, ...assigned(at)];
}

export function summaryTable({ summary }: ReproduceResult): string[][] {
  const rows = summary.map(({ paper, cells, verdicts }) => [paper, cells, ...TABLE_VERDICTS.map((v) => verdicts[v])]);
  return [["paper", "cells", ...TABLE_VERDICTS], ...rows.map((row) => row.map(String))];
}

/** The rows of each printed table. */
export function byTable(rows: readonly ReproducedRow[]): ReproducedRow[][] {
  const tables = new Map<string, ReproducedRow[]>();
  for (const row of rows) {
    const key = `${row.paper}/${row.table}`;
    tables.set(key, [...(tables.get(key) ?? []), row]);
  }
  return [...tables.values()];
}

function remark({ verdict, reason, certificate }: ReproducedRow): string {
  if (certificate) return `No polynomial of degree ${certificate.degree} errs by less than ${certificate.lowerBound}.`;
  return verdict === "reproduced" ? "" : reason;
}

export interface TableView {
  readonly heading: string;
  readonly note?: string;
  /** For each value: its settings, as printed, as recomputed, the verdict and a remark. */
  readonly cells: string[][];
}

/** One printed table. What all its cells share goes into the heading and the note. */
export function tableView(rows: readonly ReproducedRow[]): TableView {
  const { paper, table, example, method, note } = rows[0]!;
  const shared = settingsOf(rows[0]!).filter((part) => rows.every((row) => settingsOf(row).includes(part)));
  const sharedNote = rows.every((row) => row.note === note) ? note : undefined;
  const cells = rows.map((row) => [
    settingsOf(row)
      .filter((part) => !shared.includes(part))
      .join(", "),
    row.printed,
    row.recomputed,
    row.verdict,
    `${remark(row)} ${sharedNote ? "" : (row.note ?? "")}`.trim(),
  ]);
  const scheme = `${paper === "lucas" ? "repaired " : ""}scheme ${method}`;
  const heading = `${paper}/${table}: ${[example, scheme, ...shared].join(", ")}`;
  return { heading, ...(sharedNote && { note: sharedNote }), cells };
}

function tableLines(rows: readonly ReproducedRow[]): string[] {
  const { heading, note, cells } = tableView(rows);
  const body = alignedTable([["", "printed", "recomputed", "verdict"], ...cells]);
  return [heading, ...(note ? [note] : []), ...body.map((line) => `  ${line}`)];
}

export function reproduceLines(result: ReproduceResult): string[] {
  const rules = alignedTable(result.rules.map(({ verdict, rule }) => [`  ${verdict}`, rule]));
  const certified = result.rows.some((row) => row.certificate);
  return [
    ...alignedTable(summaryTable(result), ["left", ...TABLE_VERDICTS.map(() => "right" as const), "right"]),
    "",
    "A printed value gets the first verdict that fits:",
    ...rules,
    ...(certified ? ["The bounds are de la Vallée Poussin's; --json has the points that prove each."] : []),
    ...byTable(result.rows).flatMap((rows) => ["", ...tableLines(rows)]),
  ];
}

export function reproduceCsv({ rows }: ReproduceResult): string[] {
  const header = ["paper", "table", "example", "method", "settings", "printed", "recomputed", "verdict", "lowerBound"];
  const body = rows.map((row) => [
    ...[row.paper, row.table, row.example, row.method, settingsOf(row).join(", ")],
    ...[row.printed, row.recomputed, row.verdict, row.certificate?.lowerBound ?? ""],
  ]);
  return [header, ...body].map(csvLine);
}
