import { DomainError, InputError } from "../errors";
import { printExpression } from "../expression/print";
import type { Expression } from "../expression/tree";
import { substitute } from "./calculus";
import { assume, type Context, Undecidable } from "./context";
import { type Fact, Facts } from "./facts";
import type { Truncation } from "./infinite-sum";
import { printExact } from "./print";
import { requireConvergence } from "./sign";
import { dependsOn, type Exact, integerOf, symbolOf, symbolsOf } from "./value";

/** Values of names. A name that has none is a symbol, but for pi and e. */
export type Bindings = ReadonlyMap<string, Exact>;

/** The caller's own names. They shadow the built-in ones. */
export interface Environment extends Context {
  /** Set where a power series is to be cut off. */
  readonly truncation?: Truncation | undefined;
  /** The value of a name that is not bound, or undefined. */
  readonly name?: (name: string, bindings: Bindings, environment: Environment) => Exact | undefined;
  /** The function of this name, or undefined. `primes` is 2 in f''(…), and 0 in a plain call. */
  readonly callable?: (
    name: string,
  ) => ((args: readonly Exact[], bindings: Bindings, primes: number, environment: Environment) => Exact) | undefined;
}

/** What a built-in function that takes formulas is evaluated in. */
export interface Scope {
  readonly bindings: Bindings;
  readonly environment: Environment;
  /** By default, with the bindings and the environment of this scope. */
  of(e: Expression, bindings?: Bindings, environment?: Environment): Exact;
  holds(condition: Expression): boolean;
}
export function isInfinity(name: string): boolean {
  return /^(inf|infty|infinity|oo|∞)$/i.test(name);
}

/** A value that must be an integer. `what` starts a sentence: "The index of P". */
export function wholeValue(value: Exact, what: string): bigint {
  const whole = integerOf(value);
  if (whole !== undefined) return whole;
  const [symbol] = symbolsOf(value);
  if (symbol === undefined) throw new DomainError(`${what} is ${printExact(value)}, which is no integer.`);
  if (isInfinity(symbol))
    throw new InputError("not-a-value", `${what} is infinite.`, "Only a sum may be endless, at its upper end.");
  const mend = `Give ${symbol} a value or, in a claim, a range such as "for: ${symbol} >= 0".`;
  throw new InputError("symbolic-index", `${what} is ${printExact(value)}, but it must be an integer.`, mend);
}

export function boundName(e: Expression): string {
  if (e.kind === "name") return e.name;
  throw new InputError(
    "not-a-name",
    `${printExpression(e)} stands where a name belongs.`,
    "Check the order of the arguments.",
    e.place,
  );
}

/** The symbol that a derivative or an integral is taken in. */
export function variableOf(e: Expression, bindings: Bindings): string {
  const name = boundName(e);
  const symbol = bindings.has(name) ? symbolOf(bindings.get(name)!) : name;
  if (symbol !== undefined) return symbol;
  const mend = "Use another name for the variable.";
  throw new InputError("not-a-variable", `${name} has a value here, so it cannot be a variable.`, mend, e.place);
}

/** For a formula in which the symbol is bound. What was known of it is forgotten, and `known` holds in its place. */
export function binding(symbol: string, environment: Environment, known: readonly Fact[] = []): Environment {
  return {
    ...environment,
    facts: (environment.facts ?? Facts.NONE).without(symbol).and(known),
    assume(assumption) {
      if (!dependsOn(assumption.value, symbol)) return environment.assume?.(assumption);
      if (assumption.kind !== "converges") return;
      throw new Undecidable(
        "Whether an inner integral or series converges depends on the variable of an outer one.",
        assumption.value,
      );
    },
  };
}

/** For a formula whose symbols get these values afterwards. Its assumptions are about those values. */
export function awaiting(values: Bindings, environment: Environment): Environment {
  return {
    ...environment,
    facts: [...values.keys()].reduce((facts, symbol) => facts.without(symbol), environment.facts ?? Facts.NONE),
    assume({ kind, value }) {
      if (kind === "converges") requireConvergence(substitute(value, values, {}), "integral or series", environment);
      else if (!symbolsOf(value).some((symbol) => values.has(symbol))) assume(kind, value, environment);
    },
  };
}
