import { DomainError } from "../errors";
import { RationalFunction } from "../polynomial/rational-function";
import { add, divide, integerPower, inverse, multiply, negate, product, subtract, sum } from "./arithmetic";
import { type Context, Divergence, Undecidable } from "./context";
import { EXACT_FUNCTIONS } from "./functions";
import { gamma, reciprocalGamma } from "./gamma";
import { exponential, logarithm, power, squareRoot } from "./power";
import { floor, possibleSigns, requireConvergence } from "./sign";
import { cosine, sine } from "./trigonometry";
import {
  type Base,
  constant,
  dependsOn,
  type Exact,
  type Factor,
  factorDependsOn,
  fromTerm,
  HALF,
  integerOf,
  isRational,
  namedConstant,
  ONE,
  symbolOf,
  termsOf,
  ZERO,
} from "./value";

/** Puts in all the values at once. */
export function substitute(value: Exact, values: ReadonlyMap<string, Exact>, context: Context): Exact {
  const used = [...values].filter(([symbol, by]) => dependsOn(value, symbol) && symbolOf(by) !== symbol);
  if (used.length === 0) return value;
  if (isRational(value)) {
    if (used.every(([, by]) => isRational(by))) return value.substitute(new Map(used as [string, RationalFunction][]));
    const [top, bottom] = [value.numerator, value.denominator].map((p) =>
      horner(RationalFunction.of(p), used, context),
    );
    return divide(top!, bottom!);
  }
  const inside = (part: Exact): Exact => substitute(part, values, context);
  const ofBase = (base: Base): Exact => {
    if (base.kind === "call") return EXACT_FUNCTIONS.get(base.name)!.value(base.args.map(inside), context);
    return base.kind === "value" ? inside(base.value) : namedConstant(base.name);
  };
  const ofFactor = ({ base, exponent }: Factor): Exact => power(ofBase(base), inside(exponent), context);
  try {
    return sum(value.terms.map((term) => product([inside(term.coefficient), ...term.factors.map(ofFactor)])));
  } catch (error) {
    // The normal form writes Γ(s) as Γ(s + 1)/s, and so can have a pole where the formula that it came from has none.
    if (!(error instanceof DomainError)) throw error;
    throw new Undecidable(`Putting in values for ${used.map(([s]) => plainName(s)).join(", ")} meets a singularity.`);
  }
}

/** A symbol that stands in for a bound name is that name with a suffix that users cannot type. */
export function freshSymbol(name: string, serial: number): string {
  return `${name}#${serial}`;
}

