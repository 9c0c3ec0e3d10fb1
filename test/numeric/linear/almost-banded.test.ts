import { factorAlmostBanded } from "../../../numeric/linear/almost-banded";
import { applyPlainAlong } from "../../../numeric/linear/float-plain";
import { largestDifference, randomFloats } from "./helpers";

function example(size: number, count: number, lower: number, upper: number) {
  const inside = (i: number, j: number) => i < count || (j >= i - lower && j <= i + upper);
  const dense = randomFloats(size * size, size).map((x, k) => (inside(Math.floor(k / size), k % size) ? x : 0));
  const band = new Float64Array(size * (lower + upper + 1));
  for (let i = count; i < size; i++)
    for (let j = 0; j < size; j++) if (inside(i, j)) band[i * (lower + upper) + j + lower] = dense[i * size + j]!;
  const full = Array.from({ length: count }, (_, i) => dense.slice(i * size, (i + 1) * size));
  return { dense, matrix: { size, full, lower, upper, band } };
}

test.each([
  [1, 0, 0, 0],
  [3, 2, 5, 4],
  [12, 0, 1, 1],
  [40, 2, 4, 2],
  [150, 6, 15, 9],
])("size %i with %i full rows and the band %i, %i solves Ax = b and Aᵀx = b", (size, ...shape) => {
  const { dense, matrix } = example(size, ...shape);
  const lu = factorAlmostBanded(matrix)!;
  const x = randomFloats(size, 1);
  expect(largestDifference(lu.solve(applyPlainAlong(dense, size, size, x, 1, 1)), x)).toBeLessThan(1e-9);
  expect(largestDifference(lu.solveTransposed(applyPlainAlong(x, 1, size, dense, 1, size)), x)).toBeLessThan(1e-9);
});

test.each([0, NaN])("a row of %d is refused", (value) => {
  const { matrix } = example(20, 1, 2, 2);
  matrix.band.fill(value, 35, 40);
  expect(factorAlmostBanded(matrix)).toBeUndefined();
});
