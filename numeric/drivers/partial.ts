// A PDE. One series on the whole box is the fastest way to a smooth solution, and pieces and slabs are the way to any other.
import { Stopped } from "../../symbolic/errors";
import { withDefinitionsSubstituted } from "../../symbolic/problem/eliminate";
import type { Problem } from "../../symbolic/problem/problem";
import type { Clock } from "../clock";
import { hasMemory } from "../partial/kind";
import { layoutOf, tensorAxes } from "../partial/layout";
import { settingOf } from "../partial/pass";
import { type Wanted, wholeBits, worstBits } from "../partial/wanted";
import { refusal, solveAtOnce, solveIfSmooth } from "./at-once";
import { worthwhileSize } from "./boundary";
import type { Outcome } from "./outcome";
import { solveInPasses } from "./passes";

/** Where passes give this share of the digits everywhere, the singularity is so weak that one long series may give them all. */
const WEAK_SHARE = 0.7;

const FEW_DIGITS = 15;

export function solvePartial(written: Problem, wanted: Wanted, digits: number, clock: Clock): Outcome {
  const problem = withDefinitionsSubstituted(written);
  const layout = layoutOf(problem, digits);
  if (!layout) return solveAtOnce(problem, digits, clock);
  const { model, time, hasJoins } = layout;
  const refused = refusal(model);
  if (refused) return refused;

  // A steady problem gets every way to a first solution, and a fractional one every basis.
  const isThorough = !time || hasMemory(layout);
  const isWhole = tensorAxes(layout).every(({ segments }) => segments.length === 1);
  // Newton's method on one Chebyshev series after another would cost as much as the slabs do.
  const suitsFourier =
    !model.linear && !isThorough && digits <= FEW_DIGITS && layout.space.some(({ periodic }) => periodic);
  const series = (mostUnknowns?: number): Outcome => solveAtOnce(model.problem, digits, clock, mostUnknowns);
  const first =
    hasJoins || model.clashing || (time && (!isWhole || suitsFourier))
      ? undefined
      : isThorough
        ? series(worthwhileSize(model, digits))
        : solveIfSmooth(model, digits, clock);
  if (first && (first.status === "solved" || clock.isOver())) return first;

  const wantedBits = digits * Math.log2(10) + 1;
  const bitsOf = (outcome: Outcome | undefined): number =>
    outcome?.unknowns.length ? worstBits(outcome, wanted) : -Infinity;
  const rough =
    !time && !model.linear && first?.unknowns.length ? first.unknowns.map(({ pieces }) => pieces) : undefined;
  const passes = unlessStopped(() => solveInPasses({ ...settingOf(layout, wanted, wantedBits, clock), rough }), first);
  const isWeak = passes.status === "solved-at-points" && wholeBits(passes) >= WEAK_SHARE * wantedBits;
  const isRefused =
    (isThorough || !model.linear) &&
    (first?.status === "no-solution" || suitsFourier) &&
    passes.status === "no-solution";
  const mayTryMore = !isRefused && !hasJoins && !clock.isOver() && (isWeak || bitsOf(passes) < wantedBits);
  const last = mayTryMore
    ? unlessStopped(() => series(isWeak || !passes.unknowns.length ? undefined : worthwhileSize(model, digits)), passes)
    : undefined;
  if (last?.status === "solved") return last;
  if (passes.status.startsWith("solved")) return passes;
  // With no result at all, the first to have tried in earnest knows best why.
  return [...(isRefused && !time ? [first, passes] : [passes, first]), last].reduce((best, own) =>
    bitsOf(own) > bitsOf(best) ? own : best,
  )!;
}

function unlessStopped(work: () => Outcome, before: Outcome | undefined): Outcome {
  try {
    return work();
  } catch (error) {
    if (error instanceof Stopped && before) return before;
    throw error;
  }
}
