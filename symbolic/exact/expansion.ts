// The expansion of a value as its symbol t falls to 0.
import { RationalFunction } from "../polynomial/rational-function";
import { rational } from "../rational";
import { add, divide, isZero, multiply, negate, product, subtract } from "./arithmetic";
import { derivative, freshSymbol } from "./calculus";
import { assume, type Context, Undecidable } from "./context";
import { EXACT_FUNCTIONS } from "./functions";
import { reciprocalGamma } from "./gamma";
import { bernoulliNumber } from "./numbers";
import { exponential, logarithm, power } from "./power";
import { Series } from "./series";
import { compare, requireConvergence } from "./sign";
import { cosine, sine } from "./trigonometry";
import {
  type Base,
  constant,
  constantPart,
  dependsOn,
  type Exact,
  factorDependsOn,
  floorOf,
  fromTerm,
  HALF,
  integerOf,
  keyOf,
  namedConstant,
  ONE,
  opaque,
  type Term,
  termsOf,
  ZERO,
} from "./value";
import { isWave, phaseOf } from "./waves";

/** Stands for log(t) in the coefficients. */
export const LOG = freshSymbol("log", -1);

/** One term of a value: exp(Σ polar[k] t^(−1−k)) · t^exponent · series, and perhaps a bounded factor that never settles. */
export interface Branch {
  readonly polar: readonly Exact[];
  readonly exponent: Exact;
  readonly series: Series;
  readonly oscillates: boolean;
}

function noSeries(): Undecidable {
  return new Undecidable("This formula has no power series here.");
}

/** The Laurent series at 0. Throws Undecidable where the value has a branch point or an essential singularity there. */
export function laurentSeries(value: Exact, t: string, context: Context): Series {
  const series = new Expander(t, context).series(value);
  return new Series(
    series.order,
    (k) => {
      if (dependsOn(series.at(k), LOG)) throw noSeries();
      return series.at(k);
    },
    context,
  );
}

export class Expander {
  /** Set once a root, a logarithm or an absolute value of 0 is met. The expansion then holds for t > 0 alone. */
  isOneSided = false;

  constructor(
    private readonly t: string,
    private readonly context: Context,
  ) {}

  /** Its coefficients may hold LOG. */
  series(value: Exact): Series {
    const parts = termsOf(value).map((term) => {
      const { polar, exponent, series, oscillates } = this.branch(term);
      const shift = integerOf(exponent);
      if (polar.length > 0 || oscillates || shift === undefined) throw noSeries();
      return series.scaled(ONE, Number(shift));
    });
    return Series.sum(parts, this.context);
  }

  /** The terms by scale, with the whole part of each exponent in its series. Those of a scale are added up, unless they oscillate. */
  scales(value: Exact): Branch[][] {
    const scales = new Map<string, Branch[]>();
    for (const term of termsOf(value)) {
      const branch = this.branch(term);
      const whole = floorOf(constantPart(branch.exponent));
      const exponent = subtract(branch.exponent, constant(whole));
      const key = [exponent, ...branch.polar].map(keyOf).join(";") + (branch.oscillates ? "~" : "");
      scales.set(key, [
        ...(scales.get(key) ?? []),
        { ...branch, exponent, series: branch.series.scaled(ONE, Number(whole)) },
      ]);
    }
    return [...scales.values()].map((like) =>
      like[0]!.oscillates
        ? like
        : [
            {
              ...like[0]!,
              series: Series.sum(
                like.map(({ series }) => series),
                this.context,
              ),
            },
          ],
    );
  }

  private branch({ coefficient, factors }: Term): Branch {
    const { t, context } = this;
    const [top, bottom] = [coefficient.numerator, coefficient.denominator].map((p) =>
      this.polynomial(RationalFunction.of(p)),
    );
    let series = coefficient.isPolynomialIn(t) ? this.polynomial(coefficient) : top!.times(bottom!.inverse());
    let [exponent, oscillations]: [Exact, number] = [ZERO, 0];
    // The logarithms are added up first, since their poles may cancel.
    const logarithms: Series[] = [];
    for (const factor of factors) {
      const { base } = factor;
      const inside = base.kind === "value" ? base.value : fromTerm(ONE, [{ base, exponent: ONE }]);
      if (!factorDependsOn(factor, t)) series = series.scaled(fromTerm(ONE, [factor]));
      else if (base.kind === "call" && base.name === "gamma" && this.hasPole(base.args[0]!)) {
        logarithms.push(this.series(factor.exponent).times(this.stirling(this.series(base.args[0]!))));
      } else if (isWave(factor) && this.hasPole(phaseOf(factor)[0])) oscillations++;
      else if (integerOf(inside) === -1n && this.hasPole(factor.exponent)) oscillations++;
      else if (dependsOn(factor.exponent, t))
        logarithms.push(this.series(factor.exponent).times(this.logarithm(this.base(base))));
      else if (integerOf(factor.exponent) === 1n) series = series.times(this.base(base));
      else {
        const { lead, valuation, unit } = this.base(base).factored();
        series = series.times(unit.power(factor.exponent)).scaled(power(lead, factor.exponent, context));
        exponent = add(exponent, multiply(factor.exponent, constant(valuation)));
        this.isOneSided ||= valuation !== 0 && integerOf(factor.exponent) === undefined;
      }
    }
    // Two oscillations may cancel each other.
    if (oscillations > 1) throw noSeries();
    const polar: Exact[] = [];
    if (logarithms.length > 0) {
      const total = Series.sum(logarithms, context);
      for (let k = -1; k >= total.order; k--) polar.push(total.at(k));
      while (polar.length > 0 && isZero(polar.at(-1)!)) polar.pop();
      const slope = derivative(total.at(0), LOG, context);
      if (dependsOn(slope, LOG)) throw noSeries();
      const start = subtract(total.at(0), multiply(slope, RationalFunction.symbol(LOG)));
      series = series.times(total.from(1).exponential()).scaled(exponential(start, context));
      exponent = add(exponent, slope);
    }
    return { polar, exponent, series, oscillates: oscillations > 0 };
  }

