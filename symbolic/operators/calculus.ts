// Operators on a single polynomial in x, whose coefficients may hold other symbols.
import { X } from "../families/family";
import { fromCoefficients, coefficientsIn } from "../polynomial/symbols";
import { integerLcm } from "../polynomial/integers";
import { scale } from "../polynomial/nested";
import { RationalFunction } from "../polynomial/rational-function";

export function valueAt(p: RationalFunction, point: RationalFunction): RationalFunction {
  return p.substitute(new Map([[X, point]]));
}

/** p(x + step) */
export function translated(p: RationalFunction, step: RationalFunction): RationalFunction {
  return step.isZero() ? p : valueAt(p, RationalFunction.symbol(X).add(step));
}

export function derivative(p: RationalFunction, order: number): RationalFunction {
  let result = p;
  for (let k = 0; k < order && !result.isZero(); k++) result = result.derivative(X);
  return result;
}

/** The integral of p from `start` to x. */
export function integral(p: RationalFunction, start: RationalFunction): RationalFunction {
  const tops = coefficientsIn(p.top, X);
  const common = tops.reduce<bigint>((multiple, _, k) => integerLcm(multiple, BigInt(k + 1)), 1n);
  const raised = fromCoefficients(X, [0n, ...tops.map((top, k) => scale(top, common / BigInt(k + 1)))]);
  const antiderivative = RationalFunction.over(raised, scale(p.bottom, common));
  return antiderivative.subtract(valueAt(antiderivative, start));
}

/** p = quotient · divisor + remainder, with the remainder of lower degree than the divisor. */
export function divideWithRemainder(
  p: RationalFunction,
  divisor: RationalFunction,
): { quotient: RationalFunction; remainder: RationalFunction } {
  const [degree, leading] = [divisor.degree(X), divisor.leadingCoefficient(X)];
  const terms: RationalFunction[] = [];
  let remainder = p;
  while (remainder.degree(X) >= degree) {
    const power = RationalFunction.symbol(X).power(remainder.degree(X) - degree);
    const term = remainder.leadingCoefficient(X).divide(leading).multiply(power);
    terms.push(term);
    remainder = remainder.subtract(term.multiply(divisor));
  }
  return { quotient: RationalFunction.sum(terms), remainder };
}
