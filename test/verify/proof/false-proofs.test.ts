// The prover is called by itself here: no finite check stands between a false claim and the word "proved".
import { PROOF_LIMITS } from "../../../verify/proof/limits";
import { prove } from "../../../verify/proof/prove";
import { claimOf, rejection } from "./helpers";

const recurrence = (rule, start) => ({ families: { A: { recurrence: rule, start } } });

/** A range, a false claim, and a true one that differs from it in little. */
const TRAPS = {
  "a binomial that wakes at 300": ["n >= 0", "T(n, 1) + binomial(n, 300) = 1", "T(n, 1) + binomial(n, n + 300) = 1"],
  "an if on one index": [
    "n >= 1",
    "F(n - 1)*F(n + 1) - F(n)^2 = if(n = 977, 0, (-1)^n)",
    "F(n - 1)*F(n + 1) - F(n)^2 = if(n = 0, 0, (-1)^n)",
  ],
  "an if inside a sum": [
    "n >= 0",
    "sum(k, 0, n, if(k = 500, 0, F(k))) = F(n + 2) - 1",
    "sum(k, 0, n, if(k = 0, 0, F(k))) = F(n + 2) - 1",
  ],
  "an if on one pair": [
    "m >= 0, n >= 0",
    "if(m = 40 and n = 71, 0, 1)*2^(m + n) = 2^m*2^n",
    "if(m = 40 and m = 71, 0, 1)*2^(m + n) = 2^m*2^n",
  ],
  "a late floor": ["n >= 0", "floor(n/1000) = 0", "floor(n/2) + floor((n + 1)/2) = n"],
  "a late min": ["n >= 0", "sum(k, 0, min(n, 200), 1) = n + 1", "sum(k, 0, min(n, 2*n), 1) = n + 1"],
  "a late abs": ["n >= 0", "abs(400 - n) = 400 - n", "abs(-400 - n) = 400 + n"],
  "a late member": ["n >= 0", "T(n - 250) = 0", "T(-n - 250) = 0"],
  "a late sum": ["n >= 0", "sum(k, 300, n, k) = 0", "sum(k, n + 300, n, k) = 0"],
  "a late product": ["n >= 0", "product(k, 90, n, 2) = 1", "product(k, n + 90, n, 2) = 1"],
  "a late derivative": ["n >= 0", "diff(x^n, x, 60) = 0", "diff(x^n, x, n + 60) = 0"],
  "a late reciprocal factorial": ["n >= 0", "1/(n - 200)! = 0", "1/(-n - 200)! = 0"],
  "a product with many zeros": ["n >= 0", "pochhammer(-n, 30) = 0", "pochhammer(-n, n + 30) = 0"],
  "a late pole": ["n >= 0", "(n - 300)/(n - 300) = 1", "(2*n - 301)/(2*n - 301) = 1"],
  "a late pole of a quadratic": ["n >= 0", "(n^2 - 90000)/(n^2 - 90000) = 1", "(n^2 + 9)/(n^2 + 9) = 1"],
  "a pole on a curve": ["m >= 1, n >= 1", "(m^2 - 61*n^2 - 1)/(m^2 - 61*n^2 - 1) = 1", "(m^2 + n^2)/(m^2 + n^2) = 1"],
  "a pole inside a sum": [
    "n >= 0",
    "sum(k, 0, n, (k - 99)/(k - 99)) = n + 1",
    "sum(k, 0, n, (k + 99)/(k + 99)) = n + 1",
  ],
  "a late pole of gamma": [
    "n >= 0",
    "gamma(301 - n)/gamma(300 - n) = 300 - n",
    "gamma(a + 1 - n)/gamma(a - n) = a - n",
  ],
  "a hidden zero with a root": [
    "n >= 0",
    "(sqrt(8) - 2*sqrt(2))/(sqrt(2)*sqrt(2) - 2) + n = n",
    "(sqrt(8) - 2*sqrt(2))/(sqrt(2) - 2) + n = n",
  ],
  "a hidden zero with two roots": [
    "n >= 0",
    "n*(sqrt(6) - sqrt(2)*sqrt(3))/(sqrt(6) - sqrt(2)*sqrt(3)) = n",
    "n*(sqrt(5) - sqrt(2))/(sqrt(5) - sqrt(2)) = n",
  ],
  "a hidden zero with sines": [
    "n >= 0",
    "n*(cos(t) + 2*sin(t/2)^2 - 1)/(cos(t) + 2*sin(t/2)^2 - 1) = n",
    "n*(cos(t) + 2*sin(t/2)^2) = n",
  ],
  "the sign of a root": ["n >= 0", "sqrt(x^2)^n = x^n", "sqrt(x^2)^(2*n) = x^(2*n)"],
  "0^0": ["n >= 0", "0^n = 0", "0^(n + 1) = 0"],
  "a value at 0": ["n >= 0", "diff(x^n, x)(0) = 0", "diff(x^n, x)(0) = if(n = 1, 1, 0)"],
  "a first term that is not halved": [
    "n >= 0",
    "x^n = 2^(1 - n)*sum(k, 0, floor(n/2), binomial(n, k)*T(n - 2*k))",
    "x^n = 2^(1 - n)*sum(k, 0, floor(n/2), if(2*k = n, 1/2, 1)*binomial(n, k)*T(n - 2*k))",
  ],
  "a recurrence at a negative index": ["n >= 0", "T(n + 1) = 2*x*T(n) - T(n - 1)", "U(n + 1) = 2*x*U(n) - U(n - 1)"],
  "an empty sum": ["n >= -3", "sum(k, 1, n, k) = n*(n + 1)/2", "sum(k, 1, n + 2, k) = (n + 2)*(n + 3)/2"],
  "a binomial with a negative top": ["n >= -2", "binomial(n, n) = 1", "binomial(n, 0) = 1"],
  "a lower parameter that reaches 0": [
    "n >= 0",
    "hypergeometric([-n, 0], [-50], 1) + 0*hypergeometric([-n], [-50], 1) = 1",
    "hypergeometric([-n, 0], [-50], 1) = 1",
  ],
  "an integral through a pole": [
    "n >= 0",
    "integral(x^(n - 2), x, -1, 1)*(n - 1) = 1 + (-1)^n",
    "integral(x^n, x, -1, 1)*(n + 1) = 1 + (-1)^n",
  ],
  "Caputo's derivative of a constant": [
    "n >= 0, 0 < s < 1",
    "caputo(t^n, t, s) = n!/gamma(n + 1 - s)*t^(n - s)",
    "caputo(t^(n + 1), t, s) = (n + 1)!/gamma(n + 2 - s)*t^(n + 1 - s)",
  ],
  "a parameter that the range fixes": [
    "n >= 0, a = -70",
    "pochhammer(a, n)/pochhammer(a, n) = 1",
    "pochhammer(a + 71, n) = n!",
  ],
  "a sum's variable that hides an index": [
    "n >= 0, k >= 0",
    "sum(k, 0, n, k) = (n + 1)*k",
    "sum(k, 0, n, k) + k = n*(n + 1)/2 + k",
  ],
  "a definition's own variable": ["n >= 0", "g(x)*n = 2*x*n", "g(x)*n = x*n", { define: { "g(z)": "diff(z*x, z)" } }],
  "a family with a late exception": [
    "n >= 0",
    "A(n) = 1",
    undefined,
    recurrence("A(n) = A(n-1) + if(n = 100, 1, 0)", [1]),
  ],
  "a family whose step has a late pole": [
    "n >= 0",
    "A(n) = 1",
    undefined,
    recurrence("(n - 100)*A(n) = (n - 100)*A(n-1)", [1]),
  ],
  "a family that dies late": ["n >= 0", "A(n)*(n - 40) = 0", undefined, recurrence("A(n) = (n - 80)*A(n-1)", [1])],
  "a family with a long start": [
    "n >= 0",
    "A(n) = 1",
    "A(n + 6) = 2",
    recurrence("A(n) = A(n-1)", [1, 1, 1, 1, 1, 1, 2]),
  ],
};

