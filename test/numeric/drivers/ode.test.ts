import { solve } from "../../../src/solve/solve";
import { expectWithin, Precise } from "../../support/promise";
import { judged, problem, refusal } from "./problems";

const UNIT = "x 0 1";

test.each([
  ["many waves", problem("t 0 200", "y'' = -y", "y(0) = 0; y'(0) = 1", { exact: "sin(t)" })],
  ["growth by e^100", problem("t 0 100", "y' = y", "y(0) = 1", { exact: "exp(t)" })],
  [
    "a tiny push on an unstable rest",
    problem("t 0 100", "y' = y - 1 + 1e-40", "y(0) = 1", { exact: "1 + 1e-40*(exp(t) - 1)" }),
  ],
  [
    "logistic growth from a small seed",
    problem("t 0 30", "y' = y*(1 - y)", "y(0) = 1e-6", { exact: "1/(1 + (1e6 - 1)*exp(-t))" }),
  ],
  ["nonlinear growth by e^53", problem("t 0 4", "y' = y*log(y)", "y(0) = e", { exact: "exp(exp(t))" })],
  ["a boundary layer", problem(UNIT, "y''/1000 + y' = 0", "y(0) = 1; y(1) = exp(-1000)", { exact: "exp(-1000*x)" })],
  ["a solution of size 1e400", problem(UNIT, "y'' = y", "y(0) = 1e400; y(1) = 1e400*e", { exact: "1e400*exp(x)" })],
  ["a singular end", problem(UNIT, "x^2*y'' - 2*y = 0", "y(0) = 0; y(1) = 1", { exact: "x^2" })],
  ["a root in the data", problem(UNIT, "y' = 1/sqrt(x)", "y(0) = 0", { exact: "2*sqrt(x)" })],
  ["an implicit equation", problem(UNIT, "y'^2 = 4*y", "y(0) = 1", { exact: "(1 + x)^2", guess: "1 + x" })],
  [
    "an algebraic unknown",
    problem(UNIT, "u' = v; v = cos(x)*u", "u(0) = 1", { exact: "exp(sin(x)); cos(x)*exp(sin(x))" }),
  ],
  ["an unknown that stays 0", problem(UNIT, "u' = u; v' = u*v", "u(0) = 1; v(0) = 0", { exact: "exp(x); 0" })],
  [
    "unknowns 1e400 apart",
    problem(UNIT, "u' = 1e400*v; v' = -1e-400*u", "u(0) = 0; v(0) = 1e-400", { exact: "sin(x); 1e-400*cos(x)" }),
  ],
  [
    "an eigenvalue",
    problem(UNIT, "u'' + v*u = 0; v' = 0", "u(0) = 0; u(1) = 0; u'(0) = 1", {
      exact: "sin(pi*x)/pi; pi^2",
      guess: "x*(1 - x); 10",
    }),
  ],
  [
    "0, from a guess that is not",
    problem(UNIT, "y'' = exp(y) - 1", "y(0) = 0; y(1) = 0", { exact: "0", guess: "x*(1 - x)" }),
  ],
  [
    "0, from data that cancel",
    problem(UNIT, "y'' = y + sin(x)^2 + cos(x)^2 - 1", "y(0) = 0; y(1) = 0", { exact: "0" }),
  ],
  [
    "a faint fast ripple",
    problem(UNIT, "y' = 1 + 1e-24*cos(900*x)", "y(0) = 0", { exact: "x + 1e-24*sin(900*x)/900" }),
  ],
])("%s is solved to 30 digits", (_, text) => {
  expect(judged(text, 30)).toMatch(/^solved/);
});

test("Bratu's equation agrees with its closed form to 300 digits", () => {
  // With θ = 2, the solution at λ = 2/cosh²(1/2) is −2 log(cosh(x − 1/2)/cosh(1/2)).
  const solution = solve(problem(UNIT, "y'' + 2*exp(y)/cosh(1/2)^2 = 0", "y(0) = 0; y(1) = 0"), { digits: 300 });
  expect(solution.status).toBe("solved");
  expectWithin(solution.evaluate("1/2"), new Precise(0.5).cosh().ln().times(2), "1e-300");
});

test("a spike that falls between the nodes of the first grids is found", () => {
  const exact = "x + 1e-16*sqrt(pi)/2*(erf(10000*(x - 0.37)) + erf(3700))";
  const text = problem(UNIT, "y' = 1 + 1e-12*exp(-1e8*(x - 0.37)^2)", "y(0) = 0", { exact });
  expect(judged(text, 30, [[0.37]])).toMatch(/^solved/);
});

test("a spike in an unknown far smaller than the others counts against that unknown", () => {
  const made = "1e-100*(1/(2 + x) + 1e-11*exp(-1e6*(x - 0.22)^2)); exp(x)";
  const text = problem(UNIT, "1e100*u' = v; v' = 1e100*u", "u(0) = 1e-100*(1/2 + 1e-11*exp(-48400)); v(0) = 1", {
    made,
  });
  expect(judged(text, 8, [[0.22]])).toMatch(/^solved/);
});

test("a kink of a fractional equation ends the search early, and is placed", () => {
  const text = problem(UNIT, "caputo(y, x, 1/2) + y = abs(x - 0.2)", "y(0) = 0");
  expect(refusal(text)).toMatch(/^not-reached: .*not smooth at x = 0.2,/);
});

test("an unknown that is 0 only by cancellation is not given digits of its own", () => {
  const text = problem(UNIT, "u' = u; v' = u - exp(x)", "u(0) = 1; v(0) = 0", { exact: "exp(x); 0" });
  expect(judged(text, 10)).toMatch(/^not-reached: 0 digits.*cannot be told from 0/);
});

test.each([
  ["an eigenfunction that every grid sees as 0", problem(UNIT, "y'' + pi^2*y = 0", "y(0) = 0; y(1) = 0")],
  ["a free constant", problem(UNIT, "y'' = cos(pi*x)", "y'(0) = 0; y'(1) = 0")],
])("%s is singular", (_, text) => {
  expect(refusal(text)).toMatch(/^no-solution: The problem is singular/);
});
