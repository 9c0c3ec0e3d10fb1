// Small questions about fields, and rewritings of the expressions that hold them.
import { add, rationalValue, subtract, ZERO } from "../../symbolic/expression/build";
import { expressionKey } from "../../symbolic/expression/print";
import type { Expression, Field } from "../../symbolic/expression/tree";
import { fieldsOf, replace, some } from "../../symbolic/expression/walk";
import { type Problem, residualOf } from "../../symbolic/problem/problem";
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

/** Whether the problem has one axis and only local operators, so that the axis may be cut into pieces. */
export function isWholeOde({ axes, equations, conditions }: Problem): boolean {
  const isFractional = (node: Expression): boolean =>
    node.kind === "caputo" || (node.kind === "field" && wholeOrder(node.orders[0]!) === undefined);
  return (
    axes.length === 1 && ![...equations, ...conditions].some((relation) => some(residualOf(relation), isFractional))
  );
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

/** The terms without an unknown as one, which is evaluated once for each grid, and safely against cancellation. */
export function withDataGathered(sum: Expression): Expression {
  const parts = { data: ZERO as Expression, rest: ZERO as Expression };
  const collect = (term: Expression, plus: boolean): void => {
    if (term.kind === "negate") return collect(term.operand, !plus);
    if (term.kind === "binary" && (term.operator === "+" || term.operator === "-")) {
      collect(term.left, plus);
      return collect(term.right, plus === (term.operator === "+"));
    }
    const part = fieldsOf(term).length === 0 ? "data" : "rest";
    parts[part] = (plus ? add : subtract)(parts[part], term);
  };
  collect(sum, true);
  return add(parts.rest, parts.data);
}
