const { abs, floor, log2 } = Math;
const LARGEST_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const LARGEST_INT32 = 2 ** 31 - 1;

/** From this size on, Lehmer's steps are faster than Euclid's (measured). */
const LEHMER_FROM = 1n << 128n;

/** The leading bits that Lehmer's steps work on: few enough that their sums stay exact in a double. */
const LEADING_BITS = 50;

export function absolute(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The number of binary digits of |value|, rounded up to a multiple of four. */
export function roughBitLength(value: bigint): number {
  return absolute(value).toString(16).length * 4;
}

/** The greatest common divisor, never negative. */
export function integerGcd(first: bigint, second: bigint): bigint {
  if (first === 1n || second === 1n) return 1n;
  let a = absolute(first);
  let b = absolute(second);
  // Most pairs here differ by a small ratio, and end within a few of Euclid's steps.
  for (let step = 0; b > LARGEST_SAFE; step++) {
    if (step >= 4 && b > LEHMER_FROM) [a, b] = lehmerSteps(a, b);
    if (b === 0n) break;
    const remainder = a % b;
    a = b;
    b = remainder;
  }
  if (b === 0n) return a;
  return BigInt(smallGcd(Number(b), Number(a > LARGEST_SAFE ? a % b : a)));
}

/** Euclid's algorithm on safe integers that are not negative. */
export function smallGcd(first: number, second: number): number {
  let a = first;
  let b = second;
  while (a > LARGEST_INT32 || b > LARGEST_INT32) {
    if (b === 0) return a;
    const remainder = a % b;
    a = b;
    b = remainder;
  }
  // The remainder of 32-bit integers is one instruction, and that of doubles a loop.
  let p = a | 0;
  let q = b | 0;
  while (q !== 0) {
    const remainder = (p % q) | 0;
    p = q;
    q = remainder;
  }
  return p;
}

/** Runs Euclid's algorithm on the leading bits of a > b, as long as they decide its quotients (Knuth, 4.5.2 L). */
function lehmerSteps(first: bigint, second: bigint): [bigint, bigint] {
  let a = first;
  let b = second;
  let bits = roughBitLength(a);
  while (b > LEHMER_FROM) {
    const shift = bits - LEADING_BITS;
    let x = Number(a >> BigInt(shift));
    let y = Number(b >> BigInt(shift));
    if (x < 2 ** (LEADING_BITS - 6)) {
      bits = shift + bitsAbove(x);
      continue;
    }
    let [p, q, r, s] = [1, 0, 0, 1];
    while (y + r !== 0 && y + s !== 0) {
      const quotient = floor((x + p) / (y + r));
      if (quotient !== floor((x + q) / (y + s))) break;
      const nextR = p - quotient * r;
      const nextS = q - quotient * s;
      const nextY = x - quotient * y;
      p = r;
      q = s;
      x = y;
      r = nextR;
      s = nextS;
      y = nextY;
    }
    if (q === 0) break;
    const next = a * BigInt(r) + b * BigInt(s);
    a = a * BigInt(p) + b * BigInt(q);
    b = next;
    bits = shift + bitsAbove(x + abs(p) + abs(q));
  }
  return [a, b];
}

/** A k with value + 1 < 2^k, and nearly the least. */
function bitsAbove(value: number): number {
  return floor(log2(value + 1)) + 2;
}

export function integerLcm(a: bigint, b: bigint): bigint {
  return (a / integerGcd(a, b)) * b;
}

/** `primesOf` divides by the primes below this. */
export const SMALL_PRIMES = 100n;

/** With repeats. The last may be composite. */
export function primesOf(value: bigint): bigint[] {
  const primes = [];
  let rest = value;
  for (let p = 2n; p < SMALL_PRIMES; p++) for (; rest % p === 0n; rest /= p) primes.push(p);
  return rest > 1n ? [...primes, rest] : primes;
}
