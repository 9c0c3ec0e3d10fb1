// The space of each axis of a PDE.
import type { Checkpoint } from "../../symbolic/errors";
import type { LinearOp } from "../../symbolic/problem/operators";
import { number } from "../../symbolic/expression/build";
import { evaluateConstant } from "../evaluate/sample";
import { invertReal } from "../linear/real-lu";
import { RealMatrix } from "../linear/real-matrix";
import type { Condition } from "../model/conditions";
import { roughly, wholeOrder } from "../model/fields";
import type { Model } from "../model/model";
import { SolveFailure } from "../newton/failure";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { atPrecision } from "../functions/precision";
import { seriesRows } from "./powers";
import { type Along, type Space, type AxisMap, matrixMap } from "./space";
import { BORDER_BITS, invertBordered } from "./bordered";
import type { AxisGrid } from "./grid";

const derivative = (order: number): LinearOp => ({ kind: "derivative", order: number(order) });

/**
 * The conditions are eliminated: the coordinates are the values of the conditions' functionals and the values at the
 * nodes. Boundary data then are coordinates themselves, and a derivative along one axis leaves the others alone.
 */
export class NodalSpace implements Space {
  readonly size: number;
  readonly exponents: readonly number[];
  private readonly conditions: readonly Condition[];
  /** From the series to the coordinates, and back. */
  private readonly forward: (bits: number) => RealMatrix;
  private readonly backward: (bits: number) => RealMatrix;
  /** On a fractional axis, τ^ρ at the first node costs this many bits. */
  private readonly gradingBits: number;

  constructor(
    model: Model,
    private readonly grid: AxisGrid,
    private readonly unknown: number,
    private readonly checkpoint: Checkpoint,
  ) {
    this.conditions = model.conditions[unknown]![grid.index]!;
    this.size = grid.count + this.conditions.length;
    const rho = model.powers[grid.index] ? roughly(model.powers[grid.index]!.rho[unknown]!) : 0;
    this.gradingBits = Math.ceil(rho * grid.depthBits) + 16;
    // With the initial values fixed, a correction starts like τ^ρ.
    const graded = rho > 0 && grid.index === model.time && this.conditions.every((condition) => condition.data);
    this.exponents = [
      ...this.conditions.map((condition) => (condition.data ? -Infinity : 0)),
      ...grid.taus(64).map((tau) => (graded ? Math.round(rho * R.log2Abs(tau)) : 0)),
    ];
    this.forward = atPrecision(grid.usualBits + this.gradingBits + 16, (bits) => {
      const values = seriesRows(grid, unknown, derivative(0), bits, checkpoint).entries;
      return new RealMatrix(this.size, this.size, [
        ...this.conditions.flatMap((c) => this.functionalRow(c, bits)),
        ...values,
      ]);
    });
    this.backward = atPrecision(grid.usualBits, (bits) => {
      const wide = bits + this.gradingBits;
      const first = model.powers[grid.index] ? this.conditions.length : 0;
      const inverse =
        invertBordered(this.forward(wide), first, grid.transform(wide + BORDER_BITS), wide, checkpoint) ??
        invertReal(this.forward(wide), wide, checkpoint);
      if (!inverse)
        throw new SolveFailure("singular", `the conditions in ${grid.name} are not independent of each other`);
      return inverse;
    });
  }

  readonly toSeries: Along = (values, outer, inner, bits) =>
    this.backward(bits).applyAlong(values, outer, inner, bits, this.checkpoint);
  readonly fromSeries: Along = (values, outer, inner, bits) =>
    this.forward(bits).applyAlong(values, outer, inner, bits, this.checkpoint);

  map(op: LinearOp): AxisMap {
    if (op.kind === "derivative" && wholeOrder(op.order) === 0) return this.nodeValues();
    const matrix = atPrecision(this.grid.usualBits, (bits) =>
      seriesRows(this.grid, this.unknown, op, bits, this.checkpoint).times(this.backward(bits), bits, this.checkpoint),
    );
    return matrixMap(op.kind === "at" ? 1 : this.grid.count, matrix, this.exponents, this.checkpoint);
  }

  /**
   * Column k holds the coordinates of a function of low degree on which condition k's functional is 1 and the others
   * are 0: of all such, the least in a norm that weighs each degree 2^16 times more than the one before.
   */
  lifts(bits: number): RealMatrix {
    const { size } = this;
    const count = this.conditions.length;
    const wide = bits + 32 * (count + 2);
    const rows = this.forward(bits).entries.slice(0, count * size);
    const weighted = new RealMatrix(
      size,
      count,
      Array.from({ length: size * count }, (_, k) => {
        const degree = Math.floor(k / count);
        return degree > 2 * count ? R.ZERO : R.timesPowerOfTwo(rows[(k % count) * size + degree]!, -32 * degree);
      }),
    );
    const gram = invertReal(new RealMatrix(count, size, rows).times(weighted, wide), wide);
    if (!gram)
      throw new SolveFailure("singular", `the conditions in ${this.grid.name} are not independent of each other`);
    return this.forward(bits).times(weighted.times(gram, wide), bits);
  }

  private functionalRow({ functional }: Condition, bits: number): Real[] {
    return functional.reduce((sum, { weight, order, at }) => {
      const factor = R.multiply(evaluateConstant(weight, bits), this.grid.derivativeFactor(number(order), bits), bits);
      const { entries } = seriesRows(
        this.grid,
        this.unknown,
        { kind: "at", point: at, of: derivative(order) },
        bits,
        this.checkpoint,
      );
      return sum.map((value, j) => R.add(value, R.multiply(entries[j]!, factor, bits), bits));
    }, new Array<Real>(this.size).fill(R.ZERO));
  }

  /** The values at the nodes are coordinates: this map only drops the slots. */
  private nodeValues(): AxisMap {
    const { size } = this;
    const slots = this.conditions.length;
    const rows = size - slots;
    return {
      rows,
      apply(values, outer, inner) {
        const result: Real[] = [];
        for (let o = 0; o < outer; o++) {
          for (let k = (o * size + slots) * inner; k < (o + 1) * size * inner; k++) result.push(values[k]!);
        }
        return result;
      },
      float: () => ({
        rowExponents: this.exponents.slice(slots),
        row: (i) => new Float64Array(size).fill(1, slots + i, slots + i + 1),
        apply(values, outer, inner) {
          const result = new Float64Array(outer * rows * inner);
          for (let o = 0; o < outer; o++) {
            result.set(values.subarray((o * size + slots) * inner, (o + 1) * size * inner), o * rows * inner);
          }
          return result;
        },
      }),
    };
  }
}
