import { InputError, example, loadSolution, solve } from "../../src";
import { expectAtMost, expectConsistent, expectWithin, Precise } from "../support/promise";

const growth = (start: string, end: string, size: string) => ({
  unknowns: ["y"],
  domain: { x: [start, end] },
  equation: "y' = y",
  conditions: [`y(${start}) = ${size}`],
});
const bratu = example("bratu").text;

/** y = −2 log(cosh((x − 1/2)θ/2)/cosh(θ/4)), where θ = √2 cosh(θ/4). */
function bratuAtMiddle() {
  const Short = Precise.clone({ precision: 120 });
  const cosh = (z: InstanceType<typeof Short>) => z.exp().plus(z.neg().exp()).div(2);
  let theta = new Short(1.5);
  for (let step = 0; step < 10; step++) {
    const c = cosh(theta.div(4));
    const slope = new Short(1).minus(Short.sqrt(2).times(c.pow(2).minus(1).sqrt()).div(4));
    theta = theta.minus(theta.minus(Short.sqrt(2).times(c)).div(slope));
  }
  return cosh(theta.div(4)).ln().times(2);
}

test("Bratu to 100 digits, as a Decimal, as JSON and as text", () => {
  const truth = bratuAtMiddle();
  const solution = solve(bratu, { digits: 100, at: ["x=1/2"] });
  expect(solution.status).toBe("solved");
  expectConsistent(solution.toJSON());
  expectWithin(solution.evaluate("1/2"), truth, solution.errorEstimate(0.5));
  expectWithin(solution.toJSON().points![0]!.values.y!, truth, solution.unknowns.y!.errorEstimate);
  const [, shown] = /y\(1\/2\) = (0\.\d{100})$/.exec(String(solution))!;
  expectWithin(shown!, truth, "1e-100");
});

test.each(["1e-400", "1e40", "1"])("values and derivatives of size %s", (size) => {
  const solution = solve(growth("-1", "2", size), { at: [{ x: "1/3" }] });
  const truth = new Precise(4).div(3).exp().times(size);
  expectConsistent(solution.toJSON());
  expectWithin(solution.evaluate({ x: "1/3" }), truth, solution.errorEstimate("1/3"));
  expectWithin(solution.evaluate("1/3", { derivative: 2 }), truth, truth.times("1e-24"));
});

test("a short interval far from 0 keeps its points apart", () => {
  const solution = solve({ ...growth("1", "1 + 1e-40", "0"), equation: "y' = 1e40" });
  expectWithin(solution.evaluate("1 + 3e-41"), "0.3", "1e-30");
  expect([...solution.csv(3)].map((line) => line.split(",")[0])).toEqual([
    "x",
    "1",
    `1.${"0".repeat(40)}5`,
    `1.${"0".repeat(39)}1`,
  ]);
});

test.each(["0.1", "pi/3"])("a fractional axis that starts at %s", (start) => {
  const solution = solve({
    unknowns: "y",
    domain: { t: [start, 2] },
    equation: "caputo(y, t, 1/4) = gamma(5/4)",
    conditions: `y(${start}) = 1`,
    exact: `1 + (t - ${start})^(1/4)`,
  });
  const { errorEstimate, maxError, basis } = solution.unknowns.y!;
  expect(basis!.t).toMatch(/^\(t - .*\)\^\(1\/4\)$/);
  expectAtMost(maxError!, errorEstimate);
  for (const saved of [solution, loadSolution(solution.save())]) {
    expectWithin(saved.evaluate(start), 1, errorEstimate);
    expectWithin(saved.evaluate(`${start} + 1e-60`), "1.000000000000001", errorEstimate);
    expectWithin(saved.evaluate(`${start} + 1/16`, { derivative: 1 }), 2, "1e-25");
    expect(() => saved.evaluate(start, { derivative: 1 })).toThrow(/unbounded/);
  }
});

test("maxError finds the top of a peak between the samples, and copes with 0/0", () => {
  const off = (extra: string) => solve({ ...growth("-1", "1", "exp(-1)"), exact: `exp(x) + ${extra}` }).unknowns.y!;
  expectWithin(off("1e-9*exp(-4000*(x - 0.1234)^2)").maxError!, "1e-9", "1e-14");
  expectWithin(off("1e-9*sin(x + 1)/(x + 1)").maxError!, "1e-9", "1e-14");
  expect(off("sqrt(x)").maxError).toBeUndefined();
});

test("a grid runs through the box, the last axis fastest, across its blocks", () => {
  const solution = solve(example("heat").text, { digits: 8 });
  const count = 70;
  const grid = [...solution.grid(count)];
  expect(grid).toHaveLength(count ** 2);
  grid.forEach(({ at, values }, k) => {
    const [x, t] = [Math.floor(k / count) / (count - 1), (k % count) / (count - 1) / 10];
    const mode = (n: number) => Math.exp(-((n * Math.PI) ** 2) * t) * Math.sin(n * Math.PI * x);
    const errors = [at.x!.toNumber() - x, at.t!.toNumber() - t, values.u!.toNumber() - mode(1) - mode(3) / 2];
    if (errors.some((error) => Math.abs(error) > 1e-8)) throw new Error(`Point ${k} is off by ${errors}.`);
  });
});

test("the caller sees progress and can stop the search", () => {
  const phases: string[] = [];
  const solution = solve(bratu, { digits: 2000, onProgress: ({ phase }) => phases.push(phase) < 3 });
  expect(phases.length).toBeGreaterThanOrEqual(3);
  expect(solution.status).not.toBe("solved");
});

test("any name is an ordinary name", () => {
  const text = "unknowns: [constructor]\ndomain: {valueOf: [0, 1]}\nparameters: {__proto__: 1}\n";
  const problem = `${text}equation: constructor' = __proto__\nconditions: constructor(0) = 0`;
  const solution = solve(problem, { set: JSON.parse('{"__proto__": 4}') });
  expectWithin(loadSolution(solution.save()).evaluate("valueOf=1/__proto__"), 1, "1e-30");
});

test.each<[string, () => unknown, RegExp]>([
  ["a point outside", () => solve(bratu, { at: ["1 + 1e-100"] }), /outside the domain.* Take x from 0 to 1/],
  ["another variable", () => solve(bratu, { at: ["t=1"] }), /"t" is no variable/],
  ["a missing variable", () => solve(example("heat").text, { at: ["x=1"] }), /no value for t/],
  ["a decimal comma", () => solve(bratu, { at: ["x=0,5"] }), /decimal comma/],
  ["a point with no value", () => solve(bratu, { at: ["log(0)"] }), /no real value/],
  ["a misspelt option", () => solve(bratu, { digit: 3 } as object), /Did you mean "digits"/],
  ["half a digit", () => solve(bratu, { digits: 2.5 }), /whole number/],
  ["too many digits", () => solve(bratu, { digits: 1e9 }), /the limit is 10,000/],
  ["no unknown in a system", () => solve(example("predator-prey").text, { digits: 3 }).evaluate(1), /one of u, v/],
  ["a value of no solution", () => solve(bratu, { set: { lambda: 4 } }).evaluate(0), /No solution was found/],
])("%s is refused", (_, act, cause) => {
  expect(act).toThrow(InputError);
  expect(act).toThrow(cause);
});
