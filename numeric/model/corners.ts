// Conditions on two faces must agree where the faces meet, or the solution is not smooth there.
import { add, divide, multiply, number, subtract } from "../../symbolic/expression/build";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { substitute } from "../../symbolic/expression/walk";
import type { Problem } from "../../symbolic/problem/problem";
import { unlessUndefined } from "../evaluate/failure";
import { evaluateConstant } from "../evaluate/sample";
import { toDecimalString, withoutTrailingZeros } from "../real/decimal";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { applyFunctional, type Condition } from "./conditions";

export interface CornerConflict {
  readonly message: string;
  /** Whether it is a fair share of the data, and not a slip such as 3.14159265 for π. */
  readonly gross: boolean;
  /** The size of the disagreement, where it is one of values rather than derivatives. */
  readonly jump?: { readonly unknown: number; readonly size: Real };
}

/** Shares of an interval, in 97ths, at which data are tried: nothing special is likely to happen there. */
export const INNER_SHARES = [36, 11, 83];

const GROSS_BITS = 16;

export function findCornerConflicts(problem: Problem, slots: readonly (readonly Condition[][])[]): CornerConflict[] {
  return slots.flatMap((own, unknown) => {
    const known = own
      .flat()
      .filter((condition) => condition.data)
      .map((condition) => condition.unscaled ?? condition);
    return known.flatMap((first) =>
      known
        .filter((second) => second.axis < first.axis)
        .flatMap((second) => conflictOf(problem, unknown, first, second) ?? []),
    );
  });
}

/** A constant's value; undefined where it has none. */
export function valueIfDefined(constant: Expression): Real | undefined {
  return unlessUndefined(() => evaluateConstant(constant, 64));
}

/** The expression with every variable set to the same share, in 97ths, of its interval. */
export function atShare(problem: Problem, expression: Expression, share: number): Expression {
  const point = problem.axes.map(({ name, start, end }): [string, Expression] => [
    name,
    add(start, multiply(subtract(end, start), divide(number(share), number(97)))),
  ]);
  return substitute(expression, new Map(point));
}

function conflictOf(
  problem: Problem,
  unknown: number,
  first: Condition,
  second: Condition,
): CornerConflict | undefined {
  const sides = [applyFunctional(problem, second, first.data!), applyFunctional(problem, first, second.data!)] as const;
  for (const share of INNER_SHARES.slice(0, problem.axes.length > 2 ? undefined : 1)) {
    const gap = valueIfDefined(atShare(problem, subtract(sides[0], sides[1]), share));
    if (!gap || R.isZero(gap)) continue;
    const values = sides.map((side) => evaluateConstant(atShare(problem, side, share), 128));
    const relativeLog2 = R.log2Abs(gap) - Math.max(...values.map(R.log2Abs));
    const data = [first, second].map((own) => valueIfDefined(atShare(problem, own.data!, share)) ?? R.ZERO);
    const gross = R.log2Abs(gap) > Math.max(...[...values, ...data].map(R.log2Abs)) - GROSS_BITS;
    const shown = values.map((value) => toDecimalString(value, Math.min(30, 6 + Math.floor(-0.3 * relativeLog2))));
    const [one, other] = shown.map((text) => text.replace(/(\.\d*?)0+(e|$)/, "$1$2").replace(/\.(e|$)/, "$1"));
    const place = (condition: Condition): string =>
      `${problem.axes[condition.axis]!.name} = ${printExpression(condition.functional[0]!.at)}`;
    const subject = (condition: Condition): string => condition.relation.text.split("=")[0]!.trim();
    if (isValue(first) && isValue(second)) {
      const message = `${subject(first)} is ${one} at ${place(second)}, but ${subject(second)} is ${other} at ${place(first)}`;
      return { message, gross, jump: { unknown, size: R.abs(gap) } };
    }
    const corner = `${place(second)}, ${place(first)}`;
    // With several terms, the two figures are no sides that the user wrote.
    const isPlain = [first, second].every(({ functional }) => functional.length === 1);
    const figures = isPlain
      ? `${one} against ${other}`
      : `off by ${withoutTrailingZeros(toDecimalString(R.abs(gap), 6))}`;
    const message = `at ${corner}, ${first.relation.text} does not meet ${second.relation.text} (${figures})`;
    return { message, gross };
  }
  return undefined;
}

function isValue({ functional, relation }: Condition): boolean {
  return functional.length === 1 && functional[0]!.order === 0 && relation.left.kind === "field";
}
