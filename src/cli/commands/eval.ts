import type { Command } from "commander";
import { LIMITS } from "../../limits";
import { Clock } from "../../../numeric/clock";
import { readSaved } from "../../solve/load";
import { checkGrid } from "../../solve/settings";
import { addCoefficientOptions, type CoefficientFlags, readCoefficientFlags } from "../coefficient-options";
import { checkOutputs, readInput } from "../files";
import { addExamples } from "../frame";
import { plotOption, writePlot } from "../pictures";
import { addValueOptions, gridCount, printSolution, type ValueFlags } from "../solution-output";

export function define(command: Command): void {
  command.description("evaluate a saved solution").argument("<file.json>", "a file from `solve --save`, or -");
  addCoefficientOptions(addValueOptions(command)).addOption(plotOption("draw the solution")).action(run);
  addExamples(command, ["opmat eval bratu.json --at x=1/3", "opmat eval bratu.json --grid 101 --csv"]);
}

async function run(path: string, flags: ValueFlags & CoefficientFlags & { plot?: string }): Promise<void> {
  checkOutputs([path, flags.coefficients], [flags.plot]);
  const { bytes, file } = readInput(path, LIMITS.savedSolutionBytes);
  const solution = readSaved(bytes, { file, at: flags.at }, (axes) => {
    if (flags.grid) checkGrid(flags.grid, axes);
    return gridCount(flags, axes);
  });
  const expand = readCoefficientFlags(flags);
  await writePlot(flags.plot, solution);
  const clock = new Clock();
  printSolution(solution, flags, clock, expand(solution, clock));
}
