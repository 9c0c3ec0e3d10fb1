// A product of sines and cosines is kept as a sum of single ones, so that their identities need no search.
import { RationalFunction } from "../polynomial/rational-function";
import { rational } from "../rational";
import { add, negate, scale, subtract } from "./linear";
import {
  constant,
  constantPart,
  type Exact,
  type Factor,
  floorOf,
  fromTerm,
  HALF,
  keyOf,
  looksNegative,
  namedConstant,
  ONE,
  opaque,
  termsOf,
  valueBase,
  ZERO,
} from "./value";

export function isWave({ base }: Factor): boolean {
  return base.kind === "call" && (base.name === "sin" || base.name === "cos");
}

/** 2 sin(u) sin(v) = cos(u − v) − cos(u + v), with a cosine read as a sine a quarter turn on. */
export function multiplyWaves(first: Factor, second: Factor): Exact {
  const [[u, p], [v, q]] = [phaseOf(first), phaseOf(second)];
  return scale(subtract(wave(subtract(u, v), p - q + 1n), wave(add(u, v), p + q + 1n)), HALF);
}

export function phaseOf({ base }: Factor): [angle: Exact, quarters: bigint] {
  return base.kind === "call" ? [base.args[0]!, base.name === "cos" ? 1n : 0n] : [ZERO, 0n];
}

/** sin(angle + quarters · π/2), with the angle's rational multiple of π brought into [0, π/2). */
export function wave(angle: Exact, quarters: bigint): Exact {
  const pi = namedConstant("pi");
  const ofPi = termsOf(angle).find((term) => term.key === termsOf(pi)[0]!.key);
  const turn = constantPart(ofPi?.coefficient ?? ZERO);
  const rest = subtract(angle, scale(pi, constant(turn)));
  if (looksNegative(rest)) return wave(negate(angle), 2n - quarters);
  const steps = floorOf(turn.mul(2));
  const small = turn.sub(rational(steps, 2));
  const quadrant = (((quarters + steps) % 4n) + 4n) % 4n;
  const isCosine = quadrant % 2n === 1n;
  const value =
    keyOf(rest) === keyOf(ZERO)
      ? sineOfPiTimes(constant(isCosine ? rational(1, 2).sub(small) : small))
      : opaque(isCosine ? "cos" : "sin", add(rest, scale(pi, constant(small))));
  return quadrant >= 2n ? negate(value) : value;
}

/** For a rational from 0 to 1/2. */
function sineOfPiTimes(turn: RationalFunction): Exact {
  const halfRoot = (n: number): Exact => fromTerm(HALF, [{ base: valueBase(constant(n)), exponent: HALF }]);
  switch (constantPart(turn).toFraction()) {
    case "0":
      return ZERO;
    case "1/6":
      return HALF;
    case "1/4":
      return halfRoot(2);
    case "1/3":
      return halfRoot(3);
    case "1/2":
      return ONE;
    default:
      return opaque("sin", scale(namedConstant("pi"), turn));
  }
}
