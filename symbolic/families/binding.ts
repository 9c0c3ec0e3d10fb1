// Names in definitions, where a sum, a product, a determinant and a limit bind their own.
import * as build from "../expression/build";
import type { Expression } from "../expression/tree";
import { children, mapChildren } from "../expression/walk";

/** The positions of the arguments that are bound names, and of that in which they are bound. */
const BINDERS: ReadonlyMap<string, { names: readonly number[]; body: number; length: number }> = new Map([
  ["sum", { names: [0], body: 3, length: 4 }],
  ["product", { names: [0], body: 3, length: 4 }],
  ["det", { names: [0, 1], body: 3, length: 4 }],
  ["limit", { names: [1], body: 0, length: 3 }],
]);

/** What a call binds, where, and its other arguments. */
export function bindingOf(e: Expression): { names: string[]; body: Expression; others: Expression[] } | undefined {
  const binder = e.kind === "call" ? BINDERS.get(e.name) : undefined;
  const args = children(e);
  if (binder?.length !== args.length) return undefined;
  const names = binder.names.flatMap((at) => (args[at]!.kind === "name" ? [args[at]!.name] : []));
  const others = args.filter((_, at) => at !== binder.body && !binder.names.includes(at));
  return names.length === binder.names.length ? { names, body: args[binder.body]!, others } : undefined;
}

/** With repeats. */
export function freeNames(e: Expression): string[] {
  if (e.kind === "name") return [e.name];
  const bound = bindingOf(e);
  if (bound === undefined) return children(e).flatMap(freeNames);
  return [...bound.others.flatMap(freeNames), ...freeNames(bound.body).filter((name) => !bound.names.includes(name))];
}

/** The first of name, name1, name2, … that is not taken. */
export function freshName(name: string, taken: readonly string[]): string {
  let fresh = name;
  for (let suffix = 1; taken.includes(fresh); suffix++) fresh = `${name}${suffix}`;
  return fresh;
}

/** Replaces free names, all at once. Nothing is folded, so 0/(n − 2) keeps its pole. */
export function substituteFree(e: Expression, values: ReadonlyMap<string, Expression>): Expression {
  if (e.kind === "name") return values.get(e.name) ?? e;
  if (e.kind === "negate") return { ...e, operand: substituteFree(e.operand, values) };
  if (e.kind === "binary")
    return { ...e, left: substituteFree(e.left, values), right: substituteFree(e.right, values) };
  const bound = bindingOf(e);
  if (bound === undefined || e.kind !== "call") return mapChildren(e, (child) => substituteFree(child, values));
  const taken = [...freeNames(e), ...[...values.values()].flatMap(freeNames)];
  const inner = new Map(values);
  for (const name of bound.names)
    inner.set(name, build.name(freshName(name, [...taken, ...bound.names.filter((other) => other !== name)])));
  const { names, body } = BINDERS.get(e.name)!;
  return {
    ...e,
    args: e.args.map((arg, at) => substituteFree(arg, at === body || names.includes(at) ? inner : values)),
  };
}
