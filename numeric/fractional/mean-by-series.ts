import type { Checkpoint } from "../../symbolic/errors";
import { add, ONE as UNIT } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { power } from "../functions/elementary";
import { gammaSequence, recognise } from "../functions/gamma-sequence";
import { CosineTransform } from "../linear/cosine";
import * as real from "../real/real";
import { divide, fromBigInt, magnitude, multiply, ONE, type Real, toFixed } from "../real/real";
import { type Tracked, EXACT_ZERO } from "../arithmetic/tracked";
import { largestMagnitude } from "../series/tensor";
import { type BetaMean, sampleLines } from "./beta-mean";
import { evaluateConstant } from "../evaluate/accurate";

/** Samples are this much more accurate than the result, so that their noise is not taken for a tail. */
const NOISE_BITS = 36;

/** The coefficients of T_k(2u − 1) in powers of u sum to less than 2^(this·k) in size. */
const GROWTH_BITS = 2.55;

/** The series is checked beyond the Gauss points, where a kink could hide: at both of these u. */
const PROBES = [ONE, real.fromNumber(1, -100)];

/** g on one line as a polynomial in u, in units of 2^unit. */
interface Expansion {
  readonly powers: readonly bigint[];
  readonly unit: number;
}

/** Σ c_k T_k(2u − 1) in powers of u, exactly, by Clenshaw's recurrence on polynomials. */
function toPowers(chebyshev: readonly bigint[], checkpoint?: Checkpoint): bigint[] {
  let next: bigint[] = [];
  let after: bigint[] = [];
  for (let k = chebyshev.length - 1; k >= 0; k--) {
    checkpoint?.();
    const doubling = k === 0 ? 0n : 1n;
    const current: bigint[] = [];
    for (let j = 0; j <= next.length; j++) {
      const timesX = (j > 0 ? next[j - 1]! << 1n : 0n) - (j < next.length ? next[j]! : 0n);
      current.push((timesX << doubling) - (j < after.length ? after[j]! : 0n));
    }
    current[0]! += chebyshev[k]!;
    [next, after] = [current, next];
  }
  return next;
}

function horner(powers: readonly bigint[], u: Real): bigint {
  const point = BigInt(-u.exponent);
  let sum = 0n;
  for (let j = powers.length - 1; j >= 0; j--) sum = powers[j]! + ((sum * u.mantissa) >> point);
  return sum;
}

/** The next number of points: a power of two times 1, 5/4, 3/2 or 7/4, for a fast transform. */
function pointCount(least: number): number {
  const step = 2 ** (Math.floor(Math.log2(least)) - 2);
  return Math.ceil(least / step) * step;
}

/** The expansions in u = (τ/end)^β, or undefined if they do not reach `bits` bits at a practical degree. */
function expand(mean: BetaMean, beta: Expression, end: Real, bits: number): (Expansion | undefined)[] | undefined {
  const work = bits + NOISE_BITS;
  const root = divide(ONE, evaluateConstant(beta, work + 32), work + 32);
  const mostPoints = 256 + 3 * bits;
  for (let n = pointCount(24 + bits / 8); ;) {
    const transform = new CosineTransform(n, work + 32);
    const nodes = Array.from({ length: n }, (_, i) =>
      multiply(real.add(ONE, transform.cosine(2 * i + 1), work + 32), real.HALF, work + 32),
    );
    const lines = sampleLines(
      mean,
      [...nodes, ...PROBES].map((u) => {
        mean.checkpoint?.();
        return multiply(end, power(u, root, work), work);
      }),
      work,
    );
    const series = lines.map((line) => {
      mean.checkpoint?.();
      return transform.toCoefficients(line.slice(0, n), work);
    });
    /** How many bits the coefficients from this fraction of n on lie below the values, on the worst line. */
    const decay = (from: number): number =>
      series.reduce((least, c, i) => {
        const scale = largestMagnitude(lines[i]!);
        return scale === -Infinity ? least : Math.min(least, scale - largestMagnitude(c.slice(Math.floor(from * n))));
      }, Infinity);
    const reached = decay(7 / 8);
    if (reached >= bits + 10) {
      const expansions = lines.map((line, i) => truncated(series[i]!, largestMagnitude(line), bits, mean.checkpoint));
      const fits = (line: Real[], i: number): boolean => matchesProbes(expansions[i], line.slice(n));
      return lines.every(fits) ? expansions : undefined;
    }
    const rate = Math.max(reached - decay(1 / 2), 0) / ((3 / 8) * n);
    const predicted = n + ((8 / 7) * (bits + 16 - reached)) / rate;
    // An oscillation has no decay at first; a slow decay from the outset is a singularity.
    if (n >= mostPoints || (n >= 192 && reached > 16 && predicted > 2 * mostPoints)) return undefined;
    n = pointCount(Math.min(Math.max(predicted, 1.2 * n), 3 * n, mostPoints));
  }
}

