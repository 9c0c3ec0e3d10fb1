// The ratio of neighbouring entries, as a product of polynomials in the indices.
import { factoriseQuotient } from "../../symbolic/polynomial/factor";
import type { Polynomial } from "../../symbolic/polynomial/polynomial";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { lift } from "./lift";
import { DERIVE_LIMITS } from "./limits";
import { findRelation, type Monomial, monomialsUpTo, type Samples } from "./relation";
import type { Point, Table } from "./table";

export interface Power {
  readonly base: RationalFunction;
  readonly exponent: number;
}

/** A factor at one point, scaled so that its first coefficient is 1. */
interface NumericFactor {
  readonly exponent: number;
  readonly monomials: readonly Monomial[];
  readonly coefficients: readonly RationalFunction[];
}

/** values[1]/values[0], but for a factor that is free of the indices. Undefined if it is no rational function of them. */
export function fitRatio(table: Table, samplesAt: (point: Point) => Samples, hasK: boolean): Power[] | undefined {
  const factorsAt = (point: Point, monomials: readonly Monomial[]): NumericFactor[] | undefined => {
    const relation = findRelation(samplesAt(point), monomials, table.checkpoint);
    if (relation === undefined) return undefined;
    const [above, below] = [0, 1].map((i) => polynomialOf(table, monomials, relation.slice(i * monomials.length)));
    if (above!.isZero() || below!.isZero()) return undefined;
    const { factors } = factoriseQuotient(above!.divide(below!));
    return factors.map(({ base, exponent }) => numericFactor(table, base, exponent)).sort(compare);
  };
  for (let degree = 0; degree <= DERIVE_LIMITS.ratioDegree; degree++) {
    const monomials = monomialsUpTo(degree, hasK);
    const model = factorsAt(table.point(), monomials);
    if (model === undefined) continue;
    // The points are so close together that the factors sort in the same order at each.
    const lifted = lift(table, (point) => {
      const factors = point.size === 0 ? model : factorsAt(point, monomials);
      const isAlike = factors?.map(shapeOf).join() === model.map(shapeOf).join();
      return isAlike ? factors!.flatMap(({ coefficients }) => coefficients) : undefined;
    })?.slice();
    return (
      lifted &&
      model.map(({ monomials, exponent }) => {
        return { base: polynomialOf(table, monomials, lifted.splice(0, monomials.length)), exponent };
      })
    );
  }
  return undefined;
}

/** Σ coefficients[i] · monomials[i] */
export function polynomialOf(
  { n, k }: Table,
  monomials: readonly Monomial[],
  coefficients: readonly RationalFunction[],
): RationalFunction {
  const [row, step] = [RationalFunction.symbol(n), RationalFunction.symbol(k)];
  return RationalFunction.sumOfProducts(
    monomials.map(([a, b], i) => [coefficients[i]!, row.power(a).multiply(step.power(b))]),
  );
}

function numericFactor({ n, k }: Table, base: Polynomial, exponent: number): NumericFactor {
  const terms = base.terms();
  return {
    exponent,
    monomials: terms.map(({ powers }) => [new Map(powers).get(n) ?? 0, new Map(powers).get(k) ?? 0]),
    coefficients: terms.map(({ coefficient }) => RationalFunction.constant(coefficient.div(terms[0]!.coefficient))),
  };
}

function shapeOf({ exponent, monomials }: NumericFactor): string {
  return JSON.stringify([exponent, monomials]);
}

function compare(p: NumericFactor, q: NumericFactor): number {
  if (shapeOf(p) !== shapeOf(q)) return shapeOf(p) < shapeOf(q) ? -1 : 1;
  const gaps = p.coefficients.map((c, i) => c.subtract(q.coefficients[i]!));
  return Number(gaps.find((gap) => !gap.isZero())?.constantValue()!.s ?? 0);
}
