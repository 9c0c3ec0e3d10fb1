// The default solver's choice of spaces and rows: a problem collocated on a mesh. Each piece has the model's blocks of
// coordinates. The first piece's slots answer to the conditions, and each later piece's to its joins with the one before.
import type { Checkpoint } from "../../symbolic/errors";
import { number } from "../../symbolic/expression/build";
import type { Expression, Field } from "../../symbolic/expression/tree";
import { dependsOn } from "../../symbolic/expression/walk";
import { type LinearOp, operatorKey, operatorOn, orderOf } from "../../symbolic/problem/operators";
import { remembered } from "../../symbolic/remembered";
import { type Formula, FORMULA_SPARE_BITS } from "../evaluate/formula";
import { evaluateConstant, sampleOnGrid } from "../evaluate/sample";
import { atPrecision } from "../functions/precision";
import type { Block, OpenBlock } from "../model/blocks";
import type { Model } from "../model/model";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { type Approximant, interpolated, pieceOn } from "../series/approximant";
import { resized } from "../series/measure";
import { around, boxPositions, outerSum } from "../series/tensor";
import { type AxisGrid, depthBits, gridsOf } from "../space/grid";
import { IntegratedSpace } from "../space/integrated";
import { largestCounts, type Mesh, segmentOf } from "../space/mesh";
import { NodalSpace } from "../space/nodal";
import { powersSpace } from "../space/powers";
import type { AxisMap, Space } from "../space/space";
import { factorBanded } from "./banded";
import { blockMatrix } from "./blocks";
import { iterativeSolver } from "./iterative";
import { locate } from "./locate";
import { type Assembly, type Image, linearRows, type Rows, System, type Tensors, zerosOf } from "./system";

export class Discretisation {
  readonly system: System;
  /** By piece and axis. */
  readonly grids: readonly (readonly AxisGrid[])[];
  /** By tensor and axis. The tensors run through the unknowns of one piece after the other. */
  readonly spaces: readonly (readonly Space[])[];
  /** What each block of the system's rows, and each run of its coordinates, belongs to. */
  readonly blocks: readonly (OpenBlock & { readonly piece: number })[];
  readonly usualBits: number;
  private readonly axisMaps = new Map<string, AxisMap>();
  private readonly images = new Map<string, Image>();

  constructor(
    readonly model: Model,
    readonly mesh: Mesh,
    /** The precision that Newton will ask for, without the guard bits. */
    expectedBits: number,
    readonly checkpoint: Checkpoint,
  ) {
    const guardBits = Math.max(...largestCounts(mesh).map((count, a) => lostBits(model, a, count)));
    this.usualBits = Math.ceil(expectedBits + guardBits);
    this.grids = gridsOf(model, mesh, this.usualBits);
    this.spaces = this.grids.flatMap((grids) => model.orders.map((_, u) => grids.map((grid) => this.spaceOf(grid, u))));
    const tensors = this.spaces.map((spaces, t) => ({
      unknown: t % model.orders.length,
      shape: spaces.map(({ size }) => size),
      exponents: outerSum(spaces.map(({ exponents }) => exponents)),
    }));
    const blocks = mesh.flatMap((_, piece) => model.open.map((block) => ({ ...block, piece })));
    const open = blocks.map((block) => ({
      tensor: this.tensorOf(block.piece, block.unknown),
      positions: this.positionsOf(block, block.piece),
    }));
    const rows = blocks.map((block, r): Rows => {
      const { piece, unknown, formula } = block;
      if (formula && piece > 0) return this.join(piece, unknown, block.slots[0]!);
      const own = formula ?? model.segments[segmentOf(mesh[piece]!)]!.equations[unknown]!;
      return {
        ...this.collocated(own, block, piece, open[r]!.positions.length),
        governs: formula ? undefined : unknown,
      };
    });
    const known = atPrecision(this.usualBits, (bits) => {
      const values = zerosOf(tensors);
      for (const block of model.known) {
        const data = this.dataOn(block, 0)(block.data, bits);
        this.positionsOf(block, 0).forEach((position, k) => (values[block.unknown]![position] = data[k] ?? data[0]!));
      }
      return values;
    });
    this.blocks = blocks;
    const { vanishing } = model;
    this.system = new System({
      tensors,
      open,
      rows,
      known,
      guardBits,
      vanishing,
      checkpoint,
      structure: this.structure,
    });
  }

  tensorOf(piece: number, unknown: number): number {
    return piece * this.model.orders.length + unknown;
  }

  /** By unknown, in the mesh coordinate. */
  toSeries(tensors: Tensors, bits: number): Approximant[] {
    return this.model.orders.map((_, u) =>
      this.grids.map((grids, p) => ({
        axes: grids.map((grid) => grid.seriesAxis(u, this.usualBits)),
        coefficients: this.alongEachAxis(this.tensorOf(p, u), "toSeries", tensors[this.tensorOf(p, u)]!, bits),
      })),
    );
  }

  /** The coordinates of functions of any degree, on any mesh. */
  fromSeries(functions: readonly Approximant[]): Tensors {
    const bits = this.usualBits;
    return this.system.assembly.tensors.map(({ unknown, shape }, t) => {
      const grid = this.grids[Math.floor(t / functions.length)]![0]!;
      const [pieces, axis] = [functions[unknown]!, grid.seriesAxis(unknown, bits)];
      const series = pieceOn(pieces, axis) ?? interpolated(pieces, [axis], [grid.transform(bits)], bits);
      return this.alongEachAxis(t, "fromSeries", resized(series, shape), bits);
    });
  }

