// PDEs with ordinary data. Each value is held against a series, a closed form or a second statement of the problem.
import type Decimal from "decimal.js";
import { solve } from "../../../src/solve/solve";
import type { Solution } from "../../../src/solve/types";
import { expectAtMost, expectConsistent, expectWithin } from "../../support/promise";
import { D, heatMode, modes, PI } from "../../support/series";
import { judged, problem } from "./problems";

const BOX = "x 0 1; t 0 1";
const ENDS = "u(0, t) = 0; u(1, t) = 0";
const CIRCLE = "u(0, t) = u(2*pi, t); u_x(0, t) = u_x(2*pi, t)";

/** The point has its digits, and its estimate holds. */
function expectDigits(text: string, digits: number, at: string, truth: Decimal.Value): Solution {
  const solution = solve(text, { digits, at: [at] });
  expect(solution.status).toMatch(/^solved/);
  expectConsistent(solution.toJSON());
  const estimate = solution.errorEstimate(at, { unknown: "u" });
  expectAtMost(estimate, solution.unknowns.u!.scale.times(`1e-${digits}`));
  expectWithin(solution.evaluate(at, { unknown: "u" }), truth, estimate);
  return solution;
}

const fromOne = (x: number, t: number) => modes((w) => heatMode(w, x, t).times(4).div(w), 2, 31);

