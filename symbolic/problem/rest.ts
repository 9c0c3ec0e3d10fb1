// An unknown that has come to rest at 0, as a tank has once it is empty.
import { isZero, rationalValue, ZERO } from "../expression/build";
import type { Expression } from "../expression/tree";
import { replace } from "../expression/walk";
import { isCall } from "./weak";

/** The formula where an unknown and its derivatives are 0, with the roots of 0 folded. */
export function atRest(e: Expression, unknown: string): Expression {
  return replace(e, (node, inner) => {
    if (node.kind === "field") return node.unknown === unknown ? ZERO : node;
    if (isCall(node, "sqrt", "abs")) return isZero(inner(node.args[0]!)) ? ZERO : undefined;
    const isRoot = node.kind === "binary" && node.operator === "^" && rationalValue(node.right)?.gt(0);
    return isRoot && isZero(inner(node.left)) ? ZERO : undefined;
  });
}
