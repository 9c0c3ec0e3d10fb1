// Small questions about fields, and rewritings of the expressions that hold them.
import { rationalValue } from "../../symbolic/expression/build";
import { expressionKey } from "../../symbolic/expression/print";
import type { Expression, Field } from "../../symbolic/expression/tree";
import { replace } from "../../symbolic/expression/walk";
import { evaluateConstant } from "../evaluate/sample";
import { toFraction, toNumber } from "../real/real";

export function roughly(constant: Expression): number {
  const exact = rationalValue(constant);
  return exact?.d === 1n ? Number(exact.s * exact.n) : toNumber(evaluateConstant(constant, 64));
}

/** The order as a whole number; undefined for a Caputo derivative. */
export function wholeOrder(order: Expression): number | undefined {
  const exact = rationalValue(order);
  return exact?.d === 1n ? Number(exact.n) : undefined;
}

/** ⌈order⌉, the number of conditions that a derivative of this order needs. */
export function orderCeiling(order: Expression): number {
  return Number((rationalValue(order) ?? toFraction(evaluateConstant(order, 512))).ceil().n);
}

export function same(a: Expression | undefined, b: Expression | undefined): boolean {
  return a && b ? expressionKey(a) === expressionKey(b) : a === b;
}

/** The axes along which a field is differentiated. */
export function differentiatedAxes(field: Field): number[] {
  return field.orders.flatMap((order, axis) => (wholeOrder(order) === 0 ? [] : [axis]));
}

export function replaceFields(expression: Expression, replacement: (field: Field) => Expression): Expression {
  return replace(expression, (node) => (node.kind === "field" ? replacement(node) : undefined));
}
