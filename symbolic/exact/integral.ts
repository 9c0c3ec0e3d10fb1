import { DomainError } from "../errors";
import { RationalFunction } from "../polynomial/rational-function";
import { type Fraction, rational } from "../rational";
import { add, divide, integerPower, isZero, multiply, negate, product, subtract, sum } from "./arithmetic";
import { derivative, freshSymbol, substitute } from "./calculus";
import { assume, type Context, Divergence, EXACT_LIMITS, tooLarge, Undecidable } from "./context";
import { gamma, reciprocalGamma } from "./gamma";
import { exponential, power } from "./power";
import { arcIntegral, quotientIntegral } from "./quotient-integral";
import { requireConvergence } from "./sign";
import {
  constant,
  dependsOn,
  type Exact,
  type Factor,
  factorDependsOn,
  fractionOf,
  fromTerm,
  HALF,
  integerOf,
  isRational,
  ONE,
  symbolOf,
  termsOf,
  ZERO,
} from "./value";
import { isWave } from "./waves";

export type Limit = Exact | "infinity" | "-infinity";

/** The variable after a change of variable. It never leaves this module. */
const U = freshSymbol("u", -1);
const u = RationalFunction.symbol(U);

/**
 * The definite integral of a sum of polynomials in the symbol, each times 1, an exponential, a sine or a cosine of a
 * linear argument, or the weight of Jacobi, Laguerre or Hermite; also of simple quotients, and of x^p log(x)^k from 0.
 * Where it converges only for some values of the symbols, that is an assumption.
 */
export function integral(value: Exact, symbol: string, from: Limit, to: Limit, context: Context): Exact {
  const at = (f: Exact, point: Exact): Exact =>
    substitute(f, new Map([[symbol, point]]), { ...context, assume: undefined });
  if (typeof from === "string") {
    if (typeof to !== "string") return negate(integral(value, symbol, to, from, context));
    const half = (end: Limit): Exact => integral(value, symbol, centreOf(value, symbol), end, context);
    return subtract(half(to), half(from));
  }
  if (typeof to === "string") {
    const direction = to === "infinity" ? ONE : ONE.negate();
    const moved = at(value, add(from, u.multiply(direction)));
    return multiply(
      overPieces(pieces(moved, U), (piece) => gammaIntegral(piece, context)),
      direction,
    );
  }
  const length = subtract(to, from);
  if (isZero(length)) return ZERO;
  return overPieces(pieces(value, symbol), (piece) => {
    const primitive = antiderivative(piece, symbol, context);
    if (primitive) return multiply(piece.fixed, subtract(at(primitive, to), at(primitive, from)));
    if (highestDegree(piece.coefficient, symbol) > EXACT_LIMITS.integrandDegree) {
      throw tooLarge("The degree of this integrand", `${EXACT_LIMITS.integrandDegree}`);
    }
    const quotient = piece.varying.length === 0 && quotientIntegral(piece.coefficient, symbol, [from, to], context);
    if (quotient) return multiply(piece.fixed, quotient);
    // Over no length the integral is 0, however singular the integrand.
    assume("general", length, context);
    const moved = at(fromTerm(piece.coefficient, piece.varying), add(from, multiply(length, u)));
    return product([piece.fixed, length, overPieces(pieces(moved, U), (part) => unitIntegral(part, context))]);
  });
}

/** The centre of the first Gaussian in the value, or 0. */
function centreOf(value: Exact, symbol: string): Exact {
  const exponent = termsOf(value)[0]?.factors.find(({ base }) => base.key === "e")?.exponent;
  const [, slope, curvature] =
    exponent && isRational(exponent) && exponent.isPolynomialIn(symbol) ? exponent.coefficients(symbol) : [];
  return slope && curvature && !curvature.isZero() ? slope.divide(curvature.scale(-2)) : ZERO;
}

/** A term, as fixed · coefficient · Π varying. */
interface Piece {
  readonly fixed: Exact;
  readonly coefficient: RationalFunction;
  readonly varying: readonly Factor[];
}

function pieces(value: Exact, symbol: string): Piece[] {
  return termsOf(value).map(({ coefficient, factors }) => ({
    fixed: fromTerm(
      ONE,
      factors.filter((factor) => !factorDependsOn(factor, symbol)),
    ),
    coefficient,
    varying: factors.filter((factor) => factorDependsOn(factor, symbol)),
  }));
}

