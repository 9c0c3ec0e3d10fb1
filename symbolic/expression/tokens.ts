import { InputError, type Place } from "../errors";
import { plainCharacters } from "./characters";
import { LATEX_SIGN, plainFormOfLatex } from "./from-latex";
import { FORMULA_LIMITS } from "./limits";

export interface Token {
  readonly kind: "number" | "name" | "symbol" | "end";
  readonly text: string;
  /** In the original text. */
  readonly offset: number;
  /** Whether white space comes before it. */
  readonly spaced: boolean;
}

/** The place in the user's input of an offset in a formula. */
export type Locate = (offset: number) => Place;

const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:(?:[eE]|\*\^)[+-]?\d+)?/y;
/** A Greek letter is a name by itself, so that 2πx is a product. After an underscore anything goes: u_ξξ. */
const NAME = /(?:\p{sc=Greek}\d*|(?:(?!\p{sc=Greek})[\p{L}_])(?:(?!\p{sc=Greek})[\p{L}\d])*)(?:_[\p{L}\d_]*)?/uy;
const MODULE = /(?:np|numpy|math|Math|sp|sympy|mp|mpmath|scipy\.special)\.(?=[a-zA-Z])/y;
const SYMBOL = /\.diff(?=\()|\*\*|\.[*/^]|[=<>~]=|!=(?!=)|&&|\|\||[-+*/^()[\]{},=<>!'|√]/y;
const SPACE = /\s+/y;

const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["**", "^"],
  [".^", "^"],
  [".*", "*"],
  ["./", "/"],
  ["==", "="],
  ["~=", "!="],
  ["&&", "and"],
  ["||", "or"],
]);

const MENDS: ReadonlyMap<string, string> = new Map([
  ["∂", "Write a derivative as u_x, u_xx or diff(u, x, 2)."],
  ["∇", "Write the derivatives out, as in u_xx + u_yy."],
  ["∫", "Claims take integral(f, x, a, b); a problem takes no integrals."],
  ["∈", 'An interval goes under "domain", and a range is written as n >= 0.'],
  ["∞", "Intervals are finite: cut this one at a large number."],
  ["∑", "Write sum(k, from, to, term)."],
  ["\\", "Of Mathematica's named characters, only the Greek letters are known."],
  [";", "Give each formula a line of its own in a list, and separate arguments with commas."],
  [":", "Use = for an equation and / for a quotient."],
  [".", "Use * for a product; a number has one decimal point."],
  ["%", "Write mod(a, b) for a remainder; a comment starts with a space and #."],
  ["#", "Put a space before # to start a comment."],
  ["\ufffd", "A character was lost when the text was saved or copied: type it again."],
]);

export function tokenize(original: string, locate: Locate): Token[] {
  if (original.length > FORMULA_LIMITS.formulaCharacters) {
    throw tooLong("formula", FORMULA_LIMITS.formulaCharacters, 'Put parts of it under "define".', locate(0));
  }
  refuseLatex(original, locate);
  // No formula starts with a prime, so these are a word processor's quotation marks, or a Windows shell's.
  const { text, offsets } = plainCharacters(original.replace(/^[“„"]([^]+)[”“"]$|^[‘']([^]+)[’']$/, " $1$2 "));
  const tokens: Token[] = [];
  let position = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    const found = pattern.exec(text)?.[0];
    position += found?.length ?? 0;
    return found;
  };
  for (;;) {
    const spaced = take(SPACE) !== undefined;
    const offset = offsets[position]!;
    const push = (kind: Token["kind"], text: string): number => tokens.push({ kind, text, offset, spaced });
    // A formula copied from a sentence or a program may bring its punctuation along.
    if (position === text.length || (/[.,;]/.test(text[position]!) && text.slice(position + 1).trim() === "")) {
      push("end", "");
      return tokens;
    }
    take(MODULE);
    let found: string | undefined;
    if ((found = take(NUMBER))) push("number", found.replace("*^", "e"));
    else if ((found = take(NAME))) push(/^(and|or|not)$/.test(found) ? "symbol" : "name", found);
    else if ((found = take(SYMBOL))) push("symbol", SYNONYMS.get(found) ?? found);
    else throw strangeCharacter(String.fromCodePoint(original.codePointAt(offset)!), locate(offset));
    if (tokens.at(-1)!.kind === "name" && found.length > FORMULA_LIMITS.nameCharacters) {
      throw tooLong("name", FORMULA_LIMITS.nameCharacters, "Shorten it.", locate(offset));
    }
  }
}

function tooLong(what: string, limit: number, mend: string, place: Place): InputError {
  const reason = `This ${what} has more than ${limit.toLocaleString("en")} characters, which is the limit.`;
  return new InputError("limit", reason, mend, place);
}

function strangeCharacter(character: string, place: Place): InputError {
  const code = `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
  const shown = /[\p{C}\p{M}]/u.test(character) ? code : `"${character}"`;
  const mend = MENDS.get(character) ?? "Formulas are made of numbers, names, brackets and + - * / ^.";
  return new InputError("syntax", `The character ${shown} has no meaning here.`, mend, place);
}

function refuseLatex(text: string, locate: Locate): void {
  const offset = text.search(LATEX_SIGN);
  if (offset < 0) return;
  const plain = plainFormOfLatex(text);
  const mend = plain
    ? `Write it plainly: ${plain}`
    : "Write it plainly, as in (a + b)/2, x^(n + 1), u_xx and sin(pi*x).";
  throw new InputError("latex", "This looks like LaTeX, which formulas do not use.", mend, locate(offset));
}
