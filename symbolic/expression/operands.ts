import type { InputError, Place } from "../errors";
import { ownCall } from "./dialects";
import { checkRaisedOrder } from "./doubts";
import { parseLiteral } from "./literal";
import { mostArguments, spellGreek, standardFunction } from "./names";
import type { Bracket, TokenStream } from "./token-stream";
import type { Token } from "./tokens";
import type { Expression } from "./tree";
import { binary, call, signed } from "./written";

/**
 * What one of the user's own names stands for: a plain value, or something that takes arguments.
 * `inBracket` tells of the bracket that follows it, if one does.
 */
export type RoleOf = (name: string, inBracket?: () => Bracket) => "value" | "function" | undefined;

/** Reads what stands between operators: numbers, names, calls and brackets. `formula` reads the inside of a bracket. */
export class Operands {
  constructor(
    private readonly tokens: TokenStream,
    private readonly roleOf: RoleOf,
    private readonly formula: () => Expression,
  ) {}

  /** SymPy's y(x).diff(x, 2) is diff(y(x), x, 2). */
  operand(): Expression {
    let operand = this.primary();
    while (this.tokens.accept(".diff")) operand = ownCall("diff", [operand, ...this.items().items], operand.place!);
    return operand;
  }

  private primary(): Expression {
    const { tokens } = this;
    const token = tokens.peek();
    const place = tokens.place(token);
    if (token.kind === "name") return this.named(tokens.next());
    if (token.kind === "number") {
      const value = parseLiteral(tokens.next().text, place);
      return /^\d+$/.test(token.text)
        ? { kind: "number", value, place }
        : { kind: "number", value, decimal: true, place };
    }
    if (tokens.accept("√")) {
      const bracketed = tokens.sees("(", "[");
      const root = call("sqrt", [tokens.nested(() => this.primary())], place);
      if (bracketed || !(this.tokens.startsFactor() || tokens.sees("^"))) return root;
      throw tokens.error("ambiguous", "It is not clear where this root ends.", "Write sqrt(…) with brackets.", token);
    }
    if (tokens.sees("|")) return call("abs", [tokens.inside(this.formula)], place);
    // An argument such as (x, 2) is one of Python's tuples.
    const isTuple = tokens.peek(-1).text === "," && tokens.peek(1).kind === "name" && tokens.peek(2).text === ",";
    if (tokens.sees("(") && !(isTuple && /[([]/.test(tokens.open.at(-1) ?? ""))) return this.bracket(place);
    if (!tokens.sees("(", "[", "{")) throw tokens.missingValue();
    // Square brackets are a list where they are a whole argument or formula, and otherwise they group.
    const startsItem = tokens.peek(-1) === token || /^[,([{]$/.test(tokens.peek(-1).text);
    const items = this.items().items;
    const alone = startsItem && (tokens.peek().kind === "end" || tokens.sees(",", ")", "]", "}"));
    return items.length === 1 && !alone ? items[0]! : { kind: "list", items, place };
  }

  /** (p*y')' is diff(p*y'), which needs no variable where there is only one. */
  private bracket(place: Place): Expression {
    const { tokens } = this;
    // In y^(2)' the prime is not meant for the exponent.
    const isInner = /[√^]/.test(tokens.peek(/^[-+]$/.test(tokens.peek(-1).text) ? -2 : -1).text);
    let inner = tokens.inside(this.formula);
    if (isInner || !tokens.sees("'")) return inner;
    while (tokens.accept("'")) inner = call("diff", [inner], place);
    return tokens.peek(2).text === ")" ? this.applied(inner) : inner;
  }

  private named(token: Token): Expression {
    const { tokens } = this;
    const place = tokens.place(token);
    const spelled = spellGreek(token.text);
    let count = 0;
    while (tokens.accept("'")) count++;
    const role = this.roleOf(spelled, () => tokens.bracketAhead());
    // Nobody puts a lone factor in brackets: a(x) and a(x, t) are calls, whatever a is.
    const takesBracket = role !== "value" || /^[,)\]]$/.test(tokens.peek(2).text);
    if (count > 0) {
      const primes: Expression = { kind: "primes", name: spelled, count, place };
      return takesBracket ? this.applied(primes) : primes;
    }
    if (role === "function") checkRaisedOrder(tokens, token);
    // A parameter named gamma leaves the function callable, but the letter γ is never that function.
    const builtIn = role === "function" || token.text === "γ" ? undefined : standardFunction(spelled);
    const isPi = role === undefined && /^(pi|Pi|PI)$/.test(spelled) && token.text !== "Π";
    if (tokens.sees("(", "[") && !isPi && (takesBracket || builtIn)) {
      if (builtIn && role === "value" && tokens.peek().spaced) {
        const reason = `"${token.text} (…)" is ambiguous: ${token.text} is both a value and a function.`;
        throw tokens.error("ambiguous", reason, `Write ${token.text}*(…) or ${token.text}(…).`, token);
      }
      if (builtIn && builtIn !== spelled && this.roleOf(builtIn) === "function") {
        const reason = `${token.text} is the function ${builtIn}, but that name is taken here.`;
        throw tokens.error("ambiguous", reason, `Give your own ${builtIn} another name.`, token);
      }
      const args = role === "function" ? this.sided(() => this.arguments(builtIn)) : this.arguments(builtIn);
      const called = (role ? call : ownCall)(builtIn ?? spelled, args, place);
      // Mathematica's Derivative[2][y][x]
      if (spelled === "Derivative" && !role) return this.applied(this.applied(called));
      return builtIn === "diff" || builtIn === "caputo" || spelled === "D" ? this.applied(called) : called;
    }
    if (builtIn && builtIn !== "gamma" && role === undefined) {
      if (this.tokens.startsFactor()) {
        const reason = `It is not clear where the argument of ${token.text} ends.`;
        const argument = tokens.peek().kind === "name" && tokens.peek(1).kind !== "name" ? tokens.peek().text : "…";
        throw tokens.error("ambiguous", reason, `Put it in brackets: ${builtIn}(${argument}).`, token);
      }
      if (tokens.sees("^")) return this.powerOfFunction(builtIn, token);
    }
    return { kind: "name", name: isPi ? "pi" : spelled, place };
  }

  /** sin^2(x) is sin(x)^2, but sin^-1(x) may be either of two things. */
  private powerOfFunction(name: string, token: Token): Expression {
    this.tokens.next();
    const exponent = this.tokens.nested(() => signed(this.tokens, () => this.primary()));
    if (exponent.kind === "number" && exponent.value.compare(0) > 0 && this.tokens.sees("(", "[")) {
      return binary("^", call(name, this.arguments(name), this.tokens.place(token)), exponent);
    }
    const mend = `Write ${name}(x)^2 for a power; inverse functions have names such as asin.`;
    throw this.tokens.error("ambiguous", `The meaning of this power of ${name} is not clear.`, mend, token);
  }

  private applied(callee: Expression): Expression {
    if (!this.tokens.sees("(", "[")) return callee;
    return { kind: "apply", callee, args: this.sided(() => this.items().items), place: callee.place! };
  }

  /** Reads arguments that may be one-sided points. */
  private sided(read: () => Expression[]): Expression[] {
    const outer = this.tokens.sidedDepth;
    this.tokens.sidedDepth = this.tokens.open.length + 1;
    const args = read();
    this.tokens.sidedDepth = outer;
    return args;
  }

  /** A comma between digits is taken for a decimal comma where the count of arguments, or their spacing, betrays it. */
  private arguments(builtIn: string | undefined): Expression[] {
    const { items, decimalComma, spacedComma } = this.items();
    const most = builtIn ? mostArguments(builtIn) : Infinity;
    if (decimalComma && (items.length > most || (builtIn === "mittagleffler" && spacedComma))) throw decimalComma;
    return items;
  }

  private items(): { items: Expression[]; decimalComma: InputError | undefined; spacedComma: boolean } {
    const { tokens } = this;
    const items: Expression[] = [];
    let decimalComma: InputError | undefined;
    let spacedComma = false;
    tokens.inside(() => {
      if (tokens.sees(")", "]", "}")) return;
      do {
        items.push(this.formula());
        decimalComma ??= tokens.decimalComma();
        spacedComma ||= tokens.sees(",") && tokens.peek(1).spaced;
      } while (tokens.accept(","));
    });
    return { items, decimalComma, spacedComma };
  }
}
