import type { InputError } from "../errors";
import { negateLeadingNumber } from "./build";
import { parseLiteral } from "./literal";
import { CORE_FUNCTIONS, spellGreek, standardFunction } from "./names";
import type { TokenStream } from "./token-stream";
import type { Token } from "./tokens";
import type { BinaryOperator, Comparison, Expression } from "./tree";

/**
 * What one of the user's own names stands for: a plain value, or something that takes arguments.
 * `inBracket` gives the names in the bracket that follows it, if one does.
 */
export type RoleOf = (name: string, inBracket?: () => string[]) => "value" | "function" | undefined;

/** A sum of more than twice this many terms is built from runs of this length, which keeps its tree low. */
const RUN = 128;

/**
 * Recursive descent. From loose to tight: or, and, not, comparisons, + and -, a leading sign, * and / and
 * juxtaposition, ^ (to the right), !.
 */
export class Parser {
  /** The brackets that are open; "," stands for a list without brackets. */
  private readonly open: string[] = [];

  constructor(
    private readonly tokens: TokenStream,
    private readonly roleOf: RoleOf = () => undefined,
  ) {}

  whole(): Expression {
    return this.ended(this.logical("or"));
  }

  wholeList(): Expression[] {
    this.open.push(",");
    const items = [this.logical("or")];
    while (this.tokens.accept(",")) items.push(this.logical("or"));
    return this.ended(items);
  }

  private ended<T>(result: T): T {
    if (this.tokens.peek().kind !== "end") throw this.tokens.unexpected();
    return result;
  }

  private logical(name: "or" | "and"): Expression {
    const operand = (): Expression => (name === "or" ? this.logical("and") : this.negation());
    const first = this.tokens.peek();
    let left = operand();
    while (this.tokens.accept(name)) left = this.call(name, [left, operand()], first);
    return left;
  }

  private negation(): Expression {
    const not = this.tokens.accept("not");
    if (not) return this.call("not", [this.tokens.nested(() => this.negation())], not);
    const place = this.tokens.place(this.tokens.peek());
    const operands = [this.sum()];
    const operators: Comparison[] = [];
    for (let token; (token = this.tokens.accept("=", "!=", "<", "<=", ">", ">="));) {
      operators.push(token.text as Comparison);
      operands.push(this.sum());
    }
    return operators.length === 0 ? operands[0]! : { kind: "compare", operators, operands, place };
  }

  private sum(): Expression {
    const terms: [BinaryOperator, Expression][] = [["+", this.signed(() => this.product())]];
    for (let token; (token = this.tokens.accept("+", "-"));) {
      terms.push([token.text as BinaryOperator, this.signed(() => this.product())]);
    }
    const length = terms.length > 2 * RUN ? RUN : terms.length;
    const runs: Expression[] = [];
    terms.forEach(([operator, term], i) => {
      if (i % length === 0) runs.push(operator === "-" ? negated(term) : term);
      else runs.push(binary(operator, runs.pop()!, term));
    });
    return runs.reduce((left, right) => binary("+", left, right));
  }

  private signed(operand: () => Expression): Expression {
    const sign = this.tokens.accept("+", "-");
    if (!sign) return operand();
    const value = this.tokens.nested(() => this.signed(operand));
    return sign.text === "+" ? value : { ...negated(value), place: this.tokens.place(sign) };
  }

  private product(): Expression {
    const { tokens } = this;
    const first = tokens.peek();
    let left = this.power();
    let slash: Token | undefined;
    for (let divisor = first; ;) {
      const operator = tokens.accept("*", "/");
      if (operator) {
        slash = operator.text === "/" ? operator : undefined;
        divisor = tokens.peek();
        const right = this.signed(() => this.power());
        left = binary(slash ? "/" : "*", left, right);
      } else if (this.startsFactor()) {
        const factor = tokens.peek();
        const right = this.juxtaposed();
        if (slash) {
          const [a, b, c] = [tokens.source(first, slash), tokens.source(divisor, factor), tokens.source(factor)];
          const reason = `"${tokens.source(first)}" is ambiguous: ${c} may be above or below the fraction bar.`;
          throw tokens.error("ambiguous", reason, `Write (${a}/${b})*${c} or ${a}/(${b}*${c}).`, factor);
        }
        left = binary("*", left, right);
      } else return left;
    }
  }

