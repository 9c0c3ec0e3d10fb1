// Each condition fills one of the slots that an unknown's order opens on an axis.
import { InputError } from "../../symbolic/errors";
import { add, multiply, negate, number, ONE, power, subtract, ZERO } from "../../symbolic/expression/build";
import { differentiate, differentiateByField } from "../../symbolic/expression/differentiate";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression, Field } from "../../symbolic/expression/tree";
import { dependsOn, fieldsOf, substitute } from "../../symbolic/expression/walk";
import type { Problem, Relation } from "../../symbolic/problem/problem";
import { evaluateConstant } from "../evaluate/sample";
import { log2Abs } from "../real/real";
import { differentiatedAxes, replaceFields, roughly, same, wholeOrder } from "./fields";

/** u ↦ Σ weight · u^(order)(at), along one axis, with constant weights. */
export type Functional = readonly { readonly weight: Expression; readonly order: number; readonly at: Expression }[];

export interface Condition {
  readonly relation: Relation;
  readonly residual: Expression;
  readonly axis: number;
  /** With `data`, the condition says functional(u) = data. Without, the functional is a stand-in for its main term. */
  readonly functional: Functional;
  readonly data?: Expression;
  /** The same in the user's own units, where it was scaled. */
  readonly unscaled?: Condition;
}

const BALANCED_BITS = 8;

export function heldAxis(relation: Relation): number {
  return fieldsOf(subtract(relation.left, relation.right))[0]?.at.findIndex(Boolean) ?? -1;
}

/** Throws unless each axis has as many conditions as the unknowns' orders on it add up to. */
export function checkCount(problem: Problem, orders: readonly (readonly number[])[], remark: () => string): void {
  const useless = problem.conditions.find((relation) => heldAxis(relation) < 0);
  if (useless) {
    const cause = `The condition ${useless.text} says nothing about an unknown.`;
    throw new InputError("condition-count", cause, "Remove it, or check its terms.", useless.place);
  }
  problem.axes.forEach((axis, a) => {
    const given = problem.conditions.filter((relation) => heldAxis(relation) === a);
    const needed = orders.reduce((sum, own) => sum + own[a]!, 0);
    if (given.length === needed) return;
    const parts = problem.unknowns.map((name, u) => `${orders[u]![a]} in ${name}`).join(", ");
    const subject =
      problem.unknowns.length > 1 ? `The equations have order ${parts}` : `The equation has order ${needed}`;
    const where = problem.axes.length > 1 ? ` at fixed ${axis.name}` : "";
    const cause =
      `Too ${given.length < needed ? "few" : "many"} conditions. ${subject} with respect to ${axis.name}, which takes ` +
      `${needed} condition${needed === 1 ? "" : "s"}${where}, but ${given.length} ${given.length === 1 ? "is" : "are"} given.`;
    if (given.length > needed) {
      const mend = `Remove ${given.length - needed}, or check the equation's highest derivative.`;
      throw new InputError("condition-count", `${cause}${remark()}`, mend, given[needed]!.place);
    }
    const [example] = [axis.start, axis.end].filter(
      (end) => !given.some((relation) => fieldsOf(relation.left).some((field) => same(field.at[a], end))),
    );
    const point = problem.axes.map((other, b) => (b === a ? printExpression(example ?? axis.start) : other.name));
    const derivative = example ? "" : problem.axes.length > 1 ? `_${axis.name}` : "'";
    const mend = `Add ${needed - given.length} more, such as ${problem.unknowns[0]}${derivative}(${point.join(", ")}) = 0.`;
    throw new InputError("condition-count", cause, mend, problem.conditionsPlace);
  });
}

