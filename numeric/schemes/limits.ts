/** The highest degree, by the number of axes. On three it gives 4,913 unknowns, whose dense factors take 200 MB. */
export const MOST_DEGREE = [100, 40, 16] as const;

/** What a basis may lose to cancellation. Only parameters or an interval of an extreme size come near it. */
export const MOST_GUARD_BITS = 20_000;
