import type { FloatFactors } from "../linear/float";
import type { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { largestMagnitude } from "../series/tensor";

/** An operator A in float64, as the entries A[i][j] · 2^(columnExponents[j] − rowExponents[i]), which are about 1 at most. */
export interface ScaledOperator {
  readonly rowExponents: readonly number[];
  readonly columnExponents: readonly number[];
  dense(): Float64Array;
  /** For an ODE with short coefficients: factors of a matrix whose entries are `lostBits` less accurate than float64. */
  banded?(): (FloatFactors & { readonly lostBits: number }) | undefined;
  /** For a large system: a matrix-free solver, if one can be made. Its `bits` say how far it got. */
  iterative?(): ((b: Float64Array, bits: number) => { x: Float64Array; bits: number }) | undefined;
}

/** A square linear map that can be applied at any precision. */
export interface LinearOperator {
  readonly size: number;
  apply(x: readonly Real[], bits: number): Real[];
  scaled(): ScaledOperator;
  /** The entries, row by row, where they are cheaper to list than to find by applying the operator. */
  entries?(bits: number): readonly Real[];
}

export function operatorOfMatrix(matrix: RealMatrix): LinearOperator {
  const { rows: size, entries } = matrix;
  return {
    size,
    apply: (x, bits) => matrix.applyAlong(x, 1, 1, bits),
    entries: () => entries,
    scaled() {
      const rowExponents = Array.from({ length: size }, (_, i) =>
        finiteOr(largestMagnitude(entries.slice(i * size, (i + 1) * size)), 0),
      );
      return {
        rowExponents,
        columnExponents: rowExponents.map(() => 0),
        dense: () => Float64Array.from(entries, (entry, k) => R.toNumber(entry, -rowExponents[Math.floor(k / size)]!)),
      };
    },
  };
}

export function finiteOr(value: number, otherwise: number): number {
  return Number.isFinite(value) ? value : otherwise;
}
