import { invertReal } from "../linear/real-lu";
import type { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { PaperBasis } from "./paper-basis";
import { fejerRule, weightsFromMoments } from "./rules";
import { entryOf, scaledRows, tabulate, transposed } from "./tables";

/**
 * The first `count` members of a basis as test functions, for integrands that are data times a polynomial.
 *
 * The paper's rows ∫ R P_i dx are nearly dependent. These are the combinations ∫ R T_i dτ of them, which say the same.
 */
export class TestFunctions {
  /** Chebyshev points, enough for a test function times a trial function, one of them integrated. */
  readonly taus: readonly Real[];
  /** The paper's rows are this matrix times these. */
  readonly mixing: RealMatrix;
  /** The test functions at the points, one to a row. */
  private readonly values: RealMatrix;
  private readonly unmixing: RealMatrix;
  private readonly fromMoments: RealMatrix;

  constructor(
    private readonly basis: PaperBasis,
    private readonly count: number,
    trialSize: number,
    length: Real,
    private readonly bits: number,
  ) {
    // A badly conditioned basis is evaluated at whatever points it is given, so the points need no guard bits.
    ({ taus: this.taus, weights: this.fromMoments } = weightsFromMoments(count + trialSize, bits));
    const connection = basis.chebyshevConnection(count);
    this.mixing = scaledRows(connection, () => length, basis.wide);
    this.unmixing = invertReal(connection, basis.wide)!;
    this.values = this.unmixing.times(transposed(basis.members(this.taus, count)), basis.wide);
  }

  /** The moments of a function f that the methods below need. */
  get moments(): { end: Real; count: number } {
    return { end: R.ONE, count: this.taus.length };
  }

  /** ∫ f p T_i dτ, for polynomials p that are the columns of a table at the points. By default f = 1. */
  against(table: RealMatrix, moments?: readonly Real[]): RealMatrix {
    const weights = moments
      ? this.fromMoments.applyAlong(moments, 1, 1, this.bits)
      : fejerRule(this.taus.length, this.bits).weights;
    return this.values.times(
      scaledRows(table, (i) => weights[i]!, this.bits),
      this.bits,
    );
  }

  /** From the moments of f to ∫ f T_i dτ. */
  ofData(): RealMatrix {
    return this.values.times(this.fromMoments, this.bits);
  }

  /** From the moments of f to the same for the integral of f by x: that is ∫ f(x) ∫_x^end T_i, by parts. */
  ofIntegratedData(): RealMatrix {
    const { basis, count, taus } = this;
    const integrals = basis.memberIntegrals([...taus, R.ONE], count);
    const tails = tabulate(count, taus.length, (i, q) =>
      R.subtract(entryOf(integrals, taus.length, i), entryOf(integrals, q, i), basis.wide),
    );
    return this.unmixing.times(tails, basis.wide).times(this.fromMoments, this.bits);
  }
}
