import katex from "katex";
import { parse } from "yaml";
import { derive, type DeriveOperator, type DeriveOptions } from "../../../src/derive/api";
import { matrix } from "../../../src/matrix/matrix";
import { verify } from "../../../src/verify/api";
import { Stopped } from "../../../symbolic/errors";
import { opmat } from "../../support/command";
import { refusal } from "../../support/refusal";

const OWN = { name: "legendre", recurrence: "Y(m+1) = (2*m+1)*s*x*Y(m) + Y(m-1)", start: ["1", "s*x + 1"] };

test("a formula goes to the prover", () => {
  expect(derive("inversion", "hermite")).toMatchObject({ verdict: "proved", for: "n >= 0", firstRows: [] });
});

test.each<[DeriveOperator, string | object, DeriveOptions]>([
  ["integral", "dickson(alpha)", { interval: "1,b", set: { alpha: "1/3" } }],
  ["integral", "chebyshev-u", { interval: "0,pi" }],
  ["derivative", "dickson(e)", {}],
  ["inversion", OWN, { set: { s: 2 } }],
  ["connection", "laguerre(n)", { to: "laguerre(L)" }],
  ["derivative", { families: { U: "chebyshev-u" }, formula: "U(n)/(n + 1)" }, {}],
])("verify accepts the claims file for the %s of %j", (operator, family, options) => {
  const result = derive(operator, family, options);
  const { holds, claims } = verify(result.format("yaml"), { upTo: 5, effort: 0 });
  expect(holds).toBe(true);
  expect(result).toMatchObject({ claim: claims[0]!.claim, for: claims[0]!.for });
  katex.renderToString(result.format("latex"), { displayMode: true, strict: "error" });
});

test("LaTeX writes members with subscripts", () => {
  expect(derive("derivative", "hermite").format("latex")).toMatch(/H_\{n\}\(x\) = .*H_\{n - 1\}\(x\)/);
});

test("a pattern that breaks past the rows of the fit is false", () => {
  const late = { recurrence: "P(n) = x*if(n = 90, 2, 1)*P(n-1)", start: [1] };
  expect(derive("inversion", late)).toMatchObject({ verdict: "false", counterexample: { at: { n: "90" } } });
});

test.each<[string, string, DeriveOptions, RegExp]>([
  ["inverison", "legendre", {}, /Did you mean inversion/],
  ["connection", "legendre", {}, /needs a second family/],
  ["inversion", "legendre", { to: "hermite" }, /--to does not apply/],
  ["integral", "legendre", { order: 2 }, /--order does not apply/],
  ["derivative", "legendre", { order: 11 }, /the limit is 10/],
  ["inversion", "lucas(0,1)", {}, /is no basis/],
])("%s of %s with %j is refused", (operator, family, options, message) => {
  expect(refusal(() => derive(operator as DeriveOperator, family, options)).message).toMatch(message);
});

test("the progress callback can stop the work", () => {
  expect(() => derive("inversion", "legendre", { onProgress: () => false })).toThrow(Stopped);
});

test("the command exits 1 where there is no formula, and gives the recurrence", () => {
  const { status, stdout } = opmat(["derive", "inversion", "-", "--json"], { input: "formula: pochhammer(x-n+1, n)" });
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    verdict: "no-formula",
    recurrence: "c(n + 1, j) = c(n, j - 1) + j*c(n, j)",
  });
});

describe("a fractional operator", () => {
  test.each([
    ["caputo", "legendre", { interval: [0, 1], order: "3/2" }, "gamma(-1/2)"],
    ["caputo", "hermite", { order: "1/3" }, "gamma(2/3)"],
    ["fractional-integral", "bernoulli", { order: "1/2" }, "gamma(3/2)"],
  ] as const)("%s of %s is proved, and gives the rows of its matrix", (operator, family, options, scale) => {
    const found = derive(operator, family, options);
    expect(found.verdict).toBe("proved");
    const { families, define, claims } = parse(found.format("yaml"));
    const [name] = Object.keys(families);
    const row = matrix(operator, family, { ...options, size: 4 }).rows[3]!;
    const combination = row.map(
      (entry, j) => `(${typeof entry === "string" ? entry : entry.toFraction()})*${name}(${j})`,
    );
    const power = `x^(${operator === "caputo" ? "-" : ""}${options.order})`;
    const claim = `${claims[0].claim.replace(/^.*? = /, "")} = ${power}/${scale}*(${combination.join(" + ")})`;
    expect(verify({ families, ...(define && { define }), for: "n = 3, x > 0", claim }).claims[0]!.verdict).toBe(
      "proved",
    );
  });

  test("has a symbol for its order by default", () => {
    expect(derive("caputo", "monomial")).toMatchObject({ verdict: "proved", for: "n >= 0, 0 < nu < 1, x > 0" });
  });

  test.each([
    [{ interval: [1, 2] }, /starts at 1/],
    [{ order: 2 }, /ordinary derivative/],
    [{ order: "-1/2" }, /positive/],
  ] as const)("refuses %j", (options, message) => {
    expect(refusal(() => derive("caputo", "legendre", options)).message).toMatch(message);
  });
});
