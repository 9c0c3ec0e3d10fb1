import { type Checkpoint, DomainError } from "../../symbolic/errors";
import {
  compare,
  divide,
  isZero,
  log2Abs,
  magnitude,
  multiply,
  ONE,
  integerPower,
  type Real,
  sign,
  subtract,
  toNumber,
  ZERO,
} from "../real/real";
import { exp } from "./elementary";
import { risingFactorial, roughLog2Gamma } from "./gamma";
import { gammaSequence, opposite, recognise, valueOf } from "./gamma-sequence";
import { eulerSeries } from "./mittag-leffler-euler";
import { exponentialPart } from "./mittag-leffler-poles";
import {
  fallingFactorial,
  type MittagLefflerCall,
  mostTerms,
  polynomial,
  seriesCoefficient,
  type Sizes,
  tooManyTerms,
} from "./mittag-leffler-terms";
import { despiteCancellation, type Estimate, GUARD_BITS } from "./precision";

/** Σ z^j/Γ(αj + β). On the negative axis its terms reach e^R times their sum, so it works with that many more bits. */
function powerSeries(call: MittagLefflerCall, { a, b, log2z, radius }: Sizes, bits: number): Estimate {
  const { alpha, beta, z, checkpoint } = call;
  const peak = Math.max(b, 1);
  const growth = radius > peak ? (radius - peak - (peak - 1) * Math.log(radius / peak)) * Math.LOG2E : 0;
  const work = bits + GUARD_BITS + (sign(z) < 0 ? Math.ceil(growth) : 0);
  if (!(work < 1e6)) throw tooManyTerms();
  const table = gammaSequence(beta, alpha, work);
  const most = mostTerms(table);
  const roughSize = (j: number): number => j * log2z - roughLog2Gamma(Math.max(a * j + b, 1));
  if (a * most + b < 1 || roughSize(most) > roughSize(Math.min(Math.max((radius - b) / a, 0), most)) - work)
    throw tooManyTerms();
  const coefficients: Real[] = [];
  for (let j = 0, largest = -Infinity, last = -Infinity; ; j++) {
    const c = seriesCoefficient(table, j, call);
    const size = magnitude(c) + j * log2z;
    // Γ is log-convex for positive arguments, so terms that have begun to fall go on falling, ever faster.
    if (a * (j - 1) + b > 0 && size < last && size < largest - work - Math.log2(j))
      return polynomial(coefficients, z, work, checkpoint);
    coefficients.push(c);
    largest = Math.max(largest, size);
    last = size;
  }
}

/**
 * The residues less Σ_{j≥1} z^−j/Γ(β − αj) (Gorenflo, Kilbas, Mainardi and Rogosin, 2014, §4.4), or undefined where
 * the terms start to grow before they are small enough: the least is about e^−R. For integer α and β the sum is finite.
 */
function asymptoticSeries(call: MittagLefflerCall, { a, b, log2z, radius }: Sizes, bits: number): Estimate | undefined {
  const { k, alpha, beta, z, checkpoint } = call;
  const finite = [alpha, beta].every(({ top, bottom }) => bottom === 1 && top.exponent >= 0);
  if (radius < 1.1 * b + a + 4 || (!finite && radius * Math.LOG2E < bits / 2)) return undefined;
  // The remainder exceeds the next term by a modest factor when a pole of the integrand lies near its path.
  const margin = 8 + Math.max(-Math.log2(a), 0);
  const work = bits + GUARD_BITS;
  const poles = exponentialPart(call, work);
  const table = gammaSequence(beta, opposite(alpha), work);
  const most = mostTerms(table);
  /** A bound on term j, from |1/Γ(x)| ≤ Γ(1 − x) for x < 0. */
  const envelope = (j: number): number => {
    const x = b - a * j;
    return (x > 1 ? -roughLog2Gamma(x) : roughLog2Gamma(Math.max(1 - x, 1))) - j * log2z + (k + 1) * Math.log2(j + k);
  };
  if (finite && a >= b && poles.error === -Infinity) throw new DomainError("mittagleffler is too small to hold here.");
  const coefficients = [ZERO];
  const least = Math.max(Math.min((radius + b) / a, most), 1);
  let largest = magnitude(poles.value);
  if (!finite && envelope(least) + margin > Math.max(largest, envelope(1)) - bits) return undefined;
  let cut = -Infinity;
  for (let j = 1; !finite || a * j < b; j++) {
    if (envelope(j) + margin < largest - bits) {
      cut = envelope(j) + margin;
      break;
    }
    if (j > least) return undefined;
    const plain = table.at(j, checkpoint);
    const c = k === 0 ? plain : multiply(plain, fallingFactorial(-j, k), work);
    coefficients.push(c);
    largest = Math.max(largest, magnitude(c) - j * log2z);
  }
  const algebraic = polynomial(coefficients, divide(ONE, z, work + GUARD_BITS), work, checkpoint);
  return {
    value: multiply(subtract(poles.value, algebraic.value, work), integerPower(z, -k, work), work),
    error: Math.max(poles.error, algebraic.error, cut) + 2 - k * log2z,
  };
}

/**
 * The derivative of order k of E_{α,β}(z) = Σ z^j/Γ(αj + β), for α > 0. A parameter that is a short fraction such as
 * 9/10, rounded to `bits` bits, is taken as that fraction.
 */
export function mittagLefflerDerivative(
  k: number,
  alpha: Real,
  beta: Real,
  z: Real,
  bits: number,
  checkpoint?: Checkpoint,
): Real {
  if (sign(alpha) <= 0) throw new DomainError("mittagleffler needs a positive alpha.");
  if (compare(alpha, ONE) === 0 && compare(beta, ONE) === 0) return exp(z, bits);
  const call = { k, alpha: recognise(alpha, bits), beta: recognise(beta, bits), z, checkpoint };
  if (isZero(z)) {
    return multiply(
      gammaSequence(call.beta, call.alpha, bits + 4).at(k, checkpoint),
      risingFactorial(ONE, k, bits + 4),
      bits,
    );
  }
  const a = toNumber(valueOf(call.alpha, 60));
  const log2z = log2Abs(z);
  const sizes = { a, b: toNumber(beta), log2z, radius: 2 ** (log2z / a) };
  const mostLost = 2 * (bits + alpha.length + beta.length + z.length) + (sizes.radius < 1e4 ? 3 * sizes.radius : 0);
  // For a small α, both expansions crawl near z = −1.
  const crawls = a <= 1 / 8 && sign(z) < 0 && log2z > -1;
  const estimate = (work: number): Estimate =>
    (crawls && log2z < 1 / 2 ? undefined : asymptoticSeries(call, sizes, work)) ??
    (crawls ? eulerSeries : powerSeries)(call, sizes, work);
  return despiteCancellation(estimate, mostLost, bits);
}

export function mittagLeffler(alpha: Real, beta: Real, z: Real, bits: number, checkpoint?: Checkpoint): Real {
  return mittagLefflerDerivative(0, alpha, beta, z, bits, checkpoint);
}
