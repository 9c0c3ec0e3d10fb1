// A hypergeometric term in the indices n and k, and its value.
import { DomainError } from "../../symbolic/errors";
import { binomial, pochhammer } from "../../symbolic/exact/gamma";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import type { Point } from "./table";

const { ZERO, ONE, constant } = RationalFunction;

/** pochhammer(top, count) or binomial(top, count), to the power `sign`. pochhammer(1, count) is the factorial. */
export interface Factor {
  readonly kind: "pochhammer" | "binomial";
  readonly top: RationalFunction;
  readonly count: RationalFunction;
  readonly sign: number;
}

/** rational · perRow^n · perStep^k · Π factors */
export interface Term {
  readonly rational: RationalFunction;
  readonly perRow: RationalFunction;
  readonly perStep: RationalFunction;
  readonly factors: readonly Factor[];
}

export const ZERO_TERM: Term = { rational: ZERO, perRow: ONE, perStep: ONE, factors: [] };

/** One term for each residue of the row modulo their number. In it, n stands for the quotient. */
export type Piecewise = readonly Term[];

export interface IndexNames {
  readonly n: string;
  readonly k: string;
}

/** Undefined where there is no value. */
export type Values = (n: number, k: number) => RationalFunction | undefined;

export function substituteInTerm(term: Term, values: Point): Term {
  const put = (f: RationalFunction): RationalFunction => f.substitute(values);
  return {
    rational: put(term.rational),
    perRow: put(term.perRow),
    perStep: put(term.perStep),
    factors: term.factors.map((factor) => ({ ...factor, top: put(factor.top), count: put(factor.count) })),
  };
}

export function valuesOf(terms: Piecewise, names: IndexNames, point: Point): Values {
  const placed = terms.map((term) => substituteInTerm(term, point));
  return (row, k) => {
    const n = Math.floor(row / terms.length);
    try {
      const indices = new Map([[names.n, constant(n)]]).set(names.k, constant(k));
      const { rational, perRow, perStep, factors } = substituteInTerm(placed[row % terms.length]!, indices);
      return factors.reduce(
        (product, { kind, top, count, sign }) => {
          const value = (kind === "binomial" ? binomial : pochhammer)(top, count, {}) as RationalFunction;
          return product.multiply(value.power(sign));
        },
        rational.multiply(perRow.power(n)).multiply(perStep.power(k)),
      );
    } catch (error) {
      if (error instanceof DomainError) return undefined;
      throw error;
    }
  };
}
