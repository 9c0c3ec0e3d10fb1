import { RealMatrix } from "../../../numeric/linear/real-matrix";
import { fromBigInt, fromNumber, type Real, timesPowerOfTwo, toNumber, ZERO } from "../../../numeric/real/real";
import { exactDot, log2Error, log2Largest, randomReals } from "./reals";

/** The least number of bits to which an entry is right, relative to its row and its fibre. */
function accuracy(matrix: RealMatrix, values: Real[], outer: number, inner: number, bits: number): number {
  const { rows, columns, entries } = matrix;
  const result = matrix.applyAlong(values, outer, inner, bits);
  expect(result).toHaveLength(outer * rows * inner);
  return result.reduce((least, entry, index) => {
    const [o, i, j] = [Math.floor(index / inner / rows), Math.floor(index / inner) % rows, index % inner];
    const row = entries.slice(i * columns, (i + 1) * columns);
    const fibre = row.map((_, k) => values[(o * columns + k) * inner + j]!);
    const error = log2Error([entry], [exactDot(row, fibre)]);
    return error === -Infinity ? least : Math.min(least, log2Largest(row) + log2Largest(fibre) - error);
  }, Infinity);
}

test.each([
  [1, 1, 1, 1],
  [3, 2, 2, 3],
  [7, 33, 3, 2],
  [12, 150, 1, 4],
  [20, 9, 5, 1],
])(
  "a %i × %i matrix on a tensor of %i × %i fibres keeps its error bound at changing precision",
  (rows, columns, outer, inner) => {
    const graded = randomReals(rows * columns, 900, rows, 20).map((x, k) =>
      timesPowerOfTwo(x, -700 * Math.floor(k / columns)),
    );
    const matrix = new RealMatrix(rows, columns, graded);
    for (const bits of [64, 300, 20, 82, 83, 84, 85, 86, 87, 88, 89, 90, 180, 800, 1200, 128]) {
      for (const [length, spread] of [
        [53, 8],
        [bits + 300, 0],
        [bits, 400],
      ] as const) {
        const values = randomReals(outer * columns * inner, length, bits, spread);
        expect(accuracy(matrix, values, outer, inner, bits)).toBeGreaterThanOrEqual(bits);
      }
    }
  },
);

test("sums of equal extreme entries, where no error cancels, keep the bound", () => {
  for (const digits of ["ffffff", "7fffff", "800000", "1fffff", "200000", "400000"]) {
    for (const sign of [1n, -1n]) {
      const entry = fromBigInt(sign * BigInt(`0x3${digits.repeat(40)}`));
      const matrix = new RealMatrix(4, 300, new Array<Real>(1200).fill(entry));
      for (const bits of [78, 174, 750]) {
        expect(accuracy(matrix, matrix.entries.slice(600), 2, 1, bits)).toBeGreaterThanOrEqual(bits);
      }
    }
  }
});

test("zero rows, zero fibres and banded rows", () => {
  const banded = randomReals(1600, 200, 1).map((x, k) =>
    k >= 40 && Math.abs(Math.floor(k / 40) - (k % 40)) < 3 ? x : ZERO,
  );
  const values = randomReals(120, 200, 2).fill(ZERO, 40, 80);
  expect(accuracy(new RealMatrix(40, 40, banded), values, 3, 1, 150)).toBeGreaterThanOrEqual(150);
  expect(new RealMatrix(2, 0, []).applyAlong([], 1, 1, 64)).toEqual([ZERO, ZERO]);
});

test("a product of small integer matrices is exact", () => {
  const matrix = (rows: number, ...entries: number[]): RealMatrix =>
    new RealMatrix(
      rows,
      entries.length / rows,
      entries.map((entry) => fromNumber(entry)),
    );
  const product = matrix(2, 1, 2, 3, 4, 5, 6).times(matrix(3, 1, 0, -1, 1, 2, 0), 100);
  expect(product.entries.map((entry) => toNumber(entry))).toEqual([5, 2, 11, 5]);
  expect([...product.toFloat()]).toEqual([5, 2, 11, 5]);
});
