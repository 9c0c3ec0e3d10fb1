// The thresholds by which the solver decides. "Derived" follows from the argument beside it, and "measured" was set by
// trial, on the stress run and the examples. Lists are by the number of axes. Sizes and margins are in bits.

// Precision

/** Measured: enough to see whether a solution is resolved. */
export const ROUGH_BITS = 40;
/** Measured: room for the condition number of an ordinary problem and for Newton's own guard bits. */
export const HEADROOM_BITS = 32;
/** Measured: a solution whose coefficients have fallen this far is no artefact of the grid. */
export const RESOLVED_BITS = 12;
/**
 * Measured: the last coefficients are aimed this far below the error that is allowed, and this much more for each
 * order.
 */
export const TAIL_MARGIN = { plain: 6, perOrder: 5 } as const;
/** Derived: rounding must lie well below the tail that is aimed at, or the tail cannot be read. */
export const ROUNDING_MARGIN_BITS = 12;
/** Measured: a level is solved to this many times the tail that is predicted for it, and this many bits more. */
export const USABLE = { share: 1.1, bits: 16 } as const;
/** Measured: a start that is right to this many bits needs no damping. */
export const TRUSTED_START_BITS = 10;

// The estimate

/** Derived: sampling misses a peak by √2 on each axis, and rounding for print takes a factor of 2. */
export const LEAST_MARGIN_BITS = 3;
/** Derived: where errors fall like count^(−p), this covers two counts whose ratio^p is as small as 1 + 1/64. */
export const MOST_MARGIN_BITS = 8;
/** Measured: two solves that agree to fewer bits say nothing about later ones. */
export const TELLING_BITS = 4;
/** Measured: two solves that agree to fewer bits have nothing in common. */
export const LEAST_AGREEMENT_BITS = 2;
/** Measured: a nonlinear problem's Jacobian changes little once solves agree this far. */
export const FIXED_JACOBIAN_BITS = 10;
/** Measured: a Green's function may exceed the response to a smooth load by this much. */
export const HIDDEN_MARGIN_BITS = 4;
/** Measured: a feature whose effect is this near the error may be its cause. */
export const RELEVANT_BITS = 20;
/** Measured: log2 of the nodes across a feature's width from which it counts as resolved. */
export const RESOLVING_BITS = 6;
/** Derived: with log2 of the nodes across it below this, a feature cannot be drawn at all. */
export const HOPELESS_BITS = 2;
/** Derived: a discrete operator that stands for a singular one amplifies by about the inverse of its truncation error. */
export const ISOLATION_BITS = 8;

// The order p of convergence like count^(−p)

/** Measured. Below `least` nothing converges, below `stalled` more nodes hardly help, and a kink gives up to `kink`. */
export const ORDER = { least: 0.2, stalled: 3, kink: 12 } as const;
/** Measured: three differences follow one power if their orders are at least `least` and within `spread` of each other. */
export const REGULAR_ORDER = { least: 1, spread: 1.5, leastGrowthBits: 0.3 } as const;

/** Measured: the order of geometric convergence grows with the count; that of algebraic convergence stays below this. */
export function mostAlgebraicOrder(orderBefore: number): number {
  return 1.3 * orderBefore + 0.5;
}

/** Measured: an unknown whose relative error asks for a tail beyond this is 0 for all that the solver can tell. */
export function mostWantedBits(toleranceBits: number): number {
  return 3 * toleranceBits + 500;
}

// The decay of coefficients

/** Measured: coefficients this near the last ones belong to the same floor. */
export const FLOOR_BITS = 5;
/** Measured: decay is steady if its upper half keeps this share of the lower half's rate, down to this level. */
export const STEADY = { share: 0.7, leastBits: 24 } as const;
/** Measured: the most by which a count grows in one step. */
export const GROWTH = [2, 1.7, 1.5];
/** Measured: the same where the decay is steady, so that the prediction can be trusted further. */
export const STEADY_GROWTH = [6, 3.2, 2.4];
/** Measured: counts of a first solution. */
export const FIRST_COUNT = [16, 10, 8];

// Pieces

/** Measured: toward a singular point, each piece is this many bits narrower than the one before. */
export const GRADING_BITS = 2;
/** Derived: pieces so graded gain log2(3) = 1.58 bits a degree. One that gains much less is better cut. */
export const LEAST_PIECE_RATE = 1.1;
/**
 * Measured: a piece is cut only if its tail is near the worst, whose error spreads to the others: within so many bits,
 * and this share of the way to the aim.
 */
export const WORST_BAND = { bits: 4, share: 1 / 4 } as const;
/** Measured: a piece this many bits narrower than its segment has been graded toward something. */
export const GRADED_BITS = 3;
/** Derived: coefficients of e^(iωz) fall only past the index ω. This factor more shows that they do. */
export const WAVE_SPARE = 1.25;
/** Measured: with fewer nodes, the rate of the only piece, or of one of several, says too little to cut it by. */
export const LEAST_JUDGED_COUNT = { whole: 96, part: 20 } as const;
/** Measured: trouble is local if it fills less than this share of a piece's angles. */
export const LOCAL_SHARE = 0.45;
/** Measured: last coefficients this far above those before them come from a fast mode that the nodes do not damp. */
export const SPIKE_BITS = 5;
/** Measured: the nodes of a piece in a layer, for each e-fold by which the layer must fall. */
export const NODES_PER_FOLD = 0.6;

/** Measured: the growth of every count where the coefficients mislead. It doubles the work of a dense piece, or more. */
export const BLIND_GROWTH = Math.SQRT2;
/**
 * Measured: after this many cuts a mesh is compared and inspected, so that there is a result to stop with, and a pole
 * shows.
 */
export const CUTS_PER_COMPARISON = 5;

/** Measured: up to this count one banded piece is as fast as several. */
export function mostWholeCount(wantedBits: number): number {
  return Math.max(768, 5 * wantedBits);
}

// Rough solutions

/**
 * Measured: the tail that a rough solution must have, and the count up to which it stays one piece. One on a path of
 * continuation must still hold the next, thinner layer, and is solved many times.
 */
export const ROUGH = {
  alone: { leastBits: RESOLVED_BITS, mostWhole: 192 },
  onPath: { leastBits: 16, mostWhole: 96 },
} as const;
/** Measured: a rough mesh aims this far past the tail that it must have, so that one step mostly gets there. */
export const AIM_PAST_BITS = 6;
/** Measured: a step of continuation that leaves less of the tail than this was too long to mend. */
export const LEAST_STEP_TAIL_BITS = 5;

/** Samples sit off the middle of their cells, so that they miss a singularity at a round number. */
export const OFF_CENTRE = 0.4871;
