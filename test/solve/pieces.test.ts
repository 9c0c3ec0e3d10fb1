// What a solution in pieces gives to its user.
import { coefficients, InputError, loadSolution, plot, report, solve } from "../../src";
import { problem } from "../numeric/drivers/problems";
import { expectWithin, Precise } from "../support/promise";

const LAYER = problem("x 0 1", "1e-9*y'' + y' = 1", "y(0) = 1; y(1) = 1");
const JUMP = problem("x 0 1", "y'' = 0", "y(0) = 0; y(1) = 2; y(1/3+) - y(1/3-) = 1");
const at = ["0", "1e-9", "1/3", "1"];
const layer = solve(LAYER, { digits: 20, at });
const jump = solve(JUMP, { digits: 20, at });

test.each([layer, jump])("pieces are saved in version 2, and load to the same figures", (solution) => {
  expect(JSON.parse(solution.save()).version).toBe(2);
  expect(loadSolution(solution.save(), { at }).toJSON()).toEqual(solution.toJSON());
});

test("one piece is still saved in version 1", () => {
  expect(JSON.parse(solve(problem("x 0 1", "y' = y", "y(0) = 1")).save()).version).toBe(1);
});

test.each(["0", "2", "1", "half"])("a piece that ends at %s is damage", (end) => {
  const saved = JSON.parse(jump.save());
  saved.unknowns[0].pieces[0].end = end;
  expect(() => loadSolution(JSON.stringify(saved))).toThrow(InputError);
});

test("values and slopes within a layer", () => {
  const decay = new Precise(-1).exp();
  expectWithin(layer.evaluate("1e-9"), decay.plus("1e-9"), "1e-20");
  expectWithin(layer.evaluate("1e-9", { derivative: 1 }), decay.times("-1e9").plus(1), "1e-8");
});

test("the point of a jump has the value after it", () => {
  expectWithin(jump.evaluate("1/3"), new Precise(4).div(3), "1e-20");
  expectWithin(jump.evaluate("1/3 - 1e-25"), new Precise(1).div(3), "1e-20");
  expect([...jump.csv(4)][2]).toMatch(/^0\.3333+,1\.3333/);
  expect(jump.toString()).toMatch(/on 2 pieces/);
});

test("a plot draws the whole height of a layer, and a report shows the sides of a jump", () => {
  const path = [...plot(layer).matchAll(/ d="(M[^"]{500,})"/g)][0]![1]!;
  const points = [...path.matchAll(/[ML]([\d.]+),([\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)] as const);
  const span = (own: typeof points) => Math.max(...own.map(([, y]) => y)) - Math.min(...own.map(([, y]) => y));
  expect(span(points.filter(([x]) => x < points[0]![0] + 0.1))).toBeGreaterThan(0.99 * span(points));
  expect(plot(layer).replace(/<[^>]*>/g, "")).toMatch(/x \/ 10−8/);
  expect(report(jump)).toMatch(/\^\{?\+/);
});

test("coefficients are one series where one can hold the digits", () => {
  const solution = solve(problem("x -1 1", "y' = 10*x^9 + 1e-30*sign(x)", "y(0) = 0"), { digits: 15 });
  const { y } = coefficients(solution, "chebyshev-t").unknowns;
  expect(solution.unknowns.y!.pieces).toEqual({ x: 2 });
  expect(y!.pieces).toBeUndefined();
  expectWithin(y!.coefficients[10] as string, 2 ** -9, "1e-15");
});

test("and otherwise one for each piece", () => {
  const [left, right] = coefficients(jump, "legendre").unknowns.y!.pieces!;
  expect([left!.interval, right!.interval]).toEqual([
    ["0", "1/3"],
    ["1/3", "1"],
  ]);
  // The mean and half the rise of x + 1.
  expectWithin(right!.coefficients[0] as string, new Precise(5).div(3), "1e-20");
  expectWithin(right!.coefficients[1] as string, new Precise(1).div(3), "1e-20");
});

test("a paper's scheme refuses a jump, and is measured against pieces", () => {
  expect(() => solve(JUMP, { method: "gjcomm", degree: 6 })).toThrow(/cannot take a one-sided value/);
  const exact = "max(x - 1/2, 0)^4/24";
  const text = problem("x 0 1", "y''' = max(x - 1/2, 0)", "y(0) = 0; y'(0) = 0; y(1) = 1/384", { exact });
  const { errorEstimate, maxError } = solve(text, { method: "gjcomm", degree: 8, digits: 12 }).unknowns.y!;
  expect(errorEstimate.div(maxError!).toNumber()).toBeGreaterThan(1);
  expect(errorEstimate.div(maxError!).toNumber()).toBeLessThan(3);
});
