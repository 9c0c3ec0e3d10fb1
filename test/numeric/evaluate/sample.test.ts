import fc from "fast-check";
import { sampleFloatOnGrid } from "../../../numeric/evaluate/float";
import { compile } from "../../../numeric/evaluate/plan";
import { evaluateConstant, sampleOnGrid } from "../../../numeric/evaluate/sample";
import { toDecimalString } from "../../../numeric/real/decimal";
import { isZero, toNumber } from "../../../numeric/real/real";
import { DomainError, Stopped } from "../../../symbolic/errors";
import { agreeingBits, axis, data } from "./helpers";

const relative = { relative: true };
const x = axis("x", "1e-200", "1/1000", "1/3", "1");

test.each([
  ["(1 + 1e-80*x - 1)*1e80", "x"],
  ["(1 + 1e-3000*x - 1)*1e3000", "x"],
  ["(exp(x) - 1 - x)/x^2", "mittagleffler(1, 3, x)"],
  ["sin(1e40*x)", "2*sin(5e39*x)*cos(5e39*x)"],
  ["1 - cos(x)", "2*sin(x/2)^2"],
  ["1 - erf(30*x)", "erfc(30*x)"],
  ["1 - tanh(900*x)", "2/(exp(1800*x) + 1)"],
  ["log(1 + x^3) - log(1 + x)", "log(1 - x + x^2)"],
  ["gamma(x/2 - 3)*(x/2 - 3)*(x/2 - 2)*(x/2 - 1)", "gamma(x/2)"],
  ["acos(cos(x))", "x"],
  ["tan(pi/2 - x)", "1/tan(x)"],
  ["(-x)^(sqrt(3)^2)", "-x^3"],
  ["sqrt(sin(pi)) + asin(sin(pi/2))*x", "pi/2*x"],
  ["e^x", "cosh(x) + sinh(x)"],
  ["x + exp(-1e30/x)", "x"],
])("%s is right to the last bit of each value", (text, same) => {
  const values = sampleOnGrid(data(text), [x], 100, undefined, relative);
  expect(agreeingBits(values, sampleOnGrid(data(same), [x], 200, undefined, relative))).toBeGreaterThan(100);
});

test("what is left after deep cancellation is not taken for 0", () => {
  const [ratio] = sampleOnGrid(data("(tan(sin(x)) - sin(tan(x)))/x^7"), [axis("x", "1e-200")], 53);
  expect(toNumber(ratio!)).toBe(1 / 30);
  expect(toDecimalString(evaluateConstant(data("sin(pi) + 1e-2000"), 30), 3)).toBe("1.00e-2000");
  expect(toDecimalString(evaluateConstant(data("exp(pi*sqrt(163)) - 640320^3 - 744"), 30), 5)).toBe("-7.4993e-13");
  // To first order in ε, E_{1−ε}(−x) is ε(1/x + 2/x² + 6/x³ + …).
  expect(toDecimalString(evaluateConstant(data("mittagleffler(1 - 1e-80, -1000)"), 30), 6)).toBe("1.00201e-83");
});

test.each([
  "sin(pi)",
  "sin(x)^2 + cos(x)^2 - 1",
  "log(e) - 1",
  "gamma(x + 1)/gamma(x + 2) - 1/(x + 1)",
  "mittagleffler(2, -pi^2/4)",
])("%s is exactly 0, and cannot divide", (text) => {
  const plain = axis("x", "1e-9", "1/3", "1");
  expect(sampleOnGrid(data(text), [plain], 80).every(isZero)).toBe(true);
  expect(() => sampleOnGrid(data(`1/(${text})`), [plain], 80)).toThrow(/Division by zero/);
});

test("a failure names the sub-expression and the point", () => {
  const grid = [axis("x", "2", "1/2"), axis("t", "0", "1")];
  expect(() => sampleOnGrid(data("t + log(x - t)"), grid, 60)).toThrow("log(x - t) has no value at x = 0.5, t = 1.");
  expect(() => sampleOnGrid(data("t/(x - 2)"), grid, 60)).toThrow("t/(x - 2) has no value at x = 2. Division by zero.");
});

