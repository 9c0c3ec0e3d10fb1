// The ways to a first solution, in the order in which they are tried.
import type { Checkpoint } from "../../symbolic/errors";
import { fieldsOf } from "../../symbolic/expression/walk";
import { roughly } from "../model/fields";
import type { Model } from "../model/model";
import { SolveFailure } from "../newton/failure";
import { follow, shortened, weakened } from "./continuation";
import { suitableCount, unknownCount } from "../adapt/decay";
import type { Level } from "../adapt/level";
import { fromMarch, resolvesGrowth } from "./march";
import { fromGuesses } from "./search";

/** The level, or a message that says what was tried. */
export function firstSolution(
  model: Model,
  counts: readonly number[],
  checkpoint: Checkpoint,
  announce: (phase: string) => void,
): Level | string {
  const direct = fromGuesses(model, counts, checkpoint);
  const marchable = model.time !== undefined && counts.length === 1 && !model.powers[0] && !model.linear;
  if (!(direct instanceof SolveFailure)) {
    if (!marchable || resolvesGrowth(direct)) return direct;
    const marched = fromMarch(model, counts, checkpoint);
    return typeof marched === "object" && "system" in marched ? marched : direct;
  }
  const failure = direct;

  // A coarse system may be singular, or lack a root, by accident.
  const factors = model.linear || counts.length > 1 ? [1.4] : model.time === undefined ? [2, 6] : [];
  for (const factor of factors) {
    const finer = counts.map((count, a) => suitableCount(model, a, count * factor));
    const level = unknownCount(model, finer) > 4000 ? failure : fromGuesses(model, finer, checkpoint);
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
      result > 0
        ? `stopped at ${(100 * result).toPrecision(3)}% of the lower-order terms, as it does at a fold`
        : "found no start";
    return `${tried}, and continuation from an easier problem ${reached}. ${advice}`;
  }

  const { name, start, end } = model.problem.axes[time]!;
  const stuck = (share: number, what: string): string => {
    if (share === 0) return `${tried}, also on a short interval. ${advice}`;
    const at = Number((roughly(start) + share * (roughly(end) - roughly(start))).toPrecision(5));
    return `${tried}, and the solution could be followed only to ${name} = ${at}${what}. It may blow up or cease to exist there: try a shorter interval, or a \`guess\`.`;
  };
  if (!marchable) {
    const result = follow(model, shortened(model, time), checkpoint);
    return typeof result === "number" ? stuck(result, "") : result;
  }
  const marched = fromMarch(model, counts, checkpoint);
  if (typeof marched === "string")
    return `The solution was followed to the end in short steps, but ${marched}. Try a shorter interval.`;
  if ("system" in marched) return marched;
  return stuck(marched.share, `, where its size is about 1e${Math.round(marched.log2Size * Math.log10(2))}`);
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
  return (
    `The problem is singular, or too near a singular one to tell (${message}): it has no solution or infinitely many. ` +
    "Check for a resonance, and that the conditions fix the solution."
  );
}

function hasBorrowedConditions({ conditions, problem }: Model): boolean {
  return conditions.some((own, u) =>
    own.flat().some(({ residual }) => fieldsOf(residual).every((field) => field.unknown !== problem.unknowns[u])),
  );
}
