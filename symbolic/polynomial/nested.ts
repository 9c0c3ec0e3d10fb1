// Polynomials with integer coefficients, in the recursive sparse form that Polynomial and RationalFunction share.
import { integerGcd } from "./integers";

/**
 * Σ coefficients[i] · symbol^degrees[i]. The degrees ascend and the last is positive; no coefficient is zero; the
 * coefficients hold only symbols that sort before `symbol`. So each polynomial has exactly one form, and one in a single
 * symbol is a plain array of bigints.
 */
export interface Level {
  readonly symbol: string;
  readonly degrees: readonly number[];
  readonly coefficients: readonly Nested[];
}

export type Nested = bigint | Level;

/** Drops the zero coefficients, and the level itself if only a constant is left. */
export function level(symbol: string, degrees: readonly number[], coefficients: readonly Nested[]): Nested {
  if (coefficients.includes(0n)) {
    const kept = degrees.filter((_, i) => coefficients[i] !== 0n);
    return level(
      symbol,
      kept,
      coefficients.filter((c) => c !== 0n),
    );
  }
  if (degrees.length === 0) return 0n;
  return degrees.length === 1 && degrees[0] === 0 ? coefficients[0]! : { symbol, degrees, coefficients };
}

export function monomial(symbol: string, degree: number): Nested {
  return level(symbol, [degree], [1n]);
}

/** Whether `b` is a mere coefficient from the point of view of `a`. */
export function isOuter(a: Level, b: Nested): boolean {
  return typeof b === "bigint" || (a.symbol !== b.symbol && a.symbol > b.symbol);
}

/** `change` must not give zero. */
function mapLevel(a: Level, change: (coefficient: Nested) => Nested): Level {
  return { symbol: a.symbol, degrees: a.degrees, coefficients: a.coefficients.map(change) };
}

export function negate(a: Nested): Nested {
  return typeof a === "bigint" ? -a : mapLevel(a, negate);
}

export function scale(a: Nested, factor: bigint): Nested {
  if (typeof a === "bigint") return a * factor;
  if (factor === 1n) return a;
  return factor === 0n ? 0n : mapLevel(a, (c) => scale(c, factor));
}

/** `divisor` must divide every coefficient. */
export function shrink(a: Nested, divisor: bigint): Nested {
  if (divisor === 1n) return a;
  return typeof a === "bigint" ? a / divisor : mapLevel(a, (c) => shrink(c, divisor));
}

export function add(a: Nested, b: Nested): Nested {
  if (typeof a === "bigint") return typeof b === "bigint" ? a + b : addCoefficient(b, a);
  if (isOuter(a, b)) return addCoefficient(a, b);
  return a.symbol === (b as Level).symbol ? merge(a, b as Level) : addCoefficient(b as Level, a);
}

function addCoefficient(a: Level, constant: Nested): Nested {
  return constant === 0n ? a : merge(a, { symbol: a.symbol, degrees: [0], coefficients: [constant] });
}

function merge(a: Level, b: Level): Nested {
  const degrees: number[] = [];
  const coefficients: Nested[] = [];
  let i = 0;
  let j = 0;
  while (i < a.degrees.length || j < b.degrees.length) {
    const order = i === a.degrees.length ? 1 : j === b.degrees.length ? -1 : a.degrees[i]! - b.degrees[j]!;
    const degree = order <= 0 ? a.degrees[i]! : b.degrees[j]!;
    const sum =
      order < 0
        ? a.coefficients[i++]!
        : order > 0
          ? b.coefficients[j++]!
          : add(a.coefficients[i++]!, b.coefficients[j++]!);
    if (sum === 0n) continue;
    degrees.push(degree);
    coefficients.push(sum);
  }
  return degrees.length > 1 ? { symbol: a.symbol, degrees, coefficients } : level(a.symbol, degrees, coefficients);
}

export function subtract(a: Nested, b: Nested): Nested {
  return add(a, negate(b));
}

export function multiply(a: Nested, b: Nested): Nested {
  if (typeof a === "bigint") return scale(b, a);
  if (typeof b === "bigint") return scale(a, b);
  if (a.symbol !== b.symbol) {
    return a.symbol > b.symbol ? mapLevel(a, (c) => multiply(c, b)) : mapLevel(b, (c) => multiply(a, c));
  }
  return a.degrees.length <= b.degrees.length ? convolve(a, b) : convolve(b, a);
}

/** term · symbol^degree · a, for a term that is free of a's symbol. */
function timesTerm(a: Level, term: Nested, degree: number): Level {
  const coefficients = term === 1n ? a.coefficients : a.coefficients.map((c) => multiply(c, term));
  return { symbol: a.symbol, degrees: a.degrees.map((d) => d + degree), coefficients };
}

