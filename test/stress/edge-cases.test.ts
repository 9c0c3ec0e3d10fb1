import { solve } from "../../src/solve/solve";
import { judge } from "./judge";

const problem = (equation: string, conditions: string, domain: string, exact?: string) =>
  `unknowns: y\ndomain: {${domain}}\nequation: ${equation}\nconditions: ${conditions}\n${exact ? `exact: ${exact}` : ""}`;

const UNIT = "x: [0, 1]";
const SOLVABLE = [
  ["the zero solution", problem("y'' = y + y^3", "y(0) = y(1) = 0", UNIT, "0")],
  ["a constant", problem("y'' = y^3 - 8", "y'(0) = y'(1) = 0", UNIT, "2\nguess: 1")],
  ["a polynomial", problem("y'' = 20*x^3 + 2/3", "y(0) = 0, y(1) = 4/3", UNIT, "x^5 + x^2/3")],
  ["a polynomial with one small high term", problem("y' = 1 + 41e-20*x^40", "y(0) = 0", UNIT, "x + 1e-20*x^41")],
  ["zeros at the asked points", problem("y'' = -y", "y(0) = 0, y'(0) = 1", "x: [0, 10*pi/3]", "sin(x)")],
  ["a very short interval", problem("y'' = y", "y(1) = y'(1) = e", "x: [1, 1 + 1e-60]", "exp(x)")],
  ["a very long interval", problem("y' = -y^2", "y(0) = 1e-30", "x: [0, 1e31]", "1/(x + 1e30)")],
  ["a long decay", problem("y' = -y", "y(0) = 1", "x: [0, 1000]", "exp(-x)")],
  ["blow-up just past the end", problem("y' = y^2", "y(0) = 1", "x: [0, 0.9]", "1/(1 - x)")],
  ["a fractional zero", problem("caputo(y, x, 1/2) = -y", "y(0) = 0", UNIT, "0")],
  [
    "a zero in two variables",
    problem("y_t = y_xx", "y(x, 0) = 0, y(0, t) = 0, y(1, t) = 0", `${UNIT}, t: [0, 1]`, "0"),
  ],
] as const;

describe.each([1, 30])("to %i digits", (digits) => {
  test.each(SOLVABLE)("%s", (_, text) => {
    expect(judge({ text, digits, spots: [] })).toMatchObject({ outcome: "solved" });
  });
});

test("a value that is exactly 0 shows no digit that it lacks", () => {
  const text = problem("y'' = -y", "y(0) = 0, y'(0) = 1", "x: [0, 4]");
  const solution = solve(text, { at: ["x=pi"] });
  expect(solution.evaluate("x=pi").abs().lte(solution.errorEstimate("x=pi"))).toBe(true);
  expect(String(solution)).toMatch(/^y\(pi\) = 0 ± /m);
});

test.each([
  ["a pole of a coefficient", problem("y' = y/(1/3 - x)", "y(0) = 1", UNIT), /blows up at x = 0\.33333333/],
  ["a pole of the source", problem("y' = 1/(x - 1/2)", "y(0) = 1", UNIT), /blows up at x = 0\.50000000/],
  ["a pole between two conditions", problem("y'' = 1/(x - 1/2)^2", "y(0) = y(1) = 1", UNIT), /pole near x = 0\.5/],
  ["a pole of tan", problem("y' = tan(x)", "y(0) = 0", "x: [0, 2]"), /blows up at x = 1\.5707963/],
  ["blow-up before the end", problem("y' = y^2", "y(0) = 1", "x: [0, 2]"), /blows up at x = 1\.0000000/],
])("%s gives no solution, with the cause", (_, text, cause) => {
  for (const digits of [1, 20]) {
    expect(solve(text, { digits })).toMatchObject({ status: "no-solution", message: expect.stringMatching(cause) });
  }
});
