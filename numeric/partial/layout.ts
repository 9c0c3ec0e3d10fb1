// What holds for a PDE on any mesh: which axis is time, where the data part each axis, and what ties the parts together.
import { add, divide, isZero } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { dependsOn, fieldsOf, substitute } from "../../symbolic/expression/walk";
import { differentiateByField } from "../../symbolic/expression/differentiate";
import { joinsAt } from "../../symbolic/problem/joins";
import { placeJumpConditions } from "../../symbolic/problem/jump-conditions";
import { measure } from "../../symbolic/problem/measure";
import { type Axis, type Problem, residualOf } from "../../symbolic/problem/problem";
import type { States } from "../../symbolic/problem/switches";
import { requireFixedJumps } from "../../symbolic/problem/weak";
import { governingEquations } from "../model/blocks";
import { withBoundedEnds } from "../model/bounded";
import { type Condition, heldAxis } from "../model/conditions";
import { atShare, valueIfDefined } from "../model/corners";
import { orderCeiling, replaceFields, roughly, same, wholeOrder } from "../model/fields";
import { analyse, hasOddTies, highestOrders, type Model, timeAxis } from "../model/model";
import { BREAK_BITS, breakIndex, checkLoads, isNil, pointText } from "../model/partition";
import { type Stretch, stretchesOf, switchingFormulas } from "../model/stretches";
import * as R from "../real/real";
import type { Periodic } from "../space/line";

/** In 97ths of each interval. */
const SIGN_SHARES = Array.from({ length: 24 }, (_, k) => 4 * k + 2);

interface PartedAxis {
  /** In the problem. */
  readonly index: number;
  readonly segments: readonly Axis[];
}

export interface SpaceAxis extends PartedAxis {
  /** Set where the conditions say so, of every unknown, and the data do not part it. */
  readonly periodic: Periodic | undefined;
  /** See `hasOddTies`. */
  readonly needsOddCount: boolean;
  /** By inner break, unknown and derivative: the residual of each join that is more than continuity. */
  readonly joins: readonly (readonly (readonly (Expression | undefined)[])[])[];
}

export interface TimeAxis extends PartedAxis {
  /** By segment: the state of each switch that depends on time alone. */
  readonly states: readonly States[];
  /** By unknown and derivative. */
  readonly initial: readonly (readonly Expression[])[];
  /** By unknown: the orders of its Caputo derivatives. */
  readonly fractional: readonly (readonly Expression[])[];
}

/** A tensor's axes are time, if there is one, and then those of space. */
export interface Layout {
  /** With the conditions at singular ends, and without those that state a jump. */
  readonly model: Model;
  readonly time: TimeAxis | undefined;
  /** One or two. The linear solver is exact along the last. */
  readonly space: readonly SpaceAxis[];
  /** Whether the problem means more than its equations say point by point. */
  readonly hasJoins: boolean;
}

