const LATEX_WORDS = new Map([
  ["\\", "\\textbackslash{}"],
  ["^", "\\textasciicircum{}"],
  ["~", "\\textasciitilde{}"],
  ["<", "\\textless{}"],
  [">", "\\textgreater{}"],
  ["|", "\\textbar{}"],
]);

/** One line without control characters, fit for a terminal or for a comment in exported code. */
export function singleLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ");
}

/** For LaTeX's text mode. */
export function escapeLatex(text: string): string {
  return singleLine(text).replace(/[\\^~<>|#$%&_{}]/g, (sign) => LATEX_WORDS.get(sign) ?? `\\${sign}`);
}

/** For text and quoted attributes of HTML and SVG. Characters that XML forbids become U+FFFD. */
export function escapeHtml(text: string): string {
  return text
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`)
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
}
