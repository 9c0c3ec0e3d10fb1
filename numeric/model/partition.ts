// A problem with its segments: the equations on each, and the joins between them.
import { InputError } from "../../symbolic/errors";
import { add, call, divide, multiply, number, ONE, subtract, ZERO } from "../../symbolic/expression/build";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { dependsOn, fieldsOf, some, substitute } from "../../symbolic/expression/walk";
import { fromBelow, joinsAt } from "../../symbolic/problem/joins";
import { placeJumpConditions } from "../../symbolic/problem/jump-conditions";
import { measure } from "../../symbolic/problem/measure";
import { withMovingBreaks } from "../../symbolic/problem/moving";
import { type Axis, type Problem, residualOf } from "../../symbolic/problem/problem";
import { frozen, switchOf } from "../../symbolic/problem/switches";
import { isCall, pointwise } from "../../symbolic/problem/weak";
import { isZero, magnitude } from "../real/real";
import { governingEquations } from "./blocks";
import { withBoundedEnds } from "./bounded";
import { valueIfDefined } from "./corners";
import { orderCeiling, replaceFields, roughly, same } from "./fields";
import { highestOrders } from "./model";
import { hasUnknownSwitch, type Observed, type Stretch, stretchesOf, switchingFormulas } from "./stretches";

export interface Partition {
  /** With every break where it was found. */
  readonly fixed: Problem;
  /** With the breaks that depend on the solution as unknowns, if there are any. */
  readonly moving: Problem | undefined;
  /** Equal for partitions that differ only in where their breaks are. */
  readonly pattern: string;
}

/** Measured: a break that has no formula is found to this many bits for each digit, and this many more. */
export const BREAK_BITS = { perDigit: 10, spare: 256 };
const LONGEST_EXACT_POINT = 20;
const STEP_ASIDE = divide(ONE, number(97));

/** For an ODE of whole orders. Without `observed`, the switches that depend on the solution stay in the equations. */
export function partition(problem: Problem, digits: number, observed?: Observed): Partition {
  const axis = problem.axes[0]!;
  const isInner = (point: Expression): boolean => !same(point, axis.start) && !same(point, axis.end);
  // A condition's point must not be carried along by a break that moves.
  const mayMove = hasUnknownSwitch(problem);
  const given = problem.conditions
    .flatMap((relation) => fieldsOf(residualOf(relation)))
    .filter(({ at, side }) => isInner(at[0]!) && (side || mayMove));
  const orders = highestOrders(problem).map(([order]) => orderCeiling(order!));
  if (given.length === 0 && !some(switchingFormulas(problem), (node) => switchOf(node) !== undefined)) {
    const residuals = problem.equations.map(residualOf);
    return { fixed: withBoundedEnds(problem, orders, [residuals, residuals], digits), moving: undefined, pattern: "" };
  }
  const bits = BREAK_BITS.perDigit * digits + BREAK_BITS.spare;
  const stretches = stretchesOf(
    { axis, formulas: switchingFormulas(problem), place: problem.equations[0]!.place },
    given.map(({ at }) => at[0]!),
    bits,
    observed,
  );
  checkLoads(problem, axis, stretches);
  const pattern = JSON.stringify(stretches.map(({ states }) => [...states].sort()));
  const equations = stretches.map(({ states, sampled }) => {
    const certain = new Map([...states].filter(([key]) => !sampled.has(key)));
    return problem.equations.map((equation) => frozen(residualOf(equation), certain));
  });
  const points = [axis.start, ...stretches.map(({ to }) => to.at)];
  const at = (e: Expression, point: Expression): Expression => substitute(e, new Map([[axis.name, point]]));
  const breakAt = (point: Expression): number => breakIndex(points, point);
  const governing = governingEquations(problem);
  const joins = stretches.slice(1).map(({ from, states }, k) => {
    // A break that has no formula is only near the true one, so data count as 0 if they are far smaller than a step away.
    const beside = add(from.at, multiply(subtract(points[k + 2]!, from.at), STEP_ASIDE));
    const vanishes = (data: Expression): boolean => {
      const [there, aside] = [from.at, beside].map((point) => valueIfDefined(at(data, point)));
      return (
        !from.mover &&
        there !== undefined &&
        (isZero(there) || (aside !== undefined && magnitude(there) < magnitude(aside) - bits / 2))
      );
    };
    return joinsAt(problem, orders, governing, {
      axis: 0,
      point: from.at,
      text: pointText(from.at),
      before: stretches[k]!.states,
      after: states,
      vanishes,
    });
  });
  // One spelling for each point, as pieces are found by it.
  const respelled = (e: Expression): Expression =>
    replaceFields(e, (field) =>
      breakAt(field.at[0]!) < 0 ? field : { ...field, at: [points[breakAt(field.at[0]!) + 1]!] },
    );
  const written = problem.conditions.map((relation) => ({
    ...relation,
    left: respelled(relation.left),
    right: respelled(relation.right),
  }));
  const conditions =
    joins.length > 0 ? placeJumpConditions({ ...problem, conditions: written }, joins, breakAt, 0) : problem.conditions;
  const whole = withBoundedEnds({ ...problem, conditions }, orders, [equations[0]!, equations.at(-1)!], digits);

  const residuals = joins.map((own) => own.flat().map(({ residual }) => residual));
  const movers = stretches.slice(1).map(({ from }) => from.mover && fromBelow(from.mover, from.at));
  return {
    fixed: {
      ...whole,
      segments: {
        points,
        equations,
        joins: residuals.map((own, k) => own.map((join) => at(join, points[k + 1]!))),
        moving: [],
      },
    },
    moving: movers.some(Boolean) ? withMovingBreaks(whole, { points, equations, joins: residuals }, movers) : undefined,
    pattern,
  };
}

/** The index among the inner `points` of the one that equals a point, or −1. */
export function breakIndex(points: readonly Expression[], point: Expression): number {
  const equal = points.findIndex((other) => same(other, point));
  const index = equal >= 0 ? equal : points.findIndex((other) => isNil(subtract(other, point)));
  return index > 0 && index < points.length - 1 ? index - 1 : -1;
}

export function isNil(constant: Expression): boolean {
  const value = valueIfDefined(constant);
  return value !== undefined && isZero(value);
}

export function pointText(point: Expression): string {
  const exact = printExpression(point);
  return exact.length <= LONGEST_EXACT_POINT ? exact : `${Number(roughly(point).toPrecision(6))}`;
}

/** Throws where a point load acts nowhere inside the domain. */
export function checkLoads({ equations }: Problem, { name, start, end }: Axis, stretches: readonly Stretch[]): void {
  for (const { weak = ZERO, place } of equations) {
    some(weak, (node) => {
      if (!isCall(node, "dirac") || measure(node).hasField || !dependsOn(node, name)) return false;
      const { key } = switchOf(call("sign", pointwise(node.args[0]!)))!;
      if (new Set(stretches.map(({ states }) => states.get(key))).size > 1) return false;
      const reason = `${printExpression(node)} acts at no point between ${name} = ${printExpression(start)} and ${printExpression(end)}: its argument does not change sign there.`;
      throw new InputError(
        "outside-domain",
        reason,
        "Move the load inside the domain. One at an end belongs in the condition there.",
        node.place ?? place,
      );
    });
  }
}
