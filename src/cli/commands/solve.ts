import type { Command } from "commander";
import type { SolveProgress } from "../../../numeric/solver/outcome";
import { Stopped } from "../../../symbolic/errors";
import { startClock } from "../../solve/clock";
import { checkGrid, DEFAULT_DIGITS } from "../../solve/settings";
import { outOfTime, prepareTask, runTask, type Task } from "../../solve/solve";
import { progressText } from "../../solve/text";
import { assignments } from "../assignments";
import { withinSeconds } from "../deadline";
import { checkOutputs, readInput, writeOutput } from "../files";
import { addExamples, repeated, seconds, wholeNumber } from "../frame";
import { plotOption, reportOption, writePlot, writeReport } from "../pictures";
import { withProgress } from "../progress";
import { addValueOptions, printSolution, type ValueFlags } from "../solution-output";
import { printMessage } from "../streams";

interface Flags extends ValueFlags {
  readonly digits?: number;
  readonly set?: string[];
  readonly save?: string;
  readonly plot?: string;
  readonly report?: string;
  readonly maxSeconds?: number;
}

/** The search ends itself, with its best result. Only a step that overruns by this much more is broken off. */
const BACKSTOP_SECONDS = 4;

export function define(command: Command): void {
  command
    .description("solve a differential equation to any number of digits")
    .argument("<file>", "a problem file, or - for standard input")
    .option("--digits <d>", `the digits to reach (default: ${DEFAULT_DIGITS})`, wholeNumber("--digits", 1))
    .option("--set <name=value>", "replace a parameter's value; may be repeated", repeated);
  addValueOptions(command)
    .option("--save <file.json>", "save the solution, for `opmat eval`")
    .addOption(plotOption("draw the solution"))
    .addOption(reportOption())
    .option("--max-seconds <s>", "end with the best result so far after this time", seconds("--max-seconds"))
    .action(run);
  addExamples(command, [
    "opmat solve examples/bratu.yaml --digits 100 --at x=1/2",
    "opmat solve examples/bratu.yaml --set lambda=2 --grid 101 --csv > bratu.csv",
    "opmat examples heat | opmat solve - --at x=1/3,t=0.1",
  ]);
}

async function run(path: string, flags: Flags): Promise<void> {
  checkOutputs([path], [flags.save, flags.plot, flags.report]);
  const { bytes, file } = readInput(path);
  const { digits, at, maxSeconds } = flags;
  const set = assignments(flags.set, "--set");
  const clock = startClock(maxSeconds);

  const solution = withProgress((show) => {
    const onProgress = (progress: SolveProgress): void => show(progressText(progress));
    try {
      const read = (): Task => prepareTask(bytes, { digits, at, set, maxSeconds, file, onProgress });
      const task = withinSeconds(clock.allowance(), read);
      if (flags.grid) checkGrid(flags.grid, task.axes.length);
      return withinSeconds(clock.allowance() + BACKSTOP_SECONDS, () => runTask(task));
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      return outOfTime(file, digits ?? DEFAULT_DIGITS);
    }
  });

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
  printSolution(solution, flags, clock);
}
