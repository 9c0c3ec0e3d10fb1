import { DomainError } from "../../symbolic/errors";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { toDecimalString } from "../real/decimal";
import { type Axis, positionsOf } from "./grid";

const LONGEST_QUOTE = 100;
const POINT_DIGITS = 6;

/** A DomainError that names the sub-expression and the point. `expression.place` leads to the user's text. */
export class EvaluationError extends DomainError {
  constructor(
    readonly expression: Expression,
    axes: readonly Axis[],
    index: number,
    readonly reason: string,
  ) {
    const text = printExpression(expression);
    const quote = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
    const point = positionsOf(index, axes).map((position, i) => {
      const coordinate = toDecimalString(axes[i]!.points[position]!, POINT_DIGITS);
      return `${axes[i]!.name} = ${coordinate.replace(/(\.\d*[1-9])0*(?=e|$)|\.0*(?=e|$)/, "$1")}`;
    });
    super(`${quote} has no value${point.length > 0 ? ` at ${point.join(", ")}` : ""}. ${reason}`);
  }
}

/** The result of `work`; undefined where a function in it has no value. */
export function unlessUndefined<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof DomainError) return undefined;
    throw error;
  }
}
