import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Command } from "commander";
import { writeOutput } from "../files";
import { addExamples } from "../frame";
import { PLAYGROUND_PATH } from "../paths";
import { print, printJson } from "../streams";

export function define(command: Command): void {
  command
    .description("write a web page that solves, makes matrices and verifies, with no server")
    .option("--out <file.html>", "where to write it, or - for standard output", "opmat-playground.html")
    .action(run);
  addExamples(command, ["opmat playground", "opmat playground --out index.html"]);
}

async function run({ out, json }: { out: string; json?: boolean }): Promise<void> {
  const page = readFileSync(PLAYGROUND_PATH, "utf8");
  if (out === "-") return void print(page);
  if (!(await writeOutput(out, () => page))) return;
  const url = pathToFileURL(resolve(out)).href;
  if (json) printJson({ file: out, url });
  else print(`Wrote ${out}. Open it in a browser:\n${url}\n`);
}
