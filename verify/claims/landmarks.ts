import { DomainError, InputError } from "../../symbolic/errors";
import { Undecidable } from "../../symbolic/exact/context";
import { fractionOf } from "../../symbolic/exact/value";
import type { Expression } from "../../symbolic/expression/tree";
import { children } from "../../symbolic/expression/walk";
import type { Family } from "../../symbolic/families/family";
import { CLAIM_LIMITS } from "./limits";
import type { Trial } from "./trial";

/** Functions through which a large number cannot switch a term on or off. */
const SMOOTH = new Set(["exp", "sin", "cos", "sinh", "cosh", "integral"]);

/**
 * The numbers at which a statement may change its behaviour, in ascending order: 300 for binomial(n, 300), 77 for
 * if(n = 77, …) or 1/(n − 77), 50 for floor(n/50). A mere coefficient of an equation is none.
 */
export function landmarksOf({ claim, statement, evaluator }: Trial): number[] {
  const found = new Set<number>();
  const visited = [new Set<object>(), new Set<object>()];
  const isConstant = (e: Expression): boolean => evaluator.usage.of(e).names.size === 0;

  const note = (e: Expression): boolean => {
    try {
      const value = fractionOf(evaluator.evaluate(e, new Map()));
      const size = value && value.n !== 0n && (value.n > value.d ? value.n / value.d : value.d / value.n);
      if (size && size <= CLAIM_LIMITS.claimIndex) found.add(Number(size));
      return value !== undefined;
    } catch (error) {
      if (error instanceof DomainError || error instanceof Undecidable || error instanceof InputError) return false;
      throw error;
    }
  };
  const visitFamily = (family: Family): void => {
    found.add(family.definition.start.length);
    visit(family.definition.rule, false);
    family.helpers.forEach(visitFamily);
  };
  const visit = (e: Expression, matters: boolean): void => {
    if (visited[Number(matters)]!.has(e)) return;
    visited[Number(matters)]!.add(e);
    const isValue = e.kind !== "compare" && e.kind !== "list";
    // 2^n meets 2^64 at the exponent.
    if (matters && e.kind === "binary" && e.operator === "^" && isConstant(e)) note(e.right);
    if (matters && isValue && isConstant(e) && note(e)) return;
    const name = e.kind === "call" || e.kind === "name" || e.kind === "primes" ? e.name : "";
    const [definition, family] = [claim.definitions.get(name), claim.families.get(name)];
    if (definition) visit(definition.body, matters);
    if (family) visitFamily(family);
    children(e).forEach((child, i) =>
      visit(child, matters || (isSwitch(e, i) && !(e.kind === "binary" && isConstant(child)))),
    );
  };

  const { left, right, comparison, range } = statement;
  for (const side of [left, right]) visit(side, comparison !== "=");
  for (const filter of range.filters) visit(filter, true);
  for (const { lower, upper } of range.indices) {
    for (const { value } of [...lower, ...upper]) if (!isConstant(value)) visit(value, true);
  }
  // With a > 100, the integral of x^(a − n) diverges from n = 102 on.
  for (const { value } of range.reals.flatMap(({ lower, upper }) => [...lower, ...upper])) visit(value, true);
  return [...found].sort((a, b) => a - b);
}

function isSwitch(e: Expression, position: number): boolean {
  if (e.kind === "binary") return e.operator === "^" || (e.operator === "/" && position === 1);
  if (e.kind !== "call") return e.kind === "compare" || e.kind === "apply";
  if (e.name === "sum") return position < 3;
  if (e.name === "diff" || e.name === "caputo") return position === 2;
  return e.name === "if" ? position === 0 : !SMOOTH.has(e.name);
}
