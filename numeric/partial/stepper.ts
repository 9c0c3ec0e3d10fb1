// One slab of a PDE with time, from the state at its start.
import { number, subtract } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { remembered } from "../../symbolic/remembered";
import { evaluateConstant } from "../evaluate/sample";
import { legendreSeries, memoryAt, type PastSlab } from "../fractional/memory";
import type { FloatOperator } from "../linear/gmres";
import { orderCeiling } from "../model/fields";
import * as R from "../real/real";
import { EXACT, type Real } from "../real/real";
import { joined, toFloats, toReals } from "../series/tensor";
import type { Line } from "../space/line";
import { pointIn, segmentOf, sharesOf } from "../space/mesh";
import { slabNodes, SlabSpace } from "../space/slab";
import { Span } from "../space/span";
import { Collocation, Formulas } from "./collocation";
import { guessFrom } from "./guess";
import type { Layout, TimeAxis } from "./layout";
import type { Setting } from "./pass";
import { type Accuracy, Draft, type Patch } from "./patch";
import { type Probe, probed } from "./probe";
import { moved, type Profile } from "./profile";
import { GOAL_BITS } from "./tuning";

export interface State {
  /** In the mesh coordinate. */
  readonly time: Real;
  readonly lines: readonly Line[];
  /** By unknown: each derivative below its order. One without a time derivative has its last value, as a guess. */
  readonly values: readonly (readonly Profile[])[];
  /** By unknown and fractional order. */
  readonly past: readonly (readonly (readonly PastSlab[])[])[];
  /** By unknown: its largest value so far, and that or more to measure it by. */
  readonly peaks: readonly number[];
  readonly sizes: readonly number[];
  readonly probe: Probe;
}

/** The first slab has no good start, and no shorter one may have a better. */
const NEWTON = { first: { leastDamping: 2 ** -12, mostSteps: 60 }, later: { leastDamping: 1 / 4, mostSteps: 12 } };

export class Stepper {
  readonly layout: Layout;
  readonly axis: TimeAxis;
  /** For what is carried from slab to slab. */
  readonly bits: number;
  private readonly formulas = new Map<number, Formulas>();
  private readonly lengths: readonly Real[];
  private last: { lines: readonly Line[]; key: string; inverse: FloatOperator | undefined } | undefined;

  constructor(
    private readonly setting: Setting,
    private readonly plan: Accuracy,
    /** Of an earlier pass. */
    private readonly earlier: readonly Patch[] = [],
  ) {
    this.layout = setting.layout;
    this.axis = this.layout.time!;
    this.bits = plan.bits + GOAL_BITS + 16;
    this.lengths = this.axis.segments.map(({ start, end }) => evaluateConstant(subtract(end, start), this.bits + 32));
  }

  /** In float64. Throws SolveFailure. */
  draft(state: State, length: Real, count: number, isFirst = false): Draft {
    const { layout, axis } = this;
    const interval = { from: state.time, to: R.add(state.time, length, EXACT) };
    const segment = segmentOf(interval);
    const span = new Span(axis.segments[segment]!, this.bits + 64, ...sharesOf(interval));
    const spaces = axis.initial.map((own, u) => new SlabSpace(count, own.length, axis.fractional[u]!));
    const inUnits = (values: Profile, order: Expression): Profile => {
      const factor = R.divide(R.ONE, span.derivativeFactor(order, this.bits), this.bits);
      return values.map((value) => R.multiply(value, factor, this.bits));
    };
    const known = state.values.map((own, u) => {
      const initial = axis.initial[u]!.map((_, j) => (j === 0 ? own[0]! : inUnits(own[j]!, number(j))));
      const memory = axis.fractional[u]!.map((order, k) => {
        const times = slabNodes(count, this.bits).map((tau) => this.elapsed(segment, pointIn(interval, tau)));
        const fraction = subtract(order, number(orderCeiling(order) - 1));
        return inUnits(memoryAt(state.past[u]![k]!, fraction, times, own[0]!.length, this.bits), order);
      });
      return joined([...initial, ...memory]);
    });
    const formulas = remembered(this.formulas, segment, () => new Formulas(layout, segment));
    const grid = new Collocation(
      formulas,
      state.lines,
      { span, spaces, known },
      this.plan.bits + GOAL_BITS,
      this.setting.clock.checkpoint,
    );

    const start = new Float64Array(grid.system.groups.length);
    state.values.reduce((first, [values], u) => {
      const guess = layout.model.linear
        ? undefined
        : guessFrom(this.earlier, grid, u, interval, values!, state.sizes[u]!);
      const last = !guess && axis.initial[u]!.length === 0 ? values!.map((value) => R.toNumber(value)) : [];
      for (let i = 0; i < count; i++) start.set(last, first + i * last.length);
      if (guess) start.set(guess, first);
      return first + count * values!.length;
    }, 0);
    const key = `${segment} ${count} ${R.log2Abs(length)}`;
    const isAlike = this.last?.key === key && state.lines.every((line, a) => line === this.last!.lines[a]);
    const inverse = isAlike ? this.last!.inverse : undefined;
    const draft = new Draft(grid, {
      sizes: state.sizes,
      start,
      plan: this.plan,
      inverse,
      ...NEWTON[isFirst ? "first" : "later"],
    });
    this.last = {
      lines: state.lines,
      key,
      inverse: layout.model.linear || draft.isSettled() ? draft.newton.inverse : undefined,
    };
    return draft;
  }

