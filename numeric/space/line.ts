// A PDE's space axis in pieces. An unknown's coordinates are its coefficients on one piece after the other.
import { isOne, negate, number, ONE } from "../../symbolic/expression/build";
import { expressionKey } from "../../symbolic/expression/key";
import type { Expression, Field } from "../../symbolic/expression/tree";
import type { Axis } from "../../symbolic/problem/problem";
import { once, remembered } from "../../symbolic/remembered";
import { locate } from "../assemble/locate";
import { evaluateConstant } from "../evaluate/sample";
import { atPrecision } from "../functions/precision";
import { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { type Block, BlockMap, type Output, sliceAlong } from "./block-map";
import { type ElementBasis, fourierBasis, polynomialBasis } from "./element-basis";
import { type Interval, segmentOf, sharesOf, widthOf } from "./mesh";
import { Span } from "./span";
import { type UnitMatrix, unitMatrix } from "./unit-matrix";

/** "transport": the equations are of first order there, and pieces are unstable where the speed changes sign. */
export type Periodic = "transport" | "other";

export interface Element extends Interval {
  /** The number of nodes. */
  readonly count: number;
  /** Set where it is a whole periodic axis, with a Fourier series. */
  readonly periodic?: Periodic | undefined;
  /** Whether it is one of the pieces that are graded toward a singular place by rule, and never judged. */
  readonly isRim?: boolean;
}

/** A derivative at a point, with a constant weight. */
export interface PointTerm {
  readonly weight: Expression;
  readonly order: number;
  readonly at: Expression;
  readonly side?: Field["side"];
}

/** Σ terms, or the jump of a derivative at the start of a piece. */
export type LineFunctional = readonly PointTerm[] | { readonly piece: number; readonly order: number };

const USUAL_BITS = 160;

function offsetsOf(sizes: readonly number[]): number[] {
  return sizes.reduce((offsets, size) => [...offsets, offsets.at(-1)! + size], [0]);
}

function withOddCount(elements: readonly Element[]): readonly Element[] {
  if (elements.reduce((sum, { count }) => sum + count, 0) % 2 === 1) return elements;
  const odd = elements.findIndex(({ count }) => count % 2 === 1);
  const changed = elements[Math.max(0, odd)]!;
  return elements.with(Math.max(0, odd), { ...changed, count: changed.count + (odd < 0 ? 1 : -1) });
}

export class Line {
  readonly elements: readonly Element[];
  readonly name: string;
  /** The index of each piece's first node, and last the number of nodes. */
  readonly starts: readonly number[];
  readonly count: number;
  readonly bases: readonly ElementBasis[];
  readonly points = atPrecision(USUAL_BITS, (bits) =>
    this.spans.flatMap((span, e) => span.pointsAt(this.bases[e]!.nodes(bits), bits)),
  );
  private readonly spans: readonly Span[];
  private readonly maps = new Map<string, BlockMap>();
  private readonly factors = new Map<string, (bits: number) => Real>();

  constructor(
    readonly segments: readonly Axis[],
    wanted: readonly Element[],
    private readonly needsOddCount = false,
  ) {
    const elements = (this.elements = needsOddCount ? withOddCount(wanted) : wanted);
    this.name = segments[0]!.name;
    this.bases = elements.map(({ count, periodic }) => (periodic ? fourierBasis : polynomialBasis)(count));
    this.spans = elements.map((element) => new Span(segments[segmentOf(element)]!, USUAL_BITS, ...sharesOf(element)));
    this.starts = offsetsOf(elements.map(({ count }) => count));
    this.count = this.starts.at(-1)!;
  }

  /** The bits that x loses on a short segment that is far from 0. */
  offsetBits(): number {
    return Math.max(...this.segments.map((segment) => new Span(segment, USUAL_BITS).offsetBits));
  }

  /** This line itself where nothing changes, so that its maps serve on. */
  with(elements: readonly Element[]): Line {
    const isSame = (element: Element, e: number): boolean =>
      isSameElement(element, this.elements[e]!) && !element.isRim === !this.elements[e]!.isRim;
    return elements.length === this.elements.length && elements.every(isSame)
      ? this
      : new Line(this.segments, elements, this.needsOddCount);
  }

  get isPeriodic(): boolean {
    return Boolean(this.elements[0]!.periodic);
  }

  /** As `starts`, for the coordinates of an unknown of this order. */
  offsets(order: number): number[] {
    return this.starts.map((start, e) => start + e * this.bases[0]!.slots(order));
  }

  size(order: number): number {
    return this.offsets(order).at(-1)!;
  }

  /** A derivative at the nodes. */
  atNodes(order: number, derivative: number): BlockMap {
    return this.blockDiagonal(`nodes ${order} ${derivative}`, order, derivative, (basis, size, bits) =>
      basis.rows(size, derivative, basis.nodes(bits), bits),
    );
  }

  /**
   * The coefficients of the interpolant at the nodes. What it leaves out vanishes there, and only serves the conditions:
   * where those jump, it rings.
   */
  folded(order: number): BlockMap {
    return this.blockDiagonal(`folded ${order}`, order, 0, (basis, size, bits) => foldingMatrix(basis, size, bits));
  }

  /** From values at the nodes to the coordinates of their interpolant. */
  fit(order: number): BlockMap {
    return remembered(this.maps, `fit ${order}`, () => {
      const offsets = this.offsets(order);
      const blocks = this.bases.map(({ count, fit }, piece) => {
        const outputs = Array.from({ length: count }, (_, row) => ({ row, target: offsets[piece]! + row }));
        return { piece, first: this.starts[piece]!, width: count, matrix: fit, outputs };
      });
      return new BlockMap(offsets.at(-1)!, this.count, blocks);
    });
  }

  /** One row for each functional. */
  applying(order: number, functionals: readonly LineFunctional[]): BlockMap {
    const offsets = this.offsets(order);
    const blocks = new Map<string, Block & { outputs: Output[] }>();
    const add = (
      target: number,
      piece: number,
      point: Expression | "start" | "end",
      derivative: number,
      weight: Expression,
    ): void => {
      const [basis, first] = [this.bases[piece]!, offsets[piece]!];
      const width = offsets[piece + 1]! - first;
      // The low derivatives at both ends are one matrix, as the joins need them all.
      const isEnd = typeof point === "string" && derivative < order;
      const tauOf = (bits: number): Real => this.spans[piece]!.tauOf(point, bits);
      const where = isEnd ? "ends" : `${typeof point === "string" ? point : expressionKey(point)} ${derivative}`;
      const block = remembered(blocks, `${piece} ${where}`, () => {
        const own = atPrecision(USUAL_BITS, (bits) => basis.rows(width, derivative, [tauOf(bits)], bits));
        const matrix = isEnd ? endRows(basis, width, order) : { at: own, float: once(() => own(0).toFloat()) };
        return { piece, first, width, matrix, outputs: [] };
      });
      const row = isEnd ? 2 * derivative + Number(point === "end") : 0;
      block.outputs.push({ row, target, weight: this.factor(piece, derivative, weight) });
    };
    functionals.forEach((functional, target) => {
      if ("piece" in functional) {
        add(target, functional.piece, "start", functional.order, ONE);
        return add(target, functional.piece - 1, "end", functional.order, negate(ONE));
      }
      for (const { weight, order: derivative, at, side } of functional) {
        const { piece, point } = locate(this.segments, this.elements, at, side);
        add(target, piece, point, derivative, weight);
      }
    });
    return new BlockMap(functionals.length, offsets.at(-1)!, [...blocks.values()]);
  }

  /** The coordinates here of a function on another mesh of the axis, along the middle axis of a tensor. */
  taking(
    old: Line,
    order: number,
    values: readonly Real[],
    outer: number,
    inner: number,
    bits: number,
  ): readonly Real[] {
    if (old === this) return values;
    const [before, after] = [old.offsets(order), this.offsets(order)];
    const folded = once(() => old.folded(order).apply(values, outer, inner, bits));
    const result = new Array<Real>(outer * after.at(-1)! * inner).fill(R.ZERO);
    this.elements.forEach((element, e) => {
      const kept = old.elements.findIndex((other) => isSameElement(other, element));
      const own =
        kept >= 0
          ? sliceAlong(values, outer, inner, before[kept]!, before[kept + 1]! - before[kept]!)
          : old.fittedOn(element, folded(), outer, inner, bits);
      const length = own.length / outer;
      own.forEach(
        (value, k) => (result[(Math.floor(k / length) * after.at(-1)! + after[e]!) * inner + (k % length)] = value),
      );
    });
    return result;
  }

  /** From folded coefficients here, those of the interpolant on any piece. */
  fittedOn(element: Element, folded: readonly Real[], outer: number, inner: number, bits: number): Real[] {
    const basis = (element.periodic ? fourierBasis : polynomialBasis)(element.count);
    const nodes = basis.nodes(bits).map((tau) => R.add(element.from, R.multiply(widthOf(element), tau, bits), R.EXACT));
    const blocks = this.elements.flatMap((own, piece): Block[] => {
      const targets = [...nodes.keys()].filter(
        (i) => R.compare(own.from, nodes[i]!) <= 0 && R.compare(nodes[i]!, own.to) < 0,
      );
      if (targets.length === 0) return [];
      const taus = targets.map((i) => R.divide(R.subtract(nodes[i]!, own.from, bits), widthOf(own), bits));
      const rows = this.bases[piece]!.rows(own.count, 0, taus, bits);
      const matrix = { at: () => rows, float: () => rows.toFloat() };
      return [
        {
          piece,
          first: this.starts[piece]!,
          width: own.count,
          matrix,
          outputs: targets.map((target, row) => ({ row, target })),
        },
      ];
    });
    const values = new BlockMap(element.count, this.count, blocks).apply(folded, outer, inner, bits);
    return basis.fit.at(bits).applyAlong(values, outer, inner, bits);
  }

  private blockDiagonal(
    key: string,
    order: number,
    derivative: number,
    make: (basis: ElementBasis, size: number, bits: number) => RealMatrix,
  ): BlockMap {
    return remembered(this.maps, key, () => {
      const offsets = this.offsets(order);
      const blocks = this.bases.map((basis, piece) => {
        const [width, weight] = [offsets[piece + 1]! - offsets[piece]!, this.factor(piece, derivative, ONE)];
        const matrix = unitMatrix(`${basis.key} ${key}`, (bits) => make(basis, width, bits));
        const outputs = Array.from({ length: basis.count }, (_, row) => ({
          row,
          target: this.starts[piece]! + row,
          weight,
        }));
        return { piece, first: offsets[piece]!, width, matrix, outputs };
      });
      return new BlockMap(this.count, offsets.at(-1)!, blocks);
    });
  }

  /** weight · length^(−derivative); undefined for 1. */
  private factor(piece: number, derivative: number, weight: Expression): Output["weight"] {
    if (derivative === 0 && isOne(weight)) return undefined;
    return remembered(this.factors, `${piece} ${derivative} ${expressionKey(weight)}`, () =>
      atPrecision(USUAL_BITS, (bits) =>
        R.multiply(evaluateConstant(weight, bits), this.spans[piece]!.derivativeFactor(number(derivative), bits), bits),
      ),
    );
  }
}

function isSameElement(a: Element, b: Element): boolean {
  return (
    a.count === b.count && !a.periodic === !b.periodic && R.compare(a.from, b.from) === 0 && R.compare(a.to, b.to) === 0
  );
}

/** Rows 2d and 2d + 1 hold derivative d at the start and at the end. */
function endRows(basis: ElementBasis, size: number, order: number): UnitMatrix {
  return unitMatrix(`${basis.key} ends ${order}`, (bits) => {
    const rows = Array.from({ length: order }, (_, d) => basis.rows(size, d, [R.ZERO, R.ONE], bits).entries);
    return new RealMatrix(2 * order, size, rows.flat());
  });
}

/** The first `count` functions are their own interpolants. */
function foldingMatrix(basis: ElementBasis, size: number, bits: number): RealMatrix {
  const { count } = basis;
  const extra =
    size > count ? sliceAlong(basis.rows(size, 0, basis.nodes(bits), bits).entries, count, 1, count, size - count) : [];
  const fitted = size > count ? basis.fit.at(bits).applyAlong(extra, 1, size - count, bits) : [];
  const entries = Array.from({ length: count * size }, (_, k) => {
    const [i, j] = [Math.floor(k / size), k % size];
    return j >= count ? fitted[i * (size - count) + j - count]! : i === j ? R.ONE : R.ZERO;
  });
  return new RealMatrix(count, size, entries);
}
