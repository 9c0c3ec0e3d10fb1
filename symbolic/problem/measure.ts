import { InputError, type Place } from "../errors";
import { FORMULA_LIMITS } from "../expression/limits";
import type { Expression } from "../expression/tree";
import { children, some } from "../expression/walk";
import { PROBLEM_LIMITS } from "./limits";

export interface Measure {
  /** Nodes, a shared one counted each time it occurs. */
  readonly size: number;
  readonly depth: number;
  readonly hasField: boolean;
  /** Neither a field nor a variable occurs. */
  readonly isConstant: boolean;
}

const measures = new WeakMap<Expression, Measure>();

export function measure(e: Expression): Measure {
  let result = measures.get(e);
  if (!result) {
    const parts = children(e).map(measure);
    result = {
      size: parts.reduce((sum, part) => sum + part.size, 1),
      depth: parts.reduce((most, part) => Math.max(most, part.depth + 1), 0),
      hasField: e.kind === "field" || parts.some((part) => part.hasField),
      isConstant: e.kind !== "field" && e.kind !== "name" && parts.every((part) => part.isConstant),
    };
    measures.set(e, result);
  }
  return result;
}

/** Definitions that each use the one before twice, and high derivatives of products, grow exponentially. This ends that. */
export class Budget {
  private spent = 0;

  /** Charges for the distinct nodes of a result. */
  charge(e: Expression, place: Place | undefined): Expression {
    if (measure(e).depth > FORMULA_LIMITS.depth) throw tooLarge(FORMULA_LIMITS.depth, "nested operations", place);
    if (some(e, () => ++this.spent > PROBLEM_LIMITS.resolvedTerms)) {
      throw tooLarge(PROBLEM_LIMITS.resolvedTerms, "distinct terms", place);
    }
    return e;
  }
}

export function withinSize(e: Expression, place: Place | undefined): Expression {
  const { size, depth } = measure(e);
  if (depth > FORMULA_LIMITS.depth) throw tooLarge(FORMULA_LIMITS.depth, "nested operations", place);
  if (size > PROBLEM_LIMITS.expandedSize) throw tooLarge(PROBLEM_LIMITS.expandedSize, "terms", place);
  return e;
}

function tooLarge(limit: number, what: string, place: Place | undefined): InputError {
  const count = `${limit.toLocaleString("en")} ${what}`;
  const reason = `With definitions and derivatives written out, the formulas pass the limit of ${count} here.`;
  return new InputError("limit", reason, "Simplify this one, or make a part of it a further unknown.", place);
}
