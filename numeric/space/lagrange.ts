// Lagrange's polynomials for any points of [0, 1], in O(n²) operations.
import { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";

/** Π_(i≠j) (x_j − x_i) */
function products(points: readonly Real[], bits: number): Real[] {
  return points.map((own) =>
    points.reduce(
      (product, other) => (other === own ? product : R.multiply(product, R.subtract(own, other, R.EXACT), bits)),
      R.ONE,
    ),
  );
}

/** From the values at the points to the coefficients of T_k(2x − 1): column j is Π (x − x_i) over (x − x_j), scaled. */
export function interpolationMatrix(points: readonly Real[], bits: number): RealMatrix {
  const n = points.length;
  // The partial products may be 4^n times the whole.
  const wide = bits + 2 * n + 16;
  const zs = points.map((x) => R.subtract(R.timesPowerOfTwo(x, 1), R.ONE, R.EXACT));
  // 2(z − z_i) T_k = T_(k+1) + T_|k−1| − 2 z_i T_k, on coefficients of which the first is doubled.
  let whole = [R.TWO];
  for (const z of zs) {
    const c = (k: number): Real => whole[Math.abs(k)] ?? R.ZERO;
    whole = [...whole, R.ZERO].map((own, k) =>
      R.subtract(R.add(c(k - 1), c(k + 1), wide), R.multiply(R.timesPowerOfTwo(z, 1), own, wide), wide),
    );
  }
  const entries = new Array<Real>(n * n).fill(R.ZERO);
  products(points, wide).forEach((product, j) => {
    // Clenshaw's recurrence at z_j gives the quotient by 2(z − z_j).
    const [twice, factor] = [R.timesPowerOfTwo(zs[j]!, 1), R.divide(R.fromNumber(1, 2 - 2 * n), product, wide)];
    for (let k = n, sum = R.ZERO, later = R.ZERO; k > 0; k--) {
      [later, sum] = [sum, R.subtract(R.add(whole[k]!, R.multiply(twice, sum, wide), wide), later, wide)];
      entries[(k - 1) * n + j] = R.timesPowerOfTwo(R.multiply(sum, factor, bits), k === 1 ? -1 : 0);
    }
  });
  return new RealMatrix(n, n, entries);
}

/** From the values at the points to the slopes at all of them but the first. */
export function differentiationMatrix(points: readonly Real[], bits: number): RealMatrix {
  const wide = bits + 16;
  const all = products(points, wide);
  const inverses = all.map((product) => R.divide(R.ONE, product, wide));
  const rows = points.slice(1).flatMap((own, row) => {
    const i = row + 1;
    const entries = points.map((other, j) =>
      j === i ? R.ZERO : R.divide(R.multiply(all[i]!, inverses[j]!, wide), R.subtract(own, other, R.EXACT), wide),
    );
    return entries.with(i, R.negate(entries.reduce((sum, entry) => R.add(sum, entry, wide))));
  });
  return new RealMatrix(points.length - 1, points.length, rows);
}