/** The integrand behaves as the power `order` − 1 of the distance from an end, with `order` ≤ 0. */
class PowerDivergence extends Divergence {
  constructor(
    readonly end: string,
    readonly order: Fraction | undefined,
  ) {
    super("This integral diverges.");
  }
}

/** Singularities may cancel, as in (exp(-x) - exp(-2*x))/x, unless one is alone or stronger than all the others. */
function overPieces(all: readonly Piece[], integrate: (piece: Piece) => Exact): Exact {
  const [values, failures]: [Exact[], DomainError[]] = [[], []];
  for (const piece of all) {
    try {
      values.push(integrate(piece));
    } catch (error) {
      if (!(error instanceof DomainError)) throw error;
      failures.push(error);
    }
  }
  if (failures.length === 0) return sum(values);
  const outweighs = (a: DomainError, b: DomainError): boolean =>
    a instanceof PowerDivergence &&
    b instanceof PowerDivergence &&
    a.end === b.end &&
    !!b.order &&
    !!a.order?.lt(b.order);
  throw failures.find((a) => failures.every((b) => a === b || outweighs(a, b))) ?? noExactForm();
}

function convergent(order: Exact, end: "start" | "end", context: Context): Exact {
  try {
    return requireConvergence(order, "integral", context);
  } catch (error) {
    throw error instanceof Divergence ? new PowerDivergence(end, fractionOf(order)) : error;
  }
}

function highestDegree({ numerator, denominator }: RationalFunction, symbol: string): number {
  return Math.max(numerator.degree(symbol), denominator.degree(symbol));
}

function noExactForm(): Undecidable {
  return new Undecidable("This integral has no exact form here.");
}

/** Of a polynomial p, or of p F with F'' = k F: ∫ p F = (p F' − p' F + ∫ p'' F)/k. */
function antiderivative({ coefficient, varying }: Piece, symbol: string, context: Context): Exact | undefined {
  if (!coefficient.isPolynomialIn(symbol)) return undefined;
  const [factor, second] = varying;
  if (!factor) {
    const raised = coefficient.coefficients(symbol).map((c, k) => c.scale(rational(1, k + 1)));
    return RationalFunction.fromCoefficients(symbol, [ZERO, ...raised]);
  }
  const argument = factor.base.kind === "call" ? factor.base.args[0]! : factor.exponent;
  if (second || !(isWave(factor) || factor.base.key === "e")) return undefined;
  const rate = derivative(argument, symbol, context);
  if (dependsOn(rate, symbol)) return undefined;
  const k = multiply(rate, isWave(factor) ? negate(rate) : rate);
  const f = fromTerm(ONE, [factor]);
  const slope = derivative(f, symbol, context);
  const parts: Exact[] = [];
  for (let p = coefficient, scale = divide(ONE, k); !p.isZero(); scale = divide(scale, k)) {
    context.checkpoint?.();
    const next = p.derivative(symbol);
    parts.push(multiply(subtract(multiply(p, slope), multiply(next, f)), scale));
    p = next.derivative(symbol);
  }
  return sum(parts);
}

/** f = rest · symbol^atZero · (1 − symbol)^atOne */
export function ordersAtEnds(
  f: RationalFunction,
  symbol: string,
): { rest: RationalFunction; atZero: number; atOne: number } {
  let rest = f;
  const x = RationalFunction.symbol(symbol);
  const [atZero, atOne] = [x, ONE.subtract(x)].map((linear) => {
    let order = 0;
    for (; rest.numerator.divideExactly(linear.numerator); order++) rest = rest.divide(linear);
    for (; rest.denominator.divideExactly(linear.numerator); order--) rest = rest.multiply(linear);
    return order;
  });
  return { rest, atZero: atZero!, atOne: atOne! };
}

