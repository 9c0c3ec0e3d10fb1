import { isZero } from "./build";
import { decimalText } from "./literal";
import type { Expression, Field } from "./tree";

export { expressionKey } from "./key";

/** How tightly a form binds. A leading minus binds like a sum. */
export const LEVEL = { or: 1, and: 2, not: 3, compare: 4, sum: 5, product: 6, power: 7, atom: 8 } as const;

export interface Printed {
  readonly text: string;
  readonly level: number;
}

/** The text that parses to the same tree. Fields need the names of the axes. */
export function printExpression(e: Expression, axes: readonly string[] = []): string {
  return print(e, axes).text;
}

/** A fraction, unless the number was written as a decimal or is far shorter as one: 1e-30. */
export function numberText(e: Expression & { kind: "number" }): string {
  const fraction = e.value.toFraction();
  const decimal = e.decimal || fraction.length > 8 ? decimalText(e.value) : undefined;
  if (decimal === undefined) return fraction;
  if (e.decimal && /[.e]/.test(decimal)) return decimal;
  if (e.decimal) {
    const [, digits, zeros] = /^(.+?)(0{6,})$/.exec(decimal) ?? [];
    return zeros ? `${digits}e${zeros.length}` : `${decimal}.0`;
  }
  return decimal.includes("e") && 2 * decimal.length < fraction.length ? decimal : fraction;
}

/** Whether a call is one of the operators and, or, not. */
export function logicalLevel(e: Expression & { kind: "call" }): number | undefined {
  if (e.name === "not") return e.args.length === 1 ? LEVEL.not : undefined;
  return (e.name === "and" || e.name === "or") && e.args.length >= 2 ? LEVEL[e.name] : undefined;
}

/** Of a point as written: 1 for the call "+", which stands for 1/2+, and −1 for "-". */
export function sideOf(e: Expression): -1 | 1 | undefined {
  return e.kind === "call" && /^[+-]$/.test(e.name) ? (e.name === "+" ? 1 : -1) : undefined;
}

function print(e: Expression, axes: readonly string[]): Printed {
  const at = (level: number, operand: Expression): string => {
    const printed = print(operand, axes);
    return printed.level < level ? `(${printed.text})` : printed.text;
  };
  const unsigned = (level: number, operand: Expression): string => {
    const text = at(level, operand);
    return text.startsWith("-") ? `(${text})` : text;
  };
  const listed = (items: readonly Expression[]): string => items.map((item) => at(0, item)).join(", ");
  const atom = (text: string): Printed => ({ text, level: LEVEL.atom });
  switch (e.kind) {
    case "number": {
      const text = numberText(e);
      return { text, level: /^-|\//.test(text) ? LEVEL.product : LEVEL.atom };
    }
    case "name":
    case "constant":
      return atom(e.name);
    case "primes":
      return atom(e.name + "'".repeat(e.count));
    case "negate":
      return { text: `-${unsigned(LEVEL.product, e.operand)}`, level: LEVEL.sum };
    case "binary": {
      const { operator, left, right } = e;
      if (operator === "^") return { text: `${at(LEVEL.atom, left)}^${at(LEVEL.power, right)}`, level: LEVEL.power };
      if (operator === "*" || operator === "/") {
        return { text: at(LEVEL.product, left) + operator + at(LEVEL.power, right), level: LEVEL.product };
      }
      return { text: `${at(LEVEL.sum, left)} ${operator} ${unsigned(LEVEL.product, right)}`, level: LEVEL.sum };
    }
    case "call": {
      if (sideOf(e)) return { text: at(LEVEL.sum, e.args[0]!) + e.name, level: LEVEL.sum };
      const level = logicalLevel(e);
      if (level === undefined) return atom(`${e.name}(${listed(e.args)})`);
      const operands = e.args.map((operand, i) => at(i === 0 ? level : level + 1, operand));
      return { text: e.name === "not" ? `not ${operands[0]}` : operands.join(` ${e.name} `), level };
    }
    case "list":
      return atom(`[${listed(e.items)}]`);
    case "compare": {
      const parts = e.operands.map((operand, i) => (i > 0 ? `${e.operators[i - 1]} ` : "") + at(LEVEL.sum, operand));
      return { text: parts.join(" "), level: LEVEL.compare };
    }
    case "apply":
      return atom(`${at(LEVEL.atom, e.callee)}(${listed(e.args)})`);
    case "caputo":
      return atom(`caputo(${at(0, e.operand)}, ${e.variable}, ${at(0, e.order)})`);
    case "field":
      return atom(printField(e, axes));
  }
}

/** The order as a count, if it is an integer. */
export function integerOrder(order: Expression): number | undefined {
  return order.kind === "number" && order.value.d === 1n ? Number(order.value.n) : undefined;
}

/** y'', diff(y, x, 6), u_xt, caputo(u_x, t, 1/2), each followed by its point if it has one. */
function printField(field: Field, axes: readonly string[]): string {
  const axisName = (i: number): string => axes[i] ?? `x${i + 1}`;
  const marks = field.orders.map((order, i) => {
    const count = integerOrder(order);
    return count === undefined || count > 4 ? undefined : (field.orders.length === 1 ? "'" : axisName(i)).repeat(count);
  });
  const suffix = marks.join("");
  let text = field.unknown + (suffix !== "" && field.orders.length > 1 ? "_" : "") + suffix;
  field.orders.forEach((order, i) => {
    if (marks[i] !== undefined || isZero(order)) return;
    const operator = integerOrder(order) === undefined ? "caputo" : "diff";
    text = `${operator}(${text}, ${axisName(i)}, ${printExpression(order)})`;
  });
  const side = field.side ? (field.side > 0 ? "+" : "-") : "";
  if (field.at.every((point) => point === undefined)) return text;
  return `${text}(${field.at.map((point, i) => (point ? printExpression(point) + side : axisName(i))).join(", ")})`;
}
