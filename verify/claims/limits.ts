export const CLAIM_LIMITS = {
  /** The largest `upTo`. */
  upTo: 1_000_000,
  /** The size of an index in `for`. */
  claimIndex: 1_000_000_000,
  /** The index of a family's member in a claim. */
  familyIndex: 20_000,
  /** The time for one claim, unless the caller sets one for the whole run. */
  claimSeconds: 60,
} as const;
