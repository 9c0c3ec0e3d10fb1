// f(z) = Σ term(n), over the endless range of n, as a statement about the Taylor coefficients of f.

import { boundName, isInfinity } from "../../../symbolic/exact/scope";
import * as build from "../../../symbolic/expression/build";
import { printExpression } from "../../../symbolic/expression/print";
import type { Expression } from "../../../symbolic/expression/tree";
import { children, dependsOn, some } from "../../../symbolic/expression/walk";
import { freshName, substituteFree } from "../../../symbolic/families/binding";
import { isCallOf } from "../../../symbolic/families/definition";
import type { Statement, Vocabulary } from "../../claims/claim";
import { SERIES_CONVERGES } from "../../claims/provisos";
import { comparison } from "../../claims/range";
import { UsageFinder } from "../../claims/usage";
import { small } from "../terms/affine";
import { Refusal } from "../terms/context";

/** Term n is a multiple of variable^(step · n + offset). */
export interface Powers {
  readonly variable: string;
  readonly step: number;
  readonly offset: number;
}

export interface EndlessSum {
  readonly closed: Expression;
  readonly index: string;
  readonly from: number;
  readonly term: Expression;
}

/** Undefined unless one side is an endless sum from a number, perhaps with a factor and other terms. */
export function endlessSumIn(
  { left, right }: Statement,
  { families, definitions }: Vocabulary,
): EndlessSum | undefined {
  const isEndless = (e: Expression): boolean =>
    isCallOf("sum", e) && e.args[2]!.kind === "name" && isInfinity(e.args[2]!.name);
  let [sum, closed] = some(right, isEndless) ? [right, left] : [left, right];
  if (!some(sum, isEndless) || some(closed, isEndless) || families.has("sum") || definitions.has("sum"))
    return undefined;
  // The other terms go to the other side, and the factors into the sum.
  let factor = build.ONE;
  while (!isEndless(sum)) {
    if (sum.kind === "negate") {
      [sum, factor] = [sum.operand, build.negate(factor)];
      continue;
    }
    if (sum.kind !== "binary" || sum.operator === "^") return undefined;
    const isLeft: boolean = some(sum.left, isEndless);
    const [inner, other]: [Expression, Expression] = isLeft ? [sum.left, sum.right] : [sum.right, sum.left];
    if (some(other, isEndless) || (sum.operator === "/" && !isLeft)) return undefined;
    if (sum.operator === "*" || sum.operator === "/") factor = build.binary(sum.operator, factor, other);
    else closed = build.binary(sum.operator === "-" && isLeft ? "+" : "-", closed, build.multiply(factor, other));
    if (sum.operator === "-" && !isLeft) factor = build.negate(factor);
    sum = inner;
  }
  const [name, start, , term] = children(sum) as [Expression, Expression, Expression, Expression];
  const from = build.rationalValue(start);
  const index = boundName(name);
  if (from?.d !== 1n || new UsageFinder({ families, definitions }).of(factor).names.has(index)) return undefined;
  return { closed, index, from: small(from.s * from.n), term: build.multiply(factor, term) };
}

/** Term j of the Taylor series is the sum's term with that power, or 0. Where it holds, the two series are the same. */
export function coefficientStatement(
  statement: Statement,
  vocabulary: Vocabulary,
  { closed, index, from, term }: EndlessSum,
  { variable, step, offset }: Powers,
): Statement {
  const first = step * from + offset;
  const { names } = new UsageFinder(vocabulary).of(statement.left, statement.right, ...statement.range.conditions);
  const isSeen = new UsageFinder(vocabulary).of(substituteFree(term, new Map([[index, build.ZERO]]))).names.has(index);
  if (step < 1 || first < 0 || isSeen) throw new Refusal("an endless sum in it is no power series");
  const name = freshName(index, [...names.keys(), ...vocabulary.definitions.keys(), ...vocabulary.families.keys()]);
  const [j, z] = [build.name(name), build.name(variable)];
  const derivative: Expression = { kind: "apply", callee: build.call("diff", closed, z, j), args: [build.ZERO] };
  const left = build.divide(build.multiply(derivative, build.power(z, j)), build.call("factorial", j));
  const moved = build.subtract(j, build.number(offset));
  let right = substituteFree(term, new Map([[index, build.divide(moved, build.number(step))]]));
  if (step > 1)
    right = build.call(
      "if",
      comparison(build.call("mod", moved, build.number(step)), "=", build.ZERO),
      right,
      build.ZERO,
    );
  if (first > 0) right = build.call("if", comparison(j, ">=", build.number(first)), right, build.ZERO);

  const { range } = statement;
  const own = { name, lower: [{ value: build.ZERO, strict: false }], upper: [] };
  const text = [`${name} >= 0`, range.text].filter(Boolean).join(", ");
  const conditions = [...range.conditions, comparison(j, ">=", build.ZERO)];
  return {
    left,
    comparison: "=",
    right,
    range: { ...range, indices: [...range.indices, own], conditions, text },
    text: printExpression(comparison(left, "=", right)),
  };
}

const MEROMORPHIC = /^(exp|expm1|(sin|cos|tan|cot|sec|csc)h?)$/;

/** What it takes to go from the series to the values. Past a branch point, a formula may leave its own series. */
export function seriesConditions({ closed }: EndlessSum, { variable }: Powers, { definitions }: Vocabulary): string[] {
  const mayBranch = some(closed, (node) => {
    if ("name" in node && definitions.has(node.name)) return true;
    if (node.kind === "call") return dependsOn(node, variable) && !MEROMORPHIC.test(node.name);
    const isPower = node.kind === "binary" && node.operator === "^" && dependsOn(node.left, variable);
    return isPower && build.rationalValue(node.right)?.d !== 1n;
  });
  return [SERIES_CONVERGES, ...(mayBranch ? [`the formula has no branch point between 0 and ${variable}`] : [])];
}
