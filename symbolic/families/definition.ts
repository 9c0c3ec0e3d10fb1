import { InputError } from "../errors";
import * as build from "../expression/build";
import { printExpression } from "../expression/print";
import type { Expression } from "../expression/tree";
import { children, dependsOn, find, replace, some } from "../expression/walk";
import { toRationalFunction } from "../polynomial/expression";
import { RationalFunction } from "../polynomial/rational-function";
import { freeNames, substituteFree } from "./binding";
import type { Family } from "./family";

/** The variable of every family. */
export const X = "x";

/** In a common factor, the names of the interval's ends. */
export const ENDS = ["left", "right"] as const;

/** P(n) = Σ coefficients[j − 1] · P(n − j) + inhomogeneous. */
export interface Recurrence<Value = Expression> {
  readonly coefficients: readonly Value[];
  readonly inhomogeneous: Value;
}

/** name(index) = rule from index = start.length on, in x and the parameters. */
export interface Definition {
  readonly name: string;
  readonly index: string;
  readonly start: readonly Expression[];
  /** It may call the family itself at lower indices, and the helpers. */
  readonly rule: Expression;
  /** The same rule, where it is linear in a fixed number of earlier members. */
  readonly recurrence?: Recurrence;
  readonly helpers: ReadonlyMap<string, Family>;
  /** A polynomial in x and the ENDS by which every member is multiplied, after it is moved to its interval. */
  readonly factor?: Expression;
  /** Set where a claim runs the recurrence backwards for a negative index. Otherwise such a member is 0. */
  readonly negative?: "recurrence";
  /** Set where this is how the family was given. The rule is then its Taylor coefficient. */
  readonly generating?: GeneratingFunction;
  /** Set for a built-in family. Its members are polynomials in the parameters. */
  readonly catalogued?: {
    readonly generating?: GeneratingFunction;
    readonly explicit?: Expression;
    readonly centre?: number | undefined;
  };
}

/** closed = Σ weight · P(index) · variable^index, over the indices from 0 on. */
export interface GeneratingFunction {
  readonly closed: Expression;
  readonly variable: string;
  readonly weight: Expression;
}

export interface DefinitionParts {
  readonly name: string;
  readonly index: string;
  readonly left: Expression;
  readonly right: Expression;
  readonly start: readonly Expression[];
  readonly helpers: ReadonlyMap<string, Family>;
  readonly factor?: Expression;
}

/** The furthest that a recurrence may reach back. */
export const LONGEST_RECURRENCE = 1000;

/** Solves left = right for its highest member: (n+1) P(n+1) = … is as good as P(n) = …. */
export function define({ left, right, ...parts }: DefinitionParts): Definition {
  const { name, index } = parts;
  const place = left.place ?? right.place;
  const plain = (side: Expression): Expression =>
    replace(side, (node) =>
      isCallOf(name, node) && isVariable(node.args[1]) ? { ...node, args: [node.args[0]!] } : undefined,
    );
  const difference = build.subtract(plain(left), plain(right));
  const offsetOf = (node: Expression): number | undefined => memberOffset(node, name, index);
  const top = Math.max(...offsetsIn(difference, offsetOf));
  const form = linearForm(
    difference,
    (node) => (offsetOf(node) === top ? 0 : undefined),
    (node) => offsetOf(node) === top,
  );
  const leading = form?.terms.get(0);
  if (form === undefined || leading === undefined || build.isZero(leading)) {
    const reason = `The definition cannot be solved for its highest member of ${name}.`;
    throw new InputError("bad-family", reason, `Write it as ${name}(${index}) = … .`, place);
  }
  const isSolved = offsetOf(plain(left)) === top && !some(plain(right), (node) => offsetOf(node) === top);
  const solved = isSolved ? plain(right) : build.divide(build.negate(form.rest), leading);
  const shifted = substituteFree(solved, new Map([[index, build.subtract(build.name(index), build.number(top))]]));
  const rule = shifted.place || !place ? shifted : { ...shifted, place };

  const steps = linearForm(rule, offsetOf, (node) => isCallOf(name, node));
  const order = Math.max(0, ...[...(steps?.terms.keys() ?? [])].map((offset) => -offset));
  if (steps === undefined || order === 0) return { ...parts, rule };
  const coefficients = Array.from({ length: order }, (_, j) => steps.terms.get(-1 - j) ?? build.ZERO);
  return { ...parts, rule, recurrence: { coefficients, inhomogeneous: steps.rest } };
}

/** In alphabetical order, those of the helpers included. */
export function parametersOf({ index, start, rule, helpers, factor }: Definition): string[] {
  const names = [
    ...freeNames(rule),
    ...start.flatMap(freeNames),
    ...(factor ? freeNames(factor).filter((name) => !ENDS.some((end) => end === name)) : []),
  ].filter((name) => name !== index && name !== X);
  return [...new Set([...names, ...[...helpers.values()].flatMap((helper) => helper.parameters)])].sort();
}

