import { applyFloatAlong, factorFloat, matrixToFactor } from "../../../numeric/linear/float";
import { applyPlainAlong, factorPlain } from "../../../numeric/linear/float-plain";
import { factorSimd } from "../../../numeric/linear/float-simd";
import { createWorkspace } from "../../../numeric/linear/kernels";
import { Stopped } from "../../../symbolic/errors";
import { largestDifference, randomFloats } from "./helpers";

const SIZES = [1, 2, 3, 4, 5, 7, 13, 31, 64, 127, 129, 256, 450];

test("the SIMD kernels load", () => {
  expect(createWorkspace(1)).toBeDefined();
});

describe.each([
  ["plain", factorPlain],
  ["SIMD", factorSimd],
])("%s LU", (_name, factor) => {
  test("solves Ax = b and Aᵀx = b, with all the factorisations alive at once", () => {
    const matrices = SIZES.map((n) => randomFloats(n * n, n));
    const factors = SIZES.map((n, k) => factor(matrices[k]!.slice(), n)!);
    SIZES.forEach((n, k) => {
      const x = randomFloats(n, 1);
      const b = applyPlainAlong(matrices[k]!, n, n, x, 1, 1);
      expect(largestDifference(factors[k]!.solve(b), x)).toBeLessThan(1e-10);
      const c = applyPlainAlong(x, 1, n, matrices[k]!, 1, n);
      expect(largestDifference(factors[k]!.solveTransposed(c), x)).toBeLessThan(1e-10);
    });
  });

  test.each([1, 6, 410])("refuses a singular or non-finite matrix of size %i", (n) => {
    const zeroColumn = randomFloats(n * n, 2).map((entry, k) => (k % n === n >> 1 ? 0 : entry));
    expect(factor(zeroColumn, n)).toBeUndefined();
    for (const bad of [NaN, Infinity]) expect(factor(randomFloats(n * n, 3).fill(bad, n - 1, n), n)).toBeUndefined();
  });

  test("a solve is not spoilt by an earlier one that overflowed", () => {
    const lu = factor(Float64Array.of(0, 2, 4, 0), 2)!;
    lu.solve(Float64Array.of(NaN, Infinity));
    expect([...lu.solve(Float64Array.of(2, 8))]).toEqual([2, 1]);
  });

  test("stops at a checkpoint", () => {
    const stop = (): void => {
      throw new Stopped("time");
    };
    expect(() => factor(randomFloats(450 * 450, 4), 450, stop)).toThrow(Stopped);
  });
});

test.each([9, 401, 404, 448])("a matrix of size %i gives the same solution when it is factored in place", (n) => {
  const [a, b, inPlace] = [randomFloats(n * n, 8), randomFloats(n, 9), matrixToFactor(n)];
  inPlace.set(a);
  expect(largestDifference(factorFloat(inPlace, n)!.solve(b), factorFloat(a, n)!.solve(b))).toBe(0);
});

test.each([1, 2, 5, 40, 140])("the condition estimate of size %i is near the true condition number", (n) => {
  const a = randomFloats(n * n, 5).map((entry, k) => entry * 10 ** (-6 * (Math.floor(k / n) / n)));
  const factors = factorFloat(a.slice(), n)!;
  const inverseRowSums = new Float64Array(n);
  const rowSums = new Float64Array(n);
  for (let j = 0; j < n; j++) {
    factors.solve(new Float64Array(n).fill(1, j, j + 1)).forEach((entry, i) => {
      inverseRowSums[i]! += Math.abs(entry);
      rowSums[i]! += Math.abs(a[i * n + j]!);
    });
  }
  const ratio = factors.conditionEstimate() / (Math.max(...rowSums) * Math.max(...inverseRowSums));
  expect(ratio).toBeGreaterThan(1 / 3);
  expect(ratio).toBeLessThan(1.001);
});

test("the SIMD product agrees with the plain one at every kind of edge", () => {
  for (const rows of [1, 3, 8, 197]) {
    for (const columns of [1, 6, 201]) {
      for (const [outer, inner] of [
        [1, 1],
        [3, 2],
        [9, 1],
        [1, 199],
      ] as const) {
        const args = [
          randomFloats(rows * columns, 6),
          rows,
          columns,
          randomFloats(outer * columns * inner, 7),
        ] as const;
        const expected = applyPlainAlong(...args, outer, inner);
        expect(largestDifference(applyFloatAlong(...args, outer, inner), expected)).toBeLessThan(1e-12);
      }
    }
  }
});
