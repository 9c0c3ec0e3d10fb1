import { verify } from "../../../src/verify/verify";
import { opmat } from "../../support/command";

const families = { T: "chebyshev-t", P: "legendre", C: "gegenbauer(l)", L: "laguerre(a)" };
const judged = (range: string, claim: string) =>
  verify({ families, ...(range && { for: range }), claim }, { upTo: 4 }).claims[0]!;

test.each([
  ["a >= 0", "integral(a*x^(a-1), x, 0, 1) = 1", { verdict: "false", counterexample: { at: { a: "0" } } }],
  ["a >= b, b > -2", "integral(x^a, x, 0, 1) = 1/(a+1)", { verdict: "undefined" }],
  ["a >= b, b > -1", "a >= -1/2", { verdict: "false" }],
  ["a + b >= 0, b <= 1", "a > -1", { verdict: "false", counterexample: { at: { a: "-1" } } }],
  ["a != 0", "integral(a/(a^2 + x^2), x, 0, inf) = pi/2", { verdict: "false" }],
  ["n >= 0, a >= -1", "integral(x^a*exp(-x)*L(n)^2, x, 0, inf) = gamma(n+a+1)/n!", { verdict: "undefined" }],
  ["0 < x < 1", "integral(abs(x), x, -1, 1) = 0", { verdict: "false" }],
])("for %s, %s fails at a value of the range", (range, claim, expected) => {
  expect(judged(range, claim)).toMatchObject(expected);
});

test.each([
  ["a > 0", "integral(a*x^(a-1), x, 0, 1) = 1", undefined],
  ["", "integral(a*x^(a-1), x, 0, 1) = 1", ["a > 0"]],
  ["a >= b, b > -1", "integral(x^a, x, 0, 1) = 1/(a+1)", undefined],
  ["a > 0", "integral(a/(a^2 + x^2), x, 0, inf) = pi/2", undefined],
  ["n >= 0", "integral(x^a*exp(-x)*L(n)^2, x, 0, inf) = gamma(n+a+1)/n!", ["a > -1"]],
  ["n >= 1, l > -1/2", "(n + l)/l*C(n) - C(n) = n/l*C(n)", ["l != 0"]],
  ["n >= 1, l > 0", "(n + l)/l*C(n) - C(n) = n/l*C(n)", undefined],
  ["n >= 1", "T(-n) = 0", ["T(n) = 0 for n < 0"]],
  ["n >= 0", "if(n > 60, T(60 - n), 0) = 0", ["T(n) = 0 for n < 0"]],
  ["n >= 0", "(n + 1)*P(n + 1) = (2*n + 1)*x*P(n) - n*P(n - 1)", undefined],
  ["n >= 0, c > 50", "diff((c - n)*x/((c - n)*x + x - 1), x, 0)(1) = 1", ["c != n"]],
  ["", "(x^2 - 1)/(x - 1) = x + 1", ["x != 1"]],
])("for %s, %s is proved, provided %j", (range, claim, provided) => {
  const verdict = judged(range, claim);
  expect([verdict.verdict, "provided" in verdict ? verdict.provided : undefined]).toEqual(["proved", provided]);
});

test("an integral that diverges only at a late index is not proved, and the default check finds it", () => {
  const file = { for: "n >= 0, a > 100", claim: "integral(x^(a - n), x, 0, 1) = 1/(a - n + 1)" };
  expect(verify(file, { upTo: 4 }).claims[0]).toMatchObject({
    verdict: "checked",
    unproved: expect.stringMatching("converge"),
  });
  expect(verify(file).claims[0]).toMatchObject({ verdict: "undefined", at: { n: "102" } });
});

test.each([
  ["a = 2, b >= a", "b >= 2"],
  ["a = 1, b >= 1, b != a", "b > 1"],
])("for %s, the value of a bounds b, and so %s", (range, claim) => {
  expect(judged(range, claim).verdict).toBe("checked");
});

test("a range that its coupled bounds leave empty is refused", () => {
  expect(() => judged("a - b > 0, b - a >= 1", "abs(a) = a")).toThrow(/range/);
});

test("the text shows the conditions beside the verdict", () => {
  expect(opmat(["verify", "--claim", "integral(a*x^(a-1), x, 0, 1) = 1"]).stdout).toMatch(/proved.*provided a > 0/);
});
