import { chebyshevOfPowers } from "../../symbolic/operators/chebyshev";
import { bitLength } from "../real/integer";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { Expansion } from "../taylor/expand";
import type { Coefficients } from "../taylor/kernel";
import type { Curve, Kept } from "./step";

export function horner(terms: readonly number[], s: number, from = 0, to = terms.length): number {
  let sum = 0;
  for (let k = to - 1; k >= from; k--) sum = sum * s + terms[k]!;
  return sum;
}

/** Σ c_k s^k */
export class PowerCurve implements Curve {
  readonly exponent: number;
  readonly least: number;
  readonly most: number;
  private readonly terms: readonly number[];
  private readonly from: number;
  private readonly to: number;
  private integers: readonly bigint[] | undefined;

  constructor(
    { rough, roughCount, units }: Expansion,
    series: number,
    private readonly coefficients: Coefficients,
  ) {
    this.exponent = units[series] === -Infinity ? 0 : units[series]!;
    this.terms = rough;
    this.from = series * roughCount;
    this.to = this.from + roughCount;
    let [least, most] = [rough[this.from]!, rough[this.from]!];
    for (let k = this.from + 1; k < this.to; k++) {
      if (rough[k]! < 0) least += rough[k]!;
      else most += rough[k]!;
    }
    this.least = least;
    this.most = most;
  }

  rough(s: number): number {
    return horner(this.terms, s, this.from, this.to);
  }

  roughSlope(s: number): number {
    let sum = 0;
    for (let k = this.to - 1; k > this.from; k--) sum = sum * s + (k - this.from) * this.terms[k]!;
    return sum;
  }

  at(s: Real, bits: number): Real {
    const [share, places] = [R.toFixed(s, -bits - 16), BigInt(bits + 16)];
    const sum = (this.integers ??= this.coefficients.integers()).reduceRight(
      (total, m) => ((total * share) >> places) + m,
    );
    return R.fromBigInt(sum, this.coefficients.exponent);
  }

  end(): Real {
    return this.coefficients.sum();
  }

  kept(exponent: number): Kept {
    return new KeptPowers(this.coefficients.above(exponent));
  }
}

class KeptPowers implements Kept {
  constructor(
    private readonly coefficients: Coefficients,
    private readonly share?: Real,
  ) {}

  get bytes(): number {
    return this.coefficients.bytes;
  }

  get size(): number {
    return this.coefficients.count;
  }

  chebyshev(): Real[] {
    const { coefficients, share } = this;
    const integers = [...coefficients.integers()];
    if (share) {
      const bits = Math.max(...integers.map((m) => bitLength(m))) + 16;
      for (let k = 1, power = share; k < integers.length; k++, power = R.multiply(power, share, bits))
        integers[k] = R.toFixed(R.multiply(R.fromBigInt(integers[k]!), power, bits), 0);
    }
    return chebyshevOfPowers(integers).map((m) => R.fromBigInt(m, coefficients.exponent));
  }

  cut(share: Real): Kept {
    return new KeptPowers(this.coefficients, R.multiply(share, this.share ?? R.ONE, R.EXACT));
  }
}
