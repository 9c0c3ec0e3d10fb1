// Fractional operators are diagonal on the powers of t = x − a.
import { RationalFunction } from "../polynomial/rational-function";

const { ZERO, ONE } = RationalFunction;

/** The least power that Caputo's derivative does not send to 0. A symbolic order stands for one between 0 and 1. */
export function firstSurvivingPower(order: RationalFunction): number {
  const value = order.constantValue();
  return value === undefined ? 1 : Number((value.n + value.d - 1n) / value.d);
}

/** I^K t^k = t^K / Γ(1+K) · w_k t^k, with w_k = k! / (1+K)_k. */
export function integralWeights(order: RationalFunction, count: number): RationalFunction[] {
  const weights = [ONE];
  for (let k = 1; k < count; k++)
    weights.push(weights[k - 1]!.scale(k).divide(order.add(RationalFunction.constant(k))));
  return weights;
}

/** D^K t^k = t^(−K) / Γ(1−K) · w_k t^k, with w_k = k! / (1−K)_k for k > K and 0 below. K is no integer. */
export function caputoWeights(order: RationalFunction, count: number): RationalFunction[] {
  const first = firstSurvivingPower(order);
  return integralWeights(order.negate(), count).map((weight, k) => (k < first ? ZERO : weight));
}