  private readonly structure: NonNullable<Assembly["structure"]> = (rows) => {
    if (this.mesh.length > 1) return { blocks: () => blockMatrix(this, rows) };
    return this.grids[0]!.length > 1
      ? { iterative: () => iterativeSolver(this, rows) }
      : { banded: () => factorBanded(this, rows) };
  };

  private spaceOf(grid: AxisGrid, unknown: number): Space {
    const { model, checkpoint } = this;
    if (model.problem.axes.length > 1) return new NodalSpace(model, grid, unknown, checkpoint);
    if (model.powers[0]) return powersSpace(grid, unknown, checkpoint);
    return new IntegratedSpace(grid, model.orders[unknown]![0]!, unknown === model.position ? 0 : grid.count);
  }

  private alongEachAxis(
    tensor: number,
    map: "toSeries" | "fromSeries",
    values: readonly Real[],
    bits: number,
  ): readonly Real[] {
    const { shape } = this.system.assembly.tensors[tensor]!;
    return this.spaces[tensor]!.reduce((own, space, a) => {
      this.checkpoint();
      return space[map](own, ...around(shape, a), bits);
    }, values);
  }

  private positionsOf({ unknown, slots }: Block, piece: number): number[] {
    const offsets = slots.map((slot, a) => slot ?? this.model.orders[unknown]![a]!);
    const extents = slots.map((slot, a) => (slot === undefined ? this.mesh[piece]!.counts[a]! : 1));
    const shape = this.spaces[this.tensorOf(piece, unknown)]!.map(({ size }) => size);
    return boxPositions(shape, offsets, extents);
  }

  private collocated(formula: Formula, block: Block, piece: number, count: number): Rows {
    const data = this.dataOn(block, piece);
    return {
      count,
      linear: formula.linear,
      images: formula.fields.map((field) => this.fieldImage(field, piece)),
      at: (images, bits) => formula.evaluate({ field: (k) => images[k]!, data }, count, bits, this.checkpoint),
    };
  }

  /** The problem's own join at the start of a segment, and otherwise the continuity of one derivative. */
  private join(piece: number, unknown: number, order: number): Rows {
    const { model, mesh } = this;
    if (R.isInteger(mesh[piece]!.from)) {
      const index = model.orders.slice(0, unknown).reduce((sum, [own]) => sum + own!, order);
      return this.collocated(
        model.segments[segmentOf(mesh[piece]!)]!.joins[index]!,
        { unknown, slots: [order] },
        piece,
        1,
      );
    }
    const of: LinearOp = { kind: "derivative", order: number(order) };
    const before = this.image(piece - 1, unknown, [{ kind: "at", point: "end", of }]);
    const after = this.image(piece, unknown, [{ kind: "at", point: "start", of }]);
    return linearRows([after, { ...before, factor: (bits) => R.negate(before.factor!(bits)) }], [R.ZERO]);
  }

  /** On the given piece, unless the field is held at a point of another one. */
  private fieldImage(field: Field, piece: number): Image {
    const unknown = this.model.problem.unknowns.indexOf(field.unknown);
    const [first, ...others] = field.orders.map((_, a) => operatorOn(field, a)) as [LinearOp, ...LinearOp[]];
    if (first.kind !== "at") return this.image(piece, unknown, [first, ...others], field);
    const place = locate(
      this.model.segments.map(({ axis }) => axis),
      this.mesh,
      field.at[0]!,
      field.side,
    );
    return this.image(place.piece, unknown, [{ ...first, point: place.point }, ...others], field);
  }

  private image(piece: number, unknown: number, operators: readonly LinearOp[], field?: Field): Image {
    const tensor = this.tensorOf(piece, unknown);
    const keys = operators.map((op, a) => `${tensor} ${a} ${operatorKey(op)}`);
    return remembered(this.images, `${keys.join()} ${Boolean(field)}`, () => ({
      tensor,
      ...(field && { field }),
      maps: operators.map((op, a) => remembered(this.axisMaps, keys[a]!, () => this.spaces[tensor]![a]!.map(op))),
      factor: atPrecision(this.usualBits, (bits) =>
        this.grids[piece]!.reduce(
          (total, grid, a) => R.multiply(total, grid.derivativeFactor(orderOf(operators[a]!), bits), bits),
          R.ONE,
        ),
      ),
    }));
  }

  /** Data on a block's points; a constant is one value. */
  private dataOn({ slots }: Block, piece: number): (expression: Expression, bits: number) => readonly Real[] {
    const grids = this.grids[piece]!.filter((_, a) => slots[a] === undefined);
    const samples = new Map<Expression, (bits: number) => readonly Real[]>();
    const sample = (expression: Expression, bits: number): readonly Real[] => {
      if (!grids.some((grid) => dependsOn(expression, grid.name)))
        return [evaluateConstant(expression, bits, this.checkpoint)];
      const axes = grids.map((grid) => ({ name: grid.name, points: grid.points(bits) }));
      return sampleOnGrid(expression, axes, bits, this.checkpoint, { relative: true });
    };
    const usual = this.usualBits + FORMULA_SPARE_BITS;
    return (expression, bits) =>
      remembered(samples, expression, () => atPrecision(usual, (enough) => sample(expression, enough)))(bits);
  }
}

/**
 * A derivative of order m magnifies rounding by about n^m in the integrated space, and by n^2m in the others. Nodal
 * values on a fractional axis also lose τ^−m at the first node; a series, which holds the power of τ apart, does not.
 */
function lostBits(model: Model, axis: number, count: number): number {
  const order = Math.max(...model.orders.map((own) => own[axis]!));
  const nodal = model.problem.axes.length > 1;
  const perOrder = Math.log2(count) * (nodal || model.powers[axis] ? 2 : 1);
  return Math.ceil(order * (perOrder + (nodal && model.powers[axis] ? depthBits(model, axis, count) : 0)));
}
