// Formulas as recurrences for Taylor coefficients, in the variable s = (t − t₀)/h of one step.
//
// Every series has one form: c_k = k^power · Σ weight · (x_k, or h·x_(k−1), or Σ x_j y_(k−j)), for k ≥ 1. A function
// c = f(a) comes from s·c′ = f′(a) · s·a′, and a quotient from b·c = a. The coefficient c_0 is the series' seed.
import * as E from "../../symbolic/expression/build";
import { differentiate } from "../../symbolic/expression/differentiate";
import { expressionKey } from "../../symbolic/expression/key";
import type { Expression, Field } from "../../symbolic/expression/tree";
import { measure } from "../../symbolic/problem/measure";
import { remembered } from "../../symbolic/remembered";
import type { Arithmetic } from "../arithmetic/arithmetic";
import { compile } from "../evaluate/plan";
import { Run } from "../evaluate/run";
import { evaluateConstant } from "../evaluate/sample";
import { power } from "../functions/elementary";
import { atPrecision } from "../functions/precision";
import { realFunction } from "../functions/table";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { constant, isConstant, only, plus, scaled, type Sum } from "./sum";

export interface Term {
  /** mantissa · 2^exponent */
  readonly mantissa: number;
  readonly exponent: number;
  /** It may come later on the tape. Its coefficient k then counts as 0. */
  readonly x: number;
  /** −1 if the term is no product. */
  readonly y: number;
  /** 1 for h·x_(k−1). */
  readonly lag: number;
}

/** The start of a step. */
export interface Origin {
  readonly time: Real;
  readonly values: readonly Real[];
  readonly bits: number;
}

export interface Recurrence {
  readonly terms: Term[];
  readonly power: -1 | 0 | 1;
  /** From the seeds before it. Throws DomainError. */
  readonly seed: (seeds: readonly Real[], origin: Origin) => Real;
  /** For c = f(a): the series of f′(a) as x and of a as y, so that δc is their product with δa for y. */
  chain?: Term;
}

export interface Tape {
  /** The state's components come first. */
  readonly series: readonly Recurrence[];
  readonly states: number;
  readonly outputs: readonly number[];
  /** How many there are in all, and how many of them are products. */
  readonly terms: number;
  readonly products: number;
}

/** The limbs' sums stay exact with a weight of this many bits. */
export const WEIGHT_BITS = 12;

/** The derivatives of these lead back to themselves. Those of gamma and Mittag-Leffler's function never do. */
const CLOSED_FUNCTIONS = /^(exp|log|sqrt|a?sin|a?cos|atan|sinh|cosh|tanh|erfc?)$/;
const HIGHEST_WHOLE_POWER = 2 ** 20;
const ARGUMENT = E.name("z");

class NoRecurrence extends Error {}

const term = (x: number, y = -1, mantissa = 1, lag = 0): Term => ({ mantissa, exponent: 0, x, y, lag });

function valueOf(e: Expression): (bits: number) => Real {
  return atPrecision(0, (bits) => evaluateConstant(e, bits));
}

/** An arithmetic whose operations write the tape. */
class Recorder implements Arithmetic<Sum> {
  readonly series: Recurrence[] = [];
  private readonly byKey = new Map<string, number>();

  constructor(states: number) {
    for (let i = 0; i < states; i++) this.series.push({ terms: [], power: -1, seed: (_, { values }) => values[i]! });
  }

  /** The formulas' values, where `variable` gives those of the fields and names. */
  record(formulas: readonly Expression[], variable: (leaf: Expression) => Sum): Sum[] {
    const supplied = (part: Expression): number | undefined =>
      measure(part).isConstant || part.kind === "field" || part.kind === "name" ? 0 : undefined;
    const program = compile(formulas, { names: [], rearrange: false, supplied });
    const run = new Run<Sum, never>(program, this, [], ({ source }) =>
      measure(source).isConstant ? constant(source) : variable(source),
    );
    return formulas.map((_, k) => run.output(k));
  }

  literal(literal: Expression): Sum {
    return constant(literal);
  }

  spread(sum: Sum): Sum {
    return sum;
  }

