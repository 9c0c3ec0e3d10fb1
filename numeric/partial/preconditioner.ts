// The Jacobian with its coefficients averaged over time, and across the first of two space axes. Those axes go to Schur
// form, which leaves one sparse system along the last axis for each of their modes. It is exact for a linear equation in
// one space variable whose coefficients do not change with time.
import { ONE } from "../../symbolic/expression/build";
import { expressionKey } from "../../symbolic/expression/key";
import type { Expression } from "../../symbolic/expression/tree";
import { remembered } from "../../symbolic/remembered";
import type { FloatSystem } from "../assemble/float-system";
import type { FloatRows } from "../assemble/jacobian";
import { applyFloatAlong } from "../linear/float";
import type { FloatOperator } from "../linear/gmres";
import { type Factor, factorKronecker, sparseTerms, Triangular, triangularTerms } from "../linear/kronecker";
import { type SchurForm, schurForm } from "../linear/schur";
import { roughly, wholeOrder } from "../model/fields";
import type { Preconditioning } from "../newton/mixed";
import type { BlockMap } from "../space/block-map";
import { slabDerivative } from "../space/slab";
import { shared } from "../space/unit-matrix";
import { type Elimination, eliminated, gradedSchurForm, nodalOperator } from "./across";
import type { Collocation, GridImage, RowBlock } from "./collocation";
import { LineSystem } from "./line-system";

type Block = RowBlock & FloatRows;

/** Adds its part of the solution to x, for the residual in its own rows. */
interface Stage {
  readonly blocks: readonly Block[];
  solve(residual: Float64Array, x: Float64Array): void;
}

/** A term of a block: its coefficients averaged over time, by node across and by row along. */
interface Averaged {
  readonly image: GridImage;
  readonly means: Float64Array;
}

/** Block Gauss–Seidel: the edges across first, and then the equations, of unknowns with like edges together. */
export function preconditioning(grid: Collocation, float: FloatSystem): Preconditioning {
  return (jacobian, sizes) => {
    const blocks = jacobian.map((rows, r) => ({ ...rows, ...grid.blocks[r]! }));
    const stages = new Stages(grid, blocks, sizes).all();
    if (!stages) return undefined;
    const inverse: FloatOperator = (b) => {
      const x = new Float64Array(b.length);
      stages.forEach((stage, k) => {
        const image = k > 0 && float.apply(stage.blocks, float.withOpenPart(x));
        stage.solve(image ? b.map((value, i) => value - image[i]!) : b, x);
      });
      return x;
    };
    return inverse;
  };
}

function mean(values: Float64Array, first = 0, count = values.length, step = 1): number {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += values[first + k * step]!;
  return sum / count;
}

class Stages {
  private readonly hasTwo: boolean;
  /** The nodes across, or 1. */
  private readonly across: number;
  /** By unknown: where its coordinates start in Newton's vector. */
  private readonly starts: number[];

  constructor(
    private readonly grid: Collocation,
    private readonly blocks: readonly Block[],
    private readonly sizes: readonly number[],
  ) {
    this.hasTwo = grid.lines.length === 2;
    this.across = this.hasTwo ? grid.lines[0]!.count : 1;
    this.starts = grid.system.assembly.open.reduce(
      (all, { positions }) => [...all, all.at(-1)! + positions.length],
      [0],
    );
  }

  all(): Stage[] | undefined {
    const unknowns = [...this.sizes.keys()];
    const eliminations = this.hasTwo ? unknowns.map((u) => this.eliminatedAcross(u)) : [];
    if (!eliminations.every((own) => own !== undefined)) return undefined;
    const withEdges = unknowns.filter((u) => this.hasTwo && this.grid.edges[u]![0]!.length > 0);
    const kindOf = (u: number): string =>
      withEdges.length === 0 ? "" : this.edgeKind(withEdges.includes(u) ? u : withEdges[0]!);
    const stages = [
      ...withEdges.map((u) => this.edgesAcross(u, eliminations[u]!)),
      ...[...new Set(unknowns.map(kindOf))].map((kind) =>
        this.equations(
          unknowns.filter((u) => kindOf(u) === kind),
          eliminations,
        ),
      ),
    ];
    return stages.every((stage) => stage !== undefined) ? stages : undefined;
  }

