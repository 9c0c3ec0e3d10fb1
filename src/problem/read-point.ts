import { InputError } from "../../symbolic/errors";
import { parseName } from "../../symbolic/expression/parse";
import type { Expression } from "../../symbolic/expression/tree";
import type { Axis } from "../../symbolic/problem/problem";
import { resolveConstant } from "../../symbolic/problem/resolve";
import { Scope } from "../../symbolic/problem/scope";
import { readDocument } from "../read/document";
import { argumentScalar, type Item, quoted, repeatedKey, type Scalar } from "../read/item";
import { entriesOf, formulaOf } from "../read/shapes";
import { constantJudge } from "./constants";

type Parameters = ReadonlyMap<string, Expression>;

/** A constant that may use the parameters. `file` names the argument for messages. */
export function readConstant(text: string, parameters: Parameters, file: string): Expression {
  return constantOf(scopeOf([], parameters), argumentScalar(text, file));
}

/**
 * A point of the domain, from "x=1/3,t=0.5" or { x: "1/3", t: 0.5 }: a constant for each axis. With one axis, the
 * value alone will do. A coordinate that equals an end, however it is written, is that end's own expression.
 */
export function readPoint(
  point: string | object,
  { axes, parameters }: { readonly axes: readonly Axis[]; readonly parameters: Parameters },
  file = "--at",
): Expression[] {
  const scope = scopeOf(axes, parameters);
  const usage = `Write it as ${axes.map(({ name }) => `${name}=VALUE`).join(",")}.`;
  const whole = argumentScalar(typeof point === "string" ? point : "", file);
  const entries =
    typeof point !== "string"
      ? entriesOf(readDocument(point, file), "a point")
      : axes.length === 1 && !point.includes("=")
        ? [{ key: argumentScalar(axes[0]!.name, file), value: whole }]
        : splitAssignments(point, file);
  const found = new Map<number, { key: Scalar; value: Expression }>();
  for (const { key, value } of entries) {
    const axis = scope.axisIndex(parseName(key.text, key.place));
    if (axis === undefined)
      throw new InputError("unknown-name", `${quoted(key.text)} is no variable of the domain.`, usage, key.place);
    if (found.has(axis)) throw repeatedKey(key, found.get(axis)!.key);
    found.set(axis, { key, value: scope.pointOn(axis, constantOf(scope, value), "The point", value.place) });
  }
  return axes.map(({ name }, axis) => {
    if (found.has(axis)) return found.get(axis)!.value;
    throw new InputError("missing-key", `The point has no value for ${name}.`, usage, whole.place);
  });
}

/** Splits "a=1, b=f(2,3)" before each "name=". Any other comma stays in its value, for the parser to judge. */
export function splitAssignments(text: string, file: string): { key: Scalar; value: Scalar }[] {
  const heads = [...text.matchAll(/(?:^\s*|[,;]\s*|(?<=\S)\s+)([\p{L}_][\p{L}\p{N}_]*)\s*==?/gu)];
  if (heads[0]?.index !== 0) {
    const { place } = argumentScalar(text, file);
    throw new InputError("syntax", `${quoted(text)} does not start with a name and "=".`, "Write name=value.", place);
  }
  return heads.map((head, i) => {
    const start = head.index + head[0].length;
    const value = text.slice(start, heads[i + 1]?.index).trimEnd();
    const key = argumentScalar(head[1]!, file, head.index + head[0].indexOf(head[1]!));
    return { key, value: argumentScalar(value.trimStart(), file, start + value.length - value.trimStart().length) };
  });
}

function scopeOf(axes: readonly Axis[], parameters: Parameters): Scope {
  const variables = axes.map(({ name }) => name);
  const scope = new Scope(variables, [], constantJudge);
  scope.axes.push(...axes);
  for (const [name, value] of parameters) scope.definitions.set(name, { value, isParameter: true });
  return scope;
}

function constantOf(scope: Scope, item: Item): Expression {
  return resolveConstant(scope, formulaOf(item, "a value", scope.roleOf), "This value");
}
