// The equations at one time: values of formulas, and small systems for the values that are not yet known.
import type { Checkpoint } from "../../symbolic/errors";
import { expressionKey } from "../../symbolic/expression/key";
import type { Field } from "../../symbolic/expression/tree";
import { once } from "../../symbolic/remembered";
import { type Image, type Rows, System } from "../assemble/system";
import { unlessUndefined } from "../evaluate/failure";
import type { Formula, FormulaValues } from "../evaluate/formula";
import { RealMatrix } from "../linear/real-matrix";
import { attempt, SolveFailure } from "../newton/failure";
import { newton } from "../newton/newton";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { matrixMap } from "../space/space";
import type { Evolution } from "./evolution";
import type { Regime } from "./regime";
import { Sampler } from "./sampled";
import type { Position } from "./step";

const IDENTITY = {
  ...matrixMap(1, () => new RealMatrix(1, 1, [R.ONE]), [0]),
  apply: (values: readonly Real[]) => values,
};

export function fieldAt(evolution: Evolution, field: Field, { values, slopes }: Position): Real {
  const { component, isSlope } = evolution.placeOf(field);
  return isSlope ? (slopes?.()[component] ?? R.ZERO) : values[component]!;
}

/** Throws DomainError. */
export function valuesAt(evolution: Evolution, formula: Formula, position: Position, bits: number): FormulaValues {
  const sampler = new Sampler(evolution.variable, [position.time], bits, () => {});
  return sampler.evaluate(
    formula,
    formula.fields.map((field) => [fieldAt(evolution, field, position)]),
    bits,
  );
}

/** Undefined where the formula has no value. */
export function valueAt(evolution: Evolution, formula: Formula, position: Position, bits: number): Real | undefined {
  return unlessUndefined(() => valuesAt(evolution, formula, position, bits).residual()[0]);
}

/** Its derivative along a change of the components. */
export function changeOf(
  evolution: Evolution,
  formula: Formula,
  position: Position,
  change: readonly Real[],
  bits: number,
): Real | undefined {
  return unlessUndefined(() => {
    const { partial } = valuesAt(evolution, formula, position, bits);
    const along = { time: position.time, values: change };
    return formula.fields.reduce(
      (sum, field, k) => R.add(sum, R.multiply(partial(k)[0]!, fieldAt(evolution, field, along), 53), 53),
      R.ZERO,
    );
  });
}

export interface PointProblem {
  readonly variable: string;
  readonly time: Real;
  readonly formulas: readonly Formula[];
  /** As many as there are formulas. */
  readonly open: readonly Field[];
  /** The value of any other field, and a guess for these. */
  readonly valueOf: (field: Field) => Real;
}

/** The values of the open fields, from the guess or from beside it. Undefined if Newton's method finds none. */
export function solvePoint(
  problem: PointProblem,
  goalBits: number,
  checkpoint: Checkpoint,
): readonly Real[] | undefined {
  const { variable, time, formulas, open, valueOf } = problem;
  const sampler = new Sampler(variable, [time], goalBits, checkpoint);
  const images = new Map(
    open.map((field, tensor): [string, Image] => [expressionKey(field), { tensor, maps: [IDENTITY] }]),
  );
  const rows = formulas.map((formula): Rows => {
    const own = [...formula.fields.keys()].filter((k) => images.has(expressionKey(formula.fields[k]!)));
    return {
      count: 1,
      linear: formula.linear,
      images: own.map((k) => images.get(expressionKey(formula.fields[k]!))!),
      at(values, bits) {
        const fields = formula.fields.map((field, k) => values[own.indexOf(k)] ?? [valueOf(field)]);
        const { residual, partial } = sampler.evaluate(formula, fields, bits);
        return { residual, partial: (k) => partial(own[k]!) };
      },
    };
  });
  // One group for all, so that a value of 0 is measured beside the others.
  const system = new System({
    tensors: open.map(() => ({ unknown: 0, shape: [1] })),
    open: open.map((_, tensor) => ({ tensor, positions: [0] })),
    rows,
    guardBits: 0,
    checkpoint,
  });
  for (const offset of [0, 1, -1]) {
    const guess = open.map((field) => R.add(valueOf(field), R.fromNumber(offset), goalBits));
    const solved = attempt(() => newton(system, guess, { goalBits, checkpoint, mostConditionBits: 300 }));
    if (!(solved instanceof SolveFailure)) return solved.x;
  }
  return undefined;
}

interface Effort {
  readonly goalBits: number;
  readonly checkpoint: Checkpoint;
}

/** By component, and 0 for an algebraic one. Undefined where the equations were not found to give them. */
export function slopesAt({ evolution, formulas }: Regime, position: Position, effort: Effort): Real[] | undefined {
  const { variable, highest, states } = evolution;
  const valueOf = (field: Field): Real => fieldAt(evolution, field, position);
  const point = { variable, time: position.time, formulas: formulas(), open: highest, valueOf };
  const found = solvePoint(point, effort.goalBits, effort.checkpoint);
  if (!found) return undefined;
  const slopes = position.values.map((_, c) => (c < states ? valueOf(evolution.rateOf(c)) : R.ZERO));
  highest.forEach((field, u) => {
    const { component, isSlope } = evolution.placeOf(field);
    if (isSlope) slopes[component] = found[u]!;
  });
  return slopes;
}

/** With the slopes that a regime gives it, or else those that it had. */
export function withSlopes(regime: Regime, position: Position, effort: Effort): Position {
  const slopes = once(
    () => slopesAt(regime, position, effort) ?? position.slopes?.() ?? position.values.map(() => R.ZERO),
  );
  return { ...position, slopes };
}

/**
 * Whether a component just above 0 falls like a root of itself. It then arrives in a finite time, and 0 is the only way on,
 * as it is not for y′ = √y or y′ = y/t.
 */
export function isPulledToZero(regime: Regime, c: number, position: Position, effort: Effort): boolean {
  const [far, near] = [-effort.goalBits, -4 * effort.goalBits].map((log2) => {
    const slope = slopesAt(regime, { ...position, values: position.values.with(c, R.fromNumber(1, log2)) }, effort)?.[
      c
    ];
    return slope && R.sign(slope) < 0 ? R.log2Abs(slope) - log2 : NaN;
  });
  return near! > far! + 1;
}
