// What a statement says about its parameters.
import { rationalValue } from "../../../symbolic/expression/build";
import { expressionKey } from "../../../symbolic/expression/print";
import type { Expression } from "../../../symbolic/expression/tree";
import { children, some } from "../../../symbolic/expression/walk";
import { freeNames } from "../../../symbolic/families/binding";
import { toRationalFunction } from "../../../symbolic/polynomial/expression";
import { integerLcm } from "../../../symbolic/polynomial/integers";
import type { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import type { Range, Vocabulary } from "../../claims/claim";
import { Refusal } from "../terms/context";

const LARGEST_FINENESS = 12n;

/**
 * A proof is for general parameters. A range that holds none but special values is outside it, unless it fixes each
 * such parameter, which then takes its value.
 */
export function parametersOf(
  { indices, reals, filters }: Range,
  { definitions }: Vocabulary,
  variables: ReadonlySet<string>,
): { fixed: Map<string, RationalFunction>; ceilings: Map<string, number> } {
  const isIndex = (name: string): boolean => indices.some((index) => index.name === name);
  const isEquation = (e: Expression): boolean =>
    (e.kind === "compare" && e.operators.includes("=")) || (e.kind === "call" && e.name === "not");
  const refusal = new Refusal("its range ties a parameter by an equation that is not solved for it");
  if (filters.some((filter) => !freeNames(filter).every(isIndex) && some(filter, isEquation))) throw refusal;

  const [fixed, ceilings] = [new Map<string, RationalFunction>(), new Map<string, number>()];
  for (const { name, lower, upper } of reals) {
    const pin = lower.find(({ value }) => upper.some((bound) => expressionKey(bound.value) === expressionKey(value)));
    if (pin !== undefined) {
      const isPlain = (used: string): boolean => !isIndex(used) && !definitions.has(used) && !/^(pi|e)$/.test(used);
      const value = freeNames(pin.value).every(isPlain) ? toRationalFunction(pin.value) : undefined;
      if (value === undefined || [name, ...value.symbols()].some((used) => variables.has(used))) throw refusal;
      fixed.set(name, value.substitute(fixed));
      continue;
    }
    for (const top of upper.flatMap(({ value }) => rationalValue(value)?.ceil() ?? [])) {
      const isAbove = ({ value, strict }: (typeof lower)[number]): boolean =>
        !!rationalValue(value)?.[strict ? "gte" : "gt"](top.sub(1));
      if (lower.some(isAbove)) ceilings.set(name, top.valueOf());
    }
  }
  return { fixed, ceilings };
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
