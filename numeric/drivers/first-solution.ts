// The ways to a first solution, in the order in which they are tried.
import type { Checkpoint } from "../../symbolic/errors";
import { fieldsOf } from "../../symbolic/expression/walk";
import { roughly } from "../model/fields";
import { isDivisible, type Model } from "../model/model";
import { SolveFailure } from "../newton/failure";
import { follow, shortened, weakened } from "./continuation";
import { unknownCount } from "../adapt/decay";
import { type Level, tailBits } from "../adapt/level";
import { extremesOf } from "../adapt/modes";
import { RESOLVED_BITS } from "../adapt/tuning";
import { largestCounts, type Mesh } from "../space/mesh";
import { fromGuesses, scaledMesh } from "./search";

/** Measured: the factors by which the counts are raised for another try, and the largest system that is worth one. */
const RETRIES = { boundary: [2, 6], other: [1.4], mostUnknowns: 4000 };

/** The level, or a message that says what was tried. */
export function firstSolution(
  model: Model,
  mesh: Mesh,
  checkpoint: Checkpoint,
  announce: (phase: string) => void,
): Level | string {
  const direct = fromGuesses(model, mesh, checkpoint);
  if (!(direct instanceof SolveFailure)) {
    // A root that neither cutting nor, on a stiff problem, the degree resolves is likely one of the discrete system only.
    if (model.linear || model.time !== undefined || !isDivisible(model) || tailBits(direct) >= RESOLVED_BITS)
      return direct;
    if (direct.mesh.length === 1 && extremesOf(direct, direct.mesh[0]!).rate < direct.mesh[0]!.counts[0]!)
      return direct;
    announce("continuation");
    const followed = follow(model, weakened(model), checkpoint);
    return typeof followed === "number" ? direct : followed;
  }
  const failure = direct;

  // A coarse system may be singular, or lack a root, by accident.
  const factors =
    model.linear || model.problem.axes.length > 1 ? RETRIES.other : model.time === undefined ? RETRIES.boundary : [];
  for (const factor of factors) {
    const finer = scaledMesh(model, mesh, factor);
    const level =
      unknownCount(model, largestCounts(finer)) > RETRIES.mostUnknowns
        ? failure
        : fromGuesses(model, finer, checkpoint);
    if (!(level instanceof SolveFailure)) return level;
  }
  if (model.linear) return describeFailure(failure, model);

  announce("continuation");
  const tried = `Newton's method failed from ${model.problem.guess.size > 0 ? "the guess" : "the default guesses"} (${failure.message})`;
  const advice = "This does not prove that there is no solution: give a `guess` that is closer to the one you expect.";
  const { time } = model;
  if (time === undefined) {
    const result = follow(model, weakened(model), checkpoint);
    if (typeof result !== "number") return result;
    const reached =
      result > 0 ? `stopped at ${(100 * result).toPrecision(3)}% of the lower-order terms` : "found no start";
    return `${tried}, and continuation from an easier problem ${reached}. ${advice}`;
  }

  const { name, start, end } = model.problem.axes[time]!;
  const result = follow(model, shortened(model, time), checkpoint);
  if (typeof result !== "number") return result;
  if (result === 0) return `${tried}, also on a short interval. ${advice}`;
  const at = Number((roughly(start) + result * (roughly(end) - roughly(start))).toPrecision(5));
  return `${tried}, and the solution could be followed only to ${name} = ${at}. The solver cannot tell whether it goes on from there: try a shorter interval, or a \`guess\`.`;
}

export function describeFailure({ kind, message }: SolveFailure, model: Model): string {
  if (kind === "undefined") return `The problem cannot be evaluated: ${message}`;
  if (kind !== "singular") return `No solution was found: ${message}.`;
  if (model.problem.axes.length > 1 && hasBorrowedConditions(model)) {
    return (
      `The discrete problem is singular (${message}). That can happen at corners where one unknown has all the ` +
      "conditions and another has none: eliminate that one, or give each unknown conditions of its own."
    );
  }
  return singularText(message);
}

export function singularText(evidence: string): string {
  return (
    `The problem is singular, or too near a singular one to tell (${evidence}): it has no solution or infinitely many. ` +
    "Check for a resonance, and that the conditions fix the solution."
  );
}

function hasBorrowedConditions({ conditions, problem }: Model): boolean {
  return conditions.some((own, u) =>
    own.flat().some(({ residual }) => fieldsOf(residual).every((field) => field.unknown !== problem.unknowns[u])),
  );
}
