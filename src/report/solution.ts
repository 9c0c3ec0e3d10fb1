import { name } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { coefficientPlot } from "../plot/coefficients";
import { solutionPlot } from "../plot/solution-plot";
import type { Statement } from "../problem/read-problem";
import type { Domain, SolutionData } from "../solve/data";
import { previewRows, summaryTable, valueCells, valueHeader, verdictText } from "../solve/text";
import type { Row } from "../solve/values";
import { code, type Markup, markup, picture, table, terms, verdict } from "./markup";
import { formula, formulas } from "./typeset";

const TONES = { solved: "good", "solved-at-points": "good", "not-reached": "doubt", "no-solution": "bad" } as const;

/** The problem as opmat parsed it. A saved solution has only its domain and parameters. */
export function problemSection({ axes, parameters }: Domain, statement?: Statement): Markup {
  const named = (values: ReadonlyMap<string, Expression> = new Map()): Expression[] =>
    [...values].map(([key, value]) => ({ kind: "compare", operators: ["="], operands: [name(key), value] }));
  const box = axes.map((axis): Expression => ({
    kind: "compare",
    operators: ["<=", "<="],
    operands: [axis.start, name(axis.name), axis.end],
  }));
  const source =
    statement?.manufactured &&
    markup`<span class="muted">plus the source term that makes the exact solution fit</span>`;
  return terms([
    [statement?.equations.length === 1 ? "Equation" : "Equations", [statement?.equations.map(formula), source]],
    ["Conditions", formulas(statement?.conditions ?? [])],
    ["Domain", formulas(box)],
    ["Parameters", formulas(named(statement?.parameters ?? parameters))],
    ["Definitions", named(statement?.definitions).map(formula)],
    ["Exact solution", named(statement?.exact).map(formula)],
  ]);
}

export function resultSection(data: SolutionData, points: readonly Row[]): Markup {
  const { status, message } = data.outcome;
  const head = markup`<p class="lead">${verdict(TONES[status], verdictText(data))}</p><p>${message}</p>`;
  if (status === "no-solution") return head;
  const [header, ...unknowns] = summaryTable(data);
  const values = (points.length > 0 ? points : previewRows(data)).map((row) => valueCells(data, row).map(code));
  return markup`${head}
<div class="figures">${table(header!, unknowns)}</div>
${picture(solutionPlot(data))}
<div class="values">${table(valueHeader(data), values)}</div>
<p class="muted">By the error estimate, each value is within one unit of its last digit.</p>
${picture(coefficientPlot(data))}`;
}

export function solutionReport(data: SolutionData, points: readonly Row[]): Markup {
  return markup`<h2>The problem, as understood</h2>
${problemSection(data, data.statement)}
<h2>Result</h2>
${resultSection(data, points)}`;
}
