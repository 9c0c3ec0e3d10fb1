export const MATRIX_LIMITS = {
  /** The size of a matrix, the order of its operator, and the index of `poly`. */
  matrixSize: 2000,
  /** The size and the index where symbols are left. */
  symbolicSize: 500,
} as const;
