import { DomainError } from "../errors";
import type { Fraction } from "../rational";
import {
  add,
  integerPower,
  isSquareRoot,
  monomial,
  multiply,
  negate,
  product,
  splitByRoot,
  subtract,
  sum,
} from "./arithmetic";
import { assume, type Context, Undecidable } from "./context";
import { possibleSigns } from "./sign";
import {
  constant,
  type Exact,
  type Factor,
  fractionOf,
  fromTerm,
  HALF,
  integerOf,
  isRational,
  namedConstant,
  ONE,
  opaque,
  termsOf,
  valueBase,
  ZERO,
} from "./value";
import { wave } from "./waves";

/** A larger prime stays inside its cofactor, which only makes the form less unique. */
const LARGEST_TRIAL_DIVISOR = 2000n;

/** A square root of a negative number is kept, as a multiple of sqrt(-1), since Binet forms pass through them. */
export function power(base: Exact, exponent: Exact, context: Context): Exact {
  const terms = termsOf(base);
  if (terms.length === 1 && terms[0]!.coefficient.equals(ONE) && terms[0]!.factors.length === 1) {
    const { base: inner, exponent: height } = terms[0]!.factors[0]!;
    if (inner.key === "e") return exponential(multiply(height, exponent), context);
  }
  const whole = integerOf(exponent);
  if (whole !== undefined && whole < 0n) assume("divisor", base, context);
  if (whole === undefined) assume("general", base, context);
  if (whole !== undefined) return integerPower(base, whole, context);
  if (terms.length === 0) return powerOfZero(exponent, context);
  if (terms.length > 1) return monomial(ONE, [{ base: valueBase(base), exponent }]);
  // (u v)^p = u^p v^p wherever u is positive.
  const { coefficient, factors } = terms[0]!;
  const content = coefficient.numerator.content().div(coefficient.denominator.content()).abs();
  const rest = fromTerm(
    coefficient.divide(constant(content)),
    factors.filter((factor) => !isPositive(factor)),
  );
  const raised = [...primeFactors(content), ...factors.filter(isPositive)].map((factor) => ({
    base: factor.base,
    exponent: multiply(factor.exponent, exponent),
  }));
  return multiply(monomial(ONE, raised), powerOfUnknownSign(rest, exponent));
}

/** A power that is not whole is positive wherever it is real. */
function isPositive({ base, exponent }: Factor): boolean {
  if (base.kind !== "value") return base.kind === "constant";
  return integerOf(exponent) === undefined && integerOf(base.value) !== -1n;
}

function powerOfUnknownSign(base: Exact, exponent: Exact): Exact {
  if (integerOf(base) === 1n) return ONE;
  if (integerOf(base) === -1n && (fractionOf(exponent)?.d ?? 2n) !== 2n) {
    throw new DomainError("A negative number has no real power with this exponent.");
  }
  const isReciprocal = isRational(base) && base.top === 1n;
  const factor = isReciprocal
    ? { base: valueBase(base.inverse()), exponent: negate(exponent) }
    : { base: valueBase(base), exponent };
  return monomial(ONE, [factor]);
}

function powerOfZero(exponent: Exact, context: Context): Exact {
  const signs = possibleSigns(exponent, context);
  if (signs.every((sign) => sign > 0)) return ZERO;
  if (signs.every((sign) => sign < 0)) throw new DomainError("Division by zero.");
  throw new Undecidable("A power of 0 depends on the sign of its exponent.", exponent);
}

/** Of a positive rational. */
function primeFactors(value: Fraction): Factor[] {
  const factors: Factor[] = [];
  for (const [whole, direction] of [[value.n, 1] as const, [value.d, -1] as const]) {
    let rest = whole;
    for (let p = 2n; p <= LARGEST_TRIAL_DIVISOR && p * p <= rest; p++) {
      let count = 0;
      for (; rest % p === 0n; rest /= p) count += direction;
      if (count !== 0) factors.push({ base: valueBase(constant(p)), exponent: constant(count) });
    }
    let count = direction;
    for (let root; rest > 1n && (root = integerRoot(rest)) ** 2n === rest; rest = root) count *= 2;
    if (rest > 1n) factors.push({ base: valueBase(constant(rest)), exponent: constant(count) });
  }
  return factors;
}

/** The floor of the square root, by Newton's iteration from above. */
function integerRoot(value: bigint): bigint {
  let root = 1n << BigInt(2 * value.toString(16).length);
  for (let next; (next = (root + value / root) >> 1n) < root;) root = next;
  return root;
}

/** With exp(c log u) = u^c, and Euler's formula for a multiple of sqrt(-1). */
export function exponential(argument: Exact, context: Context): Exact {
  const powers: Exact[] = [];
  let rest = argument;
  const unit = termsOf(argument)
    .flatMap((term) => term.factors)
    .find((factor) => isSquareRoot(factor) && factor.base.key === valueBase(ONE.negate()).key);
  if (unit) {
    const { without, having } = splitByRoot(argument, unit);
    const i = fromTerm(ONE, [unit]);
    const angle = negate(multiply(having, i));
    powers.push(add(wave(angle, 1n), multiply(i, wave(angle, 0n))));
    rest = without;
  }
  for (const { coefficient, factors } of termsOf(rest)) {
    const [only, second] = factors;
    if (second || only?.base.kind !== "call" || only.base.name !== "log" || integerOf(only.exponent) !== 1n) continue;
    powers.push(power(only.base.args[0]!, coefficient, context));
    rest = subtract(rest, fromTerm(coefficient, factors));
  }
  return multiply(namedConstant("e", rest), product(powers));
}

/** The logarithm of a product of positive constants is split into those of its primes. */
export function logarithm(argument: Exact): Exact {
  const [term, second] = termsOf(argument);
  const scale = term?.coefficient.constantValue();
  if (!term || (isRational(argument) && scale?.s === -1n))
    throw new DomainError("The logarithm needs a positive number.");
  if (second || scale?.s !== 1n || !term.factors.every(isPositive)) return opaque("log", argument);
  const ofFactor = ({ base, exponent }: Factor): Exact => {
    const inside = base.kind === "value" ? base.value : namedConstant("pi");
    return base.key === "e" ? exponent : multiply(exponent, opaque("log", inside));
  };
  return add(sum(primeFactors(scale).map(ofFactor)), sum(term.factors.map(ofFactor)));
}

export function squareRoot(value: Exact, context: Context): Exact {
  return power(value, HALF, context);
}