/** The expansion's unit lies this far below the accuracy that is asked for. */
const UNIT_BITS = 20;

function truncated(
  coefficients: readonly Real[],
  scale: number,
  bits: number,
  checkpoint?: Checkpoint,
): Expansion | undefined {
  if (scale === -Infinity) return undefined;
  const unit = scale - bits - UNIT_BITS;
  const count = coefficients.findLastIndex((c) => magnitude(c) > scale - bits - 10) + 1;
  return {
    powers: toPowers(
      coefficients.slice(0, count).map((c) => toFixed(c, unit)),
      checkpoint,
    ),
    unit,
  };
}

function matchesProbes(expansion: Expansion | undefined, values: readonly Real[]): boolean {
  if (!expansion) return true;
  const miss = (u: Real, i: number): bigint => horner(expansion.powers, u) - toFixed(values[i]!, expansion.unit);
  return PROBES.every((u, i) => magnitude(fromBigInt(miss(u, i))) < UNIT_BITS);
}

/** The mean of v^(βj) for j < count: Γ(q + 1 + βj)/Γ(q + 1 + μ + βj), divided by its value at j = 0. */
function meansOfPowers({ q, mu, checkpoint }: BetaMean, beta: Expression, count: number, bits: number): bigint[] {
  const parameter = (e: Expression): ReturnType<typeof recognise> => recognise(evaluateConstant(e, bits + 8), bits);
  const step = parameter(beta);
  const above = gammaSequence(parameter(add(add(q, UNIT), mu)), step, bits);
  const below = gammaSequence(parameter(add(q, UNIT)), step, bits);
  const first = divide(below.at(0, checkpoint), above.at(0, checkpoint), bits);
  return Array.from({ length: count }, (_, j) => {
    checkpoint?.();
    return toFixed(multiply(first, divide(above.at(j, checkpoint), below.at(j, checkpoint), bits), bits), -bits);
  });
}

/** The mean from a Chebyshev series of g in τ^β, on whose powers it is diagonal. Undefined if there is no such series. */
export function meanBySeries(mean: BetaMean, beta: Expression, bits: number): Tracked[] | undefined {
  const { points } = mean.tau;
  const end = points.reduce((a, b) => (real.compare(a, b) > 0 ? a : b));
  const expansions = expand(mean, beta, end, bits);
  if (!expansions) return undefined;
  const count = expansions.reduce((most, expansion) => Math.max(most, expansion?.powers.length ?? 0), 0);
  const wide = bits + NOISE_BITS + Math.ceil(GROWTH_BITS * count);
  const means = meansOfPowers(mean, beta, count, wide);
  const work = bits + NOISE_BITS;
  const exponent = evaluateConstant(beta, work + 32);
  const places = points.map((tau) => fromBigInt(toFixed(power(divide(tau, end, work), exponent, work), -work), -work));
  return expansions.flatMap((expansion) => {
    if (!expansion) return places.map(() => EXACT_ZERO);
    const { unit } = expansion;
    const weighted = expansion.powers.map((c, j) => (c * means[j]!) >> BigInt(wide));
    return places.map((u): Tracked => {
      mean.checkpoint?.();
      return { value: fromBigInt(horner(weighted, u), unit), error: unit + UNIT_BITS, depth: 0 };
    });
  });
}
