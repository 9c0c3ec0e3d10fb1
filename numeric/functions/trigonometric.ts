import { DomainError } from "../../symbolic/errors";
import {
  abs,
  add,
  compare,
  divide,
  fromBigInt,
  fromNumber,
  isZero,
  log2Abs,
  magnitude,
  multiply,
  nearestInteger,
  negate,
  ONE,
  type Real,
  round,
  sign,
  sqrt,
  subtract,
  timesPowerOfTwo,
  toFixed,
  toNumber,
  TWO,
  ZERO,
} from "../real/real";
import { pi } from "./constants";
import { ATANH } from "./exponential";
import { GUARD_BITS } from "./precision";
import { type RatioSeries, sumFixed, sumSeries } from "./series";

/** An angle below 2^this (about 1e78900) is reduced; a larger one would need too many digits of π. */
const ANGLE_BITS = 2 ** 18;

/** 2(1 − cos r)/r² in r² */
const VERSINE: RatioSeries = { below: (k) => -(2 * k + 1) * (2 * k + 2) };

/** The angle quarter·π/2 + rest, with |rest| < 1. */
interface Angle {
  readonly quarter: number;
  readonly rest: Real;
}

function reduce(x: Real, bits: number): Angle {
  const size = magnitude(x);
  if (size <= 0) return { quarter: 0, rest: x };
  if (size > ANGLE_BITS) throw new DomainError("The angle is too large for its sine or cosine to be computed.");
  // π is irrational, so the rest is not 0 and the loop ends.
  for (let extra = 16; ; extra = 2 * extra + bits) {
    const work = bits + size + extra + 4;
    const right = timesPowerOfTwo(pi(work), -1);
    const count = nearestInteger(divide(x, right, size + 16));
    const rest = subtract(x, multiply(fromBigInt(count), right, work), bits);
    if (magnitude(rest) > -extra) return { quarter: Number(count & 3n), rest };
  }
}

/** v = 1 − cos r for |r| < 1: the series at r/2^h, then v ← 4v − 2v² h times, with v scaled to keep its length. */
function versine(r: Real, bits: number): Real {
  if (isZero(r)) return ZERO;
  const work = bits + 36 - Math.clz32(bits);
  const small = -magnitude(r);
  if (2 * small > work) return timesPowerOfTwo(multiply(r, r, bits), -1);
  const halved = Math.max(small, Math.ceil(Math.cbrt(bits)));
  const point = BigInt(work);
  const scaled = toFixed(r, -small - work);
  const square = (scaled * scaled) >> point;
  const series = sumFixed(VERSINE, square >> BigInt(2 * halved), 2 * (log2Abs(r) + small - halved), work);
  let v = (square * series) >> (point + 1n);
  for (let s = halved; s > small; s--) v -= (v * v) >> BigInt(work + 2 * s + 1);
  return fromBigInt(v, -work - 2 * small, work + 1);
}

/** sin(quarter·π/2 + rest), from v = 1 − cos(rest). */
function sineFrom(quarter: number, rest: Real, v: Real, bits: number): Real {
  const even = quarter % 2 === 0;
  const size = even ? sqrt(multiply(v, subtract(TWO, v, bits + 4), bits + 4), bits) : subtract(ONE, v, bits);
  return quarter % 4 >= 2 !== (even && sign(rest) < 0) ? negate(size) : size;
}

function sineAndCosine({ quarter, rest }: Angle, bits: number): [Real, Real] {
  const v = versine(rest, bits + 4);
  return [sineFrom(quarter, rest, v, bits), sineFrom(quarter + 1, rest, v, bits)];
}

export function sinCos(x: Real, bits: number): [sin: Real, cos: Real] {
  return sineAndCosine(reduce(x, bits + 6), bits);
}

/** sin πx and cos πx, with exact zeros. */
export function sinCosPi(x: Real, bits: number): [sin: Real, cos: Real] {
  if (x.exponent > 0) return [ZERO, ONE];
  const count = nearestInteger(timesPowerOfTwo(x, 1));
  const work = bits + 8;
  const rest = multiply(subtract(x, fromBigInt(count, -1), work), pi(work), work);
  return sineAndCosine({ quarter: Number(count & 3n), rest }, bits);
}

export function sin(x: Real, bits: number): Real {
  const { quarter, rest } = reduce(x, bits + 6);
  return sineFrom(quarter, rest, versine(rest, bits + 4), bits);
}

export function cos(x: Real, bits: number): Real {
  const { quarter, rest } = reduce(x, bits + 6);
  return sineFrom(quarter + 1, rest, versine(rest, bits + 4), bits);
}

export function tan(x: Real, bits: number): Real {
  const [sine, cosine] = sinCos(x, bits + 4);
  return divide(sine, cosine, bits);
}

/** Below 2^−this, the series of atan is used alone. */
const SMALL_TANGENT_BITS = 20;

/** With the float64 angle y, atan x = y + atan((x cos y − sin y)/(cos y + x sin y)), whose argument is tiny. */
export function atan(x: Real, bits: number): Real {
  const work = bits + GUARD_BITS;
  if (magnitude(x) < -SMALL_TANGENT_BITS) {
    return multiply(x, sumSeries(ATANH, negate(multiply(x, x, work)), work), bits);
  }
  const y = fromNumber(Math.atan(toNumber(x)));
  const [sine, cosine] = sinCos(y, Math.max(work, 64));
  const wide = Math.max(work, 64);
  const tangent = divide(
    subtract(multiply(x, cosine, wide), sine, wide),
    add(cosine, multiply(x, sine, wide), wide),
    wide,
  );
  return round(add(y, atan(tangent, work), work), bits);
}

/** 1 − x and 1 + x, which must not be negative. */
function distancesToEnds(name: string, x: Real, bits: number): [Real, Real] {
  if (compare(abs(x), ONE) > 0) throw new DomainError(`${name} is real only from -1 to 1.`);
  return [subtract(ONE, x, bits), add(ONE, x, bits)];
}

export function asin(x: Real, bits: number): Real {
  const work = bits + GUARD_BITS;
  const cosine = sqrt(multiply(...distancesToEnds("asin", x, work), work), work);
  return isZero(cosine) ? multiply(pi(work), fromNumber(sign(x), -1), bits) : atan(divide(x, cosine, work), bits);
}

export function acos(x: Real, bits: number): Real {
  const work = bits + GUARD_BITS;
  const [right, left] = distancesToEnds("acos", x, work);
  return isZero(left) ? pi(bits) : timesPowerOfTwo(atan(sqrt(divide(right, left, work), work), bits), 1);
}
