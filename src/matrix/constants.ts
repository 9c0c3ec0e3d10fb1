// Matrices hold pi and e as symbols, which is exact. Only a sign, a size or a decimal needs their values.
import { evaluateConstant } from "../../numeric/evaluate/sample";
import { bitsForDigits } from "../../numeric/real/decimal";
import { toFraction } from "../../numeric/real/real";
import type { Expression } from "../../symbolic/expression/tree";
import { substitute } from "../../symbolic/expression/walk";
import { toExpression } from "../../symbolic/polynomial/expression";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import type { Fraction } from "../../symbolic/rational";

const CONSTANTS = new Map<string, Expression>((["pi", "e"] as const).map((name) => [name, { kind: "constant", name }]));
const GUARD_DIGITS = 30;

/** The value, exact unless pi or e occurs, and then right to well past `digits`. Undefined if another symbol occurs. */
export function nearValue(value: RationalFunction, digits = 0): Fraction | undefined {
  const exact = value.constantValue();
  if (exact !== undefined || !value.symbols().every((symbol) => CONSTANTS.has(symbol))) return exact;
  return toFraction(evaluateConstant(substitute(toExpression(value), CONSTANTS), bitsForDigits(digits + GUARD_DIGITS)));
}

/** Where decimals are asked for, an entry in pi and e alone is a number too. */
export function forDecimals(value: RationalFunction, digits: number | undefined): RationalFunction {
  const near = digits === undefined || value.symbols().length === 0 ? undefined : nearValue(value, digits);
  return near === undefined ? value : RationalFunction.constant(near);
}
