// What a statement says about its parameters.
import { Facts, factsOf } from "../../../symbolic/exact/facts";
import * as build from "../../../symbolic/expression/build";
import { rationalValue } from "../../../symbolic/expression/build";
import { expressionKey } from "../../../symbolic/expression/print";
import type { Expression } from "../../../symbolic/expression/tree";
import { children, some } from "../../../symbolic/expression/walk";
import { freeNames } from "../../../symbolic/families/binding";
import { toRationalFunction } from "../../../symbolic/polynomial/expression";
import { integerLcm } from "../../../symbolic/polynomial/integers";
import type { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import type { Range, Vocabulary } from "../../claims/claim";
import { type Condition, factsFrom } from "../../claims/provisos";
import { pairs } from "../../claims/range";
import { Refusal } from "../terms/context";
import { Region, Undecided } from "../terms/region";
import type { Scope } from "./scope";
import { rationalOf } from "./translate";

const LARGEST_FINENESS = 12n;

/**
 * A proof is for general parameters. A range that holds none but special values is outside it, unless it fixes each
 * such parameter, which then takes its value.
 */
export function fixedParameters(
  { indices, reals, filters }: Range,
  { definitions }: Vocabulary,
  variables: ReadonlySet<string>,
): Map<string, RationalFunction> {
  const isIndex = (name: string): boolean => indices.some((index) => index.name === name);
  const isEquation = (e: Expression): boolean =>
    (e.kind === "compare" && e.operators.includes("=")) || (e.kind === "call" && e.name === "not");
  const refusal = new Refusal("its range ties a parameter by an equation that is not solved for it");
  if (filters.some((filter) => !freeNames(filter).every(isIndex) && some(filter, isEquation))) throw refusal;

  const fixed = new Map<string, RationalFunction>();
  for (const { name, lower, upper } of reals) {
    const pin = lower.find(({ value }) => upper.some((bound) => expressionKey(bound.value) === expressionKey(value)));
    if (pin !== undefined) {
      const isPlain = (used: string): boolean => !isIndex(used) && !definitions.has(used) && !/^(pi|e)$/.test(used);
      const value = freeNames(pin.value).every(isPlain) ? toRationalFunction(pin.value) : undefined;
      if (value === undefined || [name, ...value.symbols()].some((used) => variables.has(used))) throw refusal;
      fixed.set(name, value.substitute(fixed));
    }
  }
  return fixed;
}

/** The linear conditions on the parameters that hold at every index. */
export function factsOfRange({ conditions }: Range, given: readonly Condition[], scope: Scope, region: Region): Facts {
  const { context } = region;
  const stated = conditions.flatMap(pairs).flatMap((condition) => {
    if (condition.kind !== "compare") return [];
    try {
      const value = rationalOf(build.subtract(condition.operands[0]!, condition.operands[1]!), scope, region);
      return context.hasIndex(value) || context.atomsIn(value).length > 0
        ? []
        : factsOf(value, condition.operators[0]!);
    } catch (error) {
      if (error instanceof Refusal || error instanceof Undecided) return [];
      throw error;
    }
  });
  const facts = Facts.NONE.and([...stated, ...factsFrom(given)]);
  // Anything would follow from facts that contradict each other.
  if (facts.isEmpty()) throw new Refusal("its conditions contradict each other");
  return facts;
}

/** The common denominator of the numbers that divide an angle or an exponent. A wrong guess only loses a proof. */
export function finenessOf(formulas: readonly Expression[]): number {
  let fineness = 1n;
  const visit = (e: Expression, isInside: boolean): void => {
    const divisor = e.kind === "binary" && e.operator === "/" ? rationalValue(e.right)?.n : undefined;
    const needed = divisor ?? (e.kind === "number" ? e.value.d : 1n);
    if (isInside && needed > 0n && integerLcm(fineness, needed) <= LARGEST_FINENESS)
      fineness = integerLcm(fineness, needed);
    const opens =
      (e.kind === "call" && /^(exp|sinh?|cosh?|tan|cot)$/.test(e.name)) ||
      (e.kind === "binary" && e.operator === "^" && e.left.kind === "name" && e.left.name === "e");
    for (const child of children(e)) visit(child, isInside || opens);
  };
  for (const formula of formulas) visit(formula, false);
  return Number(fineness);
}
