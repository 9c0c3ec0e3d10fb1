import { add, inverse, multiply, negate, product, subtract } from "./arithmetic";
import { sum } from "./linear";
import { squareRoot } from "./power";
import { type Exact, type Factor, fromTerm, integerOf, ONE, termsOf } from "./value";
import { isWave, phaseOf, wave } from "./waves";

/** sin(n asin(u)) is a polynomial of degree n. */
const LARGEST_ARC_MULTIPLE = 500n;

export function sine(angle: Exact): Exact {
  return unfolded(angle, 0n);
}

export function cosine(angle: Exact): Exact {
  return unfolded(angle, 1n);
}

/** sin(angle + quarters · π/2), by the addition formulas, where the angle holds a whole multiple of asin(u) or atan(u). */
function unfolded(angle: Exact, quarters: bigint): Exact {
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
    let [own, ahead] = [unfolded(rest, quarters), unfolded(rest, quarters + 1n)];
    for (let i = 0n; i * i < count * count; i++) {
      [own, ahead] = [add(multiply(own, c), multiply(ahead, s)), subtract(multiply(ahead, c), multiply(own, s))];
    }
    return own;
  }
  return wave(angle, quarters);
}

/** A product of waves, or Euler's formula, may have left a whole multiple of an arc in an angle. */
export function withArcsUnfolded(value: Exact): Exact {
  const ofFactor = (factor: Factor): Exact => (isWave(factor) ? unfolded(...phaseOf(factor)) : fromTerm(ONE, [factor]));
  return sum(termsOf(value).map(({ coefficient, factors }) => product([coefficient, ...factors.map(ofFactor)])));
}
