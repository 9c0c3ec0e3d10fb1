import { solve } from "../../../src/solve/solve";
import { judged, problem, refusal } from "./problems";

const UNIT = "t 0 1";

test.each([
  ["a small order", problem(UNIT, "caputo(y, t, 0.1) + y = 0", "y(0) = 1", { exact: "mittagleffler(0.1, -t^0.1)" })],
  [
    "an order above 2",
    problem("t 0 2", "caputo(y, t, 2.5) + y^2 = 0", "y(0) = 1; y'(0) = 0; y''(0) = 0", { made: "1 + t^2.7" }),
  ],
  ["a whole order", problem(UNIT, "caputo(y, t, 1) = y", "y(0) = 1", { exact: "exp(t)" })],
  ["boundary values", problem(UNIT, "caputo(y, t, 1.5) + y = 0", "y(0) = 0; y(1) = 1", { made: "t^2.5" })],
  ["a long interval", problem("t 0 100", "caputo(y, t, 1/2) + y = 0", "y(0) = 1", { exact: "exp(t)*erfc(sqrt(t))" })],
])("%s is solved to 30 digits", (_, text) => {
  expect(judged(text, 30)).toMatch(/^solved/);
});

test.each([
  ["exp(t)", /^t(\^1)?$/],
  ["exp(t) + t^1.5", /^t\^\(1\/2\)$/],
])("an awkward order with the solution %s takes a plain basis", (made, basis) => {
  const text = problem(UNIT, "caputo(y, t, 1/sqrt(7)) + y^2 = 0", "y(0) = 1", { made });
  expect(judged(text, 30)).toMatch(/^solved/);
  expect(solve(text).unknowns.y!.basis?.t ?? "t").toMatch(basis);
});

test("the plain basis is given up for a solution that only looks smooth", () => {
  const text = problem(UNIT, "caputo(y, t, 0.37) + y = 0", "y(0) = 1", { made: "exp(t) + t^5.21" });
  expect(judged(text, 20)).toMatch(/^solved/);
});

test("Huxley's equation reaches 50 digits from a start like √t", () => {
  const conditions = "u(x, 0) = sin(pi*x); u(0, t) = 0; u(1, t) = 0";
  const text = problem(`x 0 1; ${UNIT}`, "caputo(u, t, 1/2) = u_xx - u*(1 - u)^2", conditions, {
    made: "exp(sqrt(t))*sin(pi*x)",
  });
  expect(judged(text, 50)).toMatch(/^solved/);
});

test("blow-up is placed", () => {
  expect(refusal(problem("t 0 2", "caputo(y, t, 1/2) = y^2", "y(0) = 1"))).toMatch(/^no-solution.*only to t = 0\.17/);
});
