// PDEs in two space variables, in pieces.
import { solve } from "../../../src/solve/solve";
import { expectAtMost, expectWithin } from "../../support/promise";
import { D, heatMode, modes, PI } from "../../support/series";
import { judged, problem } from "./problems";

const SQUARE = "x 0 1; y 0 1";
const sides = (u: string, t = "") => ["0, y", "1, y", "x, 0", "x, 1"].map((face) => `${u}(${face}${t}) = 0`).join("; ");

function valueAt(text: string, digits: number, at: string, unknown = "u") {
  const solution = solve(text, { digits, at: [at] });
  expect(solution.status).toMatch(/^solved/);
  const estimate = solution.errorEstimate(at, { unknown });
  expectAtMost(estimate, solution.unknowns[unknown]!.scale.times(`1e-${digits}`));
  return { solution, value: solution.evaluate(at, { unknown }), estimate };
}

test("a hot side gives a quarter at the centre, and a true estimate in its corner", () => {
  const text = problem(SQUARE, "u_xx + u_yy = 0", "u(0, y) = 0; u(1, y) = 0; u(x, 0) = 1; u(x, 1) = 0");
  const { solution, value, estimate } = valueAt(text, 12, "x=1/2,y=1/2");
  expectWithin(value, 0.25, estimate);
  expectWithin(solution.evaluate("x=1e-17,y=1e-9"), 0, solution.errorEstimate("x=1e-17,y=1e-9"));
  expectWithin(solution.evaluate("x=1e-9,y=1e-17"), 1, solution.errorEstimate("x=1e-9,y=1e-17"));
});

test("a disc with half of its rim hot needs no condition at its centre", () => {
  const text = problem(
    "r 0 1; q 0 2*pi",
    "u_rr + u_r/r + u_qq/r^2 = 0",
    "u(1, q) = if(q < pi, 1, 0); u(r, 0) = u(r, 2*pi); u_q(r, 0) = u_q(r, 2*pi)",
  );
  const { value, estimate } = valueAt(text, 5, "r=1/2,q=pi/2");
  expectWithin(value, D.atan(0.5).times(2).div(PI).plus(0.5), estimate);
});

test("a clamped plate as stream function and vorticity", () => {
  const text = problem(
    SQUARE,
    "u_xx + u_yy = -v; v_xx + v_yy = -1",
    `${sides("u")}; u_x(0, y) = 0; u_x(1, y) = 0; u_y(x, 0) = 0; u_y(x, 1) = 0`,
  );
  // Taylor and Govindjee, 2004, "Solution of clamped rectangular plate problems".
  expectWithin(valueAt(text, 6, "x=1/2,y=1/2").value, 0.00126531909, 2e-9);
});

test("a quenched plate is the product of two rods", () => {
  const text = problem(`${SQUARE}; t 0 1/10`, "u_t = u_xx + u_yy", `u(x, y, 0) = 1; ${sides("u", ", t")}`);
  const { value, estimate } = valueAt(text, 4, "x=0.5,y=0.3,t=0.1");
  const rod = (x: number) => modes((w) => heatMode(w, x, 0.1).times(4).div(w), 2, 9);
  expectWithin(value, rod(0.5).times(rod(0.3)), estimate);
});

test("highest derivatives that are coupled on three axes", () => {
  const mode = (f: string) => `sin(pi*x)*sin(pi*y)*exp(-2*pi^2*t)*${f}(pi^2*t)`;
  const equations = "u_t = u_xx + u_yy - (v_xx + v_yy)/2; v_t = v_xx + v_yy - (u_xx + u_yy)/2";
  const conditions = `u(x, y, 0) = sin(pi*x)*sin(pi*y); v(x, y, 0) = 0; ${sides("u", ", t")}; ${sides("v", ", t")}`;
  expect(
    judged(problem(`${SQUARE}; t 0 1/10`, equations, conditions, { exact: `${mode("cosh")}; ${mode("sinh")}` }), 12),
  ).toMatch(/^solved:/);
});
