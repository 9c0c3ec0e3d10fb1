import { nameToLatex, toLatex } from "../../symbolic/expression/latex";
import { printExpression } from "../../symbolic/expression/print";
import type { Problem, Relation } from "../../symbolic/problem/problem";
import { coefficientPlot } from "../plot/size-plots";
import { solutionPlot } from "../plot/solution-plot";
import type { Domain, SolutionData } from "../solve/data";
import { previewRows, summaryTable, valueCells, valueHeader, verdictText } from "../solve/text";
import type { Row } from "../solve/values";
import { code, type Markup, markup, picture, table, terms, verdict } from "./markup";
import { formula } from "./typeset";

const TONES = { solved: "good", "not-reached": "doubt", "no-solution": "bad" } as const;

/** The problem as opmat understood it: with parameters and definitions put in, and any manufactured source. */
export function problemSection({ axes, parameters }: Domain, problem?: Problem): Markup {
  const names = axes.map(({ name }) => name);
  const relation = ({ left, right, text }: Relation): Markup =>
    formula(`${toLatex(left, names)} = ${toLatex(right, names)}`, text);
  // A break is allowed after each item, and nowhere within a short one.
  const inLine = (items: readonly (readonly [string, string])[]): Markup =>
    formula(items.map(([latex]) => `{${latex}}`).join(",\\quad\\allowbreak "), items.map(([, plain]) => plain).join(", "));

  const box = axes.map(({ name, start, end }): [string, string] => [
    `${toLatex(start)} \\le ${nameToLatex(name)} \\le ${toLatex(end)}`,
    `${printExpression(start)} <= ${name} <= ${printExpression(end)}`,
  ]);
  const values = [...parameters].map(([name, value]): [string, string] => [
    `${nameToLatex(name)} = ${toLatex(value)}`,
    `${name} = ${printExpression(value)}`,
  ]);
  return terms([
    [problem?.equations.length === 1 ? "Equation" : "Equations", problem?.equations.map(relation)],
    ["Conditions", problem?.conditions.map(relation)],
    ["Domain", inLine(box)],
    ["Parameters", values.length > 0 && inLine(values)],
  ]);
}

export function resultSection(data: SolutionData, points: readonly Row[]): Markup {
  const { status, message } = data.outcome;
  const head = markup`<p>${verdict(TONES[status], verdictText(data))} ${message}</p>`;
  if (status === "no-solution") return head;
  const [header, ...unknowns] = summaryTable(data);
  const values = (points.length > 0 ? points : previewRows(data)).map((row) => valueCells(data, row).map(code));
  return markup`${head}
${table(header!, unknowns)}
${picture(solutionPlot(data))}
${table(valueHeader(data), values)}
<p class="muted">By the error estimate, each value is within one unit of its last digit.</p>
${picture(coefficientPlot(data))}`;
}

export function solutionReport(data: SolutionData, points: readonly Row[]): Markup {
  return markup`<h2>The problem, as understood</h2>
${problemSection(data, data.problem)}
<h2>Result</h2>
${resultSection(data, points)}`;
}
