// One pass over a PDE with time: its initial state, the start of each segment of time, and the march from there.
import { ZERO } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { substitute } from "../../symbolic/expression/walk";
import { once } from "../../symbolic/remembered";
import { attempt, SolveFailure } from "../newton/failure";
import * as R from "../real/real";
import type { Element, Line } from "../space/line";
import { log2Width, segmentOf, widthOf } from "../space/mesh";
import { gradedStart } from "./graded-start";
import { hasMemory, isDiffusive } from "./kind";
import { timeText } from "./layout";
import { March, type Step } from "./march";
import { cornerRims, Obstacle, type Pass, type Plan, type Setting } from "./pass";
import { frozenGrowth, NO_GROWTH } from "./probe";
import { folded, sampled } from "./profile";
import { firstLines, forTolerance, halved, refined } from "./remesh";
import { leastBits, Spectra, type Tail } from "./spectra";
import { type State, Stepper } from "./stepper";
import { SCOUTING_BITS, SPARE_BITS, START_DEPTH } from "./tuning";

/** On a piece narrower than 2^−this, the initial values need only be right in the mean. */
const THIN_BITS = 24;
/** A jump at a corner of this share of the solution needs no trial of a plain start. */
const PLAIN_JUMP = 2 ** -8;
const CRUDE = { slabs: 8, count: 4 };

/** Throws Obstacle. */
export function evolve(setting: Setting, plan: Plan, hasRims: boolean): Pass {
  const { layout, clock, wantedBits } = setting;
  const { model, time, space } = layout;
  const { before, bits } = plan;
  const march = new March(setting, plan);
  const hint = !hasRims && before?.starts[0] ? forTolerance(before.starts[0], bits) : undefined;
  if (plan.halvings !== undefined) return onPlainMesh(march, plan.halvings);
  const sharp = space.map((_, a) => [...march.aim.sharp[a]!, ...setting.sharp.initial[a + 1]!]);
  const plainLines = hint ?? firstLines(space, { bits, sharp });
  const initial = resolvedStart(march, hasRims ? cornerRims(setting, plan, plainLines) : plainLines);
  const sizes = leastSizes(setting, before, initial.state);
  let step: Step = { state: { ...initial.state, sizes }, length: 1 };
  clock.follow(() => ({ phase: `solving at ${timeText(layout, R.toNumber(step.state.time))}` }));

  const mayGrade = isDiffusive(layout);
  const depth = START_DEPTH[mayGrade && wantedBits <= START_DEPTH.bits && space.length === 1 ? "whole" : "usual"];
  const hasJump =
    model.conflicts.some(({ jump }) => jump && R.toNumber(jump.size) > PLAIN_JUMP * sizes[jump.unknown]!) ||
    leastBits(initial.tails) < bits;
  const starts: Pass["starts"][number][] = [];
  for (let segment = 0; segment < Math.min(time!.segments.length, plan.horizon); segment++) {
    const { state } = step;
    const earlier = before?.starts[segment];
    const isSingular = earlier !== undefined || hasMemory(layout) || (segment === 0 && hasJump);
    const plain = isSingular ? undefined : march.step({ state, length: firstLength(before, segment) }, depth);
    if (!plain && !mayGrade) throw new Obstacle("rough", "the solution is not smooth at the start", segment);
    const stateOn = (lines: readonly Line[]): State =>
      segment === 0 ? { ...startOn(march, lines).state, sizes } : march.stepper.on(state, lines);
    const graded = plain
      ? undefined
      : gradedStart(march, stateOn, { length: earlier?.length ?? 1, lines: state.lines });
    starts.push(graded?.hint);
    step = plain ?? graded!;
    const end = R.fromNumber(Math.min(segment + 1, plan.horizon));
    while (R.compare(step.state.time, end) < 0) step = march.step(step)!;
  }
  const { lines, values } = initial.state;
  const series = once(() => values.map(([own], u) => folded(layout, u, own!, lines, march.stepper.bits)));
  const patch = { ...march.patches[0]!, lines, series, timeSizes: values.map(() => 1) };
  const tailBits = Math.min(bits, hasRims ? 0 : leastBits(initial.tails));
  const errors = time!.initial.map(({ length }, u) =>
    length > 0 ? Math.log2(initial.state.sizes[u]!) - tailBits : Infinity,
  );
  return {
    bits,
    patches: march.patches,
    initial: { patch, errors },
    starts,
    hasRims,
    sizes: step.state.peaks,
    growth: march.growth,
  };
}

