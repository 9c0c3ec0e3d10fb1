import type { Jacobian } from "../assemble/jacobian";
import { System } from "../assemble/system";
import type { Checkpoint } from "../../symbolic/errors";
import { ZERO } from "../../symbolic/expression/build";
import type { Problem } from "../../symbolic/problem/problem";
import { attempt, defined, SolveFailure } from "../newton/failure";
import { newton, type NewtonResult } from "../newton/newton";
import { bitsForDigits } from "../real/decimal";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { type Approximant, evaluateApproximant } from "../series/approximant";
import type { Series } from "../series/series";
import { product } from "../series/tensor";
import { Box } from "./box";
import { DICKSON } from "./dickson";
import { FIBONACCI } from "./fibonacci";
import { GJCOMM, GJGOMM } from "./jacobi";
import { GLCM, GLTM } from "./lucas";
import { QUADRATURE_SLACK_BITS } from "./quadrature";
import { range } from "./nodes";
import type { DiscreteSystem, Method, Scheme, SchemeChoice } from "./scheme";
import { applyEach, transposed } from "./tables";

export const SCHEMES: Readonly<Record<Method, Scheme>> = {
  gjgomm: GJGOMM,
  gjcomm: GJCOMM,
  gltm: GLTM,
  glcm: GLCM,
  fibonacci: FIBONACCI,
  dickson: DICKSON,
};

/** The solution of one discrete system. */
export interface DiscreteSolution {
  /** On the unit box. */
  readonly series: Series;
  /** The precision at which to evaluate the series. */
  readonly bits: number;
  /** The bits to which the system is known: fewer than were asked for only where its integrals did not settle. */
  readonly systemBits: number;
  readonly system: DiscreteSystem;
  /** The solution at the bases' anchors, which is what the system's rows take. */
  readonly anchorValues: readonly Real[];
  /** At the solution. */
  jacobian(): Jacobian;
}

export interface DiscreteSettings {
  readonly digits: number;
  readonly checkpoint: Checkpoint;
  /** Newton's start, in place of the problem's guess. */
  readonly start?: Approximant;
  /** Another start for Newton's method, asked for where the usual one fails. */
  readonly rescue?: () => Approximant | undefined;
}

/** Rows are this much more precise than the solution, and more by the degree. A worse condition number has them rebuilt. */
const CONDITION_ALLOWANCE_BITS = 48;
/** A system whose condition number outruns this many allowances in turn is singular. */
const ALLOWANCE_FACTORS = [1, 4, 16];
/** Integrals that two rules agree on to fewer bits than this are taken to diverge. */
const LEAST_INTEGRAL_BITS = 10;

function equationsOf({ bases, blocks }: DiscreteSystem, checkpoint: Checkpoint): System {
  const shape = bases.map(({ size }) => size);
  return new System({
    tensors: [{ unknown: 0, shape }],
    open: [{ tensor: 0, positions: range(0, product(shape) - 1) }],
    rows: blocks.filter(({ count }) => count > 0),
    guardBits: 16,
    checkpoint,
  });
}

function seriesOf(x: readonly Real[], { bases }: DiscreteSystem, box: Box, bits: number): Series {
  const toChebyshev = bases.map((basis) =>
    transposed(basis.chebyshevConnection(basis.size)).times(basis.toCoefficients, basis.wide),
  );
  const axes = box.sides.map(({ name }, a) => ({ name, start: R.ZERO, end: R.ONE, size: bases[a]!.size }));
  return { axes, coefficients: applyEach(toChebyshev, x, bits) };
}

/** Throws InputError for a problem outside the scheme's class, and SolveFailure where no solution is found. */
export function solveDiscrete(problem: Problem, choice: SchemeChoice, settings: DiscreteSettings): DiscreteSolution {
  const { digits, checkpoint, start, rescue } = settings;
  const recognised = SCHEMES[choice.method].recognise(problem);
  // Between equally spaced anchors and beyond them, a polynomial exceeds its values there by up to 2^degree an axis.
  const growthBits = problem.axes.length > 1 ? problem.axes.length * (choice.degree + 2) : 0;
  const goalBits = bitsForDigits(digits) + growthBits + 16;

  for (const factor of ALLOWANCE_FACTORS) {
    const allowance = factor * (CONDITION_ALLOWANCE_BITS + growthBits);
    const bits = goalBits + allowance + QUADRATURE_SLACK_BITS;
    const box = new Box(problem.axes, bits, checkpoint);
    const system = defined(() => recognised.discretise({ ...choice, box, bits, checkpoint }));
    const { integralBits = bits } = system;
    if (integralBits < LEAST_INTEGRAL_BITS)
      throw new SolveFailure("undefined", "the integrals of its rows do not converge, as the data are too singular");

    const equations = equationsOf(system, checkpoint);
    const anchors = system.bases.map((basis) => basis.anchors);
    const from = (values: () => readonly Real[]): NewtonResult | SolveFailure =>
      attempt(() => defined(() => newton(equations, values(), { goalBits, checkpoint, mostConditionBits: allowance })));
    const guess = equations.linear ? ZERO : (problem.guess.get(problem.unknowns[0]!) ?? recognised.start);
    const atAnchors = (pieces: Approximant): Real[] => evaluateApproximant(pieces, anchors, [], bits);
    let result = from(() => (start ? atAnchors(start) : box.sample(guess, anchors)));
    if (result instanceof SolveFailure && !equations.linear) {
      const better = rescue?.();
      if (better) result = from(() => atAnchors(better));
    }
    if (result instanceof SolveFailure) {
      if (result.kind === "singular") continue;
      throw result;
    }
    if (result.conditionBits > allowance) continue;
    const { x } = result;
    const series = seriesOf(x, system, box, bits);
    const systemBits = integralBits >= bits - QUADRATURE_SLACK_BITS ? goalBits : integralBits;
    return {
      series,
      bits: goalBits + 16,
      systemBits,
      system,
      anchorValues: x,
      jacobian: () => equations.at(x, bits).jacobian(),
    };
  }
  throw new SolveFailure("singular", "it is singular, or too near a singular one to tell");
}
