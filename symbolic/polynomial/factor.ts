import type { Fraction } from "../rational";
import { gcdOfAll } from "./gcd";
import { Polynomial } from "./polynomial";
import type { RationalFunction } from "./rational-function";
import { rootsOfSquareFree } from "./rational-roots";
import { coefficientsIn } from "./symbols";

export interface Factor {
  /** Its own primitive part. */
  readonly base: Polynomial;
  readonly exponent: number;
  /** Whether the total degree is 1. */
  readonly linear: boolean;
}

/**
 * p = content · Π base^exponent, for p ≠ 0. Every factor of total degree 1 is found. The other bases are square-free
 * and coprime, and are split only by multiplicity and by the symbols that they hold, so they need not be irreducible.
 */
export function factorise(p: Polynomial): { content: Fraction; factors: Factor[] } {
  return { content: p.content(), factors: factorsOfPrimitive(p.primitivePart()) };
}

/** The distinct rationals at which p ≠ 0 vanishes for all values of its other symbols, in ascending order. */
export function rationalRoots(p: Polynomial, symbol: string): Fraction[] {
  const others = p.symbols().filter((other) => other !== symbol);
  const own = others.reduce(contentIn, p);
  if (!own.dependsOn(symbol)) return [];
  return rootsOfSquareFree(integerCoefficients(own.divideExactly(own.gcd(own.derivative(symbol)))!, symbol));
}

/** The primitive gcd of the coefficients of the powers of a symbol. */
function contentIn(p: Polynomial, symbol: string): Polynomial {
  return Polynomial.over(gcdOfAll(0n, coefficientsIn(p.top, symbol))).primitivePart();
}

function factorsOfPrimitive(p: Polynomial): Factor[] {
  const symbols = p.symbols();
  if (symbols.length === 0) return [];
  if (isLinear(p)) return [{ base: p, exponent: 1, linear: true }];
  for (const symbol of symbols) {
    const content = contentIn(p, symbol);
    if (content.equals(Polynomial.ONE)) continue;
    return [...factorsOfPrimitive(content), ...factorsOfPrimitive(p.divideExactly(content)!)];
  }
  // Every factor now holds every symbol.
  const symbol = symbols.at(-1)!;
  const lowest = p.coefficients(symbol).findIndex((c) => !c.isZero());
  const power = { base: Polynomial.symbol(symbol), exponent: lowest, linear: true };
  const factors: Factor[] = lowest > 0 ? [power] : [];
  let repeated = p.divideExactly(power.base.power(lowest))!;
  let distinct = repeated.divideExactly(repeated.gcd(repeated.derivative(symbol)))!;
  for (let exponent = 1; distinct.dependsOn(symbol); exponent++) {
    repeated = repeated.divideExactly(distinct)!;
    const recurring = distinct.gcd(repeated);
    for (const base of splitSquareFree(distinct.divideExactly(recurring)!, symbol)) {
      factors.push({ base, exponent, linear: isLinear(base) });
    }
    distinct = recurring;
  }
  return factors;
}

function isLinear(p: Polynomial): boolean {
  return p.symbols().every((symbol) => p.degree(symbol) === 1 && p.derivative(symbol).symbols().length === 0);
}

/** A linear factor is the tangent plane of p = 0 at any of its points: find those points on one line, and try each. */
function splitSquareFree(p: Polynomial, symbol: string): Polynomial[] {
  if (!p.dependsOn(symbol)) return [];
  if (p.degree(symbol) === 1) return [p.primitivePart()];
  const symbols = p.symbols();
  const { point, section } = squareFreeSection(p, symbol);
  const roots = rootsOfSquareFree(integerCoefficients(section, symbol)).reverse();
  const gradient = roots.length > 0 ? symbols.map((s) => p.derivative(s).substitute(point)) : [];
  const bases: Polynomial[] = [];
  let rest = p;
  for (const root of roots) {
    const at = new Map([...point, [symbol, Polynomial.constant(root)]]);
    const plane = symbols
      .map((s, i) => gradient[i]!.substitute(at).multiply(Polynomial.symbol(s).subtract(at.get(s)!)))
      .reduce((sum, term) => sum.add(term))
      .primitivePart();
    const quotient = rest.divideExactly(plane);
    if (quotient === undefined) continue;
    bases.push(plane);
    rest = quotient;
  }
  return rest.dependsOn(symbol) ? [...bases, rest.primitivePart()] : bases;
}

/** Integer values of the other symbols at which p keeps its degree and stays square-free. */
function squareFreeSection(p: Polynomial, symbol: string): { point: Map<string, Polynomial>; section: Polynomial } {
  const others = p.symbols().filter((other) => other !== symbol);
  for (let attempt = 0, state = 1; ; attempt++) {
    const next = (): number => (state = (state * 48271) % 2147483647) % (16 + 64 * attempt);
    const point = new Map(others.map((other) => [other, Polynomial.constant(next())]));
    const section = p.substitute(point);
    if (section.degree(symbol) < p.degree(symbol)) continue;
    if (!section.gcd(section.derivative(symbol)).dependsOn(symbol)) return { point, section };
  }
}

function integerCoefficients(p: Polynomial, symbol: string): bigint[] {
  return coefficientsIn(p.primitivePart().top, symbol) as bigint[];
}

/** As `factorise`; the denominator's factors have negative exponents. */
export function factoriseQuotient(f: RationalFunction): { content: Fraction; factors: Factor[] } {
  const [above, below] = [factorise(f.numerator), factorise(f.denominator)];
  const inverses = below.factors.map((factor) => ({ ...factor, exponent: -factor.exponent }));
  return { content: above.content.div(below.content), factors: [...above.factors, ...inverses] };
}
