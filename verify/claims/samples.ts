import { DomainError } from "../../symbolic/errors";
import { type End, type Interval, Undecidable } from "../../symbolic/exact/context";
import type { Bindings } from "../../symbolic/exact/evaluate";
import { constant, type Exact, floorOf, fractionOf, symbolsOf } from "../../symbolic/exact/value";
import { type Fraction, rational } from "../../symbolic/rational";
import { passesFilters } from "./cases";
import type { Bound, Range } from "./claim";
import type { ClaimEvaluator } from "./evaluator";
import { nearRational } from "./numerics";
import { withPins } from "./pins";

/** Values for a name: on the whole line, as distances from the one end of a half-line, and as shares of an interval. */
export interface Pattern {
  readonly line: readonly Fraction[];
  readonly halfLine: readonly Fraction[];
  readonly interval: readonly Fraction[];
}

function pattern(line: string, halfLine: string, interval: string): Pattern {
  const read = (text: string): Fraction[] =>
    text.split(" ").map((item) => rational(...(item.split("/").map(BigInt) as [bigint, bigint?])));
  return { line: read(line), halfLine: read(halfLine), interval: read(interval) };
}

export const PATTERNS = {
  /** For the parameters of an inequality: plain values, and the ends where they belong to the range. */
  plain: pattern("1 0 -1 1/2 10 -10 -1/10 3", "0 1 1/10 10 1/2 3 100", "0 1 1/2 1/10 9/10"),
  /** For an equation: values at which nothing special happens. */
  generic: pattern(
    "1/3 -7/5 9/19 23/7 -2/13 -131/11 1009/7",
    "1/3 7/5 9/19 23/7 2/13 131/11 1009/7",
    "1/3 4/5 9/19 1/7 12/13 7/11 1/103",
  ),
  /** For an equation that may change its form far out or next to an end. */
  extreme: pattern("0 1 -1 10000001 -10000001", "0 1 10000001 1/10000001", "0 1 1/2 1/10000001 10000000/10000001"),
  /** For the variable of a power series: where it is likeliest to diverge. */
  outer: pattern("10 -10", "10 1/2", "1/100 99/100"),
  /** For the variable of an inequality that is no polynomial. */
  grid: pattern(
    "0 1 -1 1/2 -1/2 2 -2 3 -3 5 -5 10 -10 1/10 -1/10 100 -100 1/100 -1/100 1000 -1000",
    "0 1 1/2 2 3/2 1/4 3 4 5 7 10 1/10 20 50 100 1/100 1000 1/1000",
    "0 1 1/2 1/4 3/4 1/8 3/8 5/8 7/8 1/16 3/16 5/16 7/16 9/16 11/16 13/16 15/16 1/1000 999/1000",
  ),
} as const;

/** For samples, an irrational end is replaced by a decimal of this many digits, inside the interval. */
const END_DIGITS = 4;

/** Rational points of a range. */
export class Sampler {
  constructor(
    private readonly range: Range,
    private readonly own: ReadonlyMap<string, readonly Fraction[]>,
    private readonly evaluator: ClaimEvaluator,
  ) {}

  /** Whether a point at which all the names are rational lies in the range. */
  includes(names: readonly string[], point: Bindings): boolean {
    const isInside = names.every((name) => {
      const interval = this.intervalOf(name, point);
      return interval !== undefined && contains(interval, fractionOf(point.get(name)!)!);
    });
    return isInside && passesFilters(this.range, this.evaluator, point);
  }

  /**
   * Undefined if a bound has no value. A bound that depends on a name without a value is left out. An irrational end
   * is rounded to `digits`: inward, or outward where they are negative.
   */
  intervalOf(
    name: string,
    bindings: Bindings,
    digits: number = END_DIGITS,
  ): (Interval & { isExact: boolean }) | undefined {
    const { lower = [], upper = [] } = this.range.reals.find((real) => real.name === name) ?? {};
    let isExact = true;
    const tightest = (bounds: readonly Bound[], inward: number): End | undefined =>
      bounds
        .flatMap(({ value, strict }): End[] => {
          const end = this.evaluator.evaluate(value, withPins(this.range, this.evaluator, bindings));
          if (symbolsOf(end).length > 0) return [];
          const exact = fractionOf(end);
          if (exact) return [{ value: exact, strict }];
          isExact = false;
          return [{ value: rounded(end, Math.abs(digits), inward * Math.sign(digits)), strict: false }];
        })
        .sort((a, b) => inward * b.value.compare(a.value) || Number(b.strict) - Number(a.strict))[0];
    try {
      return { lower: tightest(lower, 1), upper: tightest(upper, -1), isExact };
    } catch (error) {
      if (error instanceof DomainError || error instanceof Undecidable) return undefined;
      throw error;
    }
  }

