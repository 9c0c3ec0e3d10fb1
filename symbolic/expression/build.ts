import { type Fraction, rational } from "../rational";
import { foldRationals } from "./fold";
import type { BinaryOperator, Expression } from "./tree";

// Constructors that fold rationals, zeros and ones, and move signs to the front. They never throw: 1/0 stays a tree.

export const ZERO: Expression = number(0);
export const ONE: Expression = number(1);

/** A JavaScript `number` must be an integer. */
export function number(value: Fraction | bigint | number): Expression {
  return { kind: "number", value: typeof value === "object" ? value : rational(value) };
}

export function name(text: string): Expression {
  return { kind: "name", name: text };
}

export function call(functionName: string, ...args: Expression[]): Expression {
  return { kind: "call", name: functionName, args };
}

export function isZero(e: Expression): boolean {
  return e.kind === "number" && e.value.n === 0n;
}

export function isOne(e: Expression): boolean {
  return e.kind === "number" && e.value.s === 1n && e.value.n === 1n && e.value.d === 1n;
}

const rationalValues = new WeakMap<Expression, Fraction | undefined>();

/** The value of arithmetic on numbers alone, where it is rational and of moderate size. */
export function rationalValue(e: Expression): Fraction | undefined {
  if (e.kind === "number") return e.value;
  if (e.kind === "negate") return rationalValue(e.operand)?.neg();
  if (e.kind !== "binary") return undefined;
  if (!rationalValues.has(e)) {
    const left = rationalValue(e.left);
    const right = left && rationalValue(e.right);
    rationalValues.set(e, left && right && foldRationals(e.operator, left, right));
  }
  return rationalValues.get(e);
}

export function negate(operand: Expression): Expression {
  if (operand.kind === "negate") return operand.operand;
  return negateLeadingNumber(operand) ?? { kind: "negate", operand };
}

/** -(2*x/y) as (-2)*x/y, for a product that starts with a number. */
export function negateLeadingNumber(e: Expression): Expression | undefined {
  const { factor, spine } = leadingFactor(e);
  if (factor.kind !== "number") return undefined;
  return spine.reduceRight<Expression>((left, node) => ({ ...node, left }), { ...factor, value: factor.value.neg() });
}

export function add(left: Expression, right: Expression): Expression {
  if (isZero(left)) return right;
  if (isZero(right)) return left;
  return folded("+", left, right) ?? (isNegative(right) ? node("-", left, negate(right)) : node("+", left, right));
}

export function subtract(left: Expression, right: Expression): Expression {
  if (isZero(right)) return left;
  if (isZero(left)) return negate(right);
  return folded("-", left, right) ?? (isNegative(right) ? node("+", left, negate(right)) : node("-", left, right));
}

export function multiply(left: Expression, right: Expression): Expression {
  if (isZero(left) || isZero(right)) return ZERO;
  if (isOne(left)) return right;
  if (isOne(right)) return left;
  if (left.kind === "number" && right.kind === "number") return folded("*", left, right) ?? node("*", left, right);
  if (right.kind === "number") return multiply(right, left);
  if (left.kind === "negate") return negate(multiply(left.operand, right));
  if (isNegative(right)) return negate(multiply(left, negate(right)));
  if (left.kind === "number") {
    if (isOne(negate(left))) return negate(right);
    const coefficient = right.kind === "binary" && right.operator === "*" && folded("*", left, right.left);
    if (coefficient) return multiply(coefficient, right.right);
  }
  return node("*", left, right);
}

export function divide(left: Expression, right: Expression): Expression {
  if (isOne(right) || (isZero(left) && !isZero(right))) return left;
  if (left.kind === "negate") return negate(divide(left.operand, right));
  if (isNegative(right)) return negate(divide(left, negate(right)));
  return folded("/", left, right) ?? node("/", left, right);
}

export function power(base: Expression, exponent: Expression): Expression {
  if (isZero(exponent) || isOne(base)) return ONE;
  if (isOne(exponent)) return base;
  return folded("^", base, exponent) ?? node("^", base, exponent);
}

export function binary(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  return { "+": add, "-": subtract, "*": multiply, "/": divide, "^": power }[operator](left, right);
}

type Binary = Expression & { kind: "binary" };

function leadingFactor(e: Expression): { factor: Expression; spine: Binary[] } {
  const spine: Binary[] = [];
  let factor = e;
  for (; factor.kind === "binary" && (factor.operator === "*" || factor.operator === "/"); factor = factor.left) {
    spine.push(factor);
  }
  return { factor, spine };
}

function isNegative(e: Expression): boolean {
  const { factor } = leadingFactor(e);
  return e.kind === "negate" || (factor.kind === "number" && factor.value.s < 0n && factor.value.n !== 0n);
}

function folded(operator: BinaryOperator, left: Expression, right: Expression): Expression | undefined {
  const value = left.kind === "number" && right.kind === "number" && foldRationals(operator, left.value, right.value);
  return value ? number(value) : undefined;
}

function node(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  return { kind: "binary", operator, left, right };
}
