// Each test fails if the safeguard that it names is taken out.
import { afterRaising, firstAssessment } from "../../../numeric/adapt/assessment";
import { roughSettings, solveLevel, startFrom } from "../../../numeric/adapt/level";
import { withinLimits } from "../../../numeric/adapt/limits";
import { analyse } from "../../../numeric/model/model";
import * as R from "../../../numeric/real/real";
import { evaluateApproximant } from "../../../numeric/series/approximant";
import { type Mesh, plainMesh } from "../../../numeric/space/mesh";
import { readProblem } from "../../../src/problem/read-problem";
import { uncertainText } from "../../../src/solve/digits";
import { solve } from "../../../src/solve/solve";
import { expectAtMost, expectWithin, Precise } from "../../support/promise";
import { judged, problem, refusal } from "./problems";

const UNIT = "x 0 1";
const plainModel = (text: string) => analyse(readProblem(text).problem, 10, [undefined]);

const halves = (count: number): Mesh => [
  { from: R.ZERO, to: R.HALF, counts: [count] },
  { from: R.HALF, to: R.ONE, counts: [count] },
];

test.each([
  ["one piece", (count: number) => plainMesh(1, [count])],
  ["two pieces", halves],
])("the margin for slow convergence covers x^(1/16) on %s", (_, meshOf) => {
  const model = plainModel(problem(UNIT, "y' = x^(-15/16)/16", "y(0) = 0"));
  const settings = roughSettings(() => {}, 5);
  const coarse = solveLevel(model, meshOf(64), ({ system }) => system.groups.map(() => R.ZERO), settings);
  const fine = solveLevel(model, meshOf(66), startFrom(coarse.series), settings);
  const error = Math.abs(R.toNumber(evaluateApproximant(fine.series[0]!, [[R.ONE]], [], 53)[0]!) - 1);
  const { errors, history } = afterRaising(firstAssessment(coarse, 10), fine);
  expect(2 ** (history[0]!.plain.errors[0]! + 3)).toBeLessThan(error);
  expect(2 ** errors[0]!).toBeGreaterThan(error);
});

test("a finer first grid finds the solution that the coarse one lacks", () => {
  const equation = "y'' + exp(y) = -20*(1 - 100*exp(-10000*(x - 1/2)^2))";
  const solution = solve(problem(UNIT, equation, "y(0) = 0; y(1) = 0"), { digits: 12 });
  // By symmetry, half the interval has the same solution.
  const half = solve(problem("x 0 1/2", equation, "y(0) = 0; y'(1/2) = 0", { guess: "-12*x" }), { digits: 12 });
  expectWithin(solution.evaluate("1/2"), half.evaluate("1/2"), "1e-10");
});

test("a restart recovers from a root that only the coarse system has", () => {
  // The ripple is 1/900 high, so this is nearly Bratu's problem, whose lower solution is 0.6401 in the middle.
  const solution = solve(problem(UNIT, "y'' + 3*exp(y) = 900*cos(900*x)", "y(0) = 0; y(1) = 0"), { digits: 1 });
  expectWithin(solution.evaluate("1/2"), 0.6401, 0.01);
});

test.each([
  ["exp(y)*log1p(exp(-y))", "200", "201"],
  ["exp(y)*expm1(exp(-y))", "200", "201"],
  ["2*exp(y)*(sqrt(1 + exp(-y)) - 1)", "300", "301"],
])("running error follows what cancels in y' = %s", (right, start, end) => {
  const solution = solve(problem(UNIT, `y' = ${right}`, `y(0) = ${start}`));
  expect(solution.status).toBe("solved");
  expectWithin(solution.evaluate(1), end, solution.errorEstimate(1));
});

test("running error follows 1 - erf as far as erfc goes", () => {
  const [cancelling, plain] = ["(1 - erf(y))", "erfc(y)"].map((tail) =>
    solve(problem(UNIT, `y' = exp(y^2)*${tail}`, "y(0) = 15")),
  );
  expectWithin(cancelling!.evaluate(1), plain!.evaluate(1), "1e-28");
});

test("the rounding floor holds where two solves agree bit for bit", () => {
  const solution = solve(problem(UNIT, "y' = 1 + 1e-100*cos(x)", "y(0) = 0"));
  expectAtMost(new Precise(1).sin().times("1e-100"), solution.errorEstimate(1));
});

test("the last step before a limit is small, as the estimate is that of the level before", () => {
  const model = plainModel(problem(UNIT, "y' = y", "y(0) = 1"));
  const counts = [1024];
  for (let next; (next = withinLimits(model, counts.slice(-1), [2 * counts.at(-1)!], [4096]));) counts.push(next[0]!);
  expect(counts.at(-1)).toBe(4096);
  expect(counts.at(-2)).toBeGreaterThan(3400);
});

test("a solution that is out of reach is not called rough on slow decay alone", () => {
  // Three space variables have one series only.
  const faces = ["x", "y", "z"].flatMap((axis) => [0, 1].map((end) => `u(${"x, y, z".replace(axis, `${end}`)}) = 0`));
  const text = problem("x 0 1; y 0 1; z 0 1", "u_xx + u_yy + u_zz = 1", faces.join(";"));
  expect(solve(text, { digits: 20 }).message).toMatch(/and so would a layer/);
});

test("Newton's failure is not blamed on the problem", () => {
  for (const text of [
    problem(UNIT, "y'' + 4*exp(y) = 0", "y(0) = 0; y(1) = 0"),
    problem("x 0 2", "y' = -1/y", "y(0) = 1"),
  ])
    expect(refusal(text)).toMatch(/^no-solution: (?!.*(fold|blow up)).*(does not prove|cannot tell)/);
});

test("a corner's mismatch is given in the problem's own units", () => {
  const text = problem(
    "x 0 1e-5; t 0 1",
    "u_t = 1e-10*u_xx",
    "u(x, 0) = 1; u_x(0, t) = 0; 1e-14*u_x(1e-5, t) = 1.537e-5",
  );
  expect(analyse(readProblem(text).problem, 10).conflicts[0]!.message).toMatch(
    /\((0 against 0.00001537|0.00001537 against 0|0 against 1.537e-5|1.537e-5 against 0)\)/,
  );
});

test("a value with no sure digit still shows its size", () => {
  expect(uncertainText(R.fromNumber(5939.8), R.fromNumber(1300))).toBe("5900 ± 1400");
  expect(uncertainText(R.fromNumber(100), R.fromNumber(1300))).toBe("0 ± 1.4e+3");
});

test("a search that is stopped never says both that it has the digits and that it has not", () => {
  // The response to the probe's load has a layer, so the search goes on after the estimate has its digits.
  const text = problem(UNIT, "1e-9*y'' + y' = 2*x + 2e-9", "y(0) = 0; y(1) = 1", { exact: "x^2" });
  const solution = solve(text, { digits: 5, onProgress: ({ digits }) => digits < 5 });
  expect(solution.toString()).toMatch(/Not confirmed: \d+ digits[^]*checks on it were not finished/);
  expect(solution.toString()).not.toMatch(/Reached only|were not reached/);
  expect(judged(text, 5)).toMatch(/^solved/);
});
