// The checker. It starts from the claim's own text, takes nothing from the search but the certificate, and never searches.
import { DomainError, InputError } from "../../../symbolic/errors";
import type { Proof, Step } from "../certificate";
import { Exhausted, Refusal } from "../terms/context";
import { Undecided } from "../terms/region";
import type { Goal } from "./goal";
import { applyStep } from "./rules";

/** A step that was found valid, with its goal. */
export interface Checked {
  readonly step: Step;
  readonly goal: Goal;
  readonly parts: readonly Checked[];
}

/** Returns only if the proof establishes the goal. */
export function check({ parts = [], ...step }: Proof, goal: Goal): Checked {
  const goals = applyStep(step, goal);
  if (parts.length !== goals.length) throw new Refusal("a case has no proof");
  return { step, goal, parts: goals.map((part, i) => check(parts[i]!, part)) };
}

/** Why a proof failed. Any other error is thrown again. */
export function reasonOf(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  if (error instanceof Exhausted) return "no proof was found within the allowance of work";
  if (error instanceof Undecided) return "a case was not told from another";
  if (error instanceof DomainError) return "a part of it may have no value at some index";
  if (error instanceof InputError) return `a part of it could not be read: ${error.reason}`;
  // The end of the stack, or of BigInt's range.
  if ((error as Error).name === "RangeError") return "it is too deep or too large";
  throw error;
}
