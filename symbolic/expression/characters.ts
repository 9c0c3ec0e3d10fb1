import { greekLetter } from "./names";

/** Text in plain characters, and for each of them (and for the end) its offset in the original. */
export interface PlainText {
  readonly text: string;
  readonly offsets: readonly number[];
}

/** What typeset text uses in place of each plain spelling. */
const LOOKALIKES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "-": "−–—‐‑‒﹣",
    "*": "×·⋅∙•∗✕⨯\u2062",
    "/": "÷∕⁄",
    "^": "ˆ",
    "'": "′’‘´ʹʼ",
    "''": '″”“ʺ"',
    "'''": "‴",
    "''''": "⁗",
    "<=": "≤⩽≦",
    ">=": "≥⩾≧",
    "!=": "≠",
    "|": "∣",
    " and ": "∧",
    " or ": "∨",
    " not ": "¬",
    "": "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\u2061\ufeff",
  }).flatMap(([plain, typeset]) => [...typeset].map((character) => [character, plain] as const)),
);

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵅᵝᵞᵟᶿᐟ";
const SUBSCRIPT_LETTERS = "ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣᵤᵥᵧ";
/** A point or a slash between two superscripts is part of the exponent: x⁰·⁵ and x³/². */
const RAISED = `[${SUPERSCRIPTS}]+(?:[.·˙⋅/⁄][${SUPERSCRIPTS}]+)*`;
const PIECE = new RegExp(`${RAISED}|[${SUBSCRIPT_LETTERS}]+|\\\\\\[[A-Z][A-Za-z]+\\]|[^]`, "gu");

/** x² − 𝜋·y″ becomes x^(2) - π*y''. */
export function plainCharacters(original: string): PlainText {
  let text = "";
  const offsets: number[] = [];
  for (const { 0: piece, index } of original.matchAll(PIECE)) {
    const plain = plainPiece(piece, original[index - 1] ?? "");
    text += plain;
    for (let i = 0; i < plain.length; i++) offsets.push(index);
  }
  offsets.push(original.length);
  return { text, offsets };
}

function plainPiece(piece: string, before: string): string {
  const lookalike = LOOKALIKES.get(piece);
  if (lookalike !== undefined) return lookalike;
  if (piece.startsWith("\\[")) return greekLetter(piece.slice(2, -1)) ?? piece;
  if (piece < "\x80") return piece;
  const plain = (piece.length > 1 ? piece.replace(/[·˙⋅]/g, ".") : piece).normalize("NFKC").replaceAll("−", "-");
  if (SUPERSCRIPTS.includes(piece[0]!)) {
    // y⁽⁴⁾ is the fourth derivative.
    if (/^\([1-9]\d?\)$/.test(plain)) return "'".repeat(Number(plain.slice(1, -1)));
    return `^(${plain.replace(/[ᐟ⁄]/g, "/").replaceAll("ɑ", "α")})`;
  }
  if (SUBSCRIPT_LETTERS.includes(piece[0]!)) return `_${plain.replaceAll("γ", "y")}`;
  // 1½ is no product: left as it is, it is refused.
  if (plain.includes("⁄")) return /\d/.test(before) ? piece : `(${plain.replace("⁄", "/")})`;
  return plain;
}
