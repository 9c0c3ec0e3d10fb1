// Lists in brackets, where YAML's commas meet those of formulas.
import type * as Yaml from "yaml";
import { InputError } from "../../symbolic/errors";
import type { SourceText } from "./source-text";

/** Mathematica's {y[0] == 0, y[1] == 1} is to YAML a map of keys without values. These are its keys. */
export function bareRelations(map: Yaml.YAMLMap.Parsed, source: SourceText): Yaml.ParsedNode[] | undefined {
  if (!map.flow || !map.items.every(({ key, value }) => key && !value)) return undefined;
  return source.text.slice(map.range[0], map.range[1]).includes("=") ? map.items.map(({ key }) => key) : undefined;
}

/** In [1, 0,5] the spacing betrays a decimal comma. `starts` are the offsets of the items after the first. */
export function checkDecimalCommas(source: SourceText, starts: readonly number[]): void {
  const { text } = source;
  const tight = starts.find((start) => /^\d,\d$/.test(text.slice(start - 2, start + 1)));
  if (tight === undefined || !starts.some((start) => text.startsWith(", ", start - 2))) return;
  const before = /[\d.]*$/.exec(text.slice(Math.max(0, tight - 30), tight - 1))![0];
  const after = /^[\d.]*/.exec(text.slice(tight, tight + 30))![0];
  if (`${before}${after}`.includes(".")) return;
  const reason = `"${before},${after}" looks like a number with a decimal comma.`;
  const mend = `Write ${before}.${after}, with a point, or put a space after the comma.`;
  throw new InputError("decimal-comma", reason, mend, source.place(tight - 1));
}
