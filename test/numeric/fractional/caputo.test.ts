import { sampleFloatOnGrid } from "../../../numeric/evaluate/float";
import { meanByQuadrature } from "../../../numeric/fractional/mean-by-quadrature";
import { meanBySeries } from "../../../numeric/fractional/mean-by-series";
import { type Axis, sampleOnGrid } from "../../../numeric/evaluate/sample";
import { add, fromNumber, ONE, toNumber } from "../../../numeric/real/real";
import type { Expression } from "../../../symbolic/expression/tree";
import { agreeingBits, axis, data } from "../evaluate/helpers";

const BITS = 120;
const x = axis("x", "0", "1/3", "2");
const t = axis("t", "1e-200", "1e-9", "0.3", "1.5");

function caputo(operand: string, order: string, start = "0"): Expression {
  return { kind: "caputo", operand: data(operand), variable: "t", order: data(order), start: data(start) };
}

function bitsAgainst(e: Expression, expected: string, axes: Axis[]): number {
  const sample = (of: Expression, bits: number) => sampleOnGrid(of, axes, bits, undefined, { relative: true });
  return agreeingBits(sample(e, BITS), sample(data(expected), BITS + 40));
}

test.each([
  ["(1 + t)^2*sin(x)", "1/3", "(2*t^(2/3)/gamma(5/3) + 2*t^(5/3)/gamma(8/3))*sin(x)"],
  ["t^pi + t + 1", "3/2", "gamma(pi + 1)/gamma(pi - 1/2)*t^(pi - 3/2)"],
  ["exp(x - t)", "1/sqrt(2)", "-exp(x)*t^(1 - 1/sqrt(2))*mittagleffler(1, 2 - 1/sqrt(2), -t)"],
  ["exp(t)", "7/2", "sqrt(t)*mittagleffler(1, 3/2, t)"],
  ["cos(t)", "0.9", "-t^1.1*mittagleffler(2, 2.1, -t^2)"],
  ["sin(x*t)", "1/2", "x*sqrt(t)*mittagleffler(2, 3/2, -(x*t)^2)"],
  ["sin(x*t)", "3/2", "-x^3*t^(3/2)*mittagleffler(2, 5/2, -(x*t)^2)"],
  ["sin(60*t)", "0.99", "60*t^0.01*mittagleffler(2, 1.01, -(60*t)^2)"],
  ["mittagleffler(0.9, -t^0.9)", "0.9", "-mittagleffler(0.9, -t^0.9)"],
  ["mittagleffler(sqrt(2), -x*t^sqrt(2))", "sqrt(2)", "-x*mittagleffler(sqrt(2), -x*t^sqrt(2))"],
  ["exp(t)*erfc(sqrt(t))", "1/2", "-exp(t)*erfc(sqrt(t))"],
  ["log(1 + t)", "1/2", "2*log(sqrt(t) + sqrt(1 + t))/sqrt(pi*(1 + t))"],
  ["sqrt(x + t)", "1/2", "asin(sqrt(t/(x + t)))*2/sqrt(pi)/2"],
  ["t*log(t)", "1/2", "2*sqrt(t/pi)*(log(4*t) - 1)"],
  ["exp(t)*erf(sqrt(t)) - 2*sqrt(t/pi)", "3/2", "exp(t)"],
])("the derivative of %s of order %s", (operand, order, expected) => {
  expect(bitsAgainst(caputo(operand, order), expected, [x, t])).toBeGreaterThan(BITS - 1);
});

test("time may be any axis, and the start any constant", () => {
  const near = { name: "t", points: [add(ONE, fromNumber(1, -700), 800), fromNumber(2)] };
  expect(bitsAgainst(caputo("x*exp(t)", "1/2", "1"), "x*exp(t)*erf(sqrt(t - 1))", [near, x])).toBeGreaterThan(BITS);
  const root = caputo("sqrt(2*t - 2*pi)", "1/2", "pi");
  expect(bitsAgainst(root, "sqrt(pi/2)", [axis("t", "3.2", "5")])).toBeGreaterThan(BITS);
});

test.each([
  ["exp(sqrt(t))*x", "1/2", "x*sqrt(pi)/2"],
  ["exp(t) + x", "0.999", "0"],
  ["exp(sqrt(t)) - sqrt(t)", "0.7", "0"],
  ["t^0.7*(x + t^0.01)", "0.7", "x*gamma(1.7)"],
  ["mittagleffler(3/2, -t^(3/2))", "3/2", "-1"],
])("at the start, %s of order %s has its limit", (operand, order, expected) => {
  expect(bitsAgainst(caputo(operand, order), expected, [x, axis("t", "0")])).toBeGreaterThan(BITS);
});

test.each([
  ["sqrt(t)", "0.7", "0", /at t = 0. It is infinite/],
  ["sqrt(x + t)", "0.7", "0", /infinite/],
  ["sqrt(t)*log(t)", "1/2", "0", /no limit/],
  ["sqrt(t)", "3/2", "1", /too singular/],
  ["t", "1/2", "-1", /before the start/],
  ["abs(t - 1/3)", "1/2", "1", /not smooth/],
  ["abs(t - 0.9999999)", "1/2", "1", /not smooth/],
])("%s of order %s is refused at %s", (operand, order, point, message) => {
  expect(() => sampleOnGrid(caputo(operand, order), [x, axis("t", point)], 60)).toThrow(message);
});

test("the series and the quadrature agree", () => {
  const tau = { name: "t", points: Array.from(t.points) };
  const mean = {
    g: data("1/(1 + x*t^(1/3))^2"),
    q: data("-2/3"),
    mu: data("0.3"),
    across: [x],
    tau,
    checkpoint: undefined,
  };
  const [series, quadrature] = [meanBySeries(mean, data("1/3"), BITS)!, meanByQuadrature(mean, BITS)];
  expect(
    agreeingBits(
      series.map(({ value }) => value),
      quadrature.map(({ value }) => value),
    ),
  ).toBeGreaterThan(BITS - 4);
});

test("in float64 it is NaN only where it has no value", () => {
  const e = caputo("sqrt(t)", "0.7");
  const [expected] = sampleOnGrid(data("gamma(3/2)/gamma(0.8)"), [], 53);
  expect([...sampleFloatOnGrid(e, [{ name: "t", points: [0, 1] }])]).toEqual([NaN, toNumber(expected!)]);
});
