// Fits are made with numbers for the symbols. Their results are then interpolated, one symbol at a time.
import { DomainError } from "../../symbolic/errors";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { DERIVE_LIMITS } from "./limits";
import type { Point, Table } from "./table";

/** The steps by which a symbol is moved. They are uneven, since even ones can make Thiele's fraction break down. */
const STEPS = [0, 1, 3, 7, 12, 20, 30, 44, 65, 80, 96, 122];

type Numbers = readonly RationalFunction[] | undefined;

/** The rational functions of the symbols that `fit` gives the values of. It must keep their number and order. */
export function lift(table: Table, fit: (point: Point) => Numbers): Numbers {
  let fits = 0;
  const from = (steps: readonly number[]): Numbers => {
    const symbol = table.symbols[steps.length];
    if (symbol === undefined) return ++fits > DERIVE_LIMITS.points ? undefined : fit(table.point(steps));
    let fractions: ContinuedFraction[] | undefined;
    for (const step of STEPS) {
      const values = from([...steps, step]);
      fractions ??= values?.map(() => new ContinuedFraction());
      if (values === undefined || values.length !== fractions!.length) return undefined;
      const node = table.point([...steps, step]).get(symbol)!;
      const settled = fractions!.map((fraction, i) => (table.checkpoint(), fraction.add(node, values[i]!)));
      if (settled.every(Boolean)) return fractions!.map((fraction) => fraction.at(RationalFunction.symbol(symbol)));
    }
    return undefined;
  };
  try {
    return from([]);
  } catch (error) {
    if (error instanceof DomainError) return undefined;
    throw error;
  }
}

/** Thiele's interpolant a_0 + (t − t_0)/(a_1 + (t − t_1)/(a_2 + …)). */
class ContinuedFraction {
  private readonly terms: { node: RationalFunction; value: RationalFunction }[] = [];

  /** Returns whether the value was predicted, and so changed nothing. */
  add(node: RationalFunction, value: RationalFunction): boolean {
    let rest = value;
    for (const [i, term] of this.terms.entries()) {
      const gap = rest.subtract(term.value);
      if (gap.isZero() && i === this.terms.length - 1) return true;
      rest = node.subtract(term.node).divide(gap);
    }
    this.terms.push({ node, value: rest });
    return false;
  }

  at(t: RationalFunction): RationalFunction {
    return this.terms
      .slice(0, -1)
      .reduceRight((tail, { node, value }) => value.add(t.subtract(node).divide(tail)), this.terms.at(-1)!.value);
  }
}
