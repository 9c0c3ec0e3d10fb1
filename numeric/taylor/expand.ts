// One Taylor step: the series of a tape, to the order at which what they leave out is negligible.
import * as R from "../real/real";
import type { Real } from "../real/real";
import { type Coefficients, type Job, type Kernel, unitOf } from "./kernel";
import { limbKernel, MOST_SHIFT_BITS } from "./kernel-limbs";
import { extendPlainly, plainKernel } from "./kernel-plain";
import type { Tape, Term } from "./tape";

/** Derived: the shift of a term, and the limb products that are dropped. */
export const KERNEL_GUARD_BITS = 25;
/** A unit is this far above the size that is expected. */
export const HEADROOM_BITS = { least: 3, first: 6, most: 15 };
/** The tangent needs the coefficients to this order at most. */
export const MOST_ROUGH_ORDER = 72;
const SURVEY_ORDER = 8;
const MOST_OVERFLOWS = 6;

export interface Expansion {
  readonly order: number;
  readonly length: Real;
  readonly units: readonly number[];
  /** log2 of each series' largest coefficient. */
  readonly sizes: readonly number[];
  /** No series misses its recurrence by more than 2^−this of its unit. */
  readonly accuracyBits: number;
  readonly headroom: number;
  /** The first `roughCount` coefficients of each series, in its unit. */
  readonly rough: readonly number[];
  readonly roughCount: number;
  /** Of the states, and then of the outputs. */
  readonly coefficients: readonly Coefficients[];
}

export interface Request {
  readonly tape: Tape;
  readonly seeds: readonly Real[];
  readonly length: Real;
  /** log2 of each series' largest coefficient, as far as that is known. */
  readonly sizes: readonly number[];
  readonly headroom: number;
  readonly goalBits: number;
  readonly mostOrder: number;
}

/** From a few orders: log2 of the radius of convergence, and the sizes on a step of any length. */
export function survey(
  tape: Tape,
  seeds: readonly Real[],
  bits: number,
): { log2Radius: number; sizes(log2Length: number): number[] } {
  const series = seeds.map((seed) => [seed]);
  for (let k = 1; k <= SURVEY_ORDER; k++) extendPlainly({ tape, length: R.ONE, bits }, series);
  const magnitudes = series.map((own) => own.map(R.magnitude));
  const radii = magnitudes.flatMap((own) =>
    [SURVEY_ORDER - 1, SURVEY_ORDER].map((k) => {
      const radius = Math.max(...own.slice(0, k - 2).map((size, j) => (size - own[k]!) / (k - j)));
      return radius > -Infinity ? radius : Infinity;
    }),
  );
  return {
    log2Radius: radii.reduce((a, b) => Math.min(a, b)),
    sizes: (log2Length) => magnitudes.map((own) => Math.max(...own.map((size, k) => size + k * log2Length))),
  };
}

/** Undefined if the step is too long. */
export function expand(request: Request, kernelFor = fastestKernel): Expansion | undefined {
  const { tape, seeds, length, goalBits, mostOrder } = request;
  const sizes = request.sizes.map((size, i) => Math.max(size, R.magnitude(seeds[i]!)));
  for (let { headroom } = request, overflows = 0; overflows < MOST_OVERFLOWS; overflows++) {
    const units = unitsFor(tape, sizes, headroom, length);
    if (!units) return undefined;
    const accuracyBits = goalBits + headroom;
    const job = { tape, seeds, units, length, bits: accuracyBits + KERNEL_GUARD_BITS, accuracyBits, mostOrder };
    const kernel = kernelFor(job);
    let order = 0;
    let overflow: number;
    do {
      if (++order > mostOrder) return undefined;
      overflow = kernel.advance(order);
    } while (overflow < 0 && !isConverged(job, kernel, order));
    if (overflow < 0) return { ...collected(job, kernel, order), order, length, units, accuracyBits, headroom };
    sizes[overflow] = units[overflow]! + kernel.magnitudes[overflow * kernel.stride + order]!;
    headroom = Math.min(headroom + 4, HEADROOM_BITS.most);
  }
  return undefined;
}

function fastestKernel(job: Job): Kernel {
  return limbKernel(job) ?? plainKernel(job);
}

/** log2 of a term's weight and unit. */
function reachOf(term: Term, units: readonly number[], length: Real): number {
  return unitOf(term, units, length) + (term.lag ? length.length : 32 - Math.clz32(Math.abs(term.mantissa) - 1));
}

/** Units that hold the sizes and are not far below their terms'. Undefined where feedback makes that impossible. */
function unitsFor({ series }: Tape, sizes: readonly number[], headroom: number, length: Real): number[] | undefined {
  const units = sizes.map((size) => Math.ceil(size) + headroom);
  for (let pass = 0; pass <= series.length; pass++) {
    let isSettled = true;
    for (let i = 0; i < series.length; i++) {
      for (const term of series[i]!.terms) {
        const least = reachOf(term, units, length) - MOST_SHIFT_BITS;
        if (least <= units[i]!) continue;
        units[i] = least;
        isSettled = false;
      }
    }
    if (isSettled) return units;
  }
  return undefined;
}

/**
 * Whether the polynomials meet every recurrence past this order too, where its left side is 0. Small last coefficients
 * do not show that: those of t^50 are 0 up to order 49.
 */
function isConverged(
  { tape, units, length, accuracyBits: bits }: Job,
  { magnitudes, stride }: Kernel,
  k: number,
): boolean {
  const { series } = tape;
  for (let i = 0; i < series.length; i++) if (magnitudes[i * stride + k]! > -bits) return false;
  for (let i = 0; i < series.length; i++) {
    const { terms, power } = series[i]!;
    for (const term of terms) {
      const [x, y] = [term.x * stride, term.y * stride];
      let tail = term.lag ? magnitudes[x + k]! : -Infinity;
      for (let j = 1, later = -Infinity; y >= 0 && j <= k; j++) {
        later = Math.max(later, magnitudes[y + k + 1 - j]!);
        tail = Math.max(tail, magnitudes[x + j]! + later);
      }
      if (tail + reachOf(term, units, length) + power * Math.log2(k + 1) > units[i]! - bits) return false;
    }
  }
  return true;
}

function collected(
  { tape, units }: Job,
  kernel: Kernel,
  order: number,
): Pick<Expansion, "sizes" | "rough" | "roughCount" | "coefficients"> {
  const { values, magnitudes, stride } = kernel;
  const roughCount = Math.min(order, MOST_ROUGH_ORDER) + 1;
  const rough: number[] = [];
  const sizes = units.map((unit, i) => {
    let largest = -Infinity;
    for (let k = 0; k < roughCount; k++) {
      rough.push(values[i * stride + k]!);
      if (magnitudes[i * stride + k]! > largest) largest = magnitudes[i * stride + k]!;
    }
    return unit + largest;
  });
  const wanted = [...Array(tape.states).keys(), ...tape.outputs];
  return { sizes, rough, roughCount, coefficients: wanted.map((i) => kernel.coefficients(i)) };
}
