// Matrices hold pi and e as symbols, which is exact. Only a sign or a size needs their values.
import { DomainError } from "../../symbolic/errors";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { type Fraction, rational } from "../../symbolic/rational";

const SCALE = 10n ** 39n;
const NEAR_VALUES = new Map([
  ["pi", RationalFunction.constant(rational(3141592653589793238462643383279502884197n, SCALE))],
  ["e", RationalFunction.constant(rational(2718281828459045235360287471352662497757n, SCALE))],
]);

/** The value, with pi and e to 40 digits. Undefined if another symbol occurs. */
export function nearValue(constant: RationalFunction): Fraction | undefined {
  try {
    return constant.substitute(NEAR_VALUES).constantValue();
  } catch (error) {
    if (error instanceof DomainError) return undefined;
    throw error;
  }
}
