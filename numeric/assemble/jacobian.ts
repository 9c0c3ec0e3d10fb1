// The one Jacobian: a sum of terms diag(coefficients) · (map ⊗ map ⊗ …), one for each image of each block of rows.
import type { Checkpoint } from "../../symbolic/errors";
import type { FormulaValues } from "../evaluate/formula";
import { matrixToFactor } from "../linear/float";
import { finiteOr, type LinearOperator, type ScaledOperator } from "../newton/operator";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { largestMagnitude, outerSum } from "../series/tensor";
import type { Image, Rows, System, Tensors } from "./system";

export interface Term {
  readonly image: Image;
  /** The rows' derivative by the image. */
  readonly partial: readonly Real[];
  /** The same times the image's factor. */
  readonly coefficients: readonly Real[];
}

/** A block of the scaled Jacobian, from row `offset` on. */
export interface FloatRows {
  readonly offset: number;
  readonly count: number;
  readonly terms: readonly { readonly image: Image; readonly coefficients: Float64Array }[];
}

/** Terms of one equation that differ by less than this need no balancing in float64. */
const IMBALANCE_BITS = 20;

/** The values times the image's factor. */
export function scaledBy(values: readonly Real[], image: Image, bits: number): readonly Real[] {
  const factor = image.factor?.(bits);
  return !factor || R.compare(factor, R.ONE) === 0 ? values : values.map((value) => R.multiply(value, factor, bits));
}

export class Jacobian implements LinearOperator {
  readonly size: number;
  private held: { values: readonly FormulaValues[]; bits: number; terms?: Term[][] };

  constructor(
    private readonly system: System,
    private readonly rows: readonly Rows[],
    private readonly x: readonly Real[],
    evaluation: { values: readonly FormulaValues[]; bits: number },
  ) {
    this.size = x.length;
    this.held = evaluation;
  }

  apply(direction: readonly Real[], bits: number): Real[] {
    return this.applyTo(this.system.withOpenPart(this.system.zeros(), direction), bits);
  }

  /** The same for a change of all coordinates, the known ones too. */
  applyTo(change: Tensors, bits: number): Real[] {
    const imageOf = this.system.imagesOf(change, bits);
    const result: Real[] = [];
    this.terms(bits).forEach((terms, r) => {
      const first = result.length;
      const { count } = this.rows[r]!;
      for (let i = 0; i < count; i++) result.push(R.ZERO);
      for (const { image, coefficients } of terms) {
        const values = imageOf(image);
        for (let i = 0; i < count; i++) {
          result[first + i] = R.add(result[first + i]!, R.multiply(coefficients[i]!, values[i]!, bits), bits);
        }
      }
    });
    return result;
  }

  /** By block of rows, without the terms that are 0. */
  terms(bits: number): readonly (readonly Term[])[] {
    if (this.held.bits < bits) this.held = { values: this.system.evaluate(this.rows, this.x, bits), bits };
    const { held } = this;
    return (held.terms ??= this.rows.map(({ images }, r) =>
      images.flatMap((image, k) => {
        const partial = held.values[r]!.partial(k);
        return partial.every(R.isZero) ? [] : [{ image, partial, coefficients: scaledBy(partial, image, held.bits) }];
      }),
    ));
  }

  /** log2 of each unknown's natural size: its own, or that to which the other terms of its equation can move it. */
  naturalSizes(own: readonly number[]): number[] {
    const sizes = own.map((size) => finiteOr(size, finiteOr(Math.max(...own), 0)));
    if (sizes.length === 1) return sizes;
    const equations = this.terms(0).flatMap((terms, r) => {
      const { governs } = this.rows[r]!;
      if (governs === undefined) return [];
      const strengths = sizes.map(() => -Infinity);
      for (const { image, coefficients } of terms) {
        const u = this.unknownOf(image);
        strengths[u] = Math.max(strengths[u]!, largestMagnitude(coefficients));
      }
      return [{ governs, strengths }];
    });
    for (let round = 1; round < sizes.length; round++) {
      for (const { governs: u, strengths } of equations) {
        const pushed = Math.max(...strengths.map((strength, v) => strength + sizes[v]!)) - strengths[u]!;
        if (Number.isFinite(pushed) && pushed > sizes[u]! + IMBALANCE_BITS) sizes[u] = Math.ceil(pushed);
      }
    }
    return sizes;
  }

