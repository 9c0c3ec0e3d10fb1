// A narrow pulse or a kink can lie between the nodes of a step, and leave no trace on them. The argument of the function
// that makes it cannot hide, so a step may change that only so much. Steps then close in on the place.
import type { Expression, Field } from "../../symbolic/expression/tree";
import { fieldsOf } from "../../symbolic/expression/walk";
import { measure } from "../../symbolic/problem/measure";
import { triggersOf } from "../../symbolic/problem/triggers";
import { Formula } from "../evaluate/formula";
import { same } from "../model/fields";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { SHARP } from "./tuning";

export interface SharpPlace {
  readonly formula: Formula;
  /**
   * The argument of a steep function, such as exp; or what matters where it is 0: the base of a root, a divisor, or a
   * pivot at whose zero two solutions of an implicit equation meet.
   */
  readonly kind: "steep" | "root" | "divisor" | "fold";
  /** Whether a steep function stands in it. */
  readonly holdsSteep: boolean;
}

export function sharpPlacesOf(
  formulas: readonly Expression[],
  pivots: readonly Expression[],
  highest: readonly Field[],
): SharpPlace[] {
  const isFold = (pivot: Expression): boolean =>
    fieldsOf(pivot).some((field) => highest.some((own) => same(own, field)));
  const all: [Expression, SharpPlace["kind"]][] = pivots.map((pivot) => [pivot, isFold(pivot) ? "fold" : "divisor"]);
  for (const { argument, relative, bounded, switches } of triggersOf({ kind: "list", items: formulas }))
    if (!switches) all.push([argument, !relative ? "steep" : bounded ? "root" : "divisor"]);
  return all
    .filter(([argument]) => !measure(argument).isConstant)
    .map(([argument, kind]) => ({
      formula: new Formula(argument),
      kind,
      holdsSteep: triggersOf(argument).some(({ relative }) => !relative),
    }));
}

/**
 * `first` is the place's value at the start of the step, if it has one, and `values` are those at the nodes. `depth` is
 * log2 of the elapsed time over the step's length.
 */
export function isTooSharp(
  { kind, holdsSteep }: SharpPlace,
  first: Real | undefined,
  values: readonly Real[],
  depth: number,
  goalBits: number,
): boolean {
  // A singular start is judged by the coefficients.
  if (kind !== "steep" && (!first || R.isZero(first))) return false;
  const all = (first ? [first, ...values] : values).toSorted(R.compare);
  const [low, high] = [all[0]!, all.at(-1)!];
  const crosses = R.sign(low) !== R.sign(high);
  const least = crosses ? -Infinity : Math.min(R.log2Abs(low), R.log2Abs(high));
  const change = R.log2Abs(R.subtract(high, low, 32));
  if (kind === "steep") {
    // Beside a pole of the argument, as in exp(−1/t²), its largest values lie within the step, and no pulse does.
    const ends = [first, values.at(-1)].flatMap((value) => value ?? []);
    const isPole = !first || ends.every((value) => R.log2Abs(value) < change - 2);
    return (
      change > Math.max(SHARP.changeBits, least + SHARP.steepRatioBits) && !(isPole && (depth >= goalBits || !first))
    );
  }
  // Where e^g is huge or tiny, the limit on g is enough.
  if (change <= least + SHARP.zeroRatioBits || (holdsSteep && !crosses && Math.abs(least) > SHARP.hugeBits))
    return false;
  // A step that is too short to matter may pass a zero. Past a fold, nothing says which solution goes on.
  return kind === "fold" || depth < goalBits + (kind === "root" ? SHARP.rootDepth : crosses ? 0 : SHARP.peakDepth);
}
