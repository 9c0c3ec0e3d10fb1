import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadSolution, solve, type SolveProgress } from "../../../src";
import { opmat, ROOT } from "../../support/command";
import { expectAtMost, expectWithin, Precise } from "../../support/promise";
import { judged, problem, refusal } from "./problems";

const LORENZ = (end: number) =>
  ({
    unknowns: ["x", "y", "z"],
    domain: { t: [0, end] },
    equations: ["x' = 10*(y - x)", "y' = x*(28 - z) - y", "z' = x*y - 8*z/3"],
    conditions: "x(0) = 1, y(0) = 1, z(0) = 1",
  }) as const;

describe.each([5, 24])("to %i digits, the estimate holds for", (digits) => {
  test.each([
    ["a long oscillation", "0 2000", "y'' + y = 0", "y(0) = 0; y'(0) = 1", "sin(t)"],
    [
      "an orbit",
      "0 300",
      "u'' = -u/(u^2 + v^2)^1.5; v'' = -v/(u^2 + v^2)^1.5",
      "u(0) = 1; u'(0) = 0; v(0) = 0; v'(0) = 1",
      "cos(t); sin(t)",
    ],
    ["a decaying solution beside a growing one", "0 10", "y'' = 100*y", "y(0) = 1; y'(0) = -10", "exp(-10*t)"],
    ["a dip to 1e-543 and back", "0 100", "y' = (t - 50)*y", "y(0) = 1", "exp(t^2/2 - 50*t)"],
    [
      "a stiff equation that turns unstable",
      "0 2",
      "y' = 200*(t - 1)*(y - sin(t)) + cos(t)",
      "y(0) = 1",
      "sin(t) + exp(100*t*(t - 2))",
    ],
    ["a decay over twelve decades", "0 1e12", "y' = -y", "y(0) = 1", "exp(-t)"],
    ["a rate of 1e12", "0 10", "y' = -1e12*(y - sin(t)) + cos(t)", "y(0) = 1", "sin(t) + exp(-1e12*t)"],
    ["a size of 1e-400", "0 5", "y' = -1e400*y^2", "y(0) = 1e-400", "1e-400/(1 + t)"],
    [
      "a size that starts at 0 and stays tiny",
      "0 1",
      "y' = 1e-900*(sqrt(t) + 1)",
      "y(0) = 0",
      "1e-900*(2*t^1.5/3 + t)",
    ],
    ["a series that starts at order 50", "0 1", "y' = 50*t^49", "y(0) = 1", "1 + t^50"],
    [
      "a pulse of width 1e-20",
      "0 100",
      "y' = exp(-((t - 37)*1e20)^2)*1e20/sqrt(pi)",
      "y(0) = 0",
      "(1 + erf((t - 37)*1e20))/2",
    ],
    [
      "a Lorentzian pulse in a stiff system",
      "0 9",
      "u' = 1e-20/(1e-40 + (t - 3)^2); v' = -1e9*(v - 1)",
      "u(0) = 0; v(0) = 1",
      "atan((t - 3)*1e20) + atan(3e20); 1",
    ],
    [
      "a rectangle of width 2e-40",
      "0 9",
      "y' = if(abs(t - 5) < 1e-40, 1e40, 0)",
      "y(0) = 1",
      "1 + min(max((t - 5)*1e40 + 1, 0), 2)",
    ],
    ["a relay", "0 40", "y'' = -sign(y)", "y(0) = 0; y'(0) = 1", "(mod(t, 4) - 2)*(abs(mod(t, 4) - 2) - 2)/2"],
    [
      "the sign of a solution that has died away",
      "0 120",
      "u'' + 2*u' + 2*u = 0; v' = sign(u)",
      "u(0) = 0; u'(0) = 1; v(0) = 0",
      "exp(-t)*sin(t); pi - abs(mod(t, 2*pi) - pi)",
    ],
    ["a switch that is only touched", "0 3", "y' = 1 + heaviside(sin(t) - 1)", "y(0) = 1", "1 + t"],
    [
      "a staircase in the unknown",
      "0 11/6",
      "y' = floor(y)",
      "y(0) = 1",
      "if(t < 1, 1 + t, if(t < 3/2, 2*t, 3*t - 3/2))",
    ],
    [
      "a branch that ends at its switch",
      "0 2",
      "y' = max(t - 1, 0)^1.5 + max(1 - t, 0)^0.5",
      "y(0) = 0",
      "0.4*max(t - 1, 0)^2.5 + 2/3*(1 - max(1 - t, 0)^1.5)",
    ],
    ["a kink in a power", "0 3", "y' = ((t - 1)^2)^1.5", "y(0) = 0", "(1 + sign(t - 1)*(t - 1)^4)/4"],
    ["a kink in a root", "0 3", "y' = (1 - sin(t)^2)^(1/2)", "y(0) = 0", "if(t < pi/2, sin(t), 2 - sin(t))"],
    ["a jump that no switch makes", "0 3", "y' = atan(tan(t))", "y(0) = 0", "if(t < pi/2, t^2, (t - pi)^2)/2"],
    [
      "two switches at one level",
      "0 3",
      "u' = min(1, 2 - u); v' = if(u > 1, 1, 0)",
      "u(0) = 0; v(0) = 0",
      "if(t < 1, t, 2 - exp(1 - t)); max(t - 1, 0)",
    ],
    ["a stop at a level", "0 5", "y' = if(y < 1, 1, 0)", "y(0) = 0", "min(t, 1)"],
    ["the sign of a decay", "0 9", "u' = -1000*u; v' = sign(u)", "u(0) = 1; v(0) = 0", "exp(-1000*t); t"],
    [
      "two roots that nearly meet",
      "0 2",
      "u' = 1; v^2 + (u - 1)*v = 1e-20",
      "u(0) = 0; v(0) = (1 + sqrt(1 + 4e-20))/2",
      "t; (1 - t + sqrt((1 - t)^2 + 4e-20))/2",
    ],
    [
      "a singular end that the solution is regular at",
      "0 1",
      "(1 - t^2)*y'' - 2*t*y' + 6*y = 0",
      "y(0) = -1/2; y'(0) = 0",
      "(3*t^2 - 1)/2",
    ],
    ["a divisor that passes 0 with its numerator", "0 2", "y' = y/(t - 1)", "y(0) = -1", "t - 1"],
    [
      "a high power of a kink",
      "-1 1",
      "y' = 7*abs(t/3 - 0.1)^6*sign(t/3 - 0.1)/3",
      "y(-1) = (13/30)^7",
      "abs(t/3 - 0.1)^7",
    ],
    ["a point load", "0 90", "y'' + y = dirac(t - 1)", "y(0) = 0; y'(0) = 0", "heaviside(t - 1)*sin(t - 1)"],
    ["a stated jump", "0 3", "y' = -y", "y(0) = 1; y(1+) = 2*y(1-)", "exp(-t)*if(t < 1, 1, 2)"],
    ["a tank that runs empty", "0 3", "y' = -sqrt(y)", "y(0) = 1", "max(1 - t/2, 0)^2"],
    ["Lane and Emden's singular start", "0 1e6", "y'' + 2*y'/t + y^5 = 0", "y(0) = 1; y'(0) = 0", "1/sqrt(1 + t^2/3)"],
    ["a root at the start", "0 2", "y' = 1/sqrt(t)", "y(0) = 0", "2*sqrt(t)"],
    ["a root at the end", "0 1", "y' = sqrt(1 - t)", "y(0) = 0", "2/3*(1 - (1 - t)^1.5)"],
    ["a fall from rest with drag", "0 5", "y'' = -1 - y'*sqrt(y'^2)", "y(0) = 0; y'(0) = 0", "-log(cosh(t))"],
    ["a function without a recurrence", "0 3", "y' = gamma(t + 2) - gamma(y + 1) + 1", "y(0) = 1", "t + 1"],
    ["600 bits that cancel", "0 1", "y' = expm1(1e-190*y)*1e190 - y + 1", "y(0) = 1", "1 + t"],
    ["an implicit equation", "0 20", "y'^3 + y' = cos(t)^3 + cos(t) + y - sin(t)", "y(0) = 0", "sin(t)"],
    ["an algebraic unknown", "0 20", "u' = v; v^3 + v = cos(t)^3 + cos(t)", "u(0) = 0", "sin(t); cos(t)"],
    ["its initial value, which picks a root", "0 2", "u' = -v; v^2 = u^2", "u(0) = 1; v(0) = -1", "exp(t); -exp(t)"],
    ["a condition on it alone", "0 2", "u' = -v; u + v = 1", "v(0) = 1", "1 - exp(t); exp(t)"],
    [
      "a singular mass matrix",
      "0 2",
      "u' + v' = -u; 2*u' + 2*v' = v - 3*u",
      "u(0) = 1; v(0) = 1",
      "exp(-t/2); exp(-t/2)",
    ],
    [
      "a full mass matrix",
      "0 9",
      "2*u' + v' = 2*v - u; u' - v' = v + u",
      "u(0) + v(0) = 1; u(0) = 0",
      "sin(t); cos(t)",
    ],
  ])("%s", (_, span, equations, conditions, exact) => {
    expect(judged(problem(`t ${span}`, equations, conditions, { exact }), digits)).toMatch(/^solved/);
  });
});

