export const PROOF_LIMITS = {
  /** The allowance for one statement at effort 1, in units of about one operation on a term of a polynomial. */
  work: 2_000_000,
} as const;
