// Points of a range that meet further linear conditions, or that lie in its corners.
import type { Interval } from "../../symbolic/exact/context";
import { type Fact, Facts, factsOf } from "../../symbolic/exact/facts";
import type { Bindings } from "../../symbolic/exact/scope";
import { constant, type Exact, floorOf, keyOf, symbolsOf } from "../../symbolic/exact/value";
import type { Expression } from "../../symbolic/expression/tree";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { type Fraction, rational } from "../../symbolic/rational";
import { contains, PATTERNS } from "./samples";
import { Trial } from "./trial";

type Choice = (interval: Interval, position: number) => Fraction;

/** The share of an interval, or the distance from its one end, at which nothing special happens. */
const GENERIC = [rational(1, 3), rational(4, 7), rational(7, 11), rational(5, 13)];

/** How close to an open end a corner lies, as a share of a short interval; and how far out, where there is no end. */
const CORNER = { near: rational(1, 10_000), far: rational(1000) } as const;

/** Points at which an equation is tried where exact arithmetic cannot decide it. */
const POINTS = 14;

const MOST_CORNER_NAMES = 4;

const generic: Choice = ({ lower, upper }, position) => {
  const share = GENERIC[position % GENERIC.length]!;
  if (lower && upper) return lower.value.add(upper.value.sub(lower.value).mul(share));
  return lower?.value.add(share) ?? upper?.value.sub(share) ?? share;
};

/** The integer nearest to the origin, if there is one. */
function whole(origin: number): Choice {
  return (interval, position) => {
    const ends = [interval.lower, interval.upper].flatMap((end) =>
      end ? [-1n, 0n, 1n].map((step) => rational(floorOf(end.value) + step)) : [],
    );
    const inside = [rational(origin), ...ends].filter((value) => contains(interval, value));
    return inside.sort((a, b) => a.sub(origin).abs().compare(b.sub(origin).abs()))[0] ?? generic(interval, position);
  };
}

/** Each name in turn takes a value that leaves room for the later ones. */
function pointBy(
  choose: Choice,
  { parameters, sampler }: Trial,
  indices: Bindings,
  start: Facts,
): Bindings | undefined {
  const point = new Map(indices);
  let facts = start;
  for (const [position, name] of parameters.entries()) {
    const symbol = RationalFunction.symbol(name);
    const interval = facts.rangeOf(symbol);
    if (!interval) return undefined;
    const value = constant(choose(interval, position));
    point.set(name, value);
    facts = facts.and(factsOf(symbol.subtract(value), "="));
  }
  return sampler.includes(parameters, point) ? point : undefined;
}

function distinct(points: readonly (Bindings | undefined)[]): Bindings[] {
  return [
    ...new Map(
      points.flatMap((point) => (point ? [[[...point.values()].map(keyOf).join(), point] as const] : [])),
    ).values(),
  ];
}

/** A few points of the range at which these facts hold too: a plain one, a general one, and one with negative integers. */
export function pointsWhere(trial: Trial, indices: Bindings, more: readonly Fact[]): Bindings[] {
  const facts = trial.factsAt(indices).and(more);
  return facts.isEmpty()
    ? []
    : distinct([whole(1), generic, whole(-1)].map((choose) => pointBy(choose, trial, indices, facts)));
}

/** The points at which each real name is at an end of what the earlier ones leave it, or next to an open one. */
export function cornersOf(trial: Trial, indices: Bindings): Bindings[] {
  const count = trial.parameters.length;
  if (count > MOST_CORNER_NAMES) return [];
  const corner =
    (bits: number): Choice =>
    (interval, position) => {
      const { lower, upper } = interval;
      const [end, inward] = (bits >> position) % 2 === 0 ? [lower, 1] : [upper, -1];
      if (!end) return (lower ?? upper)?.value.sub(CORNER.far.mul(inward)) ?? CORNER.far.mul(-inward);
      const width = lower && upper && upper.value.sub(lower.value).lt(1) ? upper.value.sub(lower.value) : rational(1);
      return end.strict ? end.value.add(width.mul(CORNER.near).mul(inward)) : end.value;
    };
  return distinct(
    Array.from({ length: 2 ** count }, (_, bits) => pointBy(corner(bits), trial, indices, trial.factsAt(indices))),
  );
}

/** Whether the range surely has room for a difference to show. That of a^2 = 1 or of 0 <= a <= 0 has not. */
export function isWide(trial: Trial, indices: Bindings, difference: Exact): boolean {
  const { sampler, parameters, evaluator, statement } = trial;
  if (symbolsOf(difference).length === 0) return true;
  const isOnParameter = (filter: Expression): boolean =>
    parameters.some((name) => evaluator.usage.of(filter).names.has(name));
  const isExclusion = (filter: Expression): boolean => filter.kind === "compare" && filter.operators[0] === "!=";
  if (!statement.range.filters.filter(isOnParameter).every(isExclusion)) return false;
  const [point] = generalPoints(trial, indices);
  return point !== undefined && parameters.every((name) => sampler.hasRoom(name, point));
}

export function* generalPoints({ sampler, parameters }: Trial, indices: Bindings): Generator<Bindings> {
  let count = 0;
  for (const point of sampler.scattered(parameters, indices, POINTS)) {
    count++;
    yield point;
  }
  if (count === 0) yield* sampler.combinations(parameters, indices, PATTERNS.plain, Infinity);
}
