import { add, call, divide, isZero, multiply, negate, subtract, ZERO } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { dependsOn, some } from "../../symbolic/expression/walk";

export function isConstant(e: Expression): boolean {
  return !some(e, (node) => node.kind === "name" || node.kind === "field" || node.kind === "caputo");
}

/** Trees share nodes, so a walk through sums is cut off at this depth. */
const DEEPEST_SUM = 8;

/** e as (terms free of the variable) + (the other terms), with constant factors carried inward. */
function splitSum(e: Expression, variable: string, depth = 0): [free: Expression, bound: Expression] {
  if (!dependsOn(e, variable)) return [e, ZERO];
  const split = (part: Expression): [Expression, Expression] => splitSum(part, variable, depth + 1);
  const each = (part: Expression, f: (term: Expression) => Expression): [Expression, Expression] => {
    const [free, bound] = split(part);
    return [f(free), f(bound)];
  };
  if (e.kind === "negate") return each(e.operand, negate);
  if (e.kind !== "binary" || depth > DEEPEST_SUM) return [ZERO, e];
  const { operator, left, right } = e;
  if (operator === "+" || operator === "-") {
    const join = operator === "+" ? add : subtract;
    const [a, b] = [split(left), split(right)];
    // A constant stays with the variable: the halves of (x − 1)/1e-25 are huge where the whole is not.
    const free = join(a[0], b[0]);
    return isConstant(free) ? [ZERO, e] : [free, join(a[1], b[1])];
  }
  if (operator === "*" && isConstant(left)) return each(right, (term) => multiply(left, term));
  if (operator === "^" || !isConstant(right)) return [ZERO, e];
  return each(left, (term) => (operator === "*" ? multiply : divide)(term, right));
}

/**
 * exp, sin or cos of a sum by the addition theorem, so that the terms free of the variable have calls of their own.
 * Undefined for other expressions, and unless the remaining terms are `worthwhile` on their own.
 */
export function separateCall(
  e: Expression,
  variable: string,
  worthwhile: (bound: Expression) => boolean,
): Expression | undefined {
  if (e.kind !== "call" || !["exp", "sin", "cos"].includes(e.name)) return undefined;
  const [a, b] = splitSum(e.args[0]!, variable);
  if (isConstant(a) || isZero(b) || !worthwhile(b)) return undefined;
  const product = (f: string, g: string): Expression => multiply(call(f, a), call(g, b));
  if (e.name === "exp") return product("exp", "exp");
  return e.name === "sin"
    ? add(product("sin", "cos"), product("cos", "sin"))
    : subtract(product("cos", "cos"), product("sin", "sin"));
}
