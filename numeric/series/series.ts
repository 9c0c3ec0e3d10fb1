import type { Real } from "../real/real";

/** The basis of an axis on which the solution has fractional powers of τ = (t − start)/(end − start). */
export interface FractionalPowers {
  /** m: the basis starts with τ^0 … τ^(m−1), and goes on with τ^ρ T_j(2τ^β − 1). */
  readonly taylorTerms: number;
  readonly rho: Real;
  readonly beta: Real;
  /** β as a reader would write it: "1/2". */
  readonly betaText: string;
}

/** A part of an axis, in shares of the axis or of a mesh. */
export interface Extent {
  readonly start: Real;
  readonly end: Real;
}

/** `size` basis functions on an extent: T_j(2τ − 1), unless `powers` says otherwise. */
export interface SeriesAxis extends Extent {
  readonly name: string;
  readonly size: number;
  readonly powers?: FractionalPowers;
}

/** A function on a box, as coefficients of the tensor-product basis. The last axis varies fastest. */
export interface Series {
  readonly axes: readonly SeriesAxis[];
  readonly coefficients: readonly Real[];
}
