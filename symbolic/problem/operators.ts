// Linear operators as values, apart from any discretisation. A space turns one into a matrix.
import { expressionKey } from "../expression/key";
import type { Expression, Field } from "../expression/tree";

/** An operator along one axis. An order that is no integer means Caputo's derivative. */
export type LinearOp =
  | { readonly kind: "derivative"; readonly order: Expression }
  /** The value of another operator's result at a point, or at an end of the space's own interval. */
  | { readonly kind: "at"; readonly point: Expression | "start" | "end"; readonly of: LinearOp };

/** What a field does to its unknown along an axis. */
export function operatorOn(field: Field, axis: number): LinearOp {
  const derivative: LinearOp = { kind: "derivative", order: field.orders[axis]! };
  const point = field.at[axis];
  return point ? { kind: "at", point, of: derivative } : derivative;
}

/** The order of differentiation, which says how the operator scales with the length of the axis. */
export function orderOf(op: LinearOp): Expression {
  return op.kind === "at" ? orderOf(op.of) : op.order;
}

export function operatorKey(op: LinearOp): string {
  if (op.kind === "derivative") return `D${expressionKey(op.order)}`;
  return `${operatorKey(op.of)}@${typeof op.point === "string" ? op.point : expressionKey(op.point)}`;
}
