// Reports whose results are tables: the papers' printed ones, and a scheme's convergence.
import { convergencePlot } from "../plot/convergence";
import { byTable, settingsOf, summaryTable } from "../reproduce/text";
import type { ReproducedRow, ReproduceResult, TableVerdict } from "../reproduce/types";
import type { ConvergenceResult } from "../schemes/types";
import { code, type Content, type Markup, markup, picture, table, terms, type Tone, verdict } from "./markup";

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

/** What all cells share goes under the heading. */
function printedTable(rows: readonly ReproducedRow[], anchor: string): Markup {
  const { paper, table: number, example, method, note } = rows[0]!;
  const shared = settingsOf(rows[0]!).filter((part) => rows.every((row) => settingsOf(row).includes(part)));
  const sharedNote = rows.every((row) => row.note === note) ? note : undefined;
  const body = rows.map((row) => [
    settingsOf(row)
      .filter((part) => !shared.includes(part))
      .join(", "),
    code(row.printed),
    code(row.recomputed),
    verdict(TONES[row.verdict], row.verdict),
    markup`<span class="muted">${row.verdict !== "reproduced" && row.reason} ${!sharedNote && row.note}</span>${proof(row)}`,
  ]);
  return markup`<h2 id="${anchor}">${paper}/${number}</h2>
<p>${code(`examples/${example}.yaml`)} by ${[method, ...shared].join(", ")}. <span class="muted">${sharedNote}</span></p>
${table(["cell", "printed", "recomputed", "verdict", "remark"], body)}\n`;
}

function proof({ certificate }: ReproducedRow): Content {
  if (!certificate) return undefined;
  const { lowerBound, degree, variable, at, points } = certificate;
  const line = Object.entries(at).map(([name, value]) => ` and ${name} = ${value}`);
  return markup`<details><summary>Certificate</summary>
No polynomial of degree ${degree} errs by less than ${lowerBound} at ${variable} = ${code(points.join(", "))}${line}.
</details>`;
}

export function convergenceReport(result: ConvergenceResult): Markup {
  const error = result.errors === "exact" ? "true error" : "error estimate";
  const rows = result.rows.map((row) => [
    ...[row.degree, row.size, row.error, row.order, row.conditionNumber, row.seconds],
    markup`<span class="muted">${row.message}</span>`,
  ]);
  return markup`<p>${result.message}</p>
${picture(convergencePlot(result))}
${table(["degree", "size", error, "order", "condition number", "seconds", ""], rows)}`;
}
