// What earlier slabs add to a Caputo derivative of an order f in (0, 1):
//
//   1/Γ(1 − f) ∫ (t − s)^(−f) v′(s) ds,
//
// with v′ on each slab a Legendre series, whose moments fall geometrically with the distance.
import type { Expression } from "../../symbolic/expression/tree";
import { evaluateConstant } from "../evaluate/sample";
import { power } from "../functions/elementary";
import { reciprocalGamma } from "../functions/gamma";
import { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { joined } from "../series/tensor";
import { legendreValues } from "../space/gauss";
import { slabNodes } from "../space/slab";
import { shared } from "../space/unit-matrix";

export interface PastSlab {
  readonly from: Real;
  readonly to: Real;
  readonly count: number;
  /** The Legendre series of dv/dτ, for each of some functions: count × any number. */
  readonly series: readonly Real[];
}

/** From the values at the Radau points. Their rule has the weights τ/(count · P_(count−1))², and is exact here. */
export function legendreSeries(values: readonly Real[], count: number, bits: number): Real[] {
  const matrix = shared(`Legendre ${count}`, (wide) => {
    const columns = slabNodes(count, wide).map((tau) => {
      const z = R.toFixed(tau, -wide - 1) - (1n << BigInt(wide));
      const legendre = legendreValues(count, z, BigInt(wide)).map((value) => R.fromBigInt(value, -wide));
      const weight = R.divide(
        tau,
        R.integerPower(R.multiply(legendre[count - 1]!, R.fromNumber(count), wide), 2, wide),
        wide,
      );
      return legendre.map((value, k) => R.multiply(R.multiply(value, weight, wide), R.fromNumber(2 * k + 1), wide));
    });
    return new RealMatrix(
      count,
      count,
      columns.flatMap((_, k) => columns.map((column) => column[k]!)),
    );
  });
  return matrix(bits).applyAlong(values, 1, values.length / count, bits);
}

/** At each of `times`, which lie after the past, for each of the `inner` functions. The slabs follow one another. */
export function memoryAt(
  past: readonly PastSlab[],
  order: Expression,
  times: readonly Real[],
  inner: number,
  bits: number,
): readonly Real[] {
  if (past.length === 0) return new Array<Real>(times.length * inner).fill(R.ZERO);
  // The recurrence loses twice the bits by which the moments fall.
  const wide = 3 * bits + 32;
  const f = evaluateConstant(order, wide);
  const rest = R.subtract(R.ONE, f, wide);
  const factor = reciprocalGamma(rest, bits);
  const lengths = past.map(({ from, to, count }) => {
    const z = 1 + 2 * R.toNumber(R.divide(R.subtract(times[0]!, to, 53), R.subtract(to, from, 53), 53));
    return Math.min(count, Math.ceil(bits / Math.log2(z + Math.sqrt(z - 1) * Math.sqrt(z + 1))));
  });
  const entries = times.flatMap((time) => {
    const gaps = [past[0]!.from, ...past.map(({ to }) => to)].map((end) => R.subtract(time, end, wide));
    const powers = gaps.map((gap) => power(gap, rest, wide));
    return past.flatMap((_, s) =>
      moments([gaps[s]!, gaps[s + 1]!], [powers[s]!, powers[s + 1]!], f, lengths[s]!, wide).map((moment) =>
        R.multiply(moment, factor, bits),
      ),
    );
  });
  const terms = joined(past.map(({ series }, s) => series.slice(0, lengths[s]! * inner)));
  return new RealMatrix(times.length, terms.length / inner, entries).applyAlong(terms, 1, inner, bits);
}

/**
 * L_k = ∫ (t − s)^(−f) P_k(2τ − 1) dτ over a slab whose ends lie `far` and `near` before t, from their powers 1 − f. With
 * ζ = (far + near)/(far − near):  (k + 2 − f) L_(k+1) = (2k + 1) ζ L_k − (k − 1 + f) L_(k−1).
 */
function moments([far, near]: Real[], powers: Real[], f: Real, count: number, bits: number): Real[] {
  const times = (a: Real, b: Real): Real => R.multiply(a, b, bits);
  const minus = (a: Real, b: Real): Real => R.subtract(a, b, bits);
  const less = (k: number): Real => minus(R.fromNumber(k), f);
  const length = minus(far!, near!);
  const zeta = R.divide(R.add(far!, near!, bits), length, bits);
  const first = R.divide(minus(powers[0]!, powers[1]!), times(length, less(1)), bits);
  const raised = R.timesPowerOfTwo(minus(times(powers[0]!, far!), times(powers[1]!, near!)), 1);
  const list = [first, minus(times(zeta, first), R.divide(raised, times(times(length, length), less(2)), bits))];
  for (let k = 1; k + 1 < count; k++) {
    const sum = R.add(times(times(zeta, list[k]!), R.fromNumber(2 * k + 1)), times(less(1 - k), list[k - 1]!), bits);
    list.push(R.divide(sum, less(k + 2), bits));
  }
  return list.slice(0, count);
}
