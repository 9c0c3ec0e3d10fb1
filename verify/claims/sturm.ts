import type { Checkpoint } from "../../symbolic/errors";
import { satisfies } from "../../symbolic/exact/sign";
import type { Interval } from "../../symbolic/exact/context";
import { rationalRoots } from "../../symbolic/polynomial/factor";
import { absolute, integerGcd } from "../../symbolic/polynomial/integers";
import { Polynomial } from "../../symbolic/polynomial/polynomial";
import { type Fraction, rational, signedNumerator } from "../../symbolic/rational";

/** A rational point, or an irrational root at which the polynomial only touches 0, given by a rational next to it. */
export interface Violation {
  readonly point: Fraction;
  readonly isExact: boolean;
}

/** From the constant term upward. */
type Coefficients = readonly bigint[];

/** Halvings that place an irrational root for a message. */
const LOCATING_STEPS = 60;

/** A point of the interval at which p >= 0 or p > 0 fails, or undefined if there is none. p has one symbol at most. */
export function findViolation(
  p: Polynomial,
  symbol: string,
  required: ">=" | ">",
  { lower, upper }: Interval,
  checkpoint?: Checkpoint,
): Violation | undefined {
  const whole = integerCoefficients(p, symbol);
  const closed = [lower, upper].flatMap((end) => (end && !end.strict ? [end.value] : []));
  const atEnd = closed.find((end) => !satisfies(signAt(whole, end), required));
  if (atEnd) return { point: atEnd, isExact: true };
  const reach = rootBound(whole)
    .add(lower?.value.abs() ?? 0)
    .add(upper?.value.abs() ?? 0);
  const [from, to] = [lower?.value ?? reach.neg(), upper?.value ?? reach];
  if (from.gte(to)) return undefined;
  if (p.isZero()) return required === ">" ? { point: simplestBetween(from, to), isExact: true } : undefined;

  // Roots at the ends are divided out, by factors that are positive between them.
  const t = Polynomial.symbol(symbol);
  let inner = p;
  for (const factor of [t.subtract(Polynomial.constant(from)), Polynomial.constant(to).subtract(t)]) {
    for (let quotient; (quotient = inner.divideExactly(factor));) inner = quotient;
  }
  const q = integerCoefficients(inner, symbol);
  const chain = sturmChain(q, checkpoint);
  let touching: [Fraction, Fraction] | undefined;
  const pending: [Fraction, Fraction][] = [[from, to]];
  for (let piece; (piece = pending.pop());) {
    checkpoint?.();
    const [a, b] = piece;
    let middle = simplestBetween(a.mul(3).add(b).div(4), b.mul(3).add(a).div(4));
    while (signAt(q, middle) === 0) {
      if (required === ">") return { point: middle, isExact: true };
      middle = middle.add(b).div(2);
    }
    if (signAt(q, middle) < 0) return { point: middle, isExact: true };
    const roots = signChanges(chain, a) - signChanges(chain, b);
    // One root between two positive values is a root at which the sign does not change.
    if (roots === 1 && signAt(q, a) > 0 && signAt(q, b) > 0) touching ??= piece;
    else if (roots > 0) pending.push([middle, b], [a, middle]);
  }
  if (!touching || required === ">=") return undefined;
  const exact = rationalRoots(inner, symbol).find((root) => root.gt(from) && root.lt(to));
  return exact ? { point: exact, isExact: true } : { point: locate(chain, ...touching), isExact: false };
}

function locate(chain: readonly Coefficients[], a: Fraction, b: Fraction): Fraction {
  for (let step = 0; step < LOCATING_STEPS; step++) {
    const middle = a.add(b).div(2);
    [a, b] = signChanges(chain, a) > signChanges(chain, middle) ? [a, middle] : [middle, b];
  }
  return a;
}

/** Of a positive multiple of p. */
function integerCoefficients(p: Polynomial, symbol: string): Coefficients {
  return p
    .scale(p.bottom)
    .coefficients(symbol)
    .map((c) => signedNumerator(c.constantValue()!));
}

/** Cauchy's: every root is smaller in size. */
function rootBound(p: Coefficients): Fraction {
  const largest = p.reduce((most, c) => (absolute(c) > most ? absolute(c) : most), 0n);
  return rational(largest / absolute(p.at(-1) ?? 1n) + 2n);
}

function signAt(p: Coefficients, x: Fraction): number {
  let [value, scale] = [0n, 1n];
  for (let k = p.length - 1; k >= 0; k--, scale *= x.d) value = value * signedNumerator(x) + p[k]! * scale;
  return value === 0n ? 0 : value > 0n ? 1 : -1;
}

/** p, p' and the negated remainders, each up to a positive factor. It counts distinct roots, of any multiplicity. */
function sturmChain(p: Coefficients, checkpoint?: Checkpoint): Coefficients[] {
  const chain = [p];
  for (let next = p.slice(1).map((c, k) => c * BigInt(k + 1)); next.length > 0;) {
    checkpoint?.();
    const content = next.reduce(integerGcd, 0n);
    chain.push(next.map((c) => c / content));
    next = remainder(chain.at(-2)!, chain.at(-1)!).map((c) => -c);
  }
  return chain;
}

function remainder(a: Coefficients, b: Coefficients): bigint[] {
  const lead = b.at(-1)!;
  let rest = [...a];
  while (rest.length >= b.length) {
    const [top, shift] = [lead > 0n ? rest.at(-1)! : -rest.at(-1)!, rest.length - b.length];
    rest = rest.map((c, k) => c * absolute(lead) - (k >= shift ? top * b[k - shift]! : 0n));
    while (rest.at(-1) === 0n) rest.pop();
  }
  return rest;
}

function signChanges(chain: readonly Coefficients[], x: Fraction): number {
  const signs = chain.map((p) => signAt(p, x)).filter((sign) => sign !== 0);
  return signs.filter((sign, i) => i > 0 && sign !== signs[i - 1]).length;
}

/** A number strictly between the two whose denominator is the least power of two, and which is nearest to 0. */
function simplestBetween(a: Fraction, b: Fraction): Fraction {
  if (a.lt(0)) return b.gt(0) ? rational(0) : simplestBetween(b.neg(), a.neg()).neg();
  for (let denominator = 1n; ; denominator *= 2n) {
    const candidate = rational((a.n * denominator) / a.d + 1n, denominator);
    if (candidate.lt(b)) return candidate;
  }
}
