import { rational } from "../rational";
import { add, inverse, monomial, multiply, negate, subtract } from "./arithmetic";
import { squareRoot } from "./power";
import {
  constant,
  constantPart,
  type Exact,
  type Factor,
  floorOf,
  fromTerm,
  HALF,
  integerOf,
  keyOf,
  looksNegative,
  namedConstant,
  ONE,
  opaque,
  termsOf,
  valueBase,
  ZERO,
} from "./value";

// A product of sines and cosines is kept as a sum of single ones, so that their identities need no search.

/** sin(n asin(u)) is a polynomial of degree n. */
const LARGEST_ARC_MULTIPLE = 500n;

export function isWave({ base }: Factor): boolean {
  return base.kind === "call" && (base.name === "sin" || base.name === "cos");
}

export function sine(angle: Exact): Exact {
  return wave(angle, 0n);
}

export function cosine(angle: Exact): Exact {
  return wave(angle, 1n);
}

/** 2 sin(u) sin(v) = cos(u − v) − cos(u + v), with a cosine read as a sine a quarter turn on. */
export function multiplyWaves(first: Factor, second: Factor): Exact {
  const [[u, p], [v, q]] = [phaseOf(first), phaseOf(second)];
  return multiply(subtract(wave(subtract(u, v), p - q + 1n), wave(add(u, v), p + q + 1n)), HALF);
}

function phaseOf({ base }: Factor): [angle: Exact, quarters: bigint] {
  return base.kind === "call" ? [base.args[0]!, base.name === "cos" ? 1n : 0n] : [ZERO, 0n];
}

/** sin(angle + quarters · π/2), with the angle's rational multiple of π brought into [0, π/2). */
function wave(angle: Exact, quarters: bigint): Exact {
  const unfolded = withoutArc(angle, quarters);
  if (unfolded) return unfolded;
  const pi = namedConstant("pi");
  const ofPi = termsOf(angle).find((term) => term.key === termsOf(pi)[0]!.key);
  const turn = constantPart(ofPi?.coefficient ?? ZERO);
  const rest = subtract(angle, multiply(pi, constant(turn)));
  if (looksNegative(rest)) return wave(negate(angle), 2n - quarters);
  const steps = floorOf(turn.mul(2));
  const small = turn.sub(rational(steps, 2));
  const quadrant = (((quarters + steps) % 4n) + 4n) % 4n;
  const isCosine = quadrant % 2n === 1n;
  const value =
    keyOf(rest) === keyOf(ZERO)
      ? sineOfPiTimes(constant(isCosine ? rational(1, 2).sub(small) : small))
      : opaque(isCosine ? "cos" : "sin", add(rest, multiply(pi, constant(small))));
  return quadrant >= 2n ? negate(value) : value;
}

/** By the addition formulas, where the angle holds a whole multiple of asin(u) or atan(u). */
function withoutArc(angle: Exact, quarters: bigint): Exact | undefined {
  for (const { coefficient, factors } of termsOf(angle)) {
    const base = factors.length === 1 && integerOf(factors[0]!.exponent) === 1n ? factors[0]!.base : undefined;
    const count = coefficient.integerValue();
    if (base?.kind !== "call" || !["asin", "atan"].includes(base.name)) continue;
    if (count === undefined || count * count > LARGEST_ARC_MULTIPLE ** 2n) continue;
    const u = count > 0n ? base.args[0]! : negate(base.args[0]!);
    const isSine = base.name === "asin";
    const root = squareRoot((isSine ? subtract : add)(ONE, multiply(u, u)), {});
    const [s, c] = isSine ? [u, root] : [multiply(u, inverse(root)), inverse(root)];
    const rest = subtract(angle, fromTerm(coefficient, factors));
    let [own, ahead] = [wave(rest, quarters), wave(rest, quarters + 1n)];
    for (let i = 0n; i * i < count * count; i++) {
      [own, ahead] = [add(multiply(own, c), multiply(ahead, s)), subtract(multiply(ahead, c), multiply(own, s))];
    }
    return own;
  }
  return undefined;
}

/** For a rational from 0 to 1/2. */
function sineOfPiTimes(turn: Exact): Exact {
  const halfRoot = (n: number): Exact => monomial(HALF, [{ base: valueBase(constant(n)), exponent: HALF }]);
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
      return opaque("sin", multiply(namedConstant("pi"), turn));
  }
}
