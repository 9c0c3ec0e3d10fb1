export const PROOF_LIMITS = {
  /** The allowance for one statement at effort 1, in units of about one operation on a term of a polynomial. */
  work: 2_000_000,
  /** The numbers in an index, a bound or an exponent. Below this, a sum of two products is exact in a double. */
  index: 2 ** 25,
} as const;
