// From the end of a search to its status, estimates and message.
import { Stopped } from "../../symbolic/errors";
import { roughly } from "../model/fields";
import { SolveFailure } from "../newton/failure";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { largestValue } from "../series/measure";
import { CELLS, log2ByCell } from "../adapt/error-map";
import { convergenceOrders, mostAlgebraicOrder } from "../adapt/estimate";
import { describeFailure } from "./first-solution";
import { worstAxis } from "../adapt/level";
import type { ErrorMap, Outcome } from "./outcome";
import type { Ending, Refinement } from "./refinement";

/** A local estimate is this many bits above the last two changes near the point. */
const LOCAL_MARGIN_BITS = 2;

export function noSolution(message: string): Outcome {
  return { status: "no-solution", message, unknowns: [], bits: 64 };
}

export function report(refinement: Refinement, ending: Ending | Stopped, digits: number): Outcome {
  const { level, errors } = refinement;
  const { model, grids, guardBits } = level.system;
  const refusal = ending === "solved" ? undefined : whyNoSolution(refinement, ending);
  if (refusal) return noSolution(refusal);

  const unknowns = level.result.map((series, u) => {
    const errorMap = ending === "solved" ? undefined : localErrors(refinement, u);
    const name = model.problem.unknowns[u]!;
    return {
      name,
      series,
      scale: largestValue(series),
      errorEstimate: fromLog2(errors[u]!),
      ...(errorMap && { errorMap }),
    };
  });
  const bits = Math.max(...grids.map((grid) => grid.pointBits(level.goalBits + Math.min(guardBits, 32) + 16)));
  if (ending === "solved") return { status: "solved", message: "", unknowns, bits };
  return {
    status: "not-reached",
    message: `${digits} digits were not reached. ${cause(refinement, ending)}`,
    unknowns,
    bits,
  };
}

function fromLog2(log2: number): Real {
  return log2 === -Infinity ? R.ZERO : R.fromNumber(2 ** (log2 - Math.floor(log2)), Math.floor(log2));
}

/** Without two solves that agree at all, or with a solution that is not isolated, no estimate would be true. */
function whyNoSolution(refinement: Refinement, ending: Exclude<Ending, "solved"> | Stopped): string | undefined {
  const { level, probe, hidden, history } = refinement;
  const { model, counts } = level.system;
  if (ending === "pole" || (hidden?.pole && refinement.bits < 4)) {
    return `A coefficient or the solution has a pole near ${placeOf(refinement)}, so no smooth solution was found. Choose a domain that leaves it out.`;
  }
  const jump = model.conflicts.length > 0 && history.length > 0;
  if (!probe?.exploding && (refinement.agreementBits >= 1 || jump)) return undefined;
  if (ending instanceof Stopped)
    return `${ending.message} No two approximations had agreed by then, so there is no result to trust.`;
  const degree = counts.join(" × ");
  if (probe?.exploding) {
    const size = `its sensitivity grows with the degree, to 1e${Math.round(probe.amplification * Math.log10(2))} at degree ${degree}`;
    if (model.time === undefined) return describeFailure(new SolveFailure("singular", size), model);
    return `The problem is too unstable to solve over this interval: ${size}. Try a shorter one.`;
  }
  if (ending instanceof SolveFailure && (model.linear || ending.kind === "too-large"))
    return describeFailure(ending, model);
  const near = hidden ? ` near ${placeOf(refinement)}` : "";
  const newton = ending instanceof SolveFailure ? `, and on a finer grid ${ending.message}` : "";
  return (
    `The approximations do not agree with each other up to degree ${degree}${newton}. The solution may be singular${near}, ` +
    `or vary too fast for one series${model.linear ? "" : "; a `guess` may help"}. This does not prove that there is no solution.`
  );
}

function cause(refinement: Refinement, ending: Exclude<Ending, "solved"> | Stopped): string {
  const { level, history, hidden } = refinement;
  const { model, counts } = level.system;
  const conflicts = model.conflicts.slice(0, 2).map(({ message }) => message);
  const corner =
    conflicts.length > 0
      ? `The conditions disagree at a corner, so the solution is not smooth: ${conflicts.join("; ")}.`
      : "";
  if (ending instanceof Stopped) return `${ending.message} ${corner}`.trim();
  if (corner) return `${corner} Points away from it have smaller estimates.`;
  if (ending instanceof SolveFailure) return `On a finer grid, ${ending.message}.`;
  if (ending === "noise")
    return "An unknown cannot be told from 0, so its error is small only beside the other unknowns.";

  const degree = counts.join(" × ");
  if (refinement.isKinked() && (hidden || counts.length === 1))
    return `The problem is not smooth at ${placeOf(refinement)}, so the error falls only slowly (degree ${degree} was tried).`;
  if (hidden || refinement.isFeatureUnresolved())
    return `The problem has a feature near ${placeOf(refinement)} that is too sharp for degree ${degree}.`;
  const [before = 0, order = before] = convergenceOrders(history).slice(-2);
  if (ending === "limit" && (order > 12 || order > mostAlgebraicOrder(before) || order < 0.2))
    return `The solution needs more than degree ${degree}, which is the limit.`;
  const { name } = model.problem.axes[worstAxis(level)]!;
  const source =
    counts.length > 1
      ? "at a corner, where the data may not fit the equation"
      : "where a coefficient has a kink or a singularity";
  return `The error falls only like degree^-${order.toFixed(1)} (degree ${degree} was tried): the solution is not smooth in ${name}, as happens ${source}.`;
}

function placeOf({ feature, level }: Refinement): string {
  return [...feature!.taus]
    .map(([a, tau]) => {
      const { name, start, end } = level.system.model.problem.axes[a]!;
      const [from, to] = [roughly(start), roughly(end)];
      const x = from + tau * (to - from);
      return `${name} = ${Math.abs(x) < 1e-12 * (to - from) ? 0 : Number(x.toPrecision(6))}`;
    })
    .join(", ");
}

/**
 * From the last two changes, as one may be small near a point by accident; from three beside a kink, where the errors
 * are erratic. A feature that the nodes may miss can act anywhere.
 */
function localErrors({ history, feature, featureErrors, level }: Refinement, u: number): ErrorMap | undefined {
  if (level.system.counts.length === 1 || history.length < 3) return undefined;
  const kinked =
    feature?.log2Width === -Infinity && [...feature.taus.values()].some((tau) => tau > 1e-9 && tau < 1 - 1e-9);
  const changes = history.slice(kinked ? -3 : -2).map((comparison) => log2ByCell(comparison.changes[u]!));
  const margin = LOCAL_MARGIN_BITS + Math.max(0, -Math.log2(2 ** history.at(-2)!.growth - 1));
  const floor = Math.max(level.naturalSizes[u]! - level.goalBits, feature?.narrow ? featureErrors[u]! : -Infinity);
  return {
    cells: CELLS,
    estimates: changes[0]!.map((_, k) => fromLog2(Math.max(floor, ...changes.map((change) => change[k]! + margin)))),
  };
}
