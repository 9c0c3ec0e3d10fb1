import { DomainError, InputError } from "../errors";
import type { Expression } from "../expression/tree";
import { roughBitLength } from "../polynomial/integers";
import { RationalFunction } from "../polynomial/rational-function";
import { multiply, sum } from "./arithmetic";
import { caputo, repeatedDerivative } from "./calculus";
import { EXACT_LIMITS, termCount, tooLarge } from "./context";
import { hypergeometric } from "./gamma";
import { integral, type Limit } from "./integral";
import { boundName, isInfinity, type Scope, variableOf, wholeValue } from "./scope";
import { constant, type Exact, integerOf, ONE, symbolOf, symbolsOf } from "./value";

/** A built-in function that takes its arguments as formulas. */
interface Form {
  readonly arity: readonly [number, number];
  readonly usage: string;
  readonly value: (args: readonly Expression[], scope: Scope) => Exact;
}

function* terms(args: readonly Expression[], scope: Scope): Generator<Exact> {
  const name = boundName(args[0]!);
  const [from, to] = [args[1]!, args[2]!].map((end) => wholeValue(scope.of(end), `An end of the range of ${name}`));
  termCount(to! - from! + 1n, `The range of ${name}`);
  const inside = new Map(scope.bindings);
  for (let k = from!; k <= to!; k++) {
    scope.environment.checkpoint?.();
    yield scope.of(args[3]!, inside.set(name, constant(k)));
  }
}

function limit(e: Expression, scope: Scope): Limit {
  const value = scope.of(e);
  const [symbol] = symbolsOf(value).filter(isInfinity);
  if (symbol === undefined) return value;
  if (symbolOf(value)) return "infinity";
  if (symbolOf(multiply(value, ONE.negate()))) return "-infinity";
  throw new InputError("not-a-value", `${symbol} is not a number.`, `Write ${symbol} or -${symbol} alone.`, e.place);
}

const sumOf: Form["value"] = (args, scope) => sum([...terms(args, scope)]);

const productOf: Form["value"] = (args, scope) => {
  let result: Exact = ONE;
  let bits = 0;
  for (const term of terms(args, scope)) {
    const whole = integerOf(term);
    if (whole !== undefined && (bits += roughBitLength(whole) - 3) > EXACT_LIMITS.numberBits) {
      throw tooLarge("This product", "about a million digits");
    }
    result = multiply(result, term);
  }
  return result;
};

const choice: Form["value"] = ([condition, then, otherwise], scope) =>
  scope.of(scope.holds(condition!) ? then! : otherwise!);

const derivativeOf: Form["value"] = ([f, x, q], scope) => {
  const order = q ? wholeValue(scope.of(q), "The order of a derivative") : 1n;
  if (order < 0n) throw new DomainError("The order of a derivative must not be negative.");
  if (order > EXACT_LIMITS.degree) throw tooLarge("This order", `${EXACT_LIMITS.degree}`);
  return repeatedDerivative(scope.of(f!), variableOf(x!, scope.bindings), order, scope.environment);
};

const caputoOf: Form["value"] = ([f, t, order], scope) => {
  const of = (e: Expression): Exact => scope.of(e);
  return caputo(of(f!), variableOf(t!, scope.bindings), of(order!), scope.environment);
};

const integralOf: Form["value"] = ([f, x, a, b], scope) => {
  const name = boundName(x!);
  // Inside the integral its variable hides an index of the same name.
  const symbol = symbolOf(scope.bindings.get(name) ?? ONE) ?? name;
  const inside = new Map(scope.bindings).set(name, RationalFunction.symbol(symbol));
  const [from, to] = [a!, b!].map((end) => limit(end, scope));
  return integral(scope.of(f!, inside), symbol, from!, to!, scope.environment);
};

const hypergeometricOf: Form["value"] = ([upper, lower, z], scope) => {
  const of = (e: Expression): Exact => scope.of(e);
  const listed = (e: Expression): Exact[] => (e.kind === "list" ? e.items : [e]).map(of);
  return hypergeometric(listed(upper!), listed(lower!), of(z!), scope.environment);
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
