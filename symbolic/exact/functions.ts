import { DomainError } from "../errors";
import { absolute, integerGcd, integerLcm } from "../polynomial/integers";
import { termCount } from "../polynomial/symbols";
import { rational } from "../rational";
import { add, divide, inverse, isZero, multiply, negate, subtract } from "./arithmetic";
import { type Context, Undecidable } from "./context";
import { linearForm } from "./facts";
import { binomial, gamma, pochhammer } from "./gamma";
import { stirling, zeta } from "./numbers";
import { exponential, logarithm, power, squareRoot } from "./power";
import { compare, floor, possibleSigns } from "./sign";
import { cosine, sine } from "./trigonometry";
import {
  constant,
  type Exact,
  fractionOf,
  HALF,
  integerOf,
  isRational,
  looksNegative,
  namedConstant,
  ONE,
  opaque,
  symbolsOf,
  ZERO,
} from "./value";

export interface ExactFunction {
  /** The least and the greatest number of arguments. */
  readonly arity: readonly [number, number];
  readonly value: (args: readonly Exact[], context: Context) => Exact;
}

type Unary = (z: Exact, context: Context) => Exact;
type Binary = (a: Exact, b: Exact, context: Context) => Exact;

const sinh: Unary = (z, c) => multiply(subtract(exponential(z, c), exponential(negate(z), c)), HALF);
const cosh: Unary = (z, c) => multiply(add(exponential(z, c), exponential(negate(z), c)), HALF);

/** The sign of a longer polynomial is seldom found, and costs more than the rest of an inequality. */
const MOST_TERMS_IN_ABS = 4;

function abs(z: Exact, context: Context): Exact {
  const isLong = isRational(z) && !linearForm(z) && termCount(z.top) > MOST_TERMS_IN_ABS;
  const signs = isLong ? [-1, 1] : possibleSigns(z, context);
  if (!signs.includes(-1)) return z;
  return signs.includes(1) ? opaque("abs", looksNegative(z) ? negate(z) : z) : negate(z);
}

/** An odd function that is left as it stands, but for its value at 0 and a multiple of π at 1. */
function odd(name: string, quartersOfPiAtOne?: number): Unary {
  const f: Unary = (z, context) => {
    if (isZero(z)) return ZERO;
    if (looksNegative(z)) return negate(f(negate(z), context));
    const size = fractionOf(z)?.compare(1);
    if (size === 1 && name === "asin") throw new DomainError("asin and acos need a number from -1 to 1.");
    if (size !== 0 || quartersOfPiAtOne === undefined) return opaque(name, z);
    return multiply(namedConstant("pi"), constant(rational(quartersOfPiAtOne, 4)));
  };
  return f;
}

export const arctangent = odd("atan", 1);

function whole(z: Exact, name: string): bigint {
  const value = integerOf(z);
  if (value !== undefined) return value;
  throw new (symbolsOf(z).length > 0 ? Undecidable : DomainError)(`${name} needs integers.`);
}

/** n (n − 2) (n − 4) …, with (−1)!! = 0!! = 1, and by the same recurrence for negative odd n. */
function doubleFactorial(z: Exact, context: Context): Exact {
  const n = whole(z, "doublefactorial");
  const count = constant(n % 2n === 0n ? n / 2n : (n + 1n) / 2n);
  return multiply(pochhammer(n % 2n === 0n ? ONE : HALF, count, context), power(constant(2), count, context));
}

const UNARY: Record<string, Unary> = {
  exp: exponential,
  log: logarithm,
  log1p: (z) => logarithm(add(ONE, z)),
  expm1: (z, c) => subtract(exponential(z, c), ONE),
  log2: (z) => divide(logarithm(z), logarithm(constant(2))),
  log10: (z) => divide(logarithm(z), logarithm(constant(10))),
  sqrt: squareRoot,
  sin: sine,
  cos: cosine,
  tan: (z) => divide(sine(z), cosine(z)),
  cot: (z) => divide(cosine(z), sine(z)),
  sec: (z) => inverse(cosine(z)),
  csc: (z) => inverse(sine(z)),
  sinh,
  cosh,
  tanh: (z, c) => divide(sinh(z, c), cosh(z, c)),
  coth: (z, c) => divide(cosh(z, c), sinh(z, c)),
  sech: (z, c) => inverse(cosh(z, c)),
  csch: (z, c) => inverse(sinh(z, c)),
  asin: odd("asin", 2),
  acos: (z, c) => subtract(multiply(namedConstant("pi"), HALF), odd("asin", 2)(z, c)),
  atan: arctangent,
  asinh: (z, c) => logarithm(add(z, squareRoot(add(multiply(z, z), ONE), c))),
  acosh: (z, c) => logarithm(add(z, squareRoot(subtract(multiply(z, z), ONE), c))),
  atanh: (z) => multiply(logarithm(divide(add(ONE, z), subtract(ONE, z))), HALF),
  erf: odd("erf"),
  erfc: (z, c) => subtract(ONE, odd("erf")(z, c)),
  abs,
  gamma,
  factorial: (z, c) => gamma(add(z, ONE), c),
  doublefactorial: doubleFactorial,
  zeta,
  sign: (z, c) => constant(Number(compare(z, ">", ZERO, c)) - Number(compare(z, "<", ZERO, c))),
  floor: (z, c) => constant(floor(z, c)),
  ceil: (z, c) => constant(-floor(negate(z), c)),
};

const BINARY: Record<string, Binary> = {
  pow: power,
  binomial,
  pochhammer,
  stirling1: (n, k, c) => stirling(1, whole(n, "stirling1"), whole(k, "stirling1"), c),
  stirling2: (n, k, c) => stirling(2, whole(n, "stirling2"), whole(k, "stirling2"), c),
  gcd: (a, b) => constant(integerGcd(whole(a, "gcd"), whole(b, "gcd"))),
  lcm: (a, b) => (isZero(a) || isZero(b) ? ZERO : constant(absolute(integerLcm(whole(a, "lcm"), whole(b, "lcm"))))),
  mod: (a, b, c) => subtract(a, multiply(b, constant(floor(divide(a, b), c)))),
};

function extreme(comparison: "<=" | ">="): ExactFunction {
  return { arity: [1, Infinity], value: (args, c) => args.reduce((a, b) => (compare(a, comparison, b, c) ? a : b)) };
}

/** The functions of values. Those that bind a name or choose a branch belong to the evaluator. */
export const EXACT_FUNCTIONS: ReadonlyMap<string, ExactFunction> = new Map<string, ExactFunction>([
  ...Object.entries(UNARY).map(([name, f]): [string, ExactFunction] => [
    name,
    { arity: [1, 1], value: ([z], c) => f(z!, c) },
  ]),
  ...Object.entries(BINARY).map(([name, f]): [string, ExactFunction] => [
    name,
    { arity: [2, 2], value: ([a, b], c) => f(a!, b!, c) },
  ]),
  ["min", extreme("<=")],
  ["max", extreme(">=")],
  ["mittagleffler", { arity: [2, 3], value: (args) => opaque("mittagleffler", ...args) }],
]);
