import { bitsForDigits } from "../../numeric/real/decimal";
import type { Real } from "../../numeric/real/real";
import { noSolution, type Outcome, type SolveSettings } from "../../numeric/drivers/outcome";
import { solveProblem } from "../../numeric/drivers/solve";
import { Stopped } from "../../symbolic/errors";
import { type ReadProblem, readProblem } from "../problem/read-problem";
import { wantsScheme } from "../schemes/options";
import { solveByScheme } from "../schemes/solve-scheme";
import type { SchemeOptions, SchemeResult } from "../schemes/types";
import { Clock } from "../../numeric/clock";
import type { Domain } from "./data";
import { reachedDigits } from "./digits";
import { maxError } from "./max-error";
import { locate } from "./points";
import { checkOptions, DEFAULT_DIGITS } from "./settings";
import { SeriesSolution } from "./solution";
import type { Point, ProblemSource, Solution, SolveOptions } from "./types";
import { wantedOf } from "./wanted";

/** Beside the digits: enough to place a point among the narrowest pieces of a PDE. */
const POINT_BITS = 384;

/** A problem that has been read and checked, with all that is asked about it. Any method can take it from here. */
export interface Task extends ReadProblem, Domain {
  readonly name: string;
  readonly at: readonly Point[];
  /** The points on each axis of a grid that is asked for too. */
  readonly grid?: number | undefined;
  readonly digits: number;
  readonly clock: Clock;
  readonly onProgress: SolveOptions["onProgress"];
}

/**
 * Solves a differential equation to `digits` digits. Bad input throws an InputError; a search that fails does not
 * throw, but says so in `status` and `message`.
 */
export function solve(problem: ProblemSource, options: SolveOptions = {}): Solution {
  return runTask(prepareTask(problem, options), options);
}

export function prepareTask(source: ProblemSource, options: SolveOptions): Task {
  checkOptions(options);
  const { digits = DEFAULT_DIGITS, at = [], set = {}, file, onProgress } = options;
  const clock = new Clock({ maxSeconds: options.maxSeconds });
  const read = readProblem(source, { set, ...(file !== undefined && { file }) });
  const name = read.problem.name || file || "Unnamed problem";
  const task = { ...read, name, axes: read.problem.axes, at, digits, clock, onProgress };
  for (const point of at) locate(point, task, digits, bitsForDigits(digits) + 64);
  return task;
}

export function runTask(task: Task, options: SchemeOptions = {}): SeriesSolution {
  if (wantsScheme(options)) {
    const { outcome, scheme } = solveByScheme(task.problem, options, settingsOf(task));
    return solutionOf(task, outcome, scheme);
  }
  const { problem, axes, digits, at, grid } = task;
  const bits = bitsForDigits(digits) + POINT_BITS;
  const wanted =
    axes.length > 1
      ? wantedOf(
          axes,
          at.map((point) => locate(point, task, digits, bits)),
          grid,
          bits,
        )
      : [];
  return solutionOf(task, keepingThePromise(solveProblem(problem, { ...settingsOf(task), wanted }), digits));
}

/** What a method is told: the digits, the time that is left, and whom to report to. */
export function settingsOf({ digits, clock, onProgress }: Task): SolveSettings {
  const maxSeconds = clock.remaining();
  return { digits, ...(Number.isFinite(maxSeconds) && { maxSeconds }), ...(onProgress && { onProgress }) };
}

function solutionOf(task: Task, outcome: Outcome, scheme?: SchemeResult): SeriesSolution {
  const axes = outcome.end ? [{ ...task.axes[0]!, end: outcome.end }] : task.axes;
  const { maxErrors, note } = compareWithExact({ ...task, axes }, outcome);
  const data = {
    name: task.name,
    axes,
    parameters: task.parameters,
    requestedDigits: task.digits,
    outcome: { ...outcome, message: `${outcome.message} ${note}`.trim() },
    maxErrors,
    statement: task.statement,
    ...(scheme && { scheme }),
  };
  const points = outcome.unknowns.length > 0 ? task.at : [];
  return new SeriesSolution(
    data,
    points.map((point) => locate(point, task, task.digits, outcome.bits, axes)),
  );
}

/** The result of a run that was broken off before it had anything to show. */
export function outOfTime(name: string, requestedDigits: number): SeriesSolution {
  const message = "The time limit was reached before there was a result. Raise --max-seconds, or lower --digits.";
  const outcome = noSolution(message);
  return new SeriesSolution({ name, axes: [], parameters: new Map(), requestedDigits, outcome, maxErrors: new Map() });
}

/** The promise is about the printed figures, which are rounded against the solver. */
function keepingThePromise(outcome: Outcome, digits: number): Outcome {
  const isReached = reachedDigits(outcome.unknowns, digits) >= digits;
  if (outcome.status === "no-solution" || outcome.end || (outcome.status === "solved" && isReached)) return outcome;
  if (outcome.status === "solved-at-points") return isReached ? { ...outcome, status: "solved", message: "" } : outcome;
  const lack = isReached
    ? "The estimate has the digits, but the checks on it were not finished."
    : `${digits} digits were not reached.`;
  return {
    ...outcome,
    status: "not-reached",
    message: `${lack} ${outcome.message || "The estimate, rounded up, falls just short."}`,
  };
}

function compareWithExact(task: Task, outcome: Outcome): { maxErrors: Map<string, Real>; note: string } {
  const maxErrors = new Map<string, Real>();
  const checkTime = task.clock.startPhase();
  const digits = reachedDigits(outcome.unknowns, task.digits);
  const checkpoint = (): void => {
    checkTime();
    const progress = { phase: "comparing with the exact solution", degree: {}, digits, seconds: task.clock.elapsed() };
    if (task.onProgress?.(progress) === false) throw new Stopped("caller");
  };
  let note = "";
  try {
    for (const { name, pieces } of outcome.unknowns) {
      const exact = task.exact.get(name);
      const error = exact && maxError(pieces, exact, task.axes, outcome.bits, checkpoint);
      if (error) maxErrors.set(name, error);
      else if (exact) note = "The true error is unknown: `exact` cannot be evaluated on the whole domain.";
    }
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    note = "The run ended before the true error was measured.";
  }
  return { maxErrors, note };
}
