import { poly } from "../../../src/matrix/poly";
import { refusal } from "../../support/refusal";

const third = (source: string | object) => poly(source, 3).polynomial;
const LEGENDRE = "5/2*x^3 - 3/2*x";

test.each([
  "Legendre",
  " jacobi( 0 , 0.0 ) ",
  "Gegenbauer[1/2]",
  "recurrence: P(n) = ((2*n-1)*x*P(n-1) - (n-1)*P(n-2))/n\nstart: [1, x]",
  "Recurrence: (n+1) P(n+1) = (2n+1) x P(n) − n P(n−1)\r\nStart: 1, x\r\n",
  "recurrence: (2k+1) t L(k,t) = (k+1) L(k+1,t) + k L(k-1,t)\nstart: ['L(0) = 1', 'L(1) = t']",
  "recurrence: n*P(n) = (2*n-1)*y*P(n-1) - (n-1)*P(n-2)\nvariable: y\nstart: {0: 1, 1: y}",
  "recurrence: n*P(n) = (2*n-1)*x*P(n-1) - (n-1)*P(n-2)\nstart: [1]",
  "formula: sum(k, 0, n, binomial(n,k)*binomial(n+k,k)*((x-1)/2)^k)",
  "generating: 1/sqrt(1 - 2*x*z + z^2) = sum(n, 0, inf, P(n)*z^n)",
  "Generating function: sum(k, 0, oo, Q(k, x) t^k) = (1 - 2 x t + t^2)^(-1/2)",
  "family: legendre\nnegative: zero",
  "formula: R(m) = diff((x^2-1)^m, x, m)/(2^m*m!)",
  "formula: P(n) = hypergeometric([-n, n+1], [1], (1-x)/2)",
  "recurrence: P(n) = x*P(n-1) + (x^2-1)/n*diff(P(n-1), x)\nstart: 1",
  "recurrence: n*C(n) = 2*(n+λ-1)*x*C(n-1) - (n+2*λ-2)*C(n-2)\nstart: [1, 2*lambda*x]\nparameters: {lambda: 1/2}",
  "families:\n  C: gegenbauer(3/2)\nformula: P(n) = (C(n) - C(n-2))/(2*n+1)",
  "families:\n  Q:\n    formula: diff((x^2-1)^n, x, n)/(2^n*n!)\nclaims: []",
  "Q:\n  family: jacobi(a,a)\n  parameters: {a: 0}",
  '{"family": "legendre", "interval": [-1, 1]}',
])("%j is Legendre's family", (source) => expect(third(source)).toBe(LEGENDRE));

test("an inhomogeneous term, a whole history, a Binet form and a sequence of numbers", () => {
  const psi = { families: { F: "fibonacci" }, recurrence: "psi(n) = x*psi(n-1) + F(n+1, 1)", start: [1] };
  expect(third(psi)).toBe("x^3 + x^2 + 2*x + 3");
  expect(third({ recurrence: "B(n) = x^n - sum(k, 0, n-1, binomial(n,k)*B(k)/(n-k+1))" })).toBe(third("bernoulli"));
  expect(third({ formula: "((x + sqrt(x^2+4))^n + (x - sqrt(x^2+4))^n)/2^n" })).toBe(third("lucas"));
  expect(third({ recurrence: "a(n) = a(n-1)^2 + 1", start: [1] })).toBe("26");
});

test("names are ordinary", () => {
  expect(third({ recurrence: "constructor(n) = __proto__*x*constructor(n-1)", start: ["gamma*e"] })).toBe(
    "e*gamma*__proto__^3*x^3",
  );
});

test.each([
  ["legendr", /Did you mean legendre/, 1, 1],
  ["jacobi(1)", /takes two arguments, not 1/, 1, 1],
  ["jacobi(1,2", /not closed/, 1, 11],
  ["jacobi(1,sqrt(2))", /not rational/, 1, 10],
  ["laguerre(x)", /the variable/, 1, 10],
  ["laguerre(1/0)", /divides by zero/, 1, 10],
  ["gegenbauer(0,5)", /A decimal has a point/, 1, 1],
  ["formula: x^n\ninterval: 0,0,5", /A decimal has a point/, 2, 11],
  ["recurrence: P(n) = 2ax P(n-1) - a P(n-2)\nstart: [1, x]", /stand for a\*x/, 1, 21],
  ["recurrence: P(n) = xP(n-1)\nstart: [1]", /stand for x\*P/, 1, 20],
  ["formula: P(n)", /cannot be solved/, 1, 10],
  ["recurrence: n*P(n) = x*P(n-1) - P(n-2)\nstart: [2*x]", /reaches back 2/, 1, 13],
  ["recurrence: x*P(n) = P(n-1)\nstart: [1]", /no polynomial/, 1, 13],
  ["start: [1]", /has no "recurrence"/, 1, 1],
  ["recurrence: P(n) = x*P(n-1)", /has no "start"/, 1, 1],
  ["recurrence: P(n) = x*P(n-1) - P(n-2)\nstart: [1]", /reaches back 2, but `start` gives 1/, 1, 20],
  ["recurrence: P(n) = x*p(n-1)\nstart: [1]", /no function or family p. Did you mean P/, 1, 22],
  ["recurrence: x*P(n-1)\nstart: [1]", /not one equation/, 1, 13],
  ["recurrence: P_n = x*P_n\nstart: [1]", /names no member/, 1, 13],
  ["recurrence: P(n)^2 = x*P(n-1)\nstart: [1]", /cannot be solved/, 1, 13],
  ["recurrence: P(n) = sum(k, 0, n, P(k))\nstart: [1]", /uses P\(1\)/, 1, 20],
  ["recurrence: P(n) = x*P(n-1)\nstart: ['P(1) = 1']", /from index 0/, 2, 10],
  ["formula: sin(x)^n", /not rational/, 1, 10],
  ["formula: x^n\nrecurrence: P(n) = x", /both/, 1, 1],
  ["formula: x^n\ninterval: [1, 1]", /above its start/, 2, 11],
  ["formula: x^n\nparameters: {a: 1}", /no symbol a/, 2, 14],
])("%j is refused, with its place", (source, message, line, column) => {
  const error = refusal(() => poly(source, 3));
  expect(error.message).toMatch(message);
  expect(error.place).toMatchObject({ line, column });
});

test.each([
  ["P(n-1)^2 + 1", "x, x"],
  ["P(n-1)*P(n-2) + 1", "2, 3"],
])("members that double in size are refused before the work is begun: %s", (rule, start) => {
  const family = `recurrence: P(n) = ${rule}\nstart: [${start}]`;
  expect(poly(family, 6).coefficients.length).toBeGreaterThan(0);
  expect(refusal(() => poly(family, 60)).reason).toMatch(/grow too fast/);
});

test.each([
  ["generating: exp(x*z)", /an equation/],
  ["generating: exp(x*z) = sum(n, 1, inf, P(n)*z^n)", /from 0/],
  ["generating: exp(x*z)/z = sum(n, 0, inf, P(n)*z^n)", /pole/],
  ["generating: exp(x*z) = sum(n, 0, inf, P(n)*z^n)\nstart: [1]", /both/],
  ["family: bernoulli\nnegative: recurrence", /backwards/],
  ["family: legendre\nnegative: mirror", /zero or recurrence/],
])("%j is refused, with its place", (source, message) => {
  const error = refusal(() => third(source));
  expect([error.message, error.place?.line]).toEqual([expect.stringMatching(message), expect.any(Number)]);
});
