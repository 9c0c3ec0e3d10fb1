import { evaluate } from "../../../symbolic/exact/evaluate";
import { parseExpression } from "../../../symbolic/expression/parse";
import { CATALOGUE } from "../../../symbolic/families/catalogue";
import { toRationalFunction } from "../../../symbolic/polynomial/expression";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { refusal } from "../../support/refusal";
import { family, value } from "./support";

const atIndex = (text: string, n: number) =>
  evaluate(parseExpression(text), new Map([["n", RationalFunction.constant(n)]])) as RationalFunction;

const jacobi = (a: string, b: string, z = "x") =>
  `sum(s, 0, n, binomial(n+(${a}), n-s)*binomial(n+(${b}), s)*((${z}-1)/2)^s*((${z}+1)/2)^(n-s))`;
const lucas = (a: string, b: string) =>
  `if(n = 0, 2, sum(r, 0, floor(n/2), n/(n-r)*binomial(n-r, r)*(${b})^r*((${a})*x)^(n-2*r)))`;
const fibonacci = (a: string, b: string, n = "n", x = "x") =>
  `sum(r, 0, floor((${n}-1)/2), binomial(${n}-1-r, r)*(${b})^r*((${a})*${x})^(${n}-1-2*r))`;
const hermite = (scale: string) => `sum(k, 0, floor(n/2), (-1)^k*n!/(k!*(n-2*k)!)*x^(n-2*k)*${scale})`;
const euler = (n: string) => `sum(k, 0, ${n}, sum(j, 0, k, (-1)^j*binomial(k, j)*(x+j)^${n})/2^k)`;
/** Monic and orthogonal with the weight x^2 (1 - x^2)^a: Jacobi polynomials in x^2, times x for an odd degree. */
const symmetric = (a: string) => {
  const [m, b] = ["floor(n/2)", "(1/2 + mod(n, 2))"];
  const terms = `binomial(${m}+${a}, ${m}-s)*binomial(${m}+${b}, s)*(x^2-1)^s*x^(n-2*s)`;
  return `sum(s, 0, ${m}, ${terms})/binomial(2*${m}+${a}+${b}, ${m})`;
};

/** Closed forms, which owe nothing to the recurrences. */
const CLOSED_FORMS: [string, string][] = [
  ["legendre", jacobi("0", "0")],
  ["chebyshev-t", `n!/pochhammer(1/2, n)*${jacobi("-1/2", "-1/2")}`],
  ["chebyshev-u", `(n+1)!/pochhammer(3/2, n)*${jacobi("1/2", "1/2")}`],
  ["chebyshev-v", `n!/pochhammer(1/2, n)*${jacobi("-1/2", "1/2")}`],
  ["chebyshev-w", `n!/pochhammer(1/2, n)*${jacobi("1/2", "-1/2")}`],
  ["gegenbauer(l)", "sum(k, 0, floor(n/2), (-1)^k*pochhammer(l, n-k)/(k!*(n-2*k)!)*(2*x)^(n-2*k))"],
  ["jacobi(a,b)", jacobi("a", "b")],
  ["jacobi(b,a)", jacobi("b", "a")],
  ...["-1/3,-2/3", "-1,-1", "-2,-2", "-1,-2", "0,-3", "a,-2-a"].map((pair): [string, string] => [
    `jacobi(${pair})`,
    jacobi(...(pair.split(",") as [string, string])),
  ]),
  ["generalized-jacobi", `x^2*(1-x)*${jacobi("1", "2", "2*x-1")}`],
  ["laguerre(a)", "sum(k, 0, n, binomial(n+a, n-k)*(-x)^k/k!)"],
  ["hermite", hermite("2^(n-2*k)")],
  ["hermite-e", hermite("2^(-k)")],
  ["lucas(a,b)", lucas("a", "b")],
  ["lucas", lucas("1", "1")],
  ["pell-lucas", lucas("2", "1")],
  ["fermat-lucas", lucas("3", "-2")],
  ["dickson(alpha)", lucas("1", "-alpha")],
  ["dickson(0)", "if(n = 0, 2, x^n)"],
  ["dickson-e(alpha)", fibonacci("1", "-alpha", "(n+1)")],
  ["fibonacci", fibonacci("1", "1")],
  ["pell", fibonacci("2", "1")],
  ["fibonacci-coefficient", `sum(j, 0, n, ${fibonacci("1", "1", "(j+1)", "1")}*x^(n-j))`],
  ["bernoulli", "sum(k, 0, n, sum(j, 0, k, (-1)^j*binomial(k, j)*(x+j)^n)/(k+1))"],
  ["euler", euler("n")],
  ["genocchi", `n*${euler("(n-1)")}`],
  ["bessel", "sum(k, 0, n, (n+k)!/((n-k)!*k!)*(x/2)^k)"],
  ["vieta-lucas", lucas("1", "-1")],
  ["vieta-fibonacci", fibonacci("1", "-1")],
  ["chebyshev-5", symmetric("-1/2")],
  ["chebyshev-6", symmetric("1/2")],
  ["monomial", "x^n"],
];

test.each(CLOSED_FORMS)("%s has its closed form", (name, form) => {
  const members = family(name);
  for (let n = 0; n <= 7; n++) expect(members.member(n).key()).toBe(atIndex(form, n).key());
});

test("every built-in family is tested above", () => {
  const tested = CLOSED_FORMS.map(([name]) => name.replace(/\(.*/, ""));
  expect(CATALOGUE.map(({ name }) => name).filter((name) => !tested.includes(name))).toEqual([]);
});

test("the stated values at a point hold", () => {
  const stated = CATALOGUE.flatMap(({ name, parameters, normalisation }) => {
    const match = /^\w+\(n, (\d)\) = (.*)$/.exec(normalisation);
    return match ? [{ name: parameters ? `${name}(${parameters})` : name, point: match[1]!, form: match[2]! }] : [];
  });
  expect(stated.length).toBe(9);
  for (const { name, point, form } of stated) {
    expect(
      family(name)
        .member(5)
        .substitute(new Map([["x", value(point)]]))
        .key(),
    ).toBe(atIndex(form, 5).key());
  }
});

test("jacobi(-2,-2) has P_5(1/2) = 27/512", () => {
  expect(
    family("jacobi(-2,-2)")
      .member(5)
      .substitute(new Map([["x", value("1/2")]]))
      .key(),
  ).toBe(value("27/512").key());
});

test("the exposed recurrence gives the members, on an interval and with a parameter called n", () => {
  const members = family("jacobi(n,1)").onInterval(value("0"), value("h"));
  expect(members.index).not.toBe("n");
  const [first, second] = members.recurrence!.coefficients.map((c) =>
    toRationalFunction(c)!.substitute(new Map([[members.index, value("3")]])),
  );
  expect(
    first!
      .multiply(members.member(2))
      .add(second!.multiply(members.member(1)))
      .equals(members.member(3)),
  ).toBe(true);
});

test("a value is not captured by the variable of a sum", () => {
  const members = family({ formula: "sum(k, 0, n, a^k*x^k)" }).withValues(new Map([["a", value("k")]]));
  expect(members.member(2).key()).toBe(value("1 + k*x + k^2*x^2").key());
  expect((evaluate(members.formula!, new Map([["n", value("2")]])) as RationalFunction).key()).toBe(
    members.member(2).key(),
  );
});

test("a member without a value is named", () => {
  const members = family({ recurrence: "P(n) = x*P(n-1)/(n-3)", start: [1] });
  expect(members.member(2).key()).toBe(value("x^2/2").key());
  expect(refusal(() => members.member(4)).reason).toMatch(/Member 3 .* no value/);
});