describe("a singular start", () => {
  test("a jump at a corner is named, and each place has its own true estimate", () => {
    const solution = expectDigits(
      problem(BOX, "u_t = u_xx", `u(x, 0) = 1; ${ENDS}`),
      20,
      "x=0.2,t=0.1",
      fromOne(0.2, 0.1),
    );
    expect(solution).toMatchObject({ status: "solved-at-points", digits: 0 });
    expect(solution.message).toContain("u(x, 0) is 1 at x = 0, but u(0, t) is 0 at t = 0");
    expectWithin(solution.evaluate("x=0.5,t=0"), 1, solution.errorEstimate("x=0.5,t=0"));
    expectAtMost(solution.errorEstimate("x=0.5,t=0"), 1e-20);
    // erf(1/2)
    for (const at of ["x=1e-2,t=1e-4", "x=1e-4,t=1e-8", "x=1e-9,t=1e-18"])
      expectWithin(solution.evaluate(at), "0.52049987781304653768", solution.errorEstimate(at));
  });

  test("a point in the first thin layer gets its digits", () => {
    expectDigits(
      problem("x 0 1; t 0 1e-3", "u_t = u_xx", `u(x, 0) = 1; ${ENDS}`),
      6,
      "x=1e-3,t=1e-6",
      "0.52049987781304653768",
    );
  });

  test("at few digits a weak singularity is resolved throughout", () => {
    const solution = expectDigits(
      problem(BOX, "u_t = u_xx", `u(x, 0) = x*(1 - x); ${ENDS}`),
      6,
      "x=0.5,t=0.1",
      modes((w) => heatMode(w, 0.5, 0.1).times(8).div(w.pow(3)), 2, 15),
    );
    expect(solution.status).toBe("solved");
  });

  test("a kink in the initial values", () => {
    const truth = modes((w) => heatMode(w, 0.3, 0.1).times(w.div(2).sin()).times(4).div(w.pow(2)), 2, 21);
    expectDigits(problem(BOX, "u_t = u_xx", `u(x, 0) = min(x, 1 - x); ${ENDS}`), 15, "x=0.3,t=0.1", truth);
  });

  test("an error from the start is not hidden by two passes that agree on it", () => {
    // By Cole and Hopf's transformation, with 60 cosine coefficients from quadrature at 45 digits.
    expectDigits(
      problem("x 0 1; t 0 1/2", "u_t + u*u_x = u_xx/10", `u(x, 0) = 4*x*(1 - x); ${ENDS}`),
      20,
      "x=0.9,t=0.1",
      "0.39639398992896228263613873088202266",
    );
  });

  test("Burgers' equation from a jump, by Cole and Hopf's transformation", () => {
    // φ = exp(−x/2) has the cosine coefficients (1 − (−1)^k/√e)/(1/4 + k²π²).
    const weight = (w: Decimal, k: number) =>
      new D(1)
        .minus(D.exp(-0.5).times((-1) ** k))
        .div(w.pow(2).plus(0.25))
        .times(w.pow(2).div(-10).exp());
    const phi = modes((w, k) => weight(w, k).times(w.times(0.3).cos()), 1, 12).plus(weight(new D(0), 0).div(2));
    const slope = modes((w, k) => weight(w, k).times(w.times(0.3).sin()).times(w), 1, 12);
    expectDigits(
      problem("x 0 1; t 0 1/10", "u_t + u*u_x = u_xx", `u(x, 0) = 1; ${ENDS}`),
      10,
      "x=0.3,t=0.1",
      slope.times(2).div(phi),
    );
  });

  test("an unknown that does not diffuse shares the first layer's estimate", () => {
    const text = problem(
      BOX,
      "u_t = u_xx - v_t; v_t = 5*(u - v)",
      "u(x, 0) = 0; v(x, 0) = 0; u(0, t) = 1; u_x(1, t) = 0",
    );
    const solution = solve(text, { digits: 8 });
    for (const t of [1e-9, 1e-7, 1e-6, 1e-5, 1e-3, 0.5]) {
      const [at, v] = [{ x: 0, t }, { unknown: "v" }];
      expectWithin(solution.evaluate(at, v), new D(1).minus(D.exp(new D(t).times(-5))), solution.errorEstimate(at, v));
    }
  });

  test("a jump that lasts, under u_xxt, is not smoothed", () => {
    const solution = solve(
      problem(BOX, "u_t = u_xx + u_xxt/100", "u(x, 0) = if(x < 1/2, 1, 0); u_x(0, t) = 0; u_x(1, t) = 0"),
      { digits: 4 },
    );
    expect(solution.status).not.toMatch(/^solved/);
  });

  test("a sphere needs no condition at its centre", () => {
    const truth = modes(
      (w, k) =>
        w
          .pow(2)
          .div(-10)
          .exp()
          .times(k % 2 === 1 ? 2 : -2),
      1,
      12,
    );
    expectDigits(
      problem("r 0 1; t 0 1", "u_t = diff(r^2*u_r, r)/r^2", "u(r, 0) = 1; u(1, t) = 0"),
      15,
      "r=0,t=0.1",
      truth,
    );
  });

  test("a narrow box of heat counts for the scale", () => {
    const text = problem(BOX, "u_t = u_xx", `u(x, 0) = if(abs(x - 1/2) < 1e-6, 1, 0); ${ENDS}`);
    const truth = modes(
      (w) => heatMode(w, 0.3, 0.1).times(w.div(2).sin()).times(w.times(1e-6).sin()).times(4).div(w),
      2,
      15,
    );
    expect(expectDigits(text, 12, "x=0.3,t=0.1", truth).unknowns.u!.scale.toString()).toBe("1");
  });
});

