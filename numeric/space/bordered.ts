// The inverse of the matrix that takes a series to its conditions' values and its values at the Gauss nodes.
import type { Checkpoint } from "../../symbolic/errors";
import type { CosineTransform } from "../linear/cosine";
import { invertReal } from "../linear/real-lu";
import { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { largestMagnitude } from "../series/tensor";

/** The bits that the border may lose, and that the transform must have to spare. */
export const BORDER_BITS = 32;

const range = (count: number, from = 0): number[] => Array.from({ length: count }, (_, k) => from + k);

/**
 * In the last n rows, the n columns from `first` on must be A = diag(r)·(cos kθ_i), which the cosine transform inverts.
 * Beside A stand the other m columns B; above them, the conditions C_A and C_B. With S = C_B − C_A A⁻¹B, the rows of the
 * inverse that belong to B are E = S⁻¹ (I | −C_A A⁻¹), and the others are (0 | A⁻¹) − A⁻¹B E.
 *
 * Undefined where S is near singular: elimination must then decide. Cost: about (m + 1)·n² products.
 */
export function invertBordered(
  { entries, rows: size }: RealMatrix,
  first: number,
  transform: CosineTransform,
  bits: number,
  checkpoint: Checkpoint,
): RealMatrix | undefined {
  const { n } = transform;
  const m = size - n;
  const work = bits + BORDER_BITS;
  const times = (a: Real, b: Real): Real => R.multiply(a, b, work);
  const dot = (a: readonly Real[], b: readonly Real[]): Real =>
    a.reduce((sum, value, k) => R.add(sum, times(value, b[k]!), work), R.ZERO);
  const others = range(m, first === 0 ? n : 0);
  const reciprocals = range(n, m).map((row) => R.divide(R.ONE, entries[row * size + first]!, work));
  const weights = reciprocals.map((value) => R.divide(value, R.fromNumber(n, -1), work));
  const halveFirst = (values: Real[]): Real[] => values.with(0, R.timesPowerOfTwo(values[0]!, -1));

  const b = others.map((column) => range(n, m).map((row) => entries[row * size + column]!));
  const solved = b.map((column) =>
    transform.toCoefficients(
      column.map((value, i) => times(value, reciprocals[i]!)),
      work,
    ),
  );
  const carried = range(m).map((row) => {
    const condition = halveFirst(entries.slice(row * size + first, row * size + first + n));
    return transform.toValues(condition, work).map((value, i) => times(value, weights[i]!));
  });
  const schur = range(m).flatMap((row) =>
    others.map((column, j) => R.subtract(entries[row * size + column]!, dot(carried[row]!, b[j]!), work)),
  );
  const small = invertReal(new RealMatrix(m, m, schur), work)?.entries;
  const lost = (row: number): number =>
    largestMagnitude(entries.slice(row * size, (row + 1) * size)) +
    largestMagnitude(range(m).map((j) => small![j * m + row]!));
  if (!small || range(m).some((row) => lost(row) > BORDER_BITS - 8)) return undefined;
  const border = range(m).map((j) => {
    const row = small.slice(j * m, (j + 1) * m);
    return [
      ...row,
      ...range(n).map((i) =>
        R.negate(
          dot(
            row,
            carried.map((own) => own[i]!),
          ),
        ),
      ),
    ];
  });

  const inverse: Real[] = first === 0 ? [] : border.flat();
  for (let k = 0; k < n; k++) {
    checkpoint();
    for (let column = 0; column < size; column++) {
      const i = column - m;
      let entry = i < 0 ? R.ZERO : times(k === 0 ? R.HALF : transform.cosine(k * (2 * i + 1)), weights[i]!);
      for (let j = 0; j < m; j++) entry = R.subtract(entry, times(solved[j]![k]!, border[j]![column]!), work);
      inverse.push(entry);
    }
  }
  return new RealMatrix(size, size, first === 0 ? inverse.concat(...border) : inverse);
}
