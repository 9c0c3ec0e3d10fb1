import { subtract } from "../../symbolic/expression/build";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { evaluateConstant } from "../evaluate/sample";
import { power } from "../functions/elementary";
import { CosineTransform } from "../linear/cosine";
import { roughly, same, wholeOrder } from "../model/fields";
import type { Model } from "../model/model";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { Order } from "../series/rows";
import type { SeriesAxis } from "../series/series";

/** A value that is computed at `leastBits` or more, and again whenever more bits are asked of it. */
export function atPrecision<T>(leastBits: number, compute: (bits: number) => T): (bits: number) => T {
  let held: { bits: number; value: T } | undefined;
  return (bits) => {
    if (!held || held.bits < bits) {
      const enough = Math.ceil(Math.max(leastBits, bits + 16));
      held = { bits: enough, value: compute(enough) };
    }
    return held.value;
  };
}

export function orderValue(order: Expression, bits: number): Order {
  return wholeOrder(order) ?? evaluateConstant(order, bits);
}

/**
 * The `count` Chebyshev–Gauss nodes of one axis, in s = τ^β where the axis has fractional powers. They run from the
 * end toward the start, and avoid both, where coefficients may be singular.
 */
export class AxisGrid {
  readonly name: string;
  /** −log2 of the node nearest the start. */
  readonly depthBits: number;
  /** The bits that x loses against τ, on an interval far from 0. */
  readonly offsetBits: number;
  readonly transform: (bits: number) => CosineTransform;
  readonly taus: (bits: number) => Real[];
  readonly points: (bits: number) => Real[];
  readonly length: (bits: number) => Real;
  private readonly start: (bits: number) => Real;

  constructor(
    private readonly model: Model,
    readonly index: number,
    readonly count: number,
    /** The precision that most requests will have. */
    readonly usualBits: number,
  ) {
    const { name, start, end } = model.problem.axes[index]!;
    const beta = model.powers[index]?.beta;
    this.name = name;
    this.depthBits = depthBits(model, index, count);
    this.length = atPrecision(usualBits, (bits) => evaluateConstant(subtract(end, start), bits));
    this.start = atPrecision(usualBits, (bits) => evaluateConstant(start, bits));
    this.offsetBits = Math.max(0, R.magnitude(this.start(0)) - R.magnitude(this.length(0)));
    const rootBits = 2 * Math.ceil(Math.log2(count)) + 8;
    this.transform = atPrecision(usualBits + rootBits + 32, (bits) => new CosineTransform(count, bits));
    this.taus = atPrecision(usualBits, (bits) => {
      const transform = this.transform(bits + rootBits);
      const inverse = beta && R.divide(R.ONE, evaluateConstant(beta, bits + 16), bits + 16);
      return Array.from({ length: count }, (_, i) => {
        const s = R.timesPowerOfTwo(R.add(R.ONE, transform.cosine(2 * i + 1), bits + rootBits), -1);
        return inverse ? power(s, inverse, bits) : s;
      });
    });
    this.points = atPrecision(usualBits, (bits) => this.pointsAt(this.taus(bits), bits));
  }

  /** x for each τ, with x − start right to `bits`. */
  pointsAt(taus: readonly Real[], bits: number): Real[] {
    const wide = bits + this.offsetBits + this.depthBits;
    return taus.map((tau) => R.add(this.start(wide), R.multiply(this.length(bits), tau, bits), wide));
  }

  tauOf(at: Expression, bits: number): Real {
    const { start, end } = this.model.problem.axes[this.index]!;
    if (same(at, end)) return R.ONE;
    return R.divide(evaluateConstant(subtract(at, start), bits), this.length(bits), bits);
  }

  /** length^(−order), which turns a derivative by τ into one by x. */
  derivativeFactor(order: Expression, bits: number): Real {
    return power(this.length(bits), R.negate(evaluateConstant(order, bits)), bits);
  }

  seriesAxis(unknown: number, bits: number): SeriesAxis {
    const { end } = this.model.problem.axes[this.index]!;
    const taylorTerms = this.model.orders[unknown]![this.index]!;
    const wide = this.pointBits(bits);
    const plain = {
      name: this.name,
      start: this.start(wide),
      end: evaluateConstant(end, wide),
      size: this.count + taylorTerms,
    };
    const powers = this.model.powers[this.index];
    if (!powers) return plain;
    const [beta, rho] = [powers.beta, powers.rho[unknown]!].map((exponent) => evaluateConstant(exponent, bits + 16));
    return { ...plain, powers: { taylorTerms, beta: beta!, rho: rho!, betaText: printExpression(powers.beta) } };
  }

  /** The precision that a point needs for a value right to `bits`: near the start, τ^ρ magnifies its rounding. */
  pointBits(bits: number): number {
    const rho = this.model.powers[this.index]?.rho.map(roughly).filter((p) => p > 0) ?? [];
    const steepness = R.isZero(this.start(0)) ? 1 : Math.min(1, ...rho);
    return Math.ceil(bits / steepness) + this.offsetBits;
  }
}

export function depthBits(model: Model, axis: number, count: number): number {
  const beta = model.powers[axis]?.beta;
  return Math.ceil((2 * Math.log2(1.3 * count)) / (beta ? roughly(beta) : 1));
}
