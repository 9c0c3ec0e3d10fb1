import type { Method } from "../../../src/schemes/types";
import { solve } from "../../../src/solve/solve";
import type { SolveOptions } from "../../../src/solve/types";
import { refusal } from "../../support/refusal";
import { BLOCK, manufactured, ode, paper, pde, SQUARE, STRIP } from "./problems";

const AT_REST = ["y(0) = 0", "y'(0) = 0", "y(1) = 0"];
const COLD = ["u(x, 0) = sin(pi*x)", "u(0, t) = 0", "u(1, t) = 0"];
const RELAXATION = pde(SQUARE, "caputo(u, t, 1/2) = u_xx/pi^2", COLD, {
  exact: "mittagleffler(1/2, -sqrt(t))*sin(pi*x)",
});

describe("the estimate", () => {
  test.each<[Method, number, string | object, string]>([
    ["gjgomm", 12, paper("jacobi-1"), "default-solver"],
    [
      "gjcomm",
      8,
      ode([1, 3], "y''' = -6*y^4", ["y(1) = 1", "y'(1) = -1", "y(3) = 1/3"], { exact: "1/x" }),
      "default-solver",
    ],
    ["gltm", 6, manufactured(STRIP, "2*u_t = 3*u_xx", "exp(-t)*cos(x) + x*t"), "default-solver"],
    ["glcm", 4, manufactured(BLOCK, "u_t = u_xx + u_yy", "exp(-t)*cos(x + y/2)"), "default-solver"],
    ["fibonacci", 8, paper("fibonacci-6.4"), "default-solver"],
    ["dickson", 6, RELAXATION, "default-solver"],
    ["fibonacci", 4, paper("fibonacci-6.1"), "higher-degrees"],
  ])("of %s at degree %i is true and sharp", (method, degree, problem, source) => {
    const { status, scheme, unknowns } = solve(problem, { method, degree }).toJSON();
    const { errorEstimate, maxError } = Object.values(unknowns!)[0]!;
    expect([status, scheme!.estimatedBy]).toEqual(["solved", source]);
    expect(Number(errorEstimate) / Number(maxError)).toBeGreaterThan(1);
    expect(Number(errorEstimate) / Number(maxError)).toBeLessThan(3);
  });

  test("is true at each point, and smaller away from a rough start", () => {
    const rough = manufactured(SQUARE, "caputo(u, t, 1/2) = u_xx", "t^(1/2)*(1 + x^2)");
    const solution = solve(rough, { method: "dickson", degree: 10 });
    const estimates = [...solution.grid(21)].map(({ at, values, errorEstimates }) => {
      const truth = at.t!.sqrt().times(at.x!.pow(2).plus(1));
      expect(values.u!.minus(truth).abs().toNumber()).toBeLessThanOrEqual(errorEstimates.u!.toNumber());
      return errorEstimates.u!.toNumber();
    });
    expect(Math.min(...estimates)).toBeLessThan(Math.max(...estimates) / 10);
  });

  test("sees a spike that falls between the nodes", () => {
    const spike = ode([0, 1], "y''' = 1 + exp(-1e4*(x - 0.37)^2)", AT_REST);
    const [scheme, truth] = [solve(spike, { method: "gjcomm", degree: 2 }), solve(spike, { digits: 6 })];
    const error = scheme.evaluate(0.6).minus(truth.evaluate(0.6)).abs();
    expect(error.toNumber()).toBeGreaterThan(1e-5);
    expect(scheme.errorEstimate(0.6).gte(error)).toBe(true);
  });

  test("does not look at `exact`", () => {
    const estimateOf = (text: string) =>
      solve(text, { method: "gjgomm", degree: 4 }).toJSON().unknowns!.y!.errorEstimate;
    expect(estimateOf(paper("jacobi-2").replace(/exact:.*/, "exact: x"))).toBe(estimateOf(paper("jacobi-2")));
  });

  test("confirms no digit where the problem has no solution", () => {
    const overdetermined = pde(SQUARE, "u_t = u_xx", [...COLD, "u_x(0, t) = 0", "u_x(1, t) = 0"]);
    const result = solve(overdetermined, { method: "fibonacci", degree: 4 }).toJSON();
    expect(result).toMatchObject({ status: "solved", digits: 0, scheme: { estimatedBy: "none" } });
    expect(result.message).toContain("No digit is confirmed");
  });
});

test("Fibonacci's Example 6.1 runs, though the default solver refuses it", () => {
  expect(refusal(() => solve(paper("fibonacci-6.1"))).reason).toMatch(/conditions/);
  expect(solve(paper("fibonacci-6.1"), { method: "fibonacci", degree: 6 }).digits).toBeGreaterThanOrEqual(30);
});

