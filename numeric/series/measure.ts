// Sizes of series, in float64 with a separate exponent: they steer the solver and need only a few digits.
import { cosineSums } from "../linear/cosine-float";
import { applyFloatAlong } from "../linear/float";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { Series, SeriesAxis } from "./series";
import { around, boxPositions, indicesOf, largestAbsolute, largestMagnitude, product, toFloats } from "./tensor";

/** values · 2^exponent on the tensor grid of `taus`. */
export interface Samples {
  readonly values: Float64Array;
  readonly exponent: number;
  readonly taus: readonly (readonly number[])[];
}

export function shapeOf(series: Series): number[] {
  return series.axes.map((axis) => axis.size);
}

/** The coefficients cut or padded with zeros to another shape. */
export function resized(series: Series, shape: readonly number[]): Real[] {
  const old = shapeOf(series);
  if (shape.every((size, a) => size === old[a])) return series.coefficients.slice();
  const origin = shape.map(() => 0);
  const common = shape.map((size, a) => Math.min(size, old[a]!));
  const coefficients = new Array<Real>(product(shape)).fill(R.ZERO);
  const targets = boxPositions(shape, origin, common);
  boxPositions(old, origin, common).forEach((source, k) => (coefficients[targets[k]!] = series.coefficients[source]!));
  return coefficients;
}

/** fine − coarse, for two series in the same basis. */
export function difference(fine: Series, coarse: Series): Series {
  const axes = fine.axes.map((axis, a) => ({ ...axis, size: Math.max(axis.size, coarse.axes[a]!.size) }));
  const shape = axes.map(({ size }) => size);
  const padded = resized(coarse, shape);
  return { axes, coefficients: resized(fine, shape).map((value, k) => R.subtract(value, padded[k]!, 64)) };
}

/**
 * Samples at equal steps of the Chebyshev angle, ends included. With two steps to each coefficient, a polynomial
 * exceeds its samples by at most √2 on each axis (Ehlich and Zeller).
 */
export function sample(series: Series): Samples {
  if (series.axes.length === 1 && !series.axes[0]!.powers) return sampleLine(series.coefficients);
  const least = series.axes.length < 3 ? 64 : 32;
  return sampleAt(
    series,
    series.axes.map((axis) => angles(0, Math.PI, Math.max(least, 2 * axis.size))),
  );
}

/** T_k(−cos θ) = cos k(π − θ), so a fast transform gives the samples in reverse. */
function sampleLine(coefficients: readonly Real[]): Samples {
  const { values, exponent } = inFloats(coefficients);
  const steps = 2 ** Math.ceil(Math.log2(Math.max(64, 2 * values.length)));
  return {
    values: cosineSums(values, steps).reverse(),
    exponent,
    get taus() {
      return [angles(0, Math.PI, steps).map((angle) => Math.sin(angle / 2) ** 2)];
    },
  };
}

function inFloats(coefficients: readonly Real[]): Omit<Samples, "taus"> {
  const largest = largestMagnitude(coefficients);
  const exponent = Number.isFinite(largest) ? largest : 0;
  return { values: toFloats(coefficients, -exponent), exponent };
}

/** log2 of the largest sample. */
export function log2Size(series: Series): number {
  const { values, exponent } = sample(series);
  return Math.log2(largestAbsolute(values)) + exponent;
}

/** log2 of the sum of the coefficients' sizes. */
export function log2Sum({ coefficients }: Series): number {
  const { values, exponent } = inFloats(coefficients);
  return Math.log2(values.reduce((sum, value) => sum + Math.abs(value), 0)) + exponent;
}

/** The largest absolute value, refined around the largest sample. */
export function largestValue(series: Series): Real {
  const { values, exponent, taus } = sample(series);
  const largest = largestAbsolute(values);
  if (largest === 0) return R.ZERO;
  const shape = taus.map((points) => points.length);
  const peak = values.findIndex((value) => Math.abs(value) === largest);
  const near = indicesOf(shape, peak).map((index, a) => {
    const step = Math.PI / (shape[a]! - 1);
    return angles((index - 1) * step, (index + 1) * step, 24);
  });
  return R.fromNumber(Math.max(largest, largestAbsolute(sampleAt(series, near).values)), exponent);
}

/** For each index j along an axis, the magnitude of the largest coefficient with an index of j or more. */
export function envelope(series: Series, axis: number): number[] {
  const shape = shapeOf(series);
  const size = shape[axis]!;
  const inner = around(shape, axis)[1];
  const largest = new Array<number>(size).fill(-Infinity);
  series.coefficients.forEach((value, k) => {
    const j = Math.floor(k / inner) % size;
    largest[j] = Math.max(largest[j]!, R.magnitude(value));
  });
  for (let j = size - 2; j >= 0; j--) largest[j] = Math.max(largest[j]!, largest[j + 1]!);
  return largest;
}

function angles(from: number, to: number, steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
}

function sampleAt(series: Series, grid: readonly (readonly number[])[]): Samples {
  const floats = inFloats(series.coefficients);
  let { values } = floats;
  const shape = shapeOf(series);
  const taus = series.axes.map((axis, a) => {
    const roots = grid[a]!.map((angle) => Math.sin(angle / 2) ** 2);
    values = sampleAlong(axis, roots, values, around(shape, a));
    shape[a] = roots.length;
    const inverse = axis.powers ? 1 / R.toNumber(axis.powers.beta) : 1;
    return roots.map((root) => root ** inverse);
  });
  return { values, exponent: floats.exponent, taus };
}

function sampleAlong(
  axis: SeriesAxis,
  roots: readonly number[],
  values: Float64Array,
  [outer, inner]: [number, number],
): Float64Array {
  const { size } = axis;
  if (outer * inner > 1) {
    const matrix = new Float64Array(roots.length * size);
    roots.forEach((root, i) => fillRow(axis, root, matrix.subarray(i * size, (i + 1) * size)));
    return applyFloatAlong(matrix, roots.length, size, values, outer, inner);
  }
  // One long axis: the matrix would be large, and each row is used once.
  const row = new Float64Array(size);
  return Float64Array.from(roots, (root) => {
    fillRow(axis, root, row);
    let sum = 0;
    for (let j = 0; j < size; j++) sum += row[j]! * values[j]!;
    return sum;
  });
}

/** The basis functions at s = τ^β. */
function fillRow({ size, powers }: SeriesAxis, s: number, row: Float64Array): void {
  const first = powers?.taylorTerms ?? 0;
  let current = 1;
  if (powers) {
    const beta = R.toNumber(powers.beta);
    for (let k = 0; k < first; k++) row[k] = s ** (k / beta);
    current = s ** (R.toNumber(powers.rho) / beta);
  }
  const z = 2 * s - 1;
  let previous = z * current;
  for (let j = first; j < size; j++) {
    row[j] = current;
    const next = 2 * z * current - previous;
    previous = current;
    current = next;
  }
}
