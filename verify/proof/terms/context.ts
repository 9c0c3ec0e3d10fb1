import type { Checkpoint } from "../../../symbolic/errors";
import { add, equal } from "../../../symbolic/polynomial/nested";
import type { Polynomial } from "../../../symbolic/polynomial/polynomial";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { termCount } from "../../../symbolic/polynomial/symbols";

/** A step cannot be justified. The message completes "Not proved, because …". */
export class Refusal extends Error {
  /** `remedy` may get past it: the families' explicit formulas, or an index that is read as a real number. */
  constructor(
    message: string,
    readonly remedy?: "formulas" | "real index",
  ) {
    super(message);
  }
}

export function refuse(refusal: Refusal): never {
  throw refusal;
}

/** The first result, or the second where that is refused. */
export function orElse<Result>(first: () => Result, second: (refusal: Refusal) => Result): Result {
  try {
    return first();
  } catch (error) {
    if (error instanceof Refusal) return second(error);
    throw error;
  }
}

/** The allowance of work is used up. */
export class Exhausted extends Error {}

/** A sequence's own index and variable. No user can type these names. */
export const INDEX = "#n";
export const VARIABLE = "#x";

/** Units of work between two calls of the checkpoint. */
const CHECKPOINT_INTERVAL = 200;

const LETTERS = ["k", "j", "l", "m", "r", "s", "p", "i", "v", "w"];

/** A symbol that stands for a function of the parameters. Its name is its formula. */
export interface Atom {
  /** What the function is made of. */
  readonly inside: readonly RationalFunction[];
  /** Its square, if it is a root. */
  readonly radicand?: RationalFunction;
  /** Set if it is a power, or a root. */
  readonly power?: { readonly base: RationalFunction; readonly exponent: RationalFunction };
  /** Its logarithm, if it is an exponential. */
  readonly logarithm?: RationalFunction;
  /** Set if other atoms may depend on it, as (1 − x²)^a does on (1 − x)^a and (1 + x)^a. */
  readonly isLoose?: boolean;
  /** For a loose atom such as x^(a/3): a power of it that has another form. */
  readonly reduction?: { readonly degree: number; readonly value: RationalFunction };
  /** exp(i · atom), if it is an angle. */
  readonly turn?: RationalFunction;
  logarithmicDerivative(by: string): RationalFunction;
}

/** A sum whose ends are real indices. Its term stands in the goal times the symbol `tag`, with `variable` a parameter. */
export interface RangeSum {
  readonly tag: string;
  readonly variable: string;
  readonly from: RationalFunction;
  readonly to: RationalFunction;
}

