// The thresholds of the solver for PDEs in pieces. "bits" is a pass's tolerance, relative to each unknown's size.
import type { Periodic } from "../space/line";

/** The tolerances of the first passes, which cost little, show the sizes and the growth of errors, and are a result to stop with. A first that is stuck is tried again at `retry` bits more. */
export const SCOUTING_BITS = { first: 9, step: 6, retry: 12 };
/** The coarser of the last two passes is this far past the digits asked for, where they are wanted at the points alone or everywhere. */
export const FIRST_MARGIN_BITS = { points: 2, whole: 4 };
/** The finer is this far past the coarser. */
export const PASS_STEP_BITS = 4;
/** Newton's goal is this far past the tolerance. */
export const GOAL_BITS = 8;
/**
 * Measured, of float64: a level tail past `noise` may be its rounding; it takes a solve to `start` before big numbers go on; a solve whose tails fall short of `tail` is truly short; one that meets a tolerance up to `solve` will do for
 * the coarser of two passes; and up to `series` it holds the series of a solution that has been made precise.
 */
export const FLOAT_BITS = { noise: 28, start: 42, tail: 40, solve: 46, series: 50 };
/** Past this tolerance the matrices of a slab cost too much. */
export const MOST_BITS = 420;
/** How often the last two passes are repeated with more care. */
export const MOST_ATTEMPTS = 4;

/** An estimate is this far above the difference of two passes, and above the last coefficients and the tolerance of the finer. It is `loose` more where a switch crosses the pieces, as errors are erratic then, and `corner` more beside a corner, where they peak on the sides. */
export const MARGIN_BITS = { difference: 2, tail: 4, tolerance: 3, loose: 5, corner: 3 };

/** A new mesh or step aims this far past the tolerance, and pieces merge only with this much to spare. */
export const SPARE_BITS = { next: 5, merge: 7 };
/** Only the pieces within this of the worst tail are refined at once: the others may only echo it. */
export const BLAME_BITS = 10;

export const LEAST_COUNT = 8;

/** Measured: at about these counts, the cost of a unit of length or time is least. */
export function mostPieceCount(bits: number): number {
  return 4 * Math.ceil((0.55 * bits + 10) / 4);
}

export function slabCount(bits: number): number {
  return Math.ceil(0.4 * bits + 3);
}

/** Past this count a Fourier series, whose matrices are dense, costs more than pieces do. */
export function mostFourierCount(bits: number, kind: Periodic): number {
  return kind === "transport" ? 240 : Math.max(48, 1.75 * mostPieceCount(bits));
}

/** Derived: beside a singularity, a series on [s, 4s] gains log2 3 bits a degree. */
export const GRADED_BITS_PER_DEGREE = Math.log2(3);

/**
 * What a singular place does to the solution elsewhere falls like t^γ with the first slab, or like x^2γ with the narrowest
 * piece. Measured on nonlinear equations, by what the data disagree in, and with a mixed derivative; each failed attempt takes a share of that.
 */
export const EXPONENT = { quasilinear: 0.85, values: 1.25, derivatives: 2.25, equation: 3.5, mixed: 2, share: 0.6 };
/** The nodes of a piece crowd toward its ends as if it had been graded by fourths this often. */
export const OWN_GRADING = 3;
/** Measured: what a corner's piece gets wrong rings in the others, this much less for each grading between. */
export const ECHO_BITS_PER_GRADING = 34;
/** Past this many gradings by fourths, float64 no longer solves across an axis. */
export const MOST_GRADING = { across: 16, along: 40, time: 120 };

/** Once the mesh has been refined, the first slab may shrink by `refined` bits more, and to 2^−least of its segment. */
export interface StartDepth {
  readonly refined: number;
  readonly least: number;
}

/** Up to a tolerance of `bits`, a singular start is resolved throughout if that is within a larger depth. */
export const START_DEPTH = { bits: 36, whole: { refined: 28, least: 44 }, usual: { refined: 6, least: 22 } };
/** No slab is shorter than 2^−this of its segment at the start, or of the time since the start later on. */
export const SHORTEST_SLAB_BITS = { first: 64, later: 34 };

export const PARTIAL_LIMITS = {
  /** On one axis. */
  pieces: 400,
  /** Of one slab, or of a steady problem. */
  coefficients: 400_000,
  /** Of one pass, which keeps them all. */
  kept: 4_000_000,
  /** An unknown's size has a decimal exponent within this, as float64 does most of the work. */
  sizeDigits: 200,
};
/**
 * In coefficients kept. A pass that would keep more than `whole` ends after the last point that is asked for. One is given up
 * at `factor` times what the passes before predict, and `spare` more: its solution is then not as smooth as they seemed. `kink` is for a pass on a plain mesh.
 */
export const EFFORT = { whole: 400_000, factor: 4, spare: 100_000, kink: 1_500_000 };

/** By the number of space axes: how often each segment is halved in the two passes that follow a kink. */
export const KINK_HALVINGS = [
  [2, 4],
  [0, 2],
];
