// Sums of Kronecker products Σ_k w_k · U_k ⊗ V_k ⊗ A_k, in which the first factors are triangular and the last is sparse.
import type { Checkpoint } from "../../symbolic/errors";
import { addMultiple, type ComplexSolver, type ComplexVector, factorFrontal } from "./frontal";

export type Complex = readonly [re: number, im: number];

/** The real matrices of all terms, on some last axes. */
export interface Terms {
  readonly size: number;
  /** y += weight · (term k) x */
  addImage(y: ComplexVector, weight: Complex, k: number, x: ComplexVector): void;
  factor(weights: readonly Complex[]): ComplexSolver | undefined;
}

/** A row's entries on each block that it touches, by term. */
export type TermRow = readonly { readonly block: number; readonly entries: readonly (Float64Array | undefined)[] }[];

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];

export function sparseTerms(rows: readonly TermRow[], widths: readonly number[], checkpoint?: Checkpoint): Terms {
  const offsets = widths.reduce((all, width) => [...all, all.at(-1)! + 2 * width], [0]);
  return {
    size: rows.length,
    addImage(y, [p, q], k, x) {
      for (let i = 0; i < rows.length; i++) {
        let re = 0;
        let im = 0;
        for (const { block, entries } of rows[i]!) {
          const own = entries[k];
          for (let j = 0, at = offsets[block]!; own && j < own.length; j++, at += 2) {
            re += own[j]! * x[at]!;
            im += own[j]! * x[at + 1]!;
          }
        }
        y[2 * i]! += p * re - q * im;
        y[2 * i + 1]! += p * im + q * re;
      }
    },
    factor(weights) {
      const store = new Float64Array(
        rows.reduce((sum, row) => row.reduce((own, { block }) => own + 2 * widths[block]!, sum), 0),
      );
      let used = 0;
      const summed = rows.map((row) =>
        row.map(({ block, entries }) => {
          const sum = store.subarray(used, (used += 2 * widths[block]!));
          for (let k = 0; k < entries.length; k++) {
            const own = entries[k];
            const [p, q] = weights[k]!;
            for (let j = 0; own && j < own.length; j++) {
              sum[2 * j]! += p * own[j]!;
              sum[2 * j + 1]! += q * own[j]!;
            }
          }
          return { block, entries: sum };
        }),
      );
      return factorFrontal(summed, widths, checkpoint);
    },
  };
}

/** An n × n matrix, or the diagonal of one. */
export type Factor = { readonly matrix: Float64Array } | { readonly diagonal: Float64Array };

/** The factors of all terms on one axis. They share the 2 × 2 diagonal blocks of a Schur form, and only what is on and above those counts. */
export class Triangular {
  /** The diagonal blocks, the last first. */
  readonly blocks: { first: number; last: number }[] = [];

  constructor(
    private readonly factors: readonly Factor[],
    schur: Float64Array,
    readonly n: number,
  ) {
    for (let last = n - 1; last >= 0; last = this.blocks.at(-1)!.first - 1)
      this.blocks.push({ first: last > 0 && schur[last * n + last - 1] !== 0 ? last - 1 : last, last });
  }

  entry(k: number, i: number, j: number): number {
    const factor = this.factors[k]!;
    return "matrix" in factor ? factor.matrix[i * this.n + j]! : i === j ? factor.diagonal[i]! : 0;
  }

  /** One past the last column of row i that may not be 0. */
  endOf(k: number, i: number): number {
    return "matrix" in this.factors[k]! ? this.n : i + 1;
  }

  /** By term. The nearest [[a, ω], [−ω, a]] to a block acts on x + iy as a − iω, and on x − iy as a + iω. */
  shifts({ first: i, last: j }: Triangular["blocks"][number], sign: 1 | -1): Complex[] {
    return this.factors.map((_, k) => [
      (this.entry(k, i, i) + this.entry(k, j, j)) / 2,
      (sign * (this.entry(k, j, i) - this.entry(k, i, j))) / 2,
    ]);
  }
}

/** sum[to + step · l] += weight · x[from + l] */
function addScaled(
  sum: Float64Array,
  to: number,
  step: number,
  weight: number,
  x: Float64Array,
  from: number,
  length: number,
): void {
  for (const end = from + length; from < end; from++, to += step) sum[to]! += weight * x[from]!;
}

