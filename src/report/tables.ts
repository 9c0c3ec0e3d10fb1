// Reports whose results are tables: the papers' printed ones, and a scheme's convergence.
import { convergencePlot } from "../plot/convergence";
import { byTable, summaryTable, tableView } from "../reproduce/text";
import type { ReproducedRow, ReproduceResult, TableVerdict } from "../reproduce/types";
import { taskOf } from "../schemes/convergence";
import { cells, headings, rowNotes } from "../schemes/convergence-text";
import type { ConvergenceResult } from "../schemes/types";
import { code, type Content, type Markup, markup, picture, table, terms, type Tone, verdict } from "./markup";
import { problemSection } from "./solution";

const TONES: Record<TableVerdict, Tone> = {
  reproduced: "good",
  close: "plain",
  rounding: "plain",
  misprint: "doubt",
  "not-reproduced": "bad",
  impossible: "bad",
};

export function reproductionReport(result: ReproduceResult): Markup {
  const [header, ...papers] = summaryTable(result);
  const tables = byTable(result.rows);
  const links = tables.map(([row], i) => markup`<a href="#table-${i + 1}">${row!.paper}/${row!.table}</a> `);
  return markup`${!result.complete && markup`<p>${verdict("doubt", "Incomplete")} The run was stopped.</p>`}
<div class="figures">${table(header!, papers)}</div>
<p>A printed value gets the first verdict that fits:</p>
${terms(result.rules.map((rule) => [verdict(TONES[rule.verdict], rule.verdict), rule.rule]))}
${tables.length > 1 && markup`<nav aria-label="Tables">${links}</nav>`}
${tables.map((rows, i) => printedTable(rows, `table-${i + 1}`))}`;
}

function printedTable(rows: readonly ReproducedRow[], anchor: string): Markup {
  const { heading, note, cells } = tableView(rows);
  const body = rows.map((row, i) => [
    cells[i]![0],
    code(row.printed),
    code(row.recomputed),
    verdict(TONES[row.verdict], row.verdict),
    markup`<span class="muted">${cells[i]!.at(-1)}</span>${proof(row)}`,
  ]);
  return markup`<h2 id="${anchor}">${heading}</h2>
<p class="muted">${note}</p>
${table(["cell", "printed", "recomputed", "verdict", "remark"], body)}\n`;
}

function proof({ certificate }: ReproducedRow): Content {
  if (!certificate) return undefined;
  const { variable, at, points } = certificate;
  const line = Object.entries(at).map(([name, value]) => ` and ${name} = ${value}`);
  return markup`<details><summary>Certificate</summary>
The bound holds already at ${variable} = ${code(points.join(", "))}${line}.
</details>`;
}

export function convergenceReport(result: ConvergenceResult): Markup {
  const task = taskOf(result);
  return markup`${task && markup`<h2>The problem, as understood</h2>${problemSection(task, task.statement)}`}
<h2>Result</h2>
<p>${result.message}</p>
<div class="figures">${table(headings(result), result.rows.map(cells))}</div>
${rowNotes(result).map((note) => markup`<p class="muted">${note}</p>`)}
${picture(convergencePlot(result))}`;
}
