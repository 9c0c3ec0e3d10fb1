// The passes over a PDE as an outcome, with what is known of why the digits are not everywhere.
import { Stopped } from "../../symbolic/errors";
import type { Compared } from "../partial/compare";
import { mayCarryKink } from "../partial/kind";
import { timeText } from "../partial/layout";
import { Obstacle, type Pass, type Setting } from "../partial/pass";
import { wholeBits, worstBits } from "../partial/wanted";
import * as R from "../real/real";
import { singularText } from "./first-solution";
import { noSolution, type Outcome } from "./outcome";

export interface Passes {
  readonly best: Compared | undefined;
  readonly last: Pass | undefined;
  readonly horizon: number;
}

/** Two passes that agree in fewer bits than this everywhere are no result. */
const LEAST_BITS = 4;

export function reportPasses(setting: Setting, passes: Passes, cause: Obstacle | Stopped | undefined): Outcome {
  const { best } = passes;
  const bits = best ? worstBits(best, setting.wanted) : -Infinity;
  const why = cause instanceof Stopped ? cause.message : cause && obstacleText(setting, cause, best !== undefined);
  if (cause instanceof Obstacle && cause.kind === "singular") return noSolution(why!);
  if (!best || (bits < LEAST_BITS && !hasDigitsSomewhere(best)))
    return noSolution(
      `${why} ${cause instanceof Stopped || best ? "No two approximations had agreed by then." : ""}`.trim(),
    );
  if (bits < setting.wantedBits)
    return { ...best, status: "not-reached", message: `${why} ${whyShort(setting, passes) ?? ""}`.trim() };
  if (wholeBits(best) >= setting.wantedBits) {
    // One series is kept plain, as the first saved format has it.
    const unknowns = best.unknowns.map(({ errorRegions, ...own }) =>
      own.pieces.length > 1 ? { ...own, errorRegions: errorRegions! } : own,
    );
    return { ...best, unknowns, status: "solved", message: "" };
  }
  return {
    ...best,
    status: "solved-at-points",
    message: whyShort(setting, passes) ?? "Between the points the estimate is somewhat larger.",
  };
}

function hasDigitsSomewhere({ unknowns }: Compared): boolean {
  return unknowns.every(({ errorRegions, scale }) =>
    errorRegions!.some(
      ({ box, estimate }) =>
        box.every(({ start, end }) => R.compare(start, end) < 0) && R.log2Abs(estimate) < R.log2Abs(scale) - LEAST_BITS,
    ),
  );
}

function whyShort({ layout }: Setting, { last, horizon }: Passes): string | undefined {
  const { model, time, space } = layout;
  const conflicts = model.conflicts
    .filter(({ gross }) => gross)
    .slice(0, 2)
    .map(({ message }) => message);
  const graded = last!.starts.flatMap((start, segment) => (start ? [timeText(layout, segment)] : []));
  const places = [
    ...(graded.length > 0
      ? [`just after ${graded.length > 3 ? `each switch in ${time!.segments[0]!.name}` : graded.join(" and ")}`]
      : []),
    ...(last!.hasRims
      ? [`near the corners${space.some(({ segments }) => segments.length > 1) ? " and where the data jump" : ""}`]
      : []),
  ];
  const sentences = [
    ...(conflicts.length > 0 ? [`The conditions disagree at a corner: ${conflicts.join("; ")}.`] : []),
    ...(places.length > 0
      ? [`The solution has fewer digits ${places.join(", and ")}, where it is resolved only as far as the points need.`]
      : []),
    ...(horizon < Infinity
      ? [`After the last point, at ${timeText(layout, horizon)}, it was followed only roughly.`]
      : []),
  ];
  return sentences.length > 0 ? sentences.join(" ") : undefined;
}

function obstacleText({ layout }: Setting, { kind, message, at, sizes }: Obstacle, hasResult: boolean): string {
  const there = at === undefined ? undefined : timeText(layout, at);
  if (kind === "limit") return `${there ? `At ${there} the` : "The"} solver would need ${message}, which is its limit.`;
  if (kind === "singular") return singularText(message);
  const kink = mayCarryKink(layout)
    ? " A kink or a jump that travels would do that, as data that do not fit at a corner give a wave."
    : "";
  if (kind === "effort")
    return `Each further digit costs far more than it does for a smooth solution, so the search was ended.${kink}`;
  if (kind === "rough") return `The solution is not resolved on any mesh${there ? ` just after ${there}` : ""}.${kink}`;
  if (hasResult) return `A finer pass failed${there ? ` at ${there}` : ""} (${message}).`;
  if (!there)
    return `Newton's method failed on a mesh in pieces (${message}). This does not prove that there is no solution.`;
  if (at === 0)
    return `No first step from ${there} succeeded (${message}). This does not prove that there is no solution.`;
  const reached = sizes.map(
    (size, u) => `|${layout.model.problem.unknowns[u]}| has reached ${Number(size.toPrecision(3))}`,
  );
  const size = reached.length > 0 ? `, and ${reached.slice(0, 3).join(", ")}` : "";
  return (
    `The solution could be followed only to about ${there}, where ${message}${size}. The solver cannot tell whether it ` +
    "goes on from there: a blow-up or a shock would look like this. End the interval before it."
  );
}
