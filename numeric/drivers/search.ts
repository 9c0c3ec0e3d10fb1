// A first, rough solution: Newton from several guesses, and continuation where that fails.
import type { Checkpoint } from "../../symbolic/errors";
import { ZERO } from "../../symbolic/expression/build";
import { AxisGrid } from "../space/grid";
import { fitGuess, type Guess, GUESS_BITS, meetConditions } from "../assemble/start";
import { sampleOnGrid } from "../evaluate/sample";
import type { Model } from "../model/model";
import { attempt, SolveFailure } from "../newton/failure";
import * as R from "../real/real";
import { log2Size } from "../series/measure";
import type { Series } from "../series/series";
import { decayOf, mostGrowth, suitableCount, unknownCount } from "../adapt/decay";
import { carried, type Level, roughSettings, solveLevel, type Start, tailBits } from "../adapt/level";

/** By the number of axes. */
const FIRST_COUNT = [16, 10, 8];
const MOST_ROUGH_UNKNOWNS = [512, 2400, 6000];
const MOST_ROUGH_POWERS = 100;

/** A solution whose coefficients have fallen this far is no artefact of the grid. */
const RESOLVED_BITS = 12;

export function firstCounts(model: Model): number[] {
  const { axes } = model.problem;
  return axes.map((_, a) => suitableCount(model, a, FIRST_COUNT[axes.length - 1]!));
}

/** The problem's own guess, and 0 where it has none, each raised by `offset`. */
export function writtenGuess({ problem }: Model, offset = 0): Guess {
  return (u, grids) => {
    const axes = grids.map((grid) => ({ name: grid.name, points: grid.points(GUESS_BITS) }));
    const values = sampleOnGrid(problem.guess.get(problem.unknowns[u]!) ?? ZERO, axes, GUESS_BITS);
    return offset === 0 ? values : values.map((value) => R.add(value, R.fromNumber(offset), GUESS_BITS));
  };
}

/** The guess as series, at the least counts from `counts` up that resolve it. */
export function resolveGuess(
  model: Model,
  guess: Guess,
  counts: readonly number[],
  { wantedBits, mostUnknowns }: { wantedBits: number; mostUnknowns: number },
): { series: Series[]; counts: readonly number[] } {
  for (;;) {
    const grids = counts.map((count, a) => new AxisGrid(model, a, count, Math.max(GUESS_BITS, wantedBits + 48)));
    const series = model.problem.unknowns.map((_, u) => fitGuess(grids, guess, u));
    // The fit leaves the last coefficients 0, so they are left out of the judgement.
    const fitted = series.map((own) => (counts.length > 1 ? own : cut(own, counts[0]!)));
    const sizes = fitted.map(log2Size);
    const decay = counts.map((_, a) => decayOf(fitted, sizes, a, wantedBits + 16));
    const finer = counts.map((count, a) =>
      decay[a]!.tailBits >= wantedBits || model.powers[a] ? count : suitableCount(model, a, 1.5 * count),
    );
    if (unknownCount(model, finer) > mostUnknowns || finer.every((count, a) => count === counts[a]))
      return { series, counts };
    counts = finer;
  }
}

function cut({ axes, coefficients }: Series, size: number): Series {
  return { axes: [{ ...axes[0]!, size }], coefficients: coefficients.slice(0, size) };
}

/** Solves, and refines until the solution is resolved: a root of a coarse system alone may be spurious. */
export function settle(
  model: Model,
  counts: readonly number[],
  start: Start,
  checkpoint: Checkpoint,
  mostSteps: number,
): Level {
  let level = solveLevel(model, counts, start, roughSettings(checkpoint, mostSteps));
  while (!model.linear && model.conflicts.length === 0 && tailBits(level) < RESOLVED_BITS) {
    const { decay, system, series } = level;
    const finer = system.counts.map((count, a) =>
      decay[a]!.tailBits < RESOLVED_BITS ? suitableCount(model, a, count * mostGrowth(counts.length)) : count,
    );
    const most = MOST_ROUGH_UNKNOWNS[counts.length - 1]! * (counts.length > 1 ? 1 : series.length);
    if (unknownCount(model, finer) > most || finer.some((count, a) => model.powers[a] && count > MOST_ROUGH_POWERS))
      break;
    level = solveLevel(model, finer, carried(series), roughSettings(checkpoint, mostSteps));
  }
  return level;
}

/** Newton from the guess as written, from the guess made to meet the conditions, and from constants. */
export function fromGuesses(
  model: Model,
  leastCounts: readonly number[],
  checkpoint: Checkpoint,
  finish: typeof settle = settle,
): Level | SolveFailure {
  const given = model.problem.guess.size > 0 && !model.linear;
  const plans: { offset: number; meeting: boolean }[] = [{ offset: 0, meeting: true }];
  // Meeting the conditions can undo a guess, such as a constant, that was meant to pick one of several solutions.
  if (given) plans.splice(model.time === undefined ? 0 : 1, 0, { offset: 0, meeting: false });
  if (!model.linear) plans.push({ offset: 1, meeting: false }, { offset: -1, meeting: false });

  let first: SolveFailure | undefined;
  for (const { offset, meeting } of plans) {
    const result = attempt(() => {
      // A linear problem needs no guess, and one that is hard to resolve would only slow it.
      const guess = writtenGuess(model.linear ? withoutGuess(model) : model, offset);
      const limits = { wantedBits: RESOLVED_BITS, mostUnknowns: MOST_ROUGH_UNKNOWNS[leastCounts.length - 1]! };
      const { series, counts } = resolveGuess(model, guess, leastCounts, limits);
      const start: Start = (system) => {
        if (!meeting) return system.openPart(system.fromSeries(series));
        const x = carried(series)(system);
        return model.linear ? x : meetConditions(system, x);
      };
      return finish(model, counts, start, checkpoint, 50);
    });
    if (!(result instanceof SolveFailure)) return result;
    first ??= result;
  }
  return first!;
}

/** The same at the first counts alone, however unresolved the solution is. */
export function fromGuessesQuickly(model: Model, checkpoint: Checkpoint): Level | SolveFailure {
  return fromGuesses(model, firstCounts(model), checkpoint, (_, counts, start) =>
    solveLevel(model, counts, start, roughSettings(checkpoint, 20)),
  );
}

function withoutGuess(model: Model): Model {
  return { ...model, problem: { ...model.problem, guess: new Map() } };
}