  /** Whether the name's interval is more than a point. */
  hasRoom(name: string, bindings: Bindings): boolean {
    const interval = this.intervalOf(name, bindings);
    return interval !== undefined && !(interval.upper && interval.lower?.value.gte(interval.upper.value));
  }

  /** The irrational ends that belong to the name's interval. */
  irrationalEnds(name: string, bindings: Bindings): Exact[] {
    const { lower = [], upper = [] } = this.range.reals.find((real) => real.name === name) ?? {};
    return [lower, upper]
      .flatMap(([bound, other]) =>
        bound && !other && !bound.strict
          ? [this.evaluator.evaluate(bound.value, withPins(this.range, this.evaluator, bindings))]
          : [],
      )
      .filter((end) => !fractionOf(end) && symbolsOf(end).length === 0);
  }

  valuesOf(name: string, bindings: Bindings, from: Pattern): Fraction[] {
    const interval = this.intervalOf(name, bindings);
    if (!interval) return [];
    const [least, most] = [interval.lower?.value, interval.upper?.value];
    const spread =
      least && most
        ? from.interval.map((share) => least.add(most.sub(least).mul(share)))
        : least || most
          ? from.halfLine.map((distance) => least?.add(distance) ?? most!.sub(distance))
          : from.line;
    const inside = (this.own.get(name) ?? spread).filter((value) => contains(interval, value));
    return [...new Map(inside.map((value) => [value.toFraction(), value])).values()];
  }

  /** Every combination of the first `count` values of each name, or of all that the claim itself lists. */
  *combinations(names: readonly string[], bindings: Bindings, from: Pattern, count: number): Generator<Bindings> {
    const [name, ...others] = names;
    if (name === undefined) {
      if (passesFilters(this.range, this.evaluator, bindings)) yield bindings;
      return;
    }
    for (const value of this.valuesOf(name, bindings, from).slice(0, this.own.has(name) ? undefined : count)) {
      yield* this.combinations(others, new Map(bindings).set(name, constant(value)), from, count);
    }
  }

  /** At most `count` points, each name running through generic values at a pace of its own, but for the `extreme` one. */
  *scattered(names: readonly string[], bindings: Bindings, count: number, extreme?: string): Generator<Bindings> {
    const seen = new Set<string>();
    for (let k = 0; k < count; k++) {
      const point = new Map(bindings);
      const chosen = names.map((name, i) => {
        const values = this.valuesOf(name, point, name === extreme ? PATTERNS.extreme : PATTERNS.generic);
        const value =
          values[(name === extreme ? k : k * (i + 1) + i * (1 + Math.floor(k / values.length))) % values.length];
        if (value) point.set(name, constant(value));
        return value?.toFraction();
      });
      const isNew = seen.size < seen.add(chosen.join()).size;
      if (isNew && !chosen.includes(undefined) && passesFilters(this.range, this.evaluator, point)) yield point;
    }
  }
}

/** A decimal of about this many digits, strictly above the value for the direction 1, and below it for −1. */
function rounded(value: Exact, digits: number, direction: number): Fraction {
  const near = nearRational(value, 4 * digits + 20);
  const exponent = digits - near.n.toString().length + near.d.toString().length;
  const scale = exponent < 0 ? rational(1, 10n ** BigInt(-exponent)) : rational(10n ** BigInt(exponent));
  const whole = floorOf(near.mul(scale).mul(direction).add(rational(1, 1000))) + 1n;
  return rational(whole).mul(direction).div(scale);
}

export function contains({ lower, upper }: Interval, value: Fraction): boolean {
  const isPast = (end: End | undefined, side: number): boolean =>
    end !== undefined && (side * value.compare(end.value) || Number(end.strict)) > 0;
  return !isPast(lower, -1) && !isPast(upper, 1);
}