  private edgeKind(unknown: number): string {
    const terms = this.grid.edges[unknown]![0]!.flatMap(({ condition }) => condition?.functional ?? []);
    return terms
      .map(({ order, at }) => `${order} ${expressionKey(at)}`)
      .sort()
      .join();
  }

  /** Each edge as its own unknown's derivatives across have it, or else as its stand-in. */
  private eliminatedAcross(unknown: number): Elimination | undefined {
    const { grid } = this;
    const edges = grid.edgeMap(unknown, 0);
    const rows = edges.dense().slice();
    for (const {
      edges: [own, along],
      terms,
    } of this.blocks.filter((block) => block.unknown === unknown)) {
      if (!own || along || !grid.edges[unknown]![0]![own[0]!]!.residual) continue;
      const row = new Float64Array(edges.columns);
      for (const { image, coefficients } of terms) {
        const { tensor, timeOrder, spaceOrders, spaceMaps } = image as GridImage;
        if (tensor !== unknown || wholeOrder(timeOrder) !== 0 || spaceOrders[1]! > 0) continue;
        const weight = mean(coefficients);
        spaceMaps[0]!.dense().forEach((entry, j) => (row[j]! += weight * entry));
      }
      if (row.some(Boolean)) rows.set(row, own[0]! * edges.columns);
    }
    return eliminated(grid.lines[0]!.atNodes(grid.orderOf(unknown, 0), 0).dense(), rows, edges.columns);
  }

  /** The function that vanishes at the nodes across, and has the edges' values. */
  private edgesAcross(unknown: number, { size, fromEdges }: Elimination): Stage | undefined {
    const { grid } = this;
    const values = grid.lines[1]!.atNodes(grid.orderOf(unknown, 1), 0);
    const along = remembered(eliminatedAlong, grid.edgeMap(unknown, 1), () =>
      eliminated(values.dense(), grid.edgeMap(unknown, 1).dense(), values.columns),
    );
    if (!along) return undefined;
    const blocks = this.blocks.filter((block) => block.unknown === unknown && block.edges[0]);
    const [count, width, start] = [size - this.across, along.size, this.starts[unknown]!];
    return {
      blocks,
      solve(residual, x) {
        const faces = new Float64Array(grid.times * count * width);
        for (const { offset, edges } of blocks) {
          const [first, length] = edges[1] ? [values.rows, width - values.rows] : [0, values.rows];
          for (let t = 0, at = offset; t < grid.times; t++)
            for (const edge of edges[0]!)
              faces.set(residual.subarray(at, (at += length)), (t * count + edge) * width + first);
        }
        const series = applyFloatAlong(along.whole, width, width, faces, grid.times * count, 1);
        const lifted = applyFloatAlong(fromEdges, size, count, series, grid.times, width);
        for (let k = 0; k < lifted.length; k++) x[start + k]! += lifted[k]!;
      },
    };
  }

