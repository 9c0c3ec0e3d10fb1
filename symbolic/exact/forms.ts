import { DomainError, InputError } from "../errors";
import { printExpression } from "../expression/print";
import type { Expression } from "../expression/tree";
import { roughBitLength } from "../polynomial/integers";
import { RationalFunction } from "../polynomial/rational-function";
import { multiply, sum } from "./arithmetic";
import { caputo, repeatedDerivative } from "./calculus";
import { EXACT_LIMITS, termCount, tooLarge } from "./context";
import { type Bindings, type Environment, evaluate, holds } from "./evaluate";
import { hypergeometric } from "./gamma";
import { integral, type Limit } from "./integral";
import { printExact } from "./print";
import { constant, type Exact, integerOf, ONE, symbolOf, symbolsOf } from "./value";

/** A built-in function that takes its arguments as formulas. */
interface Form {
  readonly arity: readonly [number, number];
  readonly usage: string;
  readonly value: (args: readonly Expression[], bindings: Bindings, environment: Environment) => Exact;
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
  if (isInfinity(symbol)) throw endless();
  const mend = `Give ${symbol} a value or, in a claim, a range such as "for: ${symbol} >= 0".`;
  throw new InputError("symbolic-index", `${what} is ${printExact(value)}, but it must be an integer.`, mend);
}

export function endless(): InputError {
  return new InputError(
    "endless-sum",
    "This range is endless.",
    "Only finite sums and products are exact: give it an end.",
  );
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

function* terms(args: readonly Expression[], bindings: Bindings, environment: Environment): Generator<Exact> {
  const name = boundName(args[0]!);
  const [from, to] = [args[1]!, args[2]!].map((end) =>
    wholeValue(evaluate(end, bindings, environment), `An end of the range of ${name}`),
  );
  termCount(to! - from! + 1n, `The range of ${name}`);
  const inside = new Map(bindings);
  for (let k = from!; k <= to!; k++) {
    environment.checkpoint?.();
    yield evaluate(args[3]!, inside.set(name, constant(k)), environment);
  }
}

function limit(e: Expression, bindings: Bindings, environment: Environment): Limit {
  const value = evaluate(e, bindings, environment);
  const [symbol] = symbolsOf(value).filter(isInfinity);
  if (symbol === undefined) return value;
  if (symbolOf(value)) return "infinity";
  if (symbolOf(multiply(value, ONE.negate()))) return "-infinity";
  throw new InputError("not-a-value", `${symbol} is not a number.`, `Write ${symbol} or -${symbol} alone.`, e.place);
}

const sumOf: Form["value"] = (args, bindings, environment) => sum([...terms(args, bindings, environment)]);

const productOf: Form["value"] = (args, bindings, environment) => {
  let result: Exact = ONE;
  let bits = 0;
  for (const term of terms(args, bindings, environment)) {
    const whole = integerOf(term);
    if (whole !== undefined && (bits += roughBitLength(whole) - 3) > EXACT_LIMITS.numberBits) {
      throw tooLarge("This product", "about a million digits");
    }
    result = multiply(result, term);
  }
  return result;
};

const choice: Form["value"] = ([condition, then, otherwise], bindings, environment) =>
  evaluate(holds(condition!, bindings, environment) ? then! : otherwise!, bindings, environment);

const derivativeOf: Form["value"] = ([f, x, q], bindings, environment) => {
  const order = q ? wholeValue(evaluate(q, bindings, environment), "The order of a derivative") : 1n;
  if (order < 0n) throw new DomainError("The order of a derivative must not be negative.");
  if (order > EXACT_LIMITS.degree) throw tooLarge("This order", `${EXACT_LIMITS.degree}`);
  return repeatedDerivative(evaluate(f!, bindings, environment), variableOf(x!, bindings), order, environment);
};

const caputoOf: Form["value"] = ([f, t, order], bindings, environment) => {
  const of = (e: Expression): Exact => evaluate(e, bindings, environment);
  return caputo(of(f!), variableOf(t!, bindings), of(order!), environment);
};

const integralOf: Form["value"] = ([f, x, a, b], bindings, environment) => {
  const name = boundName(x!);
  // Inside the integral its variable hides an index of the same name.
  const symbol = symbolOf(bindings.get(name) ?? ONE) ?? name;
  const inside = new Map(bindings).set(name, RationalFunction.symbol(symbol));
  const [from, to] = [a!, b!].map((end) => limit(end, bindings, environment));
  return integral(evaluate(f!, inside, environment), symbol, from!, to!, environment);
};

const hypergeometricOf: Form["value"] = ([upper, lower, z], bindings, environment) => {
  const of = (e: Expression): Exact => evaluate(e, bindings, environment);
  const listed = (e: Expression): Exact[] => (e.kind === "list" ? e.items : [e]).map(of);
  return hypergeometric(listed(upper!), listed(lower!), of(z!), environment);
};

export const FORMS: ReadonlyMap<string, Form> = new Map<string, Form>([
  ["sum", { arity: [4, 4], usage: "sum(k, from, to, term)", value: sumOf }],
  ["product", { arity: [4, 4], usage: "product(k, from, to, factor)", value: productOf }],
  ["if", { arity: [3, 3], usage: "if(condition, then, else)", value: choice }],
  ["diff", { arity: [2, 3], usage: "diff(f, x) or diff(f, x, order)", value: derivativeOf }],
  ["caputo", { arity: [3, 3], usage: "caputo(f, t, order)", value: caputoOf }],
  ["integral", { arity: [4, 4], usage: "integral(f, x, from, to)", value: integralOf }],
  ["hypergeometric", { arity: [3, 3], usage: "hypergeometric([a, b], [c], z)", value: hypergeometricOf }],
]);
