import { DomainError, InputError } from "../errors";
import type { Expression } from "../expression/tree";
import { roughBitLength } from "../polynomial/integers";
import { RationalFunction } from "../polynomial/rational-function";
import { divide, isZero, multiply, negate, product, sum } from "./arithmetic";
import { caputo, repeatedDerivative, riemannLiouville } from "./calculus";
import { EXACT_LIMITS, termCount, tooLarge, Undecidable } from "./context";
import { determinant } from "./determinant";
import { factsOf } from "./facts";
import { hypergeometric, isPole, pochhammer } from "./gamma";
import { infiniteSum, type Summand } from "./infinite-sum";
import type { Limit } from "./integral";
import { limit } from "./limit";
import { piecewiseIntegral } from "./piecewise";
import { power } from "./power";
import {
  binding,
  type Bindings,
  boundName,
  type Environment,
  isInfinity,
  type Scope,
  variableOf,
  wholeValue,
} from "./scope";
import { requireConvergence } from "./sign";
import { constant, type Exact, integerOf, ONE, symbolOf, symbolsOf } from "./value";

/** Of a determinant. */
const MOST_ROWS = 200;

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

/** A value, or an infinity. */
function endOf(e: Expression, scope: Scope): Limit {
  const value = scope.of(e);
  const [symbol] = symbolsOf(value).filter(isInfinity);
  if (symbol === undefined) return value;
  if (symbolOf(value)) return "infinity";
  if (symbolOf(multiply(value, ONE.negate()))) return "-infinity";
  throw new InputError("not-a-value", `${symbol} is not a number.`, `Write ${symbol} or -${symbol} alone.`, e.place);
}

const sumOf: Form["value"] = (args, scope) => {
  const [variable, from, to, term] = args;
  if (to!.kind !== "name" || endOf(to!, scope) !== "infinity") return sum([...terms(args, scope)]);
  const name = boundName(variable!);
  const start = wholeValue(scope.of(from!), `An end of the range of ${name}`);
  const summand: Summand = (k, environment) => scope.of(term!, new Map(scope.bindings).set(name, k), environment);
  return infiniteSum(summand, start, scope.bindings.size, scope.environment);
};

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
  const symbol = variableOf(x!, scope.bindings);
  // At an end of its range, the variable's sign does not tell the derivative of abs(x).
  const environment = { ...scope.environment, facts: scope.environment.facts?.without(symbol) };
  return repeatedDerivative(scope.of(f!, scope.bindings, environment), symbol, order, scope.environment);
};

/** The operand is taken from 0 on, and the order at the outer point. */
function fractional(name: string, operator: typeof caputo): [string, Form] {
  const value: Form["value"] = ([f, t, order], { of, bindings, environment }) => {
    const symbol = variableOf(t!, bindings);
    const operand = of(f!, bindings, binding(symbol, environment, factsOf(RationalFunction.symbol(symbol), ">")));
    return operator(operand, symbol, of(order!), environment);
  };
  return [name, { arity: [3, 3], usage: `${name}(f, t, order)`, value }];
}

const fractionalIntegral: typeof caputo = (value, symbol, order, context) => {
  if (!isZero(order)) requireConvergence(order, "integral", context);
  return riemannLiouville(value, symbol, negate(order), context);
};

/** Inside an integral or a limit, its variable hides an index of the same name. */
function inVariable(
  f: Expression,
  x: Expression,
  scope: Scope,
): [formula: (environment: Environment) => Exact, symbol: string] {
  const name = boundName(x);
  const symbol = symbolOf(scope.bindings.get(name) ?? ONE) ?? name;
  const inside = new Map(scope.bindings).set(name, RationalFunction.symbol(symbol));
  return [(environment) => scope.of(f, inside, environment), symbol];
}

const integralOf: Form["value"] = ([f, x, a, b], scope) =>
  piecewiseIntegral(...inVariable(f!, x!, scope), endOf(a!, scope), endOf(b!, scope), scope.environment);

const limitOf: Form["value"] = ([f, x, point], scope) => {
  try {
    return limit(...inVariable(f!, x!, scope), endOf(point!, scope), scope.environment);
  } catch (error) {
    if (!(error instanceof InputError && error.code === "symbolic-index")) throw error;
    throw new Undecidable("A limit in the index of a family or the end of a sum has no exact form here.");
  }
};

const determinantOf: Form["value"] = ([i, j, n, entry], scope) => {
  const last = wholeValue(scope.of(n!), "The last index of a determinant");
  if (last >= MOST_ROWS) throw tooLarge("This determinant", `${MOST_ROWS} rows`);
  const indices = Array.from({ length: Math.max(Number(last) + 1, 0) }, (_, k) => constant(k));
  const at = (row: Exact, column: Exact): Bindings =>
    new Map(scope.bindings).set(boundName(i!), row).set(boundName(j!), column);
  return determinant(
    indices.map((row) => indices.map((column) => scope.of(entry!, at(row, column)))),
    scope.environment,
  );
};

const hypergeometricOf: Form["value"] = ([upper, lower, z], scope) => {
  const of = (e: Expression): Exact => scope.of(e);
  const listed = (e: Expression): Exact[] => (e.kind === "list" ? e.items : [e]).map(of);
  const [above, below, argument] = [listed(upper!), listed(lower!), of(z!)];
  if (above.some(isPole)) return hypergeometric(above, below, argument, scope.environment);
  if (below.some(isPole)) throw new DomainError("A lower parameter of the hypergeometric series reaches 0.");
  if (isZero(argument)) return ONE;
  const summand: Summand = (k, environment) => {
    const rising = (all: readonly Exact[]): Exact => product(all.map((a) => pochhammer(a, k, environment)));
    return multiply(divide(rising(above), rising([...below, ONE])), power(argument, k, environment));
  };
  return infiniteSum(summand, 0n, scope.bindings.size, scope.environment);
};

export const FORMS: ReadonlyMap<string, Form> = new Map<string, Form>([
  ["sum", { arity: [4, 4], usage: "sum(k, from, to, term)", value: sumOf }],
  ["product", { arity: [4, 4], usage: "product(k, from, to, factor)", value: productOf }],
  ["if", { arity: [3, 3], usage: "if(condition, then, else)", value: choice }],
  ["diff", { arity: [2, 3], usage: "diff(f, x) or diff(f, x, order)", value: derivativeOf }],
  fractional("caputo", caputo),
  fractional("riemann_liouville", riemannLiouville),
  fractional("fractional_integral", fractionalIntegral),
  ["limit", { arity: [3, 3], usage: "limit(f, x, point)", value: limitOf }],
  ["det", { arity: [4, 4], usage: "det(i, j, n, entry)", value: determinantOf }],
  ["integral", { arity: [4, 4], usage: "integral(f, x, from, to)", value: integralOf }],
  ["hypergeometric", { arity: [3, 3], usage: "hypergeometric([a, b], [c], z)", value: hypergeometricOf }],
]);
