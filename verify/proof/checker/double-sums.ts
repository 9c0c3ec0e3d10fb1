// Double sums whose inner sum has a closed form, if need be after the two have changed places.
//
// That is how a paper finds an operational matrix: it acts on the powers of x, and expands each power again.

import { boundName } from "../../../symbolic/exact/scope";
import * as build from "../../../symbolic/expression/build";
import { printExpression } from "../../../symbolic/expression/print";
import type { Expression } from "../../../symbolic/expression/tree";
import { children, mapChildren, some } from "../../../symbolic/expression/walk";
import { bindingOf, freeNames, substituteFree } from "../../../symbolic/families/binding";
import { isCallOf, X } from "../../../symbolic/families/definition";
import { toRationalFunction } from "../../../symbolic/polynomial/expression";
import type { Statement, Vocabulary } from "../../claims/claim";
import { comparison } from "../../claims/range";
import { UsageFinder } from "../../claims/usage";
import { asInteger } from "../terms/affine";

/** sum(variable, from, to, factors) */
interface Product {
  readonly variable: string;
  readonly from: Expression;
  readonly to: Expression;
  readonly factors: readonly Factor[];
}

interface Factor {
  readonly e: Expression;
  readonly isBelow: boolean;
}

/** A sum that has no index but this one, for the values from `from` on. */
export interface InnerSum {
  readonly sum: Expression;
  readonly index: string;
  readonly from: number;
}

/**
 * The statement with each such inner sum replaced by the formula that `closedForm` proposes, and for each the lemma
 * that this rests on. A lemma is for general parameters, so the range must fix none.
 */
export function withInnerSumsClosed(
  statement: Statement,
  vocabulary: Vocabulary,
  closedForm: (inner: InnerSum) => Expression | undefined,
): { statement: Statement; lemmas: Statement[] } {
  const { families, definitions } = vocabulary;
  const usage = new UsageFinder(vocabulary);
  const lemmas: Statement[] = [];
  const { range } = statement;
  if (["sum", "max", "if"].some((name) => families.has(name) || definitions.has(name))) return { statement, lemmas };
  /** The names that definitions and families see without being given them. No sum that moves may bind one. */
  const seen = [
    X,
    ...[...definitions.values()].flatMap(({ body, parameters }) =>
      freeNames(body).filter((name) => !parameters.includes(name)),
    ),
    ...[...families.values()].flatMap(({ parameters }) => parameters),
  ];
  const namesIn = (e: Expression): string[] => [...usage.of(e).names.keys()];

  const asSum = (e: Expression): Product | undefined => {
    const definition = e.kind === "call" ? definitions.get(e.name) : undefined;
    const body = definition?.body ?? e;
    if (
      !isCallOf("sum", body) ||
      [boundName(body.args[0]!), ...(definition?.parameters ?? [])].some((name) => seen.includes(name))
    )
      return undefined;
    if (definition && (usage.ofDefinition(definition).variables.size > 0 || bindsAny(body.args[3]!, seen)))
      return undefined;
    const written = definition
      ? substituteFree(body, new Map(definition.parameters.map((name, i) => [name, children(e)[i]!])))
      : e;
    const [variable, from, to, term] = children(written) as [Expression, Expression, Expression, Expression];
    return { variable: boundName(variable), from, to, factors: factorsOf(term, false) };
  };

  /** Σ factors over `variable` from `from` to `to`, with the part that holds the variable in closed form. */
  const closed = ({ variable, from, to, factors }: Product, index: string, start: number): Factor[] | undefined => {
    const isMoving = ({ e }: Factor): boolean => namesIn(e).includes(variable);
    const isAlone = (e: Expression): boolean =>
      namesIn(e).every(
        (name) => name === index || name === variable || !range.indices.some((other) => other.name === name),
      );
    if (![from, to, ...factors.filter(isMoving).map(({ e }) => e)].every(isAlone)) return undefined;
    // The closed form may need some of the other factors: those that are written last are tried.
    const optional = factors.filter((factor) => !isMoving(factor) && isAlone(factor.e));
    for (let count = 0; count <= optional.length; count++) {
      const own = factors.filter(
        (factor) => isMoving(factor) || optional.slice(optional.length - count).includes(factor),
      );
      const sum = build.call("sum", build.name(variable), from, to, productOf(own));
      const right = namesIn(sum).includes(index) ? closedForm({ sum, index, from: start }) : undefined;
      if (right === undefined) continue;
      lemmas.push(lemmaOf({ sum, index, from: start }, right));
      return [...factors.filter((factor) => !own.includes(factor)), { e: right, isBelow: false }];
    }
    return undefined;
  };

  const rewritten = (e: Expression): Expression | undefined => {
    const outer = isCallOf("sum", e) ? asSum(e) : undefined;
    const start = outer && wholeNumber(outer.from);
    if (!outer || start === undefined) return undefined;
    const p = outer.variable;
    for (const factor of outer.factors) {
      const inner = factor.isBelow ? undefined : asSum(factor.e);
      const rest = outer.factors.filter((other) => other !== factor);
      if (
        !inner ||
        inner.variable === p ||
        [outer.to, ...rest.map((other) => other.e)].some((part) => namesIn(part).includes(inner.variable))
      )
        continue;
      const direct = closed(inner, p, start);
      if (direct) return build.call("sum", build.name(p), outer.from, outer.to, productOf([...rest, ...direct]));

      // max(p + c, least) ≤ l ≤ to: for each l, p runs from its start to l − c, if the outer sum reaches that far.
      const [moving, fixed] =
        isCallOf("max", inner.from) && inner.from.args.length === 2 ? inner.from.args : [inner.from];
      const c = wholeNumber(build.subtract(moving!, build.name(p)));
      const least = fixed ? wholeNumber(fixed) : -Infinity;
      if (c === undefined || least === undefined || [inner.to, outer.to].some((end) => namesIn(end).includes(p)))
        continue;
      if (namesIn(inner.to).includes(inner.variable)) continue;
      // The outer factors have a value wherever the lemma has, even where the inner sum is empty.
      if (rest.some((other) => namesIn(other.e).some((name) => range.indices.some((index) => index.name === name))))
        continue;
      const [l, first] = [build.name(inner.variable), Math.max(start + c, least)];
      const lowered = (end: Expression): Expression => build.subtract(end, build.number(c));
      const factors = closed({ ...outer, to: lowered(l), factors: [...inner.factors, ...rest] }, inner.variable, first);
      if (!factors) continue;
      const exchanged = build.call("sum", l, build.number(first), inner.to, productOf(factors));
      const room = wholeNumber(build.subtract(outer.to, lowered(inner.to))) ?? -1;
      return room >= 0 ? exchanged : build.call("if", comparison(outer.to, ">=", lowered(inner.to)), exchanged, e);
    }
    return undefined;
  };

  /** Only through arithmetic, where no name is bound. */
  const visit = (e: Expression): Expression =>
    e.kind === "binary" || e.kind === "negate" ? mapChildren(e, visit) : (rewritten(e) ?? e);
  const [left, right] = [visit(statement.left), visit(statement.right)];
  if (lemmas.length === 0) return { statement, lemmas };
  return { statement: { ...statement, left, right, text: printExpression(comparison(left, "=", right)) }, lemmas };
}

