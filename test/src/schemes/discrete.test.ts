// The discrete solutions themselves, apart from any estimate.
import Decimal from "decimal.js";
import { toDecimal } from "../../../numeric/real/decimal";
import * as R from "../../../numeric/real/real";
import { solveDiscrete } from "../../../numeric/schemes/solve-discrete";
import { evaluateSeries } from "../../../numeric/series/evaluate";
import { readProblem } from "../../../src/problem/read-problem";
import { readChoices } from "../../../src/schemes/options";
import type { Method, SchemeOptions } from "../../../src/schemes/types";
import { maxError } from "../../../src/solve/max-error";
import { BLOCK, manufactured, ode, paper, pde, SQUARE, STRIP } from "./problems";

const Wide = Decimal.clone({ precision: 70 });
const checkpoint = () => {};

function solved(source: string | object, options: SchemeOptions, digits: number, set = {}) {
  const { problem, exact } = readProblem(source, { set });
  const solution = solveDiscrete(problem, readChoices(problem, options)[0]!, { digits, checkpoint });
  const { series, bits } = solution;
  const centre = problem.axes.map(() => [R.HALF]);
  return {
    solution,
    middle: new Wide(toDecimal(evaluateSeries(series, centre, [], bits)[0]!, 70).toString()),
    error: () => R.toNumber(maxError([series], [...exact.values()][0]!, problem.axes, bits, checkpoint)!),
  };
}

// From 120-digit solves by an independent implementation.
test.each<[string, number, object, string]>([
  ["fibonacci-6.3", 8, { gamma: "2/5" }, "0.2334840000327358964050830492199696141615"],
  ["fibonacci-6.4", 8, { gamma: "1/2" }, "0.0441667865271118189579241865883534839935"],
  ["dickson-6.1", 8, {}, "0.1207409669709833500259902141023749053945"],
  ["dickson-6.2", 8, {}, "0.0299640955045325124511443162365297750541"],
  ["dickson-6.3", 10, {}, "0.2843837940841340970981988912334293536226"],
  ["dickson-6.4", 12, {}, "0.0371629278190488063371654484675241038725"],
  ["dickson-6.5", 4, {}, "0.1170391815133196011972348388395730662992"],
])("%s at degree %i has its 40-digit value in the middle", (name, degree, set, value) => {
  const { middle } = solved(paper(name), { method: name.split("-")[0] as Method, degree }, 40, set);
  expect(middle.minus(value).abs().toNumber()).toBeLessThan(1e-40);
});

test.each<[string, Method, number, string[]]>([
  ["lucas-5", "gltm", 10, ["lucas(1,1)", "lucas(1/2,1)", "lucas(1/1000,-7)", "pell-lucas"]],
  ["lucas-9", "glcm", 4, ["lucas", "lucas(3,1)"]],
  ["dickson-6.1", "dickson", 8, ["dickson(0.3)", "dickson(0)", "dickson(-1)", "dickson(1000)"]],
])("%s by %s does not depend on the basis's parameters", (name, method, degree, families) => {
  const [first, ...others] = families.map((family) => solved(paper(name), { method, degree, family }, 40));
  const bases = [first!, ...others].map(({ solution }) => R.toNumber(solution.system.bases[0]!.toAnchors.entries[2]!));
  expect(new Set(bases).size).toBe(families.length);
  for (const { solution } of others) {
    solution.series.coefficients.forEach((value, k) => {
      const gap = R.subtract(value, first!.solution.series.coefficients[k]!, 64);
      expect(Math.abs(R.toNumber(gap))).toBeLessThan(1e-40);
    });
  }
});

const QUINTIC = { exact: "x^5 - 2*x + 3", manufacture: true };
const ENDS = ["2*y(2) - 62 = 0", "4 = y(-1)", "-y'(-1) = -3"];
const CUBIC = "x^3*t^3/9 + x - t";
const SIVASHINSKY = "caputo(u, t, 0.7) + u*u_x + u_xx + u_xxxx = 0";
const HUXLEY = "caputo(u, t, 1/sqrt(2)) = u_xx - u*u_x + u*(1 - u)*(u - 0.3)";

