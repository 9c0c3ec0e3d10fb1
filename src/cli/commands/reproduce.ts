import { type Command, Option } from "commander";
import { reproduce } from "../../reproduce/reproduce";
import { reproduceCsv, reproduceLines } from "../../reproduce/text";
import { checkOutputs } from "../files";
import { addExamples } from "../frame";
import { reportOption, writeReport } from "../pictures";
import { withProgress } from "../progress";
import { printJson, printLines } from "../streams";

interface Flags {
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly report?: string;
}

export function define(command: Command): void {
  command
    .description("recompute the papers' tables, with a verdict on each printed value")
    .argument("[tables...]", "jacobi, lucas, fibonacci or dickson, or one table as in dickson/5 (default: all)")
    .addOption(new Option("--csv", "print one line for each value").conflicts("json"))
    .addOption(reportOption())
    .action(run);
  addExamples(command, ["opmat reproduce", "opmat reproduce jacobi/3 lucas/2 --json"]);
}

async function run(tables: string[], flags: Flags): Promise<void> {
  checkOutputs([], [flags.report]);
  const result = withProgress((show) =>
    reproduce(tables, {
      onProgress: ({ paper, table, done, total }) => show(`${done} of ${total} cells: ${paper}/${table}`),
    }),
  );
  await writeReport(flags.report, result);
  if (flags.json) printJson(result);
  else printLines(flags.csv ? reproduceCsv(result) : reproduceLines(result));
}
