/** A seeded generator (Weyl sequence, then two multiply-and-shift rounds) with the draws that problems need. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x632be5ab);
  }

  /** In [0, 1). */
  uniform(): number {
    let z = (this.state = (this.state + 0x9e3779b9) | 0);
    z = Math.imul(z ^ (z >>> 16), 0x85ebca6b);
    z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
    return ((z ^ (z >>> 16)) >>> 0) / 2 ** 32;
  }

  /** Both ends included. */
  integer(least: number, most: number): number {
    return least + Math.floor(this.uniform() * (most - least + 1));
  }

  chance(probability: number): boolean {
    return this.uniform() < probability;
  }

  pick<T>(...choices: T[]): T {
    return choices[this.integer(0, choices.length - 1)]!;
  }

  /** A number with two decimals, never 0. */
  decimal(least: number, most: number): number {
    return this.integer(Math.round(100 * least), Math.round(100 * most)) / 100 || 0.01;
  }

  /** A decimal of either sign, in brackets if it is negative. */
  signed(most: number): string {
    const size = this.decimal(most / 10, most);
    return this.chance(0.5) ? `${size}` : `(-${size})`;
  }
}
