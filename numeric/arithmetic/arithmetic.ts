import type { Expression } from "../../symbolic/expression/tree";

/** A number, or π or e. */
export type Literal = Expression & { kind: "number" | "constant" };

/**
 * A kind of number, with its operations on whole tables: the choice is made once a table, so that inner loops see one
 * kind. A table of one entry stands for that value everywhere.
 */
export interface Arithmetic<Table> {
  literal(literal: Literal): Table;
  /** The entries at the given indices. */
  spread(table: Table, indices: Int32Array): Table;
  /**
   * `operation` is "negate", an arithmetic operator, a function's name, or "if", which takes its second input where the
   * first is positive and its third elsewhere. `failure` makes the error for an entry that has no value.
   */
  apply(
    operation: string,
    inputs: readonly Table[],
    size: number,
    failure: (index: number, reason: string) => Error,
  ): Table;
}
