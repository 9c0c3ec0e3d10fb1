import type { FloatFactors } from "../linear/float";
import type { Real } from "../real/real";

/** Blocks with more columns than rows, which share no column, and as many further rows as make the whole square. */
export interface BlockMatrix {
  /** `entries` is row-major. `rows` and `columns` are indices in the whole. */
  readonly blocks: readonly { rows: readonly number[]; columns: readonly number[]; entries: Float64Array }[];
  /** Each has entries in the columns of a few blocks. */
  readonly couplings: readonly { row: number; parts: readonly { block: number; entries: Float64Array }[] }[];
}

/**
 * An operator A in float64, as the entries A[i][j] · 2^(columnExponents[j] − rowExponents[i]), which are about 1 at
 * most.
 */
export interface ScaledOperator {
  readonly rowExponents: readonly number[];
  readonly columnExponents: readonly number[];
  dense(): Float64Array;
  /** For an ODE with short coefficients: factors of a matrix whose entries are `lostBits` less accurate than float64. */
  banded?(): (FloatFactors & { readonly lostBits: number }) | undefined;
  /** For a system on pieces. */
  blocks?(): BlockMatrix;
  /** For a large system: a matrix-free solver, if one can be made. Its `bits` say how far it got. */
  iterative?(): ((b: Float64Array, bits: number) => { x: Float64Array; bits: number }) | undefined;
}

/** A square linear map that can be applied at any precision. */
export interface LinearOperator {
  readonly size: number;
  apply(x: readonly Real[], bits: number): Real[];
  scaled(): ScaledOperator;
}

export function finiteOr(value: number, otherwise: number): number {
  return Number.isFinite(value) ? value : otherwise;
}
