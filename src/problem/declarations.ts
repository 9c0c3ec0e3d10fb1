import { InputError } from "../../symbolic/errors";
import { parseName } from "../../symbolic/expression/parse";
import { nearest } from "../../symbolic/nearest";
import { LIMITS } from "../limits";
import { argumentScalar, type Item, pastLimit, quoted, type Scalar } from "../read/item";
import { readDocument } from "../read/document";
import { entriesOf, namedEntries, oneOrList, scalarOf } from "../read/shapes";

/** A name that a problem introduces. */
export interface Declared {
  /** As formulas spell it: lambda for λ. */
  readonly name: string;
  /** As the user did. */
  readonly key: Scalar;
}

export interface DeclaredAxis extends Declared {
  readonly ends: readonly [Item, Item];
}

export interface DeclaredValue extends Declared {
  readonly formula: Scalar;
  readonly isParameter: boolean;
  /** The x and t of "g(x, t): …". */
  readonly variables?: readonly string[];
}

/** [u, v], or "u, v", or "y(x)". */
export function declaredUnknowns(item: Item): Declared[] {
  const unknowns = oneOrList(item).flatMap((inner) => {
    const { text, locate } = scalarOf(inner, "an unknown");
    const blanked = text.replace(/\([^()]*\)|\[[^[\]]*\]/g, (args) => " ".repeat(args.length));
    return [...blanked.matchAll(/[^\s,]+/g)].map(({ 0: word, index }) => {
      const key = { ...argumentScalar(word, ""), place: locate(index) };
      return { name: parseName(word, key.place), key };
    });
  });
  if (unknowns.length > LIMITS.unknowns) throw pastLimit("unknowns", LIMITS.unknowns, item.place);
  if (unknowns.length > 0) return unknowns;
  throw new InputError("wrong-shape", "The list of unknowns is empty.", "Name them, as in [y].", item.place);
}

export function declaredAxes(item: Item): DeclaredAxis[] {
  const entries = namedEntries(item, "the domain", "x: [0, 1]");
  if (entries.length > LIMITS.axes) throw pastLimit("variables", LIMITS.axes, entries[LIMITS.axes]!.key.place);
  if (entries.length === 0) throw new InputError("wrong-shape", "The domain is empty.", 'Add "x: [0, 1]".', item.place);
  return entries.map(({ name, key, value }) => {
    if (value.kind === "list" && value.items.length === 2)
      return { name, key, ends: [value.items[0]!, value.items[1]!] };
    const commas = value.kind === "list" && value.items.length > 2;
    const reason = `The interval of ${key.text} needs two ends in square brackets${commas ? `, not ${value.items.length}` : ""}.`;
    const mend = commas
      ? "A decimal comma splits a number in two: write 0.5, with a point."
      : `Write "${key.text}: [0, 1]".`;
    throw new InputError("wrong-shape", reason, mend, value.place);
  });
}

export function declaredValues(item: Item | undefined, isParameter: boolean): DeclaredValue[] {
  return entriesOf(item, isParameter ? '"parameters"' : '"define"').map(({ key, value }) => {
    const formula = scalarOf(value, quoted(key.text));
    const [, head, args] = (!isParameter && /^([^()]+)\(([^()]+)\)$/.exec(key.text)) || [];
    if (formula.text === "") {
      const mend = /^\d+$/.test(key.text)
        ? "A decimal comma splits a number in two: write 0.5."
        : "Give it one after the colon.";
      throw new InputError("wrong-shape", `${quoted(key.text)} has no value.`, mend, key.place);
    }
    const declared = { name: parseName(head ?? key.text, key.place), key, formula, isParameter };
    return args ? { ...declared, variables: args.split(",").map((arg) => parseName(arg, key.place)) } : declared;
  });
}

/** The parameters, with the values of --set in place of the file's. */
export function overridden(parameters: readonly DeclaredValue[], set: object): DeclaredValue[] {
  const byName = new Map(parameters.map((parameter) => [parameter.name, parameter]));
  for (const { name, key, value } of namedEntries(readDocument(set, "--set"), "--set")) {
    const parameter = byName.get(name);
    if (!parameter) {
      const near = nearest(name, byName.keys());
      const known = byName.size > 0 ? `The parameters are ${[...byName.keys()].slice(0, 20).join(", ")}.` : "";
      const mend = near ? `Did you mean "${near}"?` : known || 'Declare it under "parameters" in the file.';
      throw new InputError(
        "unknown-name",
        `The problem has no parameter ${quoted(key.text)}.`,
        mend,
        argumentScalar("", "--set").place,
      );
    }
    byName.set(name, {
      ...parameter,
      formula: argumentScalar(scalarOf(value, name).text, "--set", key.text.length + 1),
    });
  }
  return [...byName.values()];
}

export function checkDistinct(groups: Readonly<Record<string, readonly Declared[]>>): void {
  const seen = new Map<string, string>();
  for (const [group, members] of Object.entries(groups)) {
    for (const { name, key } of members) {
      const first = seen.get(name);
      const reason = `The name ${name} is declared twice: under "${first}" and under "${group}".`;
      if (first) throw new InputError("repeated-name", reason, "Rename one of them.", key.place);
      seen.set(name, group);
    }
  }
}
