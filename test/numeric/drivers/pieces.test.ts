import { solve } from "../../../src/solve/solve";
import { expectWithin, Precise } from "../../support/promise";
import { judged, problem, refusal } from "./problems";

const UNIT = "x 0 1";
const ZERO_ENDS = "y(0) = 0; y(1) = 0";
const near = (centre: number, width: number) => [[-5, -1, -0.2, 0.2, 1, 5].map((k) => centre + k * width)];

test.each([
  [
    "a layer at the start",
    problem(UNIT, "1e-12*y'' + y' = 1", "y(0) = 1; y(1) = 1", { exact: "x + exp(-1e12*x)" }),
    near(0, 1e-12),
  ],
  [
    "layers at both ends",
    problem(UNIT, "1e-16*y'' = y - 1", ZERO_ENDS, { exact: "1 - exp(-1e8*x) - exp(1e8*(x - 1))" }),
    near(1, 1e-8),
  ],
  [
    "a layer that only the slope shows",
    problem(UNIT, "1e-12*y'' = y - x", "y'(0) = 0; y(1) = 1", { exact: "x + 1e-6*exp(-1e6*x)" }),
    near(0, 1e-6),
  ],
  [
    "a shock",
    problem(UNIT, "1e-14*y'' + 2*(x - 0.3)*y' = 0", "y(0) = -1; y(1) = 1", { exact: "erf(1e7*(x - 0.3))" }),
    near(0.3, 1e-7),
  ],
  [
    "a layer of a system",
    problem(UNIT, "u' = v; 1e-9*v' = -v", "u(0) = 1; u(1) = 0", { exact: "exp(-1e9*x); -1e9*exp(-1e9*x)" }),
    near(0, 1e-9),
  ],
  [
    "a nonlinear corner layer, without a guess",
    problem(UNIT, "y''/2000 + y'^2 = 1", "y(0) = log(cosh(800))/2000; y(1) = log(cosh(1200))/2000", {
      exact: "log(cosh(2000*x - 800))/2000",
    }),
    near(0.4, 5e-4),
  ],
  [
    "a root at the far end",
    problem(UNIT, "y'' = 3/(4*sqrt(1 - x))", "y(0) = 1; y(1) = 0", { exact: "(1 - x)^(3/2)" }),
    [],
  ],
  ["a logarithm", problem(UNIT, "y'' = 2*log(x) + 3", ZERO_ENDS, { exact: "x^2*log(x)" }), []],
  [
    "an origin that is cut out",
    problem("x 1e-8 1", "y'' + y'/x = 0", "y(1e-8) = 1; y(1) = 0", { exact: "log(x)/log(1e-8)" }),
    near(0, 1e-8),
  ],
  [
    "a singular end without a condition",
    problem(UNIT, "y'' + 2*y'/x + y^5 = 0", "y(1) = sqrt(3)/2", { exact: "1/sqrt(1 + x^2/3)" }),
    [],
  ],
  ["two such ends", problem("x -1 1", "((1 - x^2)*y')' + y = x", "", { exact: "-x" }), []],
  [
    "a kink",
    problem("x -1 1", "y'' = abs(x - 0.2)", "y(-1) = 1.2^3/6; y(1) = 0.8^3/6", { exact: "abs(x - 0.2)^3/6" }),
    [],
  ],
  ["a step", problem("x 0 2", "y' = heaviside(x - 1)*y", "y(0) = 1", { exact: "exp(max(x - 1, 0))" }), []],
  ["a sawtooth", problem("x 0 3.5", "y' = mod(x, 1) - 1/2", "y(0) = 0", { exact: "(mod(x, 1)^2 - mod(x, 1))/2" }), []],
  [
    "a switch that has no formula",
    problem("x 0 2", "y' = sign(cos(x^2))", "y(0) = 0", { exact: "min(x, sqrt(2*pi) - x)" }),
    [],
  ],
  [
    "a band",
    problem("x 0 3", "y' = if(1 < x <= 2 or not x < 2.5, 1, 0)", "y(0) = 0", {
      exact: "max(0, min(x, 2) - 1) + max(0, x - 2.5)",
    }),
    [],
  ],
  [
    "a flux through two materials",
    problem(UNIT, "(if(x < 1/3, 1, 10)*y')' = 0", "y(0) = 0; y(1) = 2/5", {
      exact: "if(x < 1/3, x, 1/3 + (x - 1/3)/10)",
    }),
    [],
  ],
  [
    "a stepped beam",
    problem(UNIT, "diff(if(x < 1/2, 1, 2)*y'', x, 2) = 0", "y(0) = 0; y'(0) = 0; y''(1) = 1; diff(y, x, 3)(1) = 0", {
      exact: "x^2 - max(x - 1/2, 0)^2/2",
    }),
    [],
  ],
  [
    "two blows",
    problem("x 0 9", "y'' + y = dirac(x - pi) - 2*dirac(2*x - 9)", "y(0) = 0; y'(0) = 0", {
      exact: "sin(max(x - pi, 0)) - sin(max(x - 9/2, 0))",
    }),
    [],
  ],
  [
    "a point couple",
    problem(UNIT, "y'' + y' = diff(dirac(x - 0.43), x)", "y(0) = 0; y'(0) = 0", {
      exact: "if(x < 0.43, 0, exp(0.43 - x))",
    }),
    [],
  ],
  ["a point spring", problem("x -1 1", "y'' = 2*y*dirac(x)", "y(-1) = 2; y(1) = 2", { exact: "1 + abs(x)" }), []],
  [
    "a contact resistance",
    problem(UNIT, "(if(x < 0.43, 1, 2)*y')' = 0", "y(0) = 0; y'(1) = 1; y(0.43+) - y(0.43-) = y'(0.43-)/2", {
      exact: "if(x < 0.43, 2*x, x + 1.43)",
    }),
    [],
  ],
  ["a saturation", problem("x 0 5", "y' = min(1, 3 - y)", "y(0) = 0", { exact: "if(x < 2, x, 3 - exp(2 - x))" }), []],
  [
    "a relay",
    problem("x 0 5/2", "y'' + sign(y) = 0", "y(0) = 1/2; y'(0) = 0", { exact: "if(x < 1, 1 - x^2, (x - 2)^2 - 1)/2" }),
    [],
  ],
  [
    "a staircase in the unknown",
    problem("x 0 0.9", "y' = 1 + floor(y)", "y(0) = 1/2", { exact: "max(x + 1/2, 2*x)" }),
    [],
  ],
  [
    "a conductivity that jumps with the temperature",
    problem(UNIT, "(if(y < 1/2, 1, 4)*y')' = 0", "y(0) = 0; y(1) = 1", { exact: "min(5*x/2, 1/2 + 5*(x - 1/5)/8)" }),
    [],
  ],
])("%s is solved to 16 digits", (_, text, spots) => {
  expect(judged(text, 16, spots)).toMatch(/^solved/);
});

