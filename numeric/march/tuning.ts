// The march's thresholds. Those called measured were chosen by timing the benchmark's problems. The others are round
// choices that affect the work, and not what the estimate rests on, unless a reason is given.

export const TAYLOR = {
  /** Measured: the coefficients are to fall by this many bits each; by fewer at few bits, where a step costs more than its terms. */
  bitsPerOrder: 2,
  leastBitsPerOrder: 1.35,
  bitsPerOrderSlope: 1 / 600,
  /** A linear equation's terms may rise this far before they fall, which float64 can follow. */
  riseBits: 9,
  /** The order at which the probes' series are to converge. */
  tangentOrder: 48,
  mostGrowthBits: 6,
  mostTries: 8,
  mostCancelledBits: 24,
  /** Measured, in nanoseconds: a step; a term at one order, and each of its limbs; a product of two limbs. */
  cost: { step: 40_000, term: 60, limb: 5, product: 0.4 },
};

export const COLLOCATION = {
  /** Measured. */
  bitsPerNode: 2.8,
  /** Measured: its steps are few and damp their errors, so they need this many bits fewer than the goal. */
  slackBits: 12,
  leastNodes: 12,
  mostNodes: 320,
  /** Of one step, whose matrix is dense. */
  mostUnknowns: 800,
  newton: { mostSteps: 24, leastDamping: 0.05, mostConditionBits: 400 },
  mostTries: 40,
  /** A fresh start tries at least 2^−this of the elapsed time. */
  freshBits: 6,
  mostShrinkBits: 64,
  mostGrowthBits: 2,
  /** The share of a rise in the lengths that is counted on to go on. */
  boldness: 0.6,
  /** The next step aims this far inside the tolerance. */
  spareBits: 5,
  /** A rejected step still shows a component's size, if it has this many bits of it. */
  sketchBits: 4,
  /** In log2: how large its first Taylor terms on a trial step may be, beside a component's size. */
  quietBits: [4, 3, 1, -1],
  /** That step counts as at least 2^this times as long as the Taylor step. */
  leastQuietBits: 5,
  /** Derived: e^z is followed up to about z = nodes. */
  growthPerNode: 0.5,
  /** Measured, in nanoseconds: a step; a series of the tape at one node; the cube of the unknowns; limbs in refinement; an entry of the matrices. */
  cost: { step: 250_000, node: 2000, cube: 0.15, product: 0.06, setup: 2000 },
};

/** In log2. */
export const SHARP = {
  /** The argument of a steep function may change this much in a step, or this much beside its least size. */
  changeBits: 3,
  steepRatioBits: 2,
  zeroRatioBits: 4,
  hugeBits: 256,
  /** A divisor that nearly vanishes makes a peak, which is sought this much deeper than the goal. */
  peakDepth: 200,
  /** A kink can hide only before the first node, which is this much nearer than the end. */
  rootDepth: -8,
};

export const PROBES = {
  count: 3,
  /**
   * Derived: a probe of N random errors is about √N of one, where the true sum is at most N. Beyond that, all three
   * probes fall this far short of their usual size once in 10^5 times.
   */
  marginBits: 5,
};

/** Measured: what the estimate loses on a few hundred steps of a problem whose errors grow little. */
export const GUARD_BITS = 30;

/**
 * Until that is found wrong, the solution is taken to come within this many bits of 1, or of its least initial value. The
 * tail of a pulse, such as e^−1000000, is then not followed digit by digit.
 */
export const FLOOR_BITS = 400;

/** Past an error of 2^−this of a component's size, the linearisation says nothing. */
export const LINEAR_BITS = 10;

export const TRIALS = {
  leastPatience: 1,
  mostPatience: 16,
  /** The other method must be this much cheaper. */
  advantage: 1.3,
  /** Steps that gain this many bits each are still growing. */
  growingBits: 0.7,
};

/** Past the wanted bits: to which the steps' series are stored, and to which they are then right. */
export const KEPT_BITS = { stored: 48, known: 34 };

/** A march with many steps ahead is judged early, so that it need not be repeated in full. */
export const FORECAST = {
  leastSteps: 100,
  /** So is one that has gone on for this many steps without its digits. */
  idleSteps: 2000,
  fromShare: 1 / 24,
  toShare: 1 / 3,
  /** Derived: along an orbit a probe grows like time^1.5, and the margin like time^0.5. */
  power: 2,
};

export const SCOUTING = {
  fromBits: 200,
  bits: 24,
  /** To which a singularity that it meets is then located. */
  verdictBits: 102,
  marginBits: 5,
  finalMarginBits: 8,
  /**
   * Measured: one series is faster than a march of so few steps, from this precision on, and at any where the first step
   * takes collocation.
   */
  whole: { steps: 12, fromBits: 5000, collocatedSteps: 80 },
};

/** Steps have collapsed once they are this far below the wanted bits of the elapsed time. */
export const COLLAPSE = {
  /** So that a singularity is located to ten digits, however few are asked for. */
  leastBits: 36,
  spareBits: 8,
  /** Taylor steps go down to a singularity, and up again, by about 2.5 for each bit. More are a stall. */
  stepsPerBit: 6,
  steps: 300,
  /**
   * A component grows without bound if it gains this many bits while the steps shrink by hundreds, and has risen within so
   * many steps. A logarithm does; but an algebraic unknown may be the logarithm of what has lost its digits.
   */
  growthBits: { state: 0.5, algebraic: 32 },
  recentSteps: 50,
};

export const HOVER = { leastDepth: 24, bits: 10, steps: 150 };

export const MARCH_LIMITS = {
  steps: 1_000_000,
  /** Of the series that are kept. */
  bytes: 6e8,
  /** The bits that may be lost to the growth of errors. */
  lostBits: 3322,
  /** A step may be 2^−this of the elapsed time and 2 bits less for each bit of the goal; `lostBits` if the solution grows. */
  depthBits: 400,
};
