import fc from "fast-check";
import { familyOf } from "../../../src/matrix/options";
import { evaluate } from "../../../symbolic/exact/evaluate";
import { parseExpression } from "../../../symbolic/expression/parse";
import { printExpression } from "../../../symbolic/expression/print";
import type { Expression } from "../../../symbolic/expression/tree";
import { evaluatePart } from "../../../symbolic/families/evaluate";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { deriveFormula, type FoundFormula } from "../../../verify/derive/derive";
import type { CoefficientRecurrence } from "../../../verify/derive/recurrence";
import { type Derivable, SYMBOLIC, Table, type Task } from "../../../verify/derive/table";

const { constant, symbol } = RationalFunction;
const never = () => {};
const sides = (e: Expression) => (e as Expression & { kind: "compare" }).operands;

function taskOf(operator: Derivable, family: string, to?: string, order = 1): Task {
  return { operator, family: familyOf(family, "FAMILY"), to: to ? familyOf(to, "--to") : undefined, order };
}
const derived = (task: Task) => deriveFormula(task, { from: "P", to: task.to ? "Q" : "P" }, never);

/** Both sides as polynomials, from the members themselves and not from any matrix. */
function expectTrue(equation: Expression, { family, to }: Task, n: number) {
  const membersOf = (name: string) => {
    const named = name === "P" ? family : name === "Q" ? to : undefined;
    return named && ((i: number) => named.member(i));
  };
  const [left, right] = sides(equation).map((e) => evaluatePart(e, new Map([["n", constant(n)]]), membersOf, never));
  expect(right!.key()).toBe(left!.key());
}

function expectFormula(task: Task) {
  const found = derived(task) as FoundFormula;
  expect(found.confirmedTo).toBeGreaterThan(found.fittedTo);
  for (const step of [0, 1, 2, 7, 8]) expectTrue(found.claim, task, found.from + step);
  for (const row of found.firstRows) expectTrue(row, task, 0);
  return found;
}

test.each<[Derivable, string, string]>([
  ["inversion", "fibonacci-coefficient", "P(n) - P(n - 1) - P(n - 2)"],
  ["derivative", "dickson(alpha)", "sum(k, 0, floor((n - 1)/2), alpha^k*n*if(n - 2*k - 1 = 0, 1/2, 1)*P(n - 2*k - 1))"],
  [
    "inversion",
    "lucas(a,b)",
    "sum(k, 0, floor(n/2), (-1)^k*b^k*binomial(n, k)/a^n*if(n - 2*k = 0, 1/2, 1)*P(n - 2*k))",
  ],
  ["inversion", "legendre", "sum(k, 0, floor(n/2), (2*n - 4*k + 1)*n!/(2^n*k!*pochhammer(3/2, n - k))*P(n - 2*k))"],
  ["derivative", "hermite", "2*n*P(n - 1)"],
  [
    "power",
    "recurrence: B(n) = (x+2)*B(n-1) - B(n-2)\nstart: [1, x+2]",
    "sum(k, 0, n, binomial(2*n - k + 1, k)*x^(n - k))",
  ],
])("the %s of %j is in the form of the literature", (operator, family, known) => {
  expect(printExpression(sides(expectFormula(taskOf(operator, family)).claim)[1]!)).toBe(
    printExpression(parseExpression(known)),
  );
});

test.each<[string, ...Parameters<typeof taskOf>]>([
  ["half-integer gammas", "connection", "chebyshev-t", "legendre"],
  ["a difference of symbols", "connection", "gegenbauer(l)", "gegenbauer(m)"],
  ["a shifted index", "connection", "lucas(a,b)", "fibonacci(a,b)"],
  ["two sums", "derivative", "jacobi(1,2)"],
  ["a remainder", "derivative", "generalized-jacobi"],
  ["a higher order", "derivative", "chebyshev-t", undefined, 2],
  ["a constant of integration, and first rows", "integral", "dickson(alpha)"],
  ["a period of 3", "inversion", "recurrence: R(n) = x*R(n-1) + c*R(n-3)\nstart: [1, x, x^2]"],
  ["the parity of n", "derivative", "recurrence: H(n) = x*H(n-1) - (n-1+mod(n+1,2)*mu)*H(n-2)\nstart: [1, x]"],
  ["an exceptional diagonal", "integral", "recurrence: B(n) = x*B(n-1) - B(n-2)\nstart: [1, x, x^2+2]"],
  ["a quadratic factor", "power", "formula: sum(j, 0, n, (n^2 + j^2 + a)*binomial(n, j)*x^j)"],
  ["a first column of its own", "power", "formula: x^n + n*x^abs(n-1) + 3^n"],
  ["no recurrence in the definition", "inversion", "bernoulli"],
])("a formula with %s", (_, ...args) => void expectFormula(taskOf(...args)));

test("any hypergeometric power form is found again", () => {
  const pick = (...choices: string[]) => fc.constantFrom(...choices);
  const factor = fc.tuple(
    pick("1", "1/2", "7/3", "a"),
    pick("n", "k", "n - k", "n + k", "2*n - k", "2*k"),
    pick("*", "/"),
  );
  fc.assert(
    fc.property(fc.array(factor, { maxLength: 3 }), pick("1", "-2/3", "b"), (factors, base) => {
      const term = factors.map(([start, count, sign]) => `${sign}pochhammer(${start}, ${count})`).join("");
      expectFormula(taskOf("power", `formula: sum(k, 0, n, (${base})^k${term}*x^(n - k))`));
    }),
    { seed: 8, numRuns: 8 },
  );
});

test.each<[CoefficientRecurrence["origin"], ...Parameters<typeof taskOf>]>([
  ["derived", "inversion", "recurrence: W(n) = p*x*W(n-1) + W(n-2)\nstart: [3, x]"],
  ["derived", "power", "recurrence: H(n) = x*H(n-1) - (1 - 2^n)*H(n-2)\nstart: [1, x]"],
  ["derived", "derivative", "jacobi(1/3,-1/4)"],
  ["derived", "integral", "recurrence: H(n) = x*H(n-1) - (n+2/3)*H(n-2)\nstart: [1, x]"],
  ["derived", "connection", "fibonacci", "chebyshev-u"],
  ["fitted", "inversion", "formula: pochhammer(x, n)"],
  ["fitted", "derivative", "fibonacci-coefficient"],
])("without a formula, a %s recurrence holds for the %s of %j", (origin, ...args) => {
  const task = taskOf(...args);
  const found = derived(task) as CoefficientRecurrence;
  expect(found.origin).toBe(origin);
  const sheet = new Table(task, "n", "k", never).at(SYMBOLIC);
  const entry = (args: readonly unknown[]) =>
    sheet.entry(...((args as RationalFunction[]).map((i) => Number(i.integerValue())) as [number, number]));
  const environment = { name: symbol, callable: (name: string) => (name === "c" ? entry : undefined) };
  for (const n of [5, 6, 9]) {
    for (let j = 1; j <= n - 3; j++) {
      const at = new Map([["n", constant(n)]]).set("j", constant(j));
      const [left, right] = sides(found.recurrence).map((e) => evaluate(e, at, environment) as RationalFunction);
      expect(left!.key()).toBe(right!.key());
    }
  }
});

test("a family that is no basis still has coefficients", () => {
  const found = derived(taskOf("connection", "recurrence: J(n) = J(n-1) + 2*x*J(n-2)\nstart: [0, 1]", "legendre"));
  expect(printExpression((found as CoefficientRecurrence).recurrence)).toContain("q(j, j)");
});
