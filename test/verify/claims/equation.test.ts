import { HOLDS, judged } from "./helpers";

test.each([
  ["n >= 0", "P(n) = diff((x^2 - 1)^n, x, n)/(2^n*n!)"],
  ["n >= 0", "(1 - x^2)*P''(n) - 2x*P'(n) + n(n + 1)*P(n) = 0"],
  ["n >= 0", "(P(n)^2)' = 2*P(n)*P'(n)"],
  ["m, n >= 0", "integral(T(n)*T(m)/sqrt(1 - x^2), x, -1, 1) = if(n != m, 0, if(n = 0, pi, pi/2))"],
  ["n >= 0", "P(n) = integral((x + sqrt(x^2 - 1)*cos(t))^n, t, 0, pi)/pi"],
  ["n >= 0, |x| <= 1", "T(n) = cos(n*acos(x))"],
  ["n >= 1", "U(n) = 2^n*product(k, 1, n, x - cos(k*pi/(n + 1)))"],
  ["n >= 2", "sum(k, 1, n - 1, 1/sin(pi*k/n)^2) = (n^2 - 1)/3"],
  ["n >= 0", "H(n) = (-1)^n*exp(x^2)*diff(exp(-x^2), x, n)"],
  ["n >= 0, a > -1", "integral(x^a*exp(-x)*L(n)^2, x, 0, inf) = gamma(n + a + 1)/n!"],
  ["n >= 0", "J(n) = pochhammer(a + 1, n)/n!*hypergeometric([-n, n + a + b + 1], [a + 1], (1 - x)/2)"],
  ["m, n >= 1", "gcd(F(m), F(n)) = F(gcd(m, n))"],
  ["n >= 0", "doublefactorial(2n - 1)*doublefactorial(2n) = (2n)!"],
  ["n >= 0", "exp(sqrt(-1)*n*t) = (cos(t) + sqrt(-1)*sin(t))^n"],
  ["n >= 0, a + b = 1", "sum(k, 0, n, k*binomial(n, k)*a^k*b^(n - k)) = n*a"],
  ["0 < s < 1, b > s", "caputo(x^b, x, s) = gamma(b + 1)/gamma(b + 1 - s)*x^(b - s)"],
  ["", "gamma(z)*gamma(z + 1/2) = 2^(1 - 2z)*sqrt(pi)*gamma(2z)"],
  ["", "cos(pi/5) = (1 + sqrt(5))/4"],
  ["", "log(x^2) = 2*log(abs(x))"],
  ["x > 0, y > 0", "sqrt(x^2*y) = x*sqrt(y)"],
])("for %s, %s holds exactly, and fails once it is off by 10^-300", (range, claim) => {
  const result = judged(range, claim);
  expect(result.verdict).toMatch(HOLDS);
  expect(result).not.toHaveProperty("evidence");
  expect(judged(range, `${claim} + 10^(-300)`, { upTo: 2 }).verdict).toMatch(/^(false|undecided)$/);
});

test.each([
  ["", "sqrt(x^2) = x"],
  ["", "(x^2)^a = -x^(2a)"],
  ["x < 0, y < 0", "sqrt(x*y) = sqrt(x)*sqrt(y)"],
  ["", "atan(2) + atan(3) = -pi/4"],
  ["", "abs(x - 1000000) = 1000000 - x"],
  ["0 <= a <= 1", "floor(a) = 0"],
  ["0 < a < 1", "(a - 1/3)*(a - 4/5)*(a - 9/19)*(a - 1/7)*(a - 12/13)*(a - 7/11)*(a - 1/103) = 0"],
  ["b >= 0", "caputo(x^b, x, 1/2) = gamma(b + 1)/gamma(b + 1/2)*x^(b - 1/2)"],
  ["", "exp(pi*sqrt(163)) = 262537412640768744"],
])("for %s, %s is false", (range, claim) => {
  expect(judged(range, claim).verdict).toBe("false");
});

test.each([
  ["", "erf(20) = 1"],
  ["", "erf(100) >= 1"],
  ["", "integral((exp(-x) - exp(-2x))/x, x, 0, inf) = log(2)"],
  ["n >= 0, a^2 = n", "a^2*(n - 2) = n*(n - 2) + if(n = 2, 1, 0)"],
])("for %s, %s is beyond exact arithmetic, and so undecided", (range, claim) => {
  expect(judged(range, claim).verdict).toBe("undecided");
});

