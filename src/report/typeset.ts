import type Katex from "katex";
import { InputError } from "../../symbolic/errors";
import { toLatex } from "../../symbolic/expression/latex";
import { parseExpressionList } from "../../symbolic/expression/parse";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { code, type Content, Markup, markup } from "./markup";

/** Past this length a formula is pages long, and slow to set. */
const MOST_LATEX_CHARACTERS = 20_000;

/** LaTeX as HTML, with MathML for screen readers. A formula that cannot be set is shown as `plain`. */
export function typeset(latex: string, plain: string): Markup {
  if (latex.length > MOST_LATEX_CHARACTERS) return code(plain);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- large, and needed only for pages
  const katex = require("katex") as typeof Katex;
  try {
    // Inline mode breaks a long formula into lines, which display mode does not.
    return new Markup(katex.renderToString(`\\displaystyle ${latex}`, { strict: "ignore", trust: false }));
  } catch {
    return code(plain);
  }
}

export function formula(expression: Expression): Markup {
  return markup`<div class="formula">${typeset(toLatex(expression), printExpression(expression))}</div>`;
}

/** Several short formulas, side by side as far as they fit. */
export function formulas(expressions: readonly Expression[]): Content {
  return expressions.length > 0 && markup`<div class="formulas">${expressions.map(formula)}</div>`;
}

/** Formulas as text, with commas or semicolons between them. What does not parse is shown as it is. */
export function writtenFormulas(text: string): Content {
  const expressions = parsed(text);
  return expressions ? formulas(expressions) : code(text);
}

/** The same within a sentence. */
export function inlineFormulas(text: string): Content {
  const latex = parsed(text)?.map((expression) => toLatex(expression));
  return latex ? typeset(`\\textstyle ${latex.join(",\\ ")}`, text) : code(text);
}

function parsed(text: string): Expression[] | undefined {
  try {
    return text.split(";").flatMap((part) => parseExpressionList(part));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return undefined;
  }
}
