// What a nested polynomial is as a function of its symbols: degrees, coefficients, derivatives and values.
import { add, level, monomial, multiply, type Nested, power, scale } from "./nested";

/** The degree in each symbol that occurs. */
export function degreesOf(a: Nested, found = new Map<string, number>()): Map<string, number> {
  if (typeof a === "bigint") return found;
  found.set(a.symbol, Math.max(found.get(a.symbol) ?? 0, a.degrees.at(-1)!));
  for (const coefficient of a.coefficients) degreesOf(coefficient, found);
  return found;
}

/** 0 where the symbol does not occur. */
export function degreeIn(a: Nested, symbol: string): number {
  if (typeof a === "bigint" || a.symbol < symbol) return 0;
  if (a.symbol === symbol) return a.degrees.at(-1)!;
  return a.coefficients.reduce<number>((most, c) => Math.max(most, degreeIn(c, symbol)), 0);
}

export function termCount(a: Nested): number {
  if (typeof a === "bigint") return 1;
  let count = 0;
  for (const coefficient of a.coefficients) count += termCount(coefficient);
  return count;
}

/** The coefficients of symbol^0, symbol^1, … up to the degree; none for zero. */
export function coefficientsIn(a: Nested, symbol: string): Nested[] {
  if (typeof a === "bigint" || a.symbol < symbol) return a === 0n ? [] : [a];
  if (a.symbol === symbol) {
    const dense = new Array<Nested>(a.degrees.at(-1)! + 1).fill(0n);
    a.degrees.forEach((degree, i) => (dense[degree] = a.coefficients[i]!));
    return dense;
  }
  const inner = a.coefficients.map((c) => coefficientsIn(c, symbol));
  const length = inner.reduce((most, list) => Math.max(most, list.length), 0);
  return Array.from({ length }, (_, k) =>
    level(
      a.symbol,
      a.degrees,
      inner.map((list) => list[k] ?? 0n),
    ),
  );
}

/** Σ coefficients[k] · symbol^k. */
export function fromCoefficients(symbol: string, coefficients: readonly Nested[]): Nested {
  if (coefficients.every((c) => typeof c === "bigint" || c.symbol < symbol)) {
    return level(
      symbol,
      coefficients.map((_, k) => k),
      coefficients,
    );
  }
  return coefficients.reduce<Nested>((sum, c, k) => add(sum, multiply(c, monomial(symbol, k))), 0n);
}

export function derivativeIn(a: Nested, symbol: string): Nested {
  if (typeof a === "bigint" || a.symbol < symbol) return 0n;
  if (a.symbol !== symbol)
    return level(
      a.symbol,
      a.degrees,
      a.coefficients.map((c) => derivativeIn(c, symbol)),
    );
  return level(
    symbol,
    a.degrees.map((d) => d - 1),
    a.coefficients.map((c, i) => scale(c, BigInt(a.degrees[i]!))),
  );
}

/** A quotient that need not be in lowest terms. */
export interface Quotient {
  readonly top: Nested;
  readonly bottom: Nested;
}

/** Puts in all the values at once. No gcd is taken: the result's bottom is Π bottom^degree over the symbols. */
export function substituteIn(a: Nested, values: ReadonlyMap<string, Quotient>): Quotient {
  const replaced = [...degreesOf(a)]
    .filter(([symbol]) => values.has(symbol))
    .sort(([s], [t]) => (s > t ? -1 : 1))
    .map(([symbol, degree]) => {
      const { top, bottom } = values.get(symbol)!;
      return { symbol, degree, topPower: powersOf(top), bottomPower: powersOf(bottom) };
    });

  /** `part`, which is free of the symbols before replaced[depth], times the bottoms from there on. */
  function visit(part: Nested, depth: number): Nested {
    const next = replaced[depth];
    if (next === undefined) return part;
    if (typeof part === "bigint" || part.symbol < next.symbol) {
      return multiply(visit(part, depth + 1), next.bottomPower(next.degree));
    }
    const { symbol, degrees } = part;
    if (symbol !== next.symbol) {
      const inner = part.coefficients.map((c) => visit(c, depth));
      if (inner.every((c) => typeof c === "bigint" || c.symbol < symbol)) return level(symbol, degrees, inner);
      return inner.reduce<Nested>((sum, c, i) => add(sum, multiply(c, monomial(symbol, degrees[i]!))), 0n);
    }
    let horner: Nested = 0n;
    for (let i = degrees.length - 1; i >= 0; i--) {
      const term = multiply(visit(part.coefficients[i]!, depth + 1), next.bottomPower(next.degree - degrees[i]!));
      horner = multiply(add(horner, term), next.topPower(degrees[i]! - (degrees[i - 1] ?? 0)));
    }
    return horner;
  }

  return { top: visit(a, 0), bottom: visit(1n, 0) };
}

function powersOf(base: Nested): (exponent: number) => Nested {
  if (base === 1n) return () => 1n;
  const known = new Map<number, Nested>();
  return (exponent) => {
    let result = known.get(exponent);
    if (result === undefined) {
      const previous = known.get(exponent - 1);
      result = previous === undefined ? power(base, exponent) : multiply(previous, base);
      known.set(exponent, result);
    }
    return result;
  };
}

/** One term: the exponents follow a list of symbols. */
export interface FlatTerm<Value> {
  readonly exponents: readonly number[];
  readonly value: Value;
}

/** The terms, highest first. `symbols` holds at least those of `a`, in descending order. */
export function flatten(a: Nested, symbols: readonly string[]): FlatTerm<bigint>[] {
  const terms: FlatTerm<bigint>[] = [];
  const exponents = symbols.map(() => 0);
  function visit(part: Nested): void {
    if (typeof part === "bigint") {
      if (part !== 0n) terms.push({ exponents: exponents.slice(), value: part });
      return;
    }
    const axis = symbols.indexOf(part.symbol);
    for (let i = part.degrees.length - 1; i >= 0; i--) {
      exponents[axis] = part.degrees[i]!;
      visit(part.coefficients[i]!);
    }
    exponents[axis] = 0;
  }
  visit(a);
  return terms;
}

/** The inverse of `flatten`, for distinct terms in any order. */
export function nest(terms: readonly FlatTerm<bigint>[], symbols: readonly string[], axis = 0): Nested {
  if (axis === symbols.length) return terms[0]?.value ?? 0n;
  const groups = new Map<number, FlatTerm<bigint>[]>();
  for (const term of terms) {
    const degree = term.exponents[axis]!;
    if (!groups.has(degree)) groups.set(degree, []);
    groups.get(degree)!.push(term);
  }
  const degrees = [...groups.keys()].sort((d, e) => d - e);
  return level(
    symbols[axis]!,
    degrees,
    degrees.map((degree) => nest(groups.get(degree)!, symbols, axis + 1)),
  );
}

/** A text that is equal for equal polynomials, and only for those. */
export function keyOf(a: Nested): string {
  if (typeof a === "bigint") return a.toString(32);
  return `${JSON.stringify(a.symbol)}(${a.degrees.map((d, i) => `${d}:${keyOf(a.coefficients[i]!)}`).join()})`;
}
