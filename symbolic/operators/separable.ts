// The derivative matrix where antiderivatives have three terms and small entries, as in the usual Jacobi families.
import { overCommonDenominator, RationalFunction } from "../polynomial/rational-function";
import type { Basis } from "./basis";
import type { Row, SparseRow } from "./rows";

const { ZERO, ONE } = RationalFunction;
const SAFE = Number.MAX_SAFE_INTEGER;

/** (first, second) / bottom, in safe integers. */
type Pair = readonly [first: number, second: number, bottom: number];

/**
 * Below the diagonal, every column of D solves the one recurrence Σ_k J_ik y_k = 0, which has order two. So each is a
 * combination of the columns 0 and 1, called u and v:
 *
 *   D_nj = D_(j+1,j) (u_j v_n − v_j u_n) / (u_j v_(j+1) − v_j u_(j+1)),   with D_(j+1,j) = 1/J_(j,j+1).
 *
 * An entry then costs a few operations on doubles. Undefined where J is wider, where u and v are dependent, or where
 * they hold symbols or long integers.
 */
export function separableDerivative(basis: Basis, antiderivatives: readonly SparseRow[]): Row[] | undefined {
  const [u, v] = [[ZERO], [ZERO]];
  const ofRows: Pair[] = [];
  const ofColumns: Pair[] = [];
  for (const [i, entries] of antiderivatives.entries()) {
    if (entries[0]!.column < i - 1) return undefined;
    const scale = entries.at(-1)!.value.inverse();
    [u, v].forEach((y, j) => {
      let sum = i === j ? ONE : ZERO;
      for (const { column, value } of entries) if (column <= i) sum = sum.subtract(value.multiply(y[column]!));
      y.push(sum.multiply(scale));
    });
    const casoratian = u[i]!.multiply(v[i + 1]!).subtract(v[i]!.multiply(u[i + 1]!));
    if (i > 0 && casoratian.isZero()) return undefined;
    const weight = i > 0 ? scale.divide(casoratian) : undefined;
    const ofRow = pairOf(u[i + 1]!, v[i + 1]!);
    const ofColumn = weight ? pairOf(weight.multiply(v[i]!).negate(), weight.multiply(u[i]!)) : pairOf(ONE, ZERO);
    if (ofRow === undefined || ofColumn === undefined) return undefined;
    ofRows.push(ofRow);
    ofColumns.push(ofColumn);
  }
  return [[], ...ofRows.map((ofRow, i) => (basis.checkpoint(), rowOf(ofRow, ofColumns, i + 1)))];
}

function pairOf(first: RationalFunction, second: RationalFunction): Pair | undefined {
  const { tops, bottom } = overCommonDenominator([first, second]);
  const [a, b, c] = [...tops, bottom].map((part) => (typeof part === "bigint" ? Number(part) : NaN));
  return [a, b, c].every(Number.isSafeInteger) ? [a!, b!, c!] : undefined;
}

function rowOf([u, v, below]: Pair, ofColumns: readonly Pair[], length: number): Row {
  const row = new Array<RationalFunction>(ofColumns.length + 1).fill(ZERO);
  for (let j = 0; j < length; j++) {
    const column = ofColumns[j]!;
    const first = u * column[0];
    const second = v * column[1];
    const bottom = below * column[2];
    if (Math.abs(first) + Math.abs(second) <= SAFE && bottom <= SAFE) {
      row[j] = RationalFunction.overSafe(first + second, bottom);
    } else {
      const top = BigInt(u) * BigInt(column[0]) + BigInt(v) * BigInt(column[1]);
      row[j] = RationalFunction.over(top, BigInt(below) * BigInt(column[2]));
    }
  }
  return row;
}
