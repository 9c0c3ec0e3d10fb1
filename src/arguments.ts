// Checks of the library's arguments, for callers without types too.
import { InputError } from "../symbolic/errors";
import { nearest } from "../symbolic/nearest";
import { quoted } from "./read/item";

export function badOption(reason: string, mend: string): InputError {
  return new InputError("bad-option", reason, mend);
}

/** A misspelt option would otherwise be passed over, and the answer be to another question. */
export function checkKeys<Options extends object>(options: Options, known: readonly (keyof Options & string)[]): void {
  const listing = `The options are ${known.join(", ")}.`;
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    const reason = `The options are given as ${quoted(String(options))}.`;
    throw badOption(reason, `Pass an object with some of the keys ${known.join(", ")}.`);
  }
  const stray = Object.keys(options).find((key) => !(known as readonly string[]).includes(key));
  if (stray === undefined) return;
  const near = nearest(stray, known);
  throw badOption(`There is no option ${quoted(stray)}.`, near ? `Did you mean "${near}"?` : listing);
}

/** `what` starts the message, as in "The size". */
export function checkCount(value: unknown, what: string, least: number, most: number): void {
  if (typeof value === "number" && value > most) {
    const reason = `${what} is ${value.toLocaleString("en")}, and the limit is ${most.toLocaleString("en")}.`;
    throw new InputError("limit", reason, "Ask for less.");
  }
  if (typeof value === "number" && Number.isInteger(value) && value >= least) return;
  const given =
    value === undefined ? "missing" : typeof value === "string" ? `the text ${quoted(value)}` : String(value);
  throw badOption(`${what} is ${given}.`, `Give a whole number, ${least} or more.`);
}
