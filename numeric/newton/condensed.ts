// A system on pieces. Each piece's own equations leave it a few free coordinates α, as many as its order:
//
//   x = particular + Z α.
//
// The conditions and the joins then are a small sparse system for all the α. Whatever is badly scaled or conditioned, such
// as pieces 1e-60 wide or a mode that grows from piece to piece, ends up there, and that system is solved in big numbers.
import type { Checkpoint } from "../../symbolic/errors";
import { factorSparse, type SparseLu, type SparseRow } from "../linear/sparse-lu";
import { type Solutions, solutionsOf } from "../linear/underdetermined";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { Factoring } from "./deflation";
import { SolveFailure } from "./failure";
import { arbitrary } from "./float-inverse";
import { type BlockMatrix, finiteOr, type LinearOperator, type ScaledOperator } from "./operator";
import { type Inverse, refine } from "./refine";

/** What float64 is taken to give of a single piece's solution, until refinement has measured it. */
const PIECE_BITS = 16;
/** For the rounding of the residuals of a single piece. */
const GUARD_BITS = 80;

type Block = BlockMatrix["blocks"][number] & Solutions & { readonly first: number };

/** A block's values · 2^exponent. */
interface Scaled {
  readonly values: Float64Array;
  readonly exponent: number;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += a[j]! * b[j]!;
  return sum;
}

function checked(value: number, exponent: number): Real {
  if (!Number.isFinite(value)) throw new SolveFailure("singular", "the linear system is singular");
  return R.fromNumber(value, exponent);
}

export class Condensed {
  /** Each with the index of its first α. */
  private readonly blocks: readonly Block[];
  private readonly couplings: BlockMatrix["couplings"];
  private latest: SparseLu | undefined;

  constructor(
    private readonly operator: LinearOperator,
    private readonly scaling: ScaledOperator,
    private readonly checkpoint: Checkpoint,
  ) {
    const { blocks, couplings } = scaling.blocks!();
    let count = 0;
    this.couplings = couplings;
    this.blocks = blocks.map((block) => {
      const solutions = solutionsOf(block.entries, block.rows.length, block.columns.length, checkpoint);
      if (!solutions) throw new SolveFailure("singular", "the equations on one piece are dependent");
      count += solutions.free.length;
      return { ...block, ...solutions, first: count - solutions.free.length };
    });
  }

  /** With Z and the particular solutions in float64. */
  inFloat(bits: number): ReturnType<Factoring> {
    const reduced = this.factored(
      ({ block, entries }, k) => checked(dot(entries, this.blocks[block]!.nulls[k]!), 0),
      bits,
    );
    if (!reduced) return undefined;
    return (b) => {
      const particulars = this.particulars(b);
      const gaps = this.couplings.map(({ parts }, c) =>
        parts.reduce(
          (gap, { block, entries }) => {
            const { values, exponent } = particulars[block]!;
            return R.subtract(gap, checked(dot(entries, values), finiteOr(exponent, 0)), bits);
          },
          this.couplingOf(b, c),
        ),
      );
      return this.combined(particulars, reduced.solve(gaps));
    };
  }

  /** With both refined to `bits`, for a system that is near a singular one. */
  inBigNumbers(bits: number): ReturnType<Factoring> {
    const { operator, scaling, blocks, couplings } = this;
    const solveApart = this.uncoupled(bits);
    const zeros = new Array<Real>(operator.size).fill(R.ZERO);
    const withAlphas = (b: readonly Real[], alpha: (c: number) => Real): Real[] => {
      const result = b.slice();
      couplings.forEach(({ row }, c) => (result[row] = R.timesPowerOfTwo(alpha(c), scaling.rowExponents[row]!)));
      return result;
    };
    // All blocks have their k-th null vector found at once. Blocks of one colour meet in no row, and are applied at once.
    const nulls = blocks[0]!.free.map((_, k) => {
      const chosen = new Set(blocks.map(({ first }) => first + k));
      return solveApart(withAlphas(zeros, (c) => (chosen.has(c) ? R.ONE : R.ZERO)));
    });
    const colours = this.colours();
    const images = nulls.map((vector) =>
      Array.from({ length: Math.max(...colours) + 1 }, (_, colour) => {
        const part = zeros.slice();
        blocks.forEach(({ columns }, p) => colours[p] === colour && columns.forEach((j) => (part[j] = vector[j]!)));
        return operator.apply(part, bits + GUARD_BITS);
      }),
    );
    const reduced = this.factored(({ block }, k, c) => this.couplingOf(images[k]![colours[block]!]!, c), bits);
    if (!reduced) return undefined;
    return (b) => {
      const x = solveApart(withAlphas(b, () => R.ZERO));
      const image = operator.apply(x, bits + GUARD_BITS);
      const alphas = reduced.solve(
        couplings.map((_, c) => R.subtract(this.couplingOf(b, c), this.couplingOf(image, c), bits)),
      );
      for (const { columns, first } of blocks)
        for (const j of columns)
          x[j] = nulls.reduce(
            (sum, vector, k) => R.add(sum, R.multiply(vector[j]!, alphas[first + k]!, bits), bits),
            x[j]!,
          );
      return x;
    };
  }

