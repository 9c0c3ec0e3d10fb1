import { factorReal, invertReal } from "../../../numeric/linear/real-lu";
import { RealMatrix } from "../../../numeric/linear/real-matrix";
import { divide, fromNumber, nearestInteger, ONE, type Real, timesPowerOfTwo, ZERO } from "../../../numeric/real/real";
import { Stopped } from "../../../symbolic/errors";
import { exactDot, log2Error, randomReals } from "./reals";

const square = (n: number, entry: (i: number, j: number) => Real): RealMatrix =>
  new RealMatrix(
    n,
    n,
    Array.from({ length: n * n }, (_, k) => entry(Math.floor(k / n), k % n)),
  );

const exactProduct = ({ rows: n, entries }: RealMatrix, x: Real[]): Real[] =>
  x.map((_, i) => exactDot(entries.slice(i * n, (i + 1) * n), x));

test.each([
  [1, 64],
  [2, 128],
  [9, 1200],
  [45, 300],
  [90, 150],
])("solves a system of size %i with wildly scaled rows at %i bits", (n, bits) => {
  const entries = randomReals(n * n, bits, n);
  const matrix = square(n, (i, j) => timesPowerOfTwo(entries[i * n + j]!, 500 * (i % 7) - 3000 * (j % 3)));
  const x = randomReals(n, bits, 1);
  const factors = factorReal(matrix, bits)!;
  const b = exactProduct(
    matrix,
    x.map((entry, j) => timesPowerOfTwo(entry, 3000 * (j % 3))),
  );
  const solution = factors.solve(b).map((entry, j) => timesPowerOfTwo(entry, -3000 * (j % 3)));
  expect(log2Error(solution, x)).toBeLessThan(-bits);
  expect(factors.solve(x.map(() => ZERO))).toEqual(x.map(() => ZERO));
});

test("the inverse of Hilbert's matrix has its known integer entries", () => {
  const n = 40;
  const inverse = invertReal(
    square(n, (i, j) => divide(ONE, fromNumber(i + j + 1), 500)),
    450,
  )!;
  const binomial = (a: number, b: number): bigint => (b === 0 ? 1n : (binomial(a - 1, b - 1) * BigInt(a)) / BigInt(b));
  const expected = inverse.entries.map((_, k) => {
    const [i, j] = [Math.floor(k / n), k % n];
    const size = binomial(n + i, n - j - 1) * binomial(n + j, n - i - 1) * binomial(i + j, i) ** 2n;
    return BigInt((-1) ** (i + j) * (i + j + 1)) * size;
  });
  expect(inverse.entries.map(nearestInteger)).toEqual(expected);
});

test("Wilkinson's matrix, whose U grows as 2^n, loses no more than that", () => {
  const n = 70;
  const matrix = square(n, (i, j) => fromNumber(i === j || j === n - 1 ? 1 : i > j ? -1 : 0));
  const x = randomReals(n, 300, 2);
  expect(log2Error(factorReal(matrix, 300)!.solve(exactProduct(matrix, x)), x)).toBeLessThan(n - 300);
});

test.each([3, 50])("a singular matrix of size %i has no factors", (n) => {
  const entries = randomReals(n * n, 200, 3);
  const sumOfRows = (j: number): Real => exactDot([entries[j]!, entries[n + j]!], [ONE, fromNumber(3)]);
  expect(
    factorReal(
      square(n, (i, j) => (i === n - 1 ? sumOfRows(j) : entries[i * n + j]!)),
      200,
    ),
  ).toBeUndefined();
  expect(
    invertReal(
      square(n, (i, j) => (j === 1 ? ZERO : entries[i * n + j]!)),
      200,
    ),
  ).toBeUndefined();
});

test("stops at a checkpoint", () => {
  const stop = (): void => {
    throw new Stopped("time");
  };
  expect(() =>
    invertReal(
      square(1, () => ONE),
      64,
      stop,
    ),
  ).toThrow(Stopped);
});
