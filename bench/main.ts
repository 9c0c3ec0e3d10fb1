// npm run bench -- [--slow] [--list] [NAME...]
// Each line goes to standard error as it is measured; the Markdown tables go to standard output at the end.
import { availableParallelism, cpus } from "node:os";
import { collocationRows } from "./rows/collocation";
import { growthRows } from "./rows/growth";
import { layerRow } from "./rows/layers";
import { luRow } from "./rows/lu";
import { marchingRows } from "./rows/marching";
import { matrixRows } from "./rows/matrices";
import { partialRows } from "./rows/partial";
import { scipyRow } from "./rows/scipy";
import { type Line, markdownLine, markdownTables, type Row } from "./table";

const ROWS: Row[] = [
  ...collocationRows,
  scipyRow,
  ...marchingRows,
  ...partialRows,
  luRow,
  ...growthRows,
  layerRow,
  ...matrixRows,
];

/** A word selects the row of that name, and those that have it as a part: "bratu", "300". */
const selects = (word: string, { name }: Row): boolean => `-${name}-`.includes(`-${word}-`);

function main(args: readonly string[]): number {
  const names = ROWS.map(({ name }) => name);
  if (args.includes("--list")) {
    console.log(names.join("\n"));
    return 0;
  }
  const words = args.filter((arg) => arg !== "--slow");
  const unknown = words.find((word) => !ROWS.some((row) => selects(word, row)));
  if (unknown !== undefined) {
    console.error(`No row is named "${unknown}". The rows are ${names.join(", ")}; the flags, --slow and --list.`);
    return 2;
  }
  const lines: Line[] = [];
  let failed = false;
  for (const row of ROWS.filter((row) => words.length === 0 || words.some((word) => selects(word, row)))) {
    try {
      for (const line of row.run(args.includes("--slow"))) {
        console.error(markdownLine(line.cells));
        lines.push(line);
      }
    } catch (error) {
      console.error(`${row.name} FAILED: ${error instanceof Error ? error.message : error}`);
      failed = true;
    }
  }
  console.log(`\n${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}.\n`);
  console.log(markdownTables(lines));
  return failed ? 1 : 0;
}

process.exitCode = main(process.argv.slice(2));
