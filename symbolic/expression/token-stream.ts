import { InputError, type Place } from "../errors";
import { FORMULA_LIMITS } from "./limits";
import { spellGreek } from "./names";
import { type Locate, type Token, tokenize } from "./tokens";

const CLOSERS: ReadonlyMap<string, string> = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
  ["|", "|"],
]);

export interface Bracket {
  readonly names: readonly string[];
  /** Those that are taken at a plain argument, as y is in y(x). */
  readonly called: readonly string[];
  /** Those that are neither so called, nor such an argument. */
  readonly bare: readonly string[];
  readonly isSum: boolean;
}

/** The parser's cursor, and its messages about what it meets. */
export class TokenStream {
  /** The brackets that are open; "," stands for a list without brackets. */
  readonly open: string[] = [];
  /** How many brackets are open in the arguments that may be one-sided points. */
  sidedDepth = -1;
  private readonly tokens: Token[];
  private index = 0;
  private nesting = 0;

  constructor(
    private readonly text: string,
    private readonly locate: Locate,
  ) {
    this.tokens = tokenize(text, locate);
  }

  /** How many tokens have been read. */
  get position(): number {
    return this.index;
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.max(0, Math.min(this.index + ahead, this.tokens.length - 1))]!;
  }

  next(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  sees(...symbols: string[]): boolean {
    const token = this.peek();
    return token.kind === "symbol" && symbols.includes(token.text);
  }

  accept(...symbols: string[]): Token | undefined {
    return this.sees(...symbols) ? this.next() : undefined;
  }

  startsFactor(): boolean {
    const { kind } = this.peek();
    if (kind === "name" || kind === "number" || this.sees("(", "[", "{", "√")) return true;
    return this.sees("|") && this.open.at(-1) !== "|";
  }

  /** Whether the next token is the sign that ends a one-sided point, as in y(1/2+). */
  seesSide(): boolean {
    return this.open.length === this.sidedDepth && this.sees("+", "-") && /^[,)\]]$/.test(this.peek(1).text);
  }

  /** What stands between the next token, if it opens a bracket, and its partner. */
  bracketAhead(): Bracket {
    const bracket = { names: [] as string[], called: [] as string[], bare: [] as string[], isSum: false };
    for (
      let ahead = 0, depth = 0, callDepth = Infinity;
      ahead === 0 || (depth > 0 && depth <= FORMULA_LIMITS.nesting);
      ahead++
    ) {
      const { kind, text } = this.peek(ahead);
      if (kind === "end") break;
      if (kind === "name" && depth > 0) {
        const name = spellGreek(text);
        bracket.names.push(name);
        if (this.peek(ahead + 1).text === "(" && /^[,)]$/.test(this.peek(ahead + 3).text)) {
          bracket.called.push(name);
          callDepth = depth + 1;
        } else if (depth < callDepth) bracket.bare.push(name);
      }
      bracket.isSum ||= depth === 1 && ahead > 1 && /^[-+]$/.test(text);
      if (text === ")" && depth === callDepth) callDepth = Infinity;
      depth += text === "(" || text === "[" ? 1 : text === ")" || text === "]" ? -1 : 0;
    }
    return bracket;
  }

  /** Reads the next token, "!=", as a factorial sign, and leaves its "=". */
  splitNotEqual(): void {
    this.tokens[this.index] = { ...this.peek(), text: "=", offset: this.peek().offset + 1 };
  }

  /** Whether the next token was typed as this text. */
  typedAs(text: string): boolean {
    return this.text.startsWith(text, this.peek().offset);
  }

  /** The source from one token up to another, if it is short enough for a message. */
  source(from: Token, to: Token = this.peek()): string {
    const text = this.text.slice(from.offset, to.offset).trim();
    return text.length <= 40 ? text : "…";
  }

  lineBreaksBetween(first: Token, second: Token): boolean {
    return (
      this.place(first).line < this.place(second).line || this.text.slice(first.offset, second.offset).includes("\n")
    );
  }

  place(token: Token): Place {
    return this.locate(token.offset);
  }

  nested<T>(parse: () => T): T {
    if (++this.nesting > FORMULA_LIMITS.nesting) {
      const reason = `The formula is nested more than ${FORMULA_LIMITS.nesting} deep, which is the limit.`;
      throw this.error("limit", reason, "Write it with fewer brackets.");
    }
    const result = parse();
    this.nesting--;
    return result;
  }

  /** Parses between the next token, an opening bracket, and its partner. */
  inside<T>(parse: () => T): T {
    const opener = this.next();
    this.open.push(opener.text);
    const result = this.nested(parse);
    this.open.pop();
    const closer = CLOSERS.get(opener.text)!;
    if (this.accept(closer)) return result;
    if (this.peek().kind !== "end" && !this.sees(")", "]", "}", "=")) throw this.unexpected();
    throw this.error("syntax", `This "${opener.text}" is never closed.`, `Add the missing "${closer}".`, opener);
  }

  /** The error for the next token, if it is a comma between two digits. */
  decimalComma(): InputError | undefined {
    const [before, comma, after] = [this.peek(-1), this.peek(), this.peek(1)];
    if (!this.sees(",") || comma.spaced || after.spaced) return undefined;
    if (!/^\d+$/.test(before.text) || !/^\d/.test(after.text)) return undefined;
    const grouping = /^\d{3}$/.test(after.text) && before.text !== "0" ? `, or ${before.text}${after.text}` : "";
    const reason = `"${before.text},${after.text}" looks like a number with a decimal comma.`;
    return this.error("decimal-comma", reason, `Write ${before.text}.${after.text}, with a point${grouping}.`);
  }

  /** The error for a token that follows a complete expression. */
  unexpected(): InputError {
    const { text } = this.peek();
    if (this.sees(")", "]", "}")) {
      return this.error("syntax", `This "${text}" closes nothing.`, "Remove it, or add the opening bracket.");
    }
    if (text === ",") {
      const mend = "Write one formula here; several go in a list, one to a line.";
      return this.decimalComma() ?? this.error("syntax", "A comma cannot stand here.", mend);
    }
    if (text === "'") {
      return this.error("syntax", "A prime cannot stand here.", "Write y'(0) for a value, and (y^2)' with brackets.");
    }
    return this.error("syntax", `"${text}" cannot stand here.`, "Look for a missing operator or bracket before it.");
  }

  /** The error for a token that stands where a value should begin. */
  missingValue(): InputError {
    const token = this.peek();
    if (this.tokens.length === 1) return this.error("syntax", "The formula is empty.", "Write one, such as 1 + x.");
    const where = token.kind === "end" ? `after "${this.peek(-1).text}"` : `before "${token.text}"`;
    return this.error(
      "syntax",
      `A value is missing ${where}.`,
      "Add a number, a name or a bracket, or remove the sign.",
    );
  }

  error(code: string, reason: string, mend: string, token: Token = this.peek()): InputError {
    return new InputError(code, reason, mend, this.place(token));
  }
}
