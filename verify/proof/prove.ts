import type { Checkpoint } from "../../symbolic/errors";
import type { Claim } from "../claims/claim";
import type { Certificate } from "./certificate";
import { check, reasonOf } from "./checker/check";
import { type Goal, goalOf } from "./checker/goal";
import { PROOF_LIMITS } from "./limits";
import { outlineOf } from "./outline/outline";
import { search } from "./search/search";

export interface ProofSettings {
  /** Multiplies the allowance of work. */
  readonly effort?: number | undefined;
  readonly checkpoint?: Checkpoint | undefined;
}

/** A certificate that the checker has accepted, or why there is none. `reason` completes "Not proved, because …". */
export type Attempt = { readonly certificate: Certificate } | { readonly reason: string };

/** Tries to prove a claim for all its indices. The outcome does not depend on the speed of the machine. */
export function prove(claim: Claim, { effort = 1, checkpoint }: ProofSettings = {}): Attempt {
  if (claim.statements.length === 0) return { reason: "it is not stated as a formula" };
  const work = effort * PROOF_LIMITS.work;
  try {
    const goalsWith = (allowance: number): Goal[] =>
      claim.statements.map((s) => goalOf(s, claim, allowance, checkpoint));
    const proofs = goalsWith(work).map((goal) => search(goal));
    // The checker starts afresh, and has nothing of the search but the proofs, whose formulas are text.
    const checked = goalsWith(2 * work).map((goal, i) => check(proofs[i]!, goal));
    const statements = claim.statements.map(({ text, range }, i) => {
      return { claim: text, for: range.text, outline: outlineOf(checked[i]!), proof: proofs[i]! };
    });
    return { certificate: { method: "deduction", statements } };
  } catch (error) {
    return { reason: reasonOf(error) };
  }
}
