import { Discretisation } from "../../../numeric/assemble/discretisation";
import { factorFloat } from "../../../numeric/linear/float";
import { analyse } from "../../../numeric/model/model";
import { ZERO } from "../../../numeric/real/real";
import { plainMesh } from "../../../numeric/space/mesh";
import { readProblem } from "../../../src/problem/read-problem";
import { largestDifference, randomFloats } from "../linear/helpers";

function scaledJacobian(unknowns: string[], equations: string[], conditions: string[]) {
  const { problem } = readProblem({ unknowns, domain: { x: [0, 2] }, equations, conditions }, {});
  const { system } = new Discretisation(analyse(problem, 20), plainMesh(1, [160]), 100, () => {});
  const start = system.groups.map(() => ZERO);
  return { size: start.length, ...system.at(start, 100).jacobian().scaled() };
}

test.each([
  [["y"], ["y''/100 - x*y = 1"], ["y(0) = 1", "y(2) + y'(2) = 0"]],
  [["y"], ["y' = cos(x)*y"], ["y(0) = 1"]],
  [["y"], ["(x + 1)*y'''' + exp(x)*y' + y = 1"], ["y(0) = y(2)", "y'(1) = 0", "y''(0) = 0", "y'''(2) = 1"]],
  [
    ["u", "v"],
    ["u''' = x*v' + u", "v' = sin(x)*u'' - v"],
    ["u(0) = 1", "u'(0) = v(2)", "u(2) = 0", "v(0) = 0"],
  ],
])("banded factors in %j of %j agree with dense ones", (...problem) => {
  const scaled = scaledJacobian(...problem);
  const [banded, dense] = [scaled.banded!()!, factorFloat(scaled.dense(), scaled.size)!];
  const b = randomFloats(scaled.size, 1);
  expect(largestDifference(banded.solve(b), dense.solve(b))).toBeLessThan(1e-14 * dense.conditionEstimate());
  expect(Math.abs(Math.log2(banded.conditionEstimate() / dense.conditionEstimate()))).toBeLessThan(6);
});

test("a rough coefficient is left to dense LU", () => {
  expect(scaledJacobian(["y"], ["y' = abs(x - 1/3)*y"], ["y(0) = 1"]).banded!()).toBeUndefined();
});
