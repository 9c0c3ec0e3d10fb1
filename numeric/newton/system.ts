import type { Real } from "../real/real";
import type { LinearOperator } from "./operator";

export interface Evaluation<J extends LinearOperator = LinearOperator> {
  readonly residual: readonly Real[];
  /** Need not be more precise than the residual, unless it is applied at a higher precision. */
  jacobian(): J;
}

export interface NonlinearSystem<J extends LinearOperator = LinearOperator> {
  readonly linear: boolean;
  /** Bits that evaluating the residual may lose. */
  readonly guardBits: number;
  /** Which unknown function each entry belongs to; each function is measured against its own size. Default: one. */
  readonly groups?: readonly number[];
  /** Groups that are known to stay exactly 0 once they are. */
  readonly vanishing?: ReadonlySet<number>;
  /** log2 of the natural size of a correction to each entry. Default: 0. */
  readonly exponents?: readonly number[];
  /** Throws DomainError where a function has no value. */
  at(x: readonly Real[], bits: number): Evaluation<J>;
}
