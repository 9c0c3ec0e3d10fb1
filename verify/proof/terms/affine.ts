// Indices, bounds and the arguments of gamma are RationalFunctions too. These are the helpers for such small ones.
import type { Nested } from "../../../symbolic/polynomial/nested";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { PROOF_LIMITS } from "../limits";
import { Refusal } from "./context";

/** Values for symbols, all put in at once. */
export type Point = ReadonlyMap<string, RationalFunction>;

export function small(value: bigint | number): number {
  if (value > PROOF_LIMITS.index || value < -PROOF_LIMITS.index) throw new Refusal("an index in it is too large");
  return Number(value);
}

export function integer(value: number): RationalFunction {
  return RationalFunction.over(BigInt(value), 1n);
}

export function plus(f: RationalFunction, step: number): RationalFunction {
  return step === 0 ? f : f.add(integer(step));
}

/** Undefined unless f is an integer. */
export function asInteger(f: RationalFunction): number | undefined {
  const value = f.integerValue();
  return value === undefined ? undefined : small(value);
}

/** a − b, if that is an integer. */
export function gap(a: RationalFunction, b: RationalFunction): number | undefined {
  return asInteger(a.subtract(b));
}

/** The same function, worked out once for each object. Forms share most of their parts. */
export function once<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = compute(key)));
    return value;
  };
}

/** The floor of a polynomial's constant term. */
export function offsetOf(f: RationalFunction): number {
  if (typeof f.bottom !== "bigint") throw new Refusal("it takes a factorial of a quotient of symbols");
  let constant: Nested = f.top;
  while (typeof constant !== "bigint") constant = constant.degrees[0] === 0 ? constant.coefficients[0]! : 0n;
  return small(constant / f.bottom - (constant % f.bottom < 0n ? 1n : 0n));
}

/** Equal for two polynomials just when they differ by an integer. */
export const classOf = once((f: RationalFunction): string => plus(f, -offsetOf(f)).key());

/** Of a linear polynomial, the constant term and then the coefficient of each variable. Undefined if it is not linear. */
export function linearCoefficients(polynomial: Nested, variables: readonly string[]): bigint[] | undefined {
  const row = new Array<bigint>(variables.length + 1).fill(0n);
  let rest = polynomial;
  while (typeof rest !== "bigint") {
    const [at, slope] = [variables.indexOf(rest.symbol), rest.coefficients.at(-1)!];
    if (at < 0 || rest.degrees.at(-1) !== 1 || typeof slope !== "bigint") return undefined;
    row[at + 1] = slope;
    rest = rest.degrees[0] === 0 ? rest.coefficients[0]! : 0n;
  }
  row[0] = rest;
  return row;
}

export function identity(variables: readonly string[]): Map<string, RationalFunction> {
  return new Map(variables.map((variable) => [variable, RationalFunction.symbol(variable)]));
}

export function withValue(point: Point, variable: string, value: RationalFunction): Point {
  return new Map(point).set(variable, value);
}

export function substituteOne(f: RationalFunction, symbol: string, value: RationalFunction): RationalFunction {
  return f.dependsOn(symbol) ? f.substitute(new Map([[symbol, value]])) : f;
}

/** The items by key, in the order in which the keys first occur. */
export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  if (items.length < 2) return items.map((item) => [item]);
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}
