import { InputError, type Place } from "../errors";
import { FORMULA_LIMITS } from "./limits";
import { spellGreek } from "./names";
import type { RoleOf } from "./operands";
import { Parser } from "./parser";
import { TokenStream } from "./token-stream";
import { type Locate, tokenize } from "./tokens";
import type { Expression } from "./tree";
import { children } from "./walk";

export type { Locate, RoleOf };

const inOneLine: Locate = (offset) => ({ line: 1, column: offset + 1 });

/**
 * Reads a formula. Nothing is simplified, except that -2 and 1/3 are single numbers. Greek letters become their names
 * (λ is lambda, π and Pi are pi), and built-in functions get their standard names (ln and Log are log).
 *
 * Without `roleOf`, a(x + 1) is a call. With it, a plain value before a bracket is a factor, so that a(x + 1)^2 is
 * a*(x + 1)^2 and 1/a(x + 1) is refused as ambiguous.
 */
export function parseExpression(text: string, locate: Locate = inOneLine, roleOf?: RoleOf): Expression {
  return withinDepth(new Parser(new TokenStream(text, locate), roleOf).whole());
}

/** Reads formulas with commas between them: n >= 1, 0 <= k <= n. */
export function parseExpressionList(text: string, locate: Locate = inOneLine, roleOf?: RoleOf): Expression[] {
  return new Parser(new TokenStream(text, locate), roleOf).wholeList().map(withinDepth);
}

/** A name that the user declares, as the parser spells it in formulas. */
export function parseName(text: string, place?: Place): string {
  const tokens = /^[\p{L}\p{N}_\s]+$/u.test(text) ? tokenize(text, () => place ?? inOneLine(0)) : [];
  if (tokens.length === 2 && tokens[0]!.kind === "name") return spellGreek(tokens[0]!.text);
  const mend = "Start with a letter and go on with letters, digits or _, as in y, c1 or k_max.";
  throw new InputError("bad-name", `${JSON.stringify(text.slice(0, 40))} cannot be a name.`, mend, place);
}

function withinDepth(expression: Expression): Expression {
  let level = [expression];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > FORMULA_LIMITS.depth) {
      const reason = `The formula has more than ${FORMULA_LIMITS.depth} operations inside one another, which is the limit.`;
      throw new InputError("limit", reason, "Group its factors with brackets.", expression.place);
    }
    level = level.flatMap(children);
  }
  return expression;
}

/** The names in a formula, for when parsing it depends on what they stand for. */
export function namesIn(text: string, locate: Locate = inOneLine): { name: string; isCalled: boolean; place: Place }[] {
  return tokenize(text, locate).flatMap((token, i, tokens) => {
    if (token.kind !== "name") return [];
    const isCalled = /^[([]$/.test(tokens[i + 1]!.text) && token.text !== "γ";
    return [{ name: spellGreek(token.text), isCalled, place: locate(token.offset) }];
  });
}
