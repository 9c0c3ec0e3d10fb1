// The Jacobian is a sum of terms diag(coefficients) · (map ⊗ map ⊗ …), one for each field of each block.
import { matrixToFactor } from "../linear/float";
import { finiteOr, type LinearOperator, type ScaledOperator } from "../newton/operator";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { largestMagnitude, outerSum, product } from "../series/tensor";
import { factorBanded } from "./banded";
import type { Discretisation, FieldMap, Rows, RowValues } from "./discretisation";
import { type FloatRows, iterativeSolver } from "./iterative";

interface Term {
  readonly field: FieldMap;
  readonly coefficients: readonly Real[];
}

/** Measured: from about this many unknowns, GMRES beats assembling and factoring the matrix. */
const LEAST_ITERATIVE = 300;

/** Terms of one equation that differ by less than this need no balancing in float64. */
const IMBALANCE_BITS = 20;

export class Jacobian implements LinearOperator {
  readonly size: number;
  private held: { values: readonly RowValues[]; bits: number; terms?: Term[][] };

  /** `rows` may be some of the blocks only; the operator then is not square, and can only be applied. */
  constructor(
    private readonly system: Discretisation,
    private readonly rows: readonly Rows[],
    private readonly x: readonly Real[],
    evaluation: { values: readonly RowValues[]; bits: number },
  ) {
    this.size = x.length;
    this.held = evaluation;
  }

  apply(direction: readonly Real[], bits: number): Real[] {
    const { system } = this;
    const derivatives = system.derivativesOf(system.withOpenPart(system.zeros(), direction), bits);
    const image: Real[] = [];
    this.terms(bits).forEach((terms, r) => {
      const first = image.length;
      const count = this.rows[r]!.positions.length;
      for (let i = 0; i < count; i++) image.push(R.ZERO);
      for (const { field, coefficients } of terms) {
        const values = derivatives(field);
        for (let i = 0; i < count; i++) {
          image[first + i] = R.add(image[first + i]!, R.multiply(coefficients[i]!, values[i]!, bits), bits);
        }
      }
    });
    return image;
  }

  /** Σ |coefficient| · 2^sizes[unknown] over each row's terms: the residual that changes of those sizes would cause. */
  weights(sizes: readonly number[]): Real[] {
    return this.terms(0).flatMap((terms, r) =>
      this.rows[r]!.positions.map((_, i) =>
        terms.reduce(
          (sum, { field, coefficients }) =>
            R.add(sum, R.timesPowerOfTwo(R.abs(coefficients[i]!), sizes[field.unknown]!), 32),
          R.ZERO,
        ),
      ),
    );
  }

  /** log2 of each unknown's natural size: its own, or that to which the other terms of its equation can move it. */
  naturalSizes(own: readonly number[]): number[] {
    const sizes = own.map((size) => finiteOr(size, finiteOr(Math.max(...own), 0)));
    if (sizes.length === 1) return sizes;
    const strengths = sizes.map(() => sizes.map(() => -Infinity));
    this.terms(0).forEach((terms, r) => {
      const { unknown, slots } = this.rows[r]!.block;
      if (slots.some((slot) => slot !== undefined)) return;
      for (const { field, coefficients } of terms) {
        const row = strengths[unknown]!;
        row[field.unknown] = Math.max(row[field.unknown]!, largestMagnitude(coefficients));
      }
    });
    for (let round = 1; round < sizes.length; round++) {
      strengths.forEach((row, u) => {
        const pushed = Math.max(...row.map((strength, v) => strength + sizes[v]!)) - row[u]!;
        if (Number.isFinite(pushed) && pushed > sizes[u]! + IMBALANCE_BITS) sizes[u] = Math.ceil(pushed);
      });
    }
    return sizes;
  }

  scaled(): ScaledOperator {
    const { system, size } = this;
    const sizes = this.naturalSizes(system.withOpenPart(system.known(0), this.x).map(largestMagnitude));
    const rowExponents: number[] = [];
    const floatRows = this.terms(0).map((terms, r): FloatRows => {
      const rows = this.rows[r]!;
      const shifts = terms.map(({ field }) =>
        outerSum([[sizes[field.unknown]!], ...field.maps.map((map) => map.float().rowExponents)]),
      );
      const exponents = largestTerms(terms, shifts, rows.positions.length);
      for (const exponent of exponents) rowExponents.push(exponent);
      return {
        rows,
        terms: terms.map(({ field, coefficients }, k) => ({
          field,
          coefficients: inFloats(coefficients, shifts[k]!, exponents),
        })),
      };
    });
    return {
      rowExponents,
      columnExponents: system.exponents.map((exponent, j) => exponent + sizes[system.groups[j]!]!),
      banded: () => factorBanded(system, floatRows),
      dense: () => assemble(system, floatRows, size),
      iterative: () =>
        size >= LEAST_ITERATIVE && system.counts.length > 1 ? iterativeSolver(system, floatRows) : undefined,
    };
  }

  private terms(bits: number): Term[][] {
    if (this.held.bits < bits) this.held = { values: this.system.evaluate(this.rows, this.x, bits), bits };
    const { held } = this;
    return (held.terms ??= this.rows.map(({ fields }, r) =>
      fields.flatMap((field, k) => {
        const partial = held.values[r]!.partial(k);
        if (partial.every(R.isZero)) return [];
        const factor = field.factor(held.bits);
        if (R.compare(factor, R.ONE) === 0) return [{ field, coefficients: partial }];
        return [{ field, coefficients: partial.map((value) => R.multiply(value, factor, held.bits)) }];
      }),
    ));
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

function assemble(system: Discretisation, floatRows: readonly FloatRows[], size: number): Float64Array {
  const columns = system.shapes.map((shape) => new Int32Array(product(shape)).fill(-1));
  for (const { block, offset, positions } of system.rows) {
    positions.forEach((position, k) => (columns[block.unknown]![position] = offset + k));
  }
  const matrix = matrixToFactor(size);
  for (const { rows, terms } of floatRows) {
    for (const { field, coefficients } of terms) {
      const maps = field.maps.map((map) => map.float());
      const column = columns[field.unknown]!;
      coefficients.forEach((coefficient, i) => {
        if (i % 32 === 0) system.checkpoint();
        const factors: Float64Array[] = [];
        for (let a = maps.length - 1, rest = i; a >= 0; rest = Math.floor(rest / field.maps[a--]!.rows)) {
          factors[a] = maps[a]!.row(rest % field.maps[a]!.rows);
        }
        addProduct(matrix, (rows.offset + i) * size, column, factors, 0, 0, coefficient);
      });
    }
  }
  return matrix;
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
