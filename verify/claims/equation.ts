import { isZero, subtract } from "../../symbolic/exact/arithmetic";
import type { Bindings } from "../../symbolic/exact/evaluate";
import { withGammaIdentities } from "../../symbolic/exact/gamma-identities";
import { isCertainlyNonZero } from "../../symbolic/exact/sign";
import { AGREEMENT_DIGITS } from "./numerics";
import { PATTERNS } from "./samples";
import { type Failure, failureOf, type Outcome, type Sides, type Trial, unlessUndefined } from "./trial";

/** Points at which an equation is tried where exact arithmetic cannot decide it. */
const POINTS = 14;

/** Exactly, with the parameters as symbols. Failing that, at rational values of the parameters. */
export function tryEquation(trial: Trial, indices: Bindings): Outcome {
  const { reals, filters } = trial.statement.range;
  const isRestricted = reals.length > 0 || filters.length > 0;
  if (isRestricted && points(trial, indices).next().done) return "outside";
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
  if (isCertainlyNonZero(difference)) {
    // A restricted range may be too thin for the difference to show: a^2 = 1 has two points.
    const outcome = isRestricted ? atPoints(trial, indices, symbolic) : symbolic;
    return outcome === "holds" ? outcome : symbolic;
  }
  if (unlessUndefined(() => isZero(withGammaIdentities(difference, trial.context)))) return "holds";
  const reason = "Exact arithmetic cannot compare the sides, and they have no real value to compare numerically.";
  return atPoints(trial, indices, { kind: "undecided", at: indices, reason });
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
function atPoints(trial: Trial, indices: Bindings, otherwise: Failure): Outcome {
  let outcome: Outcome = otherwise;
  for (const point of points(trial, indices)) {
    const sides = unlessUndefined(() => trial.sides(point));
    const sign = sides && unlessUndefined(() => trial.sign(subtract(sides.left, sides.right), AGREEMENT_DIGITS));
    if (sides && sign) return { kind: "false", at: point, ...sides };
    if (sign === undefined) continue;
    trial.trail.sampled(trial.parameters, point);
    outcome = "holds";
  }
  return outcome;
}
