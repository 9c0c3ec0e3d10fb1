export const DERIVE_LIMITS = {
  /** The order of a derivative. */
  order: 10,
  /** The symbols in a family, its interval and the second family together. */
  symbols: 6,
  /** The total degree in the indices of a term ratio's numerator and denominator. */
  ratioDegree: 10,
  /** The last row that a fit may read. */
  lastRow: 72,
  /** A formula must hold from this row on, at the latest. */
  latestStart: 14,
  /** The values of the symbols at which one ratio or recurrence is fitted. */
  points: 300,
  /** Of a fitted recurrence: how far it reaches, and the total degree of its coefficients. */
  recurrenceOrder: 4,
  recurrenceDegree: 6,
} as const;