describe("switches", () => {
  /** The end is raised to 1 at t = 0. */
  const raised = (x: number, t: Decimal.Value) =>
    new D(1).minus(x).minus(modes((w) => heatMode(w, x, t).times(2).div(w), 1, 25));

  test.each([
    ["exact", "if(t < 1/4, 1, 0)"],
    ["found by sampling", "heaviside(cos(2*pi*t))"],
  ])("in time, where the time is %s", (_, data) => {
    const text = problem("x 0 1; t 0 1/2", "u_t = u_xx", `u(x, 0) = 0; u(0, t) = ${data}; u(1, t) = 0`);
    expectDigits(text, 10, "x=0.3,t=0.3", raised(0.3, 0.3).minus(raised(0.3, "0.05")));
    expectDigits(text, 10, "x=0.3,t=0.25", raised(0.3, 0.25));
  });

  test("two materials are solved everywhere", () => {
    const start = "if(x < 1/3, sin(3*pi*x/2), sin(3*pi*(1 - x)/4))";
    const text = problem(BOX, "u_t = diff(if(x < 1/3, 1, 4)*u_x, x)/10", `u(x, 0) = ${start}; ${ENDS}`, {
      exact: `${start}*exp(-9*pi^2*t/40)`,
    });
    expect(judged(text, 20)).toMatch(/^solved:/);
  });

  test.each([
    ["a point load", "u_t = u_xx + dirac(x - 1/4)", ENDS, new D(3).div(16)],
    ["a contact resistance", "u_t = u_xx", "u(0, t) = 1; u(1, t) = 0; u(1/2+, t) - u(1/2-, t) = u_x(1/2-, t)", 0.875],
  ])("%s reaches its steady state, after a thousand diffusion times", (_, equation, conditions, truth) => {
    expectDigits(problem("x 0 1; t 0 1000", equation, `u(x, 0) = 0; ${conditions}`), 12, "x=1/4,t=1000", truth);
  });

  test.each(["dirac(x - t)", "dirac(t - 1/2)", "diff(if(x < t, 1, 2)*u_x, x)"])("%s is refused", (term) => {
    expect(() => solve(problem(BOX, `u_t = u_xx + ${term}`, `u(x, 0) = 0; ${ENDS}`))).toThrow(
      /fixed value of one space variable/,
    );
  });
});

describe("smooth problems that one series cannot hold", () => {
  test.each([
    [
      "forty periods of a wave",
      problem("x 0 1; t 0 80", "u_tt = u_xx", `u(x, 0) = sin(pi*x); u_t(x, 0) = 0; ${ENDS}`, {
        exact: "sin(pi*x)*cos(pi*t)",
      }),
      10,
    ],
    [
      "a thin front that moves",
      problem(BOX, "u_t + u*u_x = u_xx/500", "u(x, 0) = 1/2 - tanh(125*(x - 1/4))/2; u(0, t) = 1; u(1, t) = 0", {
        exact: "1/2 - tanh(125*(x - 1/4 - t/2))/2",
      }),
      6,
    ],
    [
      "Burgers' equation on a circle",
      problem("x 0 2*pi; t 0 1", "u_t + u*u_x = u_xx", `u(x, 0) = 2*sin(x)/(2 + cos(x)); ${CIRCLE}`, {
        exact: "2*sin(x)/(2*exp(t) + cos(x))",
      }),
      12,
    ],
    [
      "transport on a circle, in pieces",
      problem("x 0 2*pi; t 0 2", "u_t + u_x = 0", "u(x, 0) = 1/(1.05 + sin(x)); u(0, t) = u(2*pi, t)", {
        exact: "1/(1.05 + sin(x - t))",
      }),
      6,
    ],
    [
      "an unknown with no time derivative",
      problem("x 0 pi; t 0 300", "u_t = v; v = u_xx + 2*cos(t)*sin(x)", "u(x, 0) = sin(x); u(0, t) = 0; u(pi, t) = 0", {
        exact: "(cos(t) + sin(t))*sin(x); (cos(t) - sin(t))*sin(x)",
      }),
      8,
    ],
  ])("%s", (_, text, digits) => {
    expect(judged(text, digits)).toMatch(/^solved:/);
  });

  test("an instability grows from far below the tolerance", () => {
    const text = problem(
      "x 0 1; t 0 50",
      "u_t = u_xx + (u - 1)*(2 - u)",
      "u(x, 0) = 1 + 1e-20; u_x(0, t) = 0; u_x(1, t) = 0",
    );
    expectDigits(text, 5, "x=0.5,t=46", new D(1).div(new D("1e20").minus(1).times(D.exp(-46)).plus(1)).plus(1));
  });

  test("errors that grow ahead of a front are not taken for a blow-up", () => {
    const front = (x: string, t: string) => `1/(1 + exp((${x})/sqrt(6) - 5*${t}/6))^2`;
    const conditions = `u(x, 0) = ${front("x", "0")}; u(-5, t) = ${front("-5", "t")}; u(50, t) = ${front("50", "t")}`;
    expect(
      judged(problem("x -5 50; t 0 20", "u_t = u_xx + u*(1 - u)", conditions, { exact: front("x", "t") }), 2),
    ).toMatch(/^solved/);
  });

  test("a pulse of width 1e-4 in space and time is not missed", () => {
    const text = problem(
      "x 0 1; t 0 1",
      "u_t = u_xx + 1e8*exp(-1e8*((x - 1/2)^2 + (t - 1/2)^2))",
      `u(x, 0) = 0; ${ENDS}`,
    );
    const spread = (w: Decimal) => w.pow(4).minus(w.pow(2)).div(4e8).exp();
    expectDigits(
      text,
      8,
      "x=0.3,t=0.7",
      modes((w) => heatMode(w, 0.3, 0.2).times(w.div(2).sin()).times(spread(w)).times(PI).times(2), 2, 9),
    );
  });
});