/** The piece as scale · Σ c_m u^(p + m) · (1 − u)^q, leaving out the factors that `isApart` accepts. */
function asPowers(
  piece: Piece,
  isApart: (factor: Factor) => boolean,
  context: Context,
): { scale: Exact; coefficients: RationalFunction[]; p: Exact; q: Exact } {
  const own = ordersAtEnds(piece.coefficient, U);
  // Zeros at 1 stay in the polynomial, so that q is 0 unless the piece is singular there.
  const polynomial = own.rest.multiply(ONE.subtract(u).power(Math.max(own.atOne, 0)));
  let [scale, p, q]: [Exact, Exact, Exact] = [piece.fixed, constant(own.atZero), constant(Math.min(own.atOne, 0))];
  for (const { base, exponent } of piece.varying.filter((factor) => !isApart(factor))) {
    if (base.kind !== "value" || !isRational(base.value) || dependsOn(exponent, U)) throw noExactForm();
    const { rest, atZero, atOne } = ordersAtEnds(base.value, U);
    if (rest.dependsOn(U)) throw noExactForm();
    scale = multiply(scale, power(rest, exponent, context));
    [p, q] = [add(p, multiply(exponent, constant(atZero))), add(q, multiply(exponent, constant(atOne)))];
  }
  if (!polynomial.isPolynomialIn(U)) throw noExactForm();
  return { scale, coefficients: polynomial.coefficients(U), p, q };
}

function unitIntegral(piece: Piece, context: Context): Exact {
  const log = piece.varying.find(
    ({ base }) => base.kind === "call" && base.name === "log" && symbolOf(base.args[0]!) === U,
  );
  return log ? logarithmIntegral(piece, log, context) : betaIntegral(piece, context);
}

/** ∫₀¹ u^p log(u)^k du = (−1)^k k!/(p + 1)^(k + 1) */
function logarithmIntegral(piece: Piece, log: Factor, context: Context): Exact {
  const { scale, coefficients, p, q } = asPowers(piece, (factor) => factor === log, context);
  const k = integerOf(log.exponent);
  if (k === undefined || k < 0n || !isZero(q)) throw noExactForm();
  const s = convergent(add(p, ONE), "start", context);
  const terms = coefficients.map((c, m) => divide(c, integerPower(add(s, constant(m)), k + 1n, context)));
  return product([scale, constant((-1n) ** k), gamma(constant(k + 1n), context), sum(terms)]);
}

/** ∫₀¹ u^p (1 − u)^q du = B(p + 1, q + 1), and each further u multiplies it by (p + 1)/(p + q + 2). */
function betaIntegral(piece: Piece, context: Context): Exact {
  const { scale, coefficients, p, q } = asPowers(piece, () => false, context);
  const [a, b] = [convergent(add(p, ONE), "start", context), convergent(add(q, ONE), "end", context)];
  const total = coefficients.reduceRight<Exact>((later, c, m) => {
    context.checkpoint?.();
    return add(c, multiply(later, divide(add(a, constant(m)), sum([a, b, constant(m)]))));
  }, ZERO);
  return product([scale, total, gamma(a, context), gamma(b, context), reciprocalGamma(add(a, b), context)]);
}

/** ∫₀^∞ f(u) du = ∫₀¹ f(u/(1 − u))/(1 − u)² du */
function withoutDecay({ fixed, coefficient, varying }: Piece, context: Context): Exact {
  const arc = varying.length === 0 && arcIntegral(coefficient, U, context);
  if (arc) return multiply(fixed, arc);
  const rest = ONE.subtract(u);
  const moved = substitute(fromTerm(coefficient, varying), new Map([[U, u.divide(rest)]]), {
    ...context,
    assume: undefined,
  });
  return multiply(fixed, integral(divide(moved, rest.power(2)), U, ZERO, ONE, context));
}

/** ∫₀^∞ u^p exp(−c u^d) du = Γ(s)/(d c^s) with s = (p + 1)/d, for d = 1 or 2. */
function gammaIntegral(piece: Piece, context: Context): Exact {
  const decay = piece.varying.find((factor) => factor.base.key === "e");
  if (!decay) return withoutDecay(piece, context);
  const { scale, coefficients, p, q } = asPowers(piece, (factor) => factor === decay, context);
  const slope = negate(derivative(decay.exponent, U, context));
  const share = dependsOn(slope, U) ? HALF : ONE;
  const rate = multiply(dependsOn(slope, U) ? divide(slope, u) : slope, share);
  if (dependsOn(rate, U) || !isZero(q)) throw noExactForm();
  requireConvergence(rate, "integral", context);
  convergent(add(p, ONE), "start", context);
  const terms = coefficients.map((c, m) => {
    context.checkpoint?.();
    const s = multiply(add(p, constant(m + 1)), share);
    return product([c, gamma(s, context), power(rate, negate(s), context)]);
  });
  const atStart = exponential(substitute(decay.exponent, new Map([[U, ZERO]]), context), context);
  return product([scale, share, atStart, sum(terms)]);
}
