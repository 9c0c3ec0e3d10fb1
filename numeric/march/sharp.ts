// A narrow pulse or a kink can lie between the nodes of a step, and leave no trace on them. The argument of the function
// that makes it cannot hide, so a step may change that only so much. Steps then close in on the place.
import { expressionKey } from "../../symbolic/expression/key";
import type { Expression, Field } from "../../symbolic/expression/tree";
import { fieldsOf, some } from "../../symbolic/expression/walk";
import { measure } from "../../symbolic/problem/measure";
import { triggersOf } from "../../symbolic/problem/triggers";
import { isCall } from "../../symbolic/problem/weak";
import { once } from "../../symbolic/remembered";
import { Formula } from "../evaluate/formula";
import { same } from "../model/fields";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { ChebyshevCurve } from "./chebyshev-curve";
import { ROUGH_ERROR } from "./step";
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
  /** Whether it can be judged before the step is solved. */
  readonly isData: boolean;
  /** The terms whose argument it is. */
  readonly terms: () => readonly Formula[];
}

/** A step, as far as it is needed here. */
export interface Trial {
  /** At the start of the step, if the formula has a value there. */
  first(formula: Formula): Real | undefined;
  /** At the nodes. */
  values(formula: Formula): readonly Real[];
  curve(values: readonly Real[]): ChebyshevCurve;
  /** log2 of the elapsed time over the step's length. */
  readonly depth: number;
  readonly goalBits: number;
}

export function sharpPlacesOf(
  formulas: readonly Expression[],
  pivots: readonly Expression[],
  highest: readonly Field[],
): SharpPlace[] {
  const isFold = (pivot: Expression): boolean =>
    fieldsOf(pivot).some((field) => highest.some((own) => same(own, field)));
  const places = (argument: Expression, kind: SharpPlace["kind"], terms: readonly Expression[]): SharpPlace[] => {
    if (measure(argument).isConstant) return [];
    const holdsSteep = triggersOf(argument).some(({ relative }) => !relative);
    const isData = [argument, ...(kind === "divisor" ? terms : [])].every((part) => !measure(part).hasField);
    return [
      {
        formula: new Formula(argument),
        kind,
        holdsSteep,
        isData,
        terms: once(() => terms.map((term) => new Formula(term))),
      },
    ];
  };
  return [
    ...pivots.flatMap((pivot) => places(pivot, isFold(pivot) ? "fold" : "divisor", [])),
    ...triggersOf({ kind: "list", items: formulas }).flatMap(({ argument, relative, bounded, switches, terms }) =>
      switches ? [] : places(argument, !relative ? "steep" : bounded ? "root" : "divisor", terms),
    ),
  ];
}

export function isTooSharp({ formula, kind, holdsSteep, terms }: SharpPlace, trial: Trial): boolean {
  const { depth, goalBits } = trial;
  const [first, values] = [trial.first(formula), trial.values(formula)];
  const all = (first ? [first, ...values] : values).toSorted(R.compare);
  const [low, high] = [all[0]!, all.at(-1)!];
  const crosses = R.sign(low) !== R.sign(high);
  const least = crosses ? -Infinity : Math.min(R.log2Abs(low), R.log2Abs(high));
  const change = R.log2Abs(R.subtract(high, low, 32));
  if (kind === "steep") {
    // Beside a pole of the argument, as in exp(−1/t²), its largest values lie within the step, and no pulse does.
    const isAtPole =
      !first || (depth >= goalBits && [first, values.at(-1)!].every((value) => R.log2Abs(value) < change - 2));
    return change > Math.max(SHARP.changeBits, least + SHARP.steepRatioBits) && !isAtPole;
  }
  // A singular start is judged by the coefficients.
  if (!first || R.isZero(first) || change <= least + SHARP.zeroRatioBits) return false;
  // Where e^g is huge or tiny, the limit on g is enough.
  if (holdsSteep && !crosses && Math.abs(least) > SHARP.hugeBits) return false;
  // Past a fold, nothing says which solution goes on. Any other zero is passed by a step that is too short to matter.
  if (kind === "fold") return true;
  if (kind === "root") return depth < goalBits + SHARP.rootDepth && !risesThroughout(first, values, trial);
  if (!crosses) return depth < goalBits + SHARP.peakDepth;
  return depth < goalBits && !(terms().length > 0 && terms().every((term) => isSmooth(term, trial)));
}

/** Then the base's zero lies behind the step. */
function risesThroughout(first: Real, values: readonly Real[], trial: Trial): boolean {
  const isRising = values.every((value, i) => R.compare(value, values[i - 1] ?? first) > 0);
  const curve = isRising ? trial.curve([first, ...values]) : undefined;
  return (
    curve !== undefined && curve.roughSlope(0) > ROUGH_ERROR + 2 ** (curve.tail - curve.exponent) * values.length ** 2
  );
}

/** As x/(1 − e^−x) is at 0. */
function isSmooth(term: Formula, trial: Trial): boolean {
  const first = trial.first(term);
  const curve = first && trial.curve([first, ...trial.values(term)]);
  return curve !== undefined && curve.tail < curve.exponent - trial.goalBits / 2;
}

/** The arguments of the sines and cosines. */
export function phasesOf(formulas: readonly Expression[]): Formula[] {
  const phases = new Map<string, Expression>();
  some({ kind: "list", items: formulas }, (node) => {
    const phase = isCall(node, "sin", "cos", "tan") ? node.args[0]! : undefined;
    if (phase && !measure(phase).isConstant) phases.set(expressionKey(phase), phase);
    return false;
  });
  return [...phases.values()].map((phase) => new Formula(phase));
}

/** Whether a wave with this phase at the nodes is too fast for them. A small one may be left so. */
export function isAliased(phases: readonly Real[]): boolean {
  const sorted = phases.toSorted(R.compare);
  return R.toNumber(R.subtract(sorted.at(-1)!, sorted[0]!, 32)) > phases.length;
}
