// A singular start: data that do not fit the equation where faces meet, or that jump. The solution then has a layer at every
// scale, and no slab resolves it. But a diffusion forgets: what collocation at Gauss's and Radau's points gets wrong in a thin
// layer has no moments, and is gone a little later. So the slabs are graded by fourths and never judged. Only the last must be
// resolved, and only at its end must the mesh be.
import { residualOf } from "../../symbolic/problem/problem";
import { startExponents } from "../fractional/exponents";
import { attempt, SolveFailure } from "../newton/failure";
import * as R from "../real/real";
import { toFloats } from "../series/tensor";
import type { Line } from "../space/line";
import type { Interval } from "../space/mesh";
import { hasMemory } from "./kind";
import { type Layout, ordersOf } from "./layout";
import { type March, shortLength, type Step } from "./march";
import { exponentOf, Obstacle, type Pass, rimDepth } from "./pass";
import type { Draft, Patch } from "./patch";
import { frozenGrowth } from "./probe";
import { folded } from "./profile";
import { refined, withRims } from "./remesh";
import { withRinging } from "./ringing";
import { isSeen } from "./sharp";
import { leastBits, Spectra } from "./spectra";
import type { State } from "./stepper";
import { EXPONENT, GRADED_BITS_PER_DEGREE, MOST_GRADING, slabCount } from "./tuning";

/** The graded part ends by this share of the time to the first point that is asked for, and of the segment. */
const LONGEST = { ofFirstPoint: 1 / 4, ofSegment: 1 / 16 };
const INNER_RIMS = 2;
const MOST_ROUNDS = 40;
const MOST_FAILURES = 6;

interface Cascade {
  readonly state: State;
  readonly last: Draft;
  readonly kept: readonly (readonly [Patch, State])[];
}

export interface GradedStart extends Step {
  /** For the next pass. */
  readonly hint: NonNullable<Pass["starts"][number]>;
}

/** `stateOn` gives the state at the start of the segment, on any lines. */
export function gradedStart(
  march: March,
  stateOn: (lines: readonly Line[]) => State,
  first: { readonly length: number; readonly lines: readonly Line[] },
): GradedStart {
  const { plan, setting, stepper } = march;
  const { layout } = setting;
  const { bits } = plan;
  const remembers = hasMemory(layout);
  const exponent = exponentOf(layout, plan.caution, !layout.model.linear);
  // Each slab damps what is far too fast for it by 4 times more than the one before did.
  const shallow = Math.ceil(Math.sqrt(bits)) + 1 + plan.rank;
  const timeExponent =
    remembers || hasPowersOfTime(layout) ? Math.min(exponent, EXPONENT.share ** plan.caution) : exponent;
  const deep = Math.min(MOST_GRADING.time, Math.max(shallow, Math.ceil(bits / (2 * timeExponent)) + plan.rank));
  const rims =
    layout.space.length > 1 || exponent === Infinity
      ? 0
      : Math.min(MOST_GRADING.along, rimDepth(bits, exponent)) + plan.rank;

  /** A memory passes on its whole error, and other equations about the square of it. */
  const countAt = (level: number, depth: number): number => {
    const needed = bits * (1 - level / (depth + 1));
    const count = remembers ? needed / GRADED_BITS_PER_DEGREE + 3 : slabCount(needed);
    return count > 8 && (remembers || level > 0) ? 4 * Math.ceil(count / 4) : Math.ceil(count);
  };
  const cascade = (
    start: State,
    length: number,
    depth: number,
    linesAt?: (level: number) => readonly Line[],
  ): Cascade => {
    const kept: [Patch, State][] = [];
    let [state, last] = [start, undefined as Draft | undefined];
    for (let level = depth; level >= 0; level--) {
      if (linesAt)
        state = stepper.on(
          state,
          linesAt(level).map((line, a) => state.lines[a]!.with(line.elements)),
        );
      const span = R.fromNumber(length * (level === depth ? 1 : 3 / 4), -2 * level);
      last = stepper.draft(state, span, countAt(level, depth), true).finish();
      const next = stepper.after(state, span, last);
      kept.push([last.patch({ from: state.time, to: next.time }, next.probe.exponent), next]);
      state = next;
    }
    return { state, last: last!, kept };
  };
  const stuck = (cause: string, { time, peaks }: State): Obstacle =>
    new Obstacle("stuck", cause, R.toNumber(time), peaks);

  let { lines } = first;
  let length = Math.min(first.length, longest(march, R.toNumber(stateOn(lines).time)));
  for (let round = 0, failures = 0; round < MOST_ROUNDS; round++) {
    const start = stateOn(lines);
    const search = attempt(() => cascade(start, length, remembers ? deep : shallow));
    if (search instanceof SolveFailure) {
      if (search.kind === "too-large") throw new Obstacle("limit", search.message);
      if (++failures === MOST_FAILURES) throw stuck(search.message, start);
      length /= 16;
      continue;
    }
    const { state, last } = search;
    const profiles = state.values.map(([values], u) => folded(layout, u, values!, lines, stepper.bits));
    const unfolded = state.values.map(([values], u) => ({ values: toFloats(values!), orders: ordersOf(layout, u) }));
    const tails = withRinging(
      Spectra.of(lines, profiles, state.sizes.map(Math.log2)).inSpace(),
      lines,
      unfolded,
      state.sizes,
    );
    const isTooLong =
      last.spectra.inTime().bits < Math.min(leastBits(tails), (remembers ? 0.8 : 0.5) * bits) ||
      (Math.max(...frozenGrowth(last)) > last.grid.times / 4 && (remembers || state.probe.runBits > 1));
    if (isTooLong) length /= 4;
    else if (leastBits(tails) < bits) lines = march.checked(refined(lines, tails, bits), start);
    else {
      // A layer widens at least like √t, and the pieces far inside it can go. A finer pass keeps more, to share no error.
      const linesAt = (level: number): readonly Line[] =>
        rims > 0
          ? lines.map((line) =>
              withRims(line, rims, bits, { kept: remembers ? rims : Math.ceil(level / 2) + INNER_RIMS + plan.rank }),
            )
          : lines;
      const graded = linesAt(deep);
      const final =
        rims > 0 || (deep > shallow && !remembers)
          ? attempt(() => cascade(stateOn(graded), length, deep, linesAt))
          : search;
      if (final instanceof SolveFailure) throw stuck(final.message, start);
      for (const [patch, own] of final.kept) march.keep(patch, own);
      const judged = graded.map((line) => line.with(line.elements.map((element) => ({ ...element, isRim: false }))));
      const onward = rims > 0 && remembers ? judged : lines;
      return { state: stepper.on(final.state, onward), length: 0.75 * length, hint: { length, bits, lines, tails } };
    }
  }
  throw stuck("no mesh was found that resolves the solution soon after the start", stateOn(lines));
}

function longest({ setting, plan }: March, start: number): number {
  const firstPoint = Math.min(...setting.times.filter((time) => time > start)) - start;
  let length = shortLength(Math.min(LONGEST.ofSegment, LONGEST.ofFirstPoint * firstPoint));
  const interval = (): Interval => ({ from: R.fromNumber(start), to: R.fromNumber(start + length) });
  while (!isSeen(interval(), slabCount(plan.bits) / 4, setting.sharp.lasting[0]!)) length /= 4;
  return length;
}

function hasPowersOfTime({ model: { problem }, time }: Layout): boolean {
  const { name, start } = problem.axes[time!.index]!;
  return [...problem.equations, ...problem.conditions].some(
    (relation) => startExponents(residualOf(relation), name, start).length > 0,
  );
}
