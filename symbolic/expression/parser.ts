import { checkChain, checkExponent, checkJuxtaposed, checkListedCommas } from "./doubts";
import { Operands, type RoleOf } from "./operands";
import type { TokenStream } from "./token-stream";
import type { Token } from "./tokens";
import type { BinaryOperator, Comparison, Expression } from "./tree";
import { binary, call, negated, signed } from "./written";

/** A sum of more than twice this many terms is built from runs of this length, which keeps its tree low. */
const RUN = 128;

/**
 * The operators, by recursive descent. From loose to tight: or, and, not, comparisons, + and -, a leading sign,
 * products and quotients and juxtaposition, ^ (to the right), !.
 */
export class Parser {
  private readonly operands: Operands;

  constructor(
    private readonly tokens: TokenStream,
    roleOf: RoleOf = () => undefined,
  ) {
    this.operands = new Operands(tokens, roleOf, () => this.logical("or"));
  }

  whole(): Expression {
    return this.ended(this.logical("or"));
  }

  wholeList(): Expression[] {
    const { tokens } = this;
    tokens.open.push(",");
    const items = [this.logical("or")];
    const commas = [];
    while (tokens.sees(",")) {
      commas.push({ decimal: tokens.decimalComma(), spaced: tokens.peek(1).spaced });
      tokens.next();
      items.push(this.logical("or"));
    }
    checkListedCommas(
      commas,
      items.map(({ kind }) => kind === "compare"),
    );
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
    while (this.tokens.accept(name)) left = call(name, [left, operand()], this.tokens.place(first));
    return left;
  }

  private negation(): Expression {
    const not = this.tokens.accept("not");
    if (not) return call("not", [this.tokens.nested(() => this.negation())], this.tokens.place(not));
    const place = this.tokens.place(this.tokens.peek());
    const operands = [this.sum()];
    const operators: Comparison[] = [];
    for (let token, start = 0; (token = this.tokens.accept("=", "!=", "<", "<=", ">", ">="));) {
      if (operators.length > 0) checkChain(this.tokens, this.tokens.position - start - 1);
      start = this.tokens.position;
      operators.push(token.text as Comparison);
      operands.push(this.sum());
    }
    return operators.length === 0 ? operands[0]! : { kind: "compare", operators, operands, place };
  }

  private sum(): Expression {
    const terms: [BinaryOperator, Expression][] = [["+", signed(this.tokens, () => this.product())]];
    for (let token; !this.tokens.seesSide() && (token = this.tokens.accept("+", "-"));) {
      terms.push([token.text as BinaryOperator, signed(this.tokens, () => this.product())]);
    }
    const length = terms.length > 2 * RUN ? RUN : terms.length;
    const runs: Expression[] = [];
    terms.forEach(([operator, term], i) => {
      if (i % length === 0) runs.push(operator === "-" ? negated(term) : term);
      else runs.push(binary(operator, runs.pop()!, term));
    });
    const sum = runs.reduce((left, right) => binary("+", left, right));
    return this.tokens.seesSide() ? call(this.tokens.next().text, [sum], sum.place!) : sum;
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
        const right = signed(this.tokens, () => this.power());
        left = binary(slash ? "/" : "*", left, right);
      } else if (this.tokens.startsFactor()) {
        const factor = tokens.peek();
        checkJuxtaposed(tokens);
        const right = this.power();
        if (slash) {
          const [a, b, c] = [tokens.source(first, slash), tokens.source(divisor, factor), tokens.source(factor)];
          const reason = `"${tokens.source(first)}" is ambiguous: ${c} may be above or below the fraction bar.`;
          throw tokens.error("ambiguous", reason, `Write (${a}/${b})*${c} or ${a}/(${b}*${c}).`, factor);
        }
        left = binary("*", left, right);
      } else return left;
    }
  }

  private power(): Expression {
    const { tokens } = this;
    const first = tokens.peek();
    const base = this.factorial();
    const caret = tokens.accept("^");
    if (!caret) return base;
    const start = tokens.peek();
    const exponent = tokens.nested(() => signed(this.tokens, () => this.power()));
    if (base.kind === "number" || (base.kind === "name" && base.name === "e"))
      checkExponent(tokens, first, caret, start);
    return binary("^", base, exponent);
  }

  /** n!=… is n! = … where it is the whole formula's comparison or has a space after it only; else it is n != …. */
  private factorial(): Expression {
    const { tokens } = this;
    const first = tokens.peek();
    const operand = this.operands.operand();
    if (tokens.typedAs("!=") && !tokens.peek().spaced && (this.tokens.open.length === 0 || tokens.peek(1).spaced)) {
      tokens.splitNotEqual();
    } else if (!tokens.accept("!")) return operand;
    if (tokens.sees("!")) {
      const mend = "Write (n!)! for the one, and for the other doublefactorial(n) in a claim, or a product.";
      throw tokens.error("ambiguous", '"!!" may be a repeated or a double factorial.', mend);
    }
    return call("factorial", [operand], tokens.place(first));
  }
}
