// How numbers are written, so that what is printed keeps the promise and not only what was computed.
import Big from "big.js";
import { fromDecimalString, toDecimalString, withoutTrailingZeros } from "../../numeric/real/decimal";
import { abs, add, compare, isZero, log2Abs, type Real, subtract } from "../../numeric/real/real";
import type { SolvedUnknown } from "../../numeric/drivers/outcome";

const ESTIMATE_DIGITS = 2;
const SCALE_DIGITS = 4;
/** From this exponent on, a rough value is written with one. */
const PLAIN_EXPONENT = 6;
/** A full value goes this many places past its estimate, so that rounding adds at most 0.05% to the error. */
const GUARD_DIGITS = 3;

export const log10Abs = (x: Real): number => log2Abs(x) * Math.log10(2);

/** Rounded up. */
export function estimateText(estimate: Real): string {
  return isZero(estimate) ? "0" : new Big(toDecimalString(estimate, ESTIMATE_DIGITS, "up")).toExponential();
}

export function scaleText(scale: Real): string {
  return withoutTrailingZeros(toDecimalString(scale, SCALE_DIGITS));
}

/** A measured error, with as many digits as the papers' tables have. */
export function measuredText(error: Real): string {
  return isZero(error) ? "0" : new Big(toDecimalString(error, 6)).toExponential();
}

/** The least ⌊−log₁₀(estimate/scale)⌋, exactly, from the printed figures. */
export function reachedDigits(unknowns: readonly SolvedUnknown[], requestedDigits: number): number {
  const each = unknowns.map(({ scale, errorEstimate }) => {
    if (isZero(errorEstimate)) return requestedDigits;
    if (isZero(scale)) return 0;
    const [size, error] = [new Big(scaleText(scale)), new Big(estimateText(errorEstimate))];
    const gap = size.e - error.e;
    return Math.max(0, error.times(`1e${gap}`).lte(size) ? gap : gap - 1);
  });
  return each.length === 0 ? 0 : Math.min(...each);
}

/** The significant digits of a value for programs: at least those asked for, and all that its estimate covers. */
export function fullDigits(value: Real, estimate: Real, requestedDigits: number, bits: number): number {
  if (isZero(value) || isZero(estimate)) return Math.max(requestedDigits, Math.floor(bits * Math.log10(2)));
  const covered = Math.min(log10Abs(value) - log10Abs(estimate), bits * Math.log10(2));
  return Math.max(requestedDigits, Math.ceil(covered) + 1 + GUARD_DIGITS);
}

/**
 * A value for people: at most `mostDigits` digits, and within one unit of its last place of the true value. That
 * place is worth at least twice the estimate, as rounding takes the other half. Undefined where no digit is known.
 */
export function supportedText(value: Real, estimate: Real, mostDigits: number): string | undefined {
  if (isZero(value)) return isZero(estimate) ? "0" : undefined;
  const lastPlace = Math.ceil(log10Abs(estimate) + Math.log10(2));
  // Just below a power of ten the logarithm may round up, so the margin counts such a value as the shorter.
  const firstPlace = Math.floor(log10Abs(value) - 1e-9);
  const digits = Math.min(mostDigits, firstPlace - lastPlace + 1);
  return digits >= 1 ? toDecimalString(value, digits) : undefined;
}

/**
 * A value that has no known digit, with a range that holds the true one: "5900 ± 1400", or "0 ± 4e-33" where that
 * holds 0.
 */
export function uncertainText(value: Real, estimate: Real): string {
  if (compare(abs(value), estimate) <= 0) return `0 ± ${estimateText(add(estimate, abs(value), 64))}`;
  const shown = new Big(toDecimalString(value, ESTIMATE_DIGITS));
  const rounding = abs(subtract(value, fromDecimalString(shown.toExponential(), 96), 64));
  const range = new Big(estimateText(add(estimate, rounding, 64)));
  return Math.abs(shown.e) < PLAIN_EXPONENT
    ? `${shown.toFixed()} ± ${range.toFixed()}`
    : `${shown.toExponential()} ± ${range.toExponential()}`;
}