test("a sum of arcs holds if its sine is exactly 0 and floating point shows it to be small", () => {
  const result = judged("n >= 1", "atan(1/F(2n)) = atan(1/F(2n + 1)) + atan(1/F(2n + 2))");
  expect(result).toMatchObject({ verdict: "checked", evidence: { arithmetic: "numerical" } });
  expect(judged("", "4*atan(1/5) - atan(1/239) = pi/4 + 10^(-300)").verdict).toBe("false");
});

test("a false claim shows its smallest counterexample, both sides and their difference", () => {
  expect(judged("n >= 0", "diff(T(n), x) = U(n - 1)")).toMatchObject({
    verdict: "false",
    counterexample: { at: { n: "2" }, left: "4*x", right: "2*x", difference: "2*x" },
  });
});

test.each([
  ["n >= 0", "diff(T(n), x) = U(n - 1)", "holds if the right side is multiplied by n "],
  ["n >= 0", "H(n, -x) = H(n)", "multiplied by (-1)^n"],
  ["n >= 0", "T(n) = 2x*T(n - 1) - T(n - 2)", "holds from n = 2"],
  ["n >= 0", "F(n - 1)*F(n + 1) - F(n)^2 = (-1)^n", "F(-1) is taken as 0"],
  ["n >= 0", "sum(k, 0, n, F(k)) = F(n + 2)", "holds if -1 is added"],
  ["n >= 0", "sum(k, 1, n, k)/n = (n + 1)/2", "holds from n = 1"],
  ["", "sin(n*pi) = 0", "n has no range"],
  ["-1 <= x <= 1", "x^2 < 1", "holds with <= in place of <"],
])("for %s, %s gets the hint %s", (range, claim, hint) => {
  expect(judged(range, claim)).toMatchObject({ hints: expect.arrayContaining([expect.stringContaining(hint)]) });
});

test("a formula without a value is undefined at the first such index", () => {
  expect(judged("n >= 0", "(n - 3)/(n - 3) = 1")).toMatchObject({ verdict: "undefined", at: { n: "3" } });
});

test("finitely many exact cases are a proof, and a part of them is not", () => {
  const claim = "sum(k, 0, n, k) = n(n + 1)/2";
  expect(judged("0 <= n <= 5", claim)).toMatchObject({ certificate: { method: "evaluation", cases: 6 } });
  expect(judged("0 <= n <= 7", claim)).toMatchObject({ verdict: "checked", upTo: 6, cases: 7 });
  expect(judged("n >= 0", claim, { effort: 1 })).toMatchObject({ upTo: 6, certificate: { method: "deduction" } });
});

test("an index past the limits of exact arithmetic ends the check, and says so", () => {
  const result = judged("n >= 0", "x^(1000^n)*x = x^(1000^n + 1)");
  expect(result).toMatchObject({ verdict: "checked", upTo: 1, shortfall: expect.stringContaining("too large") });
});

test("without upTo, the check goes to the numbers that the claim mentions", () => {
  const result = judged("n >= 0", "n = n + if(n = 77, 1, 0)", { upTo: undefined });
  expect(result).toMatchObject({ counterexample: { at: { n: "77" } } });
});

test.each([
  ["0 < s < 2", "x^s = x"],
  ["0 <= s <= 1", "2^s = 1 + s"],
  ["s > 0", "sin(pi*s)*2^s = 0"],
  ["1 <= s <= 2", "caputo(x, x, s) = x^(1 - s)/gamma(2 - s)"],
])("for %s, %s is not rescued by reading s as an integer", (range, claim) => {
  expect(judged(range, claim, { effort: 1 })).toMatchObject({ verdict: "false" });
});

test("an open start leaves a name whole if it is compared with an index", () => {
  expect(judged("0 < p < n", "(-1)^(2*p) = 1")).toMatchObject({ verdict: "checked", integers: ["n", "p"] });
});

test("a claim that fails at one value of a parameter is false there, if the range has that value", () => {
  expect(judged("n >= 0", "if(2*a = n + 7, 0, 1) = 1")).toMatchObject({ counterexample: { at: { n: "0", a: "7/2" } } });
  expect(judged("", "sign(a - 17)^2 = 1")).toMatchObject({ counterexample: { at: { a: "17" } } });
  expect(judged("a != 17", "sign(a - 17)^2 = 1").verdict).not.toBe("false");
  expect(judged("a > 17", "if(a = 17, 0, sign(b - a)^0) = 1").verdict).not.toBe("false");
});

