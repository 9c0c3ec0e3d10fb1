// The formats for reading: text, CSV and LaTeX.
import * as build from "../../../symbolic/expression/build";
import { toLatex } from "../../../symbolic/expression/latex";
import type { Expression } from "../../../symbolic/expression/tree";
import { csvLine } from "../../output/csv";
import { singleLine } from "../../output/escape";
import type { Exhibit, Item } from "./exhibit";
import { isNumerical, plainNotation, writeFormula } from "./notation";

/** amsmath's pmatrix takes no more columns than this. */
const PMATRIX_COLUMNS = 10;

/** A column is padded to its widest entry, or to this if that is wider. */
const WIDEST_PADDING = 120;

export function* textLines({ comments, items }: Exhibit, digits: number | undefined): Generator<string> {
  const notation = plainNotation(digits);
  yield* comments.map(singleLine);
  for (const item of items) {
    yield "";
    if (!("rows" in item)) {
      yield `${item.name} = ${writeFormula(item.value, notation)}`;
      continue;
    }
    // Two passes, so that no more than a row of text is held at a time.
    const widths = item.rows[0]!.map(() => 0);
    for (const row of item.rows) {
      row.forEach((tree, j) => {
        if (widths[j]! < WIDEST_PADDING) widths[j] = Math.max(widths[j]!, writeFormula(tree, notation).length);
      });
    }
    yield `${item.name} =`;
    for (const row of item.rows) {
      yield row
        .map((tree, j) => `  ${writeFormula(tree, notation).padStart(Math.min(widths[j]!, WIDEST_PADDING))}`)
        .join("");
    }
  }
}

/** The first item alone. Brackets keep a spreadsheet from running -3*a as a formula, and change no value. */
export function* csvLines({ items }: Exhibit, digits: number | undefined): Generator<string> {
  const notation = plainNotation(digits);
  const cell = (tree: Expression): string => {
    const text = writeFormula(tree, notation);
    return tree.kind !== "number" && text.startsWith("-") ? `(${text})` : text;
  };
  const [item] = items as [Item];
  for (const row of "rows" in item ? item.rows : [[item.value]]) yield csvLine(row.map(cell));
}

/** For math mode. */
export function* latexLines({ comments, items }: Exhibit, digits: number | undefined): Generator<string> {
  // TeX reads ^^0a as a line break, even in a comment.
  yield* comments.map((line) => `% ${singleLine(line).replace(/\^(?=\^)/g, "^ ")}`);
  const typeset = (tree: Expression): string => {
    if (digits === undefined || !isNumerical(tree)) return toLatex(tree);
    return writeFormula(tree, plainNotation(digits))
      .replace(/\^(\d+)/g, "^{$1}")
      .replace(/e\+?(-?\d+)/g, " \\cdot 10^{$1}")
      .replaceAll("*", " \\, ");
  };
  for (const [i, item] of items.entries()) {
    const head = `${i > 0 ? ", \\qquad " : ""}${toLatex(build.name(item.name))} = `;
    if (!("rows" in item)) {
      yield head + typeset(item.value);
      continue;
    }
    const columns = item.rows[0]!.length;
    const isWide = columns > PMATRIX_COLUMNS;
    yield head + (isWide ? `\\left(\\begin{array}{${"c".repeat(columns)}}` : "\\begin{pmatrix}");
    for (const [k, row] of item.rows.entries())
      yield `  ${row.map(typeset).join(" & ")}${k + 1 < item.rows.length ? " \\\\" : ""}`;
    yield isWide ? "\\end{array}\\right)" : "\\end{pmatrix}";
  }
}
