import fc from "fast-check";
import { judged } from "./helpers";

test.each([
  ["n >= 1, -1 < x < 1", "P(n)^2 > P(n - 1)*P(n + 1)"],
  ["n >= 0, |x| <= 1", "|U(n)| <= n + 1"],
  ["", "(x^2 - 2)^2 >= 0"],
  ["0 <= x <= pi", "x^2 < 10"],
])("for %s, %s is decided on the whole interval", (range, claim) => {
  const evidence = { arithmetic: "exact", description: "all x of the range, by Sturm's theorem" };
  expect(judged(range, claim)).toMatchObject({ verdict: "checked", evidence });
});

test("the evidence names the samples", () => {
  const result = judged("n >= 0, a >= 0, x >= 0", "abs(L(n)) <= binomial(n + a, n)*exp(x/2)", { upTo: 2 });
  const description = expect.stringMatching(/sampled at x = 0, 1, .*a = 0, 1, /);
  expect(result).toMatchObject({ verdict: "checked", evidence: { arithmetic: "numerical", description } });
});

test.each([
  ["", "(x^2 - 2)^2 > 0"],
  ["", "(x^2 - 2)^2 >= 10^(-60)"],
  ["0 <= x <= pi", "x <= 3.1415"],
  ["0 <= x <= sqrt(2)", "x^2 < 2"],
  ["0 <= x <= 3", "sin(x) <= 0.99999"],
  ["x > 0", "x^x >= 0.6923"],
  ["a > 0, b > 0", "(a - 7)^2 + (b - 5)^2 >= 0.01"],
])("for %s, %s is false", (range, claim) => {
  expect(judged(range, claim).verdict).toBe("false");
});

test("a pole in the range is reported", () => {
  expect(judged("0 <= x <= 1", "1/x >= 1")).toMatchObject({ verdict: "undefined", at: { x: "0" } });
});

test("a product of linear factors is refuted exactly when it is negative between two roots", () => {
  const roots = fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 1, maxLength: 6 });
  const property = fc.property(roots, (list) => {
    const between = Array.from({ length: 6 }, (_, k) => k - 2.5);
    const holds = between.every((x) => list.reduce((all, root) => all * (x - root), 1) > 0);
    const claim = `${list.map((root) => `(1000*x - (${root}))`).join("*")} >= 0`;
    expect(judged("-0.003 <= x <= 0.003", claim).verdict).toBe(holds ? "checked" : "false");
  });
  fc.assert(property, { seed: 5, numRuns: 100 });
});
