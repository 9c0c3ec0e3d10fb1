import { solve } from "../../../src/solve/solve";
import { judged, problem, refusal } from "./problems";

const BOX = "x 0 1; t 0 1";
const SQUARE = "x 0 1; y 0 1";
const ENDS = "u(0, t) = 0; u(1, t) = 0";

test.each([
  [
    "time as the first argument",
    problem("t 0 1; x 0 1", "u_t = u_xx", "u(0, x) = sin(pi*x); u(t, 0) = 0; u(t, 1) = 0", {
      exact: "exp(-pi^2*t)*sin(pi*x)",
    }),
  ],
  [
    "a mixed derivative",
    problem(SQUARE, "u_xx + 1.5*u_xy + u_yy = 0", "u(0, y) = 1; u(1, y) = exp(y); u(x, 0) = 1; u(x, 1) = exp(x)", {
      made: "exp(x*y)",
    }),
  ],
  [
    "a flux through a very thin strip",
    problem(
      "x 0 1e-25; y 0 1",
      "1e-50*u_xx + u_yy = 0",
      "u_x(0, y) = 1e25*cos(y); u(1e-25, y) = e*cos(y); u_y(x, 0) = 0; u(x, 1) = exp(1e25*x)*cos(1)",
      { exact: "exp(1e25*x)*cos(y)" },
    ),
  ],
  ["Goursat's problem", problem(SQUARE, "u_xy = u", "u(0, y) = exp(y); u(x, 0) = exp(x)", { exact: "exp(x + y)" })],
  [
    "a nonlinear condition",
    problem(
      BOX,
      "u_t = u_xx",
      "u(x, 0) = exp(x); u(0, t) = exp(t); u_x(1, t) + u(1, t)^4 = exp(1 + t) + exp(4 + 4*t)",
      { exact: "exp(x + t)" },
    ),
  ],
  [
    "Schrödinger's equation, coupled through its highest derivatives",
    problem(
      "x 0 pi; t 0 1",
      "u_t = -v_xx; v_t = u_xx",
      "u(x, 0) = sin(x); v(x, 0) = 0; u(0, t) = 0; u(pi, t) = 0; v(0, t) = 0; v(pi, t) = 0",
      {
        exact: "cos(t)*sin(x); -sin(t)*sin(x)",
      },
    ),
  ],
  [
    "a wave as a system, with both conditions on one unknown",
    problem(BOX, "u_t = v_x; v_t = u_x", `u(x, 0) = sin(pi*x); v(x, 0) = 0; ${ENDS}`, {
      exact: "sin(pi*x)*cos(pi*t); cos(pi*x)*sin(pi*t)",
    }),
  ],
])("%s is solved to 20 digits", (_, text) => {
  expect(judged(text, 20)).toMatch(/^solved/);
});

test.each([
  ["backward diffusion", problem(BOX, "u_t = -u_xx", `u(x, 0) = sin(pi*x); ${ENDS}`), /ill-posed/],
  [
    "Neumann data on every face",
    problem(SQUARE, "u_xx + u_yy = cos(pi*x)", "u_x(0, y) = 0; u_x(1, y) = 0; u_y(x, 0) = 0; u_y(x, 1) = 0"),
    /singular/,
  ],
  [
    "a resonance with no load",
    problem(SQUARE, "u_xx + u_yy = -2*pi^2*u", "u(0, y) = 0; u(1, y) = 0; u(x, 0) = 0; u(x, 1) = 0"),
    /singular/,
  ],
  [
    "Neumann data on every face of two materials",
    problem(
      SQUARE,
      "diff(if(x < 1/2, 1, 3)*u_x, x) + u_yy = 0",
      "u_x(0, y) = 3; u_x(1, y) = 1; u_y(x, 0) = 0; u_y(x, 1) = 0",
    ),
    /singular/,
  ],
  [
    "a shock",
    problem("x 0 2*pi; t 0 2", "u_t + u*u_x = 0", "u(x, 0) = sin(x); u(0, t) = u(2*pi, t)"),
    /only to about t = 0\.[7-9].*cannot tell/,
  ],
  [
    "a system that diffuses backward",
    problem(
      BOX,
      "u_t = u_xx + 2*v_xx; v_t = 2*u_xx + v_xx",
      `u(x, 0) = sin(pi*x); v(x, 0) = sin(pi*x); ${ENDS}; v(0, t) = 0; v(1, t) = 0`,
    ),
    /ill-posed/,
  ],
  [
    "a faint pole",
    problem(BOX, "u_t = u_xx + 1e-30/(t - 0.6137)^2", "u(x, 0) = 1; u_x(0, t) = 0; u_x(1, t) = 0"),
    /pole near t = 0\.6137/,
  ],
  ["blow-up", problem(BOX, "u_t = u_xx + u^2", "u(x, 0) = 3; u_x(0, t) = 0; u_x(1, t) = 0"), /only to about t = 0\.33/],
])("%s is refused with the cause", (_, text, cause) => {
  expect(refusal(text)).toMatch(new RegExp(`^no-solution.*${cause.source}`));
});

test("a system that no grid could hold is refused", () => {
  const unknowns = Array.from({ length: 150 }, (_, k) => `u${k}`);
  const system = {
    unknowns,
    domain: { x: [0, 1], y: [0, 1], t: [0, 1] },
    equations: unknowns.map((u) => `diff(${u}, t) = ${u}`),
    conditions: unknowns.map((u) => `${u}(x, y, 0) = x`),
  };
  expect(() => solve(system)).toThrow(/limit of 140,000/);
});
