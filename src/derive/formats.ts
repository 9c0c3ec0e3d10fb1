import type * as Yaml from "yaml";
import * as build from "../../symbolic/expression/build";
import { nameToLatex, toLatex } from "../../symbolic/expression/latex";
import { parseExpressionList } from "../../symbolic/expression/parse";
import type { Expression } from "../../symbolic/expression/tree";
import { replace } from "../../symbolic/expression/walk";
import { freeNames, freshName } from "../../symbolic/families/binding";
import { X } from "../../symbolic/families/family";
import { choice } from "../matrix/options";
import { scopeOf } from "../verify/text";
import { DERIVE_FORMATS, type DeriveResult } from "./types";

export interface Exhibit {
  readonly result: DeriveResult;
  /** The claim and the first rows, or the expansion and the recurrence. */
  readonly equations: readonly Expression[];
  /** The claims file, where there is a formula. */
  readonly file?: object;
}

export function formatted(exhibit: Exhibit, format: string): string {
  const { result, file } = exhibit;
  switch (choice(format, DERIVE_FORMATS, "format")) {
    case "json":
      return `${JSON.stringify(result, undefined, 2)}\n`;
    case "text":
      return joined(textLines(result));
    case "latex":
      return joined(latexLines(exhibit));
    case "yaml": {
      const comments = file ? verdictLines(result) : textLines(result);
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- loading it doubles the start-up time
      const { stringify } = require("yaml") as typeof Yaml;
      const body = file ? stringify(file, { lineWidth: 0, schema: "failsafe" }) : "";
      return joined(comments.map((line) => `# ${line}`.trimEnd())) + body;
    }
  }
}

function joined(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}

function familyLines({ families }: DeriveResult): string[] {
  return Object.entries(families).map(([name, description]) => `${name} is ${description}.`);
}

function verdictLines(result: DeriveResult): string[] {
  if (result.verdict === "no-formula") return [result.message, ...result.notes];
  const reason = "unproved" in result ? ` Not proved, because ${result.unproved}.` : "";
  const cautions = {
    checked: ` A check is not a proof.${reason}`,
    false: " The pattern of the first rows does not last.",
  };
  const caution = result.verdict === "checked" || result.verdict === "false" ? cautions[result.verdict] : "";
  const extent = result.verdict === "undecided" ? result.reason : `${scopeOf({ id: "", ...result })}.`;
  return [`Verdict: ${result.verdict}, ${extent}${caution}`, ...result.notes];
}

function textLines(result: DeriveResult): string[] {
  const shown = (...equations: readonly string[]): string[] => ["", ...equations.map((text) => `  ${text}`), ""];
  if (result.verdict === "no-formula") {
    const how =
      result.origin === "derived" ? "obey the recurrence" : "obey a recurrence that was fitted to the matrix:";
    return [
      ...familyLines(result),
      `${result.message} The coefficients in`,
      ...shown(result.expansion),
      how,
      ...shown(result.recurrence),
      ...result.notes,
    ];
  }
  return [
    ...familyLines(result),
    `For ${result.for}:`,
    ...shown(result.claim),
    ...(result.definitions ? ["where", ...shown(...result.definitions)] : []),
    ...(result.firstRows.length > 0 ? ["Before that:", ...shown(...result.firstRows)] : []),
    ...verdictLines(result),
  ];
}

/** For math mode. */
function latexLines({ result, equations }: Exhibit): string[] {
  const subscripted = Object.keys(result.families);
  const lines = equations.map((e) => typeset(e, subscripted));
  if (result.verdict !== "no-formula")
    lines[0] += `, \\qquad ${parseExpressionList(result.for)
      .map((e) => toLatex(e))
      .join(",\\ ")}`;
  // TeX reads ^^0a as a line break, even in a comment.
  const comments = [...familyLines(result), ...verdictLines(result)].map(
    (line) => `% ${line.replace(/\^(?=\^)/g, "^ ")}`,
  );
  if (lines.length === 1) return [...comments, ...lines];
  return [
    ...comments,
    "\\begin{gathered}",
    ...lines.map((line, i) => `  ${line}${i + 1 < lines.length ? " \\\\" : ""}`),
    "\\end{gathered}",
  ];
}

/** With P(n) as P_n(x). Each member is typeset apart, and a spare name holds its place. */
function typeset(e: Expression, families: readonly string[]): string {
  const members = new Map<string, string>();
  const outline = replace(e, (node) => {
    if (node.kind !== "call" || !families.includes(node.name)) return undefined;
    const [index, at = build.name(X)] = node.args;
    const spare = freshName("placeholder", ["placeholder", ...freeNames(e), ...members.keys()]);
    members.set(spare, `{${nameToLatex(node.name)}}_{${toLatex(index!)}}(${toLatex(at)})`.replace(/^{(\w)}/, "$1"));
    return build.name(spare);
  });
  return [...members].reduce((text, [spare, member]) => text.split(nameToLatex(spare)).join(member), toLatex(outline));
}