test.each([
  ["lorenz-10", 60],
  ["van-der-pol", 100],
  ["robertson-40", 16],
  ["stiff-van-der-pol", 10],
])("%s agrees with another solver to %i digits", (name, digits) => {
  const read = (file: string) => readFileSync(join(ROOT, "bench", file), "utf8");
  const { points, scale } = JSON.parse(read("references.json"))[name];
  const solution = solve(read(`${name}.yaml`), { digits });
  expect(solution.status).toBe("solved");
  for (const { at, unknown, value } of points)
    expectWithin(solution.evaluate(at, { unknown }), value, `${scale[unknown] * 10 ** -digits}`);
});

test("a stiff problem takes few steps, and turns back to Taylor series where it jumps", () => {
  const { pieces } = solve(problem("t 0 2", "1e-9*y'' = (1 - y^2)*y' - y", "y(0) = 2; y'(0) = 0"), { digits: 10 })
    .unknowns.y!;
  expect(pieces.t).toBeLessThan(1000);
});

test("a chaotic problem gets the precision that it needs, and its estimate covers a run with more", () => {
  const [coarse, fine] = [3, 25].map((digits) => solve(LORENZ(90), { digits }));
  expect(coarse!.status).toBe("solved");
  for (const t of [30, 77, 90])
    expectWithin(
      coarse!.evaluate(t, { unknown: "z" }),
      fine!.evaluate(t, { unknown: "z" }),
      coarse!.unknowns.z!.errorEstimate,
    );
});

