// One solve at a fixed number of nodes.
import { type Checkpoint, DomainError } from "../../symbolic/errors";
import { Discretisation } from "../discretisation/discretisation";
import { liftToData } from "../discretisation/start";
import type { Model } from "../model/model";
import { SolveFailure } from "../newton/failure";
import { newton, type NewtonResult, type NewtonSettings } from "../newton/newton";
import type { Real } from "../real/real";
import { log2Size } from "../series/measure";
import type { Series } from "../series/series";
import { type Decay, decayOf } from "./decay";

export interface Level {
  readonly system: Discretisation;
  readonly newton: NewtonResult;
  readonly series: readonly Series[];
  /** log2 of each unknown's largest value. */
  readonly sizes: readonly number[];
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
  try {
    const system = new Discretisation(model, counts, expectedBits, settings.checkpoint);
    return polish(system, start(system), settings);
  } catch (error) {
    throw error instanceof DomainError ? new SolveFailure("undefined", error.message) : error;
  }
}

export function polish(system: Discretisation, x: readonly Real[], settings: NewtonSettings): Level {
  const { goalBits } = settings;
  const result = newton(system, x, { mostConditionBits: mostConditionBits(system.model, goalBits), ...settings });
  const bits = goalBits + system.guardBits + result.conditionBits + 16;
  const series = system.toSeries(system.withOpenPart(system.known(bits), result.x), bits);
  const sizes = series.map(log2Size);
  const decay = system.counts.map((_, axis) => decayOf(series, sizes, axis, goalBits));
  return { system, newton: result, series, sizes, decay, goalBits };
}

/** Starts from series of another degree, or of a neighbouring problem. */
export function carried(series: readonly Series[]): Start {
  return (system) => system.openPart(liftToData(system, system.fromSeries(series)));
}

/** The bits to which a level's last coefficients have fallen, on its worst axis. */
export function tailBits({ decay }: Pick<Level, "decay">): number {
  return Math.min(...decay.map((axis) => axis.tailBits));
}

export function roughSettings(checkpoint: Checkpoint, mostSteps: number): NewtonSettings {
  return { goalBits: ROUGH_BITS, confirmBits: 0, checkpoint, mostSteps };
}
