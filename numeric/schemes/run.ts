import { Stopped } from "../../symbolic/errors";
import type { Problem } from "../../symbolic/problem/problem";
import { attempt, SolveFailure } from "../newton/failure";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { Approximant } from "../series/approximant";
import { envelope, largestValue } from "../series/measure";
import type { Series } from "../series/series";
import { Clock } from "../clock";
import { CELLS } from "../adapt/error-map";
import type { ErrorMap, SolvedUnknown, SolveSettings } from "../drivers/outcome";
import { type Distance, distance } from "./distance";
import { MOST_DEGREE } from "./limits";
import { Reference } from "./reference";
import type { SchemeChoice } from "./scheme";
import { type DiscreteSolution, solveDiscrete } from "./solve-discrete";

export type EstimateSource = "default-solver" | "higher-degrees" | "none";

export interface Estimate {
  readonly error: Real;
  readonly errorMap?: ErrorMap;
  readonly source: EstimateSource;
  /** Whether the default solver's own error is much of it. */
  readonly rough?: boolean;
  /** Whether the time limit or the caller ended the search before any estimate was found. */
  readonly stopped?: boolean;
  /** A sentence that says where it comes from. */
  readonly basis: string;
}

/** A sampled maximum can fall short of the true one, and the printed figures are rounded. */
const SAMPLING_MARGIN = 1.5;
/** The default solver is asked for this many digits more than the scheme seems to have. */
const SPARE_DIGITS = 2;
const LEAST_REFERENCE_DIGITS = 5;
/** The last bits of a discrete solution, which Newton's method and the change to a series leave in doubt. */
const NOISE_BITS = 24;
/** Points get estimates of their own where some are this many times smaller than that for the whole box. */
const UNEVEN = 10;
/** Two solutions that are apart by this share of their size may be different ones. */
const FAR = 1 / 16;
const DEGREE_STEP = 4;
/** With a slower fall from one step to the next, the errors may be those of a method that hardly converges. */
const LEAST_FALL = 8;

const times = (value: Real, factor: number): Real => R.multiply(value, R.fromNumber(factor), 53);
const exceeds = (a: Real, b: Real): boolean => R.compare(a, b) > 0;

/** The digits that the last two coefficients on each axis suggest. */
function apparentDigits(series: Series): number {
  const falls = series.axes.map((_, a) => envelope(series, a)).map((sizes) => sizes[0]! - sizes.at(-2)!);
  return Math.ceil(Math.min(...falls) * Math.log10(2)) || 0;
}

/** What the discrete solution itself may be off by. */
function noiseOf({ series, bits }: DiscreteSolution): Real {
  return R.timesPowerOfTwo(largestValue(series), NOISE_BITS - bits);
}

/** By the triangle inequality, on the whole box and on each cell of it. */
function throughReference(gap: Distance, reference: SolvedUnknown, noise: Real): Pick<Estimate, "error" | "errorMap"> {
  const bound = (measured: Real, own: Real): Real => R.add(R.add(times(measured, SAMPLING_MARGIN), own, 53), noise, 53);
  const error = bound(gap.largest, reference.errorEstimate);
  const own = reference.errorMap?.cells === CELLS ? reference.errorMap.estimates : [];
  const estimates = gap.byCell.map((log2, k) => bound(R.fromLog2(log2), own[k] ?? reference.errorEstimate));
  const uneven = estimates.some((estimate) => exceeds(error, times(estimate, UNEVEN)));
  return { error, ...(uneven && { errorMap: { cells: CELLS, estimates } }) };
}

/** Schemes on one problem, under one time limit. The default solver's solution serves all degrees. */
export class SchemeRun {
  readonly clock: Clock;
  private readonly reference: Reference;

  constructor(
    private readonly problem: Problem,
    private readonly settings: SolveSettings,
  ) {
    this.clock = new Clock(settings);
    this.reference = new Reference(problem, this.clock);
  }

  /** Throws Stopped. */
  solve(choice: SchemeChoice): DiscreteSolution | SolveFailure {
    const degree = Object.fromEntries(this.problem.axes.map(({ name }) => [name, choice.degree]));
    this.clock.announce({ phase: `solving the system of ${choice.method}`, degree });
    const rescue = (): Approximant | undefined => this.reference.at(LEAST_REFERENCE_DIGITS)?.pieces;
    const settings = { digits: this.settings.digits, checkpoint: this.clock.checkpoint, rescue };
    return attempt(() => solveDiscrete(this.problem, choice, settings));
  }

