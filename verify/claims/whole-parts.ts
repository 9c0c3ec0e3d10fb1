// The order of a Caputo derivative, or a name under floor or ceil, that ranges over more than a unit interval.
import type { Interval } from "../../symbolic/exact/context";
import { evaluate } from "../../symbolic/exact/evaluate";
import { Facts, factsOf } from "../../symbolic/exact/facts";
import { printExact } from "../../symbolic/exact/print";
import { floorOf } from "../../symbolic/exact/value";
import * as build from "../../symbolic/expression/build";
import { parseExpression } from "../../symbolic/expression/parse";
import type { Expression } from "../../symbolic/expression/tree";
import { children, dependsOn, replace, some } from "../../symbolic/expression/walk";
import { freshName } from "../../symbolic/families/binding";
import { isCallOf } from "../../symbolic/families/definition";
import { toRationalFunction } from "../../symbolic/polynomial/expression";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import type { Fraction } from "../../symbolic/rational";
import type { Claim, Statement } from "./claim";
import { pinnedValue } from "./pins";
import { comparison, pairs, rangeOf } from "./range";
import { unlessUndefined } from "./trial";
import { UsageFinder } from "./usage";
import type { Assignment } from "./verdict";

/** The same claim with the name written as whole + rest, once for 0 < rest < 1 and once for rest = 0. */
export interface Split {
  readonly claim: Claim;
  readonly name: string;
  readonly whole: string;
  readonly rest: string;
}

export function splitByWholePart(claim: Claim): Split | undefined {
  const { statements, definitions, families } = claim;
  const sides = statements.flatMap(({ left, right }) => [left, right]);
  const formulas = [
    ...sides,
    ...[...definitions.values()].map(({ body }) => body),
    ...statements.flatMap(({ range }) => range.conditions),
  ];
  const usage = new UsageFinder(claim).of(...sides);
  const rangeIn = (statement: Statement, name: string): Interval | undefined => {
    const facts = statement.range.conditions.flatMap(pairs).flatMap((condition) => {
      const gap =
        condition.kind === "compare" &&
        unlessUndefined(() => toRationalFunction(build.subtract(condition.operands[0]!, condition.operands[1]!)));
      return gap ? factsOf(gap, condition.operators[0]!) : [];
    });
    return statement.range.reals.some((real) => real.name === name && !pinnedValue(real))
      ? Facts.NONE.and(facts).rangeOf(RationalFunction.symbol(name))
      : undefined;
  };
  const isRounded = (name: string): boolean =>
    formulas.some((e) =>
      some(e, (node) => (isCallOf("floor", node) || isCallOf("ceil", node)) && dependsOn(node, name)),
    );
  const isWide = ({ lower, upper }: Interval = {}): boolean =>
    !!lower && (!upper || upper.value.gt(floorOf(lower.value) + 1n) || !lower.strict || !upper.strict);
  const name = [...usage.names.keys()].find(
    (candidate) =>
      (usage.orders.has(candidate) || isRounded(candidate)) &&
      !usage.variables.has(candidate) &&
      !claim.samples.has(candidate) &&
      ![...families.values()].some(({ parameters }) => parameters.includes(candidate)) &&
      statements.every((statement) => isWide(rangeIn(statement, candidate))),
  );
  if (name === undefined) return undefined;

  const taken = [...families.keys(), ...definitions.keys(), ...usage.names.keys()];
  const note = (e: Expression): void => {
    if ("name" in e) taken.push(e.name);
    children(e).forEach(note);
  };
  formulas.forEach(note);
  const [whole, rest] = [freshName("m", taken), freshName("s", taken)];
  const [m, s] = [build.name(whole), build.name(rest)];
  const vocabulary = {
    families,
    definitions: new Map(definitions).set(name, { parameters: [], body: build.add(m, s) }),
  };
  const partsOf = (statement: Statement): Statement[] => {
    const { left, right, range, text } = statement;
    const { lower, upper } = rangeIn(statement, name)!;
    const ceiling = (value: Fraction): bigint => -floorOf(value.neg());
    return [false, true].flatMap((isWhole) => {
      const first =
        isWhole && (lower!.strict || lower!.value.d > 1n) ? floorOf(lower!.value) + 1n : floorOf(lower!.value);
      const last = upper && (isWhole && !upper.strict ? floorOf(upper.value) : ceiling(upper.value) - 1n);
      if (last !== undefined && last < first) return [];
      const rewritten = (e: Expression): Expression =>
        replace(e, (node) => {
          const isName = (part?: Expression): boolean => part?.kind === "name" && part.name === name;
          if (isCallOf("floor", node) && isName(node.args[0])) return m;
          if (isCallOf("ceil", node) && isName(node.args[0])) return isWhole ? m : build.add(m, build.ONE);
          return isName(node) ? (isWhole ? m : build.add(m, s)) : undefined;
        });
      const conditions = [
        ...range.conditions.map(rewritten),
        comparison(m, ">=", build.number(first)),
        ...(last === undefined ? [] : [comparison(m, "<=", build.number(last))]),
        ...(isWhole
          ? [comparison(s, "=", build.ZERO)]
          : [comparison(s, ">", build.ZERO), comparison(s, "<", build.ONE)]),
      ];
      const kinds = {
        integers: [...range.indices.map((index) => index.name), whole],
        reals: [...range.reals.map((real) => real.name), rest],
      };
      const own = rangeOf(conditions, [left, right], vocabulary, kinds, range.place);
      return [{ ...statement, text, range: { ...own, text: `${name} = ${whole} + ${rest}, ${own.text}` } }];
    });
  };
  return { claim: { ...claim, ...vocabulary, statements: statements.flatMap(partsOf) }, name, whole, rest };
}

/** A point of the split claim, in the claim's own names as far as it has values for them. */
export function joinedPoint(at: Assignment, { name, whole, rest }: Split): Assignment {
  const { [whole]: m, [rest]: s = rest, ...others } = at;
  return { ...others, [name]: printExact(evaluate(parseExpression(`${m} + (${s})`))) };
}
