/** Whether a formula was written in LaTeX. \[Pi] is Mathematica's. */
export const LATEX_SIGN = /\\(?!\[[A-Z][A-Za-z]+\])|\$|[_^]\s*\{/;

const GROUP = "\\{([^{}]*)\\}";
const MAX_SHOWN = 400;

/** A best effort at the plain form of a LaTeX formula. It is only ever shown, as a suggestion. */
export function plainFormOfLatex(latex: string): string | undefined {
  if (latex.length > MAX_SHOWN || /\\(sum|prod|int|lim|begin)/.test(latex)) return undefined;
  let text = latex
    .replace(/\$|\\[()[\]]|&|\\\\|\\(left|right|[bB]igg?[lr]?|displaystyle)(?![a-zA-Z])/g, "")
    .replace(/\\[,;:! ]|\\q?quad|~/g, " ")
    .replace(/\\(cdot|times)(?![a-zA-Z])/g, "*")
    .replace(/\\leq?(?![a-zA-Z])/g, "<=")
    .replace(/\\geq?(?![a-zA-Z])/g, ">=")
    .replace(/\\var(?=epsilon|phi|theta)/g, "\\")
    .replace(/\^\s*\{((?:\\prime\s*)+)\}|\^\\prime/g, (primes) => "'".repeat(primes.split("prime").length - 1))
    .replace(/\^\s*\{\s*\(([1-9])\)\s*\}/g, (_, order: string) => "'".repeat(Number(order)))
    .replace(/\\(?:mathrm|operatorname|text|mathit)\s*\{([^{}]*)\}/g, " $1")
    .replace(/\\([{}])/g, (_, brace) => (brace === "{" ? "(" : ")"));
  for (let before = ""; before !== text;) {
    before = text;
    text = text
      .replace(new RegExp(`_\\s*${GROUP}`, "g"), (_, index: string) => subscript(index))
      .replace(new RegExp(`\\^\\s*${GROUP}`, "g"), (_, exponent: string) => `^${grouped(exponent)}`)
      .replace(new RegExp(`\\\\[dt]?frac\\s*${GROUP}\\s*${GROUP}(\\s*[\\w\\\\(])?`, "g"), quotient)
      .replace(new RegExp(`\\\\binom\\s*${GROUP}\\s*${GROUP}`, "g"), " binomial($1, $2)")
      .replace(new RegExp(`\\\\(?![dt]?frac|binom)([a-zA-Z]+)\\s*${GROUP}`, "g"), " $1($2)");
  }
  return text
    .replace(/\\(sinh?|cosh?|tanh?|exp|ln|log)\s+(\w+)/g, " $1($2)")
    .replace(/\\/g, " ")
    .replace(/\{/g, "(")
    .replace(/\}/g, ")")
    .replace(/\s+/g, " ")
    .replace(/([(^*/]) /g, "$1")
    .trim();
}

function quotient(_: string, top: string, bottom: string, next = ""): string {
  const product = next === "" ? "" : `*${next.trim()}`;
  const derivative = /^\s*(?:d|\\partial)(?:\^(\d))?\s*\\?(\w+)\s*$/.exec(top);
  const variable = /^\s*(?:d|\\partial)\s*\\?([a-zA-Z]+)(?:\^\d)?\s*$/.exec(bottom);
  if (derivative && variable) {
    return ` diff(${derivative[2]}, ${variable[1]}${derivative[1] ? `, ${derivative[1]}` : ""})${product}`;
  }
  return ` ${grouped(top)}/${grouped(bottom)}${product}`;
}

/** u_{xx} is a name, and P_{n-1} a member of a family. */
function subscript(index: string): string {
  return /[-+]/.test(index) ? `(${index.trim()})` : `_${index.replace(/[\s\\]/g, "")}`;
}

function grouped(text: string): string {
  return /^\s*\\?([a-zA-Z]+|[\d.]+)\s*$/.test(text) ? text.trim() : `(${text.trim()})`;
}
