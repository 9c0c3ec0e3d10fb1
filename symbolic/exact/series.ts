// Laurent series with exact coefficients, each computed when it is first asked for.
import { rational } from "../rational";
import { add, inverse, isZero, multiply, product, subtract, sum } from "./arithmetic";
import { assume, type Context, Undecidable } from "./context";
import { isCertainlyNonZero, possibleSigns } from "./sign";
import { constant, type Exact, ONE, symbolsOf, termsOf, ZERO } from "./value";
import { vanishes } from "./vanishing";

/** So many coefficients are searched for the first that is not 0. */
const LONGEST_GAP = 64;

export class Series {
  private readonly known: Exact[] = [];

  /** `next` gives the coefficient of t^k for k ≥ order. It may use the earlier ones of the series itself. */
  constructor(
    readonly order: number,
    private readonly next: (k: number, self: Series) => Exact,
    readonly context: Context,
  ) {}

  static of(coefficients: readonly Exact[], context: Context, order = 0): Series {
    return new Series(order, (k) => coefficients[k - order] ?? ZERO, context);
  }

  static sum(parts: readonly Series[], context: Context): Series {
    if (parts.length === 1) return parts[0]!;
    return new Series(
      Math.min(0, ...parts.map(({ order }) => order)),
      (k) => sum(parts.map((part) => part.at(k))),
      context,
    );
  }

  /** The coefficient of t^k. */
  at(k: number): Exact {
    if (k < this.order) return ZERO;
    while (this.known.length <= k - this.order) {
      this.context.checkpoint?.();
      this.known.push(this.next(this.order + this.known.length, this));
    }
    return this.known[k - this.order]!;
  }

  /** The first power whose coefficient is not 0 in form. */
  valuation(): number {
    for (let k = this.order; k < this.order + LONGEST_GAP; k++) if (!isZero(this.at(k))) return k;
    throw new Undecidable("No first term of a series was found.");
  }

  /** Times factor · t^power. */
  scaled(factor: Exact, power = 0): Series {
    return new Series(this.order + power, (k) => multiply(this.at(k - power), factor), this.context);
  }

  /** Without the powers below this one. */
  from(order: number): Series {
    return new Series(order, (k) => this.at(k), this.context);
  }

  times(other: Series): Series {
    const next = (k: number): Exact =>
      this.total(this.order, k - other.order, (j, own) => multiply(own, other.at(k - j)));
    return new Series(this.order + other.order, next, this.context);
  }

  /** The series as lead · t^valuation · unit, where the unit starts with 1. */
  factored(): { lead: Exact; valuation: number; unit: Series } {
    const valuation = this.valuation();
    const lead = this.at(valuation);
    if (!isCertainlyNonZero(lead) && vanishes(lead, this.context)) return this.from(valuation + 1).factored();
    if (!isCertainlyNonZero(lead) && symbolsOf(lead).length === 0 && possibleSigns(lead, this.context).includes(0)) {
      throw new Undecidable("The first term of a series is not known.");
    }
    assume("general", lead, this.context);
    return { lead, valuation, unit: this.from(valuation).scaled(inverse(lead), -valuation) };
  }

  /** Of a series u that starts with 1, from u f' = p u' f. */
  power(p: Exact): Series {
    const next = (k: number, self: Series): Exact =>
      k === 0
        ? ONE
        : this.total(1, k, (j, own) =>
            product([subtract(multiply(add(p, ONE), constant(rational(j, k))), ONE), own, self.at(k - j)]),
          );
    return new Series(0, next, this.context);
  }

  inverse(): Series {
    const { lead, valuation, unit } = this.factored();
    return unit.power(ONE.negate()).scaled(inverse(lead), -valuation);
  }

  /** Of a series u that starts at t^1 or later, from f' = u' f. */
  exponential(): Series {
    const next = (k: number, self: Series): Exact =>
      k === 0 ? ONE : this.total(1, k, (j, own) => product([constant(rational(j, k)), own, self.at(k - j)]));
    return new Series(0, next, this.context);
  }

  /** Σ coefficient(j) u^j, for a series u that starts at t^1 or later. */
  inside(coefficient: (j: number) => Exact): Series {
    const powers = [Series.of([ONE], this.context)];
    const next = (k: number): Exact => {
      while (powers.length <= k) powers.push(this.times(powers.at(-1)!));
      return sum(powers.map((power, j) => (isZero(power.at(k)) ? ZERO : multiply(coefficient(j), power.at(k)))));
    };
    return new Series(0, next, this.context);
  }

  /** Σ term(j, coefficient of t^j), over the coefficients that are not 0. */
  private total(from: number, to: number, term: (j: number, own: Exact) => Exact): Exact {
    const terms: Exact[] = [];
    for (let j = from; j <= to; j++) if (termsOf(this.at(j)).length > 0) terms.push(term(j, this.at(j)));
    return sum(terms);
  }
}