  private startsFactor(): boolean {
    const { kind } = this.tokens.peek();
    if (kind === "name" || kind === "number" || this.tokens.sees("(", "[", "{", "√")) return true;
    return this.tokens.sees("|") && this.open.at(-1) !== "|";
  }

  /** A factor with no * before it. A bare number is refused: "x 2" is as likely a lost superscript. */
  private juxtaposed(): Expression {
    const [before, token, after] = [this.tokens.peek(-1), this.tokens.peek(), this.tokens.peek(1)];
    if (token.kind === "number" && (before.kind === "number" || after.text !== "^" || token.text.startsWith("."))) {
      const mend = "Write * for a product or ^ for a power; a number has no spaces and one decimal point.";
      throw this.tokens.error("syntax", `An operator is missing between "${before.text}" and "${token.text}".`, mend);
    }
    return this.power();
  }

  private power(): Expression {
    const { tokens } = this;
    const first = tokens.peek();
    const base = this.factorial();
    const caret = tokens.accept("^");
    if (!caret) return base;
    const start = tokens.peek();
    const exponent = tokens.nested(() => this.signed(() => this.power()));
    const next = tokens.peek();
    const exponential = base.kind === "number" || (base.kind === "name" && base.name === "e");
    if (exponential && next.kind === "name" && !next.spaced && tokens.peek(-1).kind !== "symbol") {
      const [a, b, c] = [tokens.source(first, caret), tokens.source(start), next.text];
      const reason = `"${a}^${b}${c}" is ambiguous: ${c} may or may not be in the exponent.`;
      throw tokens.error("ambiguous", reason, `Write ${a}^(${b}*${c}) or ${a}^${b}*${c}.`);
    }
    return binary("^", base, exponent);
  }

  /** n!=… is n! = … where it is the whole formula's comparison or has a space after it only; else it is n != …. */
  private factorial(): Expression {
    const { tokens } = this;
    const first = tokens.peek();
    const operand = this.primary();
    if (tokens.typedAs("!=") && !tokens.peek().spaced && (this.open.length === 0 || tokens.peek(1).spaced)) {
      tokens.splitNotEqual();
    } else if (!tokens.accept("!")) return operand;
    if (tokens.sees("!")) {
      const mend = "Write (n!)! for the one, and a product for the other.";
      throw tokens.error("ambiguous", '"!!" may be a repeated or a double factorial.', mend);
    }
    return this.call("factorial", [operand], first);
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
      const root = this.call("sqrt", [tokens.nested(() => this.primary())], token);
      if (bracketed || !(this.startsFactor() || tokens.sees("^"))) return root;
      throw tokens.error("ambiguous", "It is not clear where this root ends.", "Write sqrt(…) with brackets.", token);
    }
    if (tokens.sees("(", "|")) {
      const inner = this.inside(() => this.logical("or"));
      return token.text === "|" ? this.call("abs", [inner], token) : inner;
    }
    if (!tokens.sees("[", "{")) throw tokens.missingValue();
    // Square brackets are a list where they are a whole argument or formula, and otherwise they group.
    const startsItem = tokens.peek(-1) === token || /^[,([{]$/.test(tokens.peek(-1).text);
    const items = this.items().items;
    const alone = startsItem && (tokens.peek().kind === "end" || tokens.sees(",", ")", "]", "}"));
    return items.length === 1 && !alone ? items[0]! : { kind: "list", items, place };
  }

  private named(token: Token): Expression {
    const { tokens } = this;
    const place = tokens.place(token);
    const spelled = spellGreek(token.text);
    let count = 0;
    while (tokens.accept("'")) count++;
    const role = this.roleOf(spelled, () => tokens.namesInBracket().map(spellGreek));
    // Nobody puts a lone factor in brackets: a(x) and a(x, t) are calls, whatever a is.
    const takesBracket = role !== "value" || /^[,)\]]$/.test(tokens.peek(2).text);
    if (count > 0) {
      const primes: Expression = { kind: "primes", name: spelled, count, place };
      return takesBracket ? this.applied(primes) : primes;
    }
    // A parameter named gamma leaves the function callable, but the letter γ is never that function.
    const builtIn = role === "function" || token.text === "γ" ? undefined : standardFunction(spelled);
    const isPi = role === undefined && /^(pi|Pi|PI)$/.test(spelled) && token.text !== "Π";
    if (tokens.sees("(", "[") && !isPi && (takesBracket || builtIn)) {
      if (builtIn && role === "value" && tokens.peek().spaced) {
        const reason = `"${token.text} (…)" is ambiguous: ${token.text} is both a value and a function.`;
        throw tokens.error("ambiguous", reason, `Write ${token.text}*(…) or ${token.text}(…).`, token);
      }
      const called = this.call(builtIn ?? spelled, this.arguments(builtIn), token);
      return builtIn === "diff" || builtIn === "caputo" || spelled === "D" ? this.applied(called) : called;
    }
    if (builtIn && builtIn !== "gamma" && role === undefined) {
      if (this.startsFactor()) {
        const reason = `It is not clear where the argument of ${token.text} ends.`;
        const argument = tokens.peek().kind === "name" ? tokens.peek().text : "…";
        throw tokens.error("ambiguous", reason, `Put it in brackets: ${builtIn}(${argument}).`, token);
      }
      if (tokens.sees("^")) return this.powerOfFunction(builtIn, token);
    }
    return { kind: "name", name: isPi ? "pi" : spelled, place };
  }