/** One more axis in front. */
export function triangularTerms(axis: Triangular, rest: Terms): Terms {
  const length = 2 * rest.size;
  const sum = new Float64Array(length);
  /** Slice i of y += weight · Σ_(j ≥ from) factor[i][j] · (the rest of term k) x_j */
  const addRow = (y: ComplexVector, weight: Complex, k: number, x: ComplexVector, i: number, from: number): void => {
    const end = axis.endOf(k, i);
    if (from >= end) return;
    sum.fill(0);
    for (let j = from; j < end; j++) addScaled(sum, 0, 1, axis.entry(k, i, j), x, j * length, length);
    rest.addImage(y.subarray(i * length, (i + 1) * length), weight, k, sum);
  };
  return {
    size: axis.n * rest.size,
    addImage(y, weight, k, x) {
      for (const { first, last } of axis.blocks) for (let i = first; i <= last; i++) addRow(y, weight, k, x, i, first);
    },
    factor(weights) {
      const solvers: ComplexSolver[] = [];
      for (const block of axis.blocks) {
        const shifted = (sign: 1 | -1): ComplexSolver | undefined =>
          rest.factor(axis.shifts(block, sign).map((shift, k) => times(weights[k]!, shift)));
        const [plus, minus] = [shifted(1), block.first < block.last ? shifted(-1) : null];
        if (!plus || minus === undefined) return undefined;
        solvers.push(minus ? pairSolver(plus, minus, length) : plus);
      }
      const negated = weights.map(([re, im]): Complex => [-re, -im]);
      return (b) =>
        axis.blocks.forEach(({ first, last }, index) => {
          for (let i = first; i <= last; i++) negated.forEach((weight, k) => addRow(b, weight, k, b, i, last + 1));
          solvers[index]!(b.subarray(first * length, (last + 1) * length));
        });
    },
  };
}

/** For the two slices x and y of a 2 × 2 block, by way of x + iy and x − iy. */
function pairSolver(plus: ComplexSolver, minus: ComplexSolver, length: number): ComplexSolver {
  return (b) => {
    const [p, q] = [b.slice(0, length), b.slice(0, length)];
    addMultiple(p, 0, 0, 1, b, length, length);
    addMultiple(q, 0, 0, -1, b, length, length);
    plus(p);
    minus(q);
    for (let l = 0; l < length; l += 2) {
      b[l] = (p[l]! + q[l]!) / 2;
      b[l + 1] = (p[l + 1]! + q[l + 1]!) / 2;
      b[length + l] = (p[l + 1]! - q[l + 1]!) / 2;
      b[length + l + 1] = (q[l]! - p[l]!) / 2;
    }
  };
}

/** The first axis, with all weights 1. The system is then real, and the two slices of a block are one complex vector. */
export function factorKronecker(axis: Triangular, rest: Terms): ((b: Float64Array) => void) | undefined {
  const { size } = rest;
  const solvers: ComplexSolver[] = [];
  for (const block of axis.blocks) {
    const solver = rest.factor(axis.shifts(block, 1));
    if (!solver) return undefined;
    solvers.push(solver);
  }
  const terms = [...axis.shifts(axis.blocks[0]!, 1).keys()].filter((k) => axis.endOf(k, 0) > 1);
  const [pair, sum] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  return (b) =>
    axis.blocks.forEach(({ first, last }, index) => {
      pair.fill(0);
      for (let i = first; i <= last; i++) addScaled(pair, i - first, 2, 1, b, i * size, size);
      for (const k of index > 0 ? terms : []) {
        sum.fill(0);
        for (let j = last + 1; j < axis.n; j++) {
          const [re, im] = [axis.entry(k, first, j), first < last ? axis.entry(k, last, j) : 0];
          for (let l = 0, at = j * size; l < 2 * size; l += 2, at++) {
            sum[l]! += re * b[at]!;
            sum[l + 1]! += im * b[at]!;
          }
        }
        rest.addImage(pair, [-1, 0], k, sum);
      }
      solvers[index]!(pair);
      for (let i = first; i <= last; i++) for (let l = 0; l < size; l++) b[i * size + l] = pair[2 * l + i - first]!;
    });
}
