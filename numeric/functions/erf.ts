import type { Checkpoint } from "../../symbolic/errors";
import {
  abs,
  add,
  divide,
  fromNumber,
  magnitude,
  multiply,
  negate,
  ONE,
  type Real,
  sign,
  sqrt,
  subtract,
  timesPowerOfTwo,
  toNumber,
} from "../real/real";
import { exp, pi } from "./elementary";
import { coarsePrecision, GUARD_BITS, memoised } from "./precision";
import { type RatioSeries, sumSeries } from "./series";

/** Σ y^k/(2k + 1)!! */
const ERF: RatioSeries = { below: (k) => 2 * k + 1 };

const inverseRootOfPi = memoised((bits) => divide(ONE, sqrt(pi(bits + 4), bits + 4), bits));

/** erfc |x| is below 2^−this. */
function tailBits(x: Real): number {
  return toNumber(x) ** 2 * Math.LOG2E;
}

/** exp(−x²)/√π */
function bell(x: Real, bits: number): Real {
  const square = multiply(x, x, bits + 2 * Math.min(Math.max(magnitude(x), 0), 32));
  return multiply(exp(negate(square), bits), inverseRootOfPi(coarsePrecision(bits)), bits);
}

/** erf x = 2x·exp(−x²)/√π · Σ (2x²)^k/(2k + 1)!!, whose terms are all positive (DLMF 7.6.2). */
export function erf(x: Real, bits: number, checkpoint?: Checkpoint): Real {
  if (tailBits(x) > bits) return fromNumber(sign(x));
  // Far out, the few bits of erfc that show come from its asymptotic series.
  const shown = Math.ceil(bits - tailBits(x)) + GUARD_BITS;
  if (tailBits(x) > shown + 64)
    return multiply(fromNumber(sign(x)), subtract(ONE, erfc(abs(x), shown, checkpoint), bits + 4), bits);
  const work = bits + GUARD_BITS + 2 * Math.max(magnitude(x), 0);
  const series = sumSeries(ERF, timesPowerOfTwo(multiply(x, x, work), 1), work, checkpoint);
  return multiply(multiply(timesPowerOfTwo(x, 1), bell(x, work), work), series, bits);
}

/** Far out, erfc x ~ exp(−x²)/(x√π) · Σ (2k − 1)!!/(−2x²)^k, whose least term is about exp(−x²) (DLMF 7.12.1). */
export function erfc(x: Real, bits: number, checkpoint?: Checkpoint): Real {
  const work = bits + GUARD_BITS + 32 - Math.clz32(bits);
  if (sign(x) <= 0) return subtract(ONE, erf(x, work, checkpoint), bits);
  if (tailBits(x) < work + 4) return subtract(ONE, erf(x, work + Math.ceil(tailBits(x)), checkpoint), bits);
  const factor = divide(bell(x, work), x, work);
  const ratio = divide(fromNumber(-0.5), multiply(x, x, work), work);
  let sum = ONE;
  for (let k = 1, term = ONE; magnitude(term) > -bits - 4; k++) {
    if (k % 256 === 0) checkpoint?.();
    const needed = work + magnitude(term);
    term = multiply(multiply(term, fromNumber(2 * k - 1), needed), ratio, needed);
    sum = add(sum, term, work);
  }
  return multiply(factor, sum, bits);
}