describe("a memory", () => {
  /** E_(1/2)(−z) = exp(z²) erfc(z), by Laplace's continued fraction. */
  const relaxation = (z: Decimal) =>
    new D(1).div(
      PI.sqrt().times(
        Array.from({ length: 120 }).reduce<Decimal>((rest, _, k) => z.plus(new D((120 - k) / 2).div(rest)), z),
      ),
    );

  test("subdiffusion from a parabola", () => {
    // The leading part of each term, 1/(√π w²), is summed in closed form.
    const rest = modes(
      (w) =>
        relaxation(w.pow(2))
          .minus(PI.sqrt().times(w.pow(2)).pow(-1))
          .times(w.div(2).sin())
          .times(8)
          .div(w.pow(3)),
      2,
      61,
    );
    expectDigits(
      problem(BOX, "caputo(u, t, 1/2) = u_xx", `u(x, 0) = x*(1 - x); ${ENDS}`),
      12,
      "x=1/2,t=1",
      rest.plus(new D(5).div(192).div(PI.sqrt())),
    );
  });

  test.each(["0.3", "1.6"])("a switch, at order %s", (order) => {
    const rise = `if(t > 1/2, (t - 1/2)^${order}*mittagleffler(${order}, ${order} + 1, -(t - 1/2)^${order}), 0)`;
    const conditions = `u(x, 0) = 0; ${order > "1" ? "u_t(x, 0) = 0;" : ""} u(0, t) = 0; u(pi, t) = 0`;
    const text = problem("x 0 pi; t 0 1", `caputo(u, t, ${order}) = u_xx + if(t > 1/2, sin(x), 0)`, conditions, {
      exact: `${rise}*sin(x)`,
    });
    expect(judged(text, 8)).toMatch(/^solved/);
  });
});

test("a kink that travels ends early, with true estimates", () => {
  const text = problem(BOX, "u_tt = u_xx", `u(x, 0) = 0; u_t(x, 0) = 1; ${ENDS}`, { exact: "min(x, 1 - x, t, 1 - t)" });
  expect(judged(text, 12)).toMatch(/^not-reached: [1-3] digits.*kink or a jump that travels/);
  expectWithin(solve(text).unknowns.u!.scale, 0.5, 0.02);
});

test("a size that float64 cannot hold is not taken for 0", () => {
  const solution = solve(problem("x 0 1; t 0 1/4", "u_t = u_xx", `u(x, 0) = 1e-400; ${ENDS}`), { digits: 4 });
  expect(solution.status).toBe("not-reached");
  expectWithin(
    solution.evaluate("x=0.5,t=0.1"),
    fromOne(0.5, 0.1).times("1e-400"),
    solution.errorEstimate("x=0.5,t=0.1"),
  );
});
