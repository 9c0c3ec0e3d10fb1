import type { Checkpoint } from "../../symbolic/errors";
import type { Expression } from "../../symbolic/expression/tree";
import { dependsOn } from "../../symbolic/expression/walk";
import { fromFraction, magnitude, type Real, round, trimmed, ZERO } from "../real/real";
import { type Ball, isClearOfZero } from "./ball";
import { EvaluationError } from "./failure";
import { type Axis, gridSize, placeIn, positionsOf, subgrid } from "./grid";
import { runPass } from "./pass";
import { planSteps } from "./plan";

export type { Axis } from "./grid";

export interface SampleOptions {
  /** Makes each value right to 2^−bits of itself, and not only of the largest value on the grid. */
  readonly relative?: boolean;
}

/** The first pass has this many spare bits, which is enough for all but heavy cancellation. */
const SPARE_BITS = 30;

/** The precision is raised to 4·bits and this many more at most. */
const MOST_EXTRA_BITS = 2 ** 15;

/** The entries that are not yet accurate, and the precision to try for them. */
function shortfall(balls: readonly Ball[], bits: number, work: number, relative: boolean): [number[], number] {
  let largest = -Infinity;
  for (const ball of balls) if (isClearOfZero(ball)) largest = Math.max(largest, magnitude(ball.value));
  const pending: number[] = [];
  let next = work + SPARE_BITS;
  balls.forEach((ball, index) => {
    const size = !relative ? largest : isClearOfZero(ball) ? magnitude(ball.value) : -Infinity;
    const allowed = size - bits - 8;
    if (ball.error <= allowed) return;
    pending.push(index);
    next = Math.max(next, Math.min(work + Math.ceil(ball.error - allowed) + SPARE_BITS, 2 * work + 256));
  });
  return [pending, next];
}

/**
 * The values of resolved, field-free data on a tensor grid, with the last axis fastest. The points are taken as exact,
 * and each value is right to 2^−bits of the largest: where cancellation spoils that, the precision is raised. A value
 * that stays within its error bound at a far higher precision is exactly 0. Throws a DomainError where e has no value.
 */
export function sampleOnGrid(
  e: Expression,
  axes: readonly Axis[],
  bits: number,
  checkpoint?: Checkpoint,
  { relative = false }: SampleOptions = {},
): Real[] {
  if (gridSize(axes) === 0) return [];
  const used = axes.filter(({ name }) => dependsOn(e, name));
  const steps = planSteps(
    e,
    used.map(({ name }) => name),
    true,
  );
  const pass = (grid: readonly Axis[], work: number): Ball[] => runPass(steps, grid, { goal: bits, work }, checkpoint);
  const mostWork = 4 * bits + MOST_EXTRA_BITS;
  const balls = pass(used, bits + SPARE_BITS);
  for (let work = bits + SPARE_BITS; ;) {
    const [pending, next] = shortfall(balls, bits, work, relative);
    if (work === mostWork) {
      // What is left is 0 for all purposes if it is absolutely tiny, as 1 − tanh(1e5) is.
      const lost = pending.find((i) => isClearOfZero(balls[i]!) || !(balls[i]!.error < -mostWork / 2));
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
    pass(part.axes, work).forEach((ball, i) => (balls[part.indices[i]!] = ball));
  }
  const values = balls.map((ball) => (isClearOfZero(ball) ? round(ball.value, bits + 1) : ZERO));
  return used.length === axes.length ? values : Array.from(placeIn(used, axes), (i) => values[i]!);
}

/** The value of a constant expression, to a relative error of 2^−bits. */
export function evaluateConstant(e: Expression, bits: number, checkpoint?: Checkpoint): Real {
  if (e.kind === "number") return trimmed(round(fromFraction(e.value, bits + 8), bits + 1));
  return sampleOnGrid(e, [], bits, checkpoint)[0]!;
}
