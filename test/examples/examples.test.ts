import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { type Example, example, examples, poly, solve, verify } from "../../src";
import { opmat } from "../support/command";
import { expectAtMost, expectConsistent, expectWithin, Precise } from "../support/promise";
import { heatMode, modes, torsion } from "../support/series";

const solved = (name: string, digits: number) => {
  const solution = solve(example(name).text, { digits });
  expect(solution.status).toBe("solved");
  expectConsistent(solution.toJSON());
  return solution;
};

const hasExact = ({ text }: Example) => /^exact:/m.test(text) && !text.includes("# Ill-posed");

test.each(examples().filter(hasExact))("$name is within its estimate of its exact solution", ({ name, text }) => {
  const variables = Object.keys(parse(text).domain).length;
  const { maxError, errorEstimate } = Object.values(solved(name, [30, 10, 4][variables - 1]!).unknowns)[0]!;
  expectAtMost(maxError!, errorEstimate);
});

test("each other example has a test of its own here", () => {
  const source = readFileSync(__filename, "utf8");
  const untested = examples().filter((each) => !hasExact(each) && !source.includes(`test("${each.name} `));
  expect(untested.map(({ name }) => name)).toEqual([]);
});

test("bratu has the known value at its middle", () => {
  expectWithin(solved("bratu", 20).evaluate("1/2"), "0.14053921440047179803", "1e-20");
});

test("dickson-6.3 is solved only at the points, as its data jump at a corner", () => {
  expect(solve(example("dickson-6.3").text, { digits: 4 })).toMatchObject({ status: "solved-at-points", digits: 0 });
});

/** The value, once it has its digits. */
const atPoint = (text: string, digits: number, at: string) => {
  const solution = solve(text, { digits, at: [at] });
  expect(solution.status).toMatch(/^solved/);
  return solution.evaluate(at);
};

test("cooling-rod has 30 digits of its sine series", () => {
  const truth = modes((w) => heatMode(w, 0.5, 0.1).times(8).div(w.pow(3)), 2, 15);
  expectWithin(atPoint(example("cooling-rod").text, 30, "x=1/2,t=0.1"), truth, "2.5e-31");
});

test("torsion has 25 digits of its series", () => {
  expectWithin(atPoint(example("torsion").text, 25, "x=1/2,y=1/2"), torsion(), "1.5e-26");
});

test("quenched-sphere ends in its first mode", () => {
  // 1 − z cot z is the Biot number, 1/5.
  let z = 0.75;
  for (let step = 0; step < 8; step++) z -= (0.8 - z / Math.tan(z)) / (z / Math.sin(z) ** 2 - 1 / Math.tan(z));
  const share = (4 * (Math.sin(z) - z * Math.cos(z))) / (2 * z - Math.sin(2 * z));
  const truth = 320 + 780 * share * Math.exp((-z * z * 40 * 60) / (7800 * 460 * 1e-4));
  expectWithin(atPoint(example("quenched-sphere").text, 12, "r=0,t=60"), truth, 2e-9);
});

test("huxley-unforced is the same with its start taken out", () => {
  const { text } = example("huxley-unforced");
  const shifted = text
    .replace(/^equation: .*$/m, (line) =>
      line
        .replace("u_xx", "diff(u, x, 2)")
        .replace("u_x", "diff(u, x)")
        .replace(/= .*/, (side) => side.replace(/\bu\b/g, "(u + x*(1 - x))")),
    )
    .replace("0) = x*(1 - x)", "0) = 0");
  expectWithin(atPoint(text, 8, "x=1/2,t=1"), atPoint(shifted, 8, "x=1/2,t=1").plus(0.25), 5e-9);
});

test("kuramoto-sivashinsky is the mirror image of its solution from the opposite start", () => {
  const { text } = example("kuramoto-sivashinsky");
  const mirrored = atPoint(text.replace("= sin", "= -sin"), 6, "y=0.7,t=1");
  expectWithin(atPoint(text, 6, "y=0.3,t=1"), mirrored.neg(), 2e-6);
});

