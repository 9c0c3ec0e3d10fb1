import { InputError } from "../../symbolic/errors";
import { toLatex } from "../../symbolic/expression/latex";
import { parseExpressionList } from "../../symbolic/expression/parse";
import type { Certificate } from "../../verify/proof/certificate";
import { escapeLatex, singleLine } from "../output/escape";
import { opening, type Paragraph, paragraphOf } from "./sentences";

export type ExplainFormat = "text" | "latex";

/** Columns of text, which leaves room for the indentation of a report. */
const WIDTH = 96;
const FORMULA_WIDTH = 88;

/** The main line of a proof, as plain text or as LaTeX for amsmath. */
export function explainCertificate(certificate: Certificate, format: ExplainFormat = "text"): string {
  if (certificate.method === "evaluation") {
    const { cases } = certificate;
    return cases === 1
      ? "There is one case, and both sides were evaluated exactly."
      : `There are ${cases} cases, and in each both sides were evaluated exactly.`;
  }
  const proofs = certificate.statements.map((statement) => {
    const steps = statement.outline.map(paragraphOf);
    if (format === "text") {
      return [...asText(opening(statement), ""), ...steps.flatMap((step, i) => asText(step, `${i + 1}. `))];
    }
    const items = steps.map((step) => `\\item ${asLatex(step)}`);
    return [asLatex(opening(statement)), "\\begin{enumerate}", ...items, "\\end{enumerate}"];
  });
  return proofs.map((lines) => lines.join("\n")).join("\n\n");
}

function asText(paragraph: Paragraph, label: string): string[] {
  const lines: string[] = [];
  /** A line may break only between these. */
  let chunks = [""];
  const flush = (): void => {
    let line = "";
    for (const chunk of chunks.filter((text) => text !== "")) {
      if (line !== "" && line.length + chunk.length >= WIDTH - label.length) {
        lines.push(line);
        line = "";
      }
      line += line === "" ? chunk : ` ${chunk}`;
    }
    if (line !== "") lines.push(line);
    chunks = [""];
  };
  for (const piece of paragraph) {
    if (typeof piece !== "string" && "display" in piece) {
      flush();
      lines.push(...broken(singleLine(piece.display)).map((part, i) => (i === 0 ? "    " : "      ") + part));
      continue;
    }
    const [first, ...others] = typeof piece === "string" ? piece.split(" ") : [singleLine(piece.inline)];
    chunks.push(chunks.pop()! + first!, ...others);
  }
  flush();
  return lines.map((line, i) => (i === 0 ? label : " ".repeat(label.length)) + line);
}

function asLatex(paragraph: Paragraph): string {
  const pieces = paragraph.map((piece) => {
    if (typeof piece === "string") return escapeLatex(piece);
    return "inline" in piece ? `$${typeset(piece.inline)}$` : `\n\\[ ${displayed(piece.display)} \\]\n`;
  });
  return pieces.join("").replace(/\n+/g, "\n").trim();
}

/** A long formula in lines, each but the first starting at a plus or minus sign that is outside all brackets. */
function broken(formula: string): string[] {
  const lines: string[] = [];
  let [depth, start, candidate] = [0, 0, 0];
  for (let i = 0; i <= formula.length; i++) {
    if ("([".includes(formula[i]!)) depth++;
    if (")]".includes(formula[i]!)) depth--;
    if (i < formula.length && (depth > 0 || !/^ [+-] /.test(formula.slice(i, i + 3)))) continue;
    if (i - start > FORMULA_WIDTH && candidate > start) {
      lines.push(formula.slice(start, candidate).trim());
      start = candidate;
    }
    candidate = i;
  }
  return [...lines, formula.slice(start).trim()];
}

function displayed(formula: string): string {
  const [first, ...others] = broken(formula);
  if (others.length === 0) return typeset(formula);
  // With a 0 in front, each further line is a formula of its own.
  const continued = others.map((line) => `\\quad {}${typeset(`0 ${line}`).replace(/^0/, "")}`);
  return `\\begin{aligned} & ${[typeset(first!), ...continued].join(" \\\\\n& ")} \\end{aligned}`;
}

function typeset(formulas: string): string {
  try {
    return parseExpressionList(formulas)
      .map((formula) => toLatex(formula))
      .join(",\\ ");
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `\\text{${escapeLatex(formulas)}}`;
  }
}