function plainName(symbol: string): string {
  return symbol.replace(/#.*/, "");
}

function horner(polynomial: RationalFunction, values: readonly [string, Exact][], context: Context): Exact {
  const [first, ...others] = values;
  if (!first) return polynomial;
  return polynomial.coefficients(first[0]).reduceRight<Exact>((total, coefficient) => {
    context.checkpoint?.();
    return add(multiply(total, first[1]), horner(coefficient, others, context));
  }, ZERO);
}

export function derivative(value: Exact, symbol: string, context: Context): Exact {
  if (isRational(value)) return value.derivative(symbol);
  return sum(
    value.terms.flatMap(({ coefficient, factors }) => [
      fromTerm(coefficient.derivative(symbol), factors),
      ...factors
        .filter((factor) => factorDependsOn(factor, symbol))
        .map((factor) => {
          const others = factors.filter((other) => other !== factor);
          return multiply(fromTerm(coefficient, others), ofPower(factor, symbol, context));
        }),
    ]),
  );
}

/** (u^p)' = p u^(p−1) u' + u^p log(u) p' */
function ofPower(factor: Factor, symbol: string, context: Context): Exact {
  const { base, exponent } = factor;
  const whole = fromTerm(ONE, [factor]);
  const u = base.kind === "value" ? base.value : fromTerm(ONE, [{ base, exponent: ONE }]);
  const byExponent = dependsOn(exponent, symbol)
    ? product([whole, logarithm(u), derivative(exponent, symbol, context)])
    : ZERO;
  if (!dependsOn(u, symbol)) return byExponent;
  const inner =
    base.kind === "call"
      ? multiply(ofFunction(base.name, base.args[0]!, context), derivative(base.args[0]!, symbol, context))
      : derivative(u, symbol, context);
  const lowered = subtract(exponent, ONE);
  const outer = isRational(u)
    ? divide(whole, u)
    : fromTerm(ONE, integerOf(lowered) === 0n ? [] : [{ base, exponent: lowered }]);
  return add(product([exponent, outer, inner]), byExponent);
}

function ofFunction(name: string, z: Exact, context: Context): Exact {
  const square = integerPower(z, 2n);
  switch (name) {
    case "sin":
      return cosine(z);
    case "cos":
      return negate(sine(z));
    case "log":
      return inverse(z);
    case "asin":
      return inverse(squareRoot(subtract(ONE, square), context));
    case "atan":
      return inverse(add(ONE, square));
    case "erf":
      return product([constant(2), namedConstant("pi", HALF.negate()), exponential(negate(square), context)]);
    default:
      throw new Undecidable(`The derivative of ${name} has no exact form here.`);
  }
}

export function repeatedDerivative(value: Exact, symbol: string, order: bigint, context: Context): Exact {
  for (let i = 0n; i < order && termsOf(value).length > 0; i++) {
    context.checkpoint?.();
    value = derivative(value, symbol, context);
  }
  return value;
}

/** From 0, of a sum of powers: D^σ t^p = Γ(p + 1)/Γ(p + 1 − σ) t^(p − σ), but 0 for a whole p < ⌈σ⌉. */
export function caputo(value: Exact, symbol: string, order: Exact, context: Context): Exact {
  const steps = -floor(negate(order), context);
  if (steps < 0n || (steps === 0n && integerOf(order) !== 0n)) {
    throw new DomainError("The order of a Caputo derivative must not be negative.");
  }
  if (integerOf(order) !== undefined) return repeatedDerivative(value, symbol, steps, context);
  return overPowers(value, symbol, context, (p) => {
    const whole = integerOf(p);
    if (whole !== undefined && whole >= 0n && whole < steps) return ZERO;
    const signs = possibleSigns(subtract(p, constant(steps - 1n)), context);
    if (!signs.includes(1)) throw new Divergence("The integral that defines this Caputo derivative diverges.");
    // The formula fails for the lowest whole powers, whose derivative is 0.
    if (signs.length > 1) throw new Undecidable(`This Caputo derivative needs an exponent above ${steps - 1n}.`);
    return powerRule(p, symbol, order, context);
  });
}

/** Riemann and Liouville's derivative from 0, of a sum of powers. A negative order gives their integral. */
export function riemannLiouville(value: Exact, symbol: string, order: Exact, context: Context): Exact {
  const whole = integerOf(order);
  if (whole !== undefined && whole >= 0n) return repeatedDerivative(value, symbol, whole, context);
  return overPowers(value, symbol, context, (p) => {
    requireConvergence(add(p, ONE), "integral", context);
    return powerRule(p, symbol, order, context);
  });
}

/** Γ(p + 1)/Γ(p + 1 − σ) t^(p − σ). An order that varies with t is that at the outer point. */
function powerRule(p: Exact, symbol: string, order: Exact, context: Context): Exact {
  const lowered = subtract(p, order);
  const ratio = multiply(gamma(add(p, ONE), context), reciprocalGamma(add(lowered, ONE), context));
  return multiply(ratio, power(RationalFunction.symbol(symbol), lowered, { ...context, assume: undefined }));
}

/** A linear operator, from its values on the powers of the symbol. */
function overPowers(value: Exact, symbol: string, context: Context, ofPowerOfT: (p: Exact) => Exact): Exact {
  const t = RationalFunction.symbol(symbol);
  return sum(
    termsOf(value).flatMap(({ coefficient, factors }) => {
      const [varying, ...more] = factors.filter((factor) => factorDependsOn(factor, symbol));
      const below = coefficient.denominator.degree(symbol);
      const polynomial = coefficient.multiply(t.power(below));
      const isPower =
        !varying || (varying.base.kind === "value" && symbolOf(varying.base.value) === symbol && more.length === 0);
      if (!isPower || !polynomial.isPolynomialIn(symbol) || dependsOn(varying?.exponent ?? ZERO, symbol)) {
        throw new Undecidable("A fractional derivative or integral has an exact form only for a sum of powers.");
      }
      const fixed = factors.filter((factor) => factor !== varying);
      return polynomial.coefficients(symbol).map((c, k) => {
        context.checkpoint?.();
        if (c.isZero()) return ZERO;
        return multiply(fromTerm(c, fixed), ofPowerOfT(add(varying?.exponent ?? ZERO, constant(k - below))));
      });
    }),
  );
}