export function isCallOf(name: string, node: Expression): node is Expression & { kind: "call" } {
  return node.kind === "call" && node.name === name;
}

export function isRecursive({ name, rule }: Definition): boolean {
  return some(rule, (node) => isCallOf(name, node));
}

/** Whether the rule differentiates or integrates, or calls a family at a point, or one with an interval or a factor. */
export function actsOnX({ rule, helpers }: Definition): boolean {
  return some(rule, (node) => {
    if (node.kind !== "call") return false;
    const helper = helpers.get(node.name);
    if (helper === undefined) return ["diff", "integral", "caputo"].includes(node.name);
    return node.args.length > 1 || helper.interval !== undefined || helper.factor !== undefined;
  });
}

function isVariable(node: Expression | undefined): boolean {
  return node?.kind === "name" && node.name === X;
}

/** j, for the node name(index + j). */
function memberOffset(node: Expression, name: string, index: string): number | undefined {
  if (!isCallOf(name, node) || node.args.length !== 1 || !dependsOn(node.args[0]!, index)) return undefined;
  const offset = toRationalFunction(node.args[0]!)?.subtract(RationalFunction.symbol(index)).integerValue();
  if (offset === undefined) return undefined;
  if (Math.abs(Number(offset)) <= LONGEST_RECURRENCE) return Number(offset);
  const reason = `${printExpression(node)} is more than ${LONGEST_RECURRENCE} members away, which is the limit.`;
  throw new InputError("limit", reason, "Check the index.", node.place);
}

function offsetsIn(e: Expression, offsetOf: (node: Expression) => number | undefined): number[] {
  const offset = offsetOf(e);
  return offset === undefined ? children(e).flatMap((child) => offsetsIn(child, offsetOf)) : [offset];
}

interface LinearForm {
  readonly terms: ReadonlyMap<number, Expression>;
  readonly rest: Expression;
}

/** e = Σ terms[key] · (the node with that key) + rest, where no unknown is left in the terms or the rest. */
function linearForm(
  e: Expression,
  keyOf: (node: Expression) => number | undefined,
  isUnknown: (node: Expression) => boolean,
): LinearForm | undefined {
  const key = keyOf(e);
  if (key !== undefined) return { terms: new Map([[key, build.ONE]]), rest: build.ZERO };
  if (find(e, isUnknown) === undefined) return { terms: new Map(), rest: e };
  if (e.kind === "negate") return mapForm(linearForm(e.operand, keyOf, isUnknown), build.negate);
  if (e.kind !== "binary" || e.operator === "^") return undefined;
  const [left, right] = [linearForm(e.left, keyOf, isUnknown), linearForm(e.right, keyOf, isUnknown)];
  if (left === undefined || right === undefined) return undefined;
  const { operator } = e;
  if (operator === "+" || operator === "-") {
    const terms = new Map(left.terms);
    for (const [at, term] of right.terms) terms.set(at, build.binary(operator, terms.get(at) ?? build.ZERO, term));
    return { terms, rest: build.binary(operator, left.rest, right.rest) };
  }
  if (right.terms.size === 0) return mapForm(left, (part) => build.binary(operator, part, right.rest));
  return operator === "*" && left.terms.size === 0
    ? mapForm(right, (part) => build.multiply(left.rest, part))
    : undefined;
}

function mapForm(form: LinearForm | undefined, change: (part: Expression) => Expression): LinearForm | undefined {
  return form && { terms: new Map([...form.terms].map(([key, term]) => [key, change(term)])), rest: change(form.rest) };
}

/** The sequence j ↦ P(d − 1 − j), for a recurrence that reaches back d members and has that many start values. */
export function reversed({ name, index, start, recurrence, helpers, factor }: Definition): Definition {
  const { coefficients, inhomogeneous } = recurrence!;
  const d = coefficients.length;
  const at = (e: Expression, n: Expression): Expression => substituteFree(e, new Map([[index, n]]));
  const mirror = build.subtract(build.number(2 * d - 1), build.name(index));
  // Not folded, so that a last coefficient of 0 is met as a division by zero.
  const solved = (e: Expression): Expression =>
    at({ kind: "binary", operator: "/", left: e, right: coefficients.at(-1)! }, mirror);
  const steps = [...coefficients.slice(0, -1).map(build.negate).reverse(), build.ONE].map(solved);
  const added = build.isZero(inhomogeneous) ? inhomogeneous : solved(build.negate(inhomogeneous));
  const terms = steps.map((c, j) =>
    build.multiply(c, build.call(name, build.subtract(build.name(index), build.number(j + 1)))),
  );
  return {
    name,
    index,
    helpers,
    ...(factor && { factor }),
    start: start
      .slice(0, d)
      .map((member, n) => at(member, build.number(n)))
      .reverse(),
    rule: [...terms, added].reduce(build.add),
    recurrence: { coefficients: steps, inhomogeneous: added },
  };
}
