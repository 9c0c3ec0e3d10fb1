// Steps by Taylor series, for explicit equations that are not stiff.
import { remembered } from "../../symbolic/remembered";
import { unlessUndefined } from "../evaluate/failure";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { expand, type Expansion, HEADROOM_BITS, KERNEL_GUARD_BITS, survey } from "../taylor/expand";
import { Linearisation, TANGENT_BITS, TANGENT_STRIDE } from "../taylor/tangent";
import { type Tape, WEIGHT_BITS } from "../taylor/tape";
import { horner, PowerCurve } from "./power-curve";
import type { Regime } from "./regime";
import { type Carried, type Probes, randomNumbers, type Step, type Stepper, type Stride } from "./step";
import { TAYLOR } from "./tuning";

/** The last step, from which the next takes its length and its units. */
interface Memory {
  readonly tape: Tape;
  /** log2 of the length that would have suited it, and of that to try next. */
  readonly ideal?: number;
  readonly log2Length: number;
  readonly sizes: readonly number[];
  readonly headroom: number;
}

export class TaylorStepper implements Stepper {
  private readonly order: number;
  private readonly random = randomNumbers();
  private readonly linearisations = new WeakMap<Tape, Linearisation>();
  private memory: Memory | undefined;

  constructor(private readonly goalBits: number) {
    this.order = Math.ceil(
      goalBits / Math.min(TAYLOR.bitsPerOrder, TAYLOR.leastBitsPerOrder + TAYLOR.bitsPerOrderSlope * goalBits),
    );
  }

  cost(regime: Regime): number {
    const tape = regime.tape();
    if (!tape) return Infinity;
    const { order } = this;
    const [{ step, term, limb, product }, limbs] = [TAYLOR.cost, (this.goalBits + KERNEL_GUARD_BITS) / 24 + 4];
    return step + order * tape.terms * (term + limb * limbs) + (product * tape.products * (order * limbs) ** 2) / 24;
  }

  setupCost(): number {
    return 0;
  }

  mayFollow(): boolean {
    return true;
  }

  step(stride: Stride): Step | undefined {
    return unlessUndefined(() => this.search(stride));
  }

  /** Throws DomainError. */
  private search(stride: Stride): Step | undefined {
    const { memory } = this;
    this.memory = undefined;
    const tape = stride.regime.tape();
    if (!tape) return undefined;
    const seeds = this.seedsOf(tape, stride);
    const room = R.log2Abs(stride.remaining) + 2 ** (2 - WEIGHT_BITS);
    const isContinued = memory?.tape === tape && memory.log2Length < room + 1;
    const first =
      isContinued && this.attempt(stride, seeds, { ...memory, log2Length: Math.min(memory.log2Length, room) });
    if (first) return first;
    const { log2Radius, sizes } = survey(tape, seeds, this.goalBits + KERNEL_GUARD_BITS);
    let log2Length = Math.min(room, isContinued ? memory.log2Length - 1 : log2Radius - TAYLOR.bitsPerOrder);
    for (let tries = 0; tries < TAYLOR.mostTries; log2Length -= ++tries) {
      const step = this.attempt(stride, seeds, {
        tape,
        log2Length,
        sizes: sizes(log2Length),
        headroom: HEADROOM_BITS.first,
      });
      if (step) return step;
    }
    return undefined;
  }

  trial(stride: Stride, log2Length: number): Step | undefined {
    const tape = stride.regime.tape();
    if (!tape) return undefined;
    return unlessUndefined(() => {
      const seeds = this.seedsOf(tape, stride);
      const sizes = survey(tape, seeds, this.goalBits + KERNEL_GUARD_BITS).sizes(log2Length);
      return this.attempt(stride, seeds, { tape, log2Length, sizes, headroom: HEADROOM_BITS.first });
    });
  }

  private seedsOf(tape: Tape, { position: { time, values } }: Stride): Real[] {
    const origin = { time, values, bits: this.goalBits + HEADROOM_BITS.most + KERNEL_GUARD_BITS };
    const seeds: Real[] = [];
    for (const { seed } of tape.series) seeds.push(seed(seeds, origin));
    return seeds;
  }

