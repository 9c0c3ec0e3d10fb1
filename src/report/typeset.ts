import type Katex from "katex";
import { code, Markup, markup } from "./markup";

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

export function formula(latex: string, plain: string): Markup {
  return markup`<div class="formula">${typeset(latex, plain)}</div>`;
}
