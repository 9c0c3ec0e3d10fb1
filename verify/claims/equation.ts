import { isZero, subtract } from "../../symbolic/exact/arithmetic";
import type { Bindings } from "../../symbolic/exact/evaluate";
import { isCertainlyNonZero } from "../../symbolic/exact/sign";
import { vanishes } from "../../symbolic/exact/vanishing";
import { type Exact, symbolsOf } from "../../symbolic/exact/value";
import type { Expression } from "../../symbolic/expression/tree";
import { AGREEMENT_DIGITS } from "./numerics";
import { PATTERNS } from "./samples";
import { switchPoints } from "./switch-points";
import {
  type Failure,
  failureOf,
  type Outcome,
  type Sides,
  type Trial,
  unlessUndefined,
  type Unsettled,
  withinLimits,
} from "./trial";

/** Points at which an equation is tried where exact arithmetic cannot decide it. */
const POINTS = 14;

/**
 * Exactly, with the parameters as symbols. Failing that, rational values of the parameters may refute it; where they
 * do not, the case stays open, since samples and floating point establish no equation.
 */
export function tryEquation(trial: Trial, indices: Bindings): Outcome {
  const { reals, filters } = trial.statement.range;
  if ((reals.length > 0 || filters.length > 0) && points(trial, indices).next().done) return unsampled(trial, indices);
  let sides: Sides;
  try {
    sides = trial.sides(indices);
  } catch (error) {
    const failure = failureOf(error, indices);
    return failure.kind === "undecided" && trial.parameters.length > 0 ? atPoints(trial, indices, failure) : failure;
  }
  const difference = subtract(sides.left, sides.right);
  if (isZero(difference)) return "holds";
  const symbolic: Failure = { kind: "false", at: indices, ...sides };
  if (isCertainlyNonZero(difference) && isWide(trial, indices, difference)) return symbolic;
  if (vanishes(difference, trial.wholeContext)) return "holds";
  return atPoints(trial, indices, {
    kind: "undecided",
    at: indices,
    reason: "Exact arithmetic cannot compare the sides.",
  });
}

/** Without a sample point the case is empty only if an interval is. Otherwise it is open, unless it holds everywhere. */
function unsampled(trial: Trial, indices: Bindings): Outcome {
  const isEmpty = trial.parameters.some((name) => trial.sampler.valuesOf(name, indices, PATTERNS.plain).length === 0);
  const sides = isEmpty ? undefined : unlessUndefined(() => trial.sides(indices));
  if (isEmpty || trial.parameters.length === 0 || (sides && isZero(subtract(sides.left, sides.right))))
    return "outside";
  return {
    kind: "undecided",
    at: indices,
    reason: "The sides differ in general, and no rational point of the range was found.",
  };
}

/** Whether the range surely has room for a difference to show. That of a^2 = 1 or of 0 <= a <= 0 has not. */
function isWide(trial: Trial, indices: Bindings, difference: Exact): boolean {
  const { sampler, parameters, evaluator, statement } = trial;
  if (symbolsOf(difference).length === 0) return true;
  const isOnParameter = (filter: Expression): boolean =>
    parameters.some((name) => evaluator.usage.of(filter).names.has(name));
  const isExclusion = (filter: Expression): boolean => filter.kind === "compare" && filter.operators[0] === "!=";
  if (!statement.range.filters.filter(isOnParameter).every(isExclusion)) return false;
  const [point] = points(trial, indices);
  return point !== undefined && parameters.every((name) => sampler.hasRoom(name, point));
}

function* points({ sampler, parameters }: Trial, indices: Bindings): Generator<Bindings> {
  let count = 0;
  for (const point of sampler.scattered(parameters, indices, POINTS)) {
    count++;
    yield point;
  }
  if (count === 0) yield* sampler.combinations(parameters, indices, PATTERNS.plain, Infinity);
}

/** Points at which a side has no value are passed over, as the poles of an identity are. */
function atPoints(trial: Trial, indices: Bindings, open: Unsettled): Outcome {
  let agreeing = 0;
  for (const point of allPoints(trial, indices)) {
    const sides = withinLimits(() => unlessUndefined(() => trial.sides(point)));
    const sign = sides && unlessUndefined(() => trial.sign(subtract(sides.left, sides.right), AGREEMENT_DIGITS));
    if (sides && sign) {
      return {
        kind: "false",
        at: point,
        ...sides,
        isNumerical: !isCertainlyNonZero(subtract(sides.left, sides.right)),
      };
    }
    if (sign === 0) agreeing++;
  }
  if (agreeing === 0) return open;
  const where = trial.parameters.length > 0 ? ` at ${agreeing} sample point${agreeing === 1 ? "" : "s"}` : "";
  return {
    ...open,
    reason: `${open.reason} They agree to ${AGREEMENT_DIGITS} digits${where}, which establishes nothing.`,
  };
}

function* allPoints(trial: Trial, indices: Bindings): Generator<Bindings> {
  const { sampler, parameters } = trial;
  yield* points(trial, indices);
  for (const name of parameters) yield* sampler.scattered(parameters, indices, PATTERNS.extreme.line.length, name);
  const [general] = points(trial, indices);
  if (general) yield* switchPoints(trial, general);
}
