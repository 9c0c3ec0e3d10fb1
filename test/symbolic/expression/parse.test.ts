import { InputError } from "../../../symbolic/errors";
import { rationalValue } from "../../../symbolic/expression/build";
import { parseExpression, parseExpressionList, parseName, type RoleOf } from "../../../symbolic/expression/parse";
import { expressionKey, printExpression } from "../../../symbolic/expression/print";
import { refusal } from "../../support/refusal";

const roleOf: RoleOf = (name) => (/^(a|x|gamma|lambda)$/.test(name) ? "value" : undefined);
const parse = (text: string) => parseExpression(text, undefined, roleOf);

test.each([
  ["-x^2", "-(x^2)"],
  ["2^3^x", "2^(3^x)"],
  ["2^-x*3", "(2^(-x))*3"],
  ["a - x - 1", "(a - x) - 1"],
  ["a/x/2", "(a/x)/2"],
  ["y″ − 2×y′·x² = λ\u00a0π", "y'' - 2*y'*x^2 = lambda*pi"],
  ["2πx + 𝑥⁻¹ + xⁿ⁺¹", "2*pi*x + x^(-1) + x^(n + 1)"],
  ["y⁽⁴⁾ + y’’ + uₓₓ + c₁", "y'''' + y'' + u_xx + c1"],
  ["x**2 == np.sin(x).*x.^2;", "x^2 = sin(x)*x^2"],
  ["2x + 2 sin(x) + (1-x)(1+x)", "2*x + 2*sin(x) + (1 - x)*(1 + x)"],
  ["a(x + 1)^2 + x^2(1 - x) + pi(x)", "a*(x + 1)^2 + x^2*(1 - x) + pi*x"],
  ["Sin[Pi x] + Exp[y[x]] + y''[0] + 1*^-3", "sin(pi*x) + exp(y(x)) + y''(0) + 0.001"],
  ["ln(x) + arctan(x) + ArcSinh[x] + Γ(x)", "log(x) + atan(x) + asinh(x) + gamma(x)"],
  ["gamma(1 - gamma) + γ(1 - x)", "gamma(1 - gamma) + gamma*(1 - x)"],
  [".5 + 1E-3 + 2. + 2e + 2e^x", "1/2 + 1/1000 + 2 + 2*e + 2*e^x"],
  ["2|x - 1| + √x + ½x + 2[1 + x]", "2*abs(x - 1) + sqrt(x) + (1/2)*x + 2*(1 + x)"],
  ["sin^2(x) + cos²(x)", "sin(x)^2 + cos(x)^2"],
  ["x⁰·⁵ + x¹.⁵ + x³/²", "x^0.5 + x^1.5 + x^(3/2)"],
  ["“y′ = 2x,”", "y' = 2*x"],
  ["\\[Pi] \\[Lambda] + \\[CapitalGamma][x]", "pi*lambda + gamma(x)"],
  ["Sum[k, {k, 0, n}] + Integrate[x, {x, 0, 1}]", "sum(k, 0, n, k) + integral(x, x, 0, 1)"],
  ["y(x).diff(x, 2) + diff(y, (x, 3)) + Rational(1, 2)", "diff(y(x), x, 2) + diff(y, x, 3) + 1/2"],
  ["a = x +\n 1 = (x\n - 1)\n = 2", "a = x + 1 = x - 1 = 2"],
  ["n!=n*(n-1)!", "factorial(n) = n*factorial(n - 1)"],
  ["if(n!=0, n!, 2^n!)", "if(n ≠ 0, factorial(n), 2^factorial(n))"],
  ["not n = 0 and k < 1 || k > 2", "((not (n = 0)) and (k < 1)) or (k > 2)"],
])("%s reads as %s", (written, clean) => {
  expect(printExpression(parse(printExpression(parse(written))))).toBe(printExpression(parse(written)));
  expect(expressionKey(parse(written))).toBe(expressionKey(parse(clean)));
});

