import type { Checkpoint } from "../../symbolic/errors";
import { number } from "../../symbolic/expression/build";
import { builtInFamily } from "../../symbolic/families/built-in";
import { type Family, X } from "../../symbolic/families/family";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { rational } from "../../symbolic/rational";
import * as R from "../real/real";
import type { Real } from "../real/real";

export const NODE_SETS = ["legendre", "chebyshev-t", "chebyshev-u", "jacobi"] as const;
export type NodeSet = (typeof NODE_SETS)[number];

/** Each set is the zeros of a Jacobi polynomial P^(α,β). */
const PARAMETERS: Readonly<Record<NodeSet, readonly [alpha: number, beta: number]>> = {
  legendre: [0, 0],
  "chebyshev-t": [-0.5, -0.5],
  "chebyshev-u": [0.5, 0.5],
  jacobi: [1, 2],
};

/** first … last */
export function range(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);
}

/** k/parts for k = first … last. */
export function equispaced(first: number, last: number, parts: number, bits: number): Real[] {
  return range(first, last).map((k) => R.fromFraction(rational(k, parts), bits));
}

/** The polynomials on [0, 1] whose zeros are the nodes. */
export function familyOf(nodes: NodeSet): Family {
  const args = PARAMETERS[nodes].map((parameter) => number(rational(2 * parameter, 2)));
  return builtInFamily("jacobi", args).onInterval(RationalFunction.ZERO, RationalFunction.ONE);
}

/** `count` nodes in (0, 1), ascending: Newton's method from the zeros' asymptotic places. */
export function gaussNodes(nodes: NodeSet, count: number, bits: number, checkpoint: Checkpoint): Real[] {
  const [alpha, beta] = PARAMETERS[nodes];
  // The power form cancels up to 2.55 bits a degree.
  const wide = bits + 3 * count + 16;
  const powers = familyOf(nodes).polynomial(count, checkpoint).coefficients(X);
  const falling = powers.map((coefficient) => R.fromFraction(coefficient.constantValue()!, wide)).reverse();
  return range(1, count).map((k) => {
    const angle = ((k + beta / 2 - 0.25) * Math.PI) / (count + (alpha + beta + 1) / 2);
    let tau = R.fromNumber(Math.sin(angle / 2) ** 2);
    for (let step = R.ONE; R.magnitude(step) > -bits;) {
      checkpoint();
      let [value, slope] = [R.ZERO, R.ZERO];
      for (const coefficient of falling) {
        slope = R.add(R.multiply(slope, tau, wide), value, wide);
        value = R.add(R.multiply(value, tau, wide), coefficient, wide);
      }
      step = R.divide(value, slope, wide);
      tau = R.subtract(tau, step, wide);
    }
    return R.round(tau, bits);
  });
}
