import type { Command } from "commander";
import type { SolveProgress } from "../../../numeric/drivers/outcome";
import { Stopped } from "../../../symbolic/errors";
import { Clock } from "../../../numeric/clock";
import { checkGrid, DEFAULT_DIGITS } from "../../solve/settings";
import type { SeriesSolution } from "../../solve/solution";
import { outOfTime, prepareTask, runTask, type Task } from "../../solve/solve";
import { progressText } from "../../solve/text";
import type { SolveOptions } from "../../solve/types";
import { assignments } from "../assignments";
import { addCoefficientOptions, type CoefficientFlags, readCoefficientFlags } from "../coefficient-options";
import { BACKSTOP_SECONDS, withinSeconds } from "../deadline";
import { checkOutputs, type Input, readInput, writeOutput } from "../files";
import { addExamples, repeated, seconds, wholeNumber } from "../frame";
import { plotOption, reportOption, writePlot, writeReport } from "../pictures";
import { withProgress } from "../progress";
import { addSchemeOptions, SCHEME_EXAMPLES, type SchemeFlags, schemeOptionsOf, wantsTable } from "../scheme-options";
import { printConvergence } from "../scheme-table";
import { addValueOptions, gridCount, printSolution, type ValueFlags } from "../solution-output";
import { printMessage } from "../streams";

interface Flags extends ValueFlags, SchemeFlags, CoefficientFlags {
  readonly digits?: number;
  readonly set?: string[];
  readonly save?: string;
  readonly plot?: string;
  readonly report?: string;
  readonly maxSeconds?: number;
}

export function define(command: Command): void {
  command
    .description("solve a differential equation to any number of digits")
    .argument("<file>", "a problem file, or - for standard input")
    .option("--digits <d>", `the digits to reach (default: ${DEFAULT_DIGITS})`, wholeNumber("--digits", 1))
    .option("--set <name=value>", "replace a parameter's value; may be repeated", repeated);
  addCoefficientOptions(addValueOptions(command))
    .option("--save <file.json>", "save the solution, for `opmat eval`")
    .addOption(plotOption("draw the solution, or the errors of a --degree range"))
    .addOption(reportOption())
    .option("--max-seconds <s>", "end with the best result so far after this time", seconds("--max-seconds"))
    .action(run);
  addSchemeOptions(command);
  addExamples(command, [
    "opmat solve examples/bratu.yaml --digits 100 --at x=1/2",
    "opmat solve examples/bratu.yaml --set lambda=2 --grid 101 --csv > bratu.csv",
    "opmat examples heat | opmat solve - --at x=1/3,t=0.1",
    ...SCHEME_EXAMPLES,
  ]);
}

async function run(path: string, flags: Flags): Promise<void> {
  checkOutputs([path, flags.coefficients], [flags.save, flags.plot, flags.report]);
  const input = readInput(path);
  const set = assignments(flags.set, "--set");
  if (wantsTable(flags)) return printConvergence(input.bytes, flags, { set, file: input.file });
  const clock = new Clock({ maxSeconds: flags.maxSeconds });
  const expand = readCoefficientFlags(flags);
  const solution = search(input, set, flags, clock);

  // Files come first, so that a slow reader of the values cannot hold them up. A failed write does not end the run.
  if (solution.status === "no-solution") {
    for (const target of [flags.save, flags.plot]) {
      if (target !== undefined) printMessage(`${target} is not written, as there is no solution.`);
    }
  } else {
    if (flags.save !== undefined) await writeOutput(flags.save, () => solution.save());
    await writePlot(flags.plot, solution, clock.allowance());
  }
  await writeReport(flags.report, solution, clock.allowance());
  printSolution(solution, flags, clock, expand(solution, clock));
}

function search({ bytes, file }: Input, set: SolveOptions["set"], flags: Flags, clock: Clock): SeriesSolution {
  const { digits = DEFAULT_DIGITS, at, maxSeconds } = flags;
  const scheme = schemeOptionsOf(flags);
  return withProgress((show) => {
    const onProgress = (progress: SolveProgress): void => show(progressText(progress));
    const read = (): Task => prepareTask(bytes, { digits, at, set, maxSeconds, file, onProgress });
    try {
      const task = withinSeconds(clock.allowance(), read);
      if (flags.grid) checkGrid(flags.grid, task.axes.length);
      const grid = gridCount(flags, task.axes.length);
      return withinSeconds(clock.allowance() + BACKSTOP_SECONDS, () => runTask({ ...task, grid }, scheme));
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      return outOfTime(file, digits);
    }
  });
}
