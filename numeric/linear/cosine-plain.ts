/**
 * Cosine transforms on BigInts, with θ_i = (2i + 1)π/2n. Both split into even and odd k (after Lee, 1984), using
 *
 *   2 cos θ · cos 2jθ = cos (2j + 1)θ + cos (2j − 1)θ,
 *
 * down to an odd size, which is summed directly. No step divides. Cost: (n/2) log₂ n products for n = 2^a.
 */
export class PlainCosine {
  /** The shift after a product with 2 cos. */
  private readonly point: bigint;

  /** `cosines[k]` is cos(kπ/2n) in units of 2^−bits, for 0 ≤ k ≤ n. */
  constructor(
    private readonly cosines: readonly bigint[],
    bits: number,
  ) {
    this.point = BigInt(bits - 1);
  }

  /** x_i = c_0 + 2 Σ_(k>0) c_k cos kθ_i. */
  synthesise(c: readonly bigint[]): bigint[] {
    const n = c.length;
    if (n % 2 === 1) return this.synthesiseOdd(c);
    const half = n / 2;
    const even: bigint[] = [];
    const odd = new Array<bigint>(half);
    for (let j = 0; j < half; j++) even.push(c[2 * j]!);
    // The odd terms are 2 cos θ times a series in 2θ, whose coefficients are alternating sums.
    for (let j = half - 1, sum = 0n; j >= 0; j--) odd[j] = sum = c[2 * j + 1]! - sum;
    const evenPart = this.synthesise(even);
    const oddPart = this.synthesise(odd);
    const step = (this.cosines.length - 1) / n;
    const x = new Array<bigint>(n);
    for (let i = 0; i < half; i++) {
      const product = (oddPart[i]! * this.cosines[(2 * i + 1) * step]!) >> this.point;
      x[i] = evenPart[i]! + product;
      x[n - 1 - i] = evenPart[i]! - product;
    }
    return x;
  }

  /** c_0 = Σ_i x_i and c_k = 2 Σ_i x_i cos kθ_i: the transpose. */
  analyse(x: readonly bigint[]): bigint[] {
    const n = x.length;
    if (n % 2 === 1) return this.analyseOdd(x);
    const step = (this.cosines.length - 1) / n;
    const sums: bigint[] = [];
    const differences: bigint[] = [];
    for (let i = 0; i < n / 2; i++) {
      sums.push(x[i]! + x[n - 1 - i]!);
      differences.push(((x[i]! - x[n - 1 - i]!) * this.cosines[(2 * i + 1) * step]!) >> this.point);
    }
    const even = this.analyse(sums);
    const neighbours = this.analyse(differences);
    const c: bigint[] = [];
    for (let j = 0; j < n / 2; j++) c.push(even[j]!, j === 0 ? neighbours[0]! : neighbours[j]! - c[2 * j - 1]!);
    return c;
  }

  /** sum + value · cos(mπ/2n), for a size n that divides the table's. */
  private addTerm(sum: bigint, value: bigint, m: number, n: number): bigint {
    const turn = m % (4 * n);
    const angle = turn > 2 * n ? 4 * n - turn : turn;
    const step = (this.cosines.length - 1) / n;
    return angle > n ? sum - value * this.cosines[(2 * n - angle) * step]! : sum + value * this.cosines[angle * step]!;
  }

  private synthesiseOdd(c: readonly bigint[]): bigint[] {
    const n = c.length;
    const middle = (n - 1) / 2;
    const x = new Array<bigint>(n).fill(c[0]!);
    for (let i = 0; i < middle; i++) {
      let even = 0n;
      let odd = 0n;
      for (let k = 1; k < n; k += 2) {
        odd = this.addTerm(odd, c[k]!, k * (2 * i + 1), n);
        even = this.addTerm(even, c[k + 1]!, (k + 1) * (2 * i + 1), n);
      }
      x[i]! += (even + odd) >> this.point;
      x[n - 1 - i]! += (even - odd) >> this.point;
      x[middle]! += (i % 2 === 0 ? -2n : 2n) * c[2 * i + 2]!;
    }
    return x;
  }

  private analyseOdd(x: readonly bigint[]): bigint[] {
    const n = x.length;
    const middle = (n - 1) / 2;
    const c = [x[middle]!];
    const sums: bigint[] = [];
    const differences: bigint[] = [];
    for (let i = 0; i < middle; i++) {
      sums.push(x[i]! + x[n - 1 - i]!);
      differences.push(x[i]! - x[n - 1 - i]!);
      c[0]! += sums[i]!;
    }
    for (let k = 1; k < n; k++) {
      const terms = k % 2 === 0 ? sums : differences;
      let sum = 0n;
      for (let i = 0; i < middle; i++) sum = this.addTerm(sum, terms[i]!, k * (2 * i + 1), n);
      sum >>= this.point;
      c.push(k % 2 === 1 ? sum : sum + (k % 4 === 0 ? 2n : -2n) * x[middle]!);
    }
    return c;
  }
}
