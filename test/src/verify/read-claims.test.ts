import { readClaims } from "../../../src/verify/read-claims";
import { verify } from "../../../src/verify/verify";
import { refusal } from "../../support/refusal";

const file = (range: string, claim: string) =>
  `families:\n  P: legendre\nclaims:\n  - id: a\n    for: ${range}\n    claim: ${claim}\n`;

test.each([
  ["n >= 0", "sum(k, 0, n, binomal(n, k)) = 2^n", "unknown-function", "Did you mean binomial?"],
  ["n >= 0", "if(n < 0, foo(n), 1) = 1", "unknown-function", "foo"],
  ["n >= 0", "LegendreP(n, x) = P(n)", "unknown-function", "families"],
  ["n >= 0", "sum(k, 0, m, k) = 1", "symbolic-index", "m >= 0"],
  ["n >= 0", "product(k, 1, infinity, 1/2^k) = 0", "not-a-value", "not a number"],
  ["5 <= n <= 3", "n = n", "empty-range", "empty"],
  ["n >= 0, n < k < n", "n = k", "empty-range", "empty"],
  ["1 < x < 0", "x = x", "empty-range", "empty"],
  ["n <= 5", "P(n, 1) = 1", "bad-range", "lower bound"],
  ["e >= 0", "sum(k, 0, e, 1) = e + 1", "bad-range", "Euler"],
  ["n >= 0", "P(n)(x) = P(n)", "ambiguous", "P(n, z)"],
  ["n >= 0", "P_n = P(n)", "ambiguous", "P(n)"],
  ["n >= 0", "(x + a)^2 = x^2 + 2ax + a^2", "ambiguous", "a*x"],
  ["n >= 0", "P(n)", "not-a-claim", "two sides"],
  ["n >= 0", "P(n) != 0", "not-a-claim", "abs"],
  ["n >= 0", "n = inf", "not-a-value", "integral"],
  ["n >= 0", "(1 + x + a + b)^5000 = 1", "too-large", "limit"],
  ["n >= 0", "pochhammer(a, 90000) = 1", "too-large", "limit"],
  ["n >= 0", "product(k, 1, 99999, 10^99999) = 1", "too-large", "limit"],
  ["n >= 0", "sum(k, 0, 10^9, k) = 1", "too-large", "limit"],
])("for %s, %s is refused with its place", (range, claim, code, words) => {
  const error = refusal(() => verify(file(range, claim), { file: "a.yaml" }));
  expect(error).toMatchObject({ code, place: { file: "a.yaml" } });
  expect([5, 6]).toContain(error.place!.line);
  expect(error.message).toContain(words);
});

test.each([
  ["", "missing-key"],
  ["claims: []", "missing-key"],
  ["claims:\n  - id: a", "missing-key"],
  ["claims:\n  - claim: []", "missing-key"],
  ["claims:\n  - clam: 1 = 1", "unknown-key"],
  ["claims:\n  - {id: a, claim: 1 = 1}\n  - {id: a, claim: 2 = 2}", "repeated-name"],
  ["define: {a: b, b: a}\nclaim: a = b", "circular"],
  ["define: {f(n): f(n + 1)}\nclaim: f(0) = 0", "too-large"],
  ["define: {f(0): 1}\nclaim: f(0) = 1", "bad-name"],
  ["samples: {b: [1]}\nclaim: a^2 >= 0", "unknown-parameter"],
  ["upTo: 1e9\nclaim: 1 = 1", "limit"],
  ["check: gltm-repaired\nclaim: 1 = 2", "bad-check"],
])("the file %j is refused", (text, code) => {
  expect(refusal(() => verify(text)).code).toBe(code);
});

test.each([
  ["k = 0..3", 4],
  ["k in 1..2*2", 4],
  ["k = 1, 2, ..., 5", 5],
  ["k = 1, 3, ...", 3],
  ["k >= 0, k even", 4],
  ["n = 0..2, k = 0, ..., n - 1", 3],
  ["|k| <= 2", 5],
])("the range %s has %i cases up to 6", (range, cases) => {
  const [judged] = verify({ for: range, claim: "k^3 + 9 > k" }, { upTo: 6 }).claims;
  expect(judged).toMatchObject({ verdict: "checked", cases });
});

test("an interval is real and keeps its open ends", () => {
  const verdict = (range: string) => verify({ for: range, claim: "k^2 < k" }).claims[0]!.verdict;
  expect(["k in (0, 1)", "k in (0, 1]", "k in (0, 2)"].map(verdict)).toEqual(["checked", "false", "false"]);
});

test("a file may be one claim, a list or a map of them", () => {
  const ids = (text: string) => readClaims(text).map(({ id }) => id);
  expect(ids("claim: 1 = 1")).toEqual(["claim-1"]);
  expect(ids("- 1 = 1\n- claim: 2 = 2\n  id: two")).toEqual(["claim-1", "two"]);
  expect(ids("claims:\n  one: 1 = 1\n  two:\n    claim: 2 = 2")).toEqual(["one", "two"]);
});

test.each(["diff(P(1), x) = 2/pi", "abs(P(2)) <= 1", "D(2) = x^2 - 2*e", "D(2) < 5"])(
  "pi and e are constants in a family too: %s",
  (claim) => {
    const families = { P: { family: "legendre", interval: ["0", "pi"] }, D: "dickson(e)" };
    expect(verify({ families, for: "0 <= x <= 3", claim }).holds).toBe(true);
  },
);

test("a family's parameter may vary in a sum", () => {
  const claim = "sum(k, 1, 2, diff(C(1), l, 0)(k)) = 6*x";
  expect(verify({ families: { C: "gegenbauer(l)" }, claim }).holds).toBe(true);
});

test("a defined name fixes a family's parameter of that name", () => {
  const text = "families: {L: 'lucas(a, b)'}\nparameters: {a: 2}\nclaim: L(2) = 4*x^2 + 2*b";
  expect(verify(text).holds).toBe(true);
});
