import Decimal from "decimal.js";
import { coefficients, poly } from "../../../src/matrix/api";
import { solve } from "../../../src/solve/api";
import { parseExpression } from "../../../symbolic/expression/parse";
import type { Expression } from "../../../symbolic/expression/tree";
import type { Fraction } from "../../../symbolic/rational";
import { refusal } from "../../support/refusal";

const Wide = Decimal.clone({ precision: 150 });
const wide = ({ s, n, d }: Fraction) => new Wide(`${s * n}`).div(`${d}`);

/** A printed basis function at a point, by decimal.js and the members' own coefficients. */
function valueOf(e: Expression, family: string, at: Record<string, string>): Decimal {
  const of = (part: Expression) => valueOf(part, family, at);
  if (e.kind === "number") return wide(e.value);
  if (e.kind === "name") return e.name === "pi" ? Wide.acos(-1) : new Wide(at[e.name]!);
  if (e.kind === "negate") return of(e.operand).neg();
  if (e.kind === "binary") {
    const method = ({ "+": "add", "-": "sub", "*": "mul", "/": "div", "^": "pow" } as const)[e.operator];
    return of(e.left)[method](of(e.right));
  }
  const [index, z] = (e as Expression & { kind: "call" }).args.map(of);
  const member = poly(family, index!.toNumber()).coefficients as Fraction[];
  return member.reduceRight((sum, c) => sum.mul(z!).add(wide(c)), new Wide(0));
}

function sumAt(result: ReturnType<typeof coefficients>, family: string, at: Record<string, string>): Decimal {
  const { functions, coefficients } = Object.values(result.unknowns)[0]!;
  const values = Object.values(functions).map((list) => list.map((f) => valueOf(parseExpression(f), family, at)));
  const sum = (part: unknown, axis: number): Decimal =>
    Array.isArray(part)
      ? Wide.sum(...part.map((inner, j) => sum(inner, axis + 1).mul(values[axis]![j]!)))
      : new Wide(part as string);
  return sum(coefficients, 0);
}

const growth = (end: string) =>
  solve({ unknowns: ["y"], domain: { x: ["0", end] }, equation: "y' = y", conditions: ["y(0) = 1"] }, { digits: 25 });
const solution = growth("1");

test.each([
  ["legendre", undefined, "legendre"],
  ["lucas(1,1)", undefined, "lucas(1,1)"],
  ["lucas(1/10,7)", "-1,1", "lucas(1/10,7)"],
  ["fibonacci", undefined, "fibonacci"],
  ["hermite", "0,3", "hermite"],
  ["generalized-jacobi", undefined, "jacobi(1,2)"],
])("the printed sum in %s keeps the error estimate", (family, interval, members) => {
  const error = sumAt(coefficients(solution, family, { interval }), members, { x: "0.9" }).sub(Wide.exp("0.9"));
  expect(error.abs().lte(solution.unknowns.y!.errorEstimate)).toBe(true);
});

test("exp(x) has the Legendre coefficient e − 1, and the Taylor coefficient 1/2", () => {
  const first = coefficients(solution, "legendre").unknowns.y!.coefficients[0] as string;
  expect(Wide.exp(1).sub(1).sub(first).abs().toNumber()).toBeLessThan(1e-25);
  const { functions, coefficients: taylor } = coefficients(solution, "monomial", { interval: "-1,1" }).unknowns.y!;
  expect(functions.x![2]).toBe("P(2, x)");
  expect(Number(taylor[2])).toBe(0.5);
});

test("an irrational end", () => {
  const long = growth("pi");
  const error = sumAt(coefficients(long, "dickson(2)"), "dickson(2)", { x: "3" }).sub(Wide.exp(3));
  expect(error.abs().lte(long.unknowns.y!.errorEstimate)).toBe(true);
  expect(refusal(() => coefficients(long, "legendre", { interval: "0,1" })).reason).toMatch(/not rational/);
});

test("two axes, of which one has fractional powers", () => {
  const problem = {
    unknowns: ["u"],
    domain: { x: [0, 2], t: [0, 2] },
    equation: "caputo(u, t, 1/2) = u_xx",
    conditions: ["u(x, 0) = x*(2 - x)", "u(0, t) = 0", "u(2, t) = 0"],
    exact: "(1 + sqrt(t) + t^2)*x*(2 - x)",
    manufacture: true,
  };
  const result = coefficients(solve(problem, { digits: 20 }), "pell-lucas");
  const exact = Wide.sqrt("0.3").add("1.09").mul("0.75");
  expect(sumAt(result, "pell-lucas", { x: "0.5", t: "0.3" }).sub(exact).abs().toNumber()).toBeLessThan(1e-19);
});

test("a symbol, or a family that is no basis, is refused", () => {
  expect(refusal(() => coefficients(solution, "dickson(alpha)")).reason).toMatch(/symbol alpha/);
  expect(refusal(() => coefficients(solution, "lucas(0,1)")).code).toBe("no-basis");
});
