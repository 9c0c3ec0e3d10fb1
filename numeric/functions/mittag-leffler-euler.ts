import { divide, magnitude, multiply, ONE, type Real, subtract } from "../real/real";
import { gammaSequence, type GammaSequence } from "./gamma-sequence";
import {
  type MittagLefflerCall,
  mostTerms,
  polynomial,
  seriesCoefficient,
  type Sizes,
  tooManyTerms,
} from "./mittag-leffler-terms";
import { type Estimate, GUARD_BITS, memoised } from "./precision";

/** The table of differences is quadratic in the number of terms. */
const MOST_DIFFERENCES = 30000;

/** The differences Δⁿc_0 so far, and the last diagonal of their table. */
interface Differences {
  readonly leading: Real[];
  readonly diagonal: Real[];
}

const differencesOf = new WeakMap<GammaSequence, (k: number) => Differences>();

function differences(table: GammaSequence, call: MittagLefflerCall, count: number): Real[] {
  if (!differencesOf.has(table))
    differencesOf.set(
      table,
      memoised(() => ({ leading: [], diagonal: [] })),
    );
  const { leading, diagonal } = differencesOf.get(table)!(call.k);
  for (let n = leading.length; n < count; n++) {
    call.checkpoint?.();
    let difference = seriesCoefficient(table, n, call);
    for (let i = 0; i < n; i++) {
      const earlier = diagonal[i]!;
      diagonal[i] = difference;
      difference = subtract(difference, earlier, table.bits);
    }
    diagonal.push(difference);
    leading.push(difference);
  }
  return leading.slice(0, count);
}

/**
 * After N terms the remainder is q^N ∮ eˢ s^−β (s^−α − 1)^N/(1 − z·s^−α) ds/2πi on Hankel's contour, where the
 * denominator is at least 1 in size. This bounds the integrand piece by piece along the contour, and gives the N that
 * puts all pieces `bits` below the largest, with log₂ of that largest piece.
 */
function termCount({ a, b }: Sizes, log2q: number, bits: number): [count: number, scale: number] {
  const distance = (r: number): number => {
    const shrink = Math.expm1(-a * Math.log(r));
    return Math.log2(
      Math.hypot(shrink + (1 + shrink) * (Math.cos(Math.PI * a) - 1), (1 + shrink) * Math.sin(Math.PI * a)),
    );
  };
  const circle = Math.max(b, 1);
  const pieces = [{ size: circle * Math.LOG2E + (1 - b) * Math.log2(circle), ratio: distance(circle) }];
  let scale = pieces[0]!.size;
  for (let r = circle; r < -2 * b || pieces.at(-1)!.size > scale - bits; r *= 1.1) {
    const size = -r * Math.LOG2E + Math.max((1 - b) * Math.log2(r), (1 - b) * Math.log2(1.1 * r));
    pieces.push({ size, ratio: Math.max(distance(r), distance(1.1 * r)) });
    scale = Math.max(scale, size);
  }
  return [Math.ceil(Math.max(...pieces.map(({ size, ratio }) => (size - scale + bits) / -(ratio + log2q)))) + 1, scale];
}

/**
 * Euler's transform of the power series, for z < 0 and α ≤ 1/3: Σ c_j z^j = Σ Δⁿc_0 (z/(1 − z))ⁿ/(1 − z). The
 * coefficients vary slowly with j when α is small, so their differences fall fast.
 */
export function eulerSeries(call: MittagLefflerCall, sizes: Sizes, bits: number): Estimate {
  const { k, alpha, beta, z, checkpoint } = call;
  const log2q = -Math.log2(1 + 2 ** -sizes.log2z);
  // Each derivative costs a factor of about N and one term.
  const [terms, scale] = termCount(sizes, log2q, bits + GUARD_BITS + k * 16);
  const count = terms + k;
  if (!(count <= MOST_DIFFERENCES)) throw tooManyTerms();
  // The n-th difference magnifies rounding errors 2ⁿ times, of which qⁿ takes some back.
  const work = bits + GUARD_BITS + k * 16;
  const table = gammaSequence(beta, alpha, work + Math.ceil(count * Math.max(1 + log2q, 0)) + GUARD_BITS);
  if (count > mostTerms(table)) throw tooManyTerms();
  const inverse = divide(ONE, subtract(ONE, z, work + 16), work + 16);
  const sum = polynomial(differences(table, call, count), multiply(z, inverse, work + 16), work, checkpoint);
  const value = multiply(sum.value, inverse, work);
  return { value, error: Math.max(sum.error, scale - bits, magnitude(value) - bits) };
}