test.each(Object.entries(TRAPS))("%s", (_, [range, wrong, right, more]) => {
  expect(prove(claimOf(range, wrong, more), { effort: 0.2 })).not.toHaveProperty("certificate");
  if (right) expect(prove(claimOf(range, right, more))).toHaveProperty("certificate");
});

describe("the checker rejects a forged proof", () => {
  const simplify = { rule: "simplify" };
  const at = (value) => ({ rule: "substitute", index: "n", value: `${value}`, parts: [simplify] });
  const induction = (terms, where, ...bases) => ({
    rule: "induction",
    index: "n",
    indices: ["n"],
    recurrence: terms.map(([coefficient, point]) => ({ coefficient, at: [point] })),
    where,
    parts: [simplify, ...bases],
  });
  const doubling = [
    ["1", "n"],
    ["-2", "n - 1"],
  ];
  const sum = { variable: "k", from: "0", to: "n" };

  test("but accepts a sound one", () => {
    const claim = claimOf("n >= 0", "A(n) = 2^n", recurrence("A(n) = 2*A(n-1)", [1]));
    expect(rejection(induction(doubling, ["n - 1"], at(0)), claim)).toBeUndefined();
  });

  test.each([
    ["without its base case", "n >= 0", "2^n = 0", induction(doubling, ["n - 1"]), /no proof/],
    [
      "whose base case is called empty",
      "n >= 0",
      "2^n = 0",
      induction(doubling, ["n - 1"], { rule: "empty" }),
      /impossible/,
    ],
    ["whose base case is false", "n >= 0", "2^n = 0", induction(doubling, ["n - 1"], at(0)), /reduce/],
    ["that reaches below the range", "n >= 0", "2^n = 0", induction(doubling, []), /outside the range/],
    [
      "that runs upward",
      "n >= 0",
      "2^n = 0",
      induction(
        [
          ["2", "n"],
          ["-1", "n + 1"],
        ],
        [],
      ),
      /downward/,
    ],
    [
      "that stands still",
      "n >= 0",
      "2^n = 0",
      induction(
        [
          ["1", "n"],
          ["-1", "n"],
        ],
        [],
      ),
      /downward/,
    ],
    ["whose first coefficient is 0", "n >= 0", "2^n = 0", induction([["0", "n"]], []), /vanish/],
    [
      "whose first coefficient vanishes once",
      "n >= 0",
      "n*(n - 1)/2 = 0",
      induction(
        [
          ["n - 2", "n"],
          ["-n", "n - 1"],
        ],
        ["n - 1"],
        at(0),
      ),
      /case/,
    ],
    ["that takes one point for all", "n >= 0", "n = 0", at(0), /other values/],
    [
      "that forgets a residue",
      "n >= 0",
      "(-1)^n = 1",
      { rule: "residues", index: "n", modulus: 2, parts: [simplify] },
      /no proof/,
    ],
    [
      "that splits at a fraction",
      "n >= 0",
      "n = 0",
      { rule: "cases", condition: "n/2 - 1", parts: [simplify, simplify] },
      /integer/,
    ],
    [
      "that telescopes through a pole",
      "n >= 0",
      "n = n",
      { rule: "telescope", ...sum, term: "1/k", parts: [simplify] },
      /./,
    ],
    [
      "whose summand is not 0",
      "n >= 0",
      "sum(k, 0, n, k) = 0",
      { rule: "termwise", ...sum, term: "k", parts: [simplify, simplify] },
      /reduce/,
    ],
    [
      "that makes x a constant",
      "n >= 0",
      "x^n = 1",
      { rule: "rescale", variable: "x", value: "1", parts: [simplify] },
      /linear/,
    ],
    [
      "that differentiates by an index",
      "n >= 0",
      "n = 0",
      { rule: "differentiate", variable: "n", at: "0", parts: [simplify, simplify] },
      /index/,
    ],
    ["of no known rule", "n >= 0", "n = 0", { rule: "obvious" }, /no known kind/],
  ])("%s", (_, range, claim, proof, reason) => {
    expect(rejection(proof, claimOf(range, claim))).toMatch(reason);
  });
});

