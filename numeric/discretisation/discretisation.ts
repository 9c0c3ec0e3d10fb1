// A problem collocated at a given number of nodes on each axis. An ODE is a box with one axis.
import type { Checkpoint } from "../../symbolic/errors";
import { expressionKey } from "../../symbolic/expression/print";
import type { Expression, Field } from "../../symbolic/expression/tree";
import { dependsOn } from "../../symbolic/expression/walk";
import { evaluateConstant, sampleOnGrid } from "../evaluate/sample";
import type { Block, OpenBlock } from "../model/blocks";
import { type Model, MOST_SPREAD_BITS } from "../model/model";
import { finiteOr } from "../newton/operator";
import type { Evaluation, NonlinearSystem } from "../newton/system";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { resized } from "../series/measure";
import type { Series } from "../series/series";
import { around, boxPositions, joined, largestMagnitude, outerSum, product } from "../series/tensor";
import type { AxisBasis, AxisMap } from "./basis";
import { atPrecision, AxisGrid, depthBits } from "./grid";
import { IntegratedBasis } from "./integrated-basis";
import { Jacobian } from "./jacobian";
import { NodalBasis, seriesBasis } from "./matrix-bases";

/** Each unknown's coordinates, known and open. */
export type Tensors = readonly (readonly Real[])[];

/** A field as `factor` times a map along each axis. */
export interface FieldMap {
  readonly field: Field;
  readonly unknown: number;
  readonly maps: readonly AxisMap[];
  readonly factor: (bits: number) => Real;
}

/** An open block's rows, and its coordinates, are the `positions.length` entries from `offset` on. */
export interface Rows {
  readonly block: OpenBlock;
  readonly offset: number;
  readonly positions: readonly number[];
  readonly fields: readonly FieldMap[];
  readonly data: (expression: Expression, bits: number) => readonly Real[];
}

export type RowValues = ReturnType<OpenBlock["formula"]["evaluate"]>;

export class Discretisation implements NonlinearSystem<Jacobian> {
  readonly linear: boolean;
  readonly vanishing: ReadonlySet<number>;
  readonly guardBits: number;
  readonly groups: readonly number[];
  readonly exponents: readonly number[];
  readonly grids: readonly AxisGrid[];
  /** bases[unknown][axis] */
  readonly bases: readonly (readonly AxisBasis[])[];
  readonly shapes: readonly (readonly number[])[];
  readonly rows: readonly Rows[];
  /** The coordinates that the data fix, and 0 for the others. */
  readonly known: (bits: number) => Tensors;
  private readonly usualBits: number;
  private readonly axisMaps = new Map<string, AxisMap>();
  private readonly fieldMaps = new Map<string, FieldMap>();

  constructor(
    readonly model: Model,
    readonly counts: readonly number[],
    /** The precision that Newton will ask for, without the guard bits. */
    expectedBits: number,
    readonly checkpoint: Checkpoint,
  ) {
    this.linear = model.linear;
    this.vanishing = model.vanishing;
    this.guardBits = Math.max(...counts.map((count, a) => lostBits(model, a, count)));
    this.usualBits = Math.ceil(expectedBits + this.guardBits);
    this.grids = counts.map((count, a) => new AxisGrid(model, a, count, this.usualBits));
    this.bases = model.orders.map((orders, u) =>
      this.grids.map((grid, a) => {
        if (counts.length > 1) return new NodalBasis(model, grid, u, checkpoint);
        return model.powers[a] ? seriesBasis(model, grid, u, checkpoint) : new IntegratedBasis(grid, orders[a]!);
      }),
    );
    this.shapes = this.bases.map((own) => own.map((basis) => basis.size));

    let offset = 0;
    this.rows = model.open.map((block) => {
      const positions = this.positionsOf(block);
      const fields = block.formula.fields.map((field) => this.fieldMap(field));
      offset += positions.length;
      return { block, offset: offset - positions.length, positions, fields, data: this.dataOn(block) };
    });
    this.groups = joined(this.rows.map(({ block, positions }) => positions.map(() => block.unknown)));
    this.exponents = this.openPart(this.bases.map((own) => outerSum(own.map((basis) => basis.exponents))));
    this.known = atPrecision(this.usualBits, (bits) => {
      const tensors = this.zeros();
      for (const block of model.known) {
        const values = this.dataOn(block)(block.data, bits);
        this.positionsOf(block).forEach((position, k) => (tensors[block.unknown]![position] = values[k] ?? values[0]!));
      }
      return tensors;
    });
  }

  at(x: readonly Real[], bits: number): Evaluation<Jacobian> {
    const values = this.evaluate(this.rows, x, bits);
    const residual = joined(values.map((rows) => rows.residual()));
    return { residual, jacobian: () => new Jacobian(this, this.rows, x, { values, bits }) };
  }

  /** The formulas of some blocks. Their values are computed when they are asked for. */
  evaluate(rows: readonly Rows[], x: readonly Real[], bits: number): RowValues[] {
    const tensors = this.withOpenPart(this.known(bits), x);
    const derivatives = this.derivativesOf(tensors, bits);
    const sizeBits = this.linear ? 0 : Math.abs(finiteOr(largestMagnitude(x), 0));
    const wide = bits + Math.min(MOST_SPREAD_BITS, this.model.spreadBits + sizeBits);
    return rows.map(({ block, positions, fields, data }) => {
      const field = (index: number): readonly Real[] => {
        const factor = fields[index]!.factor(bits);
        const values = derivatives(fields[index]!);
        return R.compare(factor, R.ONE) === 0 ? values : values.map((value) => R.multiply(value, factor, bits));
      };
      return block.formula.evaluate(
        { field, data: (part) => data(part, wide) },
        positions.length,
        wide,
        this.checkpoint,
      );
    });
  }

