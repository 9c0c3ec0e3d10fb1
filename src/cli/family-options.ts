// What the commands on families share.
import { existsSync } from "node:fs";
import type { Command } from "commander";
import { InputError } from "../../symbolic/errors";
import { catalogueEntry } from "../../symbolic/families/built-in";
import { FamilyFile } from "../matrix/options";
import type { FamilyOptions, FamilySource } from "../matrix/types";
import { assignments } from "./assignments";
import { readInput } from "./files";
import { repeated } from "./frame";
import { withProgress } from "./progress";

export interface FamilyFlags {
  readonly interval?: string;
  readonly set?: string[];
  readonly format?: string;
  readonly json?: boolean;
}

export const FAMILY_HELP = "a family such as legendre or 'jacobi(1,b)', a family file, or - for standard input";

export function addFamilyOptions(command: Command, formats: readonly string[]): Command {
  return command
    .option("--interval <a,b>", "move the family from [-1, 1] to this interval")
    .option("--set <name=value>", "give a symbol a value; may be repeated", repeated)
    .option("--format <format>", `${formats.join(", ")} (default: ${formats[0]})`);
}

/** A built-in family's name wins over a file of the same name. */
export function familyArgument(text: string): FamilySource {
  const isBuiltIn = catalogueEntry(text.replace(/[([].*/s, "")) !== undefined;
  const isFile =
    text === "-" || /\.(ya?ml|json)$/i.test(text) || (!isBuiltIn && (/^[^(]*[/\\]/.test(text) || existsSync(text)));
  if (!isFile) return text;
  const { bytes, file } = readInput(text);
  return new FamilyFile(bytes, file);
}

export function formatOf({ format, json }: FamilyFlags): string {
  if (!json || format === undefined || format === "json") return json ? "json" : (format ?? "text");
  throw new InputError("bad-option", `--json and --format ${format} contradict each other.`, "Keep one of them.");
}

/** Runs `work` with the shared options, and with a progress line while it lasts. */
export function withFamilyOptions<T>({ interval, set = [] }: FamilyFlags, work: (options: FamilyOptions) => T): T {
  return withProgress((show) => {
    let working = true;
    const onProgress = ({ seconds }: { seconds: number }): void => {
      if (working) show(`${seconds.toFixed(0)} s: working`);
    };
    const result = work({ interval, set: assignments(set, "--set"), onProgress });
    working = false;
    return result;
  });
}
