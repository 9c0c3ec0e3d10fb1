import { readPoint } from "../../../src/problem/read-point";
import { readProblem } from "../../../src/problem/read-problem";
import { printExpression } from "../../../symbolic/expression/print";
import type { Relation } from "../../../symbolic/problem/problem";
import { refusal } from "../../support/refusal";

const ODE = { unknowns: "y", domain: { x: [0, "pi"] }, parameters: { gamma: "1/3", a: 2 }, equation: "y' = y" };
const PDE = { unknowns: "u", domain: { x: [0, 1], t: [1, 2] }, equation: "u_t = u_xx" };

function resolved(source: object, part: "equations" | "conditions"): string {
  const { problem } = readProblem(source);
  const axes = problem.axes.map(({ name }) => name);
  const show = ({ left, right }: Relation) => `${printExpression(left, axes)} = ${printExpression(right, axes)}`;
  return problem[part].map(show).join("; ");
}

test.each([
  ["y''(x) + a y(x) = gamma(1 - gamma)", "y'' + 2*y = gamma(2/3)"],
  ["D[y[x], {x, 2}] == E^x Sech[x]", "y'' = exp(x)*(1/cosh(x))"],
  ["Eq(diff(y, 2), a(x + 1)^2)", "y'' = 2*(x + 1)^2"],
  ["diff(x*y', x) = y(1 - y)^2", "y' + x*y'' = y*(1 - y)^2"],
  ["(x y')' = Derivative[3][y][x]", "y' + x*y'' = y'''"],
  ["y(x).diff(x) = Derivative(y(x), (x, 2)) + expm1(x)", "y' = y'' + (exp(x) - 1)"],
  ["caputo(y, x, a) = caputo(y', x, gamma)", "y'' = caputo(y, x, 4/3)"],
  ["caputo(y, x, sqrt(2)^2) = sin(pi)", "y'' = 0"],
  ["caputo(3*y - x^2 + 1, x, 1/2) = 0", "3*caputo(y, x, 1/2) - caputo(x^2, x, 1/2) = 0"],
])("%s is %s", (equation, expected) => {
  expect(resolved({ ...ODE, equation }, "equations")).toBe(expected);
});

test("partial derivatives", () => {
  const equation = "u_tx(x, t) + diff(u, x, 2, t) = caputo(x*u_x, t, 1/2)";
  expect(resolved({ ...PDE, equation }, "equations")).toBe("u_xt + u_xxt = x*caputo(u_x, t, 1/2)");
});

test.each([
  ["y(0) = y(4*atan(1)) = 1", "y(0) = 1; y(pi) = 1"],
  ["y'(1/a) + y(0)^2 = 0, diff(y, x, 6)(pi) = 1", "y'(1/2) + y(0)^2 = 0; diff(y, x, 6)(pi) = 1"],
  ["y[0] == 0 && y'[1] == 1", "y(0) = 0; y'(1) = 1"],
  ["y(2) = g + g'(1)", "y(2) = 11"],
  ["flux(1) = 0", "y'(1) = 0"],
])("condition %s is %s", (conditions, expected) => {
  expect(resolved({ ...ODE, define: { flux: "g*y'", g: "x^3" }, conditions }, "conditions")).toBe(expected);
});

test("a power in brackets stays a power where the conditions fit", () => {
  expect(resolved({ ...ODE, equation: "y' = y^(2)", conditions: "y(0) = 1" }, "equations")).toBe("y' = y^2");
});

test("exact may name its unknown", () => {
  expect(printExpression(readProblem({ ...ODE, exact: "y(x) = e^x" }).exact.get("y")!)).toBe("exp(x)");
});

test("manufacture adds the source", () => {
  const source = { ...PDE, equation: "caputo(u, t, 1/2) = u_xx + u^2", exact: "t*x^3", manufacture: true };
  expect(resolved(source, "equations")).toBe(
    "caputo(u, t, 1/2) = u_xx + u^2 + (caputo(t*x^3, t, 1/2) - (t*(6*x) + (t*x^3)^2))",
  );
});

test("set overrides a parameter and all that depends on it", () => {
  const source = { ...ODE, parameters: { b: "2λ", lambda: 1 }, domain: { x: [0, "b"] } };
  expect(printExpression(readProblem(source, { set: { λ: "0.1" } }).problem.axes[0]!.end)).toBe("1/5");
  expect(refusal(() => readProblem(source, { set: { lamda: 1 } })).mend).toContain('"lambda"');
});

test("names of JavaScript's own are ordinary", () => {
  const text = `unknowns: constructor
domain: {i: [0, toString]}
parameters: {__proto__: 2, toString: 3, e: 5, pi: 7}
equation: constructor_i = __proto__*e*pi*i`;
  expect(resolved(Buffer.from(text), "equations")).toBe("constructor' = 70*i");
});

