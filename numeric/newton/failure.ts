import { DomainError } from "../../symbolic/errors";

/**
 * Why a discrete system was not solved:
 * "undefined": a function has no value at the iterate; "singular": the Jacobian cannot be inverted;
 * "diverged": Newton's corrections do not shrink; "too-large": no linear solver that works fits in memory.
 */
export type FailureKind = "undefined" | "singular" | "diverged" | "too-large";

export class SolveFailure extends Error {
  override readonly name = "SolveFailure";

  constructor(
    readonly kind: FailureKind,
    message: string,
  ) {
    super(message);
  }
}

/** The result of `work`, or its SolveFailure as a value. */
export function attempt<T>(work: () => T): T | SolveFailure {
  try {
    return work();
  } catch (error) {
    if (error instanceof SolveFailure) return error;
    throw error;
  }
}

/** The result of `work`, with a DomainError thrown on as a SolveFailure. */
export function defined<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof DomainError ? new SolveFailure("undefined", error.message) : error;
  }
}