test.each([
  ["0,5*x", "decimal-comma", 2, "0.5"],
  ["sin(1,5)", "decimal-comma", 6, "1.5"],
  ["mittagleffler(1,5, x)", "decimal-comma", 16, "1.5"],
  ["binomial(0,5, n)", "decimal-comma", 11, "0.5"],
  ["1.5 x 10^3", "ambiguous", 5, "1.5*10^"],
  ["y' = sin(x)  (3.1)", "ambiguous", 14, "Remove"],
  ["y(0) = 1\ny(1) = 0", "ambiguous", 10, '"- "'],
  ["y²'", "syntax", 3, "(y^2)'"],
  ["y^{(4)} = P_{n-1}", "latex", 2, "y'''' = P(n-1)"],
  ["1/2x", "ambiguous", 4, "(1/2)*x or 1/(2*x)"],
  ["1/a(x+1)", "ambiguous", 4, "1/(a*(x+1))"],
  ["e^2x", "ambiguous", 4, "e^(2*x)"],
  ["1 + sin x", "ambiguous", 5, "sin(x)"],
  ["sin^-1(x)", "ambiguous", 1, "asin"],
  ["\\frac{x^{2}}{1+x} + \\sin(\\pi x)", "latex", 1, "(x^2)/(1+x) + sin(pi x)"],
  ["u_{xx} = e^{-t}", "latex", 2, "u_xx = e^(-t)"],
  ["\\frac{d^2y}{dx^2} = 1", "latex", 1, "diff(y, x, 2) = 1"],
  ["2*(x + 1", "syntax", 3, '")"'],
  ["x²+", "syntax", 4, "number"],
  ["1 000", "syntax", 3, "no spaces"],
  ["1e999999999999", "limit", 1, "Rescale"],
  ["(".repeat(5000), "limit", 102, "fewer"],
  ["x" + "*x".repeat(5000), "limit", 1, "Group"],
])("%#: refused with place and mend", (text, code, column, mend) => {
  expect(refusal(() => parse(text))).toMatchObject({ code, place: { column }, mend: expect.stringContaining(mend) });
});

test("literals are exact", () => {
  expect(rationalValue(parse("0.123456789012"))?.toFraction()).toBe("30864197253/250000000000");
  expect(rationalValue(parse("1e-30*10^30 + 0.1 - 4^(1/2)"))?.toFraction()).toBe("-9/10");
  expect(rationalValue(parse("10^10^10"))).toBeUndefined();
});

test("a sum of thousands of terms keeps its value", () => {
  const terms = Array.from({ length: 5000 }, (_, k) => `${k % 3 === 0 ? "+" : "-"} ${k}`);
  const expected = terms.reduce((sum, term) => sum + Number(term.replace(" ", "")), 0);
  expect(rationalValue(parse(terms.join(" ")))?.toFraction()).toBe(String(expected));
});

test("lists of ranges, and lists as arguments", () => {
  const ranges = parseExpressionList("n>=1,0<=k<=n, k!=2").map((range) => printExpression(range));
  expect(ranges).toEqual(["n >= 1", "0 <= k <= n", "k != 2"]);
  expect(parse("hypergeometric([-n], [], x)")).toMatchObject({ args: [{ kind: "list" }, { items: [] }, {}] });
});

test.each(["n >= 0, 0 < x < 0,5", "0,5, 1"])("a decimal comma in the list %s is refused", (text) => {
  expect(refusal(() => parseExpressionList(text)).code).toBe("decimal-comma");
});

test("without roles, a name before a bracket is a call", () => {
  expect(parseExpression("a(x + 1)")).toMatchObject({ kind: "call", name: "a" });
});

test("declared names", () => {
  expect(["λ", "__proto__", "constructor", "k_max"].map((name) => parseName(name))).toEqual([
    "lambda",
    "__proto__",
    "constructor",
    "k_max",
  ]);
  for (const bad of ["2a", "a b", "", "a-b", "and"]) expect(() => parseName(bad)).toThrow(InputError);
});

test.each(["1e20", "25e7", "1000.0"])("the decimal %s is printed as it was written", (text) => {
  expect(printExpression(parseExpression(text))).toBe(text);
});
