// A singular end without a condition: there the solution is bounded. Where that rules out one of the equation's local
// solutions, the equation itself, taken a hair from the end, is the missing condition, as only the bounded ones meet it
// with values of ordinary size.
import { add, divide, multiply, number, power, subtract, ZERO } from "../../symbolic/expression/build";
import { differentiateByField } from "../../symbolic/expression/differentiate";
import type { Expression } from "../../symbolic/expression/tree";
import { fieldsOf, substitute } from "../../symbolic/expression/walk";
import { type Problem, type Relation, residualOf } from "../../symbolic/problem/problem";
import { rational } from "../../symbolic/rational";
import { toNumber } from "../real/real";
import { governingEquations } from "./blocks";
import { heldAxis } from "./conditions";
import { atShare, INNER_SHARES, valueIfDefined } from "./corners";
import { replaceFields, same, wholeOrder } from "./fields";
import { timeAxis } from "./model";

/**
 * The hair is 2^−(perDigit · digits + spare) of an ODE's axis, which is inside the narrowest piece that a root needs. A
 * PDE's is 2^−partial, so that float64 still tells 1/r from 1/r². The equation holds there whatever the hair is.
 */
const HAIR_BITS = { perDigit: 16, spare: 128, partial: 16 };
/** Indices nearer to each other than this are taken as equal. */
const INDEX_TOLERANCE = 1e-9;
const SOME_VALUE = number(rational(7, 11));

/**
 * With the conditions that are lacking, if singular ends give just as many. `equations` are those at the start and at
 * the end.
 */
export function withBoundedEnds(
  problem: Problem,
  orders: readonly number[],
  equations: readonly (readonly Expression[])[],
  digits: number,
  axis = 0,
): Problem {
  const own = problem.conditions.filter((relation) => problem.axes.length === 1 || heldAxis(relation) === axis);
  const lacking = orders.reduce((sum, order) => sum + order, 0) - own.length;
  if (lacking <= 0) return problem;
  const { name, start, end } = problem.axes[axis]!;
  const hairBits = problem.axes.length > 1 ? HAIR_BITS.partial : HAIR_BITS.perDigit * digits + HAIR_BITS.spare;
  const hair = multiply(power(number(2), number(-hairBits)), subtract(end, start));
  const held = own.flatMap((relation) => fieldsOf(residualOf(relation)));
  const candidates = [start, end].flatMap((edge, side) =>
    governingEquations(problem, timeAxis(problem)).flatMap((e, u) => {
      const offset = side === 0 ? hair : subtract(ZERO, hair);
      const point = add(edge, offset);
      const residual = substitute(equations[side]![e]!, new Map([[name, point]]));
      if (!hasUnboundedSolution(problem, equations[side]![e]!, u, orders[u]!, { axis, edge, side })) return [];
      const relation: Relation = {
        left: replaceFields(residual, (field) => ({ ...field, at: field.at.with(axis, point) })),
        right: ZERO,
        text: `${problem.unknowns[u]} is bounded`,
      };
      return [
        {
          relation,
          isFree: !held.some((field) => field.unknown === problem.unknowns[u] && same(field.at[axis], edge)),
        },
      ];
    }),
  );
  const chosen = [candidates.filter(({ isFree }) => isFree), candidates].find(({ length }) => length === lacking) ?? [];
  return { ...problem, conditions: [...problem.conditions, ...chosen.map(({ relation }) => relation)] };
}

/** Whether just one local solution offset^r is unbounded: r + p = 0 at order 1, and r(r − 1) + p r + q = 0 at order 2. */
function hasUnboundedSolution(
  problem: Problem,
  equation: Expression,
  unknown: number,
  order: number,
  { axis, edge, side }: { axis: number; edge: Expression; side: number },
): boolean {
  if (order < 1 || order > 2) return false;
  const { name, start, end } = problem.axes[axis]!;
  const offset = multiply(
    power(number(2), number(-HAIR_BITS.spare)),
    side === 0 ? subtract(end, start) : subtract(start, end),
  );
  const residual = atShare(problem, substitute(equation, new Map([[name, add(edge, offset)]])), INNER_SHARES[0]!);
  const coefficient = (k: number): Expression => {
    const field = fieldsOf(residual).find(
      (own) =>
        own.unknown === problem.unknowns[unknown] &&
        own.orders.every((each, a) => wholeOrder(each) === (a === axis ? k : 0)),
    );
    return field ? replaceFields(differentiateByField(residual, field), () => SOME_VALUE) : ZERO;
  };
  const [p, q] = [1, 2].map((gap) => {
    const value = valueIfDefined(
      multiply(divide(coefficient(order - gap), coefficient(order)), power(offset, number(gap))),
    );
    return value ? Math.max(-1e100, Math.min(1e100, toNumber(value))) : NaN;
  }) as [number, number];
  if (order === 1) return p > INDEX_TOLERANCE;
  // The indices have the product q and the sum 1 − p. A double index 0 brings a logarithm.
  return q < -INDEX_TOLERANCE || (q < INDEX_TOLERANCE && p > 1 - INDEX_TOLERANCE);
}
