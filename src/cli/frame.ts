import type { Command } from "commander";
import { InputError } from "../../symbolic/errors";

export const EXIT = { yes: 0, no: 1, badInput: 2, fault: 3, interrupted: 130 } as const;

/** The command ran, and its answer is no. A failed write keeps its higher code. */
export function answerNo(): void {
  process.exitCode ||= EXIT.no;
}

/** Whole command lines, shown at the end of --help. */
export function addExamples(command: Command, lines: readonly string[]): Command {
  const heading = lines.length > 1 ? "Examples" : "Example";
  return command.addHelpText("after", `\n${heading}:\n${lines.map((line) => `  ${line}`).join("\n")}`);
}

/** Parser for an option that may be given several times. */
export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** Parser for an option that takes a count. Upper limits are the library's to judge. */
export function wholeNumber(flag: string, least: number): (text: string) => number {
  return (text) => {
    const value = /^\s*\+?\d+(e\+?\d+)?\s*$/i.test(text) ? Math.min(Number(text), Number.MAX_SAFE_INTEGER) : NaN;
    if (value >= least) return value;
    throw new InputError("bad-option", `${flag} is "${text}".`, `Give a whole number, ${least} or more.`);
  };
}

/** Parser for an option that takes a time. */
export function seconds(flag: string): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (value > 0) return value;
    throw new InputError("bad-option", `${flag} is "${text}".`, "Give a positive number of seconds, such as 2.5.");
  };
}
