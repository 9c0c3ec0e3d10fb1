// The one reader of families: the command line, family files and claims files all come here.
import { InputError } from "../../symbolic/errors";
import { parseExpressionList } from "../../symbolic/expression/parse";
import { builtInFamily, catalogueEntry } from "../../symbolic/families/built-in";
import { CATALOGUE } from "../../symbolic/families/catalogue";
import { constantOf } from "../../symbolic/families/constant";
import { Family, type Interval } from "../../symbolic/families/family";
import { nearest } from "../../symbolic/nearest";
import type { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { readDocument, type Source } from "../read/document";
import { type Item, quoted, type Scalar } from "../read/item";
import { entriesOf, formulaOf, formulasOf, type Keyed, keyed, namedEntries, scalarOf } from "../read/shapes";
import { nearValue } from "./constants";
import { readDefinition, readGenerating } from "./read-definition";

const KEYS = [
  "recurrence",
  "formula",
  "generating",
  "start",
  "family",
  "negative",
  "interval",
  "factor",
  "parameters",
  "variable",
  "families",
  "name",
  "description",
] as const;
type Key = (typeof KEYS)[number];
export type FamilyKeys = Keyed<Key>;

const SYNONYMS: Record<string, Key> = {
  initial: "start",
  "initial values": "start",
  definition: "formula",
  title: "name",
  "generating function": "generating",
};

/** A built-in family such as lucas(a, b), or a definition. That may call the `known` families, and itself as `name`. */
export function readFamily(item: Item, name?: string, known: ReadonlyMap<string, Family> = new Map()): Family {
  if (item.kind === "scalar") return readBuiltIn(item);
  const keys = keyed(item, "a family", KEYS, SYNONYMS);
  const base = keys.get("family");
  const rules = (["family", "recurrence", "formula", "generating"] as const).filter((key) => keys.get(key));
  const foreign = base
    ? (["start", "factor", "variable"] as const)
    : keys.get("generating")
      ? (["start", "variable"] as const)
      : [];
  const extra = rules[1] ?? foreign.find((key) => keys.get(key));
  if (extra) {
    const reason = `A family has both "${rules[0]}" and "${extra}".`;
    throw new InputError("bad-family", reason, "Keep one of them.", keys.keyOf(extra)!.place);
  }

  let family: Family;
  if (base) {
    const text = scalarOf(base, "the family");
    family = known.get(text.text.trim()) ?? readBuiltIn(text);
  } else {
    const definition = keys.get("generating")
      ? readGenerating(keys, name)
      : readDefinition(keys, name, readFamilies(keys.get("families"), known));
    const title = keys.get("name");
    family = new Family(name ?? (title ? scalarOf(title, "the name").text.trim() : definition.name), definition);
  }
  const [parameters, interval] = [keys.get("parameters"), keys.get("interval")];
  if (interval) family = family.onInterval(...readInterval(interval));
  // A list of names only declares them.
  if (parameters?.kind === "map") family = family.withValues(readValues(parameters, family.parameters));
  const negative = keys.get("negative");
  if (negative) family = withNegative(family, scalarOf(negative, '"negative"'));
  // The start values and the first use of the rule show most mistakes.
  if (!base) for (let n = 0; n <= family.definition.start.length; n++) family.member(n);
  return family;
}

function withNegative(family: Family, { text, place }: Scalar): Family {
  const { negative, ...definition } = family.definition;
  const choice = text.trim().toLowerCase();
  if (choice === "zero" || choice === "0") return negative ? family.redefined(definition) : family;
  if (choice !== "recurrence")
    throw new InputError("bad-family", `"negative" is ${quoted(text)}.`, "Write zero or recurrence.", place);
  if (definition.start.length >= (definition.recurrence?.coefficients.length ?? Infinity))
    return family.redefined({ ...definition, negative: choice });
  const reason = `${family.label} has no recurrence that can be run backwards.`;
  throw new InputError(
    "bad-family",
    reason,
    "That takes a linear one of fixed length, with as many start values.",
    place,
  );
}

/** A map of names to families, added to the `known` ones. Each may call those before it. */
export function readFamilies(
  item: Item | undefined,
  known: ReadonlyMap<string, Family> = new Map(),
): Map<string, Family> {
  const families = new Map(known);
  for (const { name, value } of namedEntries(item, "the families", "L: lucas(a, b)")) {
    families.set(name, readFamily(value, name, families));
  }
  return families;
}

/** A definition alone, or under its name, or the last of the `families` of a claims file. */
export function readFamilyFile(source: Source, file?: string): Family {
  const document = readDocument(source, file);
  if (document.kind === "scalar" && document.text.trim() !== "" && !document.text.includes("="))
    return readBuiltIn(document);
  const entries = entriesOf(document, "a family file", "recurrence: P(n) = x*P(n-1) + P(n-2)");
  const under = (key: RegExp): Item | undefined => entries.find((entry) => key.test(entry.key.text.trim()))?.value;
  if (under(/^(recurrence|formula|definition|family|generating|generating[ _-]?function)$/i) === undefined) {
    const named =
      under(/^families$/i) ?? (entries.length === 1 && entries[0]!.value.kind === "map" ? document : undefined);
    const last = [...readFamilies(named).values()].at(-1);
    if (last !== undefined) return last;
  }
  return readFamily(document.kind === "scalar" ? { kind: "map", entries, place: document.place } : document);
}

/** legendre, chebyshev-t, jacobi(1/2, b) */
function readBuiltIn({ text, place, locate }: Scalar): Family {
  const open = text.search(/[([]/);
  const name = (open < 0 ? text : text.slice(0, open)).trim();
  if (catalogueEntry(name) === undefined) {
    const near = nearest(
      name,
      CATALOGUE.map((entry) => entry.name),
    );
    const mend = near ? `Did you mean ${near}?` : "`opmat families` lists them, and a YAML file can define your own.";
    throw new InputError("unknown-family", `There is no family called ${quoted(name)}.`, mend, place);
  }
  if (open < 0) return builtInFamily(name, [], place);
  const close = text.trimEnd().length - 1;
  if (!/[)\]]/.test(text[close]!) || close === open) {
    const mend = "End with the closing bracket, and put the whole in quotes: 'jacobi(1,2)'.";
    throw new InputError("syntax", `The arguments of ${name} are not closed.`, mend, locate(close + 1));
  }
  const inside = text.slice(open + 1, close);
  const args = inside.trim() === "" ? [] : parseExpressionList(inside, (offset) => locate(open + 1 + offset));
  try {
    return builtInFamily(name, args, place);
  } catch (error) {
    if (!(error instanceof InputError && error.code === "family-arguments")) throw error;
    throw new InputError(error.code, error.reason, error.mend + decimalCommaHint(inside), place);
  }
}

function decimalCommaHint(text: string): string {
  return /\d,\d/.test(text) ? " A decimal has a point: 0.5." : "";
}

/** 0,1 or [a, b] */
export function readInterval(item: Item): Interval {
  const written = formulasOf(item, "the interval");
  const ends = written.length === 1 && written[0]!.kind === "list" ? written[0]!.items : written;
  const refusal = (reason: string, hint = ""): InputError =>
    new InputError("bad-interval", reason, `Give its start and then its end, as in 0,1 or a,b.${hint}`, item.place);
  if (ends.length !== 2) {
    throw refusal(
      `An interval has two ends, not ${ends.length}.`,
      decimalCommaHint(item.kind === "scalar" ? item.text : ""),
    );
  }
  const [start, end] = [constantOf(ends[0]!, "The interval's start"), constantOf(ends[1]!, "The interval's end")];
  if (nearValue(end.subtract(start))?.lte(0)) throw refusal("The interval's end must be above its start.");
  return [start, end];
}

/** A map from some of the `symbols` to their values. */
export function readValues(item: Item, symbols: readonly string[]): Map<string, RationalFunction> {
  const values = new Map<string, RationalFunction>();
  for (const { name, key, value } of namedEntries(item, "the parameters", "a: 1/2")) {
    if (!symbols.includes(name)) {
      const mend = symbols.length > 0 ? `The symbols are ${symbols.join(", ")}.` : "The family has no symbols.";
      throw new InputError("unknown-parameter", `There is no symbol ${name} to give a value.`, mend, key.place);
    }
    values.set(name, constantOf(formulaOf(value, `the value of ${name}`), `The value of ${name}`));
  }
  return values;
}