test("of several roots, it takes the one that the default solver does", () => {
  // From the quadratic that meets the conditions, Newton's method runs to a root of size 8.5 at this degree.
  const problem = ode([0, 1], "y''' = 50 - 100*y^3", ["y(0) = 0", "y'(0) = 6", "y(1) = 1"]);
  const solution = solve(problem, { method: "gjcomm", degree: 20 });
  expect(solution.evaluate(0.75).toNumber()).toBeCloseTo(-1.93547, 3);
  expect(solution.digits).toBeGreaterThan(3);
});

test("a Lucas scheme says that it is repaired, and as printed gives only its rank", () => {
  expect(solve(paper("lucas-5"), { method: "gltm", degree: 4 }).message).toContain("repaired");
  const printed = (name: string, method: Method) => solve(paper(name), { method, degree: 4, asPrinted: true }).toJSON();
  expect(printed("lucas-5", "gltm")).toMatchObject({ status: "no-solution", scheme: { rank: 23, size: 25 } });
  expect(printed("lucas-9", "glcm").message).toContain("rank 97 of 125");
});

test.each<[Method, object, RegExp]>([
  ["gjgomm", ode([0, 1], "y''' + 2/x*y'' = 1", AT_REST), /integrals .* do not converge.* gjcomm/],
  ["gjcomm", ode([0, 1], "y''' = -1000*exp(y)", AT_REST), /was not solved.*guess/],
])("%s says why it finds no solution", (method, problem, message) => {
  const result = solve(problem, { method, degree: 2 });
  expect(result.status).toBe("no-solution");
  expect(result.message).toMatch(message);
});

test("the estimate stays true when the caller stops the search for it", () => {
  const onProgress = ({ phase }: { phase: string }) => !phase.startsWith("estimating");
  const result = solve(paper("dickson-6.2"), { method: "dickson", degree: 8, onProgress });
  // The paper's Table 5 has this error at x = t = 0.9.
  expect(result.unknowns.u!.errorEstimate.toNumber()).toBeGreaterThan(9.03526e-9);
});

test.each<[Method, string | object, string]>([
  ["gjgomm", paper("jacobi-3"), "not linear in y"],
  ["gjcomm", paper("lucas-5"), "partial differential equation"],
  ["gjcomm", ode([0, 1], "y'' = y", AT_REST), "no derivative of order 3"],
  ["gjcomm", ode([0, 1], "y''' = y", ["y(0) = 0", "y(1) = 1", "y'(1) = 0"]), "no condition gives y' at x = 0"],
  ["gltm", paper("lucas-9"), "two space variables"],
  ["gltm", paper("jacobi-2"), "no time variable"],
  ["gltm", pde(SQUARE, "u_t = u_xx - u", COLD), "a term in u."],
  ["gltm", pde(SQUARE, "u_t = (1 + x)*u_xx", COLD), "not constant"],
  ["gltm", pde(SQUARE, "u_t = u_xx", [...COLD, "u_x(0, t) = 0"]), "no place for the condition u_x(0, t) = 0"],
  ["glcm", manufactured(BLOCK, "u_t = u_xx + 2*u_yy", "x"), "coefficients differ"],
  ["fibonacci", paper("dickson-6.2"), "no condition gives u_x or u_xx at x = 0"],
  ["dickson", paper("fibonacci-6.2"), "a term in u_yyyy"],
  ["dickson", pde(SQUARE, "u_tt = u_xx", [...COLD, "u_t(x, 0) = 0"]), "a term in u_tt"],
])("%s refuses a problem outside its class (%#)", (method, problem, reason) => {
  const error = refusal(() => solve(problem, { method, degree: 4 }));
  expect(error.code).toBe("outside-scheme");
  expect(error.reason).toContain(reason);
});

test.each<[object, string]>([
  [{ degree: 4 }, "Add --method"],
  [{ method: "gltn", degree: 4 }, "Did you mean gltm?"],
  [{ method: "gltm" }, "needs --degree"],
  [{ method: "gltm", degree: 1 }, "--degree 2 or more"],
  [{ method: "gltm", degree: 2.5 }, "whole number"],
  [{ method: "gltm", degree: 41 }, "limit of 40"],
  [{ method: "gltm", degree: "4..8" }, "convergence"],
  [{ method: "gltm", degree: 4, nodes: "legendre" }, "no choice of nodes"],
  [{ method: "gltm", degree: 4, family: "legendre" }, "basis of gltm is lucas"],
  [{ method: "gltm", degree: 4, family: "lucas(a, 1)" }, "symbol"],
  [{ method: "dickson", degree: 4, asPrinted: true }, "needs no repair"],
])("the options %j are refused", (options, message) => {
  expect(refusal(() => solve(paper("lucas-5"), options as SolveOptions)).message).toContain(message);
});
