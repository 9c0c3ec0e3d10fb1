import type { Place } from "../errors";
import { subtract } from "../expression/build";
import type { Expression } from "../expression/tree";

/** A variable and its interval. The ends are constants, and start < end. */
export interface Axis {
  readonly name: string;
  readonly start: Expression;
  readonly end: Expression;
}

/** An equation or a condition. */
export interface Relation {
  readonly left: Expression;
  readonly right: Expression;
  /** As the user wrote it, for messages. */
  readonly text: string;
  readonly place?: Place;
  /**
   * left − right as a distribution, for an equation with a point load or a derivative of piecewise data: the calls
   * dirac(g) and diff(f, x, axis) stand as written. In `left` and `right` they have their values between the jumps.
   */
  readonly weak?: Expression;
}

export function residualOf({ left, right }: Relation): Expression {
  return subtract(left, right);
}

/** The first axis parted where the equations change, so that they are smooth between. */
export interface Segments {
  /** In order, from the start of the axis to its end. */
  readonly points: readonly Expression[];
  /** By segment: the residual of each equation. */
  readonly equations: readonly (readonly Expression[])[];
  /** By inner point: residuals in the values on its two sides, as many as the unknowns' orders add up to. */
  readonly joins: readonly (readonly Expression[])[];
  /**
   * The indices of the points that move with the solution. If there are any, the last unknown is the true distance from
   * the start. It is affine on each segment and has no equation, and the axis's own variable only counts the way along.
   */
  readonly moving: readonly number[];
}

/**
 * A problem with every name resolved: parameters and definitions are substituted, derivatives of compound
 * expressions are expanded, and a manufactured source is part of the equations' right sides. What remains is numbers,
 * constants, the axes' names, arithmetic, calls of the built-in functions, fields, and Caputo derivatives of data.
 *
 * There are as many equations as unknowns, and their fields are free on every axis. All fields of a condition are held
 * on one and the same axis, at points of its interval, and that axis's name does not occur in the condition.
 * Whether the conditions suffice is for each method to judge.
 */
export interface Problem {
  readonly name: string;
  readonly axes: readonly Axis[];
  readonly unknowns: readonly string[];
  readonly equations: readonly Relation[];
  readonly conditions: readonly Relation[];
  /** Where the list of conditions stands, for a message about one that is missing. */
  readonly conditionsPlace?: Place;
  readonly guess: ReadonlyMap<string, Expression>;
  /** The solver adds these. They then stand in for `equations`, and for the conditions that state a jump. */
  readonly segments?: Segments | undefined;
}