  private equations(unknowns: readonly number[], eliminations: readonly Elimination[]): Stage | undefined {
    const { grid, across, sizes } = this;
    const { times } = grid;
    const blocks = this.blocks.filter(({ unknown, edges }) => unknowns.includes(unknown) && !(this.hasTwo && edges[0]));
    const averaged = blocks.map((block) => this.averaged(block, unknowns));
    const modes = this.hasTwo ? this.modesAcross(blocks, averaged, eliminations) : null;
    const orders = averaged.flatMap(({ terms }) => terms.map(({ image }) => image.timeOrder));
    const inTime = grid.slab ? timeModes(times, orders) : null;
    if (modes === undefined || inTime === undefined) return undefined;

    const line = new LineSystem(grid, unknowns);
    const factors = new Map<string, { index: number; time: Factor | undefined; across: Factor | undefined }>();
    const firstRows = averaged.map(({ terms }, b) => {
      const first = line.addRows(blocks[b]!.count / times / across);
      for (const { image, means } of terms) {
        const kind = modes ? modes.kindOf(image) : "";
        if (kind === undefined) continue;
        const { index } = remembered(factors, `${expressionKey(image.timeOrder)} ${kind}`, () => ({
          index: factors.size,
          time: inTime?.factorOf(image.timeOrder),
          across: modes?.factorOf(kind),
        }));
        const width = means.length / across;
        line.addTerm(index, first, image, (i) => mean(means, i, across, width) * sizes[image.tensor]!);
      }
      return first;
    });
    const all = [...factors.values()];
    const along = sparseTerms(line.rows(), line.widths, grid.system.assembly.checkpoint);
    const axes = [
      ...(inTime
        ? [
            new Triangular(
              all.map((own) => own.time!),
              inTime.form.triangle,
              times,
            ),
          ]
        : []),
      ...(modes
        ? [
            new Triangular(
              all.map((own) => own.across!),
              modes.form.triangle,
              across,
            ),
          ]
        : []),
    ];
    const solveModes = factorKronecker(axes[0]!, axes[1] ? triangularTerms(axes[1], along) : along);
    if (!solveModes) return undefined;

    const { size } = line;
    const change = (values: Float64Array, by: "basis" | "inverseBasis"): Float64Array => {
      const partly = modes ? applyFloatAlong(modes.form[by], across, across, values, times, size) : values;
      return inTime ? applyFloatAlong(inTime.form[by], times, times, partly, 1, across * size) : partly;
    };
    const solve: Stage["solve"] = (residual, x) => {
      let values: Float64Array = new Float64Array(times * across * size);
      blocks.forEach(({ offset, count }, b) => {
        const [width, { divisors }, first] = [count / times / across, averaged[b]!, firstRows[b]!];
        for (let s = 0; s < times * across; s++)
          for (let i = 0, factor = 1 / divisors[s % across]!; i < width; i++)
            values[s * size + first + i] = residual[offset + s * width + i]! * factor;
      });
      values = change(values, "inverseBasis");
      solveModes(values);
      values = change(values, "basis");
      unknowns.forEach((u, k) => {
        const [columns, elimination, start, scale] = [line.columns[k]!, eliminations[u], this.starts[u]!, sizes[u]!];
        let own: Float64Array = new Float64Array(times * across * columns.length);
        for (let s = 0; s < times * across; s++)
          for (let j = 0; j < columns.length; j++)
            own[s * columns.length + j] = values[s * size + columns[j]!]! * scale;
        if (elimination)
          own = applyFloatAlong(elimination.fromNodes, elimination.size, across, own, times, columns.length);
        for (let j = 0; j < own.length; j++) x[start + j]! += own[j]!;
      });
    };
    return { blocks, solve };
  }

  /** Each row is first divided by the size of its highest term along, which then is the same at every node across. */
  private averaged(
    { terms, unknown, count }: Block,
    unknowns: readonly number[],
  ): { terms: Averaged[]; divisors: Float64Array } {
    const { times } = this.grid;
    const [length, width] = [count / times, count / times / this.across];
    const all = terms
      .filter(({ image }) => unknowns.includes(image.tensor))
      .map(({ image, coefficients }) => ({
        image: image as GridImage,
        means: Float64Array.from({ length }, (_, i) => mean(coefficients, i, times, length)),
      }));
    const [leading] = all
      .filter(({ image }) => this.hasTwo && image.tensor === unknown && image.spaceOrders[0] === 0)
      .sort((p, q) => q.image.spaceOrders[1]! - p.image.spaceOrders[1]!);
    const sizes = leading?.means.map(Math.abs);
    const divisors = Float64Array.from(
      { length: this.across },
      (_, y) => (sizes && mean(sizes, y * width, width)) || 1,
    );
    for (const { means } of all) means.forEach((value, i) => (means[i] = value / divisors[Math.floor(i / width)]!));
    return { terms: all, divisors };
  }