/** slots[unknown][axis] lists that unknown's conditions on the axis, one for each order. */
export function assignConditions(problem: Problem, orders: readonly (readonly number[])[]): Condition[][][] {
  const slots: Condition[][][] = orders.map((own) => own.map(() => []));
  const vacant = (u: number, axis: number): boolean => slots[u]![axis]!.length < orders[u]![axis]!;
  const unknownOf = (field: Field): number => problem.unknowns.indexOf(field.unknown);
  const general: Omit<Condition, "functional">[] = [];

  for (const relation of problem.conditions) {
    const residual = subtract(relation.left, relation.right);
    const axis = heldAxis(relation);
    const functional = functionalOf(problem, residual, axis);
    const u = unknownOf(fieldsOf(residual)[0]!);
    if (functional && vacant(u, axis)) {
      slots[u]![axis]!.push({
        relation,
        residual,
        axis,
        functional,
        data: negate(replaceFields(residual, () => ZERO)),
      });
    } else general.push({ relation, residual, axis });
  }

  for (const condition of general) {
    const { axis } = condition;
    const fields = fieldsOf(condition.residual).sort((a, b) => roughly(b.orders[axis]!) - roughly(a.orders[axis]!));
    const main = fields.find((field) => vacant(unknownOf(field), axis));
    const u = main ? unknownOf(main) : orders.findIndex((_, other) => vacant(other, axis));
    const taken = slots[u]![axis]!;
    const at = (main ?? fields[0]!).at[axis]!;
    const count = orders[u]![axis]!;
    const first = Math.min(count - 1, Math.floor(roughly(main?.orders[axis] ?? ZERO)));
    const order = Array.from({ length: count }, (_, k) => (first + k) % count).find(
      (k) =>
        !taken.some(
          ({ functional }) => functional.length === 1 && functional[0]!.order === k && same(functional[0]!.at, at),
        ),
    )!;
    taken.push({ ...condition, functional: [{ weight: ONE, order, at }] });
  }
  return slots.map((own) => own.map((onAxis) => onAxis.map((condition) => balanced(problem, condition))));
}

/** A functional's values are coordinates beside u's own, so one that is far from size 1 is scaled by a power of two. */
function balanced(problem: Problem, condition: Condition): Condition {
  const { axis, functional, data } = condition;
  const log2 = (constant: Expression): number => log2Abs(evaluateConstant(constant, 32));
  const length = log2(subtract(problem.axes[axis]!.end, problem.axes[axis]!.start));
  const size = Math.round(Math.max(...functional.map(({ weight, order }) => log2(weight) - order * length)));
  if (!Number.isFinite(size) || Math.abs(size) <= BALANCED_BITS) return condition;
  const scaled = (part: Expression): Expression => multiply(power(number(2), number(-size)), part);
  return {
    ...condition,
    unscaled: condition,
    functional: functional.map((term) => ({ ...term, weight: scaled(term.weight) })),
    ...(data && { data: scaled(data) }),
  };
}

/** The functional of a condition that is linear, with constant weights, in one unknown's derivatives across the face. */
function functionalOf(problem: Problem, residual: Expression, axis: number): Functional | undefined {
  const fields = fieldsOf(residual);
  const terms = fields.flatMap((field) => {
    const weight = differentiateByField(residual, field);
    const order = wholeOrder(field.orders[axis]!);
    const plain =
      field.unknown === fields[0]!.unknown &&
      differentiatedAxes(field).every((other) => other === axis) &&
      fieldsOf(weight).length === 0 &&
      !problem.axes.some((other) => dependsOn(weight, other.name));
    return plain && order !== undefined ? [{ weight, order, at: field.at[axis]! }] : [];
  });
  return terms.length === fields.length ? terms : undefined;
}

/** A condition's functional, applied to an expression that is free on the condition's axis. */
export function applyFunctional(problem: Problem, { axis, functional }: Condition, expression: Expression): Expression {
  const variable = problem.axes[axis]!.name;
  return functional.reduce((sum: Expression, { weight, order, at }) => {
    let derivative = expression;
    for (let k = 0; k < order; k++) derivative = differentiate(derivative, variable, axis);
    const held = replaceFields(substitute(derivative, new Map([[variable, at]])), (field) => ({
      ...field,
      at: field.at.with(axis, at),
    }));
    return add(sum, multiply(weight, held));
  }, number(0));
}