  /** sin^2(x) is sin(x)^2, but sin^-1(x) may be either of two things. */
  private powerOfFunction(name: string, token: Token): Expression {
    this.tokens.next();
    const exponent = this.tokens.nested(() => this.signed(() => this.primary()));
    if (exponent.kind === "number" && exponent.value.compare(0) > 0 && this.tokens.sees("(", "[")) {
      return binary("^", this.call(name, this.arguments(name), token), exponent);
    }
    const mend = `Write ${name}(x)^2 for a power; inverse functions have names such as asin.`;
    throw this.tokens.error("ambiguous", `The meaning of this power of ${name} is not clear.`, mend, token);
  }

  private applied(callee: Expression): Expression {
    if (!this.tokens.sees("(", "[")) return callee;
    return { kind: "apply", callee, args: this.items().items, place: callee.place! };
  }

  /** A comma between digits is taken for a decimal comma where the count of arguments, or their spacing, betrays it. */
  private arguments(builtIn: string | undefined): Expression[] {
    const { items, decimalComma, spacedComma } = this.items();
    const most = builtIn === "caputo" ? 3 : (CORE_FUNCTIONS.get(builtIn ?? "")?.[1] ?? Infinity);
    if (decimalComma && (items.length > most || (builtIn === "mittagleffler" && spacedComma))) throw decimalComma;
    return items;
  }

  private items(): { items: Expression[]; decimalComma: InputError | undefined; spacedComma: boolean } {
    const { tokens } = this;
    const items: Expression[] = [];
    let decimalComma: InputError | undefined;
    let spacedComma = false;
    this.inside(() => {
      if (tokens.sees(")", "]", "}")) return;
      do {
        items.push(this.logical("or"));
        decimalComma ??= tokens.decimalComma();
        spacedComma ||= tokens.sees(",") && tokens.peek(1).spaced;
      } while (tokens.accept(","));
    });
    return { items, decimalComma, spacedComma };
  }

  private inside<T>(parse: () => T): T {
    const opener = this.tokens.next();
    this.open.push(opener.text);
    const result = this.tokens.nested(parse);
    this.open.pop();
    this.tokens.close(opener);
    return result;
  }

  private call(name: string, args: Expression[], token: Token): Expression {
    return { kind: "call", name, args, place: this.tokens.place(token) };
  }
}

function binary(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  const place = left.place!;
  if (operator === "/" && isWrittenInteger(left) && isWrittenInteger(right) && right.value.n !== 0n) {
    return { kind: "number", value: left.value.div(right.value), place };
  }
  return { kind: "binary", operator, left, right, place };
}

function isWrittenInteger(expression: Expression): expression is Expression & { kind: "number" } {
  return expression.kind === "number" && expression.value.d === 1n && !expression.decimal;
}

function negated(operand: Expression): Expression {
  return negateLeadingNumber(operand) ?? { kind: "negate", operand, place: operand.place! };
}
