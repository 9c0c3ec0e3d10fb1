// Data to a wanted accuracy: the precision is raised wherever the running error asks for it.
import type { Checkpoint } from "../../symbolic/errors";
import type { CaputoOfData, Expression } from "../../symbolic/expression/tree";
import { dependsOn } from "../../symbolic/expression/walk";
import { fromFraction, magnitude, type Real, round, trimmed, ZERO } from "../real/real";
import { runningError, withValues } from "../arithmetic/running-error";
import { exact, isClearOfZero, type Precision, type Tracked } from "../arithmetic/tracked";
import { EvaluationError } from "./failure";
import { type Axis, gridSize, placeIn, positionsOf, subgrid } from "./grid";
import { compileData } from "./plan";
import { Run } from "./run";

export interface SampleOptions {
  /** Makes each value right to 2^−bits of itself, and not only of the largest value on the grid. */
  readonly relative?: boolean;
  /** Needed where the data hold Caputo derivatives. */
  readonly caputo?: CaputoLeaf;
}

export type CaputoLeaf = (node: CaputoOfData, axes: readonly Axis[], precision: Precision) => Tracked[];

/** The data at one precision, with their error bounds. */
export function trackedOnGrid(
  e: Expression,
  axes: readonly Axis[],
  precision: Precision,
  caputo?: CaputoLeaf,
): readonly Tracked[] {
  const program = compileData(e, axes, true);
  const run = new Run(
    program,
    runningError(precision, program.branching),
    axes,
    ({ source }, own) =>
      source.kind === "caputo" ? caputo!(source, own, precision) : Array.from(own[0]!.points, exact),
    (own) => own,
  );
  return program.branching ? withValues(run.output(0)) : run.output(0);
}

/** The first pass has this many spare bits, which is enough for all but heavy cancellation. */
const SPARE_BITS = 30;

/** The precision is raised to 4·bits and this many more at most. */
const MOST_EXTRA_BITS = 2 ** 15;

/** The entries that are not yet accurate, and the precision to try for them. */
function shortfall(numbers: readonly Tracked[], bits: number, work: number, relative: boolean): [number[], number] {
  let largest = -Infinity;
  for (const number of numbers) if (isClearOfZero(number)) largest = Math.max(largest, magnitude(number.value));
  const pending: number[] = [];
  let next = work + SPARE_BITS;
  numbers.forEach((number, index) => {
    const size = !relative ? largest : isClearOfZero(number) ? magnitude(number.value) : -Infinity;
    const allowed = size - bits - 8;
    if (number.error <= allowed) return;
    pending.push(index);
    next = Math.max(next, Math.min(work + Math.ceil(number.error - allowed) + SPARE_BITS, 2 * work + 256));
  });
  return [pending, next];
}

/**
 * The values of resolved, field-free data on a tensor grid, with the last axis fastest. The points are taken as exact,
 * and each value is right to 2^−bits of the largest: where cancellation spoils that, the precision is raised. A value
 * that stays within its error bound at a far higher precision is exactly 0. Throws a DomainError where e has no value.
 */
export function sampleAccurately(
  e: Expression,
  axes: readonly Axis[],
  bits: number,
  checkpoint?: Checkpoint,
  { relative = false, caputo }: SampleOptions = {},
): Real[] {
  if (gridSize(axes) === 0) return [];
  const used = axes.filter(({ name }) => dependsOn(e, name));
  const pass = (grid: readonly Axis[], work: number): readonly Tracked[] =>
    trackedOnGrid(e, grid, { goal: bits, work, checkpoint }, caputo);
  const mostWork = 4 * bits + MOST_EXTRA_BITS;
  const numbers = pass(used, bits + SPARE_BITS).slice();
  for (let work = bits + SPARE_BITS; ;) {
    const [pending, next] = shortfall(numbers, bits, work, relative);
    if (work === mostWork) {
      // What is left is 0 for all purposes if it is absolutely tiny, as 1 − tanh(1e5) is.
      const lost = pending.find((i) => isClearOfZero(numbers[i]!) || !(numbers[i]!.error < -mostWork / 2));
      if (lost === undefined) break;
      throw new EvaluationError(e, used, lost, `It cannot be told even with ${mostWork} bits: too much cancels.`);
    }
    if (pending.length === 0) break;
    work = Math.min(next, mostWork);
    const positions = pending.map((index) => positionsOf(index, used));
    const part = subgrid(
      used,
      used.map((_, i) => [...new Set(positions.map((position) => position[i]!))]),
    );
    pass(part.axes, work).forEach((number, i) => (numbers[part.indices[i]!] = number));
  }
  const values = numbers.map((number) => (isClearOfZero(number) ? round(number.value, bits + 1) : ZERO));
  return used.length === axes.length ? values : Array.from(placeIn(used, axes), (i) => values[i]!);
}

/** The value of a constant expression, to a relative error of 2^−bits. */
export function evaluateConstant(e: Expression, bits: number, checkpoint?: Checkpoint): Real {
  if (e.kind === "number") return trimmed(round(fromFraction(e.value, bits + 8), bits + 1));
  return sampleAccurately(e, [], bits, checkpoint)[0]!;
}
