// A Chebyshev series at many points at once, in float64.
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

/** Only powers of two are asked for, so all tables together are at most twice the largest. */
const storedCosines = memoised(floatCosines);

/**
 * Σ_k c_k cos(kjπ/steps) for 0 ≤ j ≤ steps, where `steps` is a power of two, at least 2 and at least half the number
 * of coefficients: the real part of a Fourier transform of length 2·steps, by decimation in time.
 */
export function cosineSums(coefficients: Float64Array, steps: number): Float64Array {
  const length = 2 * steps;
  const cosines = storedCosines(steps);
  const re = new Float64Array(length);
  const im = new Float64Array(length);
  for (let k = 0, reversed = 0; k < coefficients.length; k++) {
    re[reversed] = coefficients[k]!;
    let bit = steps;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed |= bit;
  }
  for (let half = 1, stride = steps; half < length; half *= 2, stride /= 2) {
    for (let j = 0; j < half; j++) {
      const cosine = cosines[j * stride]!;
      const minusSine = cosines[j * stride + steps / 2]!;
      for (let a = j, b = j + half; a < length; a += 2 * half, b += 2 * half) {
        const x = cosine * re[b]! - minusSine * im[b]!;
        const y = cosine * im[b]! + minusSine * re[b]!;
        re[b] = re[a]! - x;
        im[b] = im[a]! - y;
        re[a]! += x;
        im[a]! += y;
      }
    }
  }
  return re.subarray(0, steps + 1);
}
