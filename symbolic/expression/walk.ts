import { binary, negate } from "./build";
import { children } from "./children";
import { expressionKey } from "./key";
import type { Expression, Field } from "./tree";

export { children };

// Trees share nodes, so every walk here visits a node once, however many parents it has.

/** `e` itself if no child changes. Otherwise arithmetic is rebuilt by the constructors, which fold it. */
export function mapChildren(e: Expression, f: (child: Expression) => Expression): Expression {
  const before = children(e);
  const after = before.map((child) => f(child));
  if (after.every((child, i) => child === before[i])) return e;
  switch (e.kind) {
    case "negate":
      return negate(after[0]!);
    case "binary":
      return binary(e.operator, after[0]!, after[1]!);
    case "call":
      return { ...e, args: after };
    case "list":
      return { ...e, items: after };
    case "compare":
      return { ...e, operands: after };
    case "apply":
      return { ...e, callee: after[0]!, args: after.slice(1) };
    case "caputo":
      return { ...e, operand: after[0]!, order: after[1]!, start: after[2]! };
    default:
      return e;
  }
}

/** The first node that passes the test: parents before children, left to right. */
export function find(e: Expression, test: (node: Expression) => boolean): Expression | undefined {
  const seen = new Set<Expression>();
  const stack = [e];
  for (let node; (node = stack.pop());) {
    if (seen.has(node)) continue;
    if (test(node)) return node;
    seen.add(node);
    for (const child of children(node).toReversed()) stack.push(child);
  }
  return undefined;
}

export function some(e: Expression, test: (node: Expression) => boolean): boolean {
  return find(e, test) !== undefined;
}

/** Whether the name occurs. Fields do not count; a Caputo derivative of data depends on its variable. */
export function dependsOn(e: Expression, name: string): boolean {
  return some(e, (node) => (node.kind === "name" ? node.name : node.kind === "caputo" && node.variable) === name);
}

/** Puts `replacement(node)` in place of each outermost node for which there is one. It may `descend` into children. */
export function replace(
  e: Expression,
  replacement: (node: Expression, descend: (child: Expression) => Expression) => Expression | undefined,
): Expression {
  const done = new Map<Expression, Expression>();
  const visit = (node: Expression): Expression => {
    let result = done.get(node);
    if (!result) done.set(node, (result = replacement(node, visit) ?? mapChildren(node, visit)));
    return result;
  };
  return visit(e);
}

/** Replaces names, all at once. It knows nothing of bound names, such as the variable of a sum or a Caputo derivative. */
export function substitute(e: Expression, values: ReadonlyMap<string, Expression>): Expression {
  return replace(e, (node) => (node.kind === "name" ? values.get(node.name) : undefined));
}

/** The distinct fields, in the order in which they first occur. */
export function fieldsOf(e: Expression): Field[] {
  const fields = new Map<string, Field>();
  some(e, (node) => {
    if (node.kind === "field" && !fields.has(expressionKey(node))) fields.set(expressionKey(node), node);
    return false;
  });
  return [...fields.values()];
}
