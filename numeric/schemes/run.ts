import { Stopped } from "../../symbolic/errors";
import type { Problem } from "../../symbolic/problem/problem";
import { attempt, SolveFailure } from "../newton/failure";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { envelope, largestValue } from "../series/measure";
import type { Series } from "../series/series";
import { Clock } from "../solver/clock";
import type { SolveSettings } from "../solver/outcome";
import { distance } from "./distance";
import { MOST_DEGREE } from "./limits";
import { Reference } from "./reference";
import type { SchemeChoice } from "./scheme";
import { type DiscreteSolution, solveDiscrete } from "./solve-discrete";

export type EstimateSource = "default-solver" | "higher-degrees" | "none";

export interface Estimate {
  readonly error: Real;
  readonly source: EstimateSource;
  /** A sentence that says where it comes from. */
  readonly basis: string;
}

/** A sampled maximum can fall short of the true one, and the printed figures are rounded. */
const SAMPLING_MARGIN = 1.5;
/** The default solver is asked for this many digits more than the scheme seems to have. */
const SPARE_DIGITS = 2;
const LEAST_REFERENCE_DIGITS = 5;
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
    const rescue = (): Series | undefined => this.reference.at(LEAST_REFERENCE_DIGITS)?.series;
    const settings = { digits: this.settings.digits, checkpoint: this.clock.checkpoint, rescue };
    return attempt(() => solveDiscrete(this.problem, choice, settings));
  }

  /** How far a scheme's solution is from the problem's. It never looks at an exact solution. */
  estimate(choice: SchemeChoice, solution: DiscreteSolution): Estimate {
    const scale = largestValue(solution.series);
    let found: Estimate | undefined;
    let stopped: Stopped | undefined;
    this.clock.haveResult();
    try {
      found = this.fromDefaultSolver(solution) ?? this.fromHigherDegrees(choice, solution, scale);
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      stopped = error;
    }
    if (found) return { ...found, error: R.add(found.error, R.timesPowerOfTwo(scale, 24 - solution.bits), 53) };
    const why = stopped?.message ?? `Higher degrees do not settle it, and ${this.refusal()}`;
    const basis = `No digit is confirmed, and the error may exceed its estimate. ${why}`;
    return { error: R.isZero(scale) ? R.ONE : times(scale, 2), source: "none", basis };
  }

  private refusal(): string {
    return `the default solver gives no solution: ${this.reference.obstacle}`;
  }

  /** The distance to the default solver's solution, plus that one's own estimate. */
  private fromDefaultSolver({ series, bits }: DiscreteSolution): Estimate | undefined {
    const most = this.settings.digits + SPARE_DIGITS;
    let digits = Math.min(most, Math.max(LEAST_REFERENCE_DIGITS, apparentDigits(series) + SPARE_DIGITS));
    for (; ; digits = Math.min(most, 2 * digits)) {
      const reference = this.reference.at(digits);
      if (!reference) return undefined;
      const gap = distance(series, reference.series, bits);
      const sharp = exceeds(gap, times(reference.errorEstimate, 4));
      const { obstacle } = this.reference;
      if (!sharp && digits < most && obstacle === undefined) continue;
      const caveat = sharp || obstacle === undefined ? "" : ` That one is itself rough: ${obstacle}`;
      const error = R.add(times(gap, SAMPLING_MARGIN), reference.errorEstimate, 53);
      return {
        error,
        source: "default-solver",
        basis: `The estimate comes from the default solver's solution.${caveat}`,
      };
    }
  }

  private fromHigherDegrees(choice: SchemeChoice, solution: DiscreteSolution, scale: Real): Estimate | undefined {
    const room = MOST_DEGREE[this.problem.axes.length - 1]! - choice.degree;
    const step = Math.min(DEGREE_STEP, 2 * Math.floor(room / 4));
    if (step <= 0) return undefined;
    const [middle, finest] = [1, 2].map((k) => this.solve({ ...choice, degree: choice.degree + k * step }));
    if (middle instanceof SolveFailure || finest instanceof SolveFailure) return undefined;
    const [gap, nextGap] = [solution, middle!].map(({ series }) => distance(series, finest!.series, finest!.bits));
    const noise = R.timesPowerOfTwo(scale, 24 - solution.bits);
    if (exceeds(times(nextGap!, LEAST_FALL), gap!) && exceeds(nextGap!, noise)) return undefined;
    const degrees = `${choice.degree + step} and ${choice.degree + 2 * step}`;
    const basis = `The estimate comes from the same scheme at degrees ${degrees}, as ${this.refusal()}`;
    return { error: times(R.add(gap!, nextGap!, 53), 2), source: "higher-degrees", basis };
  }
}
