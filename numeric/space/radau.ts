// Polynomials on [0, 1] by their values at 0 and at the Radau points, of which the last is 1. Collocation at these damps
// the modes that are too fast for a step (Hairer and Wanner, 1996, "Solving Ordinary Differential Equations II").
import { once, remembered } from "../../symbolic/remembered";
import { finePrecision } from "../functions/precision";
import { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { roughNodes } from "./gauss";
import { differentiationMatrix, interpolationMatrix } from "./lagrange";
import { type AxisMap, matrixMap } from "./space";

export interface RadauSpace {
  /** To float64's precision, and taken as exact: no use is made of their high order at the end. */
  readonly nodes: readonly Real[];
  /** From the coordinates to the values, and to the slopes, at the nodes. */
  readonly values: AxisMap;
  readonly slopes: AxisMap;
  /** The slopes at the nodes, row by row, from the rises since 0 at the nodes. */
  roughSlopes(): Float64Array;
  /** The Chebyshev series through the values at the nodes, and at 0 if there is one more. */
  toSeries(values: readonly Real[], bits: number): Real[];
}

const MOST_REMEMBERED = 16;
// A cache: no result depends on what it holds.
const matrices = new Map<string, RealMatrix>();

/** `usualBits` is the precision that most requests will have. */
export function radauSpace(count: number, usualBits: number): RadauSpace {
  const nodes = roughNodes("Radau", count).map((node) => R.fromNumber(node));
  const kept =
    (name: string, make: (bits: number) => RealMatrix) =>
    (wanted: number): RealMatrix => {
      const bits = finePrecision(Math.max(usualBits, wanted), 4);
      if (matrices.size > MOST_REMEMBERED) matrices.clear();
      return remembered(matrices, `${name} ${count} ${bits}`, () => make(bits + 8));
    };
  const points = [R.ZERO, ...nodes];
  const whole = kept("whole", (bits) => interpolationMatrix(points, bits));
  const inner = kept("inner", (bits) => interpolationMatrix(nodes, bits));
  const slopes = kept("slopes", (bits) => differentiationMatrix(points, bits));
  const exponents = new Array<number>(count + 1).fill(0);
  const picks = nodes.flatMap((_, i) => exponents.map((_, j) => (j === i + 1 ? R.ONE : R.ZERO)));
  const derivative = matrixMap(count, slopes, exponents);
  return {
    nodes,
    values: {
      ...matrixMap(count, () => new RealMatrix(count, count + 1, picks), exponents),
      apply: (values) => values.slice(1),
    },
    // By differences, so that a constant has no slope at any precision.
    slopes: {
      ...derivative,
      apply: (values, outer, length, bits) =>
        derivative.apply(
          values.map((value) => R.subtract(value, values[0]!, bits)),
          outer,
          length,
          bits,
        ),
    },
    roughSlopes: once(() =>
      slopes(0)
        .toFloat()
        .filter((_, k) => k % (count + 1) > 0),
    ),
    toSeries: (values, bits) => (values.length > count ? whole : inner)(bits).applyAlong(values, 1, 1, bits),
  };
}
