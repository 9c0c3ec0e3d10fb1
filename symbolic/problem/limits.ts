export const PROBLEM_LIMITS = {
  axes: 3,
  /** Functions to solve for. */
  unknowns: 200,
  derivativeOrder: 100,
  /** Into which an axis is cut, by its data or by the solver. */
  pieces: 2000,
  /** Numbers, names and operations of one formula, with its definitions and derivatives written out. */
  expandedSize: 2_000_000,
  /** Distinct terms that all of a problem's derivatives, values at points and constants may take to work out. */
  resolvedTerms: 200_000,
} as const;
