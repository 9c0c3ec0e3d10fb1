// The space of an ODE: integrate, do not differentiate. With z = 2τ − 1, the coordinates are the constants c_k and the
// Chebyshev coefficients of u^(m); then u^(k) = c_k + ∫ u^(k+1). The conditioning does not grow with the degree.
import { type LinearOp, orderOf } from "../../symbolic/problem/operators";
import { chebyshevIntegralRow } from "../../symbolic/operators/chebyshev";
import { atPrecision, memoised } from "../functions/precision";
import { floatCosines } from "../linear/cosine-float";
import { RealMatrix } from "../linear/real-matrix";
import { wholeOrder } from "../model/fields";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { chebyshevRow } from "../series/rows";
import { largestAbsolute, largestMagnitude } from "../series/tensor";
import { type Along, alongFibres, type Space, type AxisMap, type FloatMap } from "./space";
import type { AxisGrid } from "./grid";

/** Column k of the integration matrix: (below · a_{k−1} + above · a_{k+1}) / denominator. */
interface Column {
  readonly below: bigint;
  readonly above: bigint;
  readonly denominator: bigint;
}

const integrationColumn = memoised((k): Column => {
  if (k === 0) return { below: 0n, above: 0n, denominator: 1n };
  const [below, above] = [k - 1, k + 1].map((i) => chebyshevIntegralRow(i).find(({ column }) => column === k)!.value);
  const denominator = above!.d;
  return { below: (below!.s * below!.n * denominator) / below!.d, above: above!.s * above!.n, denominator };
});

interface Chain {
  readonly bits: number;
  readonly exponent: number;
  /** Fixed-point coefficients of u^(m), u^(m−1), …, as far as they were needed. */
  readonly series: bigint[][];
}

export class IntegratedSpace implements Space {
  readonly size: number;
  readonly exponents: readonly number[];
  /** Indexed by k; column 0 is empty, as the constant is a coordinate of its own. */
  private readonly columns: readonly Column[];
  private readonly floatColumns: { below: Float64Array; above: Float64Array };
  private readonly chains = new WeakMap<readonly Real[], Chain>();
  /** u's coefficients are smaller than the coordinates by up to this many bits. */
  private readonly dampingBits: number;

  constructor(
    private readonly grid: AxisGrid,
    private readonly order: number,
    /** The length of the series of u^(m). With 0, u is a polynomial of degree below m. */
    terms = grid.count,
  ) {
    this.size = terms + order;
    this.exponents = new Array<number>(this.size).fill(0);
    this.dampingBits = order * Math.ceil(Math.log2(2 * this.size));
    const columns: Column[] = [];
    this.floatColumns = { below: new Float64Array(this.size), above: new Float64Array(this.size) };
    for (let k = 0; k < this.size; k++) {
      const column = integrationColumn(k);
      columns.push(column);
      this.floatColumns.below[k] = Number(column.below) / Number(column.denominator);
      this.floatColumns.above[k] = Number(column.above) / Number(column.denominator);
    }
    this.columns = columns;
  }

  readonly toSeries: Along = alongFibres((x, bits) => this.coefficients(x, 0, bits + 2 * this.dampingBits));

  /** Undoes each integration by back-substitution in the banded matrix. */
  readonly fromSeries: Along = alongFibres((coefficients, bits) => {
    const exponent = Math.max(-R.MAX_EXPONENT, largestMagnitude(coefficients)) - bits - 2 * this.dampingBits;
    let series = coefficients.map((value) => R.toFixed(value, exponent));
    const constants: bigint[] = [];
    for (let step = 0; step < this.order; step++) {
      constants.push(series[0]!);
      const derivative = new Array<bigint>(series.length - 1).fill(0n);
      for (let k = series.length - 1; k > 0; k--) {
        const { below, above, denominator } = this.columns[k]!;
        derivative[k - 1] = (series[k]! * denominator - above * (derivative[k + 1] ?? 0n)) / below;
      }
      series = derivative;
    }
    return [...constants, ...series].map((value) => R.fromBigInt(value, exponent));
  });

