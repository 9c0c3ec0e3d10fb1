const { floor } = Math;

/** Dense, from degree 0 up, with no leading zero; the zero polynomial is empty. */
export type ModularPolynomial = readonly number[];

/** The largest prime below 2^26. A product of two residues is then exact in a double. */
export const FIRST_PRIME = 67108859;

export function previousPrime(above: number): number {
  for (let candidate = above - 2; ; candidate -= 2) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    if (divisor * divisor > candidate) return candidate;
  }
}

/** The integers modulo an odd prime below 2^26, and polynomials in one variable over them. */
export class PrimeField {
  private readonly bigPrime: bigint;
  private state: number;

  constructor(readonly prime: number) {
    this.bigPrime = BigInt(prime);
    this.state = prime;
  }

  /** For an integer of size below 2^53. */
  reduce(value: number): number {
    const remainder = value - floor(value / this.prime) * this.prime;
    return remainder < 0 ? remainder + this.prime : remainder;
  }

  of(value: bigint): number {
    return this.reduce(Number(value % this.bigPrime));
  }

  /** The next of a fixed sequence of scattered non-zero residues. */
  sample(): number {
    this.state = (this.state * 48271) % 2147483647;
    return 1 + (this.state % (this.prime - 1));
  }

  power(base: number, exponent: number): number {
    let result = 1;
    for (let square = base, rest = exponent; rest > 0; rest = floor(rest / 2)) {
      if (rest % 2 === 1) result = this.reduce(result * square);
      square = this.reduce(square * square);
    }
    return result;
  }

  inverse(value: number): number {
    return this.power(value, this.prime - 2);
  }

  evaluate(a: ModularPolynomial, point: number): number {
    let value = 0;
    for (let i = a.length - 1; i >= 0; i--) value = this.reduce(value * point + a[i]!);
    return value;
  }

  /** a + factor · b */
  addMultiple(a: ModularPolynomial, factor: number, b: ModularPolynomial): ModularPolynomial {
    const sum = a.slice();
    for (let i = 0; i < b.length; i++) sum[i] = this.reduce((sum[i] ?? 0) + factor * b[i]!);
    return trimmed(sum);
  }

  multiply(a: ModularPolynomial, b: ModularPolynomial): ModularPolynomial {
    const product = new Array<number>(a.length + b.length).fill(0);
    for (let i = 0; i < a.length; i++) {
      for (let j = 0; j < b.length; j++) product[i + j] = this.reduce(product[i + j]! + a[i]! * b[j]!);
    }
    return trimmed(product);
  }

  divide(a: ModularPolynomial, b: ModularPolynomial): { quotient: ModularPolynomial; remainder: ModularPolynomial } {
    const remainder = a.slice();
    const quotient = new Array<number>(Math.max(0, a.length - b.length + 1)).fill(0);
    const inverse = b.at(-1) === 1 ? 1 : this.inverse(b.at(-1)!);
    for (let i = quotient.length - 1; i >= 0; i--) {
      const factor = (quotient[i] = this.reduce(remainder.pop()! * inverse));
      if (factor === 0) continue;
      for (let j = 0; j < b.length - 1; j++) remainder[i + j] = this.reduce(remainder[i + j]! - factor * b[j]!);
    }
    return { quotient, remainder: trimmed(remainder) };
  }

  /** Monic. The two must not both be zero. */
  gcd(first: ModularPolynomial, second: ModularPolynomial): ModularPolynomial {
    let [a, b] = [first, second];
    while (b.length > 1) [a, b] = [b, this.divide(a, b).remainder];
    return b.length === 1 ? [1] : this.addMultiple([], this.inverse(a.at(-1)!), a);
  }
}

export function trimmed(coefficients: number[]): ModularPolynomial {
  while (coefficients.at(-1) === 0) coefficients.pop();
  return coefficients;
}
