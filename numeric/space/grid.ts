import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { evaluateConstant } from "../evaluate/sample";
import { power } from "../functions/elementary";
import { atPrecision } from "../functions/precision";
import { CosineTransform } from "../linear/cosine";
import { roughly, wholeOrder } from "../model/fields";
import type { Model } from "../model/model";
import type { Powers } from "../model/powers";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { Order } from "../series/rows";
import type { SeriesAxis } from "../series/series";
import { remembered } from "../../symbolic/remembered";
import { type Mesh, type Piece, segmentOf, sharesOf } from "./mesh";
import { Span } from "./span";

export function orderValue(order: Expression, bits: number): Order {
  return wholeOrder(order) ?? evaluateConstant(order, bits);
}

/**
 * The `count` Chebyshev–Gauss nodes of [0, 1], in s = τ^β where the axis has fractional powers. They run from the end
 * toward the start, and avoid both, where coefficients may be singular.
 */
class Nodes {
  readonly transform: (bits: number) => CosineTransform;
  readonly taus: (bits: number) => Real[];

  constructor(count: number, powers: Powers | undefined, usualBits: number) {
    const rootBits = 2 * Math.ceil(Math.log2(count)) + 8;
    this.transform = atPrecision(usualBits + rootBits + 48, (bits) => new CosineTransform(count, bits));
    this.taus = atPrecision(usualBits + 32, (bits) => {
      const transform = this.transform(bits + rootBits);
      const inverse = powers && R.divide(R.ONE, evaluateConstant(powers.beta, bits + 16), bits + 16);
      return Array.from({ length: count }, (_, i) => {
        const s = R.timesPowerOfTwo(R.add(R.ONE, transform.cosine(2 * i + 1), bits + rootBits), -1);
        return inverse ? power(s, inverse, bits) : s;
      });
    });
  }
}

/** One axis of one piece, with its nodes. */
export class AxisGrid extends Span {
  readonly count: number;
  /** −log2 of the node nearest the start. */
  readonly depthBits: number;
  readonly transform: Nodes["transform"];
  readonly taus: Nodes["taus"];
  readonly points: (bits: number) => Real[];

  constructor(
    private readonly model: Model,
    private readonly piece: Piece,
    readonly index: number,
    nodes: Nodes,
    readonly usualBits: number,
  ) {
    super(
      index === 0 ? model.segments[segmentOf(piece)]!.axis : model.problem.axes[index]!,
      usualBits,
      ...(index === 0 ? sharesOf(piece) : []),
    );
    this.count = piece.counts[index]!;
    this.depthBits = depthBits(model, index, this.count);
    ({ transform: this.transform, taus: this.taus } = nodes);
    this.points = atPrecision(usualBits, (bits) => this.pointsAt(this.taus(bits), bits + this.depthBits));
  }

  /** The basis of an unknown's series, in the mesh coordinate. */
  seriesAxis(unknown: number, bits: number): SeriesAxis {
    const { model, piece, index, name } = this;
    const taylorTerms = model.orders[unknown]![index]!;
    const [start, end] = index === 0 ? [piece.from, piece.to] : [R.ZERO, R.ONE];
    const plain = { name, start, end, size: (unknown === model.position ? 0 : this.count) + taylorTerms };
    const powers = model.powers[index];
    if (!powers) return plain;
    const [beta, rho] = [powers.beta, powers.rho[unknown]!].map((exponent) => evaluateConstant(exponent, bits + 16));
    return { ...plain, powers: { taylorTerms, beta: beta!, rho: rho!, betaText: printExpression(powers.beta) } };
  }
}

/** By piece and axis. Pieces with the same count share their nodes and transforms. */
export function gridsOf(model: Model, mesh: Mesh, usualBits: number): AxisGrid[][] {
  const shared = new Map<string, Nodes>();
  return mesh.map((piece) =>
    piece.counts.map((count, a) => {
      const nodes = remembered(shared, `${a} ${count}`, () => new Nodes(count, model.powers[a], usualBits));
      return new AxisGrid(model, piece, a, nodes, usualBits);
    }),
  );
}

export function depthBits(model: Model, axis: number, count: number): number {
  const beta = model.powers[axis]?.beta;
  return Math.ceil((2 * Math.log2(1.3 * count)) / (beta ? roughly(beta) : 1));
}
