import { RationalFunction } from "../polynomial/rational-function";
import { add, divide, integerPower, multiply, product, subtract, sum } from "./arithmetic";
import type { Context } from "./context";
import { arctangent } from "./functions";
import { logarithm, squareRoot } from "./power";
import { possibleSigns } from "./sign";
import { constant, type Exact, HALF, namedConstant, ZERO } from "./value";

/**
 * The integral of a quotient whose denominator is a power of one linear factor, or one quadratic without real roots.
 * Undefined for any other, and unless both ends surely lie on one side of the pole.
 */
export function quotientIntegral(
  f: RationalFunction,
  symbol: string,
  ends: readonly [Exact, Exact],
  context: Context,
): Exact | undefined {
  const below = RationalFunction.of(f.denominator).coefficients(symbol);
  const degree = below.length - 1;
  if (degree < 1) return undefined;
  const signs = (value: Exact): string => possibleSigns(value, context).join();
  // In v = symbol + shift, the denominator has no term of the second highest degree.
  const shift = below[degree - 1]!.divide(below[degree]!.multiply(constant(degree)));
  const v = RationalFunction.symbol(symbol);
  const moved = f.substitute(new Map([[symbol, v.subtract(shift)]]));
  const [from, to] = [add(ends[0], shift), add(ends[1], shift)];
  const ofPower = (k: number): Exact => {
    if (k === -1) return logarithm(divide(to, from));
    const raised = (end: Exact): Exact => integerPower(end, BigInt(k + 1), context);
    return divide(subtract(raised(to), raised(from)), constant(k + 1));
  };

  const laurent = moved.multiply(v.power(degree));
  if (laurent.isPolynomialIn(symbol)) {
    if (!["1", "-1"].some((side) => signs(from) === side && signs(to) === side)) return undefined;
    return sum(laurent.coefficients(symbol).map((c, k) => (c.isZero() ? ZERO : multiply(c, ofPower(k - degree)))));
  }
  const square = degree === 2 && below[0]!.divide(below[2]!).subtract(shift.power(2));
  if (!square || signs(square) !== "1") return undefined;
  // Long division by v^2 + square leaves a remainder of degree 1.
  const rest = [...moved.multiply(v.power(2).add(square)).coefficients(symbol)];
  const parts: Exact[] = [];
  for (let k = rest.length - 1; k >= 2; k--) {
    context.checkpoint?.();
    parts.push(multiply(rest[k]!, ofPower(k - 2)));
    rest[k - 2] = rest[k - 2]!.subtract(rest[k]!.multiply(square));
  }
  const root = squareRoot(square, context);
  const primitive = (end: Exact): Exact =>
    add(
      multiply(rest[0]!, divide(arctangent(divide(end, root), context), root)),
      product([rest[1] ?? ZERO, HALF, logarithm(add(multiply(end, end), square))]),
    );
  return add(sum(parts), subtract(primitive(to), primitive(from)));
}

/** The integral from 0 to infinity of a constant over a quadratic without real roots. Undefined for any other. */
export function arcIntegral(f: RationalFunction, symbol: string, context: Context): Exact | undefined {
  const below = f.inverse();
  if (!below.isPolynomialIn(symbol) || below.degree(symbol) !== 2) return undefined;
  const [c, b, a] = below.coefficients(symbol) as [RationalFunction, RationalFunction, RationalFunction];
  const shift = b.divide(a.scale(2));
  const square = c.divide(a).subtract(shift.power(2));
  if (possibleSigns(square, context).join() !== "1") return undefined;
  const root = squareRoot(square, context);
  const angle = subtract(multiply(namedConstant("pi"), HALF), arctangent(divide(shift, root), context));
  return divide(angle, multiply(a, root));
}
