// What the schemes ask of a problem, however its equation and its conditions are arranged.
import { InputError, type Place } from "../../symbolic/errors";
import { divide, negate, number, subtract, ZERO } from "../../symbolic/expression/build";
import { differentiateByField } from "../../symbolic/expression/differentiate";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression, Field } from "../../symbolic/expression/tree";
import { dependsOn, fieldsOf } from "../../symbolic/expression/walk";
import type { Problem, Relation } from "../../symbolic/problem/problem";
import { evaluateConstant } from "../evaluate/sample";
import { replaceFields, roughly, same, wholeOrder } from "../model/fields";
import * as R from "../real/real";

export type End = "start" | "end";

/** A condition in the form field = value. */
export interface Condition {
  readonly value: Expression;
  /** field − value */
  readonly residual: Expression;
}

const COMPARISON_BITS = 256;

/** Whether two constants are equal, however they are written. */
export function equalConstants(a: Expression, b: Expression): boolean {
  if (same(a, b)) return true;
  const [x, y] = [evaluateConstant(a, COMPARISON_BITS + 32), evaluateConstant(b, COMPARISON_BITS + 32)];
  return R.magnitude(R.subtract(x, y, 32)) <= R.magnitude(x) - COMPARISON_BITS;
}

/** The part of a linear expression that holds no unknown. */
export function withoutFields(expression: Expression): Expression {
  return replaceFields(expression, () => ZERO);
}

/** One scheme's reading of a problem. Each question throws InputError where the problem lies outside the class. */
export class ProblemClass {
  /** The equation's left side minus its right. */
  readonly residual: Expression;
  readonly fields: readonly Field[];
  private readonly unused: Set<Relation>;

  constructor(
    readonly problem: Problem,
    private readonly method: string,
    /** The class, as it follows "It takes". */
    private readonly description: string,
  ) {
    const { equations, conditions } = problem;
    if (equations.length !== 1) throw this.outside(`it is a system of ${equations.length} equations`);
    this.residual = subtract(equations[0]!.left, equations[0]!.right);
    this.fields = fieldsOf(this.residual);
    this.unused = new Set(conditions);
  }

  outside(reason: string, place: Place | undefined = this.problem.equations[0]?.place): InputError {
    return new InputError(
      "outside-scheme",
      `This problem is outside the class of ${this.method}: ${reason}.`,
      `The scheme takes ${this.description}. Leave out --method for the default solver.`,
      place,
    );
  }

  text(expression: Expression): string {
    const names = this.problem.axes.map(({ name }) => name);
    return printExpression(expression, names);
  }

  /** The time axis and the space axes, of which there must be one of the given numbers. */
  timeAndSpace(dimensions: readonly number[]): { time: number; space: number[] } {
    const names = this.problem.axes.map(({ name }) => name);
    const time = names.indexOf("t");
    if (time < 0) throw this.outside("it has no time variable t");
    const space = names.flatMap((_, a) => (a === time ? [] : [a]));
    if (dimensions.includes(space.length)) return { time, space };
    throw this.outside(`it has ${["no space variable", "one space variable", "two space variables"][space.length]}`);
  }

  /** The order along `axis` of a field that is differentiated along no other; NaN for a mixed or fractional one. */
  pureOrder(field: Field, axis: number): number {
    const orders = field.orders.map((order) => wholeOrder(order) ?? NaN);
    return orders.every((order, a) => a === axis || order === 0) ? orders[axis]! : NaN;
  }

  /** The equation's derivative of this order along an axis. */
  derivative(axis: number, order: number): Field {
    const field = this.fields.find((candidate) => this.pureOrder(candidate, axis) === order);
    if (field) return field;
    throw this.outside(`the equation has no derivative of order ${order} in ${this.problem.axes[axis]!.name}`);
  }

  /** The equation's one derivative in time, of an order in (0, 1]. */
  timeDerivative(time: number): Field {
    const [field, other] = this.fields.filter(({ orders }) => wholeOrder(orders[time]!) !== 0);
    if (!field) throw this.outside("the equation has no derivative in t");
    if (other) throw this.outside(`the equation has both ${this.text(field)} and ${this.text(other)}`);
    const mixed = field.orders.some((order, a) => a !== time && wholeOrder(order) !== 0);
    if (mixed || roughly(field.orders[time]!) > 1) throw this.outside(`the equation has a term in ${this.text(field)}`);
    return field;
  }

  allowOnly(allowed: (field: Field) => boolean): void {
    const stranger = this.fields.find((field) => !allowed(field));
    if (stranger) throw this.outside(`the equation has a term in ${this.text(stranger)}`);
  }

  /** The factor of a field, in which the equation must be linear. */
  coefficient(field: Field): Expression {
    const slope = differentiateByField(this.residual, field);
    if (fieldsOf(slope).length === 0) return slope;
    throw this.outside(`the equation is not linear in ${this.text(field)}`);
  }

  isConstant(expression: Expression): boolean {
    return fieldsOf(expression).length === 0 && !this.problem.axes.some(({ name }) => dependsOn(expression, name));
  }

  /** The residual with 1 for the factor of a field, where that factor is a constant. Collocation needs no more. */
  normalised(field: Field): Expression {
    const slope = differentiateByField(this.residual, field);
    return this.isConstant(slope) && !equalConstants(slope, ZERO) ? divide(this.residual, slope) : this.residual;
  }

  /** Takes the condition that gives, at one end of an axis, the derivative of one of these orders along it. */
  condition(axis: number, end: End, orders: readonly number[]): Condition {
    const point = this.problem.axes[axis]![end];
    for (const relation of this.unused) {
      const residual = subtract(relation.left, relation.right);
      const [field, other] = fieldsOf(residual);
      const at = field?.at[axis];
      if (!field || other || !at || !equalConstants(at, point) || !orders.includes(this.pureOrder(field, axis)))
        continue;
      const slope = differentiateByField(residual, field);
      if (fieldsOf(slope).length > 0)
        throw this.outside(`the condition ${relation.text} is not linear`, relation.place);
      this.unused.delete(relation);
      const value = negate(divide(withoutFields(residual), slope));
      return { value, residual: subtract(field, value) };
    }
    const plain = { ...this.fields[0]!, at: this.problem.axes.map(() => undefined) };
    const along = (order: number): Field => ({
      ...plain,
      orders: plain.orders.map((_, a) => number(a === axis ? order : 0)),
    });
    const kinds = orders.map((order) => this.text(along(order))).join(" or ");
    const where = `${this.problem.axes[axis]!.name} = ${this.text(point)}`;
    throw this.outside(`no condition gives ${kinds} at ${where} by itself`, this.problem.conditionsPlace);
  }

  /** To be called once the scheme has taken its conditions. */
  requireNoOtherCondition(): void {
    for (const { text, place } of this.unused) throw this.outside(`it has no place for the condition ${text}`, place);
  }
}
