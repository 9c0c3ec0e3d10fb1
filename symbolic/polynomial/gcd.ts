import { integerGcd } from "./integers";
import { modularGcd } from "./modular-gcd";
import {
  divideExactly,
  equal,
  integerContent,
  leadingInteger,
  level,
  type Level,
  monomial,
  multiply,
  negate,
  type Nested,
  scale,
  shrink,
} from "./nested";
import { FIRST_PRIME, type ModularPolynomial, PrimeField, trimmed } from "./prime-field";
import { coefficientsIn, degreesOf, termCount } from "./symbols";

/**
 * The greatest common divisor over the integers, with a positive leading integer. The usual cases (a monomial, a symbol
 * on one side only, no common factor, one dividing the other) are settled before the general algorithm is needed.
 */
export function gcd(a: Nested, b: Nested): Nested {
  if (a === 0n) return positive(b);
  if (b === 0n) return positive(a);
  if (typeof a === "bigint") return integerContent(b, a < 0n ? -a : a);
  if (typeof b === "bigint") return integerContent(a, b < 0n ? -b : b);
  if (a.symbol !== b.symbol) return a.symbol > b.symbol ? gcdOfAll(b, a.coefficients) : gcdOfAll(a, b.coefficients);
  if (a.degrees[0]! > 0 || b.degrees[0]! > 0) {
    return multiply(monomial(a.symbol, Math.min(a.degrees[0]!, b.degrees[0]!)), gcd(lowered(a), lowered(b)));
  }
  if (equal(a, b)) return positive(a);
  const [contentOfA, contentOfB] = [integerContent(a), integerContent(b)];
  return scale(primitiveGcd(shrink(a, contentOfA), shrink(b, contentOfB)), integerGcd(contentOfA, contentOfB));
}

/** The gcd of `start` and all the others. */
export function gcdOfAll(start: Nested, others: readonly Nested[]): Nested {
  let common = positive(start);
  const sized = others.map((other) => ({ other, size: termCount(other) })).sort((p, q) => p.size - q.size);
  for (const { other } of sized) {
    if (common === 1n) break;
    if (typeof common === "bigint" || divideExactly(other, common) === undefined) common = gcd(common, other);
  }
  return common;
}

export function lcm(a: Nested, b: Nested): Nested {
  if (a === b || b === 1n) return a;
  return multiply(a, divideExactly(b, gcd(a, b))!);
}

function positive(a: Nested): Nested {
  return leadingInteger(a) < 0n ? negate(a) : a;
}

/** Divided by the highest power of its outer symbol. */
function lowered(a: Level): Nested {
  return level(
    a.symbol,
    a.degrees.map((degree) => degree - a.degrees[0]!),
    a.coefficients,
  );
}

function primitiveGcd(a: Nested, b: Nested): Nested {
  const [degreesOfA, degreesOfB] = [degreesOf(a), degreesOf(b)];
  for (const symbol of degreesOfA.keys()) if (!degreesOfB.has(symbol)) return gcdOfAll(b, coefficientsIn(a, symbol));
  for (const symbol of degreesOfB.keys()) if (!degreesOfA.has(symbol)) return gcdOfAll(a, coefficientsIn(b, symbol));

  // With the other symbols fixed modulo a prime, the gcd's degree can only rise, provided that a keeps its degree.
  const symbols = [...degreesOfA.keys()].sort().reverse();
  const field = new PrimeField(FIRST_PRIME);
  const point = new Map(symbols.map((symbol) => [symbol, field.sample()]));
  const bounds = symbols.map((symbol) => {
    const image = imageAlong(field, a, symbol, degreesOfA.get(symbol)!, point);
    if (image.length <= degreesOfA.get(symbol)!) return Infinity;
    return field.gcd(image, imageAlong(field, b, symbol, degreesOfB.get(symbol)!, point)).length - 1;
  });
  if (bounds.every((bound) => bound === 0)) return 1n;
  if (bounds.every((bound, i) => bound === degreesOfA.get(symbols[i]!)) && divideExactly(b, a)) return positive(a);
  if (bounds.every((bound, i) => bound === degreesOfB.get(symbols[i]!)) && divideExactly(a, b)) return positive(b);
  const absent = symbols[bounds.indexOf(0)];
  if (absent !== undefined) return gcdOfAll(0n, [...coefficientsIn(a, absent), ...coefficientsIn(b, absent)]);
  return modularGcd(a, b, symbols);
}

/** `a` modulo the prime, as a polynomial in `symbol` with the other symbols at `point`. */
function imageAlong(
  field: PrimeField,
  a: Nested,
  symbol: string,
  degree: number,
  point: ReadonlyMap<string, number>,
): ModularPolynomial {
  const image = new Array<number>(degree + 1).fill(0);
  function visit(part: Nested, weight: number, at: number): void {
    if (typeof part === "bigint") {
      image[at] = field.reduce(image[at]! + weight * field.of(part));
    } else if (part.symbol === symbol) {
      part.coefficients.forEach((coefficient, i) => visit(coefficient, weight, part.degrees[i]!));
    } else {
      const value = point.get(part.symbol)!;
      let running = weight;
      part.coefficients.forEach((coefficient, i) => {
        running = field.reduce(running * field.power(value, part.degrees[i]! - (i > 0 ? part.degrees[i - 1]! : 0)));
        visit(coefficient, running, at);
      });
    }
  }
  visit(a, 1, 0);
  return trimmed(image);
}
