import { InputError } from "../../../symbolic/errors";
import { checkCount } from "../../arguments";
import { LIMITS } from "../../limits";
import { choice } from "../options";
import { type Format, FORMATS } from "../types";
import { mathematicaLines, matlabLines, sympyLines } from "./code";
import { csvLines, latexLines, textLines } from "./documents";
import type { Exhibit } from "./exhibit";

const WRITERS = {
  text: textLines,
  csv: csvLines,
  latex: latexLines,
  mathematica: mathematicaLines,
  sympy: sympyLines,
  matlab: matlabLines,
} as const;

/** Below the longest string that JavaScript engines hold. */
const LONGEST_TEXT = 400_000_000;

export function checkedFormat(format: string, digits: number | undefined): Format {
  if (digits !== undefined) checkCount(digits, "The number of digits", 1, LIMITS.digits);
  return choice(format, FORMATS, "format");
}

export function exhibitLines(
  exhibit: Exhibit,
  format: Exclude<Format, "json">,
  digits: number | undefined,
): Iterable<string> {
  return WRITERS[format](exhibit, digits);
}

/** An object whose last key holds a long list, with one element to a line. */
export function* jsonLines(head: object, key: string, elements: Iterable<unknown>): Generator<string> {
  yield `${JSON.stringify(head, undefined, 2).slice(0, -"\n}".length)},`;
  let pending = `  ${JSON.stringify(key)}: [`;
  let separator = "";
  for (const element of elements) {
    yield pending + separator;
    [pending, separator] = [`    ${JSON.stringify(element)}`, ","];
  }
  yield `${pending}\n  ]\n}`;
}

export function joinLines(lines: Iterable<string>): string {
  let text = "";
  for (const line of lines) {
    if (text.length + line.length > LONGEST_TEXT) {
      throw new InputError("limit", "The result is too long for one string.", "Use its entries, or the command line.");
    }
    text += `${line}\n`;
  }
  return text;
}
