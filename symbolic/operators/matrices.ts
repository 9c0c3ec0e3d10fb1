// The operational matrices of a family. Row i expands L P_i, for the column P = (P_0 … P_(size−1)).
import { type Checkpoint, InputError } from "../errors";
import { type Family, X } from "../families/family";
import { RationalFunction } from "../polynomial/rational-function";
import { bandedDerivatives, bandedIntegrals } from "./banded";
import { Basis } from "./basis";
import { derivative, divideWithRemainder, integral, translated } from "./calculus";
import { caputoWeights, integralWeights } from "./fractional";
import { connectionRows, derivativeRows, inversionRows, multiplicationRows } from "./recurrent";
import { matrixProduct, type Row, widthOf } from "./rows";

/** L P = rows · P + remainder. Only a family with a common factor has a remainder: that of the division by it. */
export interface Expansion {
  readonly rows: readonly Row[];
  readonly columns: number;
  readonly remainder?: readonly RationalFunction[];
}

export class Operators {
  readonly basis: Basis;
  /** The lower limit of integrals and of fractional operators. */
  private readonly start: RationalFunction;

  constructor(
    readonly family: Family,
    private readonly checkpoint: Checkpoint = () => {},
  ) {
    this.basis = new Basis(family, checkpoint);
    this.start = family.interval?.[0] ?? RationalFunction.ZERO;
  }

  /** P = M (1, x, x², …). The members need not be a basis. */
  power(size: number): Expansion {
    const rows = this.members(size).map((member) => (this.checkpoint(), member.coefficients(X)));
    return { rows, columns: Math.max(size, widthOf(rows)) };
  }

  /** (1, x, x², …) = M P */
  inversion(size: number): Expansion {
    if (this.family.factor !== undefined) throw this.outsideSpan("1");
    return { rows: inversionRows(this.basis, size), columns: size };
  }

  /** d^order P / dx^order = M P */
  derivative(size: number, order: number): Expansion {
    if (this.family.factor !== undefined) return this.expandEach(size, size, (member) => derivative(member, order));
    const passes = Math.min(order, size);
    return {
      rows: bandedDerivatives(this.basis, size, passes) ?? derivativeRows(this.basis, size, passes),
      columns: size,
    };
  }

  /** The repeated integral of P from the interval's start = M P. */
  integral(size: number, order: number): Expansion {
    const rows = this.family.factor === undefined ? bandedIntegrals(this.basis, size, order, this.start) : undefined;
    if (rows !== undefined) return { rows, columns: size + order };
    return this.expandEach(size, size + order, (member) => {
      let result = member;
      for (let k = 0; k < order; k++, this.checkpoint()) result = integral(result, this.start);
      return result;
    });
  }

  /** f P = M P, for a polynomial f. */
  multiply(size: number, f: RationalFunction): Expansion {
    return { rows: multiplicationRows(this.basis, size, f), columns: size + Math.max(0, f.degree(X)) };
  }

  /** P = M Q. Only Q needs to be a basis. */
  connection(size: number, to: Operators): Expansion {
    if (this.family.factor === undefined && to.family.factor === undefined && this.flaw(size) === undefined) {
      return { rows: connectionRows(this.basis, to.basis, size), columns: size };
    }
    const rows = this.members(size).map((member, i) => {
      const { row, remainder } = to.expand(member);
      if (!remainder.isZero()) throw to.outsideSpan(`member ${i + this.basis.shift} of ${this.family.label}`);
      return row;
    });
    to.basis.require(size);
    return { rows, columns: Math.max(size, widthOf(rows)) };
  }

  /** D^K P = (x−a)^(−K) / Γ(1−K) · M P, for K > 0 that is no integer. */
  caputo(size: number, order: RationalFunction): Expansion {
    return this.diagonalOnPowers(size, (count) => caputoWeights(order, count));
  }

  /** I^K P = (x−a)^K / Γ(1+K) · M P, for K > 0. */
  fractionalIntegral(size: number, order: RationalFunction): Expansion {
    return this.diagonalOnPowers(size, (count) => integralWeights(order, count));
  }

  /** Why the first members are no basis, or undefined if they are one. */
  flaw(size: number): string | undefined {
    try {
      this.basis.require(size);
      return undefined;
    } catch (error) {
      if (error instanceof InputError && error.code === "no-basis") return error.reason;
      throw error;
    }
  }

  /** polynomial = row · P + remainder */
  expand(polynomial: RationalFunction): { row: Row; remainder: RationalFunction } {
    const { factor } = this.family;
    if (factor === undefined) return { row: this.basis.expand(polynomial), remainder: RationalFunction.ZERO };
    const { quotient, remainder } = divideWithRemainder(polynomial, factor);
    return { row: this.basis.expand(quotient), remainder };
  }

  private members(size: number): RationalFunction[] {
    return Array.from({ length: size }, (_, i) => this.family.polynomial(i + this.basis.shift, this.checkpoint));
  }

  private expandEach(
    size: number,
    columns: number,
    operator: (member: RationalFunction) => RationalFunction,
  ): Expansion {
    this.basis.require(size);
    const parts = this.members(size).map((member) => this.expand(operator(member)));
    const rows = parts.map(({ row }) => row);
    return this.family.factor
      ? { rows, columns, remainder: parts.map(({ remainder }) => remainder) }
      : { rows, columns };
  }

  /** The matrix of (x−a)^k ↦ w_k (x−a)^k. */
  private diagonalOnPowers(size: number, weightsUpTo: (count: number) => RationalFunction[]): Expansion {
    const { factor, interval } = this.family;
    const weights = weightsUpTo(size + (factor?.degree(X) ?? 0));
    const weighted = (p: RationalFunction): Row => p.coefficients(X).map((c, k) => c.multiply(weights[k]!));
    if (factor !== undefined) {
      return this.expandEach(size, size, (member) =>
        translated(RationalFunction.fromCoefficients(X, weighted(translated(member, this.start))), this.start.negate()),
      );
    }
    // Such a map commutes with scaling, so its matrix is the same on every interval.
    const basis = interval
      ? new Basis(this.family.onInterval(RationalFunction.ZERO, RationalFunction.ONE), this.checkpoint)
      : this.basis;
    const powers = Array.from({ length: size }, (_, i) => weighted(basis.polynomial(i)));
    return { rows: matrixProduct(powers, inversionRows(basis, size), this.checkpoint), columns: size };
  }

  private outsideSpan(what: string): InputError {
    const reason = `All members of ${this.family.label} share a factor, so ${what} is no combination of them.`;
    return new InputError("no-basis", reason, "The matrices `power` and `connection` from this family do exist.");
  }
}
