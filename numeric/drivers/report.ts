// From the end of a search to its status, estimates and message.
import { Stopped } from "../../symbolic/errors";
import { agreementBits, type Assessment, supportedBits } from "../adapt/assessment";
import { CELLS, log2ByCell } from "../adapt/error-map";
import type { HiddenFeature } from "../adapt/hidden";
import { type Level, mostSensitivity } from "../adapt/level";
import { TELLING_BITS } from "../adapt/tuning";
import { roughly } from "../model/fields";
import { SolveFailure } from "../newton/failure";
import * as R from "../real/real";
import { scaleOf } from "../series/approximant";
import { largestCounts } from "../space/mesh";
import { describeFailure } from "./first-solution";
import { NOISE, noSolution, type ErrorMap, type Outcome } from "./outcome";
import type { Refined } from "./refinement";
import { onUnitBox, unitShare } from "./unit-box";

/** Measured: a local estimate is this many bits above the last two changes near the point. */
const LOCAL_MARGIN_BITS = 2;

export function report(refined: Refined): Outcome {
  const { assessment, cause } = refined;
  const { level, errors } = assessment;
  const isSolved = !(cause instanceof Error) && cause.kind === "solved";
  const refusal = isSolved ? undefined : whyNoSolution(refined);
  if (refusal) return noSolution(refusal);

  const { functions, bits } = onUnitBox(
    level,
    level.goalBits - mostSensitivity(level) + Math.min(level.discrete.system.guardBits, 32) + 16,
  );
  const unknowns = functions.map((pieces, u) => {
    const errorMap = isSolved ? undefined : localErrors(assessment, u);
    const name = level.model.problem.unknowns[u]!;
    return {
      name,
      pieces,
      scale: scaleOf(pieces),
      errorEstimate: R.fromLog2(errors[u]!),
      ...(errorMap && { errorMap }),
    };
  });
  return { status: isSolved ? "solved" : "not-reached", message: isSolved ? "" : whyShort(refined), unknowns, bits };
}

function meshText({ mesh }: Level): string {
  return `degree ${largestCounts(mesh).join(" × ")}${mesh.length > 1 ? ` on ${mesh.length} pieces` : ""}`;
}

/** Without two solves that agree at all, or with a solution that is not isolated, no estimate would be true. */
function whyNoSolution({ assessment, cause }: Refined): string | undefined {
  const { level, probe, inspection, history } = assessment;
  const { model } = level;
  const pole = inspection?.limiting.find((feature) => feature.pole);
  if (pole && supportedBits(assessment) < TELLING_BITS) {
    return `A coefficient or the solution has a pole near ${placeOf(level, pole)}, so no smooth solution was found. Choose a domain that leaves it out.`;
  }
  const jump = model.conflicts.length > 0 && history.length > 0;
  if (!probe?.exploding && (agreementBits(assessment) >= 1 || jump)) return undefined;
  if (cause instanceof Stopped)
    return `${cause.message} No two approximations had agreed by then, so there is no result to trust.`;
  if (probe?.exploding) {
    const size = `its sensitivity grows with the degree, to 1e${Math.round(probe.amplification * Math.log10(2))} at ${meshText(level)}`;
    if (model.time === undefined) return describeFailure(new SolveFailure("singular", size), model);
    return `The solver cannot hold the growth of errors over this interval: ${size}. Try a shorter one.`;
  }
  if (cause instanceof SolveFailure && (model.linear || cause.kind === "too-large"))
    return describeFailure(cause, model);
  const [sharp] = inspection?.limiting ?? [];
  const near = sharp ? ` The equation is sharp near ${placeOf(level, sharp)}.` : "";
  const newton = cause instanceof SolveFailure ? `, and on a finer grid ${cause.message}` : "";
  return (
    `The approximations do not agree with each other up to ${meshText(level)}${newton}.${near} ` +
    `This does not prove that there is no solution${model.linear ? "" : ": a `guess` may help"}.`
  );
}

function whyShort({ assessment: { level }, cause }: Refined): string {
  const conflicts = level.model.conflicts.slice(0, 2).map(({ message }) => message);
  const corner =
    conflicts.length > 0
      ? `The conditions disagree at a corner, so the solution is not smooth: ${conflicts.join("; ")}.`
      : "";
  if (cause instanceof Stopped) return `${cause.message} ${corner}`.trim();
  if (corner) return `${corner} Points away from it have smaller estimates.`;
  if (cause instanceof SolveFailure) return `On a finer grid, ${cause.message}.`;
  switch (cause.kind) {
    case "noise":
      return NOISE;
    case "kink":
      return `The equation is not smooth at ${placeOf(level, cause.feature)}, and the error falls only slowly (${meshText(level)} was tried).`;
    case "sharp":
      return `The equation has a feature near ${placeOf(level, cause.feature)} that is too sharp for ${meshText(level)}.`;
    case "slow": {
      const { axes } = level.model.problem;
      return (
        `The error ${cause.order < 0.05 ? "hardly falls with the degree" : `falls only like degree^-${cause.order.toFixed(1)}`} in ${axes[cause.axis]!.name} (${meshText(level)} was tried). ` +
        `A singularity${axes.length > 1 ? ", as at a corner," : ""} would do that, and so would a layer that is too thin for this degree.`
      );
    }
    case "limit":
      return `The solver would need more than ${cause.limit}, which is its limit.`;
    default:
      return `The search ended at ${meshText(level)}.`;
  }
}

function placeOf(level: Level, { place }: HiddenFeature): string {
  return [...place]
    .map(([a, point]) => {
      const { name, start, end } = level.model.problem.axes[a]!;
      const [from, to] = [roughly(start), roughly(end)];
      const x = from + R.toNumber(a === 0 ? unitShare(level, 64)(point) : point) * (to - from);
      return `${name} = ${Math.abs(x) < 1e-12 * (to - from) ? 0 : Number(x.toPrecision(6))}`;
    })
    .join(", ");
}

/**
 * From the last two changes, as one may be small near a point by accident; from three beside a kink, where the errors
 * are erratic. A feature that the nodes may miss can act anywhere.
 */
function localErrors({ history, inspection, level }: Assessment, u: number): ErrorMap | undefined {
  if (level.model.problem.axes.length === 1 || history.length < 3) return undefined;
  const feature = inspection?.worst;
  const kinked =
    feature?.singular && [...feature.place.values()].some((tau) => Math.abs(R.toNumber(tau) - 0.5) < 0.5 - 1e-9);
  const changes = history.slice(kinked ? -3 : -2).map((comparison) => log2ByCell(comparison.changes[u]![0]!));
  const margin = LOCAL_MARGIN_BITS + Math.max(0, -Math.log2(2 ** history.at(-2)!.growth - 1));
  const floor = Math.max(level.naturalSizes[u]! - level.goalBits, feature?.narrow ? inspection!.errors[u]! : -Infinity);
  return {
    cells: CELLS,
    estimates: changes[0]!.map((_, k) => R.fromLog2(Math.max(floor, ...changes.map((change) => change[k]! + margin)))),
  };
}
