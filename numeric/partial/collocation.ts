// A PDE on one mesh, and on one slab if it has time, as rows of the one assembly. Along a space axis an unknown's rows are
// its equation at the nodes, and its edges: the conditions, and the joins between pieces.
import type { Checkpoint } from "../../symbolic/errors";
import { number, ZERO } from "../../symbolic/expression/build";
import { expressionKey } from "../../symbolic/expression/key";
import type { Expression, Field } from "../../symbolic/expression/tree";
import { dependsOn } from "../../symbolic/expression/walk";
import { frozen } from "../../symbolic/problem/switches";
import { remembered } from "../../symbolic/remembered";
import { type Image, linearRows, type Rows, System, type Tensors } from "../assemble/system";
import { unlessUndefined } from "../evaluate/failure";
import { sampleFloatOnGrid } from "../evaluate/float";
import { Formula, FORMULA_SPARE_BITS } from "../evaluate/formula";
import { evaluateConstant, sampleOnGrid } from "../evaluate/sample";
import { atPrecision } from "../functions/precision";
import { applyFunctional, type Condition } from "../model/conditions";
import { wholeOrder, withDataGathered } from "../model/fields";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { around, product, toFloats } from "../series/tensor";
import type { BlockMap } from "../space/block-map";
import type { Line, LineFunctional } from "../space/line";
import { depthOf, segmentOf } from "../space/mesh";
import { slabNodes, type SlabSpace } from "../space/slab";
import type { AxisMap } from "../space/space";
import type { Span } from "../space/span";
import type { Layout } from "./layout";

export interface Slab {
  readonly span: Span;
  /** By unknown. */
  readonly spaces: readonly SlabSpace[];
  /** By unknown: the coordinates before the rises. */
  readonly known: Tensors;
}

/** Where there is a formula, the functional is only a stand-in for it. */
export interface Edge {
  readonly functional: LineFunctional;
  readonly residual?: Expression | undefined;
  readonly condition?: Condition;
}

export interface GridImage extends Image {
  readonly timeOrder: Expression;
  /** By space axis. */
  readonly spaceOrders: readonly number[];
  readonly spaceMaps: readonly BlockMap[];
}

export interface RowBlock {
  readonly unknown: number;
  /** By space axis: the indices of some edges, or undefined for the nodes. */
  readonly edges: readonly (readonly number[] | undefined)[];
}

/** The compiled residuals of one segment of time. */
export class Formulas {
  private readonly compiled = new Map<Expression, Formula>();

  constructor(
    readonly layout: Layout,
    private readonly segment: number,
  ) {}

  of(residual: Expression): Formula {
    return remembered(this.compiled, residual, () => new Formula(withDataGathered(this.branch(residual))));
  }

  branch(e: Expression): Expression {
    return this.layout.time ? frozen(e, this.layout.time.states[this.segment]!) : e;
  }
}

const FLOAT_OFFSET_BITS = 12;

/** The maps that depend on a line alone, and so serve slab after slab. */
const lineMaps = new WeakMap<Line, Map<string, BlockMap>>();

export class Collocation {
  readonly layout: Layout;
  readonly system: System;
  /** One for each block of the system's rows. */
  readonly blocks: readonly RowBlock[];
  /** By unknown and space axis. */
  readonly edges: readonly (readonly (readonly Edge[])[])[];
  /** The number of nodes in time, or 1. */
  readonly times: number;
  private readonly usualBits: number;
  private readonly images = new Map<string, GridImage>();

  constructor(
    private readonly formulas: Formulas,
    readonly lines: readonly Line[],
    readonly slab: Slab | undefined,
    goalBits: number,
    private readonly checkpoint: Checkpoint,
  ) {
    const { model } = (this.layout = formulas.layout);
    const unknowns = [...model.orders.keys()];
    const guardBits = this.lostBits();
    this.usualBits = Math.ceil(goalBits + guardBits);
    this.times = slab?.spaces[0]!.count ?? 1;
    this.edges = unknowns.map((u) => lines.map((_, a) => this.edgesOf(u, a)));
    const tensors = unknowns.map((unknown) => ({
      unknown,
      shape: [
        ...(slab ? [slab.spaces[unknown]!.size] : []),
        ...lines.map((line, a) => line.size(this.orderOf(unknown, a))),
      ],
    }));
    const open = tensors.map(({ shape }, tensor) => {
      const first = slab?.known[tensor]!.length ?? 0;
      return { tensor, positions: Array.from({ length: product(shape) - first }, (_, k) => first + k) };
    });
    const known = open.map(({ positions }, u) => [...(slab?.known[u] ?? []), ...positions.map(() => R.ZERO)]);
    const made = unknowns.flatMap((u) => this.rowsOf(u));
    this.blocks = made.map(([block]) => block);
    const rows = made.map(([, own]) => own);
    this.system = new System({ tensors, open, rows, guardBits, checkpoint, known: () => known });
  }

  /** An unknown's order on a space axis. */
  orderOf(unknown: number, axis: number): number {
    return this.layout.model.orders[unknown]![this.layout.space[axis]!.index]!;
  }