/** Undefined for a PDE that cannot be cut into pieces and slabs. Throws InputError. */
export function layoutOf(written: Problem, digits: number): Layout | undefined {
  const time = timeAxis(written);
  const spatial = [...written.axes.keys()].filter((a) => a !== time);
  const fields = [...written.equations, ...written.conditions].flatMap((relation) => fieldsOf(residualOf(relation)));
  const isWhole = (a: number): boolean => fields.every(({ orders }) => wholeOrder(orders[a]!) !== undefined);
  if (spatial.length > 2 || !spatial.every(isWhole)) return undefined;
  requireFixedJumps(written, spatial);

  const bits = BREAK_BITS.perDigit * digits + BREAK_BITS.spare;
  let problem = written;
  const parted = spatial.map((index) => {
    const own = partedInSpace(problem, index, time, bits);
    const residuals = problem.equations.map(residualOf);
    problem = withBoundedEnds(own.problem, ordersOn(problem, index), [residuals, residuals], digits, index);
    return own;
  });
  const model = analyse(problem, digits);
  const space = parted
    .map(({ index, segments, joins }) => ({
      index,
      segments,
      joins,
      periodic: segments.length === 1 && isPeriodic(model, index) ? kindOf(model, index) : undefined,
      needsOddCount: hasOddTies(model, index),
    }))
    .sort((p, q) => irregularity(model, p) - irregularity(model, q));
  const hasJoins = space.some(({ joins }) => joins.flat(2).some(Boolean));
  if (time === undefined) return { model, time, space, hasJoins };

  const initial = model.conditions.map((own) => initialValues(own[time]!));
  const isAboveOrder = fields.some(
    ({ unknown, orders }) => roughly(orders[time]!) > model.orders[problem.unknowns.indexOf(unknown)]![time]!,
  );
  // Under a term such as u_xxt a jump of the initial values lasts, which no join allows for.
  const keepsJumps = space.some(
    ({ index, segments }) =>
      segments.length > 1 &&
      problem.equations
        .flatMap((own) => fieldsOf(residualOf(own)))
        .some(({ orders }) => roughly(orders[index]!) > 0 && roughly(orders[time]!) > 0),
  );
  if (keepsJumps || isAboveOrder || !initial.every((own) => own !== undefined)) return undefined;
  const stretches = stretchesOn(problem, time, [], bits);
  const fractional = problem.unknowns.map((name) =>
    fields
      .filter(({ unknown, orders }) => unknown === name && wholeOrder(orders[time]!) === undefined)
      .map(({ orders }) => orders[time]!)
      .filter((order, k, all) => all.findIndex((other) => same(other, order)) === k),
  );
  const states = stretches.map((own) => own.states);
  const segments = segmentsOf(problem.axes[time]!, stretches);
  return { model, space, hasJoins, time: { index: time, segments, states, initial, fractional } };
}

/** The problem's axes, in the order of a tensor's. */
export function tensorAxes({ time, space }: Layout): readonly PartedAxis[] {
  return time ? [time, ...space] : space;
}

/** "t = 0.25", for a time in the mesh coordinate. */
export function timeText({ time }: Layout, at: number, digits = 4): string {
  const segment = Math.min(Math.floor(at), time!.segments.length - 1);
  const { name, start, end } = time!.segments[segment]!;
  return `${name} = ${Number((roughly(start) + (at - segment) * (roughly(end) - roughly(start))).toPrecision(digits))}`;
}

/** An unknown's order on each space axis. */
export function ordersOf({ model, space }: Layout, unknown: number): number[] {
  return space.map(({ index }) => model.orders[unknown]![index]!);
}

function ordersOn(problem: Problem, axis: number): number[] {
  return highestOrders(problem).map((own) => orderCeiling(own[axis]!));
}

function stretchesOn(problem: Problem, axis: number, given: readonly Expression[], bits: number): Stretch[] {
  const formulas: Expression = {
    kind: "list",
    items: [switchingFormulas(problem), ...problem.conditions.map(residualOf)],
  };
  const others = problem.axes.filter((_, a) => a !== axis).map(({ name }) => name);
  return stretchesOf({ axis: problem.axes[axis]!, formulas, place: problem.equations[0]!.place, others }, given, bits);
}

function segmentsOf(axis: Axis, stretches: readonly Stretch[]): Axis[] {
  return stretches.map(({ from, to }) => ({ ...axis, start: from.at, end: to.at }));
}

