// Linear combinations of a tape's series. They are kept apart until a product or a function needs them as one series.
import * as E from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";

/** offset + slope · time + Σ factor · series, with constant coefficients. */
export interface Sum {
  readonly offset: Expression;
  readonly slope: Expression;
  readonly factors: ReadonlyMap<number, Expression>;
}

export const constant = (offset: Expression): Sum => ({ offset, slope: E.ZERO, factors: new Map() });
export const only = (series: number): Sum => ({ ...constant(E.ZERO), factors: new Map([[series, E.ONE]]) });
export const isConstant = ({ slope, factors }: Sum): boolean => factors.size === 0 && E.isZero(slope);

export function scaled({ offset, slope, factors }: Sum, factor: Expression): Sum {
  const times = (e: Expression): Expression => E.multiply(factor, e);
  const own = E.isZero(factor) ? [] : [...factors];
  return { offset: times(offset), slope: times(slope), factors: new Map(own.map(([x, e]) => [x, times(e)])) };
}

export function plus(a: Sum, b: Sum): Sum {
  const factors = new Map(a.factors);
  for (const [x, factor] of b.factors) {
    const total = E.add(factors.get(x) ?? E.ZERO, factor);
    if (E.isZero(total)) factors.delete(x);
    else factors.set(x, total);
  }
  return { offset: E.add(a.offset, b.offset), slope: E.add(a.slope, b.slope), factors };
}
