import type { Place } from "../errors";
import type { Fraction } from "../rational";

export type BinaryOperator = "+" | "-" | "*" | "/" | "^";
export type Comparison = "=" | "!=" | "<" | "<=" | ">" | ">=";

/**
 * An unknown of a problem or one of its derivatives, on the whole box or at a point or face.
 * Both lists have one entry for each axis.
 */
export interface Field {
  readonly kind: "field";
  readonly unknown: string;
  /** Constants. A rational order is a "number" node, and an order that is no integer means Caputo's derivative. */
  readonly orders: readonly Expression[];
  /** The constant at which an axis is held, or undefined where it is free. */
  readonly at: readonly (Expression | undefined)[];
  /** For a limit at an inner point: −1 from below, as in y(1/2-), and 1 from above. */
  readonly side?: -1 | 1;
}

/** Caputo's derivative of given data (no field inside), from `start`, of a constant order that is no integer. */
export interface CaputoOfData {
  readonly kind: "caputo";
  readonly operand: Expression;
  readonly variable: string;
  readonly order: Expression;
  readonly start: Expression;
}

/**
 * The one expression language of problems, families and claims. Trees are immutable and may share nodes.
 * The parser makes the kinds down to "apply"; the last three appear once a problem's names are resolved.
 */
export type Expression = { readonly place?: Place } &
  /** `decimal` marks a literal that was written as 0.1 or 1e-3, and is printed so. */
  (
    | { readonly kind: "number"; readonly value: Fraction; readonly decimal?: true }
    | { readonly kind: "name"; readonly name: string }
    | { readonly kind: "negate"; readonly operand: Expression }
    | {
        readonly kind: "binary";
        readonly operator: BinaryOperator;
        readonly left: Expression;
        readonly right: Expression;
      }
    /** f(a, b). n! is the call factorial(n), and `and`, `or` and `not` are calls too. */
    | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
    | { readonly kind: "list"; readonly items: readonly Expression[] }
    /** A chain such as 0 <= k <= n has one operator fewer than operands. */
    | { readonly kind: "compare"; readonly operators: readonly Comparison[]; readonly operands: readonly Expression[] }
    /** y'' */
    | { readonly kind: "primes"; readonly name: string; readonly count: number }
    /** y'(0) and diff(y, x, 4)(0) */
    | { readonly kind: "apply"; readonly callee: Expression; readonly args: readonly Expression[] }
    | { readonly kind: "constant"; readonly name: "pi" | "e" }
    | Field
    | CaputoOfData
  );
