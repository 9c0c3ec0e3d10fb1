// Formulas as one line of text, in opmat's own notation or in that of a programming language.
import Big from "big.js";
import { LEVEL, type Printed } from "../../../symbolic/expression/print";
import type { Expression } from "../../../symbolic/expression/tree";
import { type Fraction, signedNumerator } from "../../../symbolic/rational";

export interface Notation {
  /** Both write the absolute value. */
  number(value: Fraction): string;
  decimal?: ((value: Fraction) => string) | undefined;
  name(name: string): string;
  gamma(argument: string): string;
  readonly power: string;
}

export function plainNotation(digits?: number): Notation {
  return {
    number: fractionText,
    decimal: digits === undefined ? undefined : (value) => decimalText(value, digits),
    name: (name) => name,
    gamma: (argument) => `gamma(${argument})`,
    power: "^",
  };
}

export function fractionText({ n, d }: Fraction): string {
  return d === 1n ? `${n}` : `${n}/${d}`;
}

/** Correctly rounded to `digits` significant digits. Trailing zeros are dropped only where the decimal is exact. */
export function decimalText(value: Fraction, digits: number): string {
  const places = Math.max(
    0,
    digits + 3 + Math.ceil(1.21 * (value.d.toString(16).length - value.n.toString(16).length + 1)),
  );
  const scaled = signedNumerator(value) * 10n ** BigInt(places);
  const isExact = scaled % value.d === 0n;
  // A last digit 1 stands for all that was cut off, so that a near tie is not rounded as a tie.
  const decimal = new Big(`${scaled / value.d}${isExact ? 0 : 1}e-${places + 1}`);
  return decimal.toPrecision(
    isExact ? Math.min(digits, Math.max(decimal.c.length, decimal.e + 1)) : digits,
    Big.roundHalfEven,
  );
}

/** For arithmetic and gamma. A formula that holds a symbol stays exact, even where decimals were asked for. */
export function writeFormula(e: Expression, notation: Notation): string {
  return write(e, notation, notation.decimal !== undefined && isNumerical(e)).text;
}

/** Whether e is a number, or a polynomial in x with numbers for coefficients. */
export function isNumerical(e: Expression): boolean {
  if (e.kind === "number") return true;
  if (e.kind === "name") return e.name === "x";
  if (e.kind === "negate") return isNumerical(e.operand);
  return (
    e.kind === "binary" && isNumerical(e.left) && (e.operator === "^" ? e.left.kind === "name" : isNumerical(e.right))
  );
}

function write(e: Expression, notation: Notation, rounds: boolean): Printed {
  const at = (level: number, operand: Expression, inner = rounds): string => {
    const { text, level: own } = write(operand, notation, inner);
    return own < level ? `(${text})` : text;
  };
  const unsigned = (operand: Expression): string => {
    const text = at(LEVEL.product, operand);
    return text.startsWith("-") ? `(${text})` : text;
  };
  switch (e.kind) {
    case "number": {
      const negative = e.value.s < 0n;
      const size = rounds ? notation.decimal!(e.value.abs()) : notation.number(e.value);
      return { text: negative ? `-${size}` : size, level: negative || size.includes("/") ? LEVEL.product : LEVEL.atom };
    }
    case "name":
      return { text: notation.name(e.name), level: LEVEL.atom };
    case "negate":
      return { text: `-${unsigned(e.operand)}`, level: LEVEL.product };
    case "call":
      return { text: notation.gamma(at(0, e.args[0]!)), level: LEVEL.atom };
    case "binary":
      if (e.operator === "^") {
        return { text: at(LEVEL.atom, e.left) + notation.power + at(LEVEL.atom, e.right, false), level: LEVEL.power };
      }
      if (e.operator === "*" || e.operator === "/") {
        return { text: at(LEVEL.product, e.left) + e.operator + at(LEVEL.power, e.right), level: LEVEL.product };
      }
      return { text: `${at(LEVEL.sum, e.left)} ${e.operator} ${unsigned(e.right)}`, level: LEVEL.sum };
    default:
      throw new TypeError(`An entry cannot hold a ${e.kind}.`);
  }
}