  apply(operation: string, inputs: readonly Sum[]): Sum {
    const [a, b] = inputs as [Sum, Sum];
    switch (operation) {
      case "negate":
        return scaled(a, E.number(-1));
      case "+":
        return plus(a, b);
      case "-":
        return plus(a, scaled(b, E.number(-1)));
      case "*":
        return this.product(a, b);
      case "/":
        return this.quotient(a, b);
      case "^":
        return this.power(a, b);
    }
    if (inputs.every(isConstant)) return constant(E.call(operation, ...inputs.map(({ offset }) => offset)));
    if (!CLOSED_FUNCTIONS.test(operation)) throw new NoRecurrence();
    const f = realFunction(operation);
    const derivative = differentiate(E.call(operation, ARGUMENT), "z");
    return this.composed(
      operation,
      a,
      (z, bits) => f([z], bits),
      () => this.record([derivative], () => a)[0]!,
    );
  }

  /** The series that holds a sum. */
  seriesOf({ offset, slope, factors }: Sum): number {
    const [first] = factors;
    if (!first) return this.ramp(offset, slope);
    if (factors.size === 1 && E.isOne(first[1]) && E.isZero(offset) && E.isZero(slope)) return first[0];
    const terms = [...factors].map(([x, factor]) => this.multiple(x, factor));
    if (!E.isZero(offset) || !E.isZero(slope)) terms.push(term(this.ramp(offset, slope)));
    return this.summed(terms);
  }

  private add(key: string, make: () => Recurrence): number {
    return remembered(this.byKey, key, () => this.series.push(make()) - 1);
  }

  /** offset + slope · time. It is a series of its own, so that t − 37 keeps its digits near 37. */
  private ramp(offset: Expression, slope: Expression): number {
    return this.add(`ramp ${expressionKey(offset)} ${expressionKey(slope)}`, () => {
      const [start, rate] = [valueOf(offset), valueOf(slope)];
      if (E.isZero(slope)) return { terms: [], power: 0, seed: (_, { bits }) => start(bits) };
      return {
        terms: [term(this.ramp(slope, E.ZERO), -1, 1, 1)],
        power: -1,
        seed: (_, { time, bits }) => {
          const wide = bits + time.length;
          return R.add(start(wide), R.multiply(rate(wide), time, wide), bits);
        },
      };
    });
  }

  /** A short binary factor is a weight, and any other a constant series. */
  private multiple(x: number, factor: Expression): Term {
    const exact = E.rationalValue(factor);
    const short = exact && (exact.d & (exact.d - 1n)) === 0n && R.trimmed(R.fromFraction(exact, 2 * WEIGHT_BITS));
    if (!short || short.length > WEIGHT_BITS || !R.toFraction(short).equals(exact))
      return term(this.ramp(factor, E.ZERO), x);
    return { ...term(x), mantissa: Number(short.mantissa), exponent: short.exponent };
  }

  private summed(terms: Term[]): number {
    const weights = terms.map(({ mantissa, exponent }) => R.fromNumber(mantissa, exponent));
    return this.add(JSON.stringify(terms), () => ({
      terms,
      power: 0,
      seed: (seeds, { bits }) =>
        terms.reduce((sum, { x, y }, i) => {
          const value = y < 0 ? seeds[x]! : R.multiply(seeds[x]!, seeds[y]!, bits);
          return R.add(sum, isUnit(terms[i]!) ? value : R.multiply(weights[i]!, value, bits), bits);
        }, R.ZERO),
    }));
  }

  /** The sum as a constant times a series, so that 2x · y and x · 3y share a product. */
  private factored(sum: Sum): [Expression, number] {
    const [first] = sum.factors;
    const isMultiple = sum.factors.size === 1 && E.isZero(sum.offset) && E.isZero(sum.slope);
    return isMultiple ? [first![1], first![0]] : [E.ONE, this.seriesOf(sum)];
  }

  private product(a: Sum, b: Sum): Sum {
    if (isConstant(a) || isConstant(b)) return isConstant(a) ? scaled(b, a.offset) : scaled(a, b.offset);
    const [[p, x], [q, y]] = [this.factored(a), this.factored(b)];
    return scaled(only(this.summed([term(Math.min(x, y), Math.max(x, y))])), E.multiply(p, q));
  }

