// Indices, bounds and the arguments of gamma are RationalFunctions too. These are the helpers for such small ones.
import type { Nested } from "../../../symbolic/polynomial/nested";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { rational, signedNumerator } from "../../../symbolic/rational";
import { Refusal } from "./context";

/** Values for symbols, all put in at once. */
export type Point = ReadonlyMap<string, RationalFunction>;

/** Below this, a sum of two products of integers is exact in a double. */
const LARGEST_INTEGER = 2 ** 25;

export function small(value: bigint | number): number {
  if (value > LARGEST_INTEGER || value < -LARGEST_INTEGER) throw new Refusal("an index in it is too large");
  return Number(value);
}

export function integer(value: number): RationalFunction {
  return RationalFunction.constant(value);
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

/** The floor of a polynomial's constant term. */
export function offsetOf(f: RationalFunction): number {
  if (typeof f.bottom !== "bigint") throw new Refusal("it takes a factorial of a quotient of symbols");
  let constant: Nested = f.top;
  while (typeof constant !== "bigint") constant = constant.degrees[0] === 0 ? constant.coefficients[0]! : 0n;
  return small(signedNumerator(rational(constant, f.bottom).floor()));
}

/** Equal for two polynomials just when they differ by an integer. */
export function classOf(f: RationalFunction): string {
  return plus(f, -offsetOf(f)).key();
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
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}
