import type { Command } from "commander";
import { example, examples } from "../../examples/examples";
import { alignedTable } from "../../output/table";
import { addExamples } from "../frame";
import { print, printJson, printLines } from "../streams";

export function define(command: Command): void {
  command
    .description("list the example files, or print one")
    .argument("[name]", "the example to print")
    .action((name: string | undefined, options: { json?: boolean }) => {
      if (name === undefined) return list(options.json);
      const found = example(name);
      if (options.json) printJson(found);
      else print(found.text);
    });
  addExamples(command, ["opmat examples", "opmat examples bratu > bratu.yaml", "opmat examples bratu | opmat solve -"]);
}

function list(json = false): void {
  const all = examples();
  if (json) printJson({ examples: all.map(({ name, title, kind }) => ({ name, title, kind })) });
  else printLines(alignedTable(all.map(({ name, kind, title }) => [name, kind, title])));
}
