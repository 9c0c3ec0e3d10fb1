// An identity that holds for general real m holds at the integers, if no part of it has a pole there.

import { boundName } from "../../../symbolic/exact/scope";
import * as build from "../../../symbolic/expression/build";
import type { Expression } from "../../../symbolic/expression/tree";
import { freeNames, freshName, substituteFree } from "../../../symbolic/families/binding";
import { isCallOf, X } from "../../../symbolic/families/definition";
import { toRationalFunction } from "../../../symbolic/polynomial/expression";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import type { Bound, Statement, Vocabulary } from "../../claims/claim";
import { openConditions } from "../../claims/conditions";
import type { Condition } from "../../claims/provisos";
import { UsageFinder } from "../../claims/usage";
import { asInteger } from "../terms/affine";
import { type RangeSum, Refusal } from "../terms/context";

/** The statement with these indices as parameters, and each sum that runs to one of them as a tag times its term. */
export function withRealIndices(
  statement: Statement,
  vocabulary: Vocabulary,
  real: readonly string[],
  given: readonly Condition[],
): Pick<Statement, "left" | "right" | "range"> & { sums: RangeSum[] } {
  const sums: RangeSum[] = [];
  if (real.length === 0) return { ...statement, sums };
  const { range } = statement;
  const usage = new UsageFinder(vocabulary).of(statement.left, statement.right, ...range.conditions);
  if (real.some((name) => usage.variables.has(name))) throw new Refusal("an index in it is a variable too");
  const taken = [
    ...usage.names.keys(),
    ...usage.variables,
    ...vocabulary.families.keys(),
    ...vocabulary.definitions.keys(),
  ];
  const summed: string[] = [];
  const fresh = (stem: string): string => taken[taken.push(freshName(`${stem}_`, taken)) - 1]!;
  const wholeEnd = (e: Expression): RationalFunction | undefined => {
    const end = toRationalFunction(e);
    return end?.bottom === 1n && end.symbols().every((name) => real.includes(name)) ? end : undefined;
  };

  /** Only where the side is linear in the sum. */
  const tagged = (e: Expression): Expression => {
    if (e.kind === "negate") return { ...e, operand: tagged(e.operand) };
    if (e.kind === "binary" && e.operator !== "^") {
      const [count, left] = [sums.length, tagged(e.left)];
      const isLinear = "+-".includes(e.operator) || (e.operator === "*" && sums.length === count);
      return { ...e, left, right: isLinear ? tagged(e.right) : e.right };
    }
    if (!isCallOf("sum", e) || taken.includes("sum")) return e;
    const [name, from, to, term] = [boundName(e.args[0]!), wholeEnd(e.args[1]!), wholeEnd(e.args[2]!), e.args[3]!];
    if (!from || !to || asInteger(to.subtract(from)) !== undefined) return e;
    // A definition or a family would see the variable under its old name.
    const definitions = [...vocabulary.definitions.values()];
    const isSeen =
      definitions.some(({ body, parameters }) => !parameters.includes(name) && freeNames(body).includes(name)) ||
      [...vocabulary.families.values()].some(({ parameters }) => [X, ...parameters].includes(name));
    if (isSeen) return e;
    const [tag, variable] = [fresh("S"), fresh(name)];
    sums.push({ tag, variable, from, to });
    summed.push(name);
    const renamed = substituteFree(term, new Map([[name, build.name(variable)]]));
    return { kind: "binary", operator: "*", left: build.name(tag), right: renamed };
  };
  const [left, right] = [tagged(statement.left), tagged(statement.right)];

  const known = openConditions(statement, vocabulary, given).map(({ text }) => text);
  if (openConditions(statement, vocabulary, given, [...real, ...summed]).some(({ text }) => !known.includes(text))) {
    throw new Refusal("a part of it may have no value at some index");
  }
  const isKept = ({ value }: Bound): boolean =>
    !real.some((name) => new UsageFinder(vocabulary).of(value).names.has(name));
  const indices = range.indices
    .filter(({ name }) => !real.includes(name))
    .map(({ name, lower, upper }) => ({ name, lower: lower.filter(isKept), upper: upper.filter(isKept) }));
  return { left, right, range: { ...range, indices }, sums };
}
