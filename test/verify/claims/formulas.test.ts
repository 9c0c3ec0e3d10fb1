import { verify } from "../../../src/verify/verify";
import { HOLDS } from "./helpers";

const families = {
  P: "legendre",
  T: "chebyshev-t",
  B: "bernoulli",
  C: "gegenbauer(l)",
  Ck: "gegenbauer(k)",
  Tn: { family: "chebyshev-t", negative: "recurrence" },
  Bell: { generating: "exp(x*(exp(z) - 1)) = sum(n, 0, inf, Bell(n)*z^n/n!)" },
};
const judged = (range: string, claim: string) =>
  verify({ families, ...(range && { for: range }), claim }, { upTo: 4, effort: 0 }).claims[0]!;

describe.each([
  ["", "sum(n, 1, inf, 1/n^2)", "pi^2/6"],
  ["", "sum(n, 1, inf, 1/(n*(n + 2)))", "3/4"],
  ["", "sum(n, 0, inf, n^2/n!)", "2*e"],
  ["-1 < z < 1", "sum(n, 1, inf, n*z^n)", "z/(1 - z)^2"],
  ["-1 < z < 1, -1 < x < 1", "sum(n, 0, inf, T(n)*z^n)", "(1 - x*z)/(1 - 2*x*z + z^2)"],
  ["-1 < z < 1", "hypergeometric([1, 1], [2], z)*z", "-log(1 - z)"],
  ["", "limit((1 + x/b)^b, b, inf)", "exp(x)"],
  ["", "limit((1 - cos(t))/t^2, t, 0)", "1/2"],
  ["n >= 1", "limit((n + l)/l*C(n), l, 0)", "2*T(n)"],
  ["n >= 0", "det(i, j, n, i^j)", "product(k, 0, n, k!)"],
  ["n >= 0", "det(i, j, n, if(i = j, 2*x, if(abs(i - j) = 1, 1, 0)))", "diff(T(n + 2), x)/(n + 2)"],
  ["n >= 1", "zeta(1 - 2*n)", "-B(2*n, 0)/(2*n)"],
  ["n >= 0", "sum(k, 0, n, stirling2(n, k)*x^k)", "Bell(n)"],
  ["n >= 0", "sum(k, 0, n, stirling1(n, k)*x^k)", "(-1)^n*pochhammer(-x, n)"],
  ["n >= 0", "Tn(-n)", "T(n)"],
  ["n >= 1", "integral(floor(n*x), x, 0, 1) + 1", "(n + 1)/2"],
  ["", "integral(exp(-(x - c)^2), x, -inf, inf)", "sqrt(pi)"],
  ["n >= 3, 0 < alpha < 3, x > 0", "caputo(x^n, x, alpha)", "n!/gamma(n + 1 - alpha)*x^(n - alpha)"],
  ["n >= 1, 0 < t < 1", "caputo(t^n, t, 1 - exp(-t)/2)", "n!/gamma(n + exp(-t)/2)*t^(n - 1 + exp(-t)/2)"],
  ["", "sum(k, 1, 2, Ck(1))", "6*x"],
])("for %s, %s", (range, left, right) => {
  test(`is ${right}`, () => expect(judged(range, `${left} = ${right}`).verdict).toMatch(HOLDS));
  test("and no near multiple of that", () =>
    expect(judged(range, `${left} = (${right})*1001/1000`).verdict).toBe("false"));
});

test.each([
  ["", "sum(n, 1, inf, 1/n) = 1", /diverges/],
  ["-1 <= z < 1", "sum(n, 0, inf, z^n) = 1/(1 - z)", /diverges/],
  ["0 < z < 7", "z/(exp(z) - 1) = sum(n, 0, inf, B(n, 0)*z^n/n!)", /grow/],
  ["", "limit(sin(b), b, inf) = 0", /oscillates/],
  ["", "limit(abs(t)/t, t, 0) = 1", /1 from above and -1 from below/],
  ["", "zeta(1) = 0", /pole/],
])("for %s, %s is undefined, with the reason", (range, claim, reason) => {
  expect(judged(range, claim)).toMatchObject({ verdict: "undefined", reason: expect.stringMatching(reason) });
});

test("a power series is compared term by term, and the evidence says so", () => {
  expect(judged("0 < z < 1/4, 0 < x < 1", "1/sqrt(1 - 2*x*z + z^2) = sum(n, 0, inf, P(n)*z^n)")).toMatchObject({
    verdict: "checked",
    evidence: { description: expect.stringMatching("term by term") },
  });
});

test("zeta at an odd integer is compared by its digits", () => {
  expect(judged("", "1.2020569031595942 < zeta(3) < 1.2020569031595943").verdict).toMatch(HOLDS);
  expect(judged("", "zeta(3) < 1.2020569031595942").verdict).toBe("false");
});

test("a claim's own names come before the new built-in ones", () => {
  const define = { "zeta(s)": "s + 1", "det(a)": "2*a", "limit(a)": "a", "stirling1(a)": "0" };
  expect(verify({ define, claim: "zeta(1) + det(1) + limit(1) + stirling1(1) = 5" }).holds).toBe(true);
  expect(verify({ claim: "zeta*(zeta + 1) = zeta^2 + zeta" }).holds).toBe(true);
});
