import type { Checkpoint } from "../../../symbolic/errors";
import type { Polynomial } from "../../../symbolic/polynomial/polynomial";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { termCount } from "../../../symbolic/polynomial/symbols";

/** A step cannot be justified. The message completes "Not proved, because …". */
export class Refusal extends Error {}

/** The allowance of work is used up. */
export class Exhausted extends Error {}

/** A sequence's own index and variable. No user can type these names. */
export const INDEX = "#n";
export const VARIABLE = "#x";

const LETTERS = ["k", "j", "l", "m", "r", "s", "p", "i", "v", "w"];

/** What all the steps of one proof share: which symbols are integers, which are square roots, and the work left. */
export class Context {
  private readonly summationNames: readonly string[];
  private readonly indices: ReadonlySet<string>;
  private readonly radicands = new Map<string, RationalFunction>();

  /** `taken` holds the names that may be parameters. Work is counted, not timed, so that verdicts are repeatable. */
  constructor(
    indices: readonly string[],
    private readonly taken: ReadonlySet<string>,
    public work: number,
    private readonly checkpoint?: Checkpoint,
  ) {
    const names = [...LETTERS, ...LETTERS.map((letter) => `${letter}1`)];
    this.summationNames = names.filter((name) => !taken.has(name) && !indices.includes(name));
    this.indices = new Set([INDEX, ...indices, ...this.summationNames]);
  }

  spend(units: number): void {
    this.work -= units;
    if (this.work < 0) throw new Exhausted();
    this.checkpoint?.();
  }

  /** A product, paid for before it is made. */
  times(a: RationalFunction, b: RationalFunction): RationalFunction {
    if (a.isZero() || b.isZero()) return RationalFunction.ZERO;
    this.spend(1 + (sizeOf(a) * sizeOf(b)) / 8);
    return a.multiply(b);
  }

  plus(a: RationalFunction, b: RationalFunction): RationalFunction {
    if (a.isZero() || b.isZero()) return a.isZero() ? b : a;
    const sum = a.add(b);
    this.spend(sizeOf(a) + sizeOf(b) + sizeOf(sum));
    return sum;
  }

  power(base: RationalFunction, exponent: number): RationalFunction {
    let result = RationalFunction.ONE;
    for (let i = 0; i < Math.abs(exponent); i++) {
      this.spend(i / 64);
      result = this.times(result, base);
    }
    return exponent < 0 ? result.inverse() : result;
  }

  isIndex(symbol: string): boolean {
    return this.indices.has(symbol);
  }

  /** Whether the name means something in the claim. */
  isTaken(name: string): boolean {
    return this.taken.has(name) || this.indices.has(name);
  }

  hasIndex(f: RationalFunction | Polynomial): boolean {
    return f.symbols().some((symbol) => this.isIndex(symbol));
  }

  summationName(inUse: readonly string[]): string {
    const name = this.summationNames.find((candidate) => !inUse.includes(candidate));
    if (name === undefined) throw new Refusal("its sums are nested too deeply");
    return name;
  }

  /** A symbol of which only its square is known. `text` is the radicand, printed. */
  squareRoot(radicand: RationalFunction, text: string): RationalFunction {
    if (this.hasIndex(radicand) || this.rootsIn(radicand).length > 0) {
      throw new Refusal("it takes the square root of an index or of another root");
    }
    this.radicands.set(`sqrt(${text})`, radicand);
    return RationalFunction.symbol(`sqrt(${text})`);
  }

  radicand(symbol: string): RationalFunction | undefined {
    return this.radicands.get(symbol);
  }

  rootsIn(f: RationalFunction): string[] {
    return this.radicands.size === 0 ? [] : f.symbols().filter((symbol) => this.radicands.has(symbol));
  }

  /** The numerator of f, with each root's square replaced by its radicand. If that is zero, so is f. */
  reducedNumerator(f: RationalFunction): RationalFunction {
    return this.rootsIn(f).reduce((reduced, root) => {
      const [even, odd] = this.splitByRoot(reduced, root);
      return even.add(odd.multiply(RationalFunction.symbol(root)));
    }, RationalFunction.of(f.numerator));
  }

  /** The numerator of f times its conjugates, which is free of roots. Where that is not zero, neither is f. */
  norm(f: RationalFunction): Polynomial {
    return this.rootsIn(f).reduce((product, root) => {
      const [even, odd] = this.splitByRoot(product, root);
      return this.times(even, even).subtract(this.times(odd, odd).multiply(this.radicands.get(root)!));
    }, RationalFunction.of(f.numerator)).numerator;
  }

  /** f = even + odd · root */
  private splitByRoot(f: RationalFunction, root: string): [RationalFunction, RationalFunction] {
    const parts: [RationalFunction, RationalFunction] = [RationalFunction.ZERO, RationalFunction.ZERO];
    f.coefficients(root).forEach((coefficient, degree) => {
      const part = this.times(coefficient, this.power(this.radicands.get(root)!, degree >> 1));
      parts[degree % 2] = parts[degree % 2]!.add(part);
    });
    return parts;
  }
}

export function sizeOf(f: RationalFunction): number {
  return termCount(f.top) + termCount(f.bottom);
}
