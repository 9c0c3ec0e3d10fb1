import type { Place } from "../errors";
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
}
