import { DomainError } from "../errors";
import { add, checkPowerSize, divide, inverse, isZero, multiply, negate, product, subtract, sum } from "./arithmetic";
import { assume, type Context, termCount } from "./context";
import {
  constant,
  constantPart,
  type Exact,
  floorOf,
  HALF,
  integerOf,
  isRational,
  namedConstant,
  ONE,
  opaque,
  ZERO,
} from "./value";

/** A product of so few factors is taken in a row. */
const SHORT_RUN = 32;

/** Γ(z) = (z₀)_k Γ(z₀), where z = z₀ + k and the constant part of z₀ lies in (0, 1]. */
export function gamma(z: Exact, context: Context): Exact {
  if (isPole(z))
    throw new DomainError(
      `The gamma function has a pole at ${integerOf(z)}, and so (${integerOf(z)! - 1n})! has no value.`,
    );
  assume("no-pole", z, context);
  const steps = -floorOf(constantPart(z).neg()) - 1n;
  const start = subtract(z, constant(steps));
  const isHalf = isRational(start) && start.equals(HALF);
  const base = integerOf(start) === 1n ? ONE : isHalf ? namedConstant("pi", HALF) : opaque("gamma", start);
  return multiply(risingProduct(start, steps, context), base);
}

/** 1/Γ(z), which is 0 at the poles. */
export function reciprocalGamma(z: Exact, context: Context): Exact {
  return isPole(z) ? ZERO : inverse(gamma(z, { ...context, assume: undefined }));
}

export function isPole(z: Exact): boolean {
  return (integerOf(z) ?? 1n) <= 0n;
}

/** (z)_k = Γ(z + k)/Γ(z) */
export function pochhammer(z: Exact, k: Exact, context: Context): Exact {
  const count = integerOf(k);
  if (count !== undefined) return risingProduct(z, count, context);
  return multiply(gamma(add(z, k), context), reciprocalGamma(z, context));
}

/** z (z + 1) … (z + count − 1), and 1/((z − 1) … (z + count)) for a negative count. */
function risingProduct(z: Exact, count: bigint, context: Context): Exact {
  if (count < 0n) {
    const below = risingProduct(add(z, constant(count)), -count, context);
    assume("divisor", below, context);
    return inverse(below);
  }
  const length = termCount(count, "This factorial or gamma function");
  if (isRational(z) && typeof z.top === "bigint" && typeof z.bottom === "bigint") {
    return divide(constant(progression(z.top, z.bottom, 0, length)), constant(z.bottom ** count));
  }
  checkPowerSize(add(z, constant(length)), length, "This factorial or gamma function", Math.log2(length + 1));
  let result: Exact = ONE;
  for (let i = 0; i < length; i++) {
    context.checkpoint?.();
    result = multiply(result, add(z, constant(i)));
  }
  return result;
}

/** Π (start + i · step) over from ≤ i < to, by halves, so that the long products are few. */
function progression(start: bigint, step: bigint, from: number, to: number): bigint {
  if (to - from <= SHORT_RUN) {
    let result = 1n;
    for (let i = from, factor = start + BigInt(from) * step; i < to; i++, factor += step) result *= factor;
    return result;
  }
  const middle = (from + to) >> 1;
  return progression(start, step, from, middle) * progression(start, step, middle, to);
}

/** n (n − 1) … (n − k + 1)/k! for an integer k ≥ 0, and 0 for a negative one; otherwise by gamma functions. */
export function binomial(n: Exact, k: Exact, context: Context): Exact {
  const [top, bottom, rest] = [integerOf(n), integerOf(k), integerOf(subtract(n, k))];
  let count = bottom ?? rest;
  if (count === undefined) {
    const below = [k, subtract(n, k)].map((z) => reciprocalGamma(add(z, ONE), context));
    return product([gamma(add(n, ONE), context), ...below]);
  }
  if (top !== undefined && top >= 0n && rest! < count) count = rest!;
  if (count < 0n) return ZERO;
  if (top !== undefined) {
    // The quotient is whole, so it needs no greatest common divisor.
    const length = termCount(count, "This factorial or gamma function");
    return constant(progression(top, -1n, 0, length) / progression(1n, 1n, 0, length));
  }
  return divide(risingProduct(add(n, constant(1n - count)), count, context), risingProduct(ONE, count, context));
}

/** For a series that terminates. It ends at the first upper parameter that reaches 0, before a lower one that reaches 0 too is divided by. */
export function hypergeometric(upper: readonly Exact[], lower: readonly Exact[], z: Exact, context: Context): Exact {
  const ends = upper.filter(isPole).map((a) => integerOf(negate(a))!);
  const last = termCount(
    ends.reduce((a, b) => (a < b ? a : b)),
    "This hypergeometric sum",
  );
  const terms: Exact[] = [ONE];
  for (let k = 0; k < last; k++) {
    context.checkpoint?.();
    const shifted = (values: readonly Exact[]): Exact => product(values.map((a) => add(a, constant(k))));
    const below = shifted([...lower, ONE]);
    if (isZero(below))
      throw new DomainError("A lower parameter of the hypergeometric sum reaches 0 before the sum ends.");
    for (const b of lower) assume("general", add(b, constant(k)), context);
    terms.push(multiply(terms[k]!, multiply(divide(shifted(upper), below), z)));
  }
  return sum(terms);
}
