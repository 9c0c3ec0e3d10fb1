import type { Checkpoint } from "../../symbolic/errors";
import type { LinearOp } from "../../symbolic/problem/operators";
import { applyFloatAlong } from "../linear/float";
import type { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";

/** A linear map that acts along one axis of an outer × size × inner tensor. */
export type Along = (values: readonly Real[], outer: number, inner: number, bits: number) => readonly Real[];

/** The map from a space's coordinates to an operator's values, with derivatives by τ, at the nodes or at one point. */
export interface AxisMap {
  readonly rows: number;
  readonly apply: Along;
  /** In float64, with column j multiplied by 2^exponents[j] of the space and row i divided by 2^rowExponents[i]. */
  float(): FloatMap;
}

export interface FloatMap {
  readonly rowExponents: readonly number[];
  /** The result may be overwritten by the next call. */
  row(i: number): Float64Array;
  apply(values: Float64Array, outer: number, inner: number): Float64Array;
}

/**
 * One unknown's functions on one axis of one piece. Its coordinates are first a slot for each condition, then one
 * entry for each node.
 */
export interface Space {
  readonly size: number;
  /** log2 of the natural size of a correction to each coordinate; -Infinity for one that the data fix. */
  readonly exponents: readonly number[];
  map(op: LinearOp): AxisMap;
  readonly toSeries: Along;
  readonly fromSeries: Along;
}

export function matrixMap(
  rows: number,
  matrix: (bits: number) => RealMatrix,
  exponents: readonly number[],
  checkpoint?: Checkpoint,
): AxisMap {
  let float: FloatMap | undefined;
  return {
    rows,
    apply: (values, outer, inner, bits) => matrix(bits).applyAlong(values, outer, inner, bits, checkpoint),
    float: () => (float ??= floatMap(matrix(64), exponents)),
  };
}

/** This far below its row, an entry is what rounding left of a zero. In float64 it would only breed subnormals. */
const NEGLIGIBLE_BITS = 90;

function floatMap({ rows, columns, entries }: RealMatrix, exponents: readonly number[]): FloatMap {
  const scaled = new Float64Array(rows * columns);
  const rowExponents = Array.from({ length: rows }, (_, i) => {
    const row = entries.slice(i * columns, (i + 1) * columns);
    const top = row.reduce((most, entry, j) => Math.max(most, R.magnitude(entry) + exponents[j]!), -Infinity);
    row.forEach((entry, j) => {
      if (R.magnitude(entry) + exponents[j]! > top - NEGLIGIBLE_BITS)
        scaled[i * columns + j] = R.toNumber(entry, exponents[j]! - top);
    });
    return top;
  });
  return {
    rowExponents,
    row: (i) => scaled.subarray(i * columns, (i + 1) * columns),
    apply: (values, outer, inner) => applyFloatAlong(scaled, rows, columns, values, outer, inner),
  };
}

/** Applies a map of single vectors to each fibre of a tensor. */
export function alongFibres(map: (fibre: readonly Real[], bits: number) => readonly Real[]): Along {
  return (values, outer, inner, bits) => {
    if (outer * inner === 1) return map(values, bits);
    const size = values.length / (outer * inner);
    const result: Real[] = [];
    for (let o = 0; o < outer; o++) {
      const images = Array.from({ length: inner }, (_, k) =>
        map(
          Array.from({ length: size }, (_, j) => values[(o * size + j) * inner + k]!),
          bits,
        ),
      );
      images[0]!.forEach((_, i) => images.forEach((image) => result.push(image[i]!)));
    }
    return result;
  };
}