  /** c_k = (a_k − Σ_(j<k) c_j b_(k−j)) / b_0 */
  private quotient(above: Sum, below: Sum): Sum {
    if (isConstant(below)) return scaled(above, E.divide(E.ONE, below.offset));
    const [[factor, a], b] = [this.factored(above), this.seriesOf(below)];
    const c = remembered(this.byKey, `${a}/${b}`, () => {
      const inverse = this.add(`1/${b} at 0`, () => ({
        terms: [],
        power: 0,
        seed: (seeds, { bits }) => R.divide(R.ONE, seeds[b]!, bits),
      }));
      const rest = this.series.length;
      this.series.push({ terms: [term(a), term(rest + 1, b, -1)], power: 0, seed: (seeds) => seeds[a]! });
      return this.summed([term(inverse, rest)]);
    });
    return scaled(only(c), factor);
  }

  private power(base: Sum, exponent: Sum): Sum {
    if (!isConstant(exponent)) return this.apply("exp", [this.product(exponent, this.apply("log", [base]))]);
    if (isConstant(base)) return constant(E.power(base.offset, exponent.offset));
    const exact = E.rationalValue(exponent.offset);
    if (exact?.d === 1n && exact.n <= HIGHEST_WHOLE_POWER) {
      let result = constant(E.ONE);
      for (const digit of exact.n.toString(2)) {
        result = this.product(result, result);
        if (digit === "1") result = this.product(result, base);
      }
      return exact.s < 0n ? this.quotient(constant(E.ONE), result) : result;
    }
    const p = valueOf(exponent.offset);
    return this.composed(
      `^${expressionKey(exponent.offset)}`,
      base,
      (z, bits) => power(z, p(bits + 32), bits),
      // The pole of 1/base keeps a step from a zero of the base, past which the series would leave the real branch.
      (own) => scaled(this.product(own, this.quotient(constant(E.ONE), base)), exponent.offset),
    );
  }

  private composed(
    name: string,
    argument: Sum,
    f: (z: Real, bits: number) => Real,
    derivative: (own: Sum) => Sum,
  ): Sum {
    const a = this.seriesOf(argument);
    const known = this.byKey.get(`${name} ${a}`);
    if (known !== undefined) return only(known);
    const slope = this.add(`slope ${a}`, () => ({ terms: [term(a)], power: 1, seed: () => R.ZERO }));
    const own: Recurrence = { terms: [], power: -1, seed: (seeds, { bits }) => f(seeds[a]!, bits) };
    const c = this.add(`${name} ${a}`, () => own);
    const outer = this.seriesOf(derivative(only(c)));
    own.terms.push(term(outer, slope));
    own.chain = term(outer, a);
    return only(c);
  }
}

function isUnit({ mantissa, exponent }: Term): boolean {
  return mantissa === 1 && exponent === 0;
}

/**
 * The tape of state′ = rates, with further formulas as outputs. Every name is the time. Undefined where a function has no
 * recurrence.
 */
export function tapeOf(
  rates: readonly Expression[],
  outputs: readonly Expression[],
  stateOf: (field: Field) => number,
): Tape | undefined {
  const recorder = new Recorder(rates.length);
  try {
    const series = recorder
      .record([...rates, ...outputs], (leaf) =>
        leaf.kind === "field" ? only(stateOf(leaf)) : { ...constant(E.ZERO), slope: E.ONE },
      )
      .map((sum) => recorder.seriesOf(sum));
    rates.forEach((_, i) => recorder.series[i]!.terms.push(term(series[i]!, -1, 1, 1)));
    const terms = recorder.series.flatMap((own) => own.terms);
    const counts = { terms: terms.length, products: terms.filter(({ y }) => y >= 0).length };
    return { series: recorder.series, states: rates.length, outputs: series.slice(rates.length), ...counts };
  } catch (error) {
    if (error instanceof NoRecurrence) return undefined;
    throw error;
  }
}