test.each<[object, string]>([
  [{ equation: "y' = gama*y" }, '"gamma"'],
  [{ equation: "y' = sine(x)" }, '"sin"'],
  [{ equation: "y^(4)(x) = y" }, "diff(y, x, 4)"],
  [{ equation: "y^(2) = y'", conditions: "y(0) = y(1) = 1" }, "diff(y, x, 2)"],
  [{ unknowns: "gamma", parameters: {}, equation: "gamma' = Γ(x)" }, "another name"],
  [{ "boundary conditions": "y(0) = 1" }, 'mean "conditions"'],
  [{ exact: "y' = x" }, "only a value"],
  [{ equation: "y' = diff(x^2, x)(1 + x)" }, "factor or a point"],
  [{ equation: "y' = 1.5 e-3" }, "1.5e-3"],
  [{ equation: "y' = xy" }, "x*y"],
  [{ equation: "dy/dx = 1" }, "diff(y, x, 2)"],
  [{ equation: "y' = y(x - 1)" }, "Delays"],
  [{ equation: "y' = y(0)" }, "conditions"],
  [{ equation: "y' = a(x)" }, "a*(...)"],
  [{ equation: "y' = 0,5*y" }, "0.5"],
  [{ equation: "y' + y" }, "= 0"],
  [{ equation: "y' = 1/(a - 2)" }, "zero"],
  [{ equation: "y' = log(1 - a)" }, "no real value"],
  [{ equation: "y' = 10^10^10" }, "limit"],
  [{ equation: "diff(y, x, 1/2) = 1" }, "caputo"],
  [{ equation: "diff(y, x, 1e9) = 1" }, "limit"],
  [{ equation: "caputo(y, x, 0) = 1" }, "positive"],
  [{ equation: "caputo(y^2, x, 1/2) = 1" }, "chain rule"],
  [{ equation: "diff(caputo(y, x, 1/2), x) = 1" }, "further unknown"],
  [{ equation: ["y' = 1", "y = 2"] }, "2 equations for 1 unknown"],
  [{ conditions: "y(3.1415927) = 0" }, "outside"],
  [{ conditions: "y(pi + 1e-400) = 0" }, "outside"],
  [{ conditions: "y(0) = 0,5" }, "0.5"],
  [{ conditions: "y = 0" }, "y(0)"],
  [{ conditions: "y(0) = x" }, "its value"],
  [{ conditions: "y(0) = g", define: { g: "sin(x)/x" } }, "no real value"],
  [{ equation: "y' = g(1 - x)", define: { g: "x" } }, "g*(...)"],
  [{ define: { f: "g", g: "f" } }, "itself"],
  [{ parameters: { k: "x" } }, "define"],
  [{ parameters: { x: 1 } }, "twice"],
  [{ domain: { x: [1, "cos(1)^2 + sin(1)^2"] } }, "less than"],
  [{ domain: { x: [0, "inf"] } }, "finite"],
  [{ domain: { x: [0, 0, 5] } }, "decimal comma"],
  [{ manufacture: true }, "exact"],
  [{ guess: "y" }, "unknown"],
  [{ ...PDE, equation: "u' = 1" }, "u_x or u_t"],
  [{ ...PDE, equation: "ut = uxx" }, "u_t"],
  [{ ...PDE, conditions: "u(t, 1) = 0" }, "order of the domain"],
  [{ ...PDE, conditions: "u(0, 1) = 0" }, "face"],
  [{ ...PDE, conditions: "u(0, t) = u(x, 1)" }, "different variables"],
])("%j is refused", (change, words) => {
  const error = refusal(() => readProblem({ ...ODE, ...change }));
  expect(error.message).toContain(words);
  expect(error.place).toBeDefined();
});

test("points", () => {
  const { problem, parameters } = readProblem({ ...PDE, parameters: { L: 3 } });
  const read = (point: string | object) => readPoint(point, { axes: problem.axes, parameters });
  expect(read("t=1.5, x=1/L").map((e) => printExpression(e))).toEqual(["1/3", "1.5"]);
  expect(read({ x: 0.1, t: "log(e^2)" })[1]).toBe(problem.axes[1]!.end);
  expect(refusal(() => read("x=0,5,t=1"))).toMatchObject({ code: "decimal-comma", place: { column: 4 } });
  expect(["x=2,t=1", "x=0", "y=0", "x=0,x=1", "x=t,t=1"].map((text) => refusal(() => read(text)).code)).toEqual([
    "outside-domain",
    "missing-key",
    "unknown-name",
    "repeated-key",
    "not-constant",
  ]);
});