test("a layer of width 1e-12 under a varying drift has the value of its first integral", () => {
  // ε y′ + (1 + x) y is constant, so y = 2/(1 + x) outside the layer, and y(ε) = 2(1 − 1/e), both up to O(ε).
  const solution = solve(problem(UNIT, "1e-12*y'' + (1 + x)*y' + y = 0", "y(0) = 0; y(1) = 1"));
  const integral = (x: string) =>
    solution
      .evaluate(x, { derivative: 1 })
      .times("1e-12")
      .plus(solution.evaluate(x).times(new Precise(x).plus(1)));
  expect(solution.status).toBe("solved");
  expectWithin(integral("1e-12"), integral("0.7"), "1e-27");
  expectWithin(solution.evaluate("1e-12"), new Precise(-1).exp().neg().plus(1).times(2), "1e-11");
});

test.each([
  ["y'' + exp(y) = 0", ZERO_ENDS],
  ["y''/1000 + y' = 1", ZERO_ENDS],
  ["y'' = 10000*(x - 1/2)*y", "y(0) = 1; y(1) = 1"],
  ["y' = abs(y)", "y(0) = 1"],
])("%s takes one piece", (equation, conditions) => {
  expect(solve(problem(UNIT, equation, conditions)).unknowns.y!.pieces).toEqual({ x: 1 });
});

test("a switch that chatters is named", () => {
  expect(refusal(problem("x 0 2", "y' = -sign(y)", "y(0) = 1"))).toMatch(/^no-solution: .*chatters/);
});

test("a resonance is seen through pieces", () => {
  expect(refusal(problem(UNIT, "y'' + pi^2*y = sign(x - 0.3)", ZERO_ENDS))).toMatch(
    /^no-solution: The problem is singular/,
  );
});