test.each([
  "tan(pi/2)",
  "gamma(-sqrt(2)^2)",
  "(-8)^(1/3)",
  "0^(-pi)",
  "exp(1e20)",
  "asin(1 + 1e-90)",
  "(pi + 10^(-400000) - pi)*10^400000",
])("%s is refused", (text) => expect(() => evaluateConstant(data(text), 60)).toThrow(DomainError));

test("functions of sums are computed on single axes", () => {
  const steps = compile([data("exp(x + y - t)*sin(pi*(x + y))/(1 + t)*exp(x)")], {
    names: ["x", "y", "t"],
    rearrange: true,
  }).needs[0]!;
  const calls = steps.filter(({ operation }) => ["exp", "sin", "cos", "/"].includes(operation));
  expect(calls.map(({ mask }) => mask).sort()).toEqual([1, 1, 1, 2, 2, 2, 4, 4]);
});

test("the checkpoint can stop the work", () => {
  const stop = () => {
    throw new Stopped("time");
  };
  expect(() => sampleOnGrid(data("sin(x)"), [x], 60, stop)).toThrow(Stopped);
});

test("float64 gives NaN where there is no value", () => {
  const values = sampleFloatOnGrid(data("log(x) + 1/(x - 1) + gamma(x)"), [{ name: "x", points: [-0.5, 0, 1, 2] }]);
  expect([...values]).toEqual([NaN, NaN, NaN, Math.LN2 + 2]);
});

const formula = (leaves: string[]) =>
  fc.letrec<{ e: string }>((tie) => ({
    e: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      fc.constantFrom(...leaves),
      fc.tuple(tie("e"), fc.constantFrom(..."+-*/"), tie("e")).map(([a, op, b]) => `(${a} ${op} ${b})`),
      fc.tuple(tie("e"), fc.constantFrom("2", "-3", "1/3", "x")).map(([a, p]) => `abs(${a})^(${p})`),
      fc.tuple(fc.constantFrom("sin", "cos", "atan", "tanh", "erf", "exp"), tie("e")).map(([f, a]) => `${f}(${a})`),
    ),
  })).e;
const cube = [axis("x", "0.3", "1.1"), axis("y", "0.7", "-0.45", "0.2"), axis("t", "0.9", "0.6")];

test("random formulas keep their bound against a higher precision", () => {
  let compared = 0;
  fc.assert(
    fc.property(formula(["x", "y", "t", "1", "pi", "1e-30", "(x + 1e-25)"]), (text) => {
      let expected;
      try {
        expected = sampleOnGrid(data(text), cube, 400, undefined, relative);
      } catch (error) {
        if (error instanceof DomainError) return;
        throw error;
      }
      compared++;
      expect(agreeingBits(sampleOnGrid(data(text), cube, 40, undefined, relative), expected)).toBeGreaterThan(40);
    }),
    { seed: 2, numRuns: 150 },
  );
  expect(compared).toBeGreaterThan(100);
});

test("the rearranged plan agrees with the plain one in float64", () => {
  const e = data("exp(x + y - t)*sin(pi*(x + y))/(1 + t)*x - cos(2*t - x*y)*y*t*x + erfc(y)^x");
  const floats = sampleFloatOnGrid(
    e,
    cube.map(({ name, points }) => ({ name, points: Array.from(points, (p) => toNumber(p)) })),
  );
  expect(floats).toHaveLength(12);
  sampleOnGrid(e, cube, 60).forEach((value, i) => expect(toNumber(value)).toBeCloseTo(floats[i]!, 13));
});

test("an offset is not torn from its variable when exp of a sum is split", () => {
  const grid = [axis("x", "1"), axis("t", "1")];
  const [value] = sampleOnGrid(data("exp((x - 1)/1e-25 + t) - exp(t) + 3"), grid, 60);
  expect(toNumber(value!)).toBeCloseTo(3, 14);
});
