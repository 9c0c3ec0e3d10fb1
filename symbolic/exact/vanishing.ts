import { DomainError } from "../errors";
import { integerLcm } from "../polynomial/integers";
import { add, isZero, multiply, subtract } from "./arithmetic";
import { type Context, Undecidable } from "./context";
import { vanishesByRootsOfUnity } from "./cyclotomic";
import { withGammaIdentities } from "./gamma-identities";
import { withRadicalsSplit } from "./radicals";
import { possibleSigns } from "./sign";
import { sine, withArcsUnfolded } from "./trigonometry";
import { constant, type Exact, ONE, symbolsOf, termsOf } from "./value";

/** True only of 0. It tries the identities that the normal form leaves out, and so is slower than `isZero`. */
export function vanishes(value: Exact, context: Context): boolean {
  try {
    const rewritten = withRadicalsSplit(withGammaIdentities(withArcsUnfolded(value), context), context);
    return isZero(rewritten) || vanishesByRootsOfUnity(rewritten, context) || isZeroAngle(rewritten, context);
  } catch (error) {
    if (error instanceof DomainError || error instanceof Undecidable) return false;
    throw error;
  }
}

/** A sum of arcs, as in Machin's formula, is 0 if its sine is and it lies between −1 and 1. */
function isZeroAngle(value: Exact, context: Context): boolean {
  const terms = termsOf(value);
  const hasArc = terms.some(({ factors }) => factors.some(({ base }) => /^a(sin|tan)\[/.test(base.key)));
  if (!hasArc || symbolsOf(value).length > 0) return false;
  const common = terms.reduce((all, { coefficient }) => integerLcm(all, coefficient.constantValue()!.d), 1n);
  const angle = multiply(value, constant(common));
  const isSmall = [add(ONE, angle), subtract(ONE, angle)].every((gap) => possibleSigns(gap, context).join() === "1");
  return isSmall && isZero(sine(angle));
}