  scaled(): ScaledOperator {
    const { system, size } = this;
    const { tensors, structure, checkpoint } = system.assembly;
    const own: number[] = [];
    system.withOpenPart(system.known(0), this.x).forEach((values, t) => {
      const u = tensors[t]!.unknown;
      own[u] = Math.max(own[u] ?? -Infinity, largestMagnitude(values), tensors[t]!.leastSize ?? -Infinity);
    });
    const sizes = this.naturalSizes(own);
    const rowExponents: number[] = [];
    const floatRows = this.terms(0).map((terms, r): FloatRows => {
      const [offset, { count }] = [rowExponents.length, this.rows[r]!];
      const shifts = terms.map(({ image }) =>
        outerSum([[sizes[this.unknownOf(image)]!], ...image.maps.map((map) => map.float().rowExponents)]),
      );
      const exponents = largestTerms(terms, shifts, count);
      for (const exponent of exponents) rowExponents.push(exponent);
      const floats = terms.map(({ image, coefficients }, k) => ({
        image,
        coefficients: inFloats(coefficients, shifts[k]!, exponents),
      }));
      return { offset, count, terms: floats };
    });
    return {
      rowExponents,
      columnExponents: system.exponents.map((exponent, j) => exponent + sizes[system.groups[j]!]!),
      dense() {
        const [matrix, columns] = [matrixToFactor(size), system.columns()];
        for (const rows of floatRows) addRows(matrix, rows.offset * size, size, columns, rows, checkpoint);
        return matrix;
      },
      ...structure?.(floatRows),
    };
  }

  private unknownOf({ tensor }: Image): number {
    return this.system.assembly.tensors[tensor]!.unknown;
  }
}

/** By row, the magnitude of the largest coefficient times 2^shift. */
function largestTerms(terms: readonly Term[], shifts: readonly (readonly number[])[], count: number): number[] {
  const exponents: number[] = [];
  for (let i = 0; i < count; i++) {
    let top = -Infinity;
    for (let k = 0; k < terms.length; k++)
      top = Math.max(top, R.magnitude(terms[k]!.coefficients[i]!) + shifts[k]![i]!);
    exponents.push(finiteOr(top, 0));
  }
  return exponents;
}

function inFloats(values: readonly Real[], shifts: readonly number[], exponents: readonly number[]): Float64Array {
  const floats = new Float64Array(values.length);
  for (let i = 0; i < floats.length; i++) {
    if (shifts[i] !== -Infinity) floats[i] = R.toNumber(values[i]!, shifts[i]! - exponents[i]!);
  }
  return floats;
}

/** Adds a block's entries to `target`: its row i starts at first + i · stride, and `columns` places each coordinate. */
export function addRows(
  target: Float64Array,
  first: number,
  stride: number,
  columns: readonly Int32Array[],
  { terms }: Pick<FloatRows, "terms">,
  checkpoint: Checkpoint,
): void {
  for (const { image, coefficients } of terms) {
    const maps = image.maps.map((map) => map.float());
    const factors: Float64Array[] = [];
    coefficients.forEach((coefficient, i) => {
      if (i % 32 === 0) checkpoint();
      for (let a = maps.length - 1, rest = i; a >= 0; rest = Math.floor(rest / image.maps[a--]!.rows)) {
        factors[a] = maps[a]!.row(rest % image.maps[a]!.rows);
      }
      addProduct(target, first + i * stride, columns[image.tensor]!, factors, 0, 0, coefficient);
    });
  }
}

/** Adds weight · (factors[axis] ⊗ factors[axis + 1] ⊗ …) to a row, leaving out the known coordinates. */
function addProduct(
  target: Float64Array,
  row: number,
  column: Int32Array,
  factors: readonly Float64Array[],
  axis: number,
  position: number,
  weight: number,
): void {
  const factor = factors[axis]!;
  const first = position * factor.length;
  if (axis + 1 < factors.length) {
    factor.forEach(
      (value, j) => value !== 0 && addProduct(target, row, column, factors, axis + 1, first + j, weight * value),
    );
    return;
  }
  for (let j = 0; j < factor.length; j++) {
    const index = column[first + j]!;
    if (index >= 0) target[row + index]! += weight * factor[j]!;
  }
}