  private attempt(
    { probes, scales }: Stride,
    seeds: readonly Real[],
    { tape, ideal = -Infinity, log2Length, sizes, headroom }: Memory,
  ): Step | undefined {
    const { goalBits, order } = this;
    const length = R.trimmed(R.round(R.fromLog2(log2Length), WEIGHT_BITS));
    const expansion = expand({
      tape,
      seeds,
      length,
      // A state that is 0 needs a unit too, if it has an error to carry.
      sizes: sizes.map((size, c) =>
        size === -Infinity && c < tape.states
          ? Math.max(...probes.map((probe) => R.magnitude(probe[c]!))) + goalBits
          : size,
      ),
      headroom,
      goalBits,
      mostOrder: Math.ceil(1.5 * order) + 12,
    });
    const shown = [...Array(tape.states).keys(), ...tape.outputs];
    const carried = expansion && this.carry(tape, expansion, shown, probes);
    if (!carried) return undefined;
    if (ideal === -Infinity) {
      // Collocation raises the precision of just those terms that cancel, where a series would need it for all.
      const { errors = [] } = this.carry(tape, expansion, shown, [seeds.map(() => R.ZERO)]) ?? {};
      const sizeOf = (c: number): number => Math.max(scales[c]!, expansion.sizes[c]!);
      if (errors.some((error, c) => c < tape.states && error > sizeOf(c) - goalBits + TAYLOR.mostCancelledBits))
        return undefined;
    }
    // The coefficients fall by about goalBits/order bits each, and by one more on a step of half the length.
    const growth = Math.min(
      goalBits / expansion.order - goalBits / order,
      Math.log2(TAYLOR.riseBits / Math.max(carried.riseBits, 2)),
      TANGENT_BITS / carried.order - TANGENT_BITS / TAYLOR.tangentOrder,
      TAYLOR.mostGrowthBits,
    );
    // Toward a singularity the lengths that suit keep falling.
    const trend = Math.max(-1, Math.min(0, log2Length + growth - ideal));
    this.memory = {
      tape,
      ideal: log2Length + growth,
      log2Length: log2Length + growth + trend,
      sizes: expansion.sizes,
      headroom: Math.max(HEADROOM_BITS.least, expansion.headroom - Number(this.random() > 0.5)),
    };
    return {
      method: "Taylor",
      length,
      curves: shown.map((i, c) => new PowerCurve(expansion, i, expansion.coefficients[c]!)),
      naturalSizes: shown.map((i) => expansion.units[i]! - expansion.headroom),
      carried,
      carry: (others) => this.carry(tape, expansion, shown, others),
    };
  }

  /** Every series gets an error as large as its recurrence may have, so that cancellation shows in the probes. */
  private carry(
    tape: Tape,
    expansion: Expansion,
    shown: readonly number[],
    probes: Probes,
  ): (Carried & { riseBits: number; order: number }) | undefined {
    const { units, accuracyBits } = expansion;
    const linearisation = remembered(this.linearisations, tape, () => new Linearisation(tape));
    linearisation.about(expansion);
    const errors = shown.map(() => -Infinity);
    const parts: { top: number; powers: number[][] }[] = [];
    let [riseBits, order] = [0, 0];
    for (const probe of probes) {
      let top = -accuracyBits;
      for (let c = 0; c < tape.states; c++)
        if (units[c]! > -Infinity) top = Math.max(top, R.magnitude(probe[c]!) - units[c]!);
      const own = 2 ** (-accuracyBits - top);
      const start = units.map((unit, i) =>
        unit === -Infinity ? 0 : own * this.random() + (i < tape.states ? R.toNumber(probe[i]!, -unit - top) : 0),
      );
      const tangent = linearisation.follow(expansion, start);
      if (!tangent) return undefined;
      riseBits = Math.max(riseBits, tangent.riseBits);
      order = Math.max(order, tangent.order);
      const powers = shown.map((i, c) => {
        const terms: number[] = [];
        for (let k = 0; k <= tangent.order; k++) terms.push(tangent.changes[i * TANGENT_STRIDE + k]!);
        // What is cut off a series is felt at the end of the step, however fast its start decays.
        terms.push(own * this.random());
        const largest = Math.max(Math.abs(terms[0]!), Math.abs(horner(terms, 0.5)), Math.abs(horner(terms, 1)));
        errors[c] = Math.max(errors[c]!, Math.log2(largest) + units[i]! + top);
        return terms;
      });
      parts.push({ top, powers });
    }
    const at = (s: number): Probes =>
      parts.map(({ top, powers }) =>
        shown.map((i, c) => (units[i] === -Infinity ? R.ZERO : R.fromNumber(horner(powers[c]!, s), units[i]! + top))),
      );
    return { at, errors, riseBits, order };
  }
}
