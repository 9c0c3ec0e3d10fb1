import {
  factorKronecker,
  sparseTerms,
  type TermRow,
  Triangular,
  triangularTerms,
} from "../../../numeric/linear/kronecker";
import { schurForm } from "../../../numeric/linear/schur";
import { Random } from "../../stress/random";

/** Rows on pieces in a ring: each has rows of its own, and two that tie it to the next. */
function ring(r: Random, widths: number[], terms: number): TermRow[] {
  const part = (block: number) => ({
    block,
    entries: Array.from({ length: terms }, () => new Float64Array(widths[block]!).map(() => r.uniform() - 0.5)),
  });
  return widths.flatMap((width, block) =>
    Array.from({ length: width }, (_, i) =>
      [...new Set([block, ...(i < 2 ? [(block + 1) % widths.length] : [])])].sort().map(part),
    ),
  );
}

test.each([1, 2, 3, 4, 5, 6])(
  "seed %i: the solution of T ⊗ I ⊗ A + I ⊗ U ⊗ B + I ⊗ I ⊗ C has a small residual",
  (seed) => {
    const r = new Random(seed);
    const widths = Array.from({ length: r.integer(1, 5) }, () => r.integer(3, 6));
    const [m, n, size] = [r.integer(1, 6), r.integer(1, 5), widths.reduce((a, b) => a + b)];
    const [T, U] = [m, n].map(
      (k) =>
        schurForm(
          new Float64Array(k * k).map(() => r.uniform() - 0.5),
          k,
        )!.triangle,
    ) as [Float64Array, Float64Array];
    const identity = (k: number) => ({ diagonal: new Float64Array(k).fill(1) });
    const rows = ring(r, widths, 3);
    const inner = triangularTerms(
      new Triangular([identity(n), { matrix: U }, identity(n)], U, n),
      sparseTerms(rows, widths),
    );
    const b = new Float64Array(m * n * size).map(() => r.uniform());
    const x = b.slice();
    factorKronecker(new Triangular([{ matrix: T }, identity(m), identity(m)], T, m), inner)!(x);

    const firsts = widths.map((_, block) => widths.slice(0, block).reduce((a, c) => a + c, 0));
    const along = (term: number, row: number, t: number, y: number) =>
      rows[row]!.reduce(
        (sum, { block, entries }) =>
          entries[term]!.reduce((own, entry, j) => own + entry * x[(t * n + y) * size + firsts[block]! + j]!, sum),
        0,
      );
    const largest = Math.max(...x.map(Math.abs));
    b.forEach((value, k) => {
      const [t, y, row] = [Math.floor(k / size / n), Math.floor(k / size) % n, k % size];
      let image = along(2, row, t, y);
      for (let s = 0; s < m; s++) image += T[t * m + s]! * along(0, row, s, y);
      for (let s = 0; s < n; s++) image += U[y * n + s]! * along(1, row, t, s);
      expect(Math.abs(image - value)).toBeLessThan(1e-11 * largest);
    });
  },
);
