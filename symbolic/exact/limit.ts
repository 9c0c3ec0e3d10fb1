// Limits, from the expansion of a formula about the point.
import { DomainError } from "../errors";
import { RationalFunction } from "../polynomial/rational-function";
import { rational } from "../rational";
import { add, isZero, multiply, negate, subtract, sum } from "./arithmetic";
import { derivative, freshSymbol, substitute } from "./calculus";
import { type Context, Divergence, Undecidable } from "./context";
import { type Branch, Expander, LOG } from "./expansion";
import { factsOf } from "./facts";
import type { Limit } from "./integral";
import { printExact } from "./print";
import { binding, type Environment } from "./scope";
import { isCertainlyNonZero, possibleSigns, requireConvergence } from "./sign";
import { constant, dependsOn, type Exact, fractionOf, isRational, ONE, ZERO } from "./value";
import { vanishes } from "./vanishing";

/** The distance from the point. It never leaves this module. */
const T = freshSymbol("t", -2);
const t = RationalFunction.symbol(T);

/** Conditions on the variable are decided this close to a point, or this far out. Any neighbourhood would do. */
const NEAR = constant(rational(1, 10n ** 30n));

function noLimit(why: string): Divergence {
  return new Divergence(`This limit does not exist: ${why}.`);
}

function noExactLimit(): Undecidable {
  return new Undecidable("This limit has no exact form here.");
}

/** From both sides of a finite point, or from above if the formula has no real value below it. */
export function limit(
  formula: (environment: Environment) => Exact,
  symbol: string,
  point: Limit,
  environment: Environment,
): Exact {
  const x = RationalFunction.symbol(symbol);
  const side = (direction: RationalFunction): Exact => {
    const distance = multiply(typeof point === "string" ? x : subtract(x, point), direction);
    const known =
      typeof point === "string"
        ? factsOf(subtract(distance, NEAR.inverse()), ">")
        : [...factsOf(distance, ">"), ...factsOf(subtract(distance, NEAR), "<")];
    const moved = typeof point === "string" ? direction.divide(t) : add(point, direction.multiply(t));
    const value = substitute(formula(binding(symbol, environment, known)), new Map([[symbol, moved]]), {
      ...environment,
      assume: undefined,
    });
    return fromAbove(value, binding(LOG, binding(T, environment)));
  };
  if (typeof point === "string") return side(point === "infinity" ? ONE : ONE.negate());
  if (dependsOn(point, symbol)) throw noExactLimit();
  const values = [ONE, ONE.negate()].flatMap((direction) => {
    try {
      return [side(direction)];
    } catch (error) {
      if (error instanceof DomainError && !(error instanceof Divergence)) return [];
      throw error;
    }
  });
  const [first, second = first] = values;
  if (!first || !second) throw noLimit("the formula has no value near the point");
  const jump = subtract(first, second);
  if (isZero(jump) || vanishes(jump, environment)) return first;
  if (!isCertainlyNonZero(jump)) throw noExactLimit();
  throw noLimit(`it is ${printExact(first)} from above and ${printExact(second)} from below`);
}

/** As T falls to 0. Terms on different scales cannot cancel, so each scale is judged by itself. */
function fromAbove(value: Exact, context: Context): Exact {
  return sum(
    new Expander(T, context).scales(value).map((like) => {
      if (!like[0]!.oscillates) return onOneScale(like[0]!, context);
      try {
        if (like.every((branch) => isZero(onOneScale(branch, context)))) return ZERO;
      } catch (error) {
        if (!(error instanceof Divergence)) throw error;
      }
      throw like.length > 1 ? noExactLimit() : noLimit("the formula oscillates");
    }),
  );
}

function onOneScale({ polar, exponent, series }: Branch, context: Context): Exact {
  const requireDecay = (rate: Exact): Exact => {
    const signs = possibleSigns(rate, context);
    if (signs.includes(1)) requireConvergence(rate, "limit", context);
    else throw signs.includes(0) ? noExactLimit() : unbounded(series.at(series.valuation()));
    return ZERO;
  };
  const unbounded = (coefficient: Exact): Error =>
    isCertainlyNonZero(coefficient) ? noLimit("the formula grows without bound") : noExactLimit();
  if (polar.length > 0) {
    // log(t) outweighs a constant, and is negative.
    const slope = derivative(polar.at(-1)!, LOG, context);
    if (dependsOn(slope, LOG)) throw noExactLimit();
    return requireDecay(isZero(slope) ? negate(polar.at(-1)!) : slope);
  }
  if (!fractionOf(exponent)) return requireDecay(add(exponent, constant(series.valuation())));
  for (let k = series.order; k < 0; k++) {
    if (!isZero(series.at(k)) && !vanishes(series.at(k), context)) throw unbounded(series.at(k));
  }
  if (!isZero(exponent)) return ZERO;
  const last = series.at(0);
  if (!dependsOn(last, LOG)) return last;
  if (!isRational(last)) throw noExactLimit();
  return fromAbove(last.substitute(new Map([[LOG, t.inverse().negate()]])), context);
}