  /**
   * The Schur form of one equation's derivatives across. Any other of the same order is taken to be like them, one of
   * another even order is a power of their eigenvalues, and the rest are left to GMRES.
   */
  private modesAcross(
    blocks: readonly Block[],
    averaged: readonly { terms: Averaged[] }[],
    eliminations: readonly Elimination[],
  ): (Modes<string> & { kindOf(image: GridImage): string | undefined }) | undefined {
    const { across, grid } = this;
    const isAcross = ({ unknown, edges }: Block, { tensor, timeOrder, spaceOrders }: GridImage): boolean =>
      !edges[1] && tensor === unknown && wholeOrder(timeOrder) === 0 && spaceOrders[0]! > 0 && spaceOrders[1] === 0;
    const candidates = blocks.map((block, b) =>
      averaged[b]!.terms.filter(({ image }) => isAcross(block, image)).sort(
        (p, q) => q.image.spaceOrders[0]! - p.image.spaceOrders[0]!,
      ),
    );
    const chosen = candidates.findIndex(({ length }) => length > 0);
    const [own, width] = [candidates[chosen] ?? [], grid.lines[1]!.count];
    const profile = Float64Array.from({ length: width }, (_, i) => (own[0] ? mean(own[0].means, i, across, width) : 0));
    const dot = (values: Float64Array, first: number): number =>
      profile.reduce((sum, value, i) => sum + value * values[first + i]!, 0);
    const parts = own.map(({ image, means }) => ({
      weights: Float64Array.from({ length: across }, (_, y) => dot(means, y * width) / dot(profile, 0) || 0),
      derivative: image.spaceMaps[0]!.dense(),
    }));
    const operator = nodalOperator(parts, eliminations[blocks[Math.max(0, chosen)]!.unknown]!);
    const form = gradedSchurForm(operator, across, grid.system.assembly.checkpoint);
    if (!form) return undefined;
    const [highest, { triangle }] = [own[0]?.image.spaceOrders[0], form];
    const modulus = (i: number): number => {
      const beside = (i > 0 && triangle[i * across + i - 1]) || (i + 1 < across && triangle[(i + 1) * across + i]) || 0;
      return Math.hypot(triangle[i * across + i]!, beside);
    };
    return {
      form,
      kindOf(image) {
        const [order] = image.spaceOrders;
        if (own.slice(1).some((term) => term.image === image)) return undefined;
        return order === 0 || order === highest || (highest && order! % 2 === 0) ? String(order) : undefined;
      },
      factorOf(kind) {
        const order = Number(kind);
        if (order === highest) return { matrix: triangle };
        const power = (i: number): number => (order === 0 ? 1 : (-1) ** (order / 2) * modulus(i) ** (order / highest!));
        return { diagonal: Float64Array.from({ length: across }, (_, i) => power(i)) };
      },
    };
  }
}

interface Modes<Key> {
  readonly form: SchurForm;
  factorOf(key: Key): Factor;
}

const eliminatedAlong = new WeakMap<BlockMap, Elimination | undefined>();

/** Whole orders are powers of one matrix. Others nearly share the Schur vectors of the highest. */
function timeModes(count: number, orders: readonly Expression[]): Modes<Expression> | undefined {
  const isWhole = orders.every((order) => wholeOrder(order) !== undefined);
  const leading = isWhole ? ONE : orders.reduce((best, order) => (roughly(order) > roughly(best) ? order : best));
  const key = `Schur ${count} ${expressionKey(leading)}`;
  const form = shared(key, () => schurForm(slabDerivative(count, leading).float(), count))(0);
  const times = (a: Float64Array, b: Float64Array): Float64Array => applyFloatAlong(a, count, count, b, 1, count);
  return (
    form && {
      form,
      factorOf: (order) =>
        wholeOrder(order) === 0
          ? { diagonal: new Float64Array(count).fill(1) }
          : { matrix: times(form.inverseBasis, times(slabDerivative(count, order).float(), form.basis)) },
    }
  );
}
