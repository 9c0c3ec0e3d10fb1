// The nodes of Gauss's and Radau's rules on [0, 1], rising. Collocation at them errs, in all that is carried on to later
// times or other places, by about the square of its local error.
import * as R from "../real/real";
import type { Real } from "../real/real";

/** The zeros of Legendre's P_n, or those of P_n − P_(n−1), of which the last is 1. */
export type Rule = "Gauss" | "Radau";

/** To float64's precision. */
export function roughNodes(rule: Rule, n: number): number[] {
  const lower = Number(rule === "Radau");
  return Array.from({ length: n }, (_, i) => {
    if (lower && i === n - 1) return 1;
    let z = -Math.cos((Math.PI * (2 * i + 1.5)) / (2 * n + 1 - lower));
    for (let step = 0; step < 8; step++) {
      let [before, value, slopeBefore, slope] = [1, z, 0, 1];
      for (let k = 1; k < n; k++) {
        [slopeBefore, slope] = [slope, slopeBefore + (2 * k + 1) * value];
        [before, value] = [value, ((2 * k + 1) * z * value - k * before) / (k + 1)];
      }
      z -= (value - lower * before) / (slope - lower * slopeBefore);
    }
    return (1 + z) / 2;
  });
}

/** P_0(z) … P_n(z), in multiples of 2^−places. */
export function legendreValues(n: number, z: bigint, places: bigint): bigint[] {
  const values = [1n << places, z];
  for (let k = 1, own = 1n; k < n; k++, own++)
    values.push(((2n * own + 1n) * ((z * values[k]!) >> places) - own * values[k - 1]!) / (own + 1n));
  return values;
}

/** By Newton's method, with (1 − z²) P_n′ = n (P_(n−1) − z P_n) and (1 + z)(P_n − P_(n−1))′ = n (P_n + P_(n−1)). */
export function ruleNodes(rule: Rule, n: number, bits: number): Real[] {
  const places = BigInt(bits + 32);
  const one = 1n << places;
  return roughNodes(rule, n).map((node) => {
    let z = R.toFixed(R.fromNumber(2 * node - 1), -bits - 32);
    for (let right = 36; right < bits && node < 1; right = 2 * right - Math.log2(n * n)) {
      const [before, value] = legendreValues(n, z, places).slice(-2) as [bigint, bigint];
      z -=
        rule === "Radau"
          ? ((value - before) * (one + z)) / (BigInt(n) * (value + before))
          : (value * (one - ((z * z) >> places))) / (BigInt(n) * (before - ((z * value) >> places)));
    }
    return R.trimmed(R.fromBigInt(z + one, -bits - 33));
  });
}