/** `problem` is what is left once the jump conditions have taken their places. */
function partedInSpace(
  whole: Problem,
  index: number,
  time: number | undefined,
  bits: number,
): Omit<SpaceAxis, "periodic" | "needsOddCount"> & { problem: Problem } {
  const axis = whole.axes[index]!;
  const own = whole.conditions.filter((relation) => heldAxis(relation) === index);
  const sided = own
    .flatMap((relation) => fieldsOf(residualOf(relation)))
    .flatMap(({ at, side }) => (side ? [at[index]!] : []));
  const stretches = stretchesOn(
    whole,
    index,
    sided.filter((point) => !same(point, axis.start) && !same(point, axis.end)),
    bits,
  );
  checkLoads(whole, axis, stretches);
  const points = [axis.start, ...stretches.map(({ to }) => to.at)];
  const at = (e: Expression, point: Expression): Expression => substitute(e, new Map([[axis.name, point]]));
  const joins = stretches.slice(1).map(({ from, states }, k) =>
    joinsAt(whole, ordersOn(whole, index), governingEquations(whole, time), {
      axis: index,
      point: from.at,
      text: pointText(from.at),
      before: stretches[k]!.states,
      after: states,
      vanishes: (data) => measure(at(data, from.at)).isConstant && isNil(at(data, from.at)),
    }),
  );
  const breakAt = (point: Expression): number => breakIndex(points, point);
  const left = joins.length > 0 ? placeJumpConditions({ ...whole, conditions: own }, joins, breakAt, index) : own;
  // One spelling for each point, as pieces are found by it.
  const placed = (residual: Expression, point: Expression): Expression =>
    replaceFields(at(residual, point), (field) =>
      breakAt(field.at[index]!) < 0
        ? field
        : { ...field, at: field.at.with(index, points[breakAt(field.at[index]!) + 1]) },
    );
  return {
    index,
    problem: {
      ...whole,
      conditions: whole.conditions.filter((relation) => !own.includes(relation) || left.includes(relation)),
    },
    segments: segmentsOf(axis, stretches),
    joins: joins.map((all, k) =>
      all.map((list) =>
        list.map(({ kind, residual }) => (kind === "continuity" ? undefined : placed(residual, points[k + 1]!))),
      ),
    ),
  };
}

/** Undefined unless each condition gives one derivative. */
function initialValues(conditions: readonly Condition[]): Expression[] | undefined {
  const values = conditions.map((_, order) => {
    const own = conditions.find(
      ({ functional, data }) => data && functional.length === 1 && functional[0]!.order === order,
    );
    return own && divide(own.data!, own.functional[0]!.weight);
  });
  return values.every((value) => value !== undefined) ? values : undefined;
}

function isPeriodic({ conditions, problem }: Model, axis: number): boolean {
  const { start, end } = problem.axes[axis]!;
  const tiesEnds = ({ functional: [one, other, third], data }: Condition, order: number): boolean =>
    Boolean(data && isZero(data) && other && !third) &&
    [one!, other!].every((term) => term.order === order) &&
    [start, end].every((edge) => [one!, other!].some(({ at }) => same(at, edge))) &&
    isNil(add(one!.weight, other!.weight));
  return (
    conditions.some((own) => own[axis]!.length > 0) &&
    conditions.every((own) => own[axis]!.every((_, order, all) => all.some((condition) => tiesEnds(condition, order))))
  );
}

function kindOf({ orders, problem, segments }: Model, axis: number): Periodic {
  const keepsSign = (speed: Expression): boolean =>
    fieldsOf(speed).length === 0 &&
    new Set(SIGN_SHARES.map((share) => R.sign(valueIfDefined(atShare(problem, speed, share)) ?? R.ZERO))).size === 1;
  const speeds = segments[0]!.equations.flatMap(({ expression, fields }) =>
    fields
      .filter((field) => wholeOrder(field.orders[axis]!) === 1)
      .map((field) => differentiateByField(expression, field)),
  );
  return orders.every((own) => own[axis]! <= 1) && !speeds.every(keepsSign) ? "transport" : "other";
}

/** How much an axis needs the exact solver: for conditions that are more than data, for joins, for varying coefficients. */
function irregularity({ conditions, problem }: Model, { index, joins, periodic }: SpaceAxis): number {
  const varies = problem.equations
    .map(residualOf)
    .some((residual) =>
      fieldsOf(residual).some((field) => dependsOn(differentiateByField(residual, field), problem.axes[index]!.name)),
    );
  const isGeneral = conditions.some((own) => own[index]!.some(({ data }) => !data));
  return (
    8 * Number(isGeneral) + 4 * Number(joins.flat(2).some(Boolean)) + 2 * Number(varies) - Number(Boolean(periodic))
  );
}
