import type { Command } from "commander";
import { LIMITS } from "../../limits";
import { startClock } from "../../solve/clock";
import { readSaved } from "../../solve/load";
import { checkGrid } from "../../solve/settings";
import { checkOutputs, readInput } from "../files";
import { addExamples } from "../frame";
import { plotOption, writePlot } from "../pictures";
import { addValueOptions, printSolution, type ValueFlags } from "../solution-output";

export function define(command: Command): void {
  command.description("evaluate a saved solution").argument("<file.json>", "a file from `solve --save`, or -");
  addValueOptions(command).addOption(plotOption("draw the solution")).action(run);
  addExamples(command, ["opmat eval bratu.json --at x=1/3", "opmat eval bratu.json --grid 101 --csv"]);
}

async function run(path: string, flags: ValueFlags & { plot?: string }): Promise<void> {
  checkOutputs([path], [flags.plot]);
  const { bytes, file } = readInput(path, LIMITS.savedSolutionBytes);
  const solution = readSaved(bytes, { file, at: flags.at });
  if (flags.grid) checkGrid(flags.grid, solution.variables.length);
  await writePlot(flags.plot, solution);
  printSolution(solution, flags, startClock());
}
