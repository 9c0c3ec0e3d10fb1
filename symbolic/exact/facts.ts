// Linear inequalities between real symbols, solved by Fourier–Motzkin elimination over the rationals.
import type { Comparison } from "../expression/tree";
import type { Nested } from "../polynomial/nested";
import { RationalFunction } from "../polynomial/rational-function";
import { type Fraction, rational } from "../rational";
import { remembered } from "../remembered";
import type { End, Interval } from "./context";
import { constant, constantPart, type Exact, integerOf, termsOf } from "./value";

/** value ≥ 0, or value > 0, for a value of degree 1 at most. */
export interface Fact {
  readonly value: RationalFunction;
  readonly strict: boolean;
}

/** Elimination can square the number of facts. Past this many, the later ones are dropped, which only loses knowledge. */
const MOST_FACTS = 400;

const PI = RationalFunction.symbol("pi");

const PI_FACTS: readonly Fact[] = [
  { value: PI.subtract(constant(rational(3141592653589793n, 10n ** 15n))), strict: true },
  { value: constant(rational(3141592653589794n, 10n ** 15n)).subtract(PI), strict: true },
];

/** The value as a polynomial of degree 1 at most, with π as a symbol. Undefined if it is none. */
export function linearForm(value: Exact): RationalFunction | undefined {
  const parts = termsOf(value).map(({ coefficient, factors: [only, second] }) => {
    if (!only) return coefficient;
    return !second && only.base.key === "pi" && integerOf(only.exponent) === 1n ? coefficient.multiply(PI) : undefined;
  });
  if (!parts.every((part) => part !== undefined)) return undefined;
  const total = parts.length === 1 ? parts[0]! : RationalFunction.sum(parts);
  return typeof total.bottom === "bigint" && isLinear(total.top) ? total : undefined;
}

function isLinear(p: Nested): boolean {
  if (typeof p === "bigint") return true;
  return p.degrees.at(-1) === 1 && typeof p.coefficients.at(-1) === "bigint" && isLinear(p.coefficients[0]!);
}

/** What "value ⋈ 0" says. Nothing where the value is not linear, or for !=. */
export function factsOf(value: Exact, comparison: Comparison): Fact[] {
  const linear = linearForm(value);
  if (!linear || comparison === "!=") return [];
  const strict = !comparison.includes("=");
  const sides = [
    ...(comparison.startsWith("<") ? [] : [linear]),
    ...(comparison.startsWith(">") ? [] : [linear.negate()]),
  ];
  return [...sides.map((side) => ({ value: side, strict })), ...(linear.dependsOn("pi") ? PI_FACTS : [])];
}

/** An immutable set of facts. Each answer follows from them. */
export class Facts {
  static readonly NONE = new Facts([]);

  private readonly ranges = new Map<string, Interval | undefined>();
  private readonly projections = new Map<string, Facts>();
  private text: string | undefined;

  private constructor(private readonly all: readonly Fact[]) {}

  /** Equal for the same facts in the same order. */
  get key(): string {
    return (this.text ??= this.all.map(({ value, strict }) => `${value.key()}${strict ? ">" : "≥"}`).join());
  }

  and(facts: readonly Fact[]): Facts {
    return facts.length === 0 ? this : new Facts(strongest([...this.all, ...facts]));
  }

  /** What follows for the other symbols. */
  without(symbol: string): Facts {
    if (!this.all.some(({ value }) => value.dependsOn(symbol))) return this;
    let projection = this.projections.get(symbol);
    if (projection) return projection;
    const scaled = this.all.map((fact) => {
      const slope = fact.value.derivative(symbol).constantValue()!;
      return {
        ...fact,
        side: slope.compare(0),
        value: slope.n === 0n ? fact.value : fact.value.scale(slope.abs().inverse()),
      };
    });
    const [above, free, below] = [-1, 0, 1].map((side) => scaled.filter((fact) => fact.side === side));
    const joined = below!.flatMap((a) =>
      above!.map((b) => ({ value: a.value.add(b.value), strict: a.strict || b.strict })),
    );
    projection = new Facts(strongest([...free!, ...joined]).slice(0, MOST_FACTS));
    this.projections.set(symbol, projection);
    return projection;
  }

  /** True only if no point meets them all. */
  isEmpty(): boolean {
    return this.rangeOf(RationalFunction.ZERO) === undefined;
  }

  /** The values of a linear form. Undefined where there is no point. */
  rangeOf(linear: RationalFunction): Interval | undefined {
    return remembered(this.ranges, linear.key(), () => this.solveFor(linear));
  }

  private solveFor(linear: RationalFunction): Interval | undefined {
    const target = "#target";
    const tied = this.and(factsOf(RationalFunction.symbol(target).subtract(linear), "="));
    const others = new Set(tied.all.flatMap(({ value }) => value.symbols()).filter((symbol) => symbol !== target));
    const { all } = [...others].reduce((facts, symbol) => facts.without(symbol), tied);
    const ends: { lower?: End; upper?: End } = {};
    for (const { value, strict } of all) {
      const [offset, slope] = value.coefficients(target).map((c) => c.constantValue()!);
      // Facts that always hold were dropped.
      if (!offset || !slope) return undefined;
      ends[slope.s > 0n ? "lower" : "upper"] = { value: offset.div(slope).neg(), strict };
    }
    const { lower, upper } = ends;
    const isEmpty = lower && upper && (lower.value.compare(upper.value) || Number(lower.strict || upper.strict)) > 0;
    return isEmpty ? undefined : ends;
  }
}

/** Of parallel facts the strongest, and none that always holds. */
function strongest(facts: readonly Fact[]): Fact[] {
  const kept = new Map<string, Fact & { offset: Fraction }>();
  for (const { value, strict } of facts) {
    const [first] = value.symbols();
    const scaled = first === undefined ? value : value.scale(value.derivative(first).constantValue()!.abs().inverse());
    const offset = constantPart(scaled);
    if (first === undefined && (strict ? offset.gt(0) : offset.gte(0))) continue;
    const direction = scaled.subtract(constant(offset)).key();
    const rival = kept.get(direction);
    if (!rival || (offset.compare(rival.offset) || -Number(strict)) < 0)
      kept.set(direction, { value: scaled, strict, offset });
  }
  return [...kept.values()];
}