  /** Each field's values without its factor, computed once. */
  derivativesOf(tensors: Tensors, bits: number): (field: FieldMap) => readonly Real[] {
    const done = new Map<FieldMap, readonly Real[]>();
    return (field) => {
      let values = done.get(field);
      if (values) return values;
      values = tensors[field.unknown]!;
      const shape = [...this.shapes[field.unknown]!];
      for (const [a, map] of field.maps.entries()) {
        this.checkpoint();
        values = map.apply(values, ...around(shape, a), bits);
        shape[a] = map.rows;
      }
      done.set(field, values);
      return values;
    };
  }

  zeros(): Real[][] {
    return this.shapes.map((shape) => new Array<Real>(product(shape)).fill(R.ZERO));
  }

  openPart<T>(tensors: readonly (readonly T[])[]): T[] {
    return joined(
      this.rows.map(({ block, positions }) => positions.map((position) => tensors[block.unknown]![position]!)),
    );
  }

  withOpenPart(tensors: Tensors, x: readonly Real[]): Tensors {
    const result = tensors.map((tensor) => tensor.slice());
    for (const { block, offset, positions } of this.rows) {
      const tensor = result[block.unknown]!;
      for (let k = 0; k < positions.length; k++) tensor[positions[k]!] = x[offset + k]!;
    }
    return result;
  }

  toSeries(tensors: Tensors, bits: number): Series[] {
    return tensors.map((tensor, u) => ({
      axes: this.grids.map((grid) => grid.seriesAxis(u, this.usualBits)),
      coefficients: this.alongEachAxis(u, "toSeries", tensor, bits),
    }));
  }

  /** The coordinates of series of any degree. */
  fromSeries(series: readonly Series[]): Tensors {
    return series.map((own, u) => this.alongEachAxis(u, "fromSeries", resized(own, this.shapes[u]!), this.usualBits));
  }

  private alongEachAxis(
    u: number,
    map: "toSeries" | "fromSeries",
    tensor: readonly Real[],
    bits: number,
  ): readonly Real[] {
    return this.bases[u]!.reduce((values, basis, a) => {
      this.checkpoint();
      return basis[map](values, ...around(this.shapes[u]!, a), bits);
    }, tensor);
  }

  private positionsOf({ unknown, slots }: Block): number[] {
    const offsets = slots.map((slot, a) => slot ?? this.model.orders[unknown]![a]!);
    const extents = slots.map((slot, a) => (slot === undefined ? this.counts[a]! : 1));
    return boxPositions(this.shapes[unknown]!, offsets, extents);
  }

  private fieldMap(field: Field): FieldMap {
    const unknown = this.model.problem.unknowns.indexOf(field.unknown);
    return remembered(this.fieldMaps, expressionKey(field), () => ({
      field,
      unknown,
      maps: field.orders.map((order, a) => {
        const at = field.at[a];
        const key = `${unknown} ${a} ${expressionKey(order)} ${at ? expressionKey(at) : ""}`;
        return remembered(this.axisMaps, key, () => this.bases[unknown]![a]!.map(order, at));
      }),
      factor: atPrecision(this.usualBits, (bits) =>
        this.grids.reduce(
          (total, grid, a) => R.multiply(total, grid.derivativeFactor(field.orders[a]!, bits), bits),
          R.ONE,
        ),
      ),
    }));
  }

  /** Data on a block's points; a constant is one value. */
  private dataOn({ slots }: Block): Rows["data"] {
    const grids = this.grids.filter((_, a) => slots[a] === undefined);
    const samples = new Map<Expression, (bits: number) => readonly Real[]>();
    const sample = (expression: Expression, bits: number): readonly Real[] => {
      if (!grids.some((grid) => dependsOn(expression, grid.name)))
        return [evaluateConstant(expression, bits, this.checkpoint)];
      const axes = grids.map((grid) => ({ name: grid.name, points: grid.points(bits) }));
      return sampleOnGrid(expression, axes, bits, this.checkpoint, { relative: true });
    };
    const usual = this.usualBits + this.model.spreadBits + 16;
    return (expression, bits) =>
      remembered(samples, expression, () => atPrecision(usual, (enough) => sample(expression, enough)))(bits);
  }
}

/**
 * A derivative of order m magnifies rounding by about n^m in the integrated basis, and by n^2m in the others. Nodal
 * values on a fractional axis also lose τ^−m at the first node; a series, which holds the power of τ apart, does not.
 */
function lostBits(model: Model, axis: number, count: number): number {
  const order = Math.max(...model.orders.map((own) => own[axis]!));
  const nodal = model.problem.axes.length > 1;
  const perOrder = Math.log2(count) * (nodal || model.powers[axis] ? 2 : 1);
  return Math.ceil(order * (perOrder + (nodal && model.powers[axis] ? depthBits(model, axis, count) : 0)));
}

function remembered<K, V>(memory: Map<K, V>, key: K, make: () => V): V {
  if (!memory.has(key)) memory.set(key, make());
  return memory.get(key)!;
}