  /** The state at the end of a slab. */
  after(state: State, length: Real, draft: Draft): State {
    const { axis, bits } = this;
    const { span, spaces } = draft.grid.slab!;
    const [segment, time] = [segmentOf({ from: state.time }), R.trimmed(R.add(state.time, length, EXACT))];
    const tensors = draft.tensors();
    const derivative = (u: number, order: number, units: number): Profile => {
      const factor = span.derivativeFactor(number(units), bits);
      const values = spaces[u]!.map(number(order)).apply(tensors[u]!, 1, state.values[u]![0]!.length, draft.bits);
      return values.map((value) => R.multiply(value, factor, bits));
    };
    const values = state.values.map((own, u) =>
      own.map((before, j) => {
        if (j > 0) return derivative(u, j, j).slice(-before.length);
        const last = tensors[u]!.slice(-before.length);
        return axis.initial[u]!.length === 0 ? last : last.map((rise, k) => R.add(before[k]!, rise, draft.bits));
      }),
    );
    const past = axis.fractional.map((orders, u) =>
      orders.map((order, k) => {
        const [whole, { count }] = [orderCeiling(order), spaces[u]!];
        const series = legendreSeries(derivative(u, whole, whole - 1), count, bits);
        return [
          ...state.past[u]![k]!,
          { from: this.elapsed(segment, state.time), to: this.elapsed(segment, time), count, series },
        ];
      }),
    );
    const peaks = state.peaks.map((peak, u) => Math.max(peak, draft.peaks[u]!));
    return { time, lines: state.lines, values, past, peaks, sizes: draft.sizes, probe: probed(state.probe, draft) };
  }

  /** The same functions on other lines. */
  on(state: State, lines: readonly Line[]): State {
    if (lines.every((line, a) => line === state.lines[a])) return state;
    const move = (values: Profile, u: number, bits = this.bits): Profile =>
      moved(this.layout, u, values, state.lines, lines, bits);
    const moveRoughly = (floats: Float64Array, u: number): Float64Array => toFloats(move(toReals(floats), u, 32));
    return {
      ...state,
      lines,
      values: state.values.map((own, u) => own.map((values) => move(values, u))),
      past: state.past.map((own, u) =>
        own.map((slabs) => slabs.map((slab) => ({ ...slab, series: move(slab.series, u) }))),
      ),
      probe: {
        ...state.probe,
        change: state.probe.change?.map((own, u) => own.map((floats) => moveRoughly(floats, u))),
      },
    };
  }

  /** The time since the start, with each segment's length rounded once. */
  private elapsed(segment: number, time: Real): Real {
    const within = R.multiply(this.lengths[segment]!, R.subtract(time, R.fromNumber(segment), EXACT), EXACT);
    return this.lengths.slice(0, segment).reduce((sum, length) => R.add(sum, length, EXACT), within);
  }
}
