// Cosine transforms in float64, by the fast Fourier transform.
import { memoised } from "../functions/precision";

/** cos(kπ/n) for 0 ≤ k < 2n. */
export function floatCosines(n: number): Float64Array {
  const cosines = new Float64Array(2 * n);
  for (let k = 0; 2 * k <= n; k++) {
    const cosine = 2 * k === n ? 0 : Math.cos((k * Math.PI) / n);
    cosines[n - k] = cosines[n + k] = -cosine;
    cosines[k] = cosines[(2 * n - k) % (2 * n)] = cosine;
  }
  return cosines;
}

/**
 * Σ_k x_k exp(−2πi·jk/length) for j < length, by decimation in time; x is padded with zeros. `cosines` covers a full
 * turn, in a number of steps that 4 and `length` divide. Cost: O(length · (log length + its odd part)).
 */
function fourier(x: Float64Array, length: number, cosines: Float64Array): [re: Float64Array, im: Float64Array] {
  const turn = cosines.length;
  const blocks = length & -length;
  const odd = length / blocks;
  const [re, im] = [new Float64Array(length), new Float64Array(length)];
  for (let block = 0, reversed = 0; block < blocks; block++) {
    for (let k = block, step = 0; k < x.length; k += blocks, step += turn / odd) {
      for (let j = reversed * odd, angle = 0, end = j + odd; j < end; j++, angle = (angle + step) % turn) {
        re[j]! += x[k]! * cosines[angle]!;
        im[j]! += x[k]! * cosines[(angle + (turn >> 2)) % turn]!;
      }
    }
    let bit = blocks >> 1;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed |= bit;
  }
  for (let half = odd; half < length; half *= 2) {
    const stride = (turn / (2 * half)) | 0;
    for (let j = 0; j < half; j++) {
      const cosine = cosines[j * stride]!;
      const minusSine = cosines[j * stride + (turn >> 2)]!;
      for (let a = j, b = j + half; a < length; a += 2 * half, b += 2 * half) {
        const real = cosine * re[b]! - minusSine * im[b]!;
        const imaginary = cosine * im[b]! + minusSine * re[b]!;
        re[b] = re[a]! - real;
        im[b] = im[a]! - imaginary;
        re[a]! += real;
        im[a]! += imaginary;
      }
    }
  }
  return [re, im];
}

/** Only powers of two are asked for, so all tables together are at most twice the largest. */
const storedCosines = memoised(floatCosines);

/** Σ_k c_k cos(kjπ/steps) for 0 ≤ j ≤ steps: a power of two, at least 2 and at least half the number of coefficients. */
export function cosineSums(coefficients: Float64Array, steps: number): Float64Array {
  return fourier(coefficients, 2 * steps, storedCosines(steps))[0].subarray(0, steps + 1);
}

/** Between n Chebyshev coefficients and the values at the Gauss points, as in CosineTransform (Makhoul, 1980). */
export class FloatCosineTransform {
  private readonly cosines: Float64Array;

  constructor(private readonly n: number) {
    this.cosines = floatCosines(2 * n);
  }

  toCoefficients(values: Float64Array): Float64Array {
    const { n, cosines } = this;
    const reordered = new Float64Array(n);
    for (let i = 0; i < n; i++) reordered[this.place(i)] = values[i]!;
    const [re, im] = fourier(reordered, n, cosines);
    for (let k = 0; k < n; k++) re[k] = ((re[k]! * cosines[k]! + im[k]! * cosines[n - k]!) * (k === 0 ? 1 : 2)) / n;
    return re;
  }

  /** The transposed map of `toCoefficients`. */
  toCoefficientsTransposed(weights: Float64Array): Float64Array {
    const { n, cosines } = this;
    const twisted = (phase: (k: number) => number): Float64Array =>
      weights.map((weight, k) => (weight * cosines[phase(k)]! * (k === 0 ? 1 : 2)) / n);
    const [re] = fourier(
      twisted((k) => k),
      n,
      cosines,
    );
    const [, im] = fourier(
      twisted((k) => n - k),
      n,
      cosines,
    );
    return weights.map((_, i) => re[this.place(i)]! + im[this.place(i)]!);
  }

  /** The even nodes in order, then the odd ones backward. */
  private place(i: number): number {
    return i % 2 === 0 ? i >> 1 : this.n - 1 - (i >> 1);
  }
}