  map(op: LinearOp): AxisMap {
    const { grid } = this;
    const order = wholeOrder(orderOf(op))!;
    if (op.kind === "derivative") {
      let float: FloatMap | undefined;
      return {
        rows: grid.count,
        apply: alongFibres((x, bits) => grid.transform(bits).toValues(this.coefficients(x, order, bits), bits)),
        float: () => (float ??= this.floatMap(order, new Array<number>(grid.count).fill(order), nodeRows(grid.count))),
      };
    }
    // A condition may hold a derivative above the equation's order.
    const stored = Math.min(order, this.order);
    const size = this.size - stored;
    const row = atPrecision(
      grid.usualBits,
      (bits) => new RealMatrix(1, size, chebyshevRow(size, order - stored, grid.tauOf(op.point, bits), bits)),
    );
    // T_k(1) = 1 and T_k(−1) = (−1)^k.
    const side = order > stored ? 0 : op.point === "end" ? 1 : op.point === "start" ? -1 : 0;
    const atEnd = (x: readonly Real[], bits: number): Real[] => {
      const { series, exponent } = this.chainTo(x, order, bits);
      const sum = series[this.order - order]!.reduce((total, c, k) => (side < 0 && k % 2 ? total - c : total + c), 0n);
      return [R.fromBigInt(sum, exponent + order)];
    };
    let float: FloatMap | undefined;
    const floatRow = (): FloatMap => {
      const values = side ? Float64Array.from({ length: size }, (_, k) => side ** k) : row(64).toFloat();
      const top = Math.floor(Math.log2(largestAbsolute(values)));
      return this.floatMap(stored, [stored + top], (_, target) => target.set(values.map((value) => value / 2 ** top)));
    };
    return {
      rows: 1,
      apply: alongFibres(
        side ? atEnd : (x, bits) => row(bits).applyAlong(this.coefficients(x, stored, bits), 1, 1, bits),
      ),
      float: () => (float ??= floatRow()),
    };
  }

  /** Visits the entries of the banded map from the coordinates to the Chebyshev coefficients of d^order u/dz^order. */
  forEachEntry(order: number, visit: (degree: number, position: number, entry: number) => void): void {
    const { below, above } = this.floatColumns;
    const entries = new Float64Array(this.order + 1);
    for (let position = order; position < this.size; position++) {
      // entries[k] belongs to the degree top − 2k. A constant of integration starts as T_0 of its own derivative.
      const start = Math.min(position, this.order);
      let top = position - start;
      entries.fill(0)[0] = 1;
      for (let step = 1; step <= start - order; step++) {
        top++;
        for (let k = step; k >= 0; k--) {
          const degree = top - 2 * k;
          entries[k] = degree < 1 ? 0 : below[degree]! * entries[k]! + (k > 0 ? above[degree]! * entries[k - 1]! : 0);
        }
      }
      for (let k = 0; k <= start - order; k++) if (entries[k] !== 0) visit(top - 2 * k, position, entries[k]!);
    }
  }

  /** The Chebyshev coefficients of d^order u/dτ^order = 2^order d^order u/dz^order. */
  private coefficients(x: readonly Real[], order: number, bits: number): Real[] {
    const { series, exponent, bits: held } = this.chainTo(x, order, bits);
    return series[this.order - order]!.map((value) => R.fromBigInt(value, exponent + order, held + 12));
  }

  private chainTo(x: readonly Real[], order: number, bits: number): Chain {
    let chain = this.chains.get(x);
    if (!chain || chain.bits < bits) {
      const exponent = Math.max(-R.MAX_EXPONENT, largestMagnitude(x)) - bits - 8;
      chain = { bits, exponent, series: [x.slice(this.order).map((value) => R.toFixed(value, exponent))] };
      this.chains.set(x, chain);
    }
    const { series, exponent } = chain;
    while (series.length <= this.order - order) {
      const derivative = series.at(-1)!;
      const integral = [R.toFixed(x[this.order - series.length]!, exponent)];
      for (let k = 1; k <= derivative.length; k++) {
        const { below, above, denominator } = this.columns[k]!;
        integral.push((below * derivative[k - 1]! + above * (derivative[k + 1] ?? 0n)) / denominator);
      }
      series.push(integral);
    }
    return chain;
  }

  /** `fill` gives a row that acts on the coefficients of u^(order); each integration's transpose carries it back. */
  private floatMap(order: number, rowExponents: number[], fill: (i: number, target: Float64Array) => void): FloatMap {
    const { below, above } = this.floatColumns;
    const result = new Float64Array(this.size);
    const row = (i: number): Float64Array => {
      result.fill(0, 0, order);
      fill(i, result.subarray(order));
      for (let slot = order; slot < this.order; slot++) {
        // result[slot] stays as the weight of the constant c_slot; the rest now acts on the next derivative.
        let previous = 0;
        let current = 0;
        for (let j = 0; slot + j + 1 < this.size; j++) {
          const next = result[slot + j + 1]!;
          result[slot + j + 1] = below[j + 1]! * next + (j >= 2 ? above[j - 1]! * previous : 0);
          previous = current;
          current = next;
        }
      }
      return result;
    };
    return {
      rowExponents,
      row,
      apply: (values) =>
        Float64Array.from(rowExponents, (_, i) => row(i).reduce((sum, w, j) => sum + w * values[j]!, 0)),
    };
  }
}

/** T_k at node i is cos(k(2i + 1)π/2n). */
function nodeRows(n: number): (i: number, target: Float64Array) => void {
  const cosines = floatCosines(2 * n);
  return (i, target) => {
    for (let k = 0, angle = 0; k < target.length; k++) {
      target[k] = cosines[angle]!;
      angle += 2 * i + 1;
      if (angle >= 4 * n) angle -= 4 * n;
    }
  };
}