  private polynomial(p: RationalFunction): Series {
    const coefficients = p.coefficients(this.t);
    const order = Math.max(
      0,
      coefficients.findIndex((c) => !c.isZero()),
    );
    return Series.of(coefficients.slice(order), this.context, order);
  }

  private hasPole(value: Exact): boolean {
    const series = this.series(value);
    return series.order < 0 && series.valuation() < 0;
  }

  private logarithm(series: Series): Series {
    const { lead, valuation, unit } = series.factored();
    if (dependsOn(lead, LOG)) throw noSeries();
    this.isOneSided ||= valuation !== 0;
    const start = add(logarithm(lead), RationalFunction.symbol(LOG).scale(valuation));
    return Series.sum(
      [
        Series.of([start], this.context),
        unit.from(1).inside((j) => (j === 0 ? ZERO : constant(rational(j % 2 === 1 ? 1 : -1, j)))),
      ],
      this.context,
    );
  }

  /** log Γ(z) ~ (z − 1/2) log(z) − z + log(2π)/2 + Σ B(j + 1)/(j (j + 1) z^j), as z rises to infinity. */
  private stirling(z: Series): Series {
    const { context } = this;
    requireConvergence(z.at(z.valuation()), "limit", context);
    const tail = z
      .inverse()
      .inside((j) =>
        j === 0
          ? multiply(logarithm(multiply(namedConstant("pi"), constant(2))), HALF)
          : bernoulliNumber(j + 1, context).scale(rational(1, j * (j + 1))),
      );
    const lowered = Series.sum([z, Series.of([HALF.negate()], context)], context);
    return Series.sum([lowered.times(this.logarithm(z)), z.scaled(ONE.negate()), tail], context);
  }

  private base(base: Base): Series {
    const { context } = this;
    if (base.kind === "constant") return Series.of([namedConstant(base.name)], context);
    if (base.kind === "value") return this.series(base.value);
    const { name, args } = base;
    if (!args.some((arg) => dependsOn(arg, this.t))) return Series.of([opaque(name, ...args)], context);
    const inside = this.series(args[0]!);
    if (name === "log") return this.logarithm(inside);
    if (name === "abs") return inside.scaled(this.signOf(inside));
    if (name === "atan" && this.hasPole(args[0]!)) {
      const quarter = product([namedConstant("pi"), HALF, this.signOf(inside)]);
      return inside
        .inverse()
        .inside((j) => (j === 0 ? quarter : j % 2 === 0 ? ZERO : constant(rational(j % 4 === 1 ? -1 : 1, j))));
    }
    if (args.length > 1 || this.hasPole(args[0]!) || dependsOn(inside.at(0), LOG)) throw noSeries();
    const start = EXACT_FUNCTIONS.get(name)!.value([inside.at(0)], context);
    if (name === "sin" || name === "cos") {
      const ahead = name === "sin" ? cosine(inside.at(0)) : negate(sine(inside.at(0)));
      const cycle = [start, ahead, negate(start), negate(ahead)];
      return inside.from(1).inside((j) => multiply(cycle[j % 4]!, reciprocalGamma(constant(j + 1), context)));
    }
    // The others are the integrals of their derivatives. Γ has none here, and so only its first coefficient.
    let slope: Series | undefined;
    return new Series(
      0,
      (k) => {
        if (k === 0) return start;
        slope ??= laurentSeries(derivative(opaque(name, ...args), this.t, context), this.t, context);
        return divide(slope.at(k - 1), constant(k));
      },
      context,
    );
  }

  private signOf(series: Series): Exact {
    const lead = series.at(series.valuation());
    if (dependsOn(lead, LOG)) throw noSeries();
    assume("general", lead, this.context);
    this.isOneSided ||= series.valuation() !== 0;
    return constant(compare(lead, ">=", ZERO, this.context) ? 1 : -1);
  }
}
