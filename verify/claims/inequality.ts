import { toDecimalString } from "../../numeric/real/decimal";
import { fromFraction } from "../../numeric/real/real";
import { isZero, subtract, sum } from "../../symbolic/exact/arithmetic";
import type { Interval } from "../../symbolic/exact/context";
import type { Bindings } from "../../symbolic/exact/evaluate";
import { factsOf } from "../../symbolic/exact/facts";
import { exactSign } from "../../symbolic/exact/sign";
import { constant, dependsOn, type Exact, fromTerm, integerOf, isRational, termsOf } from "../../symbolic/exact/value";
import { vanishes } from "../../symbolic/exact/vanishing";
import { X } from "../../symbolic/families/family";
import type { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { rational } from "../../symbolic/rational";
import { passesFilters } from "./cases";
import { lowPoints } from "./low-points";
import { nearRational } from "./numerics";
import { cornersOf, pointsWhere } from "./points";
import { PATTERNS } from "./samples";
import { findViolation, type Violation } from "./sturm";
import { type Failure, failureOf, type Outcome, type Sides, type Trial, unlessUndefined, withinLimits } from "./trial";

/** About this many combinations of parameter values are tried in each case. */
const COMBINATIONS = 64;
/** The first cases are searched between their samples too: this many for one parameter, fewer for more. */
const MOST_SCANS = 48;

/** So many of the first cases are tried in the corners of the range. */
const MOST_CORNER_CASES = 6;
/** A sum of k absolute values is the largest of 2^k polynomials. */
const MOST_ABSOLUTE_VALUES = 4;
/** A margin that is not 0 in form and lies below this many digits is not told from 0. */
const MARGIN_DIGITS = [30, 1000] as const;
/** An irrational constant is enclosed ever more tightly, until both of its ends give one answer. */
const ENCLOSURE_BITS = [12, 60, 300];

/** The digits to which an irrational end of the interval is rounded. */
const END_DIGITS = 30;

/** One variable runs over its whole interval, exactly, where the sides allow it. The other real names are sampled. */
export function tryInequality(trial: Trial, indices: Bindings): Outcome {
  const { parameters, sampler, trail } = trial;
  trail.hasInequality = true;
  const variable = chooseVariable(trial);
  const sampled = parameters.filter((name) => name !== variable);
  const count = Math.max(3, Math.floor(COMBINATIONS ** (1 / sampled.length) + 1e-9));
  let outcome: Outcome = "outside";
  trial.isSampling = sampled.some((name) => !trial.claim.samples.has(name));
  for (const point of sampler.combinations(sampled, indices, PATTERNS.plain, count)) {
    const own = variable === undefined ? inequalityAt(trial, point) : overInterval(trial, variable, point);
    if (typeof own !== "string") return own;
    if (own === "outside") continue;
    trail.sampled(sampled, point);
    outcome = own;
  }
  return (trial.isSampling && (atEdges(trial, indices) ?? betweenSamples(trial, indices))) || outcome;
}

/** A counterexample in a corner of the range, or where a linear margin is negative. */
function atEdges(trial: Trial, indices: Bindings): Failure | undefined {
  if (trial.claim.samples.size > 0 || trial.trail.corners++ >= MOST_CORNER_CASES) return undefined;
  const sides = unlessUndefined(() => trial.sides(indices));
  const against = sides ? factsOf(margin(trial, sides), required(trial) === ">" ? "<=" : "<") : [];
  for (const at of [
    ...(against.length > 0 ? pointsWhere(trial, indices, against) : []),
    ...cornersOf(trial, indices),
  ]) {
    const outcome = withinLimits(() => inequalityAt(trial, at));
    if (typeof outcome === "object" && (outcome.kind === "false" || outcome.diverges)) return outcome;
  }
  return undefined;
}

/** A counterexample among the points at which floating point finds the margin least. */
function betweenSamples(trial: Trial, indices: Bindings): Failure | undefined {
  const { parameters, claim, sampler, trail } = trial;
  const free = parameters.filter((name) => !claim.samples.has(name));
  if (trail.scans >= MOST_SCANS / free.length ** 2) return undefined;
  trail.scans++;
  const listed = parameters.filter((name) => !free.includes(name));
  for (const point of sampler.combinations(listed, indices, PATTERNS.plain, Infinity)) {
    const sides = unlessUndefined(() => trial.sides(point));
    for (const at of sides ? lowPoints(trial, margin(trial, sides), free, point) : []) {
      const outcome = withinLimits(() => inequalityAt(trial, at));
      if (typeof outcome === "object" && outcome.kind === "false") return outcome;
    }
  }
  return undefined;
}

/** x if it occurs. No bound of another name may mention the variable, so of those in `for` only the last can be it. */
function chooseVariable({ parameters, claim, statement }: Trial): string | undefined {
  const { reals } = statement.range;
  const candidates = parameters.filter(
    (name) => !claim.samples.has(name) && (name === reals.at(-1)?.name || !reals.some((real) => real.name === name)),
  );
  return candidates.includes(X) ? X : candidates.at(-1);
}

/** What the statement says is at least 0. */
function margin({ statement }: Trial, { left, right }: Sides): Exact {
  return statement.comparison.startsWith("<") ? subtract(right, left) : subtract(left, right);
}

function required({ statement }: Trial): ">=" | ">" {
  return statement.comparison.includes("=") ? ">=" : ">";
}

export function inequalityAt(trial: Trial, point: Bindings): Outcome {
  try {
    const sides = trial.sides(point);
    const value = margin(trial, sides);
    const signAt = (digits: number): number => trial.sign(value, digits);
    const first = signAt(MARGIN_DIGITS[0]);
    const isEqual = first === 0 && (isZero(value) || vanishes(value, trial.context));
    const sign = first || (isEqual ? 0 : signAt(MARGIN_DIGITS[1]));
    if (sign > 0 || (isEqual && required(trial) === ">=")) return "holds";
    if (sign < 0 || isEqual)
      return { kind: "false", at: point, ...sides, isNumerical: !isEqual && exactSign(value) === undefined };
    return { kind: "undecided", at: point, reason: `The sides agree to ${MARGIN_DIGITS[1]} digits, but may differ.` };
  } catch (error) {
    return failureOf(error, point);
  }
}

function overInterval(trial: Trial, variable: string, point: Bindings): Outcome {
  const { sampler, trail, statement, evaluator } = trial;
  const interval = sampler.intervalOf(variable, point);
  const grid = [...sampler.combinations([variable], point, PATTERNS.grid, Infinity)];
  if (!interval || grid.length === 0) return "outside";
  const sides = unlessUndefined(() => trial.sides(point));
  if (sides && !dependsOn(sides.left, variable) && !dependsOn(sides.right, variable)) return inequalityAt(trial, point);
  const search = (digits?: number): Violation | "none" | undefined =>
    sides && unlessUndefined(() => violation(trial, sides, variable, sampler.intervalOf(variable, point, digits)!));
  // With an irrational end, it holds if it does on a wider interval, and fails if it does on a narrower one.
  const wider = search(-END_DIGITS);
  if (wider === "none") {
    trail.intervals.add(variable);
    return "holds";
  }
  const narrower = interval.isExact ? [wider] : [undefined, END_DIGITS].map(search);
  const found = narrower.find((result) => typeof result === "object");
  const ends = sampler.irrationalEnds(variable, point).map((end) => new Map(point).set(variable, end));
  if (sides && found) {
    const at = new Map(point).set(variable, constant(found.point));
    const isInside = passesFilters(statement.range, evaluator, at);
    if (isInside && !found.isExact) {
      const near = `the root near ${toDecimalString(fromFraction(found.point, 64), 8)}`;
      return { kind: "false", at: point, root: [variable, near], ...sides };
    }
    if (isInside) grid.unshift(at);
  }
  grid.unshift(...ends.filter((at) => passesFilters(statement.range, evaluator, at)));
  trial.isSampling = true;
  for (const at of grid) {
    const outcome = inequalityAt(trial, at);
    if (outcome !== "holds") return outcome;
    trail.sampled([variable], at);
  }
  return "holds";
}

/** Undefined unless the margin is a rational function, plus a constant, less some absolute values of such functions. */
function violation(trial: Trial, sides: Sides, variable: string, interval: Interval): Violation | "none" | undefined {
  const terms = termsOf(margin(trial, sides));
  const fixed = terms.filter((t) => t.key !== "" && !dependsOn(fromTerm(t.coefficient, t.factors), variable));
  let branches = [terms.find((term) => term.key === "")?.coefficient ?? constant(0)];
  for (const { coefficient, factors } of terms.filter((term) => term.key !== "" && !fixed.includes(term))) {
    const { base, exponent } = factors[0]!;
    const inside = base.kind === "call" && base.name === "abs" && integerOf(exponent) === 1n && base.args[0]!;
    const isSubtracted = inside && isRational(inside) && factors.length === 1 && coefficient.constantValue()?.s === -1n;
    if (!isSubtracted || branches.length >= 2 ** MOST_ABSOLUTE_VALUES) return undefined;
    const part = inside.multiply(coefficient);
    branches = branches.flatMap((branch) => [branch.add(part), branch.subtract(part)]);
  }
  const search = (offset: RationalFunction): Violation | undefined => {
    for (const branch of branches) {
      const { numerator, denominator } = branch.add(offset);
      const found =
        findViolation(denominator.power(2), variable, ">", interval, trial.checkpoint) ??
        findViolation(numerator.multiply(denominator), variable, required(trial), interval, trial.checkpoint);
      if (found) return found;
    }
    return undefined;
  };
  const hasPole = branches.some((branch) => !branch.isPolynomialIn(variable));
  const usable = (found: Violation): Violation | undefined => (found.isExact || !hasPole ? found : undefined);
  const irrational = sum(fixed.map((term) => fromTerm(term.coefficient, term.factors)));
  if (isZero(irrational)) {
    const found = search(constant(0));
    return found ? usable(found) : "none";
  }
  for (const bits of ENCLOSURE_BITS) {
    const near = nearRational(irrational, bits + 4, trial.checkpoint);
    const slack = near.abs().mul(rational(1, 1n << BigInt(bits)));
    const [below, above] = [constant(near.sub(slack)), constant(near.add(slack))];
    if (!search(below)) return trial.sign(subtract(irrational, below), bits) > 0 ? "none" : undefined;
    const found = search(above);
    if (found?.isExact) return found;
  }
  return undefined;
}
