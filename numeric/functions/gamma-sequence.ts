import type { Checkpoint } from "../../symbolic/errors";
import {
  add,
  compare,
  divide,
  fromNumber,
  isZero,
  magnitude,
  multiply,
  negate,
  type Real,
  subtract,
  toNumber,
  trimmed,
} from "../real/real";
import { reciprocalGamma, risingFactorial } from "./gamma";
import { finePrecision } from "./precision";

/** The exact number top/bottom, with a small bottom. */
export interface Parameter {
  readonly top: Real;
  readonly bottom: number;
}

const LARGEST_DENOMINATOR = 1000;

/**
 * Reads x as a short fraction such as 9/10 where it is one, rounded to `bits` bits. A fraction that binary numbers
 * can hold, such as 1/2, must be given exactly.
 */
export function recognise(x: Real, bits: number): Parameter {
  const exact = { top: trimmed(x), bottom: 1 };
  const value = toNumber(x);
  if (Math.abs(magnitude(x)) > 20) return exact;
  // The denominators of the continued fraction's convergents.
  for (let rest = value, before = 0, bottom = 1; bottom <= LARGEST_DENOMINATOR;) {
    const top = Math.round(value * bottom);
    if (Math.abs(value * bottom - top) < 1e-7) {
      const miss = subtract(multiply(x, fromNumber(bottom), x.length + 12), fromNumber(top), 16);
      const rounded = (bottom & (bottom - 1)) !== 0 && Math.abs(toNumber(miss, Math.max(bits, 48) - 2) / top) <= 1;
      return isZero(miss) || rounded ? { top: fromNumber(top), bottom } : exact;
    }
    rest = 1 / (rest - Math.floor(rest));
    [before, bottom] = [bottom, Math.floor(rest) * bottom + before];
  }
  return exact;
}

export function valueOf({ top, bottom }: Parameter, bits: number): Real {
  return divide(top, fromNumber(bottom), bits);
}

export function opposite({ top, bottom }: Parameter): Parameter {
  return { top: negate(top), bottom };
}

/** The numbers 1/Γ(start + j·step) for j = 0, 1, …, each computed once. */
export class GammaSequence {
  private readonly values: Real[] = [];
  /** For step = p/q, Γ(x + p) = (x)_p Γ(x) leaves only q values of Γ to compute. This is p, or 0 without that rule. */
  private readonly stride: number;

  constructor(
    readonly start: Parameter,
    readonly step: Parameter,
    readonly bits: number,
  ) {
    const top = toNumber(step.top);
    this.stride = step.top.exponent >= 0 && Math.abs(top) <= bits / 2 ? top : 0;
  }

  /** Whether a value costs a few products only. */
  get isCheap(): boolean {
    return this.stride !== 0;
  }

  at(j: number, checkpoint?: Checkpoint): Real {
    while (this.values.length <= j) {
      checkpoint?.();
      this.values.push(this.compute(this.values.length, checkpoint));
    }
    return this.values[j]!;
  }

  /** Long enough to keep the distance to a pole of Γ. */
  private argument(j: number): Real {
    const { start, step } = this;
    const wide = this.bits + start.top.length + step.top.length + 64;
    const top = add(
      multiply(start.top, fromNumber(step.bottom), wide),
      multiply(step.top, fromNumber(j * start.bottom), wide),
      wide,
    );
    const bottom = start.bottom * step.bottom;
    return bottom === 1 ? top : trimmed(divide(top, fromNumber(bottom), wide));
  }

  private compute(j: number, checkpoint?: Checkpoint): Real {
    const work = this.bits + 24;
    const earlier = this.stride === 0 ? undefined : this.values[j - this.step.bottom];
    if (!earlier || (this.stride > 0 && isZero(earlier))) return reciprocalGamma(this.argument(j), work, checkpoint);
    return this.stride > 0
      ? divide(earlier, risingFactorial(this.argument(j - this.step.bottom), this.stride, work), work)
      : multiply(earlier, risingFactorial(this.argument(j), -this.stride, work), work);
  }
}

const KEPT_SEQUENCES = 24;
const recent: GammaSequence[] = [];

function same(a: Parameter, b: Parameter): boolean {
  return a.bottom === b.bottom && compare(a.top, b.top) === 0;
}

/** The sequence to at least `bits` bits, shared with recent calls. */
export function gammaSequence(start: Parameter, step: Parameter, bits: number): GammaSequence {
  const stored = finePrecision(Math.max(bits, 128), 2);
  const index = recent.findIndex((s) => s.bits === stored && same(s.start, start) && same(s.step, step));
  if (index !== 0) {
    recent.unshift(index < 0 ? new GammaSequence(start, step, stored) : recent.splice(index, 1)[0]!);
    recent.length = Math.min(recent.length, KEPT_SEQUENCES);
  }
  return recent[0]!;
}