  /** The stand-ins of some edges, or of all. */
  edgeMap(
    unknown: number,
    axis: number,
    indices: readonly number[] = [...this.edges[unknown]![axis]!.keys()],
  ): BlockMap {
    const functionals = indices.map((k) => this.edges[unknown]![axis]![k]!.functional);
    return this.lineMap(axis, `edges ${unknown} ${indices.join()}`, (line) =>
      line.applying(this.orderOf(unknown, axis), functionals),
    );
  }

  /** From values at the nodes in space, at any number of times, to coordinates. */
  fitted(unknown: number, values: Float64Array): Float64Array {
    const counts = this.lines.map(({ count }) => count);
    const shape = [values.length / product(counts), ...counts];
    return this.lines.reduce((own, line, a) => {
      const [fit, [outer, inner]] = [line.fit(this.orderOf(unknown, a)), around(shape, a + 1)];
      shape[a + 1] = fit.rows;
      return fit.float().apply(own, outer, inner);
    }, values);
  }

  valuesImage(unknown: number): Image {
    const maps = this.lines.map((line, a) => line.atNodes(this.orderOf(unknown, a), 0));
    return this.image(
      unknown,
      ZERO,
      maps.map(() => 0),
      maps,
    );
  }

  /** To the Chebyshev series in time, and the folded series in space. */
  seriesImage(unknown: number): Image {
    const folded = this.lines.map((line, a) => line.folded(this.orderOf(unknown, a)));
    return { tensor: unknown, maps: [...(this.slab ? [this.slab.spaces[unknown]!.series] : []), ...folded] };
  }

  /** A derivative of order k magnifies rounding by n^2k, and a narrow piece turns that into a flux. */
  private lostBits(): number {
    const { model, time } = this.layout;
    const inSpace = this.lines.map((line, a) => {
      const order = Math.max(...model.orders.map((_, u) => this.orderOf(u, a)));
      const count = Math.max(...line.elements.map(({ count }) => count));
      return order * Math.log2(count) + Math.max(0, order - 1) * depthOf(line.elements);
    });
    const inTime = time ? Math.max(...model.orders.map((own) => own[time.index]!)) : 0;
    return Math.ceil(Math.max(...inSpace) + 8 * inTime + 4);
  }

  private edgesOf(unknown: number, axis: number): Edge[] {
    const [line, { index, joins }] = [this.lines[axis]!, this.layout.space[axis]!];
    if (line.isPeriodic) return [];
    const conditions = this.layout.model.conditions[unknown]![index]!.map((own) => own.unscaled ?? own);
    const inner = line.elements.flatMap((element, piece) =>
      Array.from({ length: piece === 0 ? 0 : conditions.length }, (_, order) => ({
        functional: { piece, order },
        residual: R.isInteger(element.from) ? joins[segmentOf(element) - 1]![unknown]![order] : undefined,
      })),
    );
    return [...conditions.map((condition) => ({ ...condition, condition })), ...inner];
  }

  private rowsOf(unknown: number): [RowBlock, Rows][] {
    const nodes = this.lines.map(() => undefined);
    const interior = { unknown, edges: nodes };
    const equation = this.layout.model.segments[0]!.equations[unknown]!.expression;
    const rows: [RowBlock, Rows][] = [[interior, this.collocated(equation, interior)]];
    this.edges[unknown]!.forEach((edges, a) => {
      const blockOf = (indices: number[]): RowBlock => ({
        unknown,
        edges: this.lines.map((_, b) => (b === a ? indices : undefined)),
      });
      edges.forEach(
        ({ residual }, k) => residual && rows.push([blockOf([k]), this.collocated(residual, blockOf([k]))]),
      );
      const plain = blockOf([...edges.keys()].filter((k) => !edges[k]!.residual));
      if (this.countOf(plain) > 0) rows.push([plain, this.standIns(plain)]);
    });
    const corners = { unknown, edges: this.edges[unknown]!.map((edges) => [...edges.keys()]) };
    if (this.lines.length === 2 && this.countOf(corners) > 0)
      rows.push([corners, this.standIns(corners, this.cornerData(unknown))]);
    return rows;
  }

  private countOf({ edges }: RowBlock): number {
    return this.times * product(edges.map((own, a) => own?.length ?? this.lines[a]!.count));
  }

  private collocated(residual: Expression, block: RowBlock): Rows {
    const [formula, count] = [this.formulas.of(residual), this.countOf(block)];
    const data = this.dataOn(this.lines.filter((_, a) => !block.edges[a]));
    return {
      count,
      linear: formula.linear,
      images: formula.fields.map((field) => this.fieldImage(field)),
      at: (images, bits) =>
        formula.evaluate({ field: (k) => images[k]!, data: data.exactly }, count, bits, this.checkpoint),
      roughly: (images) => formula.roughly({ field: (k) => images[k]!, data: data.roughly }, count),
    };
  }

  private standIns(block: RowBlock, target: readonly Real[] = new Array<Real>(this.countOf(block)).fill(R.ZERO)): Rows {
    const { unknown, edges } = block;
    const maps = edges.map((own, a) =>
      own ? this.edgeMap(unknown, a, own) : this.lines[a]!.atNodes(this.orderOf(unknown, a), 0),
    );
    return linearRows(
      [
        this.image(
          unknown,
          ZERO,
          edges.map(() => 0),
          maps,
        ),
      ],
      target,
    );
  }

