import { CosineTransform } from "../../../numeric/linear/cosine";
import { applyFloatAlong, factorFloat } from "../../../numeric/linear/float";
import { createWorkspace } from "../../../numeric/linear/kernels";
import { invertReal } from "../../../numeric/linear/real-lu";
import { RealMatrix } from "../../../numeric/linear/real-matrix";
import { ONE, ZERO } from "../../../numeric/real/real";
import { largestDifference, randomFloats } from "./helpers";
import { exactDot, log2Error, randomReals } from "./reals";

// An engine without SIMD rejects the module, as every engine rejects this one.
jest.mock("../../../numeric/linear/kernels.generated", () => ({ KERNELS: "AAAA" }));

test("without SIMD, float64 systems are solved in plain loops", () => {
  expect(createWorkspace(1)).toBeUndefined();
  const [a, x] = [randomFloats(400, 1), randomFloats(20, 2)];
  const b = applyFloatAlong(a, 20, 20, x, 1, 1);
  expect(largestDifference(factorFloat(a, 20)!.solve(b), x)).toBeLessThan(1e-12);
});

test("without SIMD, a big-number matrix times its inverse is the identity", () => {
  const matrix = new RealMatrix(40, 40, randomReals(1600, 200, 3));
  const identity = matrix.entries.map((_, k) => (k % 41 === 0 ? ONE : ZERO));
  expect(log2Error(matrix.times(invertReal(matrix, 200)!, 200).entries, identity)).toBeLessThan(-195);
});

test.each([1, 2, 9, 16, 56, 160])("without SIMD, the cosine transform of size %i is the direct sum", (n) => {
  const transform = new CosineTransform(n, 300);
  const coefficients = randomReals(n, 300, n);
  const values = coefficients.map((_, i) =>
    exactDot(
      coefficients,
      coefficients.map((_, k) => transform.cosine(k * (2 * i + 1))),
    ),
  );
  for (const bits of [50, 300]) {
    expect(log2Error(transform.toValues(coefficients, bits), values)).toBeLessThan(-bits);
    expect(log2Error(transform.toCoefficients(values, bits), coefficients)).toBeLessThan(4 - bits);
  }
});
