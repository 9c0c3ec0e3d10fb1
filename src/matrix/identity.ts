// The words that go with a matrix: its identity, and what the letters in it stand for.
import * as build from "../../symbolic/expression/build";
import { printExpression } from "../../symbolic/expression/print";
import { type Family, X } from "../../symbolic/families/family";
import type { Operators } from "../../symbolic/operators/matrices";
import { toExpression, toFactoredExpression } from "../../symbolic/polynomial/expression";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { singleLine } from "../output/escape";
import { nearValue } from "./constants";
import { describe, textOf } from "./options";
import type { MatrixRequest } from "./request";

const { ZERO, ONE } = RationalFunction;
const POWERS = "X";

export interface Shape {
  /** Before any are cut. */
  readonly columns: number;
  readonly cut: boolean;
  readonly transposed: boolean;
  readonly hasRemainder: boolean;
}

export function identityOf(request: MatrixRequest, shape: Shape): string {
  const { left, factor } = sidesOf(request);
  const vector = request.operator === "power" ? POWERS : request.operator === "connection" ? "Q" : "P";
  const product = shape.transposed ? `${vector} M` : `M ${vector}`;
  const right = shape.hasRemainder ? `${product} + eta` : product;
  const scaled = factor === undefined ? right : `${factor} * ${shape.hasRemainder ? `(${right})` : right}`;
  return `${left} ${shape.cut || request.projected ? "~" : "="} ${scaled}`;
}

function sidesOf({ operator, family, order, by, projected }: MatrixRequest): { left: string; factor?: string } {
  const start = family.interval?.[0] ?? ZERO;
  const raised = (base: string): string => printExpression(build.power(build.name(base), toExpression(order)));
  const distance = toExpression(RationalFunction.symbol(X).subtract(start));
  const prefactor = (exponent: RationalFunction): string => {
    const gamma = build.call("gamma", build.add(build.ONE, toExpression(exponent)));
    return `${printExpression(build.power(distance, toExpression(exponent)))}/${printExpression(gamma)}`;
  };
  switch (operator) {
    case "power":
    case "connection":
      return { left: "P" };
    case "inversion":
      return { left: POWERS };
    case "derivative":
      return { left: order.equals(ONE) ? "dP/dx" : `d^${textOf(order)} P/dx^${textOf(order)}` };
    case "integral":
      return { left: `${order.equals(ONE) ? "" : `${textOf(order)}-fold `}integral of P from ${textOf(start)} to x` };
    case "multiply":
      return { left: /^\w+$/.test(textOf(by)) ? `${textOf(by)} P` : `(${textOf(by)}) P` };
    case "caputo":
      return { left: `${raised("D")} P`, factor: projected ? "c" : prefactor(order.negate()) };
    case "fractional-integral":
      return { left: `${raised("I")} P`, factor: prefactor(order) };
  }
}

export function notesOf(request: MatrixRequest, shape: Shape, from: Operators, to: Operators | undefined): string[] {
  const { operator, family, size, order } = request;
  const kept = shape.cut ? size : shape.columns;
  const vector = (letter: string, length: number, term = (i: number): string => `${letter}_${i}`): string => {
    const terms = length > 3 ? [term(0), term(1), "...", term(length - 1)] : Array.from({ length }, (_, i) => term(i));
    return `${letter} is the ${shape.transposed ? "row" : "column"} (${terms.join(", ")})`;
  };
  const members = (letter: string, length: number, { family, basis }: Operators): string[] => [
    `${vector(letter, length)} of ${describe(family)}.`,
    ...(basis.shift > 0 ? [shiftNote(letter, family, basis.shift)] : []),
    ...(family.factor
      ? [`Each ${letter}_i includes the factor ${printExpression(toFactoredExpression(family.factor))}.`]
      : []),
  ];

  const notes = members("P", size, from);
  if (operator === "power" || operator === "inversion") {
    notes.push(`${vector(POWERS, kept, (k) => printExpression(build.power(build.name(X), build.number(k))))}.`);
  } else if (to !== undefined) notes.push(...members("Q", kept, to));
  else if (kept > size) notes.push(`On the right, P runs on to P_${kept - 1}.`);
  if (shape.cut) notes.push(`The terms past index ${size - 1} are cut, so the identity is only approximate.`);
  if (shape.hasRemainder) notes.push("eta is the remainder after division by that factor.");
  const flaw = operator === "power" || operator === "connection" ? from.flaw(size) : undefined;
  if (flaw !== undefined) notes.push(singleLine(flaw));

  const start = textOf(family.interval?.[0] ?? ZERO);
  const range =
    nearValue(order) === undefined ? `, for 0 < ${textOf(order)}${operator === "caputo" ? " < 1" : ""}` : "";
  if (operator === "caputo") notes.push(`D is Caputo's derivative from ${start}${range}.`);
  if (operator === "fractional-integral") notes.push(`I is the Riemann-Liouville integral from ${start}${range}.`);
  if (request.projected) notes.push("The right side is the orthogonal projection of the left, in the family's weight.");
  return notes;
}

function shiftNote(letter: string, family: Family, shift: number): string {
  const zeros = shift === 1 ? "member 0 is 0" : `members 0 to ${shift - 1} are 0`;
  return `The index is shifted: ${letter}_i is member i + ${shift} of ${describe(family)}, as its ${zeros}.`;
}
