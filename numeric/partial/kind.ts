// What kind of PDE a layout is, as far as the solver's choices depend on it.
import { differentiateByField } from "../../symbolic/expression/differentiate";
import type { Expression } from "../../symbolic/expression/tree";
import { dependsOn, fieldsOf } from "../../symbolic/expression/walk";
import { residualOf } from "../../symbolic/problem/problem";
import { triggersOf } from "../../symbolic/problem/triggers";
import { roughly } from "../model/fields";
import { highestOrders, type Model } from "../model/model";
import type { Layout } from "./layout";

export function hasMemory({ time }: Layout): boolean {
  return time !== undefined && time.fractional.flat().length > 0;
}

/** Whether some unknown has a higher order in space than in time, or a memory. A wave keeps a kink for good. */
export function isDiffusive(layout: Layout): boolean {
  const { model, time, space } = layout;
  const orders = highestOrders(model.problem).map((own) => own.map(roughly));
  return hasMemory(layout) || orders.some((own) => space.some(({ index }) => own[index]! > own[time!.index]!));
}

/** Whether a march may have failed only as a kink or a jump travels. In a nonlinear equation it might be a shock. */
export function mayCarryKink(layout: Layout): boolean {
  return layout.time !== undefined && layout.model.linear && !isDiffusive(layout);
}

/** Whether a derivative of order 2 or more has a coefficient that depends on the solution. */
export function isQuasilinear({ segments }: Model): boolean {
  return segments[0]!.equations.some(({ expression, fields }) =>
    fields.some(
      (field) =>
        field.orders.some((order) => roughly(order) >= 2) &&
        fieldsOf(differentiateByField(expression, field)).length > 0,
    ),
  );
}

/** Whether a switch depends on the solution or on several variables, so that no piece ends at it. */
export function hasLooseSwitch({ model: { problem } }: Layout): boolean {
  const isLoose = (argument: Expression): boolean =>
    fieldsOf(argument).length > 0 || problem.axes.filter(({ name }) => dependsOn(argument, name)).length > 1;
  return [...problem.equations, ...problem.conditions].some((relation) =>
    triggersOf(residualOf(relation)).some(({ switches, argument }) => switches && isLoose(argument)),
  );
}
