// How small errors pass through a Taylor step: the tape's recurrences, differentiated, in float64.
import { scaleFloat } from "../real/integer";
import { type Expansion, MOST_ROUGH_ORDER } from "./expand";
import { unitOf } from "./kernel";
import type { Tape } from "./tape";

/** Measured: at 20 bits a step, the drift along an orbit turns into a false exponential growth after some 100 turns. */
export const TANGENT_BITS = 30;
/** A series whose terms rise higher cancels too much for float64. */
const MOST_RISE_BITS = 18;

export const TANGENT_STRIDE = MOST_ROUGH_ORDER + 1;

export interface Tangent {
  /** Coefficient k of the change in series i, in its unit, is at i · TANGENT_STRIDE + k. */
  readonly changes: Float64Array;
  readonly order: number;
  /** log2 of the states' largest coefficient beside their first two. */
  readonly riseBits: number;
}

/** The linearisation of a tape, which holds the room for its work. */
export class Linearisation {
  /** By term: its series, x, y, lag; and whether x's own change counts. */
  private readonly plan: Int32Array;
  private readonly factors: Float64Array;
  private readonly changes: Float64Array;

  constructor(private readonly tape: Tape) {
    const rows = tape.series.flatMap(({ terms, chain, power }, i) =>
      (chain ? [chain] : power > 0 ? [] : terms).map(({ x, y, lag }) => [i, x, y, lag, Number(!chain)]),
    );
    this.plan = Int32Array.from(rows.flat());
    this.factors = new Float64Array(rows.length);
    this.changes = new Float64Array(tape.series.length * TANGENT_STRIDE);
  }

  /** Sets the step that `follow` is about. */
  about({ units, length }: Expansion): void {
    let t = 0;
    this.tape.series.forEach(({ terms, chain, power }, i) => {
      for (const term of chain ? [chain] : power > 0 ? [] : terms) {
        const shift = unitOf(term, units, length) - units[i]!;
        const mantissa = term.lag ? Number(length.mantissa) : term.mantissa;
        this.factors[t++] = Number.isFinite(shift) ? scaleFloat(mantissa, shift) : 0;
      }
    });
  }

  /**
   * The changes that follow from adding `start` to the seeds. They last until the next call. Undefined where they do not
   * converge, so that the step is too long for them.
   */
  follow({ rough, roughCount }: Expansion, start: readonly number[]): Tangent | undefined {
    const { plan, factors, changes } = this;
    const { states } = this.tape;
    const largest = new Array<number>(states).fill(0);
    let [first, highest, wasSmall] = [0, 0, false];
    for (let k = 0; k <= MOST_ROUGH_ORDER; k++) {
      for (let i = 0; i < start.length; i++) changes[i * TANGENT_STRIDE + k] = k === 0 ? start[i]! : 0;
      const reach = Math.min(k, roughCount - 1);
      for (let t = 0, at = 0; t < factors.length; t++, at += 5) {
        const x = plan[at + 1]!;
        const y = plan[at + 2]!;
        const dx = x * TANGENT_STRIDE + k;
        let sum = 0;
        if (y >= 0) {
          const dy = y * TANGENT_STRIDE + k;
          for (let j = 0, own = x * roughCount; j <= reach; j++) sum += rough[own + j]! * changes[dy - j]!;
          // A later x is a quotient, whose coefficient k is what this term is to find.
          const from = x > plan[at]! ? 1 : 0;
          if (plan[at + 4])
            for (let j = from, own = y * roughCount; j <= reach; j++) sum += rough[own + j]! * changes[dx - j]!;
        } else if (plan[at + 3] === 0) sum = changes[dx]!;
        else if (k > 0) sum = changes[dx - 1]! / k;
        changes[plan[at]! * TANGENT_STRIDE + k]! += factors[t]! * sum;
      }
      let isSmall = true;
      for (let i = 0; i < states; i++) {
        const size = Math.abs(changes[i * TANGENT_STRIDE + k]!);
        largest[i] = k === 0 ? size : Math.max(largest[i]!, size);
        isSmall &&= size <= largest[i]! * 2 ** -TANGENT_BITS;
        highest = Math.max(highest, size);
      }
      if (k < 2) first = highest;
      if (!(highest <= first * 2 ** MOST_RISE_BITS)) return undefined;
      if (k > 2 && isSmall && wasSmall)
        return { changes, order: k, riseBits: first > 0 ? Math.log2(highest / first) : 0 };
      wasSmall = isSmall;
    }
    return undefined;
  }
}
