import type { Place } from "../errors";
import { negateLeadingNumber } from "./build";
import type { TokenStream } from "./token-stream";
import type { BinaryOperator, Expression } from "./tree";

// The parser's nodes. Unlike those of build.ts they keep their place and their form, but -2 and 1/3 are single numbers.

export function call(name: string, args: Expression[], place: Place): Expression {
  return { kind: "call", name, args, place };
}

export function binary(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  const place = left.place!;
  if (operator === "/" && isWrittenInteger(left) && isWrittenInteger(right) && right.value.n !== 0n) {
    return { kind: "number", value: left.value.div(right.value), place };
  }
  return { kind: "binary", operator, left, right, place };
}

function isWrittenInteger(expression: Expression): expression is Expression & { kind: "number" } {
  return expression.kind === "number" && expression.value.d === 1n && !expression.decimal;
}

export function negated(operand: Expression): Expression {
  return negateLeadingNumber(operand) ?? { kind: "negate", operand, place: operand.place! };
}

/** An operand with any signs before it. */
export function signed(tokens: TokenStream, operand: () => Expression): Expression {
  const sign = tokens.accept("+", "-");
  if (!sign) return operand();
  const value = tokens.nested(() => signed(tokens, operand));
  return sign.text === "+" ? value : { ...negated(value), place: tokens.place(sign) };
}