test.each([
  ["y'' = dirac(x - 1/2)^2", ZERO_ENDS, /nonlinear term/],
  ["y'' = exp(y*dirac(x - 1/2))", ZERO_ENDS, /nonlinear term/],
  ["y'' = dirac(y)", ZERO_ENDS, /on no unknown/],
  ["y'' = dirac(x - 2)", ZERO_ENDS, /acts at no point/],
  ["y'' = dirac((x - 0.3)^3)", ZERO_ENDS, /no slope/],
  ["y'' = dirac(x)", ZERO_ENDS, /acts at no point/],
  ["y' = y*dirac(x - 1/2)", "y(0) = 1", /no one meaning/],
  ["y' = diff(dirac(x - 1/2), x)", "y(0) = 1", /itself a point load/],
  ["y'' = 1", "y(0) = dirac(x - 1/2); y(1) = 0", /dirac has no value here/],
  ["y'' = 1", `${ZERO_ENDS}; y(2+) - y(2-) = 1`, /outside the domain/],
  ["y'' = 1", `${ZERO_ENDS}; y(1+) - y(1-) = 1`, /outside the domain/],
  ["y'' = 1", `${ZERO_ENDS}; y''(1/2+) - y''(1/2-) = 1`, /does not fit/],
  ["y'' = dirac(x - 1/2)", `${ZERO_ENDS}; y'(1/2+) - y'(1/2-) = 3`, /does not fit/],
  ["y'' = 1", "y(0) = 0; y(1/2+) - y(1/2-) = 1", /Too few conditions/],
  ["y'' = 1", "y(0) = 0; y(1/2) = 1; y(1/2+) - y(1/2-) = 1", /two values/],
  ["y'' = floor(1e5*x)", ZERO_ENDS, /limit on pieces/],
  ["y' = if(x, 1, 2)", "y(0) = 0", /must be a comparison/],
  ["caputo(y, x, 1/2) = dirac(x - 1/2)", "y(0) = 0", /cannot take a point load/],
  ["y' = y(y(x))", "y(0) = 1/2", /Delays are not supported/],
  ["y' = y(x - y(x))", "y(0) = 1/2", /Delays are not supported/],
])("%s with %s is refused", (equation, conditions, message) => {
  expect(() => solve(problem(UNIT, equation, conditions))).toThrow(message);
});

test.each(["y(1 - y)", "y(1 - y(x))", "y(x)*(1 - y(x))"])("%s is a product", (right) => {
  expect(judged(problem(UNIT, `y' = ${right}`, "y(0) = 1/2", { exact: "1/(1 + exp(-x))" }), 10)).toMatch(/^solved/);
});

test("a problem's own sign and dirac come first", () => {
  const text = { unknowns: "y", domain: { x: [0, 1] }, parameters: { sign: 2 }, define: { "dirac(x)": "x" } };
  const solution = solve({ ...text, equation: "y' = sign(x + 1) + dirac(x)", conditions: "y(0) = 0" });
  expectWithin(solution.evaluate(1), 3.5, "1e-29");
});

test("a definition has a value on each side of its jump", () => {
  const text = { unknowns: "y", domain: { x: [0, 1] }, define: { "k(x)": "if(x < 1/2, 1, 4)" }, equation: "y'' = 0" };
  const solution = solve({ ...text, conditions: "y(0) = 0, y'(0) = 1, k(1/2-)*y'(1/2-) = k(1/2+)*y'(1/2+)" });
  expectWithin(solution.evaluate(1), 0.625, "1e-29");
});

test("fast waves are followed by the degree, and not taken for trouble in one place", () => {
  const text = problem(UNIT, "y'' + (501*pi/2)^2*y = 0", "y(0) = 0; y(1) = 1", { exact: "sin(501*pi*x/2)" });
  expect(solve(text, { digits: 12 }).unknowns.y!.pieces).toEqual({ x: 1 });
  expect(judged(text, 12)).toMatch(/^solved/);
});

test("a root that collocation finds across a pole of the equation is not given out", () => {
  // By the maximum principle 0 < y ≤ 1. The false root is near 1 − 50(1 − x²).
  const solution = solve(problem(UNIT, "y'' + 2*y'/x = 300*y/(y + 1/20)", "y'(0) = 0; y(1) = 1"), { digits: 8 });
  expect(solution.status).toBe("solved");
  expect(solution.evaluate("0.9").toNumber()).toBeGreaterThan(0);
  expectWithin(solution.unknowns.y!.scale, 1, "1e-3");
});

test("a flame that waits and then ignites keeps its integral", () => {
  const solution = solve(problem("x 0 2000", "y' = y^2 - y^3", "y(0) = 1e-3"), { digits: 16 });
  // log(y/(1 − y)) − 1/y − x is constant.
  const integral = (x: number) => {
    const y = new Precise(solution.evaluate(x));
    return y.div(y.neg().plus(1)).ln().minus(y.pow(-1)).minus(x);
  };
  expectWithin(integral(1007), integral(0), "1e-9");
});

test("a jump that the solution only grazes is seen at few digits", () => {
  // v is 1e9 times the length of the stretch on which u is above its level, which is 2e-6.
  const text = problem(UNIT, "u' = 1 - 2*x; v' = 1 + 1e9*heaviside(u - 1/4 + 1e-12)", "u(0) = 0; v(0) = 0");
  expectWithin(solve(text, { digits: 6 }).evaluate(1, { unknown: "v" }), 2001, "1e-2");
});

test("a narrow pulse inside a switch of the unknown is not stepped over", () => {
  // u is 1, so v gains the length on which the pulse is above 1/e.
  const text = problem(UNIT, "u' = 0; v' = 1 + heaviside(u*exp(-1e12*(x - 0.37)^2) - 1/e)", "u(0) = 1; v(0) = 0");
  expectWithin(solve(text, { digits: 12 }).evaluate(1, { unknown: "v" }), "1.000002", "1e-12");
});