test("fibonacci-6.1 is refused as ill-posed, but the paper's scheme runs", () => {
  const { text } = example("fibonacci-6.1");
  expect(() => solve(text)).toThrow(/ill-posed/);
  expectAtMost(solve(text, { method: "fibonacci", degree: 6, digits: 12 }).unknowns.u!.maxError!, "1e-10");
});

test("legendre-claims holds", () => {
  expect(verify(example("legendre-claims").text, { upTo: 8 }).holds).toBe(true);
});

test("pell-claims has one false claim", () => {
  const failed = verify(example("pell-claims").text, { upTo: 8 }).claims.filter(({ verdict }) => verdict === "false");
  expect(failed).toMatchObject([{ id: "derivative", counterexample: { at: { n: "3" }, difference: "-2" } }]);
});

test("pell-family gives the Pell numbers at 1", () => {
  const coefficients = poly(example("pell-family").text, 5).toJSON().coefficients.map(Number);
  expect(coefficients.reduce((sum, c) => sum + c)).toBe(70);
});

test("layer follows its reduced equation outside the layer", () => {
  expectWithin(solved("layer", 30).evaluate("1/4"), 1.6, "1e-11");
});

test("airy vanishes at the first zero of Ai", () => {
  expectWithin(solved("airy", 30).evaluate("-2.33810741045976703848919725244673544"), 0, "1e-30");
});

test("blasius has the known wall shear, but for its finite far field", () => {
  expectWithin(solved("blasius", 20).evaluate(0, { derivative: 2 }), "0.33205733621519629893", "1e-12");
});

test("predator-prey keeps its invariant", () => {
  const solution = solved("predator-prey", 25);
  const [u, v] = ["u", "v"].map((unknown) => new Precise(solution.evaluate(10, { unknown })));
  expectWithin(u!.plus(v!).minus(u!.times(v!).ln()), new Precise(3).minus(Precise.ln(2)), "1e-23");
});

test("lorenz has the value that heyoka finds at t = 10", () => {
  expectWithin(solved("lorenz", 10).evaluate(10, { unknown: "x" }), "-4.9026875411346457319", "2e-9");
});

test("robertson ends on its last balance, where a falls like 1/(4.8e-4 t)", () => {
  expectWithin(solved("robertson", 20).evaluate("1e11", { unknown: "a" }), 1 / 4.8e7, "1e-13");
});

test("arenstorf closes", () => {
  const solution = solved("arenstorf", 24);
  const [x, y] = ["x", "y"].map((unknown) => solution.evaluate("17.0652165601579625588917206249", { unknown }));
  expectWithin(x!, "0.994", "1e-24");
  expectWithin(y!, 0, "1e-24");
});

test("bagley-torvik agrees with its series in powers of sqrt(t)", () => {
  // With y = Σ c_k t^(k/2)/Γ(k/2 + 1), the equation says c_(k+4) + c_(k+3)/2 + c_k = [k = 0].
  const c = [0, 0, 0, 0, 1].map((value) => new Precise(value));
  const gammas = [new Precise(1), Precise.acos(-1).sqrt().div(2)];
  for (let k = 2; k < 100; k++) {
    gammas.push(gammas[k - 2]!.times(k / 2));
    c[k] ??= c[k - 1]!.div(-2).minus(c[k - 4]!);
  }
  expectWithin(solved("bagley-torvik", 25).evaluate(1), Precise.sum(...c.map((ck, k) => ck.div(gammas[k]!))), "1e-24");
});

test("the command lists every example and prints one", () => {
  const listed = opmat(["examples"]).stdout.trimEnd().split("\n");
  expect(listed.map((line) => line.split(" ")[0])).toEqual(examples().map(({ name }) => name));
  expect(opmat(["examples", "bratu"]).stdout).toBe(example("bratu").text);
});
