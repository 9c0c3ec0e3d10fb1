import type { Checkpoint } from "../../symbolic/errors";
import { ZERO } from "../../symbolic/expression/build";
import type { Problem } from "../../symbolic/problem/problem";
import { attempt, defined, SolveFailure } from "../newton/failure";
import { newton, type NewtonResult } from "../newton/newton";
import type { NonlinearSystem } from "../newton/system";
import { bitsForDigits } from "../real/decimal";
import type { Real } from "../real/real";
import { evaluateSeries } from "../series/evaluate";
import { onUnitBox, type Series } from "../series/series";
import { product } from "../series/tensor";
import { Box } from "./box";
import { DICKSON } from "./dickson";
import { FIBONACCI } from "./fibonacci";
import { GJCOMM, GJGOMM } from "./jacobi";
import { Jacobian, type Term } from "./jacobian";
import { GLCM, GLTM } from "./lucas";
import { QUADRATURE_SLACK_BITS } from "./quadrature";
import type { Rows } from "./rows";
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
  readonly start?: Series;
  /** Another start for Newton's method, asked for where the usual one fails. */
  readonly rescue?: () => Series | undefined;
}

/** Rows are this much more precise than the solution, and more by the degree. A worse condition number has them rebuilt. */
const CONDITION_ALLOWANCE_BITS = 48;
/** A system whose condition number outruns this many allowances in turn is singular. */
const ALLOWANCE_FACTORS = [1, 4, 16];
/** Integrals that two rules agree on to fewer bits than this are taken to diverge. */
const LEAST_INTEGRAL_BITS = 10;

interface Equations extends NonlinearSystem {
  at(x: readonly Real[], bits: number): { residual: readonly Real[]; jacobian(): Jacobian };
}

function equationsOf({ bases, blocks }: DiscreteSystem): Equations {
  const size = product(bases.map((basis) => basis.size));
  const filled = blocks.filter((rows) => rows.count > 0);
  return {
    linear: filled.every((rows) => rows.linear),
    guardBits: 16,
    at(x, bits) {
      const values = filled.map((rows) =>
        rows.at(
          rows.images.map((factors) => applyEach(factors, x, bits)),
          bits,
        ),
      );
      const termsOf = (rows: Rows, b: number): Term[] =>
        rows.images.map((factors, k) => ({ slopes: values[b]!.partial(k), factors }));
      return {
        residual: values.flatMap((value) => value.residual()),
        jacobian: () => new Jacobian(size, filled.map(termsOf)),
      };
    },
  };
}

function seriesOf(x: readonly Real[], { bases }: DiscreteSystem, box: Box, bits: number): Series {
  const toChebyshev = bases.map((basis) =>
    transposed(basis.chebyshevConnection(basis.size)).times(basis.toCoefficients, basis.wide),
  );
  const axes = box.sides.map(({ name, start, end }, a) => ({ name, start, end, size: bases[a]!.size }));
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

    const equations = equationsOf(system);
    const anchors = system.bases.map((basis) => basis.anchors);
    const from = (values: () => readonly Real[]): NewtonResult | SolveFailure =>
      attempt(() => defined(() => newton(equations, values(), { goalBits, checkpoint, mostConditionBits: allowance })));
    const guess = equations.linear ? ZERO : (problem.guess.get(problem.unknowns[0]!) ?? recognised.start);
    const atAnchors = (series: Series): Real[] => evaluateSeries(onUnitBox(series), anchors, [], bits);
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