  /**
   * Where edges of two axes cross, the rows fix only functions that vanish at all nodes. Only a derivative on both axes
   * feels those, so one condition's data will do, or 0.
   */
  private cornerData(unknown: number): Real[] {
    const { exactly } = this.dataOn([]);
    const [across, along] = this.edges[unknown] as [Edge[], Edge[]];
    const values = across.flatMap(({ condition: one }) =>
      along.map(({ condition: other }) => {
        const [owner, second] = one?.data ? [one, other] : [other, one];
        if (!owner?.data || !second) return undefined;
        const data = this.formulas.branch(applyFunctional(this.layout.model.problem, second, owner.data));
        return unlessUndefined(() => exactly(data, this.usualBits));
      }),
    );
    return Array.from({ length: this.times }, (_, i) => values.map((own) => own?.[i] ?? own?.[0] ?? R.ZERO)).flat();
  }

  private fieldImage(field: Field): GridImage {
    const { model, time, space } = this.layout;
    const unknown = model.problem.unknowns.indexOf(field.unknown);
    return remembered(this.images, expressionKey(field), () => {
      const orders = space.map(({ index }) => wholeOrder(field.orders[index]!)!);
      const maps = space.map(({ index }, a) => {
        const [at, own] = [field.at[index], this.orderOf(unknown, a)];
        if (!at) return this.lines[a]!.atNodes(own, orders[a]!);
        const term = { weight: number(1), order: orders[a]!, at, side: field.side };
        return this.lineMap(a, `${own} ${term.order} ${expressionKey(at)} ${field.side}`, (line) =>
          line.applying(own, [[term]]),
        );
      });
      return this.image(unknown, time ? field.orders[time.index]! : ZERO, orders, maps);
    });
  }

  private image(tensor: number, timeOrder: Expression, spaceOrders: number[], spaceMaps: BlockMap[]): GridImage {
    const { slab } = this;
    const maps: AxisMap[] = [...(slab ? [slab.spaces[tensor]!.map(timeOrder)] : []), ...spaceMaps];
    const image = { tensor, maps, timeOrder, spaceOrders, spaceMaps };
    if (!slab || wholeOrder(timeOrder) === 0) return image;
    return { ...image, factor: atPrecision(this.usualBits, (bits) => slab.span.derivativeFactor(timeOrder, bits)) };
  }

  private lineMap(axis: number, key: string, make: (line: Line) => BlockMap): BlockMap {
    const line = this.lines[axis]!;
    return remembered(
      remembered(lineMaps, line, () => new Map<string, BlockMap>()),
      key,
      () => make(line),
    );
  }

  /** Data at the slab's nodes and those of some lines; a constant is one value. */
  private dataOn(lines: readonly Line[]): {
    exactly: (e: Expression, bits: number) => readonly Real[];
    roughly: (e: Expression) => Float64Array;
  } {
    const { slab, checkpoint } = this;
    const times = slab
      ? [{ name: slab.span.name, points: (bits: number) => slab.span.pointsAt(slabNodes(this.times, bits), bits) }]
      : [];
    const axes = [...times, ...lines];
    const varies = (e: Expression): boolean => axes.some(({ name }) => dependsOn(e, name));
    const sample = (e: Expression, bits: number): readonly Real[] => {
      if (!varies(e)) return [evaluateConstant(e, bits, checkpoint)];
      const grid = axes.map(({ name, points }) => ({ name, points: points(bits) }));
      return sampleOnGrid(e, grid, bits, checkpoint, { relative: true });
    };
    const sampleRoughly = (e: Expression): Float64Array => {
      if (!varies(e)) return Float64Array.of(R.toNumber(evaluateConstant(e, 53, checkpoint)));
      // Float64 cannot place the nodes of a short slab or segment that is far from 0.
      const isFar =
        (slab && slab.span.offsetBits > FLOAT_OFFSET_BITS && dependsOn(e, slab.span.name)) ||
        lines.some((line) => dependsOn(e, line.name) && line.offsetBits() > FLOAT_OFFSET_BITS);
      if (isFar) return toFloats(sample(e, 64));
      const grid = axes.map(({ name, points }) => ({ name, points: points(53).map((x) => R.toNumber(x)) }));
      const values = sampleFloatOnGrid(e, grid, checkpoint);
      // Float64 may overflow on the way, or put a node on a singularity that it only lies beside.
      return values.every(Number.isFinite) ? values : toFloats(sample(e, 64));
    };
    const [big, floats] = [
      new Map<Expression, (bits: number) => readonly Real[]>(),
      new Map<Expression, Float64Array>(),
    ];
    return {
      exactly: (e, bits) =>
        remembered(big, e, () => atPrecision(this.usualBits + FORMULA_SPARE_BITS, (enough) => sample(e, enough)))(bits),
      roughly: (e) => remembered(floats, e, () => sampleRoughly(e)),
    };
  }
}
