// Bernoulli's and Stirling's numbers, and the values of ζ that they give.
import { DomainError } from "../errors";
import { RationalFunction } from "../polynomial/rational-function";
import { rational } from "../rational";
import { product } from "./arithmetic";
import { type Context, tooLarge } from "./context";
import { reciprocalGamma } from "./gamma";
import { constant, type Exact, HALF, integerOf, namedConstant, opaque, ZERO } from "./value";

/** Each number costs a row of a triangle. */
const LARGEST_INDEX = 2000n;

function withinLimit(n: bigint, what: string): number {
  if (n > LARGEST_INDEX) throw tooLarge(`This argument of ${what}`, `${LARGEST_INDEX}`);
  return Number(n);
}

/** B(1) = −1/2. From the tangent numbers (Brent and Harvey, 2011, "Fast computation of Bernoulli, Tangent and Secant numbers"). */
export function bernoulliNumber(n: number, context: Context): RationalFunction {
  if (n < 2 || n % 2 === 1) return n > 1 ? ZERO : constant(n === 0 ? 1 : rational(-1, 2));
  const half = n / 2;
  const tangent = [1n];
  for (let k = 1; k < half; k++) tangent.push(BigInt(k) * tangent[k - 1]!);
  for (let k = 1; k < half; k++) {
    context.checkpoint?.();
    for (let j = k; j < half; j++) tangent[j] = BigInt(j - k) * tangent[j - 1]! + BigInt(j - k + 2) * tangent[j]!;
  }
  const four = 1n << BigInt(n);
  return RationalFunction.over(BigInt(half % 2 === 1 ? n : -n) * tangent[half - 1]!, four * (four - 1n));
}

/** Riemann's. It is left as it stands but at even and at negative integers. */
export function zeta(s: Exact, context: Context): Exact {
  const n = integerOf(s);
  if (n === 1n) throw new DomainError("zeta has a pole at 1.");
  if (n === undefined || (n > 0n && n % 2n === 1n)) return opaque("zeta", s);
  if (n === 0n) return HALF.negate();
  if (n < 0n) return bernoulliNumber(withinLimit(1n - n, "zeta"), context).divide(constant(n - 1n));
  const size = bernoulliNumber(withinLimit(n, "zeta"), context).scale((n % 4n === 0n ? -1n : 1n) << (n - 1n));
  return product([size, reciprocalGamma(constant(n + 1n), context), namedConstant("pi", s)]);
}

/** The signed numbers of the first kind, or those of the second. Both are 0 unless 0 ≤ k ≤ n. */
export function stirling(kind: 1 | 2, n: bigint, k: bigint, context: Context): Exact {
  if (n < 0n) throw new DomainError(`stirling${kind} needs a first argument that is not negative.`);
  if (k < 0n || k > n) return ZERO;
  const row = [1n, ...new Array<bigint>(withinLimit(k, `stirling${kind}`)).fill(0n)];
  for (let m = 0, last = withinLimit(n, `stirling${kind}`); m < last; m++) {
    context.checkpoint?.();
    for (let j = Math.min(m + 1, row.length - 1); j >= 0; j--)
      row[j] = (row[j - 1] ?? 0n) + BigInt(kind === 1 ? -m : j) * row[j]!;
  }
  return constant(row.at(-1)!);
}
