import { InputError } from "../../symbolic/errors";
import { parseExpression, parseExpressionList, parseName, type RoleOf } from "../../symbolic/expression/parse";
import type { Expression } from "../../symbolic/expression/tree";
import { nearest } from "../../symbolic/nearest";
import { type Entry, type Item, quoted, repeatedKey, type Scalar } from "./item";

// In each of these, `what` names the item for a message, in lower case: "the domain", "a claim".

/** A map with fixed keys. */
export interface Keyed<Key extends string> {
  /** A key with an empty value counts as absent. */
  get(key: Key): Item | undefined;
  /** `example` shows the line to add. */
  require(key: Key, example: string): Item;
  /** Where the key itself stands. */
  keyOf(key: Key): Scalar | undefined;
}

/** Keys may be in any case, and with spaces or _ for "-". `synonyms` gives other spellings, in lower case. */
export function keyed<Key extends string>(
  item: Item,
  what: string,
  known: readonly Key[],
  synonyms: Readonly<Record<string, Key>> = {},
): Keyed<Key> {
  const simple = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, "");
  const spellings = [...known.map((key) => [key, key] as const), ...Object.entries(synonyms)];
  const keys = new Map(spellings.map(([spelling, key]) => [simple(spelling), key]));
  const found = new Map<Key, Entry>();
  for (const entry of entriesOf(item, what, `${known[0]}: ...`)) {
    const key = keys.get(simple(entry.key.text));
    if (key === undefined) {
      const words = [entry.key.text, ...entry.key.text.split(/[\s_-]+/, 5)];
      const near = words.map((word) => nearest(word, new Map(spellings).keys())).find(Boolean);
      const mend = near ? `Did you mean "${near}"?` : `The keys are ${known.join(", ")}.`;
      throw new InputError("unknown-key", `${quoted(entry.key.text)} is not a key of ${what}.`, mend, entry.key.place);
    }
    if (found.has(key)) throw repeatedKey(entry.key, found.get(key)!.key);
    found.set(key, entry);
  }
  const get = (key: Key): Item | undefined => {
    const value = found.get(key)?.value;
    return value && !isEmpty(value) ? value : undefined;
  };
  const require = (key: Key, example: string): Item => {
    const value = get(key);
    if (value) return value;
    const place = found.get(key)?.key.place ?? item.place;
    throw new InputError("missing-key", `${capitalised(what)} has no "${key}".`, `Add it, as in: ${example}`, place);
  };
  return { get, require, keyOf: (key) => found.get(key)?.key };
}

/** The entries of a map, or of a list of maps. */
export function entriesOf(item: Item | undefined, what: string, example = "name: value"): readonly Entry[] {
  if (!item || isEmpty(item)) return [];
  if (item.kind === "map") return item.entries;
  if (item.kind === "list" && item.items.every((inner) => inner.kind === "map")) {
    return item.items.flatMap((inner) => inner.entries);
  }
  const found = item.kind === "list" ? "a list" : quoted(item.text);
  const mend = `Write lines such as "${example}", with a space after the colon.`;
  throw new InputError(
    "wrong-shape",
    `${capitalised(what)} must have keys and values, but is ${found}.`,
    mend,
    item.place,
  );
}

/** The entries of a map whose keys are the user's own names, each with its name as formulas spell it. */
export function namedEntries(item: Item | undefined, what: string, example?: string): (Entry & { name: string })[] {
  const named = new Map<string, Entry & { name: string }>();
  for (const entry of entriesOf(item, what, example)) {
    const name = parseName(entry.key.text, entry.key.place);
    if (named.has(name)) throw repeatedKey(entry.key, named.get(name)!.key);
    named.set(name, { ...entry, name });
  }
  return [...named.values()];
}

/** The items of a list; one item needs no list. */
export function oneOrList(item: Item | undefined): readonly Item[] {
  if (!item || isEmpty(item)) return [];
  if (item.kind === "list") return item.items.filter((inner) => !isEmpty(inner));
  if (item.kind === "scalar" && item.dashed) {
    const mend = "Put a space after a list's dash, or put the formula in double quotes.";
    throw new InputError("ambiguous", 'This "-" may be a minus sign or the dash of a list.', mend, item.place);
  }
  return [item];
}

export function scalarOf(item: Item, what: string): Scalar {
  if (item.kind === "scalar") return item;
  const cause = item.kind === "list" ? 'a list, as it starts with "[" or "- "' : 'a map, as it has "{" or ": "';
  const mend = "Give one value here; if it is one, put it in double quotes.";
  throw new InputError("wrong-shape", `YAML reads ${what} as ${cause}.`, mend, item.place);
}

export function formulaOf(item: Item, what: string, roleOf?: RoleOf): Expression {
  const { text, locate } = scalarOf(item, what);
  return parseExpression(text, locate, roleOf);
}

/** Formulas in a list, or with commas between them, or both. */
export function formulasOf(item: Item | undefined, what: string, roleOf?: RoleOf): Expression[] {
  return oneOrList(item).flatMap((inner) => {
    const { text, locate } = scalarOf(inner, what);
    return parseExpressionList(text, locate, roleOf);
  });
}

export function booleanOf(item: Item, what: string): boolean {
  const { text, place } = scalarOf(item, what);
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  if (/^(false|no|off|0)$/i.test(text)) return false;
  throw new InputError("wrong-shape", `${capitalised(what)} is ${quoted(text)}.`, "Write true or false.", place);
}

function isEmpty(item: Item): boolean {
  return item.kind === "scalar" && item.text.trim() === "";
}

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