function lemmaOf({ sum, index, from }: InnerSum, right: Expression): Statement {
  const indices = [{ name: index, lower: [{ value: build.number(from), strict: false }], upper: [] }];
  const range = { indices, reals: [], filters: [], conditions: [], text: `${index} >= ${from}` };
  return { left: sum, comparison: "=", right, range, text: printExpression(comparison(sum, "=", right)) };
}

function bindsAny(e: Expression, names: readonly string[]): boolean {
  return some(e, (node) => !!bindingOf(node)?.names.some((name) => names.includes(name)));
}

function wholeNumber(e: Expression): number | undefined {
  const value = toRationalFunction(e);
  return value && asInteger(value);
}

function factorsOf(e: Expression, isBelow: boolean): Factor[] {
  if (e.kind === "negate" && !isBelow) return [{ e: build.number(-1), isBelow }, ...factorsOf(e.operand, isBelow)];
  if (e.kind !== "binary" || (e.operator !== "*" && (e.operator !== "/" || isBelow))) return [{ e, isBelow }];
  return [...factorsOf(e.left, isBelow), ...factorsOf(e.right, isBelow || e.operator === "/")];
}

/** Nothing is folded, so each factor keeps its poles. */
function productOf(factors: readonly Factor[]): Expression {
  const side = (isBelow: boolean): Expression | undefined =>
    factors
      .filter((factor) => factor.isBelow === isBelow)
      .reduce<Expression | undefined>(
        (left, { e }) => (left ? { kind: "binary", operator: "*", left, right: e } : e),
        undefined,
      );
  const [left = build.ONE, right] = [side(false), side(true)];
  return right ? { kind: "binary", operator: "/", left, right } : left;
}
