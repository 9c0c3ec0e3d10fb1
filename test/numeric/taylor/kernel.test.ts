import fc from "fast-check";
import { evolutionOf } from "../../../numeric/march/evolution";
import { Regimes } from "../../../numeric/march/regime";
import * as R from "../../../numeric/real/real";
import { expand, survey } from "../../../numeric/taylor/expand";
import type { Job } from "../../../numeric/taylor/kernel";
import { limbKernel } from "../../../numeric/taylor/kernel-limbs";
import { plainKernel } from "../../../numeric/taylor/kernel-plain";
import { Linearisation, TANGENT_STRIDE } from "../../../numeric/taylor/tangent";
import { readProblem } from "../../../src/problem/read-problem";
import { problem } from "../drivers/problems";

const limbs = (job: Job) => limbKernel(job)!;

/** One step of u′ = f, v′ = g from t = 1/4. */
function stepper(rates: string, goalBits: number) {
  const [f, g] = rates.split(";");
  const text = problem("t 0 1", `u' = ${f}; v' = ${g}`, "u(0) = 0; v(0) = 0");
  const evolution = evolutionOf(readProblem(text).problem, 10)!;
  const tape = new Regimes(evolution).of(evolution.legs[0]!, () => 0).tape()!;
  const step = (values: R.Real[], kernel: typeof plainKernel, log2Length?: number) => {
    const seeds: R.Real[] = [];
    for (const { seed } of tape.series)
      seeds.push(seed(seeds, { time: R.fromNumber(0.25), values, bits: goalBits + 40 }));
    const { log2Radius, sizes } = survey(tape, seeds, goalBits);
    log2Length ??= Math.min(-2, Math.floor(log2Radius) - 3);
    const length = R.fromNumber(3, log2Length - 2);
    const request = { tape, seeds, length, sizes: sizes(log2Length), headroom: 4, goalBits, mostOrder: goalBits };
    return expand(request, kernel)!;
  };
  return { tape, step };
}

const RATES = [
  "10*(v - u); u*(28 - v) - 8/3*v",
  "v; 5*(1 - u^2)*v - u",
  "u/(u^2 + v^2)^(3/2); 1e-40*u - v/(1 + t)",
  "sin(u*t) + exp(-v); log(2 + u^2)*atan(v)",
  "1e30*(u - v)*1e-30 + erf(v); sqrt(1 + u^7) - pi*tanh(t)",
  "u^v; cosh(u)/cos(v/4) + asin(t)",
];

test("the limb kernel agrees with its plain twin, to the accuracy that it states", () => {
  const value = fc.double({ min: 0.1, max: 2, noNaN: true });
  fc.assert(
    fc.property(fc.constantFrom(...RATES), fc.integer({ min: 30, max: 420 }), value, value, (rates, bits, u, v) => {
      const { step } = stepper(rates, bits);
      const start = [R.fromNumber(u), R.fromNumber(v)];
      const [fast, plain] = [step(start, limbs), step(start, plainKernel)];
      for (const c of [0, 1]) {
        const gap = R.subtract(fast.coefficients[c]!.sum(), plain.coefficients[c]!.sum(), 16);
        expect(R.magnitude(gap)).toBeLessThan(Math.max(...fast.units) - fast.accuracyBits + 3);
      }
    }),
    { numRuns: 60, seed: 15 },
  );
});

test.each([
  ["limb", limbs],
  ["plain", plainKernel],
])("the %s kernel sums u′ = u² to 1/(1/u − h)", (_, kernel) => {
  const bits = 1200;
  const { length, coefficients } = stepper("u^2; 0", bits).step([R.HALF, R.ONE], kernel, -3);
  const exact = R.divide(R.ONE, R.subtract(R.TWO, length, R.EXACT), bits + 64);
  expect(R.magnitude(R.subtract(coefficients[0]!.sum(), exact, 16))).toBeLessThan(2 - bits);
});

test.each(RATES)("the tangent of %s is the difference of two steps", (rates) => {
  const { tape, step } = stepper(rates, 160);
  const [start, tiny] = [[R.fromNumber(0.7), R.fromNumber(1.3)], -70];
  const base = step(start, limbs, -6);
  const moved = step(start.with(0, R.add(start[0]!, R.fromNumber(1, tiny), R.EXACT)), limbs, -6);
  const linearisation = new Linearisation(tape);
  linearisation.about(base);
  const { changes, order } = linearisation.follow(
    base,
    base.units.map((unit, i) => (i === 0 ? 2 ** -unit : 0)),
  )!;
  for (const c of [0, 1]) {
    const tangent = changes.subarray(c * TANGENT_STRIDE, c * TANGENT_STRIDE + order + 1).reduce((a, b) => a + b);
    const difference = R.subtract(moved.coefficients[c]!.sum(), base.coefficients[c]!.sum(), 53);
    expect(tangent * 2 ** base.units[c]!).toBeCloseTo(R.toNumber(difference, -tiny), 8);
  }
});