/** What all the steps of one proof share: which symbols are integers, which are atoms, and the work left. */
export class Context {
  private readonly summationNames: readonly string[];
  private readonly indices: ReadonlySet<string>;
  private sequences = 0;
  private nextCheckpoint = Infinity;
  private readonly atoms = new Map<string, Atom>();
  /** Each exponential is a power of exp(monomial / fineness). */
  fineness = 1;
  /** Whether pi or e is a plain symbol. An exponential would not be independent of it. */
  hasPlainConstant = false;
  /** The indices of the claim that are read as real parameters. */
  realIndices: readonly string[] = [];
  rangeSums: readonly RangeSum[] = [];
  /** The families whose orthogonality has been used. */
  readonly orthogonal = new Set<string>();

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
    if (this.work > this.nextCheckpoint && this.work < this.nextCheckpoint + CHECKPOINT_INTERVAL) return;
    this.nextCheckpoint = this.work - CHECKPOINT_INTERVAL;
    this.checkpoint?.();
  }

  /** A product, paid for before it is made. */
  times(a: RationalFunction, b: RationalFunction): RationalFunction {
    if (a.isZero() || b.isZero()) return RationalFunction.ZERO;
    if (a === RationalFunction.ONE || b === RationalFunction.ONE) return a === RationalFunction.ONE ? b : a;
    this.spend(1 + (sizeOf(a) * sizeOf(b)) / 8);
    return a.multiply(b);
  }

  plus(a: RationalFunction, b: RationalFunction): RationalFunction {
    if (a.isZero() || b.isZero()) return a.isZero() ? b : a;
    const sum = a.add(b);
    this.spend(sizeOf(a) + sizeOf(b) + sizeOf(sum));
    return sum;
  }

  /** Those with one denominator are added first, which saves most of the common divisors. */
  sum(parts: readonly RationalFunction[]): RationalFunction {
    const groups: RationalFunction[][] = [];
    for (const part of parts) {
      if (!groups.find(([first]) => equal(first!.bottom, part.bottom))?.push(part)) groups.push([part]);
      this.spend(sizeOf(part));
    }
    return groups
      .map(([first, ...others]) =>
        others.length === 0
          ? first!
          : RationalFunction.over(
              others.reduce((top, f) => add(top, f.top), first!.top),
              first!.bottom,
            ),
      )
      .reduce((a, b) => this.plus(a, b));
  }

  power(base: RationalFunction, exponent: number): RationalFunction {
    let result = RationalFunction.ONE;
    for (let i = 0; i < Math.abs(exponent); i++) {
      this.spend(i / 64);
      result = this.times(result, base);
    }
    return exponent < 0 ? result.inverse() : result;
  }

  newSequence(): number {
    return this.sequences++;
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

  atom(name: string, atom: Atom): RationalFunction {
    this.atoms.set(name, atom);
    return RationalFunction.symbol(name);
  }

  atomNamed(symbol: string): Atom {
    return this.atoms.get(symbol)!;
  }

  turnOf(symbol: string): RationalFunction | undefined {
    return this.atoms.get(symbol)?.turn;
  }

  isAtom(symbol: string): boolean {
    return this.atoms.has(symbol);
  }

  rootsIn(f: RationalFunction): string[] {
    return this.atomsIn(f).filter((symbol) => this.atoms.get(symbol)!.radicand);
  }

  atomsIn(f: RationalFunction): string[] {
    return this.atoms.size === 0 ? [] : f.symbols().filter((symbol) => this.atoms.has(symbol));
  }

  /** Whether the symbol occurs inside an atom of f. */
  hides(f: RationalFunction, symbol: string): boolean {
    return this.atomsIn(f).some((name) =>
      this.atoms.get(name)!.inside.some((part) => part.dependsOn(symbol) || this.hides(part, symbol)),
    );
  }

  /** By the chain rule through the atoms. */
  derivative(f: RationalFunction, by: string): RationalFunction {
    return this.atomsIn(f).reduce((sum, name) => {
      const slope = this.atoms.get(name)!.logarithmicDerivative(by).multiply(RationalFunction.symbol(name));
      return this.plus(sum, this.times(f.derivative(name), slope));
    }, f.derivative(by));
  }

  /** True only if f is 0, once each root's power is replaced by its radicand. */
  isZero(f: RationalFunction): boolean {
    const atoms = this.atomsIn(f);
    if (atoms.length === 0) return f.isZero();
    const lowered = atoms.reduce((rest, name) => {
      const { reduction } = this.atomNamed(name);
      if (!reduction) return rest;
      const parts = this.splitByPowers(rest, name, reduction.degree, reduction.value);
      return RationalFunction.of(RationalFunction.fromCoefficients(name, parts).numerator);
    }, RationalFunction.of(f.numerator));
    const reduced = this.rootsIn(lowered).reduce((rest, root) => {
      const [even, odd] = this.splitByRoot(rest, root);
      return even.add(odd.multiply(RationalFunction.symbol(root)));
    }, lowered);
    return reduced.isZero();
  }

  /** The numerator of f times its conjugates, which is free of roots. Where that is not zero, neither is f. */
  norm(f: RationalFunction): Polynomial {
    return this.rootsIn(f).reduce((product, root) => {
      const [even, odd] = this.splitByRoot(product, root);
      return this.times(even, even).subtract(this.times(odd, odd).multiply(this.atoms.get(root)!.radicand!));
    }, RationalFunction.of(f.numerator)).numerator;
  }

  /** f = even + odd · root */
  private splitByRoot(f: RationalFunction, root: string): [RationalFunction, RationalFunction] {
    return this.splitByPowers(f, root, 2, this.atomNamed(root).radicand!) as [RationalFunction, RationalFunction];
  }

  /** f = Σ parts[i] · atom^i over i < degree, where atom^degree = value. */
  private splitByPowers(
    f: RationalFunction,
    atom: string,
    degree: number,
    value: RationalFunction,
  ): RationalFunction[] {
    const parts = new Array<RationalFunction>(degree).fill(RationalFunction.ZERO);
    f.coefficients(atom).forEach((coefficient, i) => {
      parts[i % degree] = parts[i % degree]!.add(this.times(coefficient, this.power(value, Math.floor(i / degree))));
    });
    return parts;
  }
}

export function sizeOf(f: RationalFunction): number {
  return termCount(f.top) + termCount(f.bottom);
}
