// Infinite sums: whether they converge, their closed forms, and power series that are cut off.
import { DomainError, InputError } from "../errors";
import { factoriseQuotient, rationalRoots } from "../polynomial/factor";
import { RationalFunction } from "../polynomial/rational-function";
import { add, divide, integerPower, isZero, multiply, subtract, sum } from "./arithmetic";
import { freshSymbol, substitute } from "./calculus";
import { type Context, Divergence, Undecidable } from "./context";
import { laurentSeries } from "./expansion";
import { factsOf } from "./facts";
import { closedForm, judgeConvergence } from "./hypergeometric-series";
import { binding, type Environment } from "./scope";
import { isCertainlyNonZero, possibleSigns } from "./sign";
import {
  constant,
  dependsOn,
  type Exact,
  type Factor,
  floorOf,
  fractionOf,
  fromTerm,
  integerOf,
  isRational,
  looksNegative,
  ONE,
  symbolsOf,
  termsOf,
} from "./value";

/** The term at an index, which may be a symbol. */
export type Summand = (k: Exact, environment: Environment) => Exact;

/** Has each infinite sum stand as its first terms, plus an unknown multiple of the first power that is left out. */
export interface Truncation {
  /** The sums are power series in variable − centre. */
  readonly variable: string;
  readonly centre: Exact;
  readonly terms: number;
  /** A new symbol for the unknown multiple. */
  unknown(): Exact;
  /** Hears of a series whose range of convergence is not known. */
  mayDiverge(): void;
}

/** The general term may take over this many terms after the start. */
const LATEST_START = 200;

/** The terms after those of a truncation that are looked at for its order. */
const TERMS_BEYOND = 4;

function noClosedForm(): Undecidable {
  return new Undecidable("This series has no closed form here.");
}

export function infiniteSum(summand: Summand, from: bigint, depth: number, environment: Environment): Exact {
  const head = (end: bigint): Exact[] =>
    Array.from({ length: Number(end - from) }, (_, i) => summand(constant(from + BigInt(i)), environment));
  const k = freshSymbol("k", -10 - depth);
  const { truncation } = environment;
  const tail = generalTerm(summand, k, from, environment);
  // A term without a value comes before any question of convergence.
  const first = head(tail?.start ?? from);
  const converges = tail !== undefined && judgeConvergence(tail.term, k, environment);
  if (truncation) {
    if (!converges) truncation.mayDiverge();
    return truncated(head(from + BigInt(truncation.terms + TERMS_BEYOND)), truncation, environment);
  }
  const closed = converges ? closedForm(tail.term, k, tail.start, environment) : undefined;
  if (closed) return sum([...first, closed]);
  if (!converges) refuseGrowth((n) => summand(constant(from + BigInt(n)), environment), environment);
  throw noClosedForm();
}

/** The term as one formula in k, and an index from which on that has no pole and no special case. */
function generalTerm(
  summand: Summand,
  k: string,
  from: bigint,
  environment: Environment,
): { term: Exact; start: bigint } | undefined {
  const index = RationalFunction.symbol(k);
  for (let start = from; start <= from + BigInt(LATEST_START);) {
    const inner = binding(k, environment, factsOf(index.subtract(constant(start)), ">="));
    try {
      const term = summand(index, {
        ...inner,
        truncation: undefined,
        assume(assumption) {
          const { kind, value } = assumption;
          if (!dependsOn(value, k) || kind === "converges") return inner.assume!(assumption);
          // With another symbol in it, it is a condition on that one.
          const risky = isRational(value)
            ? factoriseQuotient(value).factors.map(({ base }) => RationalFunction.of(base))
            : [value];
          for (const part of kind === "no-pole" ? [value] : risky.filter((f) => dependsOn(f, k))) {
            const signs = possibleSigns(part, inner);
            if (symbolsOf(part).length > 1 || (kind === "no-pole" ? signs.join() === "1" : !signs.includes(0)))
              continue;
            if (isRational(part) || kind === "no-pole" || !isCertainlyNonZero(part))
              throw new Undecidable("A term may be special.", part);
          }
        },
      });
      // The normal form may have a pole that the formula has not, as Γ(k + 1)/k has.
      const poles = termsOf(term)
        .flatMap(({ coefficient }) => rationalRoots(coefficient.denominator, k))
        .filter((root) => root.d === 1n && root.gte(start));
      const ending = termsOf(term).filter(({ factors }) => factors.some((factor) => endsTheSeries(factor, k)));
      if (poles.length === 0 && (ending.length === 0 || start > 0n)) {
        return { term: subtract(term, sum(ending.map((part) => fromTerm(part.coefficient, part.factors)))), start };
      }
      start = poles.length > 0 ? floorOf(poles.at(-1)!) + 1n : 1n;
    } catch (error) {
      if (error instanceof InputError ? error.code === "symbolic-index" : error instanceof DomainError)
        return undefined;
      if (!(error instanceof Undecidable)) throw error;
      if (!error.turning || symbolsOf(error.turning).join() !== k) return undefined;
      start += start - from + 1n;
    }
  }
  return undefined;
}

