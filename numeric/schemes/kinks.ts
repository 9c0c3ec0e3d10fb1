import type { Expression } from "../../symbolic/expression/tree";
import { dependsOn, some } from "../../symbolic/expression/walk";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { Box } from "./box";
import { range } from "./nodes";

/** Signs are compared at the middles of this many parts. A pair of zeros within one part is missed, and costs digits. */
const PARTS = 256;

/** The τ, rising, where the argument of an `abs` in the data changes sign, if it depends on this axis alone. */
export function kinksOf(data: Expression, axis: number, box: Box, bits: number): Real[] {
  const isOwn = (argument: Expression): boolean =>
    box.sides.every(({ name }, a) => dependsOn(argument, name) === (a === axis));
  const kinks: Real[] = [];
  some(data, (node) => {
    if (node.kind !== "call" || node.name !== "abs" || !isOwn(node.args[0]!)) return false;
    const signs = (taus: readonly Real[]): number[] =>
      box
        .sample(
          node.args[0]!,
          box.sides.map((_, a) => (a === axis ? taus : [R.HALF])),
        )
        .map(R.sign);
    kinks.push(...zerosOf(signs, bits));
    return false;
  });
  const apart = (tau: Real, i: number): boolean => i === 0 || R.magnitude(R.subtract(tau, kinks[i - 1]!, 8)) > 4 - bits;
  return kinks.sort(R.compare).filter(apart);
}

/** By bisection. */
function zerosOf(signs: (taus: readonly Real[]) => number[], bits: number): Real[] {
  const taus = range(0, PARTS - 1).map((i) => R.fromNumber((i + 0.5) / PARTS));
  const known = signs(taus);
  return range(1, PARTS - 1)
    .filter((i) => known[i] !== known[i - 1])
    .map((i) => {
      let [low, high] = [taus[i - 1]!, taus[i]!];
      for (let step = 0; step < bits; step++) {
        const middle = R.timesPowerOfTwo(R.add(low, high, 2 * bits), -1);
        const [sign] = signs([middle]);
        if (sign === 0) return middle;
        if (sign === known[i]) high = middle;
        else low = middle;
      }
      return known[i] === 0 ? high : low;
    });
}
