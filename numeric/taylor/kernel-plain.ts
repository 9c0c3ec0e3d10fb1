// A tape's coefficients in plain big numbers: the reference for the limb kernel, and its stand-in without WebAssembly.
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { Coefficients, Job, Kernel } from "./kernel";

/** Of a BigInt, beside its digits. */
const OVERHEAD_BYTES = 24;

/** The next coefficient of every series. `series` holds those so far. */
export function extendPlainly({ tape, length, bits }: Pick<Job, "tape" | "length" | "bits">, series: Real[][]): void {
  const k = series[0]!.length;
  tape.series.forEach(({ terms, power }, i) => {
    let total = R.ZERO;
    for (const { mantissa, exponent, x, y, lag } of terms) {
      let value = y >= 0 ? R.ZERO : lag ? R.multiply(length, series[x]![k - 1]!, bits) : series[x]![k]!;
      if (y >= 0)
        series[x]!.forEach((own, j) => (value = R.add(value, R.multiply(own, series[y]![k - j]!, bits), bits)));
      total = R.add(total, R.multiply(R.fromNumber(mantissa, exponent), value, bits), bits);
    }
    series[i]!.push(power === 0 ? total : (power > 0 ? R.multiply : R.divide)(total, R.fromNumber(k), bits));
  });
}

function plainCoefficients(integers: bigint[], exponent: number, bits: number): Coefficients {
  return {
    count: integers.length,
    bytes: integers.length * (OVERHEAD_BYTES + bits / 16),
    exponent,
    integers: () => integers,
    sum: () =>
      R.fromBigInt(
        integers.reduce((a, b) => a + b),
        exponent,
      ),
    above(least) {
      const dropped = Math.max(0, Math.floor(least - exponent));
      const kept = integers.map((m) => (2n * m + (1n << BigInt(dropped))) >> BigInt(dropped + 1));
      return plainCoefficients(kept.slice(0, kept.findLastIndex(Boolean) + 1 || 1), exponent + dropped, bits - dropped);
    },
  };
}

export function plainKernel(job: Job): Kernel {
  const { seeds, units, bits, mostOrder } = job;
  const stride = mostOrder + 1;
  const series = seeds.map((seed) => [seed]);
  const [values, magnitudes] = [new Float64Array(seeds.length * stride), new Float64Array(seeds.length * stride)];
  const note = (k: number): number =>
    series.findIndex((own, i) => {
      const isZero = R.isZero(own[k]!);
      values[i * stride + k] = isZero ? 0 : R.toNumber(own[k]!, -units[i]!);
      return (magnitudes[i * stride + k] = isZero ? -Infinity : R.magnitude(own[k]!) - units[i]!) > 0;
    });
  note(0);
  return {
    values,
    magnitudes,
    stride,
    advance(order) {
      extendPlainly(job, series);
      return note(order);
    },
    coefficients(i) {
      const exponent = Number.isFinite(units[i]) ? units[i]! - bits : 0;
      const integers = series[i]!.map((value) => R.toFixed(value, exponent));
      return plainCoefficients(integers, exponent, bits);
    },
  };
}
