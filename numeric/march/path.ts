// The steps of a march, kept as the pieces of its solution, with their sizes and errors.
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { Approximant } from "../series/approximant";
import type { Series, SeriesAxis } from "../series/series";
import type { Evolution } from "./evolution";
import type { Curve, Kept, Step } from "./step";
import { KEPT_BITS, PROBES } from "./tuning";

/** The first so many steps. The lists are in log2, by unknown. */
export interface Stretch {
  readonly steps: number;
  readonly scales: readonly number[];
  readonly errors: readonly number[];
}

const SAMPLES = 16;

export class Path {
  /** By component: the step at which its scale last rose. */
  readonly risenAt: number[] = [];
  readonly states: number;
  bytes = 0;
  isComplete = false;
  /** Whether a collocation step has left the branch of a jump in doubt. */
  hasDoubts = false;
  firstMethod: Step["method"] | undefined;
  /** log2, by component. */
  readonly scales: number[];
  /** The longest stretch that has the wanted bits. */
  good: Stretch | undefined;
  private readonly errors: number[];
  private readonly naturalSizes: number[];
  private readonly unknowns: readonly number[];
  private readonly ends: Real[] = [];
  private readonly kept: Kept[][];

  constructor(
    evolution: Evolution,
    readonly wantedBits: number,
  ) {
    this.states = evolution.states;
    this.scales = evolution.components.map(() => -Infinity);
    this.errors = [...this.scales];
    this.naturalSizes = [...this.scales];
    this.unknowns = evolution.orders.map((_, u) => evolution.componentOf(u));
    this.kept = this.unknowns.map(() => []);
  }

  get steps(): number {
    return this.ends.length;
  }

  get whole(): Stretch {
    const { steps, unknowns } = this;
    const margin = PROBES.marginBits + Math.log2(steps) / 2;
    const scales = unknowns.map((c) => this.scales[c]!);
    const dropped = (u: number): number => scales[u]! - this.wantedBits - KEPT_BITS.known;
    return { steps, scales, errors: unknowns.map((c, u) => Math.max(this.errors[c]! + margin, dropped(u))) };
  }

  /** The least number of bits by which a component's error is below the size that its terms have had. */
  get clearBits(): number {
    const { errors, scales, naturalSizes } = this;
    return errors.reduce((least, error, c) => {
      const size = Math.max(scales[c]!, naturalSizes[c]!);
      return size === -Infinity || error === -Infinity ? least : Math.min(least, size - error);
    }, Infinity);
  }

  endOf(steps: number): Real {
    return this.ends[steps - 1] ?? R.ZERO;
  }

  /** Adds a step up to `share`, which ends at `end`. */
  add(step: Step, errors: readonly number[], end: Real, share: Real, bits: number): void {
    const { scales, naturalSizes } = this;
    for (let c = 0; c < scales.length; c++) {
      const before = scales[c]!;
      scales[c] = largestOn(step.curves[c]!, R.toNumber(share), scales[c]!, this.unknowns.includes(c));
      if (scales[c]! > before + 1e-9) this.risenAt[c] = this.steps;
      naturalSizes[c] = Math.max(naturalSizes[c]!, step.naturalSizes[c]!);
      this.errors[c] = Math.max(this.errors[c]!, errors[c]!);
    }
    this.unknowns.forEach((c, u) => {
      const curve = step.curves[c]!;
      const kept = curve.kept(Math.min(curve.exponent, scales[c]!) - this.wantedBits - KEPT_BITS.stored);
      this.kept[u]!.push(R.compare(share, R.ONE) < 0 ? kept.cut(share, bits) : kept);
      this.bytes += kept.bytes;
    });
    this.ends.push(end);
    this.firstMethod ??= step.method;
    const { whole } = this;
    if (lackingBits(whole, this.wantedBits) <= 0) this.good = whole;
  }

  /** The solution up to the time `end`, which becomes 1, and the precision at which to evaluate it. */
  piecesTo(end: Real, name: string): { functions: Approximant[]; bits: number } {
    const count = this.ends.findIndex((own) => R.compare(own, end) >= 0) + 1 || this.steps;
    const ends = [R.ZERO, ...this.ends.slice(0, count - 1), end];
    const widths = ends.slice(1).map((own, p) => R.subtract(own, ends[p]!, 8));
    const depth = widths.reduce((most, width, p) => Math.max(most, R.magnitude(ends[p + 1]!) - R.magnitude(width)), 0);
    const bits = Math.ceil(this.wantedBits + KEPT_BITS.stored + depth);
    const shares = ends.map((own, p) => (p === count ? R.ONE : R.round(R.divide(own, end, bits + 8), bits)));
    const [before, last] = [this.endOf(count - 1), this.endOf(count)];
    const share = R.divide(R.subtract(end, before, bits), R.subtract(last, before, bits), bits);
    const functions = this.kept.map((own) => {
      const recent = {};
      return own.slice(0, count).map((kept, p) => {
        const part = p === count - 1 && R.compare(end, last) < 0 ? kept.cut(share, bits) : kept;
        return new Piece([{ name, start: shares[p]!, end: shares[p + 1]!, size: part.size }], part, recent);
      });
    });
    return { functions, bits };
  }
}

/** By how many bits the worst unknown misses the wanted ones. */
export function lackingBits({ scales, errors }: Stretch, wantedBits: number): number {
  return errors.reduce(
    (most, error, u) => (error === -Infinity ? most : Math.max(most, error - scales[u]! + wantedBits)),
    -Infinity,
  );
}

/** Its Chebyshev coefficients are worked out when they are read, as most never are. Only the last that were are held. */
class Piece implements Series {
  constructor(
    readonly axes: readonly SeriesAxis[],
    private readonly kept: Kept,
    private readonly recent: { piece?: Piece; coefficients?: Real[] },
  ) {}

  get coefficients(): Real[] {
    const { recent } = this;
    if (recent.piece !== this) [recent.piece, recent.coefficients] = [this, this.kept.chebyshev()];
    return recent.coefficients!;
  }
}

/** log2 of the largest absolute value from 0 to `to`, or `before` if that is more. */
function largestOn(curve: Curve, to: number, before: number, isExact: boolean): number {
  const log2 = (value: number): number => Math.log2(Math.abs(value)) + curve.exponent;
  if (log2(Math.max(curve.most, -curve.least)) <= before) return before;
  let [best, largest] = [0, Math.abs(curve.rough(0))];
  const visit = (s: number): void => {
    const value = s >= 0 && s <= to ? Math.abs(curve.rough(s)) : 0;
    if (value > largest) [best, largest] = [s, value];
  };
  for (let i = 1; i <= SAMPLES; i++) visit((to * i) / SAMPLES);
  for (let reach = to / SAMPLES / 2; isExact && log2(largest) > before - 1 && reach > to / 4096; reach /= 2) {
    const centre = best;
    visit(centre - reach);
    visit(centre + reach);
  }
  return Math.max(before, log2(largest));
}