function onPlainMesh(march: March, halvings: number): Pass {
  const { setting, plan } = march;
  const { state } = startOn(
    march,
    firstLines(setting.layout.space, march.aim).map((line) => halved(line, halvings)),
  );
  let step: Step = { state: { ...state, sizes: leastSizes(setting, plan.before, state) }, length: 2 ** -halvings };
  while (R.toNumber(step.state.time) < setting.layout.time!.segments.length) step = march.step(step)!;
  return {
    bits: plan.bits,
    patches: march.patches,
    starts: [],
    hasRims: false,
    isUneven: true,
    sizes: step.state.peaks,
    growth: march.growth,
  };
}

/** A higher tolerance also takes a higher degree, so about the same slab will do. */
function firstLength(before: Pass | undefined, segment: number): number {
  const first = before?.patches.find(({ time }) => segmentOf(time!) === segment);
  return first ? R.toNumber(widthOf(first.time!)) : 1;
}

interface Initial {
  readonly state: State;
  readonly tails: Tail[][];
}

function startOn({ setting: { layout, clock }, stepper: { bits } }: March, lines: readonly Line[]): Initial {
  const { model, time } = layout;
  const { name, start } = time!.segments[0]!;
  const guess = (u: number): Expression =>
    substitute(model.problem.guess.get(model.problem.unknowns[u]!) ?? ZERO, new Map([[name, start]]));
  const samples = time!.initial.map((own, u) =>
    (own.length > 0 ? own : [guess(u)]).map((data) => sampled(layout, lines, u, data, bits, clock.checkpoint)),
  );
  const judged = time!.initial.flatMap((own, u) => own.map((_, j) => ({ ...samples[u]![j]!, u })));
  const profiles = judged.map(({ profile, u }) => folded(layout, u, profile, lines, bits));
  const peaks = samples.map(([own], u) => (time!.initial[u]!.length > 0 ? 2 ** own!.size : 0));
  return {
    tails: Spectra.of(
      lines,
      profiles,
      judged.map(({ size }) => size),
    ).inSpace(),
    state: {
      time: R.ZERO,
      lines,
      values: samples.map((own) => own.map(({ profile }) => profile)),
      past: time!.fractional.map((orders) => orders.map(() => [])),
      peaks,
      sizes: peaks,
      probe: NO_GROWTH,
    },
  };
}

/** On the first lines from these on that resolve the initial values. */
function resolvedStart(march: March, first: readonly Line[]): Initial {
  const eased = (element: Element): number => (log2Width(element) < -THIN_BITS ? -log2Width(element) : 0);
  for (let lines = first; ;) {
    const initial = startOn(march, lines);
    const finer = refined(lines, initial.tails, march.plan.bits + SPARE_BITS.next, eased);
    if (finer.every((line, a) => line === lines[a])) return initial;
    lines = march.checked(finer, initial.state);
  }
}

/**
 * An unknown that starts small is measured by the size that it will have, as far as early errors do not grow with it. For the
 * first pass, a few slabs that are never judged show that size.
 */
function leastSizes(setting: Setting, before: Pass | undefined, initial: State): number[] {
  const atLeast = (sizes: readonly number[], growthBits: number): number[] =>
    initial.sizes.map((size, u) => Math.max(size, sizes[u]! * 2 ** -growthBits));
  if (before) return atLeast(before.sizes, before.growth.bits);
  const stepper = new Stepper(setting, { bits: SCOUTING_BITS.first, rank: 0 });
  const span = R.fromNumber(1 / CRUDE.slabs);
  let [state, growthBits] = [initial, 2];
  for (let k = 0; k < CRUDE.slabs * setting.layout.time!.segments.length; k++) {
    const draft = attempt(() => stepper.draft(state, span, CRUDE.count));
    if (draft instanceof SolveFailure) return [...initial.sizes];
    growthBits += Math.max(...frozenGrowth(draft)) * Math.LOG2E;
    state = stepper.after(state, span, draft);
  }
  return atLeast(state.peaks, growthBits);
}
