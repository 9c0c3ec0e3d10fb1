import { DomainError, InputError } from "../../../symbolic/errors";
import { isZero, subtract } from "../../../symbolic/exact/arithmetic";
import { Undecidable } from "../../../symbolic/exact/context";
import { evaluate } from "../../../symbolic/exact/evaluate";
import { Facts, factsOf } from "../../../symbolic/exact/facts";
import { printExact } from "../../../symbolic/exact/print";
import { exactSign, isCertainlyNonZero } from "../../../symbolic/exact/sign";
import { parseExpression } from "../../../symbolic/expression/parse";

const facts = Facts.NONE.and(["s", "1 - s"].flatMap((text) => factsOf(evaluate(parseExpression(text)), ">")));
const value = (text: string) => evaluate(parseExpression(text), new Map(), { facts });
const difference = (left: string, right: string) => subtract(value(left), value(right));

test.each([
  ["gamma(1/2)^2", "pi"],
  ["sqrt(8)", "2*sqrt(2)"],
  ["sqrt(2)*sqrt(3)", "sqrt(6)"],
  ["sqrt(1000003^2*5)^2", "5*1000003^2"],
  ["6^(1/3)*36^(1/3)", "6"],
  ["1/(1 + sqrt(5))", "(sqrt(5) - 1)/4"],
  ["sqrt(-3)^2", "-3"],
  ["(x + sqrt(x^2 - 1))^(-2)", "(x - sqrt(x^2 - 1))^2"],
  ["sqrt(1 + sqrt(2))^4", "3 + 2*sqrt(2)"],
  ["t^(3 - s)*t^s", "t^3"],
  ["4^a", "2^(2*a + 1)/2"],
  ["gamma(a + 3)/gamma(a - 1)", "(a - 1)*a*(a + 1)*(a + 2)"],
  ["gamma(-3/2)", "4*sqrt(pi)/3"],
  ["1/gamma(0) + 5/(2!*(-1)!)", "0"],
  ["binomial(-1, 3) + binomial(5, 7) + binomial(5, -1)", "-1"],
  ["binomial(a + 2, a)", "(a + 1)*(a + 2)/2"],
  ["binomial(1, 1/2)", "4/pi"],
  ["pochhammer(a, -2)", "1/((a - 1)*(a - 2))"],
  ["hypergeometric([-3, b], [c], 1)", "pochhammer(c - b, 3)/pochhammer(c, 3)"],
  ["hypergeometric([-1, -1/2], [-1], z)", "1 - z/2"],
  ["sum(k, 1, 0, 1/0) + product(k, 1, 4, k) + 0^0", "25"],
  ["mod(-7, 3) + floor(-1/2) + ceil(1 + s) + max(1, 3, 2)", "6"],
  ["if(1 < 2 and not 2 < 1, 1, 1/0)", "1"],
  ["sin(x)^2 + cos(x)^2", "1"],
  ["sin(3*x)/sin(x)", "4*cos(x)^2 - 1"],
  ["cos(x + pi/2) + sin(-7*pi/6) + cos(pi/4)", "1/2 - sin(x) + 1/sqrt(2)"],
  ["tanh(x)^2 + 1/cosh(x)^2", "1"],
  ["exp(-3*log(1 + x)) + log(12)", "1/(1 + x)^3 + 2*log(2) + log(3)"],
  ["diff(x^a*exp(x^2), x)", "(a/x + 2*x)*x^a*exp(x^2)"],
  ["diff(tan(x), x, 2)", "2*tan(x)/cos(x)^2"],
  ["diff(sqrt(1 + sqrt(x)), x)", "1/(4*sqrt(x)*sqrt(1 + sqrt(x)))"],
  ["diff(2^x + atan(x), x)(0)", "log(2) + 1"],
  ["caputo(5 + t^2, t, s)", "2*t^(2 - s)/gamma(3 - s)"],
  ["caputo(t + sqrt(t)^3, t, 3/2)", "3*sqrt(pi)/4"],
  ["integral(x^2, x, 0, x)", "x^3/3"],
  ["integral(x^2/sqrt(1 - x^2), x, -1, 1)", "pi/2"],
  ["integral(x^a*(1 - x)^b, x, 0, 1)", "gamma(a + 1)*gamma(b + 1)/gamma(a + b + 2)"],
  ["integral(x^2*sin(2*x), x, 0, pi)", "-pi^2/2"],
  ["integral(x^(a + 2)*exp(-2*x), x, 0, infinity)", "gamma(a + 3)/2^(a + 3)"],
  ["integral((x^2 + x)*exp(-x^2), x, -inf, inf)", "sqrt(pi)/2"],
])("%s is %s", (left, right) => {
  expect(isZero(difference(left, right))).toBe(true);
  expect(isZero(difference(left, `${right} + 1e-90`))).toBe(false);
  expect(isZero(difference(left, printExact(value(left))))).toBe(true);
});

test.each([
  ["gamma(1/3)*gamma(2/3)", "2*pi/sqrt(3)"],
  ["sqrt(3 + 2*sqrt(2))", "1 + sqrt(2)"],
  ["sqrt(x^2)", "x"],
  ["sqrt(x*y)", "sqrt(x)*sqrt(y)"],
  ["sqrt(1000003^2*1000033)", "1000003*sqrt(1000033)"],
  ["cos(pi/5)", "(1 + sqrt(5))/4"],
  ["4*atan(1/5) - atan(1/239)", "pi/4"],
])("%s and %s, which agree at least somewhere, are never said to differ", (left, right) => {
  expect(isCertainlyNonZero(difference(left, right))).toBe(false);
});

test("a root is not taken out of a square", () => {
  expect(isZero(difference("sqrt(x^2)", "x"))).toBe(false);
  expect(isZero(difference("sqrt(x*y)", "sqrt(x)*sqrt(y)"))).toBe(false);
});

test.each(["pi - 355/113", "sqrt(2) + sqrt(3) - sqrt(10)", "t^s/gamma(s)", "x + sqrt(x^2 - 1)"])(
  "%s is certainly not 0",
  (text) => expect(isCertainlyNonZero(value(text))).toBe(true),
);

test("the sign of a sum of square roots agrees with floating point", () => {
  for (let a = -6; a <= 6; a++) {
    for (let b = -4; b <= 4; b++) {
      const expected = Math.sign(a + b * Math.SQRT2 - 2 * Math.sqrt(3) + Math.sqrt(6));
      expect(exactSign(value(`${a} + (${b})*sqrt(2) - 2*sqrt(3) + sqrt(6)`))).toBe(expected);
    }
  }
});

test.each([
  ["0/0", DomainError],
  ["(-1)!", DomainError],
  ["0*gamma(0)", DomainError],
  ["1/(sqrt(8) - 2*sqrt(2))", DomainError],
  ["hypergeometric([-3], [-1], 1)", DomainError],
  ["integral(1/x, x, 0, 1)", DomainError],
  ["caputo(t^(-1), t, 1/2)", DomainError],
  ["sum(k, 0, 1/2, k)", DomainError],
  ["if(a > 0, 1, 2)", Undecidable],
  ["integral(exp(x^3), x, 0, 1)", Undecidable],
  ["caputo(sin(t), t, s)", Undecidable],
  ["sum(k, 0, n, k)", InputError],
  ["sum(k, 0, infinity, k)", DomainError],
  ["hypergeometric([1/3], [1/5], x)", Undecidable],
  ["binomial(1)", InputError],
  ["10^10^10", InputError],
  ["(10^9)!", InputError],
])("%s has no exact value", (text, kind) => expect(() => value(text)).toThrow(kind));
