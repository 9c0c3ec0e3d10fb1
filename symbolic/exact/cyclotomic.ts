// Sines of rational multiples of π, and square roots of integers, as sums of roots of unity.
import { integerLcm } from "../polynomial/integers";
import { RationalFunction } from "../polynomial/rational-function";
import { type Fraction, rational } from "../rational";
import { divide, isSquareRoot, withoutDenominators } from "./arithmetic";
import type { Context } from "./context";
import { type Exact, type Factor, fractionOf, fromTerm, integerOf, keyOf, namedConstant, ONE, termsOf } from "./value";
import { isWave } from "./waves";

/** The square root of a prime p is a sum of p roots of unity. */
const LARGEST_PRIME = 100n;
const LARGEST_ORDER = 1_000_000n;

/** Σ coefficient · exp(2πi · turn) */
type RootSum = readonly (readonly [turn: Fraction, coefficient: RationalFunction])[];

const QUARTER = rational(1, 4);

/** True only of 0. It settles sums such as Σ cos(2πk/n), with any other factors taken as independent. */
export function vanishesByRootsOfUnity(value: Exact, context: Context): boolean {
  const groups = new Map<string, RootSum[]>();
  for (const { coefficient, factors } of termsOf(withoutDenominators(value))) {
    const sums = factors.map(asRootSum);
    const others = factors.filter((_, i) => !sums[i]);
    const key = keyOf(fromTerm(ONE, others));
    const term = sums.reduce<RootSum>((a, b) => (b ? times(a, b) : a), [[rational(0), coefficient]]);
    if (!groups.get(key)?.push(term)) groups.set(key, [term]);
  }
  return [...groups.values()].every((group) => vanishes(group.flat(), context));
}

function times(a: RootSum, b: RootSum): RootSum {
  return a.flatMap(([s, c]) => b.map(([t, d]) => [s.add(t), c.multiply(d)] as const));
}

function asRootSum(factor: Factor): RootSum | undefined {
  const { base } = factor;
  if (base.kind === "call" && base.name === "sin" && isWave(factor)) {
    const turn = fractionOf(divide(base.args[0]!, namedConstant("pi")))?.div(2);
    return turn && [turn.sub(QUARTER), QUARTER.sub(turn)].map((t) => [t, ONE.scale(rational(1, 2))]);
  }
  const p = base.kind === "value" && isSquareRoot(factor) ? integerOf(base.value) : undefined;
  if (p === undefined || p > LARGEST_PRIME) return undefined;
  if (p === -1n) return [[QUARTER, ONE]];
  if (p === 2n) return [1, -1].map((k) => [rational(k, 8), ONE]);
  if (p < 2n || primesOf(Number(p))[0] !== Number(p)) return undefined;
  // Gauss: Σ exp(2πi k²/p) over 0 ≤ k < p is √p for p ≡ 1, and i√p for p ≡ 3 (mod 4).
  return Array.from({ length: Number(p) }, (_, k) => [rational(k * k, p).sub(p % 4n === 3n ? QUARTER : 0), ONE]);
}

/**
 * For each prime p of the order M, the roots ζ^(k + jM/p) with 0 ≤ j < p sum to 0. That removes the one among them whose
 * exponent has the leading digit p − 1 modulo the power of p in M. The roots that are left form a basis.
 */
function vanishes(roots: RootSum, context: Context): boolean {
  const order = roots.reduce((common, [turn]) => integerLcm(common, turn.d), 1n);
  if (order > LARGEST_ORDER) return false;
  const M = Number(order);
  const coefficients = new Map<number, RationalFunction>();
  const addAt = (k: number, c: RationalFunction): unknown =>
    coefficients.set(k % M, (coefficients.get(k % M) ?? RationalFunction.ZERO).add(c));
  for (const [turn, c] of roots) addAt(Number(((turn.s * turn.n * order) / turn.d) % order) + M, c);
  for (const p of primesOf(M)) {
    let power = p;
    while (M % (power * p) === 0) power *= p;
    for (const [k, c] of [...coefficients]) {
      if (k % power < power - power / p || c.isZero()) continue;
      context.checkpoint?.();
      for (let j = 0; j < p; j++) addAt(k + (j * M) / p, c.negate());
    }
  }
  return [...coefficients.values()].every((c) => c.isZero());
}

function primesOf(n: number): number[] {
  const primes: number[] = [];
  for (let p = 2; n > 1; p++) {
    if (n % p === 0) primes.push(p);
    while (n % p === 0) n /= p;
  }
  return primes;
}
