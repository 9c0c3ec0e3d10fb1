// Forms that the grammar could read, but in a way that their writer may not mean. Each function throws if it sees one.
import type { TokenStream } from "./token-stream";
import type { Token } from "./tokens";

/** Before a factor that has no * in front of it. */
export function checkJuxtaposed(tokens: TokenStream): void {
  const [before, token, after] = [tokens.peek(-1), tokens.peek(), tokens.peek(1)];
  // "x 2" is as likely a lost superscript.
  if (token.kind === "number" && (before.kind === "number" || after.text !== "^" || token.text.startsWith("."))) {
    const mend = "Write * for a product or ^ for a power; a number has no spaces and one decimal point.";
    throw tokens.error("syntax", `An operator is missing between "${before.text}" and "${token.text}".`, mend);
  }
  if (before.kind === "number" && /^x$/i.test(token.text) && after.text === "10") {
    const mend = `Write ${before.text}*10^… or ${before.text}*${token.text}*10^….`;
    throw tokens.error("ambiguous", `This "${token.text}" may be a variable or a times sign.`, mend);
  }
  const power = tokens.peek(2);
  const isExponent = /^[-+]$/.test(after.text) && !after.spaced && power.kind === "number" && !power.spaced;
  if (before.kind === "number" && /^e$/i.test(token.text) && token.spaced && isExponent) {
    const mend = `Write ${before.text}e${after.text}${power.text} without the space, or ${before.text}*e.`;
    throw tokens.error("ambiguous", `This "${token.text}" may start an exponent or be Euler's number.`, mend);
  }
  const isLast = tokens.peek(2).text === ")" && tokens.peek(3).kind === "end";
  if (token.text === "(" && token.spaced && after.kind === "number" && isLast) {
    const reason = `"(${after.text})" may be a factor or the number of an equation.`;
    throw tokens.error("ambiguous", reason, "Remove it, or put * before it.");
  }
}

/** After an exponent, which began at `start`. The base began at `first`. */
export function checkExponent(tokens: TokenStream, first: Token, caret: Token, start: Token): void {
  const next = tokens.peek();
  if (next.kind !== "name" || next.spaced || tokens.peek(-1).kind === "symbol") return;
  const [a, b, c] = [tokens.source(first, caret), tokens.source(start), next.text];
  const reason = `"${a}^${b}${c}" is ambiguous: ${c} may or may not be in the exponent.`;
  throw tokens.error("ambiguous", reason, `Write ${a}^(${b}*${c}) or ${a}^${b}*${c}.`);
}

/** After the name of a function of the user's: in y^(4)(0), papers mean a derivative. */
export function checkRaisedOrder(tokens: TokenStream, name: Token): void {
  const [caret, open, order, close, point] = [0, 1, 2, 3, 4].map((ahead) => tokens.peek(ahead).text);
  if (caret !== "^" || open !== "(" || close !== ")" || point !== "(" || !/^\d+$/.test(order!)) return;
  const reason = `"${name.text}^(${order})(…)" may be a derivative or a power.`;
  throw tokens.error(
    "ambiguous",
    reason,
    `Write diff(${name.text}, x, ${order})(…) or ${name.text}(…)^${order}.`,
    name,
  );
}

/**
 * After a further comparison sign, with `count` tokens since the one before. YAML joins lines that have no dashes of
 * their own, and y(0) = 1 and y(1) = 0 would become the chain y(0) = 1*y(1) = 0.
 */
export function checkChain(tokens: TokenStream, count: number): void {
  for (let back = count, depth = 0; back > 1; back--) {
    const [before, token] = [tokens.peek(-back - 1), tokens.peek(-back)];
    depth += /^[([{]$/.test(before.text) ? 1 : /^[)\]}]$/.test(before.text) ? -1 : 0;
    const endsValue = before.kind !== "symbol" || /^[)\]}'!|]$/.test(before.text);
    const startsValue = token.kind !== "symbol" || /^[-([|√]$/.test(token.text);
    if (depth > 0 || !endsValue || !startsValue || !tokens.lineBreaksBetween(before, token)) continue;
    const mend = 'Start each formula with "- ", in the same column; or end the line above with its operator.';
    throw tokens.error("ambiguous", "This line may be a new formula or the rest of the one above.", mend, token);
  }
}

/** Of formulas with commas between them: in "0 < x < 0,5" and in "0,5, 1", a comma is likely a decimal one. */
export function checkListedCommas(
  commas: readonly { readonly decimal: Error | undefined; readonly spaced: boolean }[],
  isRelation: readonly boolean[],
): void {
  const anySpaced = commas.some(({ spaced }) => spaced);
  commas.forEach(({ decimal }, i) => {
    if (decimal && (isRelation[i] ? !isRelation[i + 1] : anySpaced)) throw decimal;
  });
}
