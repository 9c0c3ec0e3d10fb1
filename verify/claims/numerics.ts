// Constants that exact arithmetic cannot settle, in floating point with error bounds.
import { evaluateConstant } from "../../numeric/evaluate/sample";
import { zeta } from "../../numeric/functions/zeta";
import { bitsForDigits, toDecimalString } from "../../numeric/real/decimal";
import { magnitude, type Real, sign, toFraction } from "../../numeric/real/real";
import { type Checkpoint, DomainError } from "../../symbolic/errors";
import { Undecidable } from "../../symbolic/exact/context";
import { exactExpression, printExact } from "../../symbolic/exact/print";
import { type Exact, fractionOf, fromTerm, symbolsOf, termsOf } from "../../symbolic/exact/value";
import * as build from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { replace } from "../../symbolic/expression/walk";
import type { Fraction } from "../../symbolic/rational";

/** Two sides agree numerically if they differ by less than this many digits of the smallest term of their difference. */
export const AGREEMENT_DIGITS = 100;

const SHOWN_DIGITS = 15;
const LONGEST_EXACT_TEXT = 40;
const SIGN_BITS = 24;
const ZETA_SPARE_BITS = 256;

function approximate(value: Exact, bits: number, checkpoint?: Checkpoint): Real {
  return evaluateConstant(numericalFormula(value, 2 * bits + ZETA_SPARE_BITS, checkpoint), bits, checkpoint);
}

/** The evaluator of problems has no ζ, so each value of it is put in as a number with this many bits. */
function numericalFormula(value: Exact, bits: number, checkpoint?: Checkpoint): Expression {
  return replace(exactExpression(value), (node, descend) => {
    if (node.kind !== "call" || node.name !== "zeta") return undefined;
    const s = evaluateConstant(descend(node.args[0]!), bits, checkpoint);
    if (sign(s) <= 0) throw new Undecidable("zeta has no value here at a negative number that is no integer.");
    return build.number(toFraction(zeta(s, bits, checkpoint)));
  });
}

/** A sign other than 0 is certain; 0 means agreement to `digits`. Throws DomainError where there is no real value. */
export function numericalSign(value: Exact, digits: number, checkpoint?: Checkpoint): number {
  const sizes = termsOf(value).map((t) =>
    magnitude(approximate(fromTerm(t.coefficient, t.factors), SIGN_BITS, checkpoint)),
  );
  // Adding a tiny number spares the evaluator a search to its highest precision where the value is 0.
  const tiny = Math.min(...sizes.filter(Number.isFinite), 0) - bitsForDigits(digits);
  const offset = build.power(build.number(2), build.number(tiny));
  const formula = numericalFormula(value, Math.max(0, ...sizes) - tiny + ZETA_SPARE_BITS, checkpoint);
  const moved = evaluateConstant(build.add(formula, offset), SIGN_BITS, checkpoint);
  return magnitude(moved) > tiny + 2 ? sign(moved) : 0;
}

/** A rational within 2^−bits of the value, relatively. */
export function nearRational(value: Exact, bits: number, checkpoint?: Checkpoint): Fraction {
  return fractionOf(value) ?? toFraction(approximate(value, bits, checkpoint));
}

/** Exact, unless it is an irrational constant with a long form: then "about" and its first digits. */
export function shownValue(value: Exact): string {
  return fractionOf(value) ? printExact(value) : roundedValue(value);
}

/** As `shownValue`, but a long fraction is rounded too. */
export function roundedValue(value: Exact): string {
  const text = printExact(value);
  if (text.length <= LONGEST_EXACT_TEXT || symbolsOf(value).length > 0) return text;
  try {
    return `about ${toDecimalString(approximate(value, bitsForDigits(SHOWN_DIGITS + 5)), SHOWN_DIGITS)}`;
  } catch (error) {
    if (error instanceof DomainError || error instanceof Undecidable) return text;
    throw error;
  }
}
