import { type Fact, Facts, factsOf } from "../../symbolic/exact/facts";
import { printExact } from "../../symbolic/exact/print";
import { possibleSigns, satisfies } from "../../symbolic/exact/sign";
import { constant, constantPart, type Exact, isRational, keyOf } from "../../symbolic/exact/value";
import { Polynomial } from "../../symbolic/polynomial/polynomial";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";

export const SERIES_CONVERGES = "the series converges";

/** value ⋈ 0 */
export interface Condition {
  readonly value: Exact;
  readonly comparison: ">" | ">=" | "!=";
}

/** The conditions beyond the stated range that the check of a claim came to rest on. */
export class Provisos {
  private readonly conditions = new Map<string, Condition>();
  /** For each family that was met at a negative index, whether that member matters. */
  readonly negatives = new Map<string, boolean>();
  /** The conditions that are no comparisons. */
  readonly worded = new Set<string>();

  add(condition: Condition): void {
    this.conditions.set(`${condition.comparison} ${keyOf(condition.value)}`, condition);
  }

  /** Without those that follow from the others. */
  get strongest(): Condition[] {
    let kept = [...this.conditions.values()];
    for (const condition of kept.toReversed()) {
      const others = kept.filter((other) => other !== condition);
      if (follows(condition, Facts.NONE.and(factsFrom(others)))) kept = others;
    }
    return kept;
  }

  get remarks(): string[] {
    return [
      ...[...this.negatives].flatMap(([name, matters]) => (matters ? [`${name}(n) = 0 for n < 0`] : [])),
      ...this.worded,
    ];
  }
}

export function factsFrom(conditions: readonly Condition[]): Fact[] {
  return conditions.flatMap(({ value, comparison }) => factsOf(value, comparison));
}

export function follows({ value, comparison }: Condition, facts: Facts): boolean {
  return possibleSigns(value, { facts }).every((sign) => satisfies(sign, comparison));
}

/** As people write it: a > -1, x != y, z < 1. */
export function conditionText({ value, comparison }: Condition): string {
  const polynomial = isRational(value) ? value.toPolynomial() : undefined;
  if (!polynomial) return `${printExact(value)} ${comparison} 0`;
  const offset = constantPart(value);
  const terms = polynomial.terms().filter(({ powers }) => powers.length > 0);
  const part = (sign: bigint): RationalFunction =>
    RationalFunction.sum(
      terms
        .filter(({ coefficient }) => coefficient.s === sign)
        .map(({ coefficient, powers }) =>
          powers.reduce(
            (f, [symbol, exponent]) => f.multiply(RationalFunction.symbol(symbol).power(exponent)),
            constant(coefficient.abs()),
          ),
        ),
    );
  const size = constant(polynomial.subtract(Polynomial.constant(offset)).content().abs());
  const [above, below] = [part(1n), part(-1n).subtract(constant(offset))].map((side) => side.divide(size));
  if (above!.isZero())
    return `${printExact(part(-1n).divide(size))} ${comparison.replace(">", "<")} ${printExact(constant(offset).divide(size))}`;
  const [left, right] = [above!, below!].map(printExact);
  return comparison === "!=" && offset.n === 0n && right! < left! && !below!.isZero()
    ? `${right} != ${left}`
    : `${left} ${comparison} ${right}`;
}
