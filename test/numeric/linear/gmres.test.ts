import { applyFloatAlong, factorFloat } from "../../../numeric/linear/float";
import { type FloatOperator, gmres } from "../../../numeric/linear/gmres";
import { largestDifference, randomFloats } from "./helpers";

const identity: FloatOperator = (x) => x;
const options = { tolerance: 1e-13, maxSteps: 2000 };

test.each([1, 1e-200, 1e200])("a good preconditioner gives a solution of size %d in a few steps", (scale) => {
  const n = 60;
  const a = randomFloats(n * n, 1);
  const noise = randomFloats(n * n, 2);
  const nearby = factorFloat(
    a.map((entry, k) => entry + 1e-4 * noise[k]!),
    n,
  )!;
  const apply: FloatOperator = (x) => applyFloatAlong(a, n, n, x, 1, 1);
  const x = randomFloats(n, 3).map((entry) => entry * scale);
  const result = gmres(apply, nearby.solve, apply(x), options);
  expect(result.steps).toBeLessThan(10);
  expect(largestDifference(result.x, x) / scale).toBeLessThan(1e-11);
});

test("converges across restarts", () => {
  const apply: FloatOperator = (x) => x.map((entry, i) => entry * (1 + i));
  const x = randomFloats(1500, 4);
  const result = gmres(apply, identity, apply(x), options);
  expect(result.steps).toBeGreaterThan(150);
  expect(result.relativeResidual).toBeLessThanOrEqual(1e-13);
  expect(largestDifference(result.x, x)).toBeLessThan(1e-8);
  expect(gmres(apply, identity, apply(x), { ...options, maxSteps: 7 }).steps).toBe(7);
});

test("gives up on a cyclic shift, where no step gains anything", () => {
  const shift: FloatOperator = (x) => x.map((_, i) => x.at(i - 1)!);
  expect(gmres(shift, identity, new Float64Array(500).fill(1, 0, 1), options)).toMatchObject({
    relativeResidual: 1,
    steps: 40,
  });
});

test("ends at once on a zero right side, an exact solution, a zero operator or a NaN", () => {
  const b = Float64Array.of(3, 0);
  const constant = (value: number) => () => new Float64Array(2).fill(value);
  expect(gmres(identity, identity, new Float64Array(2), options)).toMatchObject({ relativeResidual: 0, steps: 0 });
  expect(gmres(identity, identity, b, options)).toEqual({ x: b, relativeResidual: 0, steps: 1 });
  for (const value of [0, NaN]) {
    expect(gmres(constant(value), identity, b, options)).toEqual({ x: constant(0)(), relativeResidual: 1, steps: 1 });
  }
});
