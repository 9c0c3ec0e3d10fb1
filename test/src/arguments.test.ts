import { derive } from "../../src/derive/api";
import { coefficients, matrix, poly } from "../../src/matrix/api";
import { reproduce } from "../../src/reproduce/api";
import { loadSolution, solve } from "../../src/solve/api";
import { refusal } from "../support/refusal";

const GROWTH = { unknowns: ["y"], domain: { x: [0, 1] }, equation: "y' = y", conditions: ["y(0) = 1"] };
const solution = solve(GROWTH, { digits: 5 });

test.each<[string, (options: never) => unknown]>([
  ["interval", (options) => matrix("derivative", "legendre", options)],
  ["interval", (options) => poly("legendre", 2, options)],
  ["interval", (options) => coefficients(solution, "legendre", options)],
  ["order", (options) => derive("derivative", "legendre", options)],
  ["digits", (options) => solve(GROWTH, options)],
  ["derivative", (options) => solution.evaluate(1, options)],
  ["unknown", (options) => solution.errorEstimate(1, options)],
  ["file", (options) => loadSolution(solution.save(), options)],
  ["onProgress", (options) => reproduce("jacobi/3", options)],
])("a misspelt %s is refused, and so is a value in place of the options (%#)", (option, call) => {
  expect(refusal(() => call({ [`${option}s`]: 1 } as never)).mend).toBe(`Did you mean "${option}"?`);
  for (const options of [1, null]) expect(refusal(() => call(options as never)).mend).toMatch(/Pass an object/);
});

test("a saved solution that was parsed already is refused", () => {
  expect(refusal(() => loadSolution(JSON.parse(solution.save()))).mend).toMatch(/unparsed/);
});