function convolve(short: Level, long: Level): Nested {
  const lowest = short.degrees[0]! + long.degrees[0]!;
  const span = short.degrees.at(-1)! + long.degrees.at(-1)! - lowest + 1;
  if (short.degrees.length === 1 || span > 4 * short.degrees.length * long.degrees.length) {
    return short.coefficients.reduce<Nested>((sum, c, i) => add(sum, timesTerm(long, c, short.degrees[i]!)), 0n);
  }
  const sums = new Array<Nested>(span).fill(0n);
  for (let i = 0; i < short.degrees.length; i++) {
    const factor = short.coefficients[i]!;
    const offset = short.degrees[i]! - lowest;
    for (let j = 0; j < long.degrees.length; j++) {
      const at = offset + long.degrees[j]!;
      sums[at] = add(sums[at]!, multiply(factor, long.coefficients[j]!));
    }
  }
  return level(
    short.symbol,
    sums.map((_, i) => lowest + i),
    sums,
  );
}

export function power(a: Nested, exponent: number): Nested {
  if (typeof a === "bigint") return a ** BigInt(exponent);
  if (exponent === 0) return 1n;
  if (a.degrees.length === 1) return level(a.symbol, [a.degrees[0]! * exponent], [power(a.coefficients[0]!, exponent)]);
  // With several symbols, repeated multiplication by a short base is cheaper than squaring.
  let result: Nested = a;
  for (let i = 1; i < exponent; i++) result = multiply(result, a);
  return result;
}

/** a / b for b ≠ 0, or undefined if b does not divide a over the integers. */
export function divideExactly(a: Nested, b: Nested): Nested | undefined {
  if (b === 1n || a === 0n) return a;
  if (typeof a === "bigint") {
    if (typeof b !== "bigint") return undefined;
    const quotient = a / b;
    return quotient * b === a ? quotient : undefined;
  }
  if (!isOuter(a, b)) return a.symbol === (b as Level).symbol ? divideLevels(a, b as Level) : undefined;
  const coefficients: Nested[] = [];
  for (const coefficient of a.coefficients) {
    const quotient = divideExactly(coefficient, b);
    if (quotient === undefined) return undefined;
    coefficients.push(quotient);
  }
  return { symbol: a.symbol, degrees: a.degrees, coefficients };
}

function divideLevels(a: Level, b: Level): Nested | undefined {
  const top = b.degrees.at(-1)!;
  const lowest = a.degrees[0]! - b.degrees[0]!;
  if (lowest < 0) return undefined;
  const remainder = new Map(a.degrees.map((degree, i) => [degree, a.coefficients[i]!]));
  const degrees: number[] = [];
  const coefficients: Nested[] = [];
  for (let degree = a.degrees.at(-1)! - top; degree >= lowest && remainder.size > 0; degree--) {
    const leading = remainder.get(degree + top);
    if (leading === undefined) continue;
    const quotient = divideExactly(leading, b.coefficients.at(-1)!);
    if (quotient === undefined) return undefined;
    degrees.push(degree);
    coefficients.push(quotient);
    remainder.delete(degree + top);
    const opposite = negate(quotient);
    for (let j = 0; j < b.degrees.length - 1; j++) {
      const at = degree + b.degrees[j]!;
      const left = add(remainder.get(at) ?? 0n, multiply(opposite, b.coefficients[j]!));
      if (left === 0n) remainder.delete(at);
      else remainder.set(at, left);
    }
  }
  return remainder.size === 0 ? level(a.symbol, degrees.reverse(), coefficients.reverse()) : undefined;
}

export function equal(a: Nested, b: Nested): boolean {
  if (a === b) return true;
  if (typeof a === "bigint" || typeof b === "bigint") return false;
  return (
    a.symbol === b.symbol &&
    a.degrees.length === b.degrees.length &&
    a.degrees.every((degree, i) => degree === b.degrees[i] && equal(a.coefficients[i]!, b.coefficients[i]!))
  );
}

/** The gcd of `start` and all the integer coefficients. */
export function integerContent(a: Nested, start = 0n): bigint {
  if (typeof a === "bigint") return integerGcd(a, start);
  let content = start;
  for (let i = a.coefficients.length - 1; i >= 0 && content !== 1n; i--) {
    content = integerContent(a.coefficients[i]!, content);
  }
  return content;
}

/** The integer in the term of highest degree, outer symbols first. Its sign is the polynomial's "sign". */
export function leadingInteger(a: Nested): bigint {
  return typeof a === "bigint" ? a : leadingInteger(a.coefficients.at(-1)!);
}

/** Without the integer content, and with a positive leading integer. */
export function primitivePart(a: Nested): Nested {
  return a === 0n ? a : shrink(a, leadingInteger(a) < 0n ? -integerContent(a) : integerContent(a));
}
