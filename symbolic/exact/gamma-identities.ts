import { rational } from "../rational";
import { add, divide, multiply, product, subtract, sum } from "./arithmetic";
import type { Context } from "./context";
import { gamma } from "./gamma";
import { power } from "./power";
import { sine } from "./trigonometry";
import {
  constant,
  constantPart,
  type Exact,
  type Factor,
  fractionOf,
  fromTerm,
  HALF,
  isRational,
  looksNegative,
  namedConstant,
  ONE,
  termsOf,
} from "./value";

const LARGEST_MULTIPLE = 6n;

/**
 * The same value after the multiplication and reflection formulas of the gamma function (DLMF 5.5.6 and 5.5.3).
 * It is harder to read, but more often comes out as 0 when it is 0.
 */
export function withGammaIdentities(value: Exact, context: Context): Exact {
  return [multiplied, reflected].reduce((current, rule) => {
    const rewrite = (factor: Factor): Exact => {
      const { base, exponent } = factor;
      const other = base.kind === "call" && base.name === "gamma" ? rule(base.args[0]!, context) : undefined;
      return other ? power(other, exponent, context) : fromTerm(ONE, [factor]);
    };
    return sum(termsOf(current).map(({ coefficient, factors }) => product([coefficient, ...factors.map(rewrite)])));
  }, value);
}

/** Γ(z) = (2π)^((1 − m)/2) m^(z − 1/2) Π Γ((z + k)/m) over 0 ≤ k < m, where m divides the symbolic part of z. */
function multiplied(z: Exact, context: Context): Exact | undefined {
  const symbolic = subtract(z, constant(constantPart(z)));
  const m = isRational(symbolic) && !symbolic.isZero() ? symbolic.toPolynomial()?.content().n : undefined;
  if (m === undefined || m < 2n || m > LARGEST_MULTIPLE) return undefined;
  const parts = Array.from({ length: Number(m) }, (_, k) => gamma(divide(add(z, constant(k)), constant(m)), context));
  const twoPi = multiply(namedConstant("pi"), constant(2));
  return product([
    power(twoPi, constant(rational(1n - m, 2)), context),
    power(constant(m), subtract(z, HALF), context),
    ...parts,
  ]);
}

/** Γ(z) = π/(sin(πz) Γ(1 − z)), for one of each pair z and 1 − z. */
function reflected(z: Exact, context: Context): Exact | undefined {
  const symbolic = subtract(z, constant(constantPart(z)));
  if (!(fractionOf(z)?.gt(rational(1, 2)) ?? looksNegative(symbolic))) return undefined;
  const pi = namedConstant("pi");
  return divide(divide(pi, sine(multiply(pi, z))), gamma(subtract(ONE, z), context));
}
