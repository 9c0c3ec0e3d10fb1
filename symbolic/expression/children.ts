import type { Expression } from "./tree";

/** A field's orders and points are not its children. */
export function children(e: Expression): readonly Expression[] {
  switch (e.kind) {
    case "negate":
      return [e.operand];
    case "binary":
      return [e.left, e.right];
    case "call":
      return e.args;
    case "list":
      return e.items;
    case "compare":
      return e.operands;
    case "apply":
      return [e.callee, ...e.args];
    case "caputo":
      return [e.operand, e.order, e.start];
    default:
      return [];
  }
}