test("data may switch more often than a boundary problem may have pieces", () => {
  const solution = solve(problem("t 0 2500", "y' = floor(t)", "y(0) = 0"), { digits: 8 });
  expectWithin(solution.evaluate(2500), (2500 * 2499) / 2, solution.unknowns.y!.errorEstimate);
});

test.each([
  ["y' = 1 + y^2", "y(0) = 0", Precise.acos(0)],
  ["y' = exp(y)", "y(0) = 0", new Precise(1)],
  ["y' = y^2", "y(0) = 7", new Precise(1).div(7)],
  ["y' = y^2", "y(0) = 1/2", new Precise(2)],
  ["y' = 1 + 1e-40*tan(t)^2", "y(0) = 0", Precise.acos(0)],
  ["y'' = 6*y^2", "y(0) = 9/25; y'(0) = 54/125", new Precise(5).div(3)],
  ["y' = 1/(t - 1/7)", "y(0) = 0", new Precise(1).div(7)],
])("%s blows up at the time that is printed", (equation, conditions, time) => {
  const { status, message } = solve(problem("t 0 2", equation, conditions), { digits: 22 });
  const [, printed] = /blows up at t = ([\d.]+):/.exec(message)!;
  expect([status, printed!.length > 20]).toEqual(["no-solution", true]);
  expectWithin(printed!, time, `1e-${printed!.length - 2}`);
});

test("an ignition that only looks like a blow-up is followed through", () => {
  const solution = solve(problem("t 0 2e30", "y' = y^2 - y^3", "y(0) = 1e-30"), { digits: 6 });
  expect(solution.status).toBe("solved");
  expectWithin(solution.evaluate("1.1e30"), 1, "1e-6");
});

test("Newton's method is run to its end beside a fold", () => {
  const exact = "t; (t + 1 + 1e-12 - sqrt((t + 1 + 1e-12)^2 - 4*t))/2";
  expect(judged(problem("t 0 2", "u' = 1; (u - v)*(1 - v) = 1e-12*v", "u(0) = 0", { exact }), 16)).toMatch(/^solved/);
});

test("a ripple that the nodes miss stays within the estimate", () => {
  for (let k = 0; k < 24; k++) {
    const made = `1/(2 + t) + 1e-${11 + (k % 4)}*sin(${700 + 97 * k}*t)`;
    expect(judged(problem("t 0 1", "y' + y'^3 = -y", "y(0) = 1/2", { made }), 4)).toMatch(/^solved/);
  }
});

test("an ignition ends when its fuel is spent, where u + 50 v has stayed 50", () => {
  const solution = solve(problem("t 0 2", "u' = v*exp(u); v' = -v*exp(u)/50", "u(0) = 0; v(0) = 1"), { digits: 20 });
  expect(solution.status).toBe("solved");
  expectWithin(solution.evaluate(2, { unknown: "u" }), 50, "1e-18");
});

