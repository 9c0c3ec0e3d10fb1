import type { Command } from "commander";
import { signatureOf } from "../../../symbolic/families/built-in";
import { families } from "../../matrix/families";
import type { FamilyDescription } from "../../matrix/types";
import { addExamples } from "../frame";
import { printJson, printLines } from "../streams";

export function define(command: Command): void {
  command.description("list the built-in families, with their definitions").action(({ json }: { json?: boolean }) => {
    if (json) printJson({ families: families() });
    else printLines(families().flatMap(linesOf).slice(0, -1));
  });
  addExamples(command, ["opmat families"]);
}

function linesOf(family: FamilyDescription): string[] {
  const { title, recurrence, start, factor, interval, normalisation, aliases } = family;
  const details = [
    `recurrence: ${recurrence}`,
    `start: [${start.join(", ")}]`,
    ...(interval ? [`interval: [${interval.join(", ")}]`] : []),
    ...(factor ? [`factor: ${factor}`] : []),
    `normalisation: ${normalisation}`,
    ...(aliases.length > 0 ? [`also called: ${aliases.join(", ")}`] : []),
  ];
  return [`${signatureOf(family)}: ${title}`, ...details.map((line) => `  ${line}`), ""];
}
