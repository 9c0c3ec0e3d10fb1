import { type Checkpoint, InputError } from "../../symbolic/errors";
import { rationalValue } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { builtInFamily } from "../../symbolic/families/built-in";
import { type Family, X } from "../../symbolic/families/family";
import { type Expansion, Operators } from "../../symbolic/operators/matrices";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { evaluateConstant } from "../evaluate/sample";
import { power } from "../functions/elementary";
import { reciprocalGamma } from "../functions/gamma";
import { invertReal } from "../linear/real-lu";
import type { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { largestMagnitude } from "../series/tensor";
import { MOST_GUARD_BITS } from "./limits";
import { range } from "./nodes";
import { entryOf, scaledRows, tabulate, transposed } from "./tables";

/** Values at n equally spaced points of [0, 1] fix the coefficients of the powers with a loss of under 4 bits a point. */
const INTERPOLATION_BITS = 4;

export interface BasisPlan {
  readonly family: Family;
  /** The axis's length. */
  readonly length: Real;
  /** The family's variable is x − start in the Lucas paper, and τ = (x − start)/length in the others. */
  readonly variable: "offset" | "unit";
  /** As many distinct τ as there are functions. */
  readonly anchors: readonly Real[];
  readonly bits: number;
  readonly checkpoint: Checkpoint;
}

function rounded({ rows, columns }: Expansion, bits: number): RealMatrix {
  return tabulate(rows.length, columns, (i, j) => {
    const entry = rows[i]![j];
    return entry ? R.fromFraction(entry.constantValue()!, bits) : R.ZERO;
  });
}

/**
 * A paper's basis on one axis. Every table of it is the members' values times an exact operational matrix.
 *
 * These bases are badly conditioned (1e38 for the Lucas system of degree 10), so each table is then multiplied by the
 * matrix that takes the values at the `anchors` to the coefficients. That is done once, with the guard bits that the
 * basis needs. It changes neither the equations nor Newton's iterates, and lets float64 factors solve them.
 *
 * Where the members share a factor, as the generalized Jacobi ones do, the powers 1, τ, … below it come first. They
 * carry the boundary values, and the remainder η of D Φ = H Φ + η.
 */
export class PaperBasis {
  readonly size: number;
  readonly anchors: readonly Real[];
  /** How many powers precede the family's members. */
  readonly lifting: number;
  /** The precision with the guard bits. */
  readonly wide: number;
  /** From the values at the anchors to the coefficients, and back. */
  readonly toCoefficients: RealMatrix;
  readonly toAnchors: RealMatrix;
  private readonly operators: Operators;
  /** The family's variable is stretch · τ. */
  private readonly stretch: Real;
  /** Column i holds the coefficients of function i in powers of τ. It has one function more, which an integral needs. */
  private readonly powers: RealMatrix;
  private readonly derivatives = new Map<number, RealMatrix>();

  constructor(private readonly plan: BasisPlan) {
    const { family, anchors, bits, checkpoint } = plan;
    this.anchors = anchors;
    this.size = anchors.length;
    this.lifting = family.factor?.degree(X) ?? 0;
    this.operators = new Operators(family, checkpoint);
    this.operators.basis.require(this.size + 1 - this.lifting);
    this.stretch = plan.variable === "offset" ? plan.length : R.ONE;

    const members = this.operators.power(this.size + 1 - this.lifting).rows;
    const lowPowers = range(0, this.lifting - 1).map((k) => RationalFunction.symbol(X).power(k).coefficients(X));
    const powers = { rows: [...lowPowers, ...members], columns: this.size + 1 };
    this.wide = bits + this.guardBits(powers);
    const stretches = (k: number): Real => R.integerPower(this.stretch, k, this.wide);
    this.powers = scaledRows(transposed(rounded(powers, this.wide)), stretches, this.wide);
    this.toAnchors = this.members(anchors, this.size);
    this.toCoefficients = invertReal(this.toAnchors, this.wide, checkpoint)!;
  }

  /** The first `count` functions at each τ, one point to a row. */
  members(taus: readonly Real[], count: number): RealMatrix {
    const all = this.monomials(taus).times(this.powers, this.wide);
    return tabulate(taus.length, count, (i, j) => entryOf(all, i, j));
  }

  /** The integrals by x of the first `count` functions, from the start to each τ. */
  memberIntegrals(taus: readonly Real[], count: number): RealMatrix {
    const table = this.through(rounded(this.operators.integral(count, 1), this.wide), taus);
    return scaledRows(table, () => this.unitLength(1), this.wide);
  }

  /** From the values at the anchors to a derivative by x at each τ. */
  derivative(order: number, taus: readonly Real[]): RealMatrix {
    if (order === 0) return this.fromAnchors(this.members(taus, this.size));
    return this.fromAnchors(this.through(this.derivativeMatrix(order), taus), () => this.unitLength(-order));
  }

  /** From the values at the anchors to the integral from the start to each τ. */
  integral(taus: readonly Real[]): RealMatrix {
    return this.fromAnchors(this.memberIntegrals(taus, this.size));
  }

  /** The same for Caputo's derivative of an order σ in (0, 1): D^σ P = (x − start)^(−σ)/Γ(1 − σ) · M P. */
  caputo(order: Expression, taus: readonly Real[]): RealMatrix {
    const { wide } = this;
    const sigma = evaluateConstant(order, wide);
    const exact = rationalValue(order);
    const table = exact
      ? this.through(rounded(this.operators.caputo(this.size, RationalFunction.constant(exact)), wide), taus)
      : this.irrationalCaputo(sigma, taus);
    const constant = reciprocalGamma(R.subtract(R.ONE, sigma, wide), wide);
    const decay = (tau: Real): Real => power(R.multiply(tau, this.plan.length, wide), R.negate(sigma), wide);
    return this.fromAnchors(table, (i) => R.multiply(constant, decay(taus[i]!), wide));
  }

  /** P = M T for the first `count` functions, with T_j(2τ − 1): the product of two exact matrices. */
  chebyshevConnection(count: number): RealMatrix {
    const chebyshev = builtInFamily("chebyshev-t").onInterval(RationalFunction.ZERO, RationalFunction.ONE);
    const inversion = rounded(new Operators(chebyshev, this.plan.checkpoint).inversion(count), this.wide);
    return tabulate(count, count, (i, j) => entryOf(this.powers, j, i)).times(inversion, this.wide);
  }

  /** What is lost between the powers and the basis, in both directions, and between the powers and the anchors. */
  private guardBits(powers: Expansion): number {
    const matrices = this.lifting > 0 ? [powers] : [powers, this.operators.inversion(this.size)];
    const sizes = matrices.map((matrix) => Math.max(0, largestMagnitude(rounded(matrix, 32).entries)));
    const perDegree = INTERPOLATION_BITS + 2 * Math.abs(R.log2Abs(this.stretch));
    const guard = Math.ceil(2 * Math.max(...sizes) + perDegree * (this.size + 2) + 32);
    if (guard <= MOST_GUARD_BITS) return guard;
    throw new InputError(
      "scheme-too-large",
      `The basis ${this.plan.family.label} needs ${guard} guard bits on this interval, and the limit is ${MOST_GUARD_BITS}.`,
      "Use parameters and an interval nearer to 1 in size; the basis's parameters do not change the solution.",
    );
  }

  /** (dx/dz)^exponent, for the family's variable z. */
  private unitLength(exponent: number): Real {
    return R.integerPower(R.divide(this.plan.length, this.stretch, this.wide), exponent, this.wide);
  }

  private monomials(taus: readonly Real[]): RealMatrix {
    let monomial = R.ONE;
    return tabulate(taus.length, this.size + 1, (i, k) => {
      return (monomial = k === 0 ? R.ONE : R.multiply(monomial, taus[i]!, this.wide));
    });
  }

  /** (M P)ᵀ at each τ. */
  private through(matrix: RealMatrix, taus: readonly Real[]): RealMatrix {
    this.plan.checkpoint();
    return this.members(taus, matrix.columns).times(transposed(matrix), this.wide);
  }

  private fromAnchors(table: RealMatrix, factor: (i: number) => Real = () => R.ONE): RealMatrix {
    return scaledRows(table.times(this.toCoefficients, this.wide), factor, this.plan.bits);
  }

  private derivativeMatrix(order: number): RealMatrix {
    let matrix = this.derivatives.get(order);
    if (matrix) return matrix;
    const { rows, remainder } = this.operators.derivative(this.size - this.lifting, order);
    const low = (polynomial: RationalFunction | undefined): RationalFunction[] =>
      range(0, this.lifting - 1).map((k) => polynomial?.coefficients(X)[k] ?? RationalFunction.ZERO);
    const ofPowers = range(0, this.lifting - 1).map((k) =>
      low(range(1, order).reduce((p) => p.derivative(X), RationalFunction.symbol(X).power(k))),
    );
    const ofMembers = rows.map((row, i) => [...low(remainder?.[i]), ...row]);
    matrix = rounded({ rows: [...ofPowers, ...ofMembers], columns: this.size }, this.wide);
    this.derivatives.set(order, matrix);
    return matrix;
  }

  /** No exact matrix exists, but it is diagonal on powers: τ^k goes to k!/(1 − σ)_k · τ^k, and 1 to 0. */
  private irrationalCaputo(sigma: Real, taus: readonly Real[]): RealMatrix {
    const weights = [R.ONE];
    for (const k of range(1, this.size).map((index) => R.fromNumber(index))) {
      weights.push(R.multiply(weights.at(-1)!, R.divide(k, R.subtract(k, sigma, this.wide), this.wide), this.wide));
    }
    const image = tabulate(this.size + 1, this.size, (k, j) =>
      k === 0 ? R.ZERO : R.multiply(entryOf(this.powers, k, j), weights[k]!, this.wide),
    );
    return this.monomials(taus).times(image, this.wide);
  }
}
