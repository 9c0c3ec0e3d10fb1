// The arguments that `matrix`, `poly` and `derive` share.
import { type Checkpoint, DomainError, InputError, Stopped } from "../../symbolic/errors";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import type { Family } from "../../symbolic/families/family";
import { nearest } from "../../symbolic/nearest";
import { toExpression } from "../../symbolic/polynomial/expression";
import type { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { singleLine } from "../output/escape";
import { argumentScalar, type Item, quoted } from "../read/item";
import { formulaOf } from "../read/shapes";
import { readFamily, readFamilyFile, readInterval, readValues } from "./read-family";
import type { ExactValue, FamilyOptions, FamilySource } from "./types";

const REPORT_MILLISECONDS = 100;

export const FAMILY_OPTIONS = ["interval", "set", "file", "onProgress"] as const;

/** A family's file together with its name. */
export class FamilyFile {
  constructor(
    readonly bytes: Uint8Array,
    readonly file: string,
  ) {}
}

export function familyOf(source: FamilySource, argument: string, file?: string): Family {
  if (source instanceof FamilyFile) return readFamilyFile(source.bytes, source.file);
  if (typeof source === "string" && !/[:\n]/.test(source.trim())) return readFamily(argumentScalar(source, argument));
  if (source) return readFamilyFile(source, file);
  throw new InputError("bad-argument", "No family is given.", 'Give one such as "legendre".');
}

/** The families with `set` and `interval` applied, and the values of `set`. That may name the `others` too. */
export function placeFamilies(
  families: readonly Family[],
  options: FamilyOptions,
  others: readonly string[] = [],
): { families: Family[]; values: Map<string, RationalFunction> } {
  const { interval, set = {} } = options;
  if (typeof set !== "object") throw new InputError("bad-option", "`set` is no object.", 'Write set: { a: "1/2" }.');
  const ends = interval === undefined ? undefined : readInterval(argumentScalar(intervalText(interval), "--interval"));
  const placed = families.map((family) => (ends ? family.onInterval(...ends) : family));
  const entries = Object.entries(set).map(([name, value]) => ({
    key: argumentScalar(name, "--set"),
    value: argumentScalar(exactText(value), "--set", name.length + 1),
  }));
  const item: Item = { kind: "map", entries, place: argumentScalar("", "--set").place };
  const values = readValues(item, [...new Set([...placed.flatMap((family) => family.parameters), ...others])]);
  const valued = placed.map((family) => {
    const own = [...values].filter(([name]) => family.parameters.includes(name));
    const label = `${family.label} with ${own.map(([name, value]) => `${name} = ${textOf(value)}`).join(", ")}`;
    return own.length === 0 ? family : withoutPoles(() => family.withValues(values, label));
  });
  for (const { interval } of valued) if (interval) readInterval(argumentScalar(interval.map(textOf).join(), "--set"));
  return { families: valued, values };
}

/** For work that puts in the values of `set`. */
export function withoutPoles<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof DomainError)) throw error;
    throw new InputError("bad-option", "The values of --set make a denominator 0.", "Choose other values.");
  }
}

export function formulaOption(value: ExactValue, flag: string): Expression {
  return formulaOf(argumentScalar(exactText(value), flag), flag, (name) => (name.length === 1 ? "value" : undefined));
}

function exactText(value: ExactValue): string {
  return typeof value === "object" && value !== null && "toFraction" in value && "n" in value
    ? value.toFraction()
    : String(value);
}

function intervalText(interval: NonNullable<FamilyOptions["interval"]>): string {
  return Array.isArray(interval) ? interval.map(exactText).join(",") : String(interval);
}

export function textOf(value: RationalFunction): string {
  return printExpression(toExpression(value));
}

/** "legendre on [0, 1]" */
export function describe(family: Family): string {
  return singleLine(family.label) + (family.interval ? ` on [${family.interval.map(textOf).join(", ")}]` : "");
}

/** One of a few fixed words, in any case. */
export function choice<Word extends string>(given: string, words: readonly Word[], what: string): Word {
  const text = String(given).trim().toLowerCase().replace(/[\s_]/g, "-");
  const word = words.find((known) => known === text);
  if (word !== undefined) return word;
  const near = nearest(text, words);
  const mend = near ? `Did you mean ${near}?` : `Choose one of ${words.join(", ")}.`;
  throw new InputError("bad-argument", `There is no ${what} ${quoted(String(given))}.`, mend);
}

export function checkpointOf({ onProgress }: FamilyOptions): Checkpoint {
  if (onProgress === undefined) return () => {};
  const started = Date.now();
  let next = started;
  let isStopped = false;
  return () => {
    const now = Date.now();
    if (now >= next && !isStopped) {
      next = now + REPORT_MILLISECONDS;
      isStopped = onProgress({ seconds: (now - started) / 1000 }) === false;
    }
    if (isStopped) throw new Stopped("caller");
  };
}