test.each<[Method, number, object]>([
  ["gjgomm", 2, ode([-1, 2], "(3 + x)*y''' + exp(x)*y'' = sin(x)*y' - y", ENDS, QUINTIC)],
  ["gjcomm", 2, ode([-1, 2], "0 = diff(y, x, 3) + sin(y)/9", ENDS, QUINTIC)],
  ["gltm", 3, manufactured(STRIP, "2*u_t = 3*u_xx", CUBIC)],
  ["gltm", 3, manufactured({ t: [0, 3], x: [0, "pi"] }, "u_xx/7 - caputo(u, t, 1) = 0", CUBIC)],
  ["glcm", 3, manufactured(BLOCK, "u_t = 2*u_xx + 2*u_yy", "x^3*y^2*t^3 + x - y")],
  ["fibonacci", 4, manufactured(STRIP, SIVASHINSKY, CUBIC, ["u_x(-1, t) = t^3/3 + 1", "u_xx(2, t) = 4*t^3/3"])],
  ["dickson", 3, manufactured(STRIP, HUXLEY, CUBIC)],
  ["dickson", 3, manufactured(BLOCK, "caputo(u, t, 0.4) = u_xx + u_yy - u*u_y", "(x^3*y^2*t^3 + x - y)/50")],
])("%s of degree %i recovers a polynomial on another domain (%#)", (method, degree, problem) => {
  expect(solved(problem, { method, degree }, 40).error()).toBeLessThan(1e-38);
});

test("a scheme commutes with a change of interval", () => {
  // Example 6.2 in X = 2x + 1 and T = 3t − 1.
  const [x, t] = ["((x - 1)/2)", "((t + 1)/3)"];
  const Z = `${t}^3*(1 - ${x})*sin(${x})`;
  const source = `6*${t}^2.5/gamma(3.5)*(1 - ${x})*sin(${x}) + 2*${t}^3*cos(${x}) + ${Z} + ${Z}*(1 - ${Z})^2`;
  const equation = `sqrt(3)*caputo(u, t, 1/2) = 4*u_xx - u*(1 - u)^2 + ${source}`;
  const moved = pde({ x: [1, 3], t: [-1, 2] }, equation, ["u(x, -1) = 0", "u(1, t) = 0", "u(3, t) = 0"]);
  const { middle } = solved(moved, { method: "dickson", degree: 8 }, 40);
  expect(middle.minus("0.0299640955045325124511443162365297750541").abs().toNumber()).toBeLessThan(1e-40);
});

// At N = 0, y = c x²(1 − x) and the one row is ∫ y''' = ∫ f. So y(1/2) = −∫ f / 48.
test.each([
  ["1/sqrt(x)", "2"],
  ["18*abs(x - 1/3)", "5"],
  ["abs(cos(pi*x))*pi", "2"],
  ["log(1 - x)", "-1"],
])("Galerkin's integral of %s has all the digits", (source, integral) => {
  const problem = ode([0, 1], `y''' = ${source}`, ["y(0) = 0", "y'(0) = 0", "y(1) = 0"]);
  const { middle, solution } = solved(problem, { method: "gjgomm", degree: 0 }, 30);
  expect(middle.times(-48).minus(integral).abs().toNumber()).toBeLessThan(1e-30);
  expect(solution.systemBits).toBeGreaterThan(100);
});

test("the tau integrals of a hat settle", () => {
  const hat = pde(SQUARE, "u_t = u_xx", ["u(x, 0) = 1 - abs(2*x - 1)", "u(0, t) = 0", "u(1, t) = 0"]);
  expect(solved(hat, { method: "gltm", degree: 3 }, 30).solution.systemBits).toBeGreaterThan(100);
});

test.each<[string, SchemeOptions, number]>([
  ["jacobi-2", { method: "gjgomm", degree: 20 }, 7.28577e-35],
  ["jacobi-3", { method: "gjcomm", degree: 24, nodes: "chebyshev-u" }, 2.08151e-22],
  ["lucas-6", { method: "gltm", degree: 16 }, 9.1e-25],
  ["lucas-9", { method: "glcm", degree: 6, nodes: "legendre" }, 3.98e-3],
  ["dickson-6.1", { method: "dickson", degree: 18 }, 2.13405e-17],
])("%s by %j errs as an independent implementation does", (name, options, error) => {
  expect(solved(paper(name), options, 40).error() / error).toBeCloseTo(1, 1);
});
