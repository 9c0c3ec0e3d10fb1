import * as build from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { type Expansion, Operators } from "../../symbolic/operators/matrices";
import { projectedCaputo } from "../../symbolic/operators/projected";
import { transposed } from "../../symbolic/operators/rows";
import { toExpression } from "../../symbolic/polynomial/expression";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { X } from "../../symbolic/families/family";
import { ExactMatrix } from "./exact-matrix";
import { identityOf, notesOf } from "./identity";
import { checkpointOf, describe } from "./options";
import { type MatrixRequest, readRequest } from "./request";
import type { FamilySource, MatrixOptions, OperationalMatrix, Operator } from "./types";

/** The exact matrix M with L P = M P, for the column P of a family's first members. Bad input throws an InputError. */
export function matrix(operator: Operator, family: FamilySource, options: MatrixOptions): OperationalMatrix {
  return exactMatrix(operator, family, options);
}

export function exactMatrix(operator: string, family: FamilySource, options: MatrixOptions): ExactMatrix {
  const request = readRequest(operator, family, options);
  const { size } = request;
  const checkpoint = checkpointOf(options);
  const from = new Operators(request.family, checkpoint);
  const to = request.to && new Operators(request.to, checkpoint);
  const { rows, columns, remainder, factor } = compute(request, from, to);

  const cut = options.square === true && columns > size;
  const width = cut ? size : columns;
  const zeros = new Array<RationalFunction>(width).fill(RationalFunction.ZERO);
  const full = rows.map((row) => (row.length === width ? row : row.slice(0, width).concat(zeros.slice(row.length))));
  const shape = { columns, cut, transposed: options.transpose === true, hasRemainder: remainder !== undefined };
  const symbols = [
    request.family.parameters,
    request.to?.parameters ?? [],
    request.order.symbols(),
    request.by.symbols(),
  ];
  return new ExactMatrix({
    operator: request.operator,
    family: describe(request.family),
    size,
    identity: identityOf(request, shape),
    notes: notesOf(request, shape, from, to),
    symbols: [...new Set(symbols.flat())].filter((symbol) => symbol !== X).sort(),
    values: shape.transposed ? transposed(full) : full,
    transposed: shape.transposed,
    subtracted: [
      ...(request.family.interval?.[0].symbols() ?? []),
      ...(request.operator === "caputo" ? request.order.symbols() : []),
    ],
    remainder,
    factor,
    checkpoint,
  });
}

function compute(
  request: MatrixRequest,
  from: Operators,
  to: Operators | undefined,
): Expansion & { factor?: Expression } {
  const { size, order } = request;
  switch (request.operator) {
    case "power":
      return from.power(size);
    case "inversion":
      return from.inversion(size);
    case "derivative":
      return from.derivative(size, Number(order.integerValue()));
    case "integral":
      return from.integral(size, Number(order.integerValue()));
    case "multiply":
      return from.multiply(size, request.by);
    case "connection":
      return from.connection(size, to!);
    case "fractional-integral":
      return from.fractionalIntegral(size, order);
    case "caputo": {
      if (!request.projected) return from.caputo(size, order);
      const { rows, above, below } = projectedCaputo(request.family, size, order, from.basis.checkpoint);
      const [start, end] = request.family.interval!;
      const scaling = build.power(toExpression(end.subtract(start)), toExpression(order));
      return { rows, columns: size, factor: gammaQuotient(above, below, scaling) };
    }
  }
}

/** Π Γ(above) / (divisor · Π Γ(below)), without what cancels and without Γ(1) and Γ(2). */
function gammaQuotient(
  above: readonly RationalFunction[],
  below: readonly RationalFunction[],
  divisor: Expression,
): Expression {
  const [top, bottom] = [[] as RationalFunction[], [...below]];
  for (const argument of above) {
    const twin = bottom.findIndex((other) => other.equals(argument));
    if (twin < 0) top.push(argument);
    else bottom.splice(twin, 1);
  }
  const product = (args: readonly RationalFunction[], start: Expression): Expression =>
    args
      .filter((argument) => argument.integerValue() !== 1n && argument.integerValue() !== 2n)
      .map((argument) => build.call("gamma", toExpression(argument)))
      .reduce(build.multiply, start);
  return build.divide(product(top, build.ONE), product(bottom, divisor));
}