test.each([
  ["n >= 0", "(2^n - 2^64)/(2^n - 2^64) = 1", "64"],
  ["n >= 0, a = -60", "pochhammer(a, n)/pochhammer(a, n) = 1", "61"],
])("for %s, the check of %s reaches its pole", (range, claim, n) => {
  expect(judged(range, claim, { upTo: undefined })).toMatchObject({ verdict: "undefined", at: { n } });
});

test.each([
  ["", "Exp[1] == E"],
  ["", "exp(I*pi) = -1"],
  ["n >= 0", "D[x^n, x] == n x^(n - 1)"],
  ["n >= 0", "D[Sin[x], {x, 4 n}] == Sin[x]"],
  ["n >= 0", "Hypergeometric2F1[-n, b, c, 1] == Pochhammer[c - b, n]/Pochhammer[c, n]"],
  ["", "D[E^2, E] == 2 E"],
  ["n >= 0", "integral(x^s*log(x)^n, x, 0, 1) = (-1)^n*n!/(s + 1)^(n + 1)"],
  ["x > 0", "integral(1/t, t, 1, x) = log(x)"],
  ["", "integral(1/x, x, -e, -1) = -1"],
  ["", "integral(1/(1 + t^2), t, 0, x) = atan(x)"],
  ["", "integral(x/(x^2 - 2*x + 2), x, 1, 2) = log(2)/2 + pi/4"],
  ["", "integral(x^4*(1 - x)^4/(1 + x^2), x, 0, 1) = 22/7 - pi"],
  ["n >= 0", "integral(x^n/(1 + x), x, 0, 1) = (-1)^n*(log(2) + sum(k, 1, n, (-1)^k/k))"],
  ["", "integral(1/(1 + x^2), x, -inf, inf) = pi"],
  ["n >= 2", "integral(1/x^n, x, 1, inf) = 1/(n - 1)"],
])("for %s, %s holds as it is pasted", (range, claim) => {
  expect(judged(range, claim).verdict).toMatch(HOLDS);
});

test.each([
  ["1 <= E <= 3", "Exp[1] == E"],
  ["", "I^2 = -1"],
  ["", "integral(1/x^2, x, -1, 1) = -2"],
  ["", "integral(1/t^2, t, -1, x) = -1 - 1/x"],
  ["", "integral(x/(1 + x^2), x, -inf, inf) = 0"],
  ["", "integral(1/x, x, 1, inf) = 0"],
])("for %s, %s does not hold", (range, claim) => {
  expect(judged(range, claim).verdict).not.toMatch(HOLDS);
});

test("a late start among several indices is no hint", () => {
  const { hints } = judged("r >= 1, l >= 1, k >= r + l, 0 <= j < l", "diff((x - 1)^r, x, j)(1) = 0") as { hints: [] };
  expect(hints.join()).not.toContain("holds from");
});

test.each(["n >= 1, 0 <= k < n", "n >= 1, 0 < k <= n", "n > 0, k >= 1, k <= n"])("%s ranges over integers", (range) => {
  expect(judged(range, "(-1)^(2*n + 2*k) = 1")).toMatchObject({ verdict: "checked", integers: ["n", "k"] });
});

test.each(["for all n >= 0", "∀ n ≥ 0", "n ∈ ℕ₀", "n in N_0"])("%s is the range n >= 0", (range) => {
  expect(judged(range, "T(n, 1) = 1")).toMatchObject({ verdict: "checked", for: "n >= 0" });
});

test("a stated range on which an integral diverges is not passed over", () => {
  const claim = "integral(exp(-a*x), x, 0, inf) = 1/a";
  expect(judged("-1 < a < 1", claim)).toMatchObject({ verdict: "undefined", reason: expect.stringMatching("diverge") });
  expect(judged("0 < a < 1", claim).verdict).toBe("proved");
});

test("an integrand of huge degree is refused", () => {
  expect(() => judged("", "integral(x^20000/(x + a)^2, x, 1, 2) = 1")).toThrow("too large");
});