/** 1/Γ(1 − m k), as in binomial(4, k), is 0 from k = 1 on. */
function endsTheSeries({ base, exponent }: Factor, k: string): boolean {
  if (base.kind !== "call" || base.name !== "gamma" || !looksNegative(exponent)) return false;
  return (integerOf(divide(subtract(ONE, base.args[0]!), RationalFunction.symbol(k))) ?? 0n) > 0n;
}

function truncated(
  terms: readonly Exact[],
  { variable, centre, terms: count, unknown }: Truncation,
  context: Context,
): Exact {
  const z = RationalFunction.symbol(variable);
  const orders = terms
    .slice(count)
    .filter((term) => !isZero(term))
    .map((term) => {
      const series = laurentSeries(substitute(term, new Map([[variable, add(z, centre)]]), {}), variable, context);
      let order = series.order;
      while (order < count && isZero(series.at(order))) order++;
      return order;
    });
  return sum([
    ...terms.slice(0, count),
    multiply(unknown(), integerPower(subtract(z, centre), BigInt(Math.min(count, ...orders)))),
  ]);
}

/** The growth of a series of numbers is read from the largest term of each of these blocks. */
const BLOCKS = { first: 40, length: 20, count: 4 } as const;

/**
 * Throws where the terms grow geometrically, or faster. Their logarithms then rise by the same step from block to block,
 * where a factor such as z^n/n! lowers the step by 5 or more over these blocks, and a power of n by a part of itself.
 */
function refuseGrowth(termAt: (n: number) => Exact, context: Context): void {
  const sizes: number[] = [];
  for (let block = 0; block < BLOCKS.count; block++) {
    let largest = -Infinity;
    for (let i = 0; i < BLOCKS.length; i++) {
      if (block + i === 0 && [0, 1, 2, 3].some((n) => symbolsOf(termAt(n)).length > 0)) return;
      const term = termAt(BLOCKS.first + block * BLOCKS.length + i);
      const value = symbolsOf(term).length > 0 ? undefined : (fractionOf(term) ?? context.numerics?.near(term));
      if (!value) return;
      if (value.n > 0n)
        largest = Math.max(largest, (value.n.toString(2).length - value.d.toString(2).length) * Math.LN2);
    }
    sizes.push(largest);
  }
  const [first, last] = [sizes[1]! - sizes[0]!, sizes.at(-1)! - sizes.at(-2)!];
  const drop = Math.max(first - last, 0);
  if (!(drop < 2.5 && last > 3 * drop + 1.5 && sizes.at(-1)! > 0)) return;
  const end = BLOCKS.first + BLOCKS.count * BLOCKS.length;
  throw new Divergence(
    `The terms of this series grow geometrically, to about 1e${Math.round(sizes.at(-1)! / Math.LN10)} within the first ${end}.`,
  );
}
