import type { RealMatrix } from "../linear/real-matrix";
import { finiteOr, type LinearOperator, type ScaledOperator } from "../newton/operator";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { indicesOf, largestMagnitude } from "../series/tensor";
import { applyEach, products, sum, transposed } from "./tables";

/** diag(slopes) · (factors[0] ⊗ factors[1] ⊗ …) */
export interface Term {
  readonly slopes: readonly Real[];
  readonly factors: readonly RealMatrix[];
}

/** Below this share of its row, an entry is what rounding left of a zero. In float64 it would only breed subnormals. */
const NEGLIGIBLE = 2 ** -90;

interface FloatRow {
  readonly exponent: number;
  readonly entries: readonly (readonly [column: number, value: number])[];
}

function floatRows({ rows, columns, entries }: RealMatrix): FloatRow[] {
  return Array.from({ length: rows }, (_, i) => {
    const row = entries.slice(i * columns, (i + 1) * columns);
    const exponent = largestMagnitude(row);
    const scaled = row.map((entry, j) => [j, R.toNumber(entry, -finiteOr(exponent, 0))] as const);
    return { exponent, entries: scaled.filter(([, value]) => Math.abs(value) > NEGLIGIBLE) };
  });
}

/** The Jacobian of a scheme: blocks of rows, each a sum of terms. It is applied one axis at a time. */
export class Jacobian implements LinearOperator {
  constructor(
    readonly size: number,
    private readonly blocks: readonly (readonly Term[])[],
  ) {}

  apply(x: readonly Real[], bits: number): Real[] {
    return this.blocks.flatMap((terms) =>
      terms
        .map(({ slopes, factors }) => products(slopes, applyEach(factors, x, bits), bits))
        .reduce((total, image) => sum(total, image, bits)),
    );
  }

  scaled(): ScaledOperator {
    const { size } = this;
    const rows = this.floatTerms();
    const rowExponents = rows.map((terms) => finiteOr(Math.max(...terms.map(({ exponent }) => exponent)), 0));
    const dense = (): Float64Array => {
      const matrix = new Float64Array(size * size);
      rows.forEach((terms, i) => {
        for (const { slope, factors, shape, exponent } of terms) {
          if (exponent === -Infinity) continue;
          const spread = (axis: number, column: number, value: number): void => {
            if (axis === factors.length) matrix[i * size + column]! += value;
            else
              for (const [j, entry] of factors[axis]!.entries)
                spread(axis + 1, column * shape[axis]! + j, value * entry);
          };
          spread(0, 0, R.toNumber(slope, exponent - R.magnitude(slope) - rowExponents[i]!));
        }
      });
      return matrix;
    };
    return { rowExponents, columnExponents: rowExponents.map(() => 0), dense };
  }

  transposed(): LinearOperator {
    const { size } = this;
    let first = 0;
    const terms = this.blocks.flatMap((block) => {
      const from = first;
      first += block[0]!.slopes.length;
      return block.map(({ slopes, factors }) => ({ slopes, factors: factors.map(transposed), from }));
    });
    return {
      size,
      apply: (y, bits) =>
        terms
          .map(({ slopes, factors, from }) => applyEach(factors, products(slopes, y.slice(from), bits), bits))
          .reduce((total, image) => sum(total, image, bits)),
      scaled: () => {
        const own = this.scaled();
        const dense = (): Float64Array => {
          const matrix = own.dense();
          for (let i = 0; i < size; i++) {
            for (let j = 0; j < i; j++) {
              const entry = matrix[i * size + j]!;
              matrix[i * size + j] = matrix[j * size + i]!;
              matrix[j * size + i] = entry;
            }
          }
          return matrix;
        };
        return { rowExponents: own.columnExponents, columnExponents: own.rowExponents.map((e) => -e), dense };
      },
    };
  }

  /** For each row, its terms: a slope, a row of each factor, and the magnitude of their product. */
  private floatTerms(): { slope: Real; factors: FloatRow[]; shape: number[]; exponent: number }[][] {
    return this.blocks.flatMap((terms) => {
      const tables = terms.map(({ factors }) => factors.map(floatRows));
      const heights = terms[0]!.factors.map((factor) => factor.rows);
      const shape = terms[0]!.factors.map((factor) => factor.columns);
      return terms[0]!.slopes.map((_, i) => {
        const indices = indicesOf(heights, i);
        return terms.map(({ slopes }, k) => {
          const factors = indices.map((index, a) => tables[k]![a]![index]!);
          const exponent = factors.reduce((total, factor) => total + factor.exponent, R.magnitude(slopes[i]!));
          return { slope: slopes[i]!, factors, shape, exponent };
        });
      });
    });
  }
}
