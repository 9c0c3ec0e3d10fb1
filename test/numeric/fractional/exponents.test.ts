import { startExponents } from "../../../numeric/fractional/exponents";
import { evaluateFloat } from "../../../numeric/evaluate/float";
import { call, multiply, name, ZERO } from "../../../symbolic/expression/build";
import type { Expression } from "../../../symbolic/expression/tree";
import { data } from "../evaluate/helpers";

const exponents = (e: Expression, start = "0") => startExponents(e, "t", data(start)).map(evaluateFloat).sort();

test.each<[string, string, number[]]>([
  ["exp(sqrt(t))*sin(pi*x)", "0", [1 / 2]],
  ["(t - 1)^(3/2) + sqrt(t)", "1", [3 / 2]],
  ["(t^2 - 1/9)^0.3", "1/3", [0.3]],
  ["(2*t)^(sqrt(2))", "0", [Math.SQRT2]],
  ["sqrt(sin(t))", "0", [1 / 2]],
  ["sqrt(sin(t))", "-pi*2", [1 / 2]],
  ["(t^2)^(1/3)", "0", [2 / 3]],
  ["(t^(1/2))^3", "0", [1 / 2, 3 / 2]],
  ["(1 - cos(x*t))^(1/5)", "0", [2 / 5]],
  ["sqrt(exp(t^pi) - 1)", "0", [Math.PI / 2, Math.PI]],
  ["t^1e400 + sqrt(t)", "0", [1 / 2]],
  ["sqrt(1 + t) + t^2 + sqrt(t^2) + sqrt(x) + 2^t", "0", []],
])("%s from %s", (text, start, expected) => expect(exponents(data(text), start)).toEqual(expected));

test("fields are passed over, and a Caputo derivative adds its order", () => {
  const field: Expression = { kind: "field", unknown: "y", orders: [data("1/3")], at: [undefined] };
  expect(exponents(call("sqrt", field))).toEqual([]);
  expect(exponents(call("sqrt", multiply(name("t"), call("exp", field))))).toEqual([1 / 2]);
  const start = data("1");
  const caputo: Expression = { kind: "caputo", operand: data("sqrt(t - 1)"), variable: "t", order: data("0.7"), start };
  expect(exponents(caputo, "1")).toEqual([0.5, 0.7]);
  expect(startExponents(caputo, "x", ZERO)).toEqual([]);
});
