import { SolveFailure } from "../../numeric/newton/failure";
import { isZero, log2Abs, type Real } from "../../numeric/real/real";
import { conditionNumber } from "../../numeric/schemes/condition-number";
import { SchemeRun } from "../../numeric/schemes/run";
import type { SchemeChoice } from "../../numeric/schemes/scheme";
import { type DiscreteSolution, onUnitBox } from "../../numeric/schemes/solve-discrete";
import { largestValue } from "../../numeric/series/measure";
import { Stopped } from "../../symbolic/errors";
import { estimateText, log10Abs, measuredText } from "../solve/digits";
import { maxError } from "../solve/max-error";
import { prepareTask, settingsOf, type Task } from "../solve/solve";
import type { ProblemSource, SolveOptions } from "../solve/types";
import { tableOf } from "./convergence-text";
import { failureSentence, schemeSentence, shortfall, sizeOf } from "./describe";
import { badOption, labelOf, readChoices } from "./options";
import type { ConvergenceRow, ConvergenceTable, Method, SchemeOptions } from "./types";

export interface ConvergenceOptions
  extends Omit<SolveOptions, keyof SchemeOptions | "at">, Pick<SchemeOptions, "family" | "nodes"> {
  readonly method: Method;
  /** "4..16", "4..16:2" or a list. */
  readonly degree: string | readonly number[];
}

interface Measured {
  readonly error?: Real;
  readonly text?: string;
  readonly message?: string | undefined;
}

function measure(task: Task, run: SchemeRun, choice: SchemeChoice, solution: DiscreteSolution): Measured {
  const exact = task.exact.get(task.problem.unknowns[0]!);
  const error = exact && maxError(onUnitBox(solution.series), exact, task.axes, solution.bits, run.clock.checkpoint);
  if (error) return { error, text: measuredText(error) };
  const { error: estimate, source, basis } = run.estimate(choice, solution);
  if (source === "none") return { message: basis };
  return {
    error: estimate,
    text: estimateText(estimate),
    message: exact || source !== "default-solver" ? basis : undefined,
  };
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
      const { degree } = choice;
      const started = Date.now();
      const solution = run.solve(choice);
      const [size, seconds] = [sizeOf(choice, task.axes.length), ((Date.now() - started) / 1000).toFixed(3)];
      if (solution instanceof SolveFailure) {
        complete = false;
        rows.push({ degree, size, seconds, message: failureSentence(solution) });
        continue;
      }
      const lack = shortfall(solution, task.digits);
      const { error, text, message = lack } = measure(task, run, choice, solution);
      // Below the digits to which the system was solved, an error is rounding, and has no order.
      const isTrue = error && !isZero(error) && log10Abs(error) > log10Abs(largestValue(solution.series)) - task.digits;
      const order =
        previous && isTrue ? (log2Abs(previous.error) - log2Abs(error)) / Math.log2(degree / previous.degree) : NaN;
      previous = isTrue && degree > 0 ? { degree, error } : undefined;
      complete &&= !lack;
      rows.push({
        degree,
        size,
        ...(text && { error: text }),
        ...(Number.isFinite(order) && { order: order.toFixed(2) }),
        conditionNumber: estimateText(conditionNumber(solution, run.clock.checkpoint)),
        seconds,
        ...(message && { message }),
      });
    }
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    complete = false;
    notes.push(`${error.message} The table ends early.`);
  }
  return tableOf({
    status: complete ? "solved" : "not-reached",
    name: task.problem.name,
    ...labelOf(choices[0]!),
    message: notes.join(" "),
    errors: task.exact.size > 0 ? "exact" : "estimate",
    rows,
  });
}
