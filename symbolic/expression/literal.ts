import Big from "big.js";
import { InputError, type Place } from "../errors";
import { type Fraction, rational } from "../rational";
import { FORMULA_LIMITS } from "./limits";

/** The exact value of a decimal literal: 12, 0.1, .5, 3., -1E-30. */
export function parseLiteral(text: string, place?: Place): Fraction {
  if (/^\d{1,15}$/.test(text)) return rational(BigInt(text));
  const { s: sign, c: digits, e: leadingPower } = new Big(text);
  const lastPower = leadingPower - digits.length + 1;
  if (!(Math.max(leadingPower + 1, 0) + Math.max(-lastPower, 0) <= FORMULA_LIMITS.numberDigits)) {
    throw new InputError(
      "limit",
      `Written out, this number has more than ${FORMULA_LIMITS.numberDigits.toLocaleString("en")} digits, which is the limit.`,
      "Rescale the problem.",
      place,
    );
  }
  const mantissa = BigInt(sign) * BigInt(digits.join(""));
  const scale = 10n ** BigInt(Math.abs(lastPower));
  return lastPower >= 0 ? rational(mantissa * scale) : rational(mantissa, scale);
}

/** The shortest decimal that is exactly `value`, with an exponent outside 1e-6 … 1e21. There is none for 1/3. */
export function decimalText(value: Fraction): string | undefined {
  // A denominator 2^a 5^b divides 10^places as soon as `places` reaches its length in bits.
  const places = value.d.toString(2).length;
  const scale = 10n ** BigInt(places);
  if (scale % value.d !== 0n) return undefined;
  const text = new Big(`${value.s * value.n * (scale / value.d)}e-${places}`).toString();
  return text.replace("e+", "e");
}
