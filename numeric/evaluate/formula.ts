// Expressions in the unknowns, evaluated at every point of a block of rows.
import { type Checkpoint, DomainError } from "../../symbolic/errors";
import { differentiateByField } from "../../symbolic/expression/differentiate";
import { expressionKey } from "../../symbolic/expression/print";
import type { Expression, Field } from "../../symbolic/expression/tree";
import { fieldsOf } from "../../symbolic/expression/walk";
import { measure } from "../../symbolic/problem/measure";
import { float64 } from "../arithmetic/float64";
import { runningError, withValues } from "../arithmetic/running-error";
import { exact, EXACT_ZERO, isClearOfZero, rounded, type Tracked } from "../arithmetic/tracked";
import { isZero, magnitude, type Real } from "../real/real";
import { largestMagnitude } from "../series/tensor";
import { compile, type Program } from "./plan";
import { Run } from "./run";

/** Where a formula's leaves come from. */
export interface Leaves {
  /** A part of the formula that holds no unknown, each value right to `bits` bits of itself. A constant is one value. */
  data(expression: Expression, bits: number): readonly Real[];
  /** Taken as exact. */
  field(index: number): readonly Real[];
}

export interface FormulaValues {
  residual(): readonly Real[];
  /** By the field of this index. */
  partial(index: number): readonly Real[];
}

/** Measured: the running error of a formula without cancellation stays within this many bits of the rounding. */
export const FORMULA_SPARE_BITS = 12;

/** The most bits that may cancel in a formula. More would make a wild trial step of Newton's method very slow. */
const MOST_CANCELLED_BITS = 8192;

/** A residual and its partial derivatives by each of its fields. */
export class Formula {
  readonly fields: readonly Field[];
  readonly linear: boolean;
  private readonly program: Program;
  private readonly fieldIndex: ReadonlyMap<string, number>;

  constructor(readonly expression: Expression) {
    this.fields = fieldsOf(expression);
    this.fieldIndex = new Map(this.fields.map((field, k) => [expressionKey(field), k]));
    const partials = this.fields.map((field) => differentiateByField(expression, field));
    this.linear = partials.every((partial) => !measure(partial).hasField);
    // The points of a block count as one axis. Data are sampled apart, once for all iterates.
    const supplied = (part: Expression): number | undefined => {
      const { hasField, isConstant } = measure(part);
      return part.kind === "compare" || (hasField && part.kind !== "field") ? undefined : Number(!isConstant);
    };
    this.program = compile([expression, ...partials], { names: [], rearrange: false, supplied });
  }

  /** The residual and then each partial, in plain float64: NaN where there is no value, and no care for cancellation. */
  roughly(
    leaves: { data(expression: Expression): Float64Array; field(index: number): Float64Array },
    count: number,
  ): Float64Array[] {
    const run = new Run(this.program, float64(), [{ name: "", points: new Uint8Array(count) }], ({ source }) =>
      source.kind === "field" ? leaves.field(this.fieldIndex.get(expressionKey(source))!) : leaves.data(source),
    );
    return this.program.outputs.map((_, k) => run.output(k));
  }

  /**
   * Values at `count` points. A row's weight is the largest |partial × field|, or its residual if that is more. Each row
   * is right to 2^−bits of its weight, as if only the fields had been rounded: where the running error says otherwise, as
   * for log(1 + z) at a tiny z, the precision is raised. Throws DomainError where the residual has no value.
   */
  evaluate(leaves: Leaves, count: number, bits: number, checkpoint: Checkpoint): FormulaValues {
    const fields = this.fields.map((_, k) => leaves.field(k));
    const sizes = fields.map(largestMagnitude);
    const points = [{ name: "", points: new Uint8Array(count) }];
    for (let work = Math.ceil(bits) + FORMULA_SPARE_BITS; ;) {
      const arithmetic = runningError({ goal: bits, work, checkpoint }, this.program.branching);
      const run = new Run(this.program, arithmetic, points, ({ source }) => {
        if (source.kind === "field") return fields[this.fieldIndex.get(expressionKey(source))!]!.map(exact);
        return leaves.data(source, work).map((value) => (isZero(value) ? EXACT_ZERO : rounded(value, work)));
      });
      const output = (index: number): readonly Tracked[] =>
        this.program.branching ? withValues(run.output(index)) : run.output(index);
      const residual = output(0);
      const partials = this.fields.map((_, k) => orDomainError(() => output(k + 1)));
      const lacking = lackingBits(residual, partials, sizes) + bits;
      if (lacking <= 0) {
        const values = (table: readonly Tracked[] | DomainError): Real[] => {
          if (table instanceof DomainError) throw table;
          return table.map(({ value }) => value);
        };
        return { residual: () => values(residual), partial: (k) => values(partials[k]!) };
      }
      if (work >= bits + MOST_CANCELLED_BITS)
        throw new DomainError(`More than ${MOST_CANCELLED_BITS} bits cancel in a term that holds an unknown.`);
      work = Math.ceil(Math.min(bits + MOST_CANCELLED_BITS, work + lacking + 32, 2 * work + 256));
    }
  }
}

function orDomainError<T>(work: () => T): T | DomainError {
  try {
    return work();
  } catch (error) {
    if (error instanceof DomainError) return error;
    throw error;
  }
}

/** log2 of the largest error of a row beside its weight. `sizes` are those of the fields. */
function lackingBits(
  residual: readonly Tracked[],
  partials: readonly (readonly Tracked[] | DomainError)[],
  sizes: readonly number[],
): number {
  const known = (x: Tracked): number => (isClearOfZero(x) ? magnitude(x.value) : -Infinity);
  // A field that is 0 is about to move, at a guess as far as the others.
  const largest = Math.max(...sizes);
  const moves = sizes.map((size) => (size > -Infinity ? size : largest > -Infinity ? largest : 0));
  let worst = -Infinity;
  for (let i = 0; i < residual.length; i++) {
    let [weight, slope, slopeError] = [known(residual[i]!), -Infinity, -Infinity];
    for (let k = 0; k < partials.length; k++) {
      const table = partials[k]!;
      if (table instanceof DomainError) continue;
      const size = known(table[i]!);
      weight = Math.max(weight, size + sizes[k]!);
      slope = Math.max(slope, size + moves[k]!);
      slopeError = Math.max(slopeError, table[i]!.error + moves[k]!);
    }
    if (residual[i]!.error > -Infinity) worst = Math.max(worst, residual[i]!.error - weight);
    if (slopeError > -Infinity) worst = Math.max(worst, slopeError - slope);
  }
  return worst;
}