describe("a formula is replaced by a recurrence", () => {
  const inversion = (more) =>
    claimOf("n >= 0", "x^n = n!*sum(k, 0, n, (-1)^k*binomial(n, k)*A(k))", {
      families: { A: { formula: `A(n) = sum(k, 0, n, binomial(n, k)*(-x)^k/k!)${more}` } },
    });

  test("where that is proved", () => {
    const { statements } = prove(inversion("")).certificate;
    expect(statements.map(({ lemmaFor }) => lemmaFor)).toEqual([undefined, "A"]);
  });

  test("but not where the formula leaves it late", () => {
    expect(prove(inversion(" + binomial(n, 40)"), { effort: 0.1 })).not.toHaveProperty("certificate");
  });
});

test("pi in a family's interval is the claim's pi, and hides no zero", () => {
  const more = { families: { A: { family: "legendre", interval: [0, "pi"] } } };
  expect(prove(claimOf("n >= 0", "A(n, pi) = 1", more))).toHaveProperty("certificate");
  expect(prove(claimOf("n >= 0", "A(n, pi)*sin(pi)/sin(pi) = 1", more))).not.toHaveProperty("certificate");
});

describe("a claim that fails late or at a special value is not proved", () => {
  const families = {
    P: "legendre",
    B: "bernoulli",
    C: "gegenbauer(l)",
    Lq: "laguerre(q)",
    Tn: { family: "chebyshev-t", negative: "recurrence" },
    // Legendre's rule, but for a term that sets in at member 30.
    Near: { recurrence: "n*Near(n) = (2*n-1)*x*Near(n-1) - (n - 1 + binomial(n, 30))*Near(n-2)", start: [1, "x"] },
    Bent: { recurrence: "n*Bent(n) = (2*n-1)*x*Bent(n-1) - (n - 1 + (n-2)*(n-3)*(n-4))*Bent(n-2)", start: [1, "x"] },
    Late: {
      recurrence: "Late(n) = x^n - sum(k, 0, n-1, binomial(n, k)*Late(k)/(n-k+1)) + if(n = 30, 1, 0)",
      start: [1],
    },
  };
  test.each([
    ["n >= 1", "integral(Near(n), x, -1, 1) = 0"],
    ["n >= 1", "integral(Bent(n), x, -1, 1) = 0"],
    ["n >= 1", "integral((1 + x)*P(n), x, -1, 1) = 0"],
    ["n >= 1", "integral(P(n), x, 0, 1) = 0"],
    ["n >= 1, l > -1", "integral((1 - x^2)^(l - 1/2)*C(n), x, -1, 1) = 0"],
    ["n >= 0, a < 1", "integral(x^n*exp(-a*x), x, 0, inf) = n!/a^(n + 1)"],
    ["n >= 0, a != 0", "integral(x^(2*n)/sqrt(a^2 - x^2), x, -a, a) = pi*a^(2*n)*pochhammer(1/2, n)/n!"],
    ["m >= 0, n >= 0", "integral(cos(m*x)*cos(n*x), x, 0, 2*pi) = if(m = n, pi, 0)"],
    ["n >= 0", "integral(sqrt(2*n + 1)*sqrt(2*n + 3)*P(n)^2, x, -1, 1) = 2"],
    ["n >= 0", "Late(n) = B(n)"],
    ["n >= 0", "B(2*n + 1, 0) = 0"],
    ["n >= 0", "sum(k, 0, n, binomial(n, k)*B(k, 0)) = B(n, 0)"],
    ["m >= 1, n >= 1", "sum(k, 1, m, (k - 90)/(k - 90)*k^n) = (B(n + 1, m + 1) - B(n + 1, 0))/(n + 1)"],
    ["m >= 1, n >= 1", "(m - 90)/(m - 90)*m^n*n = m*(B(n, m + 1) - B(n, m))"],
    ["m >= -3, n >= 1", "sum(k, 1, m, k^n) = (B(n + 1, m + 1) - B(n + 1, 1))/(n + 1)"],
    ["n >= 0, c > 50", "limit((c - n)*b/((c - n)*b + 2), b, inf) = 1"],
    ["n >= 0, c > 50", "limit((c - n + t)/(c - n + 2*t), t, 0) = 1"],
    ["n >= 0, b >= 0", "if(n = 50, integral(1/(sqrt(x)*sqrt(b - x)), x, 0, b), pi) = pi"],
    ["n >= 1", "Tn(-n) = 0"],
    ["n >= 0, q >= 0", "Lq(n, 0) = binomial(n + q, n) + binomial(q, 50)"],
    ["n >= 0", "x^n/((1 - x^2)^a - (1 - x)^a*(1 + x)^a)*0 = 0"],
    ["n >= 0, x > 0", "diff(abs(x), x, 1)(-1)*x^n = x^n"],
    ["0 < z < 1", "1/(1 - z) = sum(n, 0, inf, (1 + binomial(n, 50))*z^n)"],
    ["n >= 0", "x^n = sum(j, 0, n - 1, sum(k, j, n, if(k = n, 1, 0)*binomial(k, j))*(x - 1)^j)"],
  ])("for %s, %s", (range, claim) => {
    expect(prove(claimOf(range, claim, { families }), { effort: 0.1 })).not.toHaveProperty("certificate");
  });
});

test("a recorded proof is checked like any other, and a recorded failure yields to more effort", () => {
  const [truth, falsehood] = ["0", "1"].map((more) => claimOf("n >= 0", `sum(k, 0, n, 1) = n + 1 + ${more}`));
  const key = ({ statements: [{ text }] }) => `written: ${text}; n >= 0`;
  const { proof } = prove(truth).certificate.statements[0];
  expect(prove(falsehood, { record: new Map([[key(falsehood), { proof }]]) })).not.toHaveProperty("certificate");
  const record = new Map([[key(truth), { work: PROOF_LIMITS.work }]]);
  expect(prove(truth, { record }).reason).toMatch(/allowance/);
  expect(prove(truth, { record, effort: 2 })).toHaveProperty("certificate");
});
