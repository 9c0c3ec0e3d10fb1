// The time axis of one slab. Each derivative below an unknown's order is a polynomial of its own, through its initial value
// and its values at the Radau points, so a wave is treated as the first-order system that it stands for.
import { number, ONE, subtract } from "../../symbolic/expression/build";
import { expressionKey } from "../../symbolic/expression/key";
import type { Expression } from "../../symbolic/expression/tree";
import { once, remembered } from "../../symbolic/remembered";
import { evaluateConstant } from "../evaluate/sample";
import { applyFloatAlong } from "../linear/float";
import { RealMatrix } from "../linear/real-matrix";
import { orderCeiling, same, wholeOrder } from "../model/fields";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { basisRows } from "../series/rows";
import { ruleNodes } from "./gauss";
import { differentiationMatrix, interpolationMatrix } from "./lagrange";
import type { AxisMap } from "./space";
import { shared, type UnitMatrix, unitMatrix } from "./unit-matrix";

export function slabNodes(count: number, bits: number): Real[] {
  return shared(`Radau ${count}`, (wide) => ruleNodes("Radau", count, wide))(bits);
}

function tabulated(rows: number, columns: number, entry: (i: number, j: number) => Real): RealMatrix {
  const entries = Array.from({ length: rows * columns }, (_, k) => entry(Math.floor(k / columns), k % columns));
  return new RealMatrix(rows, columns, entries);
}

/** From a polynomial's rises since τ = 0 at the nodes, to its derivative there of an order in (0, 1]. */
function fromRises(count: number, order: Expression): UnitMatrix {
  return unitMatrix(`rises ${count} ${expressionKey(order)}`, (bits) => {
    const nodes = slabNodes(count, bits);
    if (wholeOrder(order) === 1) {
      const { entries } = differentiationMatrix([R.ZERO, ...nodes], bits);
      return tabulated(count, count, (i, j) => entries[i * (count + 1) + j + 1]!);
    }
    // A rise is τ times a series.
    const powers = { taylorTerms: 0, rho: R.ONE, beta: R.ONE, betaText: "1" };
    const { entries } = interpolationMatrix(nodes, bits);
    const series = tabulated(count, count, (i, j) => R.divide(entries[i * count + j]!, nodes[j]!, bits));
    return basisRows({ size: count, powers }, evaluateConstant(order, bits + 16), nodes, bits).times(series, bits);
  });
}

/** From the rises to a derivative of any positive order, for initial values of 0. */
export function slabDerivative(count: number, order: Expression): UnitMatrix {
  if (orderCeiling(order) === 1) return fromRises(count, order);
  return unitMatrix(`slab ${count} ${expressionKey(order)}`, (bits) =>
    slabDerivative(count, subtract(order, ONE)).at(bits).times(fromRises(count, ONE).at(bits), bits),
  );
}

/**
 * An unknown's coordinates are its derivatives by τ at the start; for each of its `fractional` orders, what the earlier slabs
 * add to that derivative at the nodes; and its rises since the start at the nodes. Time is the first axis of a tensor.
 */
export class SlabSpace {
  readonly size: number;
  /** The coordinates before the rises. */
  readonly known: number;
  /** The Chebyshev series. */
  readonly series: AxisMap;
  private readonly maps = new Map<string, AxisMap>();

  constructor(
    readonly count: number,
    private readonly order: number,
    private readonly fractional: readonly Expression[],
  ) {
    this.known = order + count * fractional.length;
    this.size = this.known + count;
    const first = Math.min(1, order);
    const series = unitMatrix(`slab series ${count} ${order} ${this.known}`, (bits) => {
      const { entries } = interpolationMatrix([...(first ? [R.ZERO] : []), ...slabNodes(count, bits)], bits);
      return tabulated(count + first, this.size, (i, j) =>
        j >= this.known ? entries[i * (count + first) + j - this.known + first]! : i + j === 0 ? R.ONE : R.ZERO,
      );
    });
    this.series = this.through(series, count + first, 0);
  }

  /** A derivative by τ at the nodes. */
  map(order: Expression): AxisMap {
    return remembered(this.maps, expressionKey(order), () =>
      wholeOrder(order) === 0 ? this.values() : this.derivative(order),
    );
  }

  /** The initial value of derivative j enters D^α as −D^(α − j) of a constant, for 0 < j < α. */
  private derivative(order: Expression): AxisMap {
    const { count, known } = this;
    const memory = this.fractional.findIndex((own) => same(own, order));
    const key = `slab map ${count} ${this.order} ${known} ${memory} ${expressionKey(order)}`;
    const matrix = unitMatrix(key, (bits) => {
      const rises = slabDerivative(count, order).at(bits).entries;
      const minusOnes = new Array<Real>(count).fill(R.negate(R.ONE));
      const initial = Array.from({ length: orderCeiling(order) - 1 }, (_, j) =>
        slabDerivative(count, subtract(order, number(j + 1)))
          .at(bits)
          .applyAlong(minusOnes, 1, 1, bits),
      );
      return tabulated(count, this.size - 1, (i, before) => {
        const j = before + 1;
        if (j >= known) return rises[i * count + j - known]!;
        return initial[j - 1]?.[i] ?? (memory >= 0 && j === this.order + memory * count + i ? R.ONE : R.ZERO);
      });
    });
    // Without the initial value itself, the rounding is relative to the rises, however short the slab is.
    return this.through(matrix, count, 1);
  }

  private through(matrix: UnitMatrix, rows: number, skipped: number): AxisMap {
    const columns = this.size - skipped;
    return {
      rows,
      apply: (values, _, inner, bits) => matrix.at(bits).applyAlong(values.slice(skipped * inner), 1, inner, bits),
      float: once(() => ({
        rowExponents: new Array<number>(rows).fill(0),
        row: (i) =>
          Float64Array.from({ length: this.size }, (_, j) =>
            j < skipped ? 0 : matrix.float()[i * columns + j - skipped]!,
          ),
        apply: (values, _, inner) =>
          applyFloatAlong(matrix.float(), rows, columns, values.subarray(skipped * inner), 1, inner),
      })),
    };
  }

  private values(): AxisMap {
    const { count, known, order } = this;
    return {
      rows: count,
      apply: (values, _, inner, bits) =>
        order === 0 ? values : values.slice(known * inner).map((rise, k) => R.add(values[k % inner]!, rise, bits)),
      float: once(() => ({
        rowExponents: new Array<number>(count).fill(0),
        row: (i) =>
          Float64Array.from({ length: this.size }, (_, j) => Number(j === known + i || (j === 0 && order > 0))),
        apply(values, _, inner) {
          const result = values.slice(known * inner);
          for (let i = 0; i < count && order > 0; i++)
            for (let k = 0; k < inner; k++) result[i * inner + k]! += values[k]!;
          return result;
        },
      })),
    };
  }
}
