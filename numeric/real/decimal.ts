import Big from "big.js";
import Decimal from "decimal.js";
import { DomainError } from "../../symbolic/errors";
import { shift } from "./integer";
import {
  abs,
  divide,
  fromBigInt,
  fromNumber,
  integerPower,
  isZero,
  log2Abs,
  multiply,
  type Real,
  sign,
  timesPowerOfTwo,
  toFixed,
  ZERO,
} from "./real";

/** "up" rounds away from zero, as an error estimate must. */
export type Rounding = "nearest" | "up";

/** Powers of ten up to this, beyond the digits in play, are formed exactly; larger ones in floating point. */
const EXACT_POWER_LIMIT = 2000;

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

export function bitsForDigits(digits: number): number {
  return Math.ceil(digits * Math.log2(10));
}

/** x·10^k, at a cost that grows only with log |k|. */
function timesPowerOfTen(x: Real, k: number, bits: number): Real {
  const five = integerPower(fromNumber(5), Math.abs(k), bits + 4);
  return timesPowerOfTwo(k < 0 ? divide(x, five, bits) : multiply(x, five, bits), k);
}

/** Reads "-1.25", ".5" or "3e-400000". Anything else is a DomainError. */
export function fromDecimalString(text: string, bits: number): Real {
  const match = DECIMAL.exec(text);
  if (!match) throw new DomainError(`"${text.slice(0, 40)}" is not a decimal number.`);
  const [, side, whole, fraction = "", exponent = "0"] = match;
  const digits = fromBigInt(BigInt(`${side}0${whole}${fraction}`));
  if (isZero(digits)) return ZERO;
  const k = Number(exponent) - fraction.length;
  if (Math.abs(k) > 1e14) throw new DomainError(`The exponent of "${text.slice(0, 40)}" is too large to hold.`);
  return timesPowerOfTen(digits, k, bits);
}

/** ⌊|x|·10^k⌋ followed by one more digit, which is 0 only if nothing was cut off. */
function leadingDigits(x: Real, k: number, digits: number): string {
  if (Math.abs(k) > EXACT_POWER_LIMIT + digits + x.length) {
    // The quarter lifts the result over the rounding error of the power, so that "up" never rounds down.
    return `${(toFixed(timesPowerOfTen(abs(x), k, bitsForDigits(digits) + 64), -2) + 1n) >> 2n}1`;
  }
  const five = 5n ** BigInt(Math.abs(k));
  const twos = x.exponent + k;
  const numerator = shift(abs(x).mantissa * (k > 0 ? five : 1n), Math.max(twos, 0));
  const denominator = shift(k < 0 ? five : 1n, Math.max(-twos, 0));
  const quotient = numerator / denominator;
  return `${quotient}${quotient * denominator === numerator ? 0 : 1}`;
}

/**
 * x to `digits` significant digits, trailing zeros included, in the form of Number's toPrecision:
 * "0.140", "4e-33", "1.20e+40". Zero is "0".
 */
export function toDecimalString(x: Real, digits: number, rounding: Rounding = "nearest"): string {
  if (isZero(x)) return "0";
  const k = digits + 8 - Math.floor(log2Abs(x) * Math.log10(2));
  const value = new Big(`${sign(x) < 0 ? "-" : ""}${leadingDigits(x, k, digits)}e${-k - 1}`);
  return value.toPrecision(digits, rounding === "up" ? Big.roundUp : Big.roundHalfEven);
}

/** Decimal's arithmetic takes its precision from the left operand's class, so each count of digits has its own. */
const decimalClasses = new Map<number, Decimal.Constructor>();

/** x as a Decimal of `digits` digits, whose own arithmetic keeps at least as many. */
export function toDecimal(x: Real, digits: number, rounding: Rounding = "nearest"): Decimal {
  const precision = Math.max(digits, 20);
  let Precise = decimalClasses.get(precision);
  if (!Precise) decimalClasses.set(precision, (Precise = Decimal.clone({ defaults: true, precision })));
  return new Precise(toDecimalString(x, digits, rounding));
}

/** "0.2500" is "0.25", and "1.000e-30" is "1e-30". */
export function withoutTrailingZeros(text: string): string {
  const [mantissa, exponent] = text.split("e") as [string, string?];
  let end = mantissa.length;
  if (mantissa.includes(".")) while (mantissa[end - 1] === "0") end--;
  return mantissa.slice(0, mantissa[end - 1] === "." ? end - 1 : end) + (exponent ? `e${exponent}` : "");
}
