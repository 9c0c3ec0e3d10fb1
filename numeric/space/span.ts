import { subtract } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import type { Axis } from "../../symbolic/problem/problem";
import { evaluateConstant } from "../evaluate/sample";
import { power } from "../functions/elementary";
import { atPrecision } from "../functions/precision";
import { same, wholeOrder } from "../model/fields";
import * as R from "../real/real";
import { EXACT, type Real } from "../real/real";

/** The part of an axis from the share `from` to the share `to`, with the unit variable τ. */
export class Span {
  readonly name: string;
  readonly length: (bits: number) => Real;
  /** The bits that x loses against τ, on a span that is far from 0 or narrow. */
  readonly offsetBits: number;
  private readonly width: Real;
  private readonly axisStart: (bits: number) => Real;
  private readonly axisLength: (bits: number) => Real;

  constructor(
    private readonly axis: Axis,
    /** The precision that most requests will have. */
    usualBits: number,
    private readonly from: Real = R.ZERO,
    to: Real = R.ONE,
  ) {
    this.name = axis.name;
    this.width = R.subtract(to, from, EXACT);
    this.axisStart = atPrecision(usualBits, (bits) => evaluateConstant(axis.start, bits));
    this.axisLength = atPrecision(usualBits, (bits) => evaluateConstant(subtract(axis.end, axis.start), bits));
    this.length = atPrecision(usualBits, (bits) => R.multiply(this.axisLength(bits), this.width, bits));
    const reach = Math.max(R.magnitude(this.axisStart(0)), R.magnitude(this.axisLength(0)) + R.magnitude(from));
    this.offsetBits = Math.max(0, reach - R.magnitude(this.length(0)));
  }

  /** x for each τ, with its distance from the span's start right to `bits`, or `bits` of the span's length. */
  pointsAt(taus: readonly Real[], bits: number): Real[] {
    const wide = bits + this.offsetBits;
    const start = R.add(this.axisStart(wide), R.multiply(this.axisLength(wide), this.from, wide), wide);
    const length = this.length(bits);
    return taus.map((tau) => R.add(start, R.multiply(length, tau, bits), wide));
  }

  tauOf(point: Expression | "start" | "end", bits: number): Real {
    if (typeof point === "string") return point === "start" ? R.ZERO : R.ONE;
    const wide = bits - R.magnitude(this.width) + 1;
    return R.divide(R.subtract(shareOf(this.axis, point, wide), this.from, wide), this.width, bits);
  }

  /** length^(−order), which turns a derivative by τ into one by x. */
  derivativeFactor(order: Expression, bits: number): Real {
    const whole = wholeOrder(order);
    if (whole !== undefined) return R.integerPower(this.length(bits), -whole, bits);
    return power(this.length(bits), R.negate(evaluateConstant(order, bits)), bits);
  }
}

/** The shares of an axis at which its segments end, with 0 and 1. */
export function breaksOf(whole: Axis, segments: readonly Axis[]): number[] {
  return [...segments.map(({ start }) => R.toNumber(shareOf(whole, start, 53))), 1];
}

/** The segment that holds a share. A break belongs to the later one. */
export function segmentHolding(breaks: readonly number[], share: number): number {
  return Math.min(
    breaks.length - 2,
    breaks.findLastIndex((own) => own <= share),
  );
}

/** (point − start)/(end − start), which is exact at the ends. */
export function shareOf({ start, end }: Axis, point: Expression, bits: number): Real {
  if (same(point, start) || same(point, end)) return same(point, start) ? R.ZERO : R.ONE;
  return R.divide(evaluateConstant(subtract(point, start), bits), evaluateConstant(subtract(end, start), bits), bits);
}
