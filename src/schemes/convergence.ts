import Big from "big.js";
import { SolveFailure } from "../../numeric/newton/failure";
import { toDecimalString } from "../../numeric/real/decimal";
import { isZero, log2Abs, type Real } from "../../numeric/real/real";
import { conditionNumber } from "../../numeric/schemes/condition-number";
import { SchemeRun } from "../../numeric/schemes/run";
import type { SchemeChoice } from "../../numeric/schemes/scheme";
import type { DiscreteSolution } from "../../numeric/schemes/solve-discrete";
import { largestValue } from "../../numeric/series/measure";
import { type Checkpoint, Stopped } from "../../symbolic/errors";
import { badOption } from "../arguments";
import { estimateText, log10Abs, measuredText } from "../solve/digits";
import { maxError } from "../solve/max-error";
import { prepareTask, settingsOf, type Task } from "../solve/solve";
import type { ProblemSource, SolveOptions } from "../solve/types";
import { tableOf } from "./convergence-text";
import { failureSentence, schemeSentence, shortfall, sizeOf } from "./describe";
import { labelOf, readChoices } from "./options";
import type { ConvergenceResult, ConvergenceRow, ConvergenceTable, Method, SchemeOptions } from "./types";

export interface ConvergenceOptions
  extends Omit<SolveOptions, keyof SchemeOptions | "at">, Pick<SchemeOptions, "family" | "nodes"> {
  readonly method: Method;
  /** "4..16", "4..16:2" or a list. */
  readonly degree: string | readonly number[];
}

interface Measured {
  readonly error?: Real;
  readonly text?: string;
  readonly note?: string | undefined;
}

function measure(task: Task, run: SchemeRun, choice: SchemeChoice, solution: DiscreteSolution): Measured {
  const exact = task.exact.get(task.problem.unknowns[0]!);
  const error = exact && maxError([solution.series], exact, task.axes, solution.bits, run.clock.checkpoint);
  if (error) return { error, text: measuredText(error) };
  const { error: estimate, source, basis, rough } = run.estimate(choice, solution);
  if (source === "none") return { note: basis };
  return {
    error: estimate,
    text: estimateText(estimate),
    note: exact || rough || source !== "default-solver" ? basis : undefined,
  };
}

/** Two digits, as it is an estimate. */
function conditionText(solution: DiscreteSolution, checkpoint: Checkpoint): string {
  return new Big(toDecimalString(conditionNumber(solution, checkpoint), 2)).toExponential();
}

/** One row, and its error where that is the scheme's own and so has an order. */
function rowOf(
  task: Task,
  run: SchemeRun,
  choice: SchemeChoice,
): { row: ConvergenceRow; solved: boolean; error?: Real } {
  const started = Date.now();
  const root = run.solve(choice);
  const seconds = ((Date.now() - started) / 1000).toFixed(3);
  const head = { degree: choice.degree, size: sizeOf(choice, task.axes.length) };
  if (root instanceof SolveFailure) return { row: { ...head, seconds, message: failureSentence(root) }, solved: false };

  const solution = run.nearestRoot(choice, root);
  const { error, text, note } = measure(task, run, choice, solution);
  const lack = shortfall(solution, task.digits);
  const isRounding = error && !isZero(error) && log10Abs(error) < log10Abs(largestValue(solution.series)) - task.digits;
  const rounding = `The error is below the ${task.digits} digits to which the system was solved; more may show a smaller one.`;
  const message = [lack, note, isRounding && rounding].filter(Boolean).join(" ");
  const conditionNumber = conditionText(solution, run.clock.checkpoint);
  const row = { ...head, ...(text && { error: text }), conditionNumber, seconds, ...(message && { message }) };
  return { row, solved: !lack, ...(error && !isZero(error) && !isRounding && { error }) };
}

const TASK = Symbol("task");

/** The problem behind a table that `convergence` returned, for its report. */
export function taskOf(table: ConvergenceResult): Task | undefined {
  return (table as { [TASK]?: Task })[TASK];
}

/** A scheme at several degrees: the error, the order of convergence, the condition number and the time of each. */
export function convergence(problem: ProblemSource, options: ConvergenceOptions): ConvergenceTable {
  const { method, degree, family, nodes, ...general } = { ...options };
  const single = ["at", "asPrinted"].find((key) => (general as Record<string, unknown>)[key]);
  if (single) throw badOption(`\`${single}\` needs one degree, not a range.`, "Call `solve` with one degree.");
  const task = prepareTask(problem, general);
  const choices = readChoices(task.problem, { method, degree, family, nodes });
  const run = new SchemeRun(task.problem, settingsOf(task));
  const rows: ConvergenceRow[] = [];
  const notes = [schemeSentence(choices[0]!, `degrees ${choices[0]!.degree} to ${choices.at(-1)!.degree}`)];
  let complete = true;
  let previous: { degree: number; error: Real } | undefined;
  try {
    for (const choice of choices) {
      const { row, solved, error } = rowOf(task, run, choice);
      const order =
        previous && error ? (log2Abs(previous.error) - log2Abs(error)) / Math.log2(row.degree / previous.degree) : NaN;
      rows.push({ ...row, ...(Number.isFinite(order) && { order: order.toFixed(2) }) });
      previous = error && row.degree > 0 ? { degree: row.degree, error } : undefined;
      complete &&= solved;
    }
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    complete = false;
    notes.push(`${error.message} The table ends early.`);
  }
  const table = tableOf({
    status: complete ? "solved" : "not-reached",
    name: task.name,
    ...labelOf(choices[0]!),
    message: notes.join(" "),
    errors: task.exact.size > 0 ? "exact" : "estimate",
    rows,
  });
  return Object.defineProperty(table, TASK, { value: task });
}
