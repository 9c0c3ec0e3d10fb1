// The keys "guess" and "exact".
import { InputError } from "../../symbolic/errors";
import * as build from "../../symbolic/expression/build";
import { spellGreek } from "../../symbolic/expression/names";
import { expressionKey } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { nearest } from "../../symbolic/nearest";
import { measure } from "../../symbolic/problem/measure";
import { resolve } from "../../symbolic/problem/resolve";
import type { Scope } from "../../symbolic/problem/scope";
import { withoutLoads } from "../../symbolic/problem/weak";
import type { Item } from "../read/item";
import { formulaOf, namedEntries } from "../read/shapes";

/** A formula for each of some unknowns. One unknown needs no map, and a list gives them in order. */
export function readFunctions(
  scope: Scope,
  item: Item | undefined,
  key: string,
): Record<"values" | "written", Map<string, Expression>> {
  const [values, written] = [new Map<string, Expression>(), new Map<string, Expression>()];
  for (const [unknown, inner] of item ? byUnknown(scope, item, key) : []) {
    const tree = rightSide(scope, unknown, formulaOf(inner, `"${key}"`, scope.roleOf));
    const value = withoutLoads(resolve(scope, tree), tree.place);
    if (measure(value).hasField) {
      const mend = `Write it in terms of ${scope.variables.join(" and ")}.`;
      throw new InputError("bad-argument", `"${key}" cannot use an unknown.`, mend, tree.place);
    }
    values.set(unknown, value);
    written.set(unknown, tree);
  }
  return { values, written };
}

function byUnknown(scope: Scope, item: Item, key: string): [string, Item][] {
  const { unknowns } = scope;
  const items = item.kind === "list" ? item.items : [item];
  if (items.every((inner) => inner.kind === "map")) {
    return namedEntries(item, `"${key}"`).map(({ name, key: { place }, value }) => {
      const unknown = scope.unknown(name);
      if (unknown !== undefined) return [unknown, value];
      const near = nearest(name, unknowns);
      const mend = near ? `Did you mean "${near}"?` : `The unknowns are ${unknowns.join(", ")}.`;
      throw new InputError("unknown-name", `${name} is not an unknown.`, mend, place);
    });
  }
  if (items.length === unknowns.length) return items.map((inner, i) => [unknowns[i]!, inner]);
  const mend = `Give a formula for each on a line of its own, as in "${unknowns[0]}: 0".`;
  throw new InputError("wrong-shape", `"${key}" does not say which unknown is meant.`, mend, item.place);
}

/** Of "y(x) = exp(x)", where y is the unknown that is meant. */
function rightSide(scope: Scope, unknown: string, tree: Expression): Expression {
  if (tree.kind !== "compare" || tree.operators.join() !== "=") return tree;
  const left = resolve(scope, tree.operands[0]!);
  const isUnknown = expressionKey(left) === expressionKey(resolve(scope, build.name(spellGreek(unknown))));
  return isUnknown ? tree.operands[1]! : tree;
}
