// Names in definitions, where sum(k, from, to, term) and product(k, from, to, term) bind k in their term.
import * as build from "../expression/build";
import type { Expression } from "../expression/tree";
import { children, mapChildren } from "../expression/walk";

function boundName(e: Expression): string | undefined {
  const binds = e.kind === "call" && (e.name === "sum" || e.name === "product") && e.args.length === 4;
  if (binds && e.args[0]!.kind === "name") return e.args[0]!.name;
  return undefined;
}

/** With repeats. */
export function freeNames(e: Expression): string[] {
  if (e.kind === "name") return [e.name];
  const bound = boundName(e);
  if (bound === undefined) return children(e).flatMap(freeNames);
  const [, from, to, term] = children(e);
  return [...freeNames(from!), ...freeNames(to!), ...freeNames(term!).filter((name) => name !== bound)];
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
  const bound = boundName(e);
  if (bound === undefined || e.kind !== "call") return mapChildren(e, (child) => substituteFree(child, values));
  const [, from, to, term] = e.args;
  const renamed = build.name(freshName(bound, [...freeNames(e), ...[...values.values()].flatMap(freeNames)]));
  const inner = substituteFree(term!, new Map([...values, [bound, renamed]]));
  return { ...e, args: [renamed, substituteFree(from!, values), substituteFree(to!, values), inner] };
}
