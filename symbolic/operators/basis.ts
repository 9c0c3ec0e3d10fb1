import { type Checkpoint, InputError } from "../errors";
import { type Family, X } from "../families/family";
import { RationalFunction } from "../polynomial/rational-function";
import { type Row, type RowSum, sparse, type SparseRow } from "./rows";

const { ZERO, ONE } = RationalFunction;

/** A family that starts with more zeros than this is taken to be no shifted basis. */
const MOST_LEADING_ZEROS = 8;

/**
 * A family seen as P_0, P_1, … with P_i of degree i: without its leading zero members, and without its common factor.
 * Degrees are checked as members are needed, and a wrong one throws InputError.
 */
export class Basis {
  /** P_i is the family's member i + shift. */
  readonly shift: number;
  private readonly family: Family;
  private readonly multiplication: SparseRow[] = [];

  constructor(
    family: Family,
    readonly checkpoint: Checkpoint,
  ) {
    this.family = family.withoutFactor();
    let shift = 0;
    while (shift <= MOST_LEADING_ZEROS && this.family.member(shift, checkpoint).isZero()) shift++;
    this.shift = shift > MOST_LEADING_ZEROS ? 0 : shift;
  }

  /** Why P_i cannot be in a basis, or undefined if it can. */
  flaw(i: number): string | undefined {
    const member = this.family.member(i + this.shift, this.checkpoint);
    const subject = `its member ${i + this.shift}`;
    if (member.isZero()) return `${subject} is 0`;
    if (!member.isPolynomialIn(X)) return `${subject} is no polynomial in x`;
    return member.degree(X) === i ? undefined : `${subject} has degree ${member.degree(X)}, not ${i}`;
  }

  polynomial(i: number): RationalFunction {
    const flaw = this.flaw(i);
    if (flaw === undefined) return this.family.member(i + this.shift, this.checkpoint);
    const member = this.family.member(i + this.shift, this.checkpoint);
    const [other] = i === 1 && !member.dependsOn(X) ? member.symbols() : [];
    const hint = other
      ? ` The variable is x, unless the family's file names another, as in \`variable: ${other}\`.`
      : "";
    const mend = `This matrix needs members of degrees 0, 1, 2, …; \`opmat poly\` shows them.${hint}`;
    throw new InputError("no-basis", `${this.family.label} is no basis: ${flaw}.`, mend);
  }

  /** The coefficients of a polynomial, by taking off its leading term again and again. */
  expand(polynomial: RationalFunction): Row {
    const row = new Array<RationalFunction>(polynomial.degree(X) + 1).fill(ZERO);
    for (let rest = polynomial; !rest.isZero();) {
      this.checkpoint();
      const degree = rest.degree(X);
      const member = this.polynomial(degree);
      const coefficient = (row[degree] = rest.leadingCoefficient(X).divide(member.leadingCoefficient(X)));
      rest = rest.add(member.multiply(coefficient.negate()));
    }
    return row;
  }

  /** The expansion of x·P_i. Its last entry is in column i + 1. */
  timesX(i: number): SparseRow {
    for (let next = this.multiplication.length; next <= i; next++) {
      this.multiplication.push(
        this.timesXByRecurrence(next) ??
          sparse(this.expand(this.polynomial(next).multiply(RationalFunction.symbol(X)))),
      );
    }
    return this.multiplication[i]!;
  }

  /** Checks the degrees of P_0 … P_(size−1), without forming the members where a recurrence tells. */
  require(size: number): void {
    this.polynomial(0);
    if (size > 1) this.timesX(size - 2);
  }

  /** Adds x times the polynomial that `row` stands for. */
  addTimesX(sum: RowSum, row: Row): RowSum {
    for (let j = 0; j < row.length; j++) {
      if (!row[j]!.isZero()) sum.addSparse(row[j]!, this.timesX(j));
    }
    return sum;
  }

  /** Read off a recurrence P_(i+1) = (A x + B) P_i + C P_(i−1) + … in which x occurs nowhere else. */
  private timesXByRecurrence(i: number): SparseRow | undefined {
    const step = i === 0 ? undefined : this.family.step(i + 1 + this.shift, this.checkpoint);
    if (step === undefined || !step.inhomogeneous.isZero()) return undefined;
    const [first = ZERO, ...others] = step.coefficients;
    if (!first.isPolynomialIn(X) || first.degree(X) !== 1 || others.some((c) => c.dependsOn(X))) return undefined;
    const [constant, slope] = first.coefficients(X) as [RationalFunction, RationalFunction];
    const scale = slope.inverse();
    return [ONE.negate(), constant, ...others]
      .map((c, j) => ({ column: i + 1 - j, value: c.multiply(scale).negate() }))
      .filter(({ column, value }) => column >= 0 && !value.isZero())
      .reverse();
  }
}
