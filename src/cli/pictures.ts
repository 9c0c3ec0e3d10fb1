/* eslint-disable @typescript-eslint/no-require-imports -- most runs draw nothing, and need not load this code */
import { Option } from "commander";
import { InputError } from "../../symbolic/errors";
import type { plot, Plottable } from "../plot/plot";
import type { report, Reportable } from "../report/report";
import { withinSeconds } from "./deadline";
import { writeOutput } from "./files";

/** Loading d3 or KaTeX is part of the work, and takes a good part of a phase's grace on a slow machine. */
const LOADING_SECONDS = 2;

/** Does nothing without a path. A failure is reported, and does not end the run. */
export async function writePlot(path: string | undefined, subject: Plottable, seconds = Infinity): Promise<void> {
  if (path === undefined) return;
  const draw = (): string => (require("../plot/plot").plot as typeof plot)(subject);
  await writeOutput(path, () => withinSeconds(seconds + LOADING_SECONDS, draw));
}

export async function writeReport(path: string | undefined, subject: Reportable, seconds = Infinity): Promise<void> {
  if (path === undefined) return;
  const command = ["opmat", ...process.argv.slice(2).map(shellWord)].join(" ");
  const write = (): string => (require("../report/report").report as typeof report)(subject, { command });
  await writeOutput(path, () => withinSeconds(seconds + LOADING_SECONDS, write));
}

export function plotOption(description: string): Option {
  return new Option("--plot <file.svg>", description).argParser(fileOfFormat("--plot", "svg"));
}

export function reportOption(): Option {
  const description = "write the result as a self-contained web page";
  return new Option("--report <file.html>", description).argParser(fileOfFormat("--report", "html"));
}

/** Refuses a name such as plot.png, which would promise another format. */
function fileOfFormat(flag: string, format: "svg" | "html"): (path: string) => string {
  return (path) => {
    if (!/\.(png|jpe?g|gif|pdf|eps|tex|docx?|md)$/i.test(path)) return path;
    const mend = `Name the file ${path.replace(/\w+$/, format)}; a browser can print it to PDF.`;
    throw new InputError("bad-option", `${flag} writes ${format.toUpperCase()} only.`, mend);
  };
}

function shellWord(word: string): string {
  return /^[\w=/.,:+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
