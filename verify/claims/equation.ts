import { isZero, subtract } from "../../symbolic/exact/arithmetic";
import type { Bindings } from "../../symbolic/exact/evaluate";
import { isCertainlyNonZero } from "../../symbolic/exact/sign";
import { vanishes } from "../../symbolic/exact/vanishing";
import { holdsByCases } from "./by-cases";
import { AGREEMENT_DIGITS } from "./numerics";
import { generalPoints, isWide } from "./points";
import { trySeries } from "./power-series";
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

/**
 * Exactly, with the parameters as symbols. Failing that, rational values of the parameters may refute it; where they
 * do not, the case stays open, since samples and floating point establish no equation.
 */
export function tryEquation(trial: Trial, indices: Bindings): Outcome {
  const { reals, filters } = trial.statement.range;
  if ((reals.length > 0 || filters.length > 0) && generalPoints(trial, indices).next().done)
    return unsampled(trial, indices);
  let sides: Sides;
  try {
    sides = trial.sides(indices);
  } catch (error) {
    const failure = failureOf(error, indices);
    if (failure.kind !== "undecided" || trial.parameters.length === 0) return failure;
    if (holdsByCases(trial, indices)) return "holds";
    return trySeries(trial, indices) ?? atPoints(trial, indices, failure);
  }
  const difference = subtract(sides.left, sides.right);
  if (isZero(difference)) return "holds";
  const symbolic: Failure = { kind: "false", at: indices, ...sides };
  if (isCertainlyNonZero(difference) && isWide(trial, indices, difference)) return symbolic;
  if (vanishes(difference, trial.contextAt(indices)) || holdsByCases(trial, indices)) return "holds";
  const outcome = atPoints(trial, indices, {
    kind: "undecided",
    at: indices,
    reason: "Exact arithmetic cannot compare the sides.",
  });
  return (typeof outcome === "object" && outcome.kind === "undecided" && trySeries(trial, indices)) || outcome;
}

/** At a point where every name has a value. */
export function equationAt(trial: Trial, point: Bindings): Outcome {
  try {
    const sides = trial.sides(point);
    const difference = subtract(sides.left, sides.right);
    if (isZero(difference) || vanishes(difference, trial.context)) return "holds";
    if (trial.sign(difference, AGREEMENT_DIGITS) !== 0)
      return { kind: "false", at: point, ...sides, isNumerical: !isCertainlyNonZero(difference) };
    return { kind: "undecided", at: point, reason: "Exact arithmetic cannot compare the sides." };
  } catch (error) {
    return failureOf(error, point);
  }
}

/** Without a sample point the case is empty only if an interval is. Otherwise it is open, unless it holds everywhere. */
function unsampled(trial: Trial, indices: Bindings): Outcome {
  const isEmpty =
    trial.factsAt(indices).isEmpty() ||
    trial.parameters.some((name) => trial.sampler.valuesOf(name, indices, PATTERNS.plain).length === 0);
  const sides = isEmpty ? undefined : unlessUndefined(() => trial.sides(indices));
  if (isEmpty || trial.parameters.length === 0 || (sides && isZero(subtract(sides.left, sides.right))))
    return "outside";
  return {
    kind: "undecided",
    at: indices,
    reason: "The sides differ in general, and no rational point of the range was found.",
  };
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
  yield* generalPoints(trial, indices);
  for (const name of parameters) yield* sampler.scattered(parameters, indices, PATTERNS.extreme.line.length, name);
  const [general] = generalPoints(trial, indices);
  if (general) yield* switchPoints(trial, general);
}
