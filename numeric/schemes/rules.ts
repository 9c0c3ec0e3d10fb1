// Quadrature rules on [0, 1].
import { rational } from "../../symbolic/rational";
import { exp, pi } from "../functions/elementary";
import { CosineTransform } from "../linear/cosine";
import type { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { range } from "./nodes";
import { tabulate } from "./tables";

export interface Rule {
  readonly taus: readonly Real[];
  readonly weights: readonly Real[];
}

/** The rule on `count` Chebyshev points that integrates T_k to moments[k], for each column of moments. */
export function weightsFromMoments(count: number, bits: number): { taus: Real[]; weights: RealMatrix } {
  const transform = new CosineTransform(count, bits);
  const share = R.fromFraction(rational(2, count), bits);
  return {
    taus: range(0, count - 1).map((i) => R.timesPowerOfTwo(R.add(R.ONE, transform.cosine(2 * i + 1), bits), -1)),
    weights: tabulate(count, count, (i, k) => R.multiply(share, k ? transform.cosine(k * (2 * i + 1)) : R.HALF, bits)),
  };
}

/** Fejér's first rule: exact below degree `count`, and quick to converge on analytic data. */
export function fejerRule(count: number, bits: number): Rule {
  const transform = new CosineTransform(count, bits);
  const moments = range(0, count - 1).map((k) =>
    k % 2 === 1 ? R.ZERO : R.fromFraction(rational(k === 0 ? 1 : 2, count * (1 - k * k)), bits),
  );
  const taus = moments.map((_, i) => R.timesPowerOfTwo(R.add(R.ONE, transform.cosine(2 * i + 1), bits), -1));
  return { taus, weights: transform.toValues(moments, bits) };
}

/** τ = 1/(1 + exp(π sinh s)) at steps of 2^−level (Takahasi and Mori, 1974), for data such as √t or 1/√t at an end. */
export function tanhSinhRule(level: number, bits: number): Rule {
  const halfPi = R.timesPowerOfTwo(pi(bits), -1);
  // Successive levels stop at different distances from the ends, so they disagree on an integral that diverges there.
  const depth = (level % 2 === 0 ? 2 : 2.5) * bits;
  const reach = Math.floor(2 ** level * Math.asinh((depth * Math.LN2) / Math.PI));
  const [taus, weights]: [Real[], Real[]] = [[], []];
  for (const k of range(0, reach)) {
    const up = R.multiply(halfPi, exp(R.fromNumber(k, -level), bits), bits);
    const down = R.multiply(halfPi, exp(R.fromNumber(-k, -level), bits), bits);
    const near = R.divide(R.ONE, R.add(R.ONE, exp(R.subtract(up, down, bits), bits), bits), bits);
    const far = R.subtract(R.ONE, near, 3 * bits);
    const weight = R.timesPowerOfTwo(R.multiply(R.add(up, down, bits), R.multiply(near, far, bits), bits), -level);
    for (const tau of k === 0 ? [near] : [near, far]) {
      taus.push(tau);
      weights.push(weight);
    }
  }
  return { taus, weights };
}

/** The rule on each piece between these rising points. */
export function piecewise(rule: Rule, points: readonly Real[], bits: number): Rule {
  const pieces = points
    .slice(1)
    .map((end, i) => ({ start: points[i]!, length: R.subtract(end, points[i]!, 3 * bits) }));
  return {
    taus: pieces.flatMap(({ start, length }) =>
      rule.taus.map((tau) => R.add(start, R.multiply(tau, length, 3 * bits), 3 * bits)),
    ),
    weights: pieces.flatMap(({ length }) => rule.weights.map((weight) => R.multiply(weight, length, bits))),
  };
}
