import type { Checkpoint } from "../../symbolic/errors";
import { rationalValue, subtract } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import type { Axis } from "../../symbolic/problem/problem";
import { evaluateConstant, sampleOnGrid } from "../evaluate/sample";
import * as R from "../real/real";
import type { Real } from "../real/real";

export interface Side {
  readonly name: string;
  readonly start: Real;
  readonly end: Real;
  readonly length: Real;
}

/** A tensor grid: on each axis, points τ = (x − start)/length of [0, 1]. */
export type Grid = readonly (readonly Real[])[];

/** An end, rounded toward the other one, so that data such as sqrt(pi − x) have a value there. */
function inward(end: Expression, direction: 1 | -1, bits: number): Real {
  const value = evaluateConstant(end, bits + 8);
  if (rationalValue(end)?.equals(R.toFraction(value)) || R.isZero(value)) return R.trimmed(value);
  return R.add(value, R.fromNumber(direction, R.magnitude(value) - bits), bits + 8);
}

/** A problem's domain at one precision. */
export class Box {
  readonly sides: readonly Side[];
  /** Points that crowd toward an end, as those of a quadrature rule do, keep their distance from it at this many bits. */
  private readonly pointBits: number;

  constructor(
    axes: readonly Axis[],
    readonly bits: number,
    private readonly checkpoint: Checkpoint,
  ) {
    const size = (constant: Expression): number => R.magnitude(evaluateConstant(constant, 64));
    const offsets = axes.map(({ start, end }) => size(start) - size(subtract(end, start)));
    this.pointBits = 3 * bits + Math.max(0, ...offsets);
    this.sides = axes.map(({ name, start, end }) => {
      const [from, to] = [inward(start, 1, this.pointBits), inward(end, -1, this.pointBits)];
      return { name, start: from, end: to, length: R.subtract(to, from, 2 * this.pointBits) };
    });
  }

  /** Given data on a grid. Throws DomainError where they have no value. */
  sample(data: Expression, grid: Grid, valueBits = this.bits): Real[] {
    const bits = 2 * this.pointBits;
    const axes = this.sides.map(({ name, start, length }, a) => ({
      name,
      points: grid[a]!.map((tau) => R.add(start, R.multiply(length, tau, bits), bits)),
    }));
    return sampleOnGrid(data, axes, valueBits, this.checkpoint);
  }
}
