import { cos, pi } from "../functions/elementary";
import {
  add,
  divide,
  fromBigInt,
  fromNumber,
  negate,
  ONE,
  type Real,
  subtract,
  timesPowerOfTwo,
  toFixed,
  ZERO,
} from "../real/real";
import { spanOf, sumBits, toIntegers, wholeFibre } from "./block";
import { type Direction, LimbCosine, type Transformed } from "./cosine-limbs";
import { PlainCosine } from "./cosine-plain";

/** Tables are cut to multiples of this many bits, one BigInt digit. */
const TIER_BITS = 64;

/** cos(kπ/2n) for 0 ≤ k ≤ n, from cos (k+1)θ = 2 cos θ cos kθ − cos (k−1)θ, whose errors grow as k². */
function cosineTable(n: number, bits: number): Real[] {
  const work = bits + 3 * sumBits(n);
  const first = toFixed(cos(divide(pi(work), fromNumber(2 * n), work), work), -work);
  const point = BigInt(work - 1);
  const fixed = [1n << BigInt(work), first];
  for (let k = 2; k < n; k++) fixed.push(((first * fixed[k - 1]!) >> point) - fixed[k - 2]!);
  return [ONE, ...fixed.slice(1, n).map((value) => fromBigInt(value, -work, work + 1)), ZERO];
}

/**
 * Between a Chebyshev series and its values at the n Gauss points cos θ_i, θ_i = (2i + 1)π/2n, which run from near 1
 * down to near −1. A call's `bits` may be anything up to the constructor's; its error is at most 2^−bits × the largest
 * input. Cost: O(n log n + nq) products, for q the odd part of n.
 */
export class CosineTransform {
  /** The recursion magnifies each of about n rounding errors at most n times. */
  private readonly guardBits: number;
  private readonly cosines: readonly Real[];
  private readonly limbs: LimbCosine;
  private readonly tiers = new Map<number, PlainCosine>();

  constructor(
    readonly n: number,
    readonly bits: number,
  ) {
    this.guardBits = 2 * sumBits(n) + 4;
    this.cosines = cosineTable(n, Math.ceil(bits) + this.guardBits);
    this.limbs = new LimbCosine(this.cosines, Math.ceil(bits) + this.guardBits);
  }

  /** cos(kπ/2n), for any integer k. */
  cosine(k: number): Real {
    const { n, cosines } = this;
    const turn = Math.abs(k) % (4 * n);
    const angle = Math.min(turn, 4 * n - turn);
    return angle > n ? negate(cosines[2 * n - angle]!) : cosines[angle]!;
  }

  /** Σ_k c_k cos kθ_i for each i, from any number of coefficients. */
  toValues(coefficients: readonly Real[], bits: number): Real[] {
    const input = this.aliased(coefficients, Math.ceil(bits) + this.guardBits);
    input[0] = timesPowerOfTwo(input[0]!, 1);
    const { integers, exponent, length } = this.transform("synthesise", input, bits);
    return integers.map((value) => fromBigInt(value, exponent - 1, length));
  }

  /** The n coefficients of the series with these values: c_k = (2/n) Σ_i x_i cos kθ_i, halved for k = 0. */
  toCoefficients(values: readonly Real[], bits: number): Real[] {
    const { integers, exponent, length } = this.transform("analyse", values, bits);
    const twos = sumBits(this.n & -this.n) - 1;
    const odd = BigInt(this.n >> twos);
    return integers.map((sum) => fromBigInt(odd === 1n ? sum : sum / odd, exponent - twos, length));
  }

  private transform(direction: Direction, input: readonly Real[], bits: number): Transformed {
    const fast = this.limbs.transform(direction, input, Math.ceil(bits), this.guardBits);
    if (fast) return fast;
    const work = Math.ceil(bits) + this.guardBits;
    const fibre = wholeFibre(input);
    const exponent = spanOf(fibre).top - work;
    return { integers: this.plain(work)[direction](toIntegers(fibre, exponent)), exponent, length: work + 32 };
  }

  /** The n coefficients with the same values: on the nodes cos (2n ± k)θ = −cos kθ, and cos nθ = 0. */
  private aliased(coefficients: readonly Real[], bits: number): Real[] {
    const { n } = this;
    const folded = coefficients.slice(0, n);
    while (folded.length < n) folded.push(ZERO);
    for (let k = n + 1; k < coefficients.length; k++) {
      const turns = Math.round(k / (2 * n));
      const alias = Math.abs(k - 2 * n * turns);
      if (alias < n) folded[alias] = (turns % 2 === 0 ? add : subtract)(folded[alias]!, coefficients[k]!, bits);
    }
    return folded;
  }

  private plain(bits: number): PlainCosine {
    const point = TIER_BITS * Math.ceil((bits + 1) / TIER_BITS) - 1;
    const tier = this.tiers.get(point) ?? new PlainCosine(toIntegers(wholeFibre(this.cosines), -point), point);
    this.tiers.set(point, tier);
    return tier;
  }
}
