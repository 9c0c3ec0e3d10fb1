// A narrow pulse can lie between the nodes of a step, and leave no trace on them. The argument of the function that makes
// it cannot hide, so a step may change that only so much. Steps then close in on the pulse.
import * as R from "../real/real";
import type { Real } from "../real/real";
import { SHARP } from "./tuning";

/** The argument of a steep function such as exp; a divisor; or a divisor that holds a steep function. */
export type TriggerKind = "steep" | "divisor" | "steep divisor";

export interface SampledTrigger {
  readonly kind: TriggerKind;
  /** At the start of the step, if it has a value there. */
  readonly first: Real | undefined;
  /** At the nodes. */
  readonly values: readonly Real[] | undefined;
}

/** `depth` is log2 of the elapsed time over the step's length. */
export function isTooSharp({ kind, first, values }: SampledTrigger, depth: number, goalBits: number): boolean {
  if (!values) return true;
  // A divisor that starts at 0 is a singular start, which the coefficients judge.
  if (kind !== "steep" && (!first || R.isZero(first))) return false;
  const all = (first ? [first, ...values] : values).toSorted(R.compare);
  const [low, high] = [all[0]!, all.at(-1)!];
  const crosses = R.sign(low) !== R.sign(high);
  const least = crosses ? -Infinity : Math.min(R.log2Abs(low), R.log2Abs(high));
  const change = R.log2Abs(R.subtract(high, low, 32));
  if (kind === "steep") return change > Math.max(SHARP.changeBits, least + SHARP.steepRatioBits);
  // Where 1 + e^g is huge, the limit on g is enough.
  if (kind === "steep divisor" && least > SHARP.hugeBits) return false;
  return (
    change > least + SHARP.divisorRatioBits && depth < (crosses ? SHARP.crossingDepth : goalBits + SHARP.touchingDepth)
  );
}
