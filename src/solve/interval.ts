import { evaluateConstant } from "../../numeric/evaluate/sample";
import * as R from "../../numeric/real/real";
import type { Real } from "../../numeric/real/real";
import { subtract } from "../../symbolic/expression/build";
import type { Axis } from "../../symbolic/problem/problem";

/** An axis in numbers. Its ends are precise enough to leave `bits` bits of their difference. */
export interface Interval {
  readonly name: string;
  readonly start: Real;
  readonly end: Real;
  readonly length: Real;
  /** The leading bits that the two ends have in common. */
  readonly sharedBits: number;
  /** The point that lies i/n of the way along. */
  readonly at: (i: number, n: number) => Real;
}

export function intervalsOf(axes: readonly Axis[], bits: number): Interval[] {
  return axes.map((axis) => {
    const length = evaluateConstant(subtract(axis.end, axis.start), bits);
    const sharedBits = Math.max(0, R.magnitude(evaluateConstant(axis.start, 64)) - R.magnitude(length));
    const wide = bits + sharedBits + 32;
    const [start, end] = [evaluateConstant(axis.start, wide), evaluateConstant(axis.end, wide)];
    const at = (i: number, n: number): Real => {
      const sum = R.add(R.multiply(start, R.fromNumber(n - i), wide), R.multiply(end, R.fromNumber(i), wide), wide);
      const isRounding = i > 0 && i < n && R.magnitude(sum) < R.magnitude(length) - bits;
      return isRounding ? R.ZERO : R.divide(sum, R.fromNumber(n), wide);
    };
    return { name: axis.name, start, end, length, sharedBits, at };
  });
}
