// One solve at a fixed number of nodes.
import type { Checkpoint } from "../../symbolic/errors";
import { Discretisation } from "../assemble/discretisation";
import type { Jacobian } from "../assemble/jacobian";
import { liftToData } from "../assemble/start";
import type { Model } from "../model/model";
import { defined } from "../newton/failure";
import { newton, type NewtonResult, type NewtonSettings } from "../newton/newton";
import type { Real } from "../real/real";
import { foldedToNodes } from "../series/fold";
import { log2Size } from "../series/measure";
import type { Series } from "../series/series";
import { type Decay, decayOf } from "./decay";

export interface Level {
  readonly system: Discretisation;
  readonly newton: NewtonResult<Jacobian>;
  readonly series: readonly Series[];
  /** What is given out: the same, but without the ringing of a jump in the data. */
  readonly result: readonly Series[];
  /** log2 of each unknown's largest value. */
  readonly sizes: readonly number[];
  /** The same, but raised for an unknown that is small only because its terms cancel. Rounding is relative to these. */
  readonly naturalSizes: readonly number[];
  /** By axis. */
  readonly decay: readonly Decay[];
  readonly goalBits: number;
}

export type Start = (system: Discretisation) => readonly Real[];

/** Enough to see whether a solution is resolved. */
export const ROUGH_BITS = 40;

/** Room for the condition number of an ordinary problem and for Newton's own guard bits. */
const HEADROOM_BITS = 32;

/** An initial value problem is never singular, so its condition number is limited only by time and memory. */
export function mostConditionBits(model: Model, goalBits: number): number {
  return model.time !== undefined && model.problem.axes.length === 1 && model.linear
    ? 8000
    : 600 + Math.min(goalBits, 400);
}

/** Throws SolveFailure. */
export function solveLevel(model: Model, counts: readonly number[], start: Start, settings: NewtonSettings): Level {
  const expectedBits = settings.goalBits + Math.max(16, settings.conditionBits ?? 0) + HEADROOM_BITS;
  return defined(() => {
    const system = new Discretisation(model, counts, expectedBits, settings.checkpoint);
    return polish(system, start(system), settings);
  });
}

function polish(system: Discretisation, x: readonly Real[], settings: NewtonSettings): Level {
  const { goalBits } = settings;
  const solved = newton(system, x, { mostConditionBits: mostConditionBits(system.model, goalBits), ...settings });
  const bits = goalBits + system.guardBits + solved.conditionBits + 16;
  const series = system.toSeries(system.withOpenPart(system.known(bits), solved.x), bits);
  const result = system.model.clashing ? series.map((own) => foldedToNodes(own, system.counts, bits)) : series;
  const sizes = result.map(log2Size);
  const naturalSizes = solved.jacobian.naturalSizes(sizes);
  const decay = system.counts.map((_, axis) => decayOf(series, naturalSizes, axis, goalBits));
  return { system, newton: solved, series, result, sizes, naturalSizes, decay, goalBits };
}

/** The level at doubling precision, up to `mostBits`, for as long as its tail is lost in rounding. */
export function sharpened(level: Level, mostBits: number, checkpoint: Checkpoint): Level {
  const { system, newton: first } = level;
  while (level.goalBits < mostBits && tailBits(level) >= level.goalBits) {
    const { x, conditionBits } = level.newton;
    const goalBits = Math.min(mostBits, (system.linear ? 4 : 2) * level.goalBits);
    const settings = {
      goalBits,
      startBits: level.goalBits,
      trustPrediction: true,
      conditionBits,
      checkpoint,
      mostSteps: 30,
    };
    level = polish(system, x, settings);
  }
  return { ...level, newton: { ...level.newton, firstResidual: first.firstResidual } };
}

/** Starts from series of another degree, or of a neighbouring problem. */
export function carried(series: readonly Series[]): Start {
  return (system) => system.openPart(liftToData(system, system.fromSeries(series)));
}

/** The bits to which a level's last coefficients have fallen, on its worst axis. */
export function tailBits({ decay }: Pick<Level, "decay">): number {
  return Math.min(...decay.map((axis) => axis.tailBits));
}

/** log2 of each unknown's natural size beside the largest. */
export function sharesOf({ naturalSizes }: Level): number[] {
  return naturalSizes.map((size) => Math.round(size - Math.max(...naturalSizes)));
}

export function worstAxis(level: Level): number {
  return level.decay.findIndex((decay) => decay.tailBits === tailBits(level));
}

export function roughSettings(checkpoint: Checkpoint, mostSteps: number): NewtonSettings {
  return { goalBits: ROUGH_BITS, trustPrediction: true, checkpoint, mostSteps };
}
