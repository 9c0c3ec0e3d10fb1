export const FORMULA_LIMITS = {
  formulaCharacters: 200_000,
  nameCharacters: 1000,
  /** Brackets, signs and powers inside one another. */
  nesting: 100,
  /** The height of a tree. Every algorithm on trees recurses, and this keeps them far from the end of the stack. */
  depth: 500,
  /** Decimal digits of a literal, written out in full. */
  numberDigits: 100_000,
} as const;
