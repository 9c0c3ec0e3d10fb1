import { generate } from "./generate";
import { judge } from "./judge";

/** Of every family and smoothness, and quick enough to run to their end. */
const SEEDS = [
  0, 1, 2, 3, 6, 7, 8, 10, 11, 12, 13, 17, 19, 20, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 36, 37, 38, 39, 40,
  41, 44, 45, 55, 65, 75, 85, 95, 105, 115, 47, 48, 57, 58, 59, 67, 68, 97, 134, 174, 294, 494, 1536, 1612,
];

test.each(SEEDS.map((seed) => ({ seed, ...generate(seed) })))("seed $seed, $kind: the estimates hold", (problem) => {
  const allowed = problem.smoothness === "smooth" ? /^solved$/ : /^(solved|solved-at-points|not-reached)$/;
  expect(judge(problem)).toMatchObject({ outcome: expect.stringMatching(allowed) });
});

test.each([
  ["everywhere", "1e-18", []],
  ["in one narrow place", "1e-18*exp(-((x - 0.123)/1e-6)^2)", [[0.123]]],
])("the judge sees an error %s", (_, error, spots) => {
  const text = `unknowns: y\ndomain: {x: [0, 1]}\nequation: y' = y\nconditions: y(0) = 1\nexact: exp(x) + ${error}`;
  expect(judge({ text, digits: 20, spots }).outcome).toBe("wrong");
});
