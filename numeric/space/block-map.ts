// A map from the coefficients of all pieces of an axis, made of a small matrix on each piece.
import { once } from "../../symbolic/remembered";
import { applyFloatAlong } from "../linear/float";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { AxisMap, FloatMap } from "./space";
import type { UnitMatrix } from "./unit-matrix";

/** Row `row` of a block's matrix, times the weight, is added to row `target` of the map. */
export interface Output {
  readonly row: number;
  readonly target: number;
  readonly weight?: ((bits: number) => Real) | undefined;
}

export interface Block {
  readonly piece: number;
  /** The columns that it takes. */
  readonly first: number;
  readonly width: number;
  readonly matrix: UnitMatrix;
  readonly outputs: readonly Output[];
}

/** The entries of one row on one piece. */
export interface RowPart {
  readonly target: number;
  readonly piece: number;
  readonly entries: Float64Array;
}

/** The entries from `first` on along the middle axis of an outer × size × inner tensor. */
export function sliceAlong<T>(values: readonly T[], outer: number, inner: number, first: number, width: number): T[] {
  const stride = values.length / outer;
  const slice: T[] = [];
  for (let o = 0; o < outer; o++)
    for (let k = o * stride + first * inner, end = k + width * inner; k < end; k++) slice.push(values[k]!);
  return slice;
}

export class BlockMap implements AxisMap {
  private readonly floatOutputs = once(() =>
    this.blocks.map(({ outputs }): FloatOutputs => ({
      rows: new Int32Array(outputs.map(({ row }) => row)),
      targets: new Int32Array(outputs.map(({ target }) => target)),
      weights: new Float64Array(outputs.map(({ weight }) => (weight ? R.toNumber(weight(53)) : 1))),
    })),
  );

  constructor(
    readonly rows: number,
    readonly columns: number,
    private readonly blocks: readonly Block[],
  ) {}

  readonly apply = (values: readonly Real[], outer: number, inner: number, bits: number): Real[] => {
    const result = new Array<Real>(outer * this.rows * inner).fill(R.ZERO);
    for (const { first, width, matrix, outputs } of this.blocks) {
      const own = matrix.at(bits);
      const image = own.applyAlong(sliceAlong(values, outer, inner, first, width), outer, inner, bits);
      for (const { row, target, weight } of outputs) {
        const factor = weight?.(bits);
        for (let o = 0; o < outer; o++) {
          for (let k = 0, from = (o * own.rows + row) * inner, to = (o * this.rows + target) * inner; k < inner; k++) {
            const value = factor ? R.multiply(image[from + k]!, factor, bits) : image[from + k]!;
            result[to + k] = R.add(result[to + k]!, value, bits);
          }
        }
      }
    }
    return result;
  };

  /** In float64, without any scaling. */
  readonly parts = once((): RowPart[] =>
    this.blocks.flatMap(({ piece, width, matrix, outputs }, b) =>
      outputs.map(({ row, target }, k) => {
        const [entries, weight] = [
          matrix.float().slice(row * width, (row + 1) * width),
          this.floatOutputs()[b]!.weights[k]!,
        ];
        for (let j = 0; j < width; j++) entries[j]! *= weight;
        return { target, piece, entries };
      }),
    ),
  );

  /** The same as one row-major matrix. */
  readonly dense = once((): Float64Array => {
    const matrix = new Float64Array(this.rows * this.columns);
    const firsts = new Map(this.blocks.map(({ piece, first }) => [piece, first]));
    for (const { target, piece, entries } of this.parts())
      entries.forEach((entry, j) => (matrix[target * this.columns + firsts.get(piece)! + j]! += entry));
    return matrix;
  });

  readonly float = once((): FloatMap => ({
    rowExponents: new Array<number>(this.rows).fill(0),
    row: (i) => this.dense().subarray(i * this.columns, (i + 1) * this.columns),
    apply: (values, outer, inner) => this.applyFloat(values, outer, inner),
  }));

  private applyFloat(values: Float64Array, outer: number, inner: number): Float64Array {
    const result = new Float64Array(outer * this.rows * inner);
    const buffer = new Float64Array(outer * inner * Math.max(0, ...this.blocks.map(({ width }) => width)));
    this.blocks.forEach(({ first, width, matrix }, b) => {
      const [entries, slice] = [matrix.float(), buffer.subarray(0, outer * width * inner)];
      gather(slice, values, first * inner, width * inner, this.columns * inner);
      const image = applyFloatAlong(entries, entries.length / width, width, slice, outer, inner);
      scatter(result, image, this.floatOutputs()[b]!, outer, inner);
    });
    return result;
  }
}

interface FloatOutputs {
  readonly rows: Int32Array;
  readonly targets: Int32Array;
  readonly weights: Float64Array;
}

function gather(slice: Float64Array, values: Float64Array, first: number, length: number, stride: number): void {
  for (let to = 0, from = first; to < slice.length; from += stride - length)
    for (const end = to + length; to < end;) slice[to++] = values[from++]!;
}

function scatter(
  result: Float64Array,
  image: Float64Array,
  { rows, targets, weights }: FloatOutputs,
  outer: number,
  inner: number,
): void {
  for (
    let o = 0, to = 0, from = 0;
    o < outer;
    o++, to += (result.length / outer) | 0, from += (image.length / outer) | 0
  ) {
    if (inner === 1)
      for (let i = 0; i < rows.length; i++) result[to + targets[i]!]! += weights[i]! * image[from + rows[i]!]!;
    else
      for (let i = 0; i < rows.length; i++)
        for (let k = 0; k < inner; k++)
          result[to + targets[i]! * inner + k]! += weights[i]! * image[from + rows[i]! * inner + k]!;
  }
}