  /**
   * A nonlinear system may have several roots, and Newton's method may find another one at each degree. Where this one
   * is far from the default solver's solution, which `guess` picks, a nearer root is looked for from there.
   */
  nearestRoot(choice: SchemeChoice, solution: DiscreteSolution): DiscreteSolution {
    if (solution.system.blocks.every((rows) => rows.linear)) return solution;
    this.clock.haveResult();
    const reference = this.reference.at(LEAST_REFERENCE_DIGITS);
    if (!reference) return solution;
    const gapOf = ({ series, bits }: DiscreteSolution): Real => distance(series, reference.pieces, bits).largest;
    const gap = gapOf(solution);
    if (!exceeds(gap, times(reference.scale, FAR)) || !exceeds(gap, reference.errorEstimate)) return solution;
    try {
      const settings = { digits: this.settings.digits, checkpoint: this.clock.checkpoint, start: reference.pieces };
      const other = solveDiscrete(this.problem, choice, settings);
      return exceeds(gap, gapOf(other)) ? other : solution;
    } catch (error) {
      if (error instanceof SolveFailure || error instanceof Stopped) return solution;
      throw error;
    }
  }

  /** How far a scheme's solution is from the problem's. It never looks at an exact solution. */
  estimate(choice: SchemeChoice, solution: DiscreteSolution): Estimate {
    const unconfirmed = (why: string): Estimate => {
      const scale = largestValue(solution.series);
      const basis = `No digit is confirmed, and the error may exceed its estimate. ${why}`;
      return { error: R.isZero(scale) ? R.ONE : times(scale, 2), source: "none", basis };
    };
    this.clock.haveResult();
    try {
      const found = this.fromDefaultSolver(solution);
      if (found) return found;
      this.clock.checkpoint();
      // Where the solver tried and met a pole, blow-up or a singular problem, degrees that agree prove nothing.
      const { refused, obstacle } = this.reference;
      if (!refused) return unconfirmed(`The default solver finds no solution to compare with: ${obstacle}`);
      const why = `Higher degrees do not settle it, and the default solver refuses the problem: ${obstacle}`;
      return this.fromHigherDegrees(choice, solution) ?? unconfirmed(why);
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      return { ...unconfirmed(error.message), stopped: true };
    }
  }

  /** The distance to the default solver's solution, plus that one's own estimate. */
  private fromDefaultSolver(solution: DiscreteSolution): Estimate | undefined {
    const { series, bits } = solution;
    const most = this.settings.digits + SPARE_DIGITS;
    let digits = Math.min(most, Math.max(LEAST_REFERENCE_DIGITS, apparentDigits(series) + SPARE_DIGITS));
    for (; ; digits = Math.min(most, 2 * digits)) {
      const reference = this.reference.at(digits);
      if (!reference) return undefined;
      const gap = distance(series, reference.pieces, bits);
      const sharp = exceeds(gap.largest, times(reference.errorEstimate, 4));
      const { obstacle } = this.reference;
      if (!sharp && digits < most && obstacle === undefined) continue;
      const rough = !sharp && obstacle !== undefined;
      const basis = `The estimate comes from the default solver's solution.${rough ? ` That one is itself rough: ${obstacle}` : ""}`;
      return { ...throughReference(gap, reference, noiseOf(solution)), source: "default-solver", basis, rough };
    }
  }

  private fromHigherDegrees(choice: SchemeChoice, solution: DiscreteSolution): Estimate | undefined {
    const room = MOST_DEGREE[this.problem.axes.length - 1]! - choice.degree;
    const step = Math.min(DEGREE_STEP, 2 * Math.floor(room / 4));
    if (step <= 0) return undefined;
    const [middle, finest] = [1, 2].map((k) => this.solve({ ...choice, degree: choice.degree + k * step }));
    if (middle instanceof SolveFailure || finest instanceof SolveFailure) return undefined;
    const [gap, nextGap] = [solution, middle!].map(
      ({ series }) => distance(series, [finest!.series], finest!.bits).largest,
    );
    const noise = noiseOf(solution);
    if (exceeds(times(nextGap!, LEAST_FALL), gap!) && exceeds(nextGap!, noise)) return undefined;
    const basis =
      `The estimate comes from the same scheme at degrees ${choice.degree + step} and ${choice.degree + 2 * step}, ` +
      `as the default solver refuses the problem: ${this.reference.obstacle}`;
    return { error: R.add(times(R.add(gap!, nextGap!, 53), 2), noise, 53), source: "higher-degrees", basis };
  }
}
