// Integrals of formulas that change their form inside the range, through if, abs, sign, floor, min or max.
import { factoriseQuotient } from "../polynomial/factor";
import { RationalFunction } from "../polynomial/rational-function";
import { divide, isZero, subtract, sum } from "./arithmetic";
import { derivative } from "./calculus";
import { type Context, Undecidable } from "./context";
import { type Fact, factsOf, linearForm } from "./facts";
import { integral, type Limit } from "./integral";
import { binding, type Environment } from "./scope";
import { possibleSigns } from "./sign";
import { dependsOn, type Exact, isRational, partsOf, termsOf } from "./value";

const MOST_PIECES = 4096;

/** The integrand, evaluated with what is known of its variable on one piece. */
type Integrand = (environment: Environment) => Exact;

/** The range is cut wherever a linear condition on the symbol turns. */
export function piecewiseIntegral(
  integrand: Integrand,
  symbol: string,
  from: Limit,
  to: Limit,
  environment: Environment,
): Exact {
  const parts: Exact[] = [];
  const pending: [Limit, Limit][] = [[from, to]];
  for (let piece; (piece = pending.pop());) {
    if (parts.length + pending.length > MOST_PIECES)
      throw new Undecidable(`This integrand has over ${MOST_PIECES} pieces.`);
    environment.checkpoint?.();
    const [a, b] = piece;
    const isFree = piece.every((end) => typeof end === "string" || !dependsOn(end, symbol));
    const [low, high] = !isFree ? [] : isBelow(a, b, environment) ? [a, b] : isBelow(b, a, environment) ? [b, a] : [];
    const above = (end: Limit | undefined, side: ">" | "<"): Fact[] =>
      typeof end === "object" ? factsOf(subtract(RationalFunction.symbol(symbol), end), side) : [];
    const cutFor = (turning: Exact): Exact | undefined =>
      low &&
      high &&
      zerosOf(turning, symbol).find((zero) => isBelow(low, zero, environment) && isBelow(zero, high, environment));
    let cut: Exact | undefined;
    try {
      const value = integrand(binding(symbol, environment, [...above(low, ">"), ...above(high, "<")]));
      cut = kinksOf(value)
        .map(cutFor)
        .find((found) => found);
      if (!cut) parts.push(integral(value, symbol, a, b, environment));
    } catch (error) {
      cut = error instanceof Undecidable && error.turning ? cutFor(error.turning) : undefined;
      if (!cut) throw error;
    }
    if (cut) pending.push([a, cut], [cut, b]);
  }
  return sum(parts);
}

/** Whether a ≤ b is known, and the two are not the same. */
function isBelow(a: Limit, b: Limit, context: Context): boolean {
  if (typeof a === "string" || typeof b === "string") return a !== b && (a === "-infinity" || b === "infinity");
  const signs = possibleSigns(subtract(b, a), context);
  return signs.includes(1) && !signs.includes(-1);
}

/** The arguments of the absolute values. */
export function kinksOf(value: Exact): Exact[] {
  return termsOf(value).flatMap(({ factors }) =>
    factors.flatMap((factor) => {
      const { base } = factor;
      return [...partsOf(factor).flatMap(kinksOf), ...(base.kind === "call" && base.name === "abs" ? base.args : [])];
    }),
  );
}

/** Where a linear factor of the value is 0. */
function zerosOf(value: Exact, symbol: string): Exact[] {
  if (!dependsOn(value, symbol)) return [];
  const factors = isRational(value)
    ? factoriseQuotient(value).factors.map(({ base }) => RationalFunction.of(base))
    : linearForm(value)
      ? [value]
      : [];
  return factors.flatMap((factor) => {
    const slope = derivative(factor, symbol, {});
    if (isZero(slope) || dependsOn(slope, symbol)) return [];
    return [subtract(RationalFunction.symbol(symbol), divide(factor, slope))];
  });
}