test("a flow that reverses under a root is followed through", () => {
  // With w = u − v, w′ = 1 − 2 sign(w) √|w|, which comes from −1/4 to 0 in the time (1 − log 2)/2.
  const flow = "sign(u - v)*sqrt(abs(u - v))";
  const solution = solve(problem("t 0 1", `u' = 1 - ${flow}; v' = ${flow}`, "u(0) = 0; v(0) = 1/4"), { digits: 20 });
  const [u, v] = ["u", "v"].map((unknown) => solution.evaluate("(1 - log(2))/2", { unknown }));
  expectWithin(u!, v!, "1e-20");
});

test.each([
  ["u'' = -v*u; u^2 = 1 + sin(t)/2", "u(0) = 1; u'(0) = 1/4", /higher index/],
  ["u' = -v; u + v = 1", "u(0) = 1; v(0) = 1", /contradict.*give v = 0\./],
  ["u' + v' = -u; 2*u' + 2*v' = v - 3*u", "u(0) = 1; v(0) = 2", /contradict the algebraic constraints/],
  ["u' = v; u^2 + v^2 = 1", "u(0) = 2", /No value of v was found/],
  ["y' = 1/2 - sign(y)", "y(0) = 1/2", /chatters at t = 1:/],
  ["y' = -1/y", "y(0) = 1", /^(?!.*blow).*followed only to t = 0\.50000/],
  ["y' = sqrt(1 - y^2)", "y(0) = 0", /followed only to t = 1\.570/],
  ["y' = -1 - sqrt(y)", "y(0) = 1", /followed only to t = 0\.6137056/],
])("%s with %s gets its cause", (equations, conditions, cause) => {
  expect(refusal(problem("t 0 2", equations, conditions))).toMatch(cause);
});

describe("a march that is stopped", () => {
  const text = problem("t 1 1e9", "y'' + y = 0", "y(1) = sin(1); y'(1) = cos(1)", { exact: "sin(t)" });
  const reports: SolveProgress[] = [];
  const stopped = solve(text, {
    digits: 12,
    at: [1e8, 2],
    onProgress: (progress) => reports.push(progress) < 3 || /compar/.test(progress.phase),
  });
  const result = stopped.toJSON();

  test("has shown the time reached", () => {
    expect(Number(/t = (.*)$/.exec(reports[2]!.phase)![1])).toBeGreaterThan(2);
  });

  test("gives the span on which its estimate holds, and no value past it", () => {
    const [start, end] = result.span!.t!;
    expect([result.status, start, result.digits >= 12]).toEqual(["not-reached", "1", true]);
    expect(result.message).toContain(`from 1 to ${end} only`);
    expectAtMost(result.unknowns!.y!.maxError!, result.unknowns!.y!.errorEstimate);
    expectWithin(stopped.evaluate(end), Precise.clone({ precision: 40 }).sin(end), result.unknowns!.y!.errorEstimate);
    expect(result.points![0]!.values).toEqual({});
    expectWithin(result.points![1]!.values.y!, Math.sin(2), "1e-12");
    expect(String(stopped)).toMatch(/^y\(100000000\) was not reached\.$/m);
    expect(() => stopped.evaluate(1e8)).toThrow(/outside/);
  });
});

test("a saved march opens with the same values", () => {
  const solution = solve(LORENZ(2), { digits: 20 });
  const loaded = loadSolution(solution.save());
  expect([...loaded.csv(23)]).toEqual([...solution.csv(23)]);
});

test("a saved march that ended early says so again", () => {
  let calls = 0;
  const solution = solve(LORENZ(1e6), { digits: 5, onProgress: () => ++calls < 2 });
  const loaded = loadSolution(solution.save());
  expect(loaded.toJSON().span).toEqual(solution.toJSON().span);
  expect(String(loaded)).toMatch(/^Followed only to t = /m);
});

test("without WebAssembly, the plain kernel gives the same values, however often they are read", () => {
  const file = join(ROOT, "bench", "van-der-pol.yaml");
  const args = ["solve", file, "--json", "--digits", "20", "--at", "t=20", "--at", "t=1", "--at", "t=20"];
  const { stdout } = opmat(args, { nodeFlags: ["--no-expose-wasm"] });
  const truth = solve(readFileSync(file, "utf8"), { digits: 25 }).evaluate(20);
  const { points } = JSON.parse(stdout);
  for (const k of [0, 2]) expectWithin(points[k].values.x, truth, "2e-20");
});