  /** See `Inverse`. One transposed solve gives the effect of every coupling row on an arbitrary mix of all the α. */
  sensitivities(): number[] {
    const effects = this.latest!.solveTransposed(
      arbitrary(this.couplings.map(() => 0)).map((value, i) => (i % 3 === 0 ? R.negate(value) : value)),
    );
    const result = this.blocks.map(() => 0);
    this.couplings.forEach(({ parts }, c) => {
      for (const { block, entries } of parts) {
        const weight = Math.log2(entries.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0));
        result[block] = Math.max(result[block]!, R.log2Abs(effects[c]!) + weight);
      }
    });
    return result;
  }

  /** The entry of a vector in coupling row c, scaled. */
  private couplingOf(b: readonly Real[], c: number): Real {
    const { row } = this.couplings[c]!;
    return R.timesPowerOfTwo(b[row]!, -this.scaling.rowExponents[row]!);
  }

  private factored(
    entry: (part: BlockMatrix["couplings"][number]["parts"][number], k: number, c: number) => Real,
    bits: number,
  ): SparseLu | undefined {
    const rows = this.couplings.map(({ parts }, c): SparseRow =>
      parts.flatMap((part) =>
        this.blocks[part.block]!.free.map((_, k) => [this.blocks[part.block]!.first + k, entry(part, k, c)] as const),
      ),
    );
    return (this.latest = factorSparse(rows, bits, this.checkpoint));
  }

  private particulars(b: readonly Real[]): Scaled[] {
    const { rowExponents } = this.scaling;
    return this.blocks.map(({ rows, particular }) => {
      const exponent = rows.reduce((most, i) => Math.max(most, R.magnitude(b[i]!) - rowExponents[i]!), -Infinity);
      const scaled = new Float64Array(rows.length);
      if (exponent > -Infinity) rows.forEach((i, k) => (scaled[k] = R.toNumber(b[i]!, -rowExponents[i]! - exponent)));
      return { values: particular(scaled), exponent };
    });
  }

  private combined(particulars: readonly Scaled[], alphas: readonly Real[]): Real[] {
    const x = new Array<Real>(this.operator.size).fill(R.ZERO);
    this.blocks.forEach(({ columns, nulls, first }, p) => {
      const { values, exponent } = particulars[p]!;
      const top = Math.max(exponent, ...nulls.map((_, k) => R.magnitude(alphas[first + k]!)));
      if (top === -Infinity) return;
      const [share, weights] = [2 ** (exponent - top), nulls.map((_, k) => R.toNumber(alphas[first + k]!, -top))];
      columns.forEach((column, j) => {
        let sum = share * values[j]!;
        for (let k = 0; k < nulls.length; k++) sum += weights[k]! * nulls[k]![j]!;
        x[column] = checked(sum, top + this.scaling.columnExponents[column]!);
      });
    });
    return x;
  }

  /** The solver of the system in which coupling row c is replaced by one that gives α_c. */
  private uncoupled(bits: number): (b: readonly Real[]) => Real[] {
    const { operator, scaling, couplings, checkpoint } = this;
    const free = this.blocks.flatMap((block) => block.free.map((j) => block.columns[j]!));
    const apart: LinearOperator = {
      size: operator.size,
      scaled: () => scaling,
      apply(x, work) {
        const image = operator.apply(x, work);
        couplings.forEach(({ row }, c) => {
          image[row] = R.timesPowerOfTwo(x[free[c]!]!, scaling.rowExponents[row]! - scaling.columnExponents[free[c]!]!);
        });
        return image;
      },
    };
    const inverse: Inverse = {
      conditionBits: 0,
      scaling,
      solve: (b) => ({
        x: this.combined(
          this.particulars(b),
          couplings.map((_, c) => this.couplingOf(b, c)),
        ),
        bits: PIECE_BITS,
      }),
    };
    return (b) => refine(apart, inverse, b, bits, { guardBits: GUARD_BITS, trustedBits: Infinity, checkpoint }).x;
  }

  private colours(): number[] {
    const neighbours = this.blocks.map((): number[] => []);
    for (const { parts } of this.couplings)
      for (const { block } of parts) neighbours[block]!.push(...parts.map((part) => part.block));
    const colours: number[] = [];
    for (const others of neighbours) {
      let colour = 0;
      while (others.some((other) => colours[other] === colour)) colour++;
      colours.push(colour);
    }
    return colours;
  }
}
