import { DomainError } from "../../symbolic/errors";
import { fromNumber, isZero, log2Abs, magnitude, type Real, subtract } from "../real/real";
import { type Tracked, EXACT_ZERO, rounded } from "../arithmetic/tracked";

/** The limit is sought at τ = 2^−k, 2^−2k and 2^−4k, for k rising between these bounds. */
const FIRST_DEPTH = 500;
const LAST_DEPTH = 2 ** 25;

/** A power of τ counts as rising or falling from this exponent on. */
const LEAST_EXPONENT = 1e-9;

/**
 * The limit as τ falls to 0, on each line of samples. With `vanishing`, the form of the data says that the limit is 0,
 * and a steady fall confirms it; without, the values must fall far below the precision.
 */
export function limitAtStart(sample: (points: Real[]) => Real[][], vanishing: boolean, bits: number): Tracked[] {
  const limits: (Tracked | undefined)[] = [];
  for (let k = FIRST_DEPTH; k <= LAST_DEPTH; k *= 4) {
    for (const [i, line] of sample([k, 2 * k, 4 * k].map((depth) => fromNumber(1, -depth))).entries()) {
      const [first, second, third] = line as [Real, Real, Real];
      const earlier = log2Abs(first) - log2Abs(second);
      const fall = log2Abs(second) - log2Abs(third);
      const steady = Math.abs(fall) > LEAST_EXPONENT * k && fall / earlier > 1.8;
      if (isZero(third) || (steady && fall > (vanishing ? 0 : bits + 1000))) limits[i] = EXACT_ZERO;
      else if (magnitude(subtract(second, third, 8)) < magnitude(third) - bits + 3)
        limits[i] = rounded(third, bits - 2);
      else if (steady && fall < 0) throw new DomainError("It is infinite at the start.");
      else limits[i] ??= undefined;
    }
    if (limits.every((limit) => limit !== undefined)) return limits;
  }
  throw new DomainError("It has no limit at the start.");
}
