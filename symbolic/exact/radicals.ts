import { factoriseQuotient } from "../polynomial/factor";
import { RationalFunction } from "../polynomial/rational-function";
import { multiply, negate, product, sum } from "./arithmetic";
import type { Context } from "./context";
import { logarithm, power } from "./power";
import { possibleSigns } from "./sign";
import {
  constant,
  type Exact,
  type Factor,
  floorOf,
  fractionOf,
  fromTerm,
  isRational,
  ONE,
  opaque,
  termsOf,
} from "./value";

/**
 * The same value for real symbols in their intervals, with powers, logarithms and absolute values of products split into
 * those of their factors: sqrt(x^2) is abs(x), and log(x*y) is log(x) + log(y) for positive x and y.
 */
export function withRadicalsSplit(value: Exact, context: Context): Exact {
  const rewrite = (factor: Factor): Exact => {
    const { base, exponent } = factor;
    const name = base.kind === "call" ? base.name : base.kind;
    const inside = base.kind === "call" ? base.args[0]! : base.kind === "value" ? base.value : undefined;
    const split = inside && isRational(inside) && ["value", "log", "abs"].includes(name) && sizesOf(inside, context);
    if (!split || (name !== "abs" && !split.isPositive)) return fromTerm(ONE, [factor]);
    if (name !== "log")
      return product(split.sizes.map(([size, times]) => raised(size, multiply(exponent, times), context)));
    return power(sum(split.sizes.map(([size, times]) => multiply(logarithm(size), times))), exponent, context);
  };
  const split = sum(termsOf(value).map((term) => product([term.coefficient, ...term.factors.map(rewrite)])));
  // Two factors may have brought the same absolute value.
  const merged = (factor: Factor): Exact =>
    factor.base.kind === "call" && factor.base.name === "abs" ? rewrite(factor) : fromTerm(ONE, [factor]);
  return sum(termsOf(split).map((term) => product([term.coefficient, ...term.factors.map(merged)])));
}

/** |f| = Π size^times. `isPositive` says that f = |f| throughout. */
function sizesOf(f: RationalFunction, context: Context): { sizes: [size: Exact, times: Exact][]; isPositive: boolean } {
  const { content, factors } = factoriseQuotient(f);
  let sign = Number(content.s);
  const sizes = factors.map(({ base, exponent }): [Exact, Exact] => {
    const g = RationalFunction.of(base);
    const signs = possibleSigns(g, context);
    const own = !signs.includes(-1) ? 1 : !signs.includes(1) ? -1 : 0;
    if (exponent % 2 !== 0) sign *= own;
    return [own === 0 ? opaque("abs", g) : own > 0 ? g : negate(g), constant(exponent)];
  });
  return { sizes: [[constant(content.abs()), ONE], ...sizes], isPositive: sign > 0 };
}

/** With abs(g)^2 = g^2. */
function raised(size: Exact, exponent: Exact, context: Context): Exact {
  const base = termsOf(size)[0]!.factors[0]?.base;
  const height = fractionOf(exponent);
  if (base?.kind !== "call" || height?.d !== 1n) return power(size, exponent, context);
  const even = 2n * floorOf(height.div(2));
  return multiply(power(base.args[0]!, constant(even), context), height.equals(even) ? ONE : size);
}
