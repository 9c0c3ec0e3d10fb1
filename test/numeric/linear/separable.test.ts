import { applyPlainAlong } from "../../../numeric/linear/float-plain";
import { schurForm } from "../../../numeric/linear/schur";
import { factorSeparable } from "../../../numeric/linear/separable";
import { largestDifference, randomFloats } from "./helpers";

const times = (a: Float64Array, b: Float64Array, n: number): Float64Array => applyPlainAlong(a, n, n, b, 1, n);
const square = (n: number, entry: (i: number, j: number) => number): Float64Array =>
  Float64Array.from({ length: n * n }, (_, k) => entry(Math.floor(k / n), k % n));

/** A derivative at n Chebyshev points, for functions that vanish at one end (order 1) or at both (order 2). */
function derivative(n: number, order: 1 | 2): Float64Array {
  const size = n + order;
  const x = (i: number): number => -Math.cos((Math.PI * i) / (size - 1));
  const weight = (i: number): number => (-1) ** i * (i === 0 || i === size - 1 ? 0.5 : 1);
  const d = square(size, (i, j) => (i === j ? 0 : weight(j) / weight(i) / (x(i) - x(j))));
  for (let i = 0; i < size; i++) d[i * size + i] = -d.subarray(i * size, (i + 1) * size).reduce((p, q) => p + q);
  const full = order === 1 ? d : times(d, d, size).map((entry) => -entry);
  return square(n, (i, j) => full[(i + 1) * size + j + 1]!);
}

function applySum(matrices: Float64Array[], sizes: number[], x: Float64Array): Float64Array {
  const sum = new Float64Array(x.length);
  let outer = 1;
  sizes.forEach((n, k) => {
    applyPlainAlong(matrices[k]!, n, n, x, outer, x.length / outer / n).forEach((entry, i) => (sum[i]! += entry));
    outer *= n;
  });
  return sum;
}

test.each<[string, number, Float64Array]>([
  ...[1, 2, 3, 4, 9, 40].map((n): [string, number, Float64Array] => ["random", n, randomFloats(n * n, n)]),
  ["zero", 4, new Float64Array(16)],
  ["cyclic", 6, square(6, (i, j) => Number(i === (j + 1) % 6))],
  ["Jordan", 5, square(5, (i, j) => Number(i === j + 1) + 2 * Number(i === j))],
  ["first derivative", 60, derivative(60, 1)],
  ["second derivative", 60, derivative(60, 2)],
])("the Schur form of a %s matrix of size %i is triangular and similar to it", (_name, n, a) => {
  const { triangle, basis, inverseBasis } = schurForm(a, n)!;
  const norm = Math.max(1, ...a.map(Math.abs));
  expect(largestDifference(times(times(basis, triangle, n), inverseBasis, n), a) / norm).toBeLessThan(1e-12);
  expect(triangle.every((entry, k) => entry === 0 || k % n >= Math.floor(k / n) - 1)).toBe(true);
});

test.each<(1 | 2)[][]>([[[2]], [[2, 1]], [[1, 2]], [[2, 2, 1]], [[1, 1, 2]], [[1, 2, 1]]])(
  "solves the Kronecker sum of derivatives of orders %j",
  (orders) => {
    const sizes = [17, 12, 9].slice(0, orders.length);
    const matrices = orders.map((order, k) => derivative(sizes[k]!, order));
    const x = randomFloats(
      sizes.reduce((p, q) => p * q),
      1,
    );
    const solution = factorSeparable(matrices, sizes)!.solve(applySum(matrices, sizes, x));
    expect(largestDifference(solution, x)).toBeLessThan(1e-11);
  },
);

test("the last axis may be graded over 50 orders of magnitude", () => {
  const graded = derivative(20, 1).map((entry, k) => entry * 10 ** (50 * (1 - Math.floor(k / 20) / 19) ** 4));
  const matrices = [derivative(15, 1), graded];
  const x = randomFloats(300, 2);
  const solution = factorSeparable(matrices, [15, 20])!.solve(applySum(matrices, [15, 20], x));
  expect(largestDifference(solution, x)).toBeLessThan(1e-11);
});

test("a singular or non-finite sum has no factors", () => {
  expect(factorSeparable([Float64Array.of(2), Float64Array.of(-2, 1, 0, 5)], [1, 2])).toBeUndefined();
  expect(factorSeparable([Float64Array.of(NaN), Float64Array.of(1)], [1, 1])).toBeUndefined();
});
