import katex from "katex";
import { explainCertificate } from "../../../src/explain/explain";
import { paperClaims } from "../../../src/verify/papers";
import { judgeClaim } from "../../../verify/claims/judge";
import { prove } from "../../../verify/proof/prove";
import { claimOf, textbook } from "../../verify/proof/helpers";

const HERMITE = claimOf("n >= 0", "x^n = n!/2^n*sum(k, 0, floor(n/2), H(n - 2*k)/(k!*(n - 2*k)!))");

/** Between them these use every kind of step. */
const VARIED = [
  ...textbook().filter(({ id }) =>
    /^(t-integral|t-binet|u-product|hermite-translation|t-inversion-by-abs|psi-caputo)$/.test(id),
  ),
  ...["dickson/eq-2.13", "jacobi/eq-15"].flatMap((id) => paperClaims(id)),
].map((claim) => prove(claim).certificate);

test("the text names the recurrence, the base case and the rational identity", () => {
  const text = explainCertificate(prove(HERMITE).certificate);
  expect(text).toContain("E1(n) = E(n) - x*E(n - 1) = 0");
  expect(text).toContain("Base case: n = 0, by exact evaluation.");
  expect(text).toContain("1 - (n - k)/n - k/n = 0");
  expect(text.split("\n").length).toBeLessThan(16);
});

test("the recurrence and the identities that are shown are true, by the evaluator", () => {
  const { outline } = prove(HERMITE).certificate.statements[0];
  const { recurrence, for: range } = outline.find(({ step }) => step === "induction");
  const sides = ["x^n", "n!/2^n*sum(k, 0, floor(n/2), H(n - 2*k)/(k!*(n - 2*k)!))"];
  const identities = VARIED.flatMap(({ statements }) => statements[0].outline.at(-1).identities);
  expect(identities.length).toBeGreaterThan(2);
  const claims = [
    ...sides.map((side) => claimOf(range, recurrence, { define: { "E(n)": side } })),
    ...identities.map((identity) => claimOf(undefined, identity)),
  ];
  for (const claim of claims) expect(judgeClaim(claim, { upTo: 6 }).verdict).toBe("proved");
});

test("the expression's name is none of the claim's", () => {
  const claim = claimOf("n >= 0", "sum(k, 0, n, E*G^k)*(G - 1) = E*(G^(n + 1) - 1)");
  expect(explainCertificate(prove(claim).certificate)).toMatch(/^Let E1\(n\).*G1\(k\) =/s);
});

test("every formula of the LaTeX is typeset, and long ones are broken", () => {
  const latex = VARIED.map((certificate) => explainCertificate(certificate, "latex")).join("\n");
  expect(latex).not.toMatch(/\*|factorial\(/);
  expect(latex).toContain("\\begin{aligned}");
  const formulas = [...latex.matchAll(/\\\[ (.*?) \\\]|\$(.*?)\$/gs)].map(([, display, inline]) => display ?? inline);
  expect(formulas.length).toBeGreaterThan(60);
  for (const formula of formulas) katex.renderToString(formula, { throwOnError: true, displayMode: true });
});

test.each([
  ["bernoulli-reflection", /sum\(n, 0, inf, B\(n\)\*z\^n\/factorial\(n\)\) = /],
  ["raabe", /for any real m/],
  ["hermite-generating", /Compare the terms of the power series/],
  ["laguerre-scaled", /what was used for an inner sum/],
  ["laguerre-qth-derivative", /what was used for La/],
  ["chebyshev-second-norm", /integrals/],
])("the proof of %s says how it goes, in text and in LaTeX", (id, words) => {
  const { certificate } = prove(textbook().find((claim) => claim.id === id));
  expect(explainCertificate(certificate)).toMatch(words);
  expect(explainCertificate(certificate, "latex")).not.toMatch(/\*|factorial\(/);
});

test("a finite range is explained by its count", () => {
  expect(explainCertificate({ method: "evaluation", cases: 6 })).toContain("6 cases");
});
