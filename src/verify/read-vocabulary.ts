import { InputError } from "../../symbolic/errors";
import { parseExpression, parseName } from "../../symbolic/expression/parse";
import type { Expression } from "../../symbolic/expression/tree";
import { find, substitute } from "../../symbolic/expression/walk";
import { constantOf } from "../../symbolic/families/constant";
import { type Family, X } from "../../symbolic/families/family";
import type { Definition, Vocabulary } from "../../verify/claims/claim";
import { validate } from "../../verify/claims/validate";
import { readFamilies } from "../matrix/read-family";
import { type Entry, type Item, quoted, type Scalar } from "../read/item";
import { entriesOf, scalarOf } from "../read/shapes";
import { readFormula, rolesOf } from "./read-formula";

export const NO_VOCABULARY: Vocabulary = { families: new Map(), definitions: new Map() };

const UNREAD: Expression = { kind: "list", items: [] };

/** The `outer` names with these added. A name that is given again hides the outer one. */
export function readVocabulary(
  familiesItem: Item | undefined,
  definitionItems: readonly (Item | undefined)[],
  outer: Vocabulary,
): Vocabulary {
  const entries = definitionItems.flatMap((item) => entriesOf(item, "the definitions", "c(k): 1/(k + 1)"));
  if (!familiesItem && entries.length === 0) return outer;
  const families = readFamilies(familiesItem, outer.families);
  const definitions = new Map(outer.definitions);
  const taken = new Set([...families.keys()].filter((name) => families.get(name) !== outer.families.get(name)));
  for (const name of taken) definitions.delete(name);

  const heads = entries.map(({ key }) => headOf(key));
  heads.forEach(({ name, parameters }, i) => {
    if (taken.has(name) || name === X) {
      const reason = name === X ? "x is the variable of the families." : `${name} is defined twice.`;
      throw new InputError("repeated-name", reason, "Choose another name.", entries[i]!.key.place);
    }
    taken.add(name);
    families.delete(name);
    definitions.set(name, { parameters, body: UNREAD });
  });
  const vocabulary = { families, definitions };
  heads.forEach(({ name, parameters }, i) => {
    const text = scalarOf(entries[i]!.value, `the definition of ${name}`);
    const body = readFormula(text, rolesOf([text], vocabulary, parameters));
    validate(body, vocabulary, parameters);
    definitions.set(name, { parameters, body });
  });
  heads.forEach(({ name }, i) => refuseCycle([name], definitions, entries[i]!));
  for (const [name, family] of families) families.set(name, withDefinedParameters(family, definitions));
  return vocabulary;
}

/** h, or c(n, k) */
function headOf(key: Scalar): { name: string; parameters: string[] } {
  const [, name, list] = /^([^()]*)\((.*)\)\s*$/.exec(key.text) ?? [undefined, key.text];
  const parameters = list?.split(",").map((text) => {
    if (parseExpression(text, key.locate, () => "value").kind === "name") return parseName(text, key.place);
    const mend = "Use names, and give special cases with if, as in c(n): if(n = 0, 1, n*c(n - 1))";
    throw new InputError("bad-name", `${quoted(key.text)} has an argument that is no name.`, mend, key.place);
  });
  if (new Set(parameters).size < (parameters?.length ?? 0)) {
    throw new InputError("repeated-name", `${quoted(key.text)} repeats an argument.`, "Rename one.", key.place);
  }
  return { name: parseName(name!, key.place), parameters: parameters ?? [] };
}

/** A function may call itself, but a plain name that needs itself has no value. */
function refuseCycle(
  path: readonly string[],
  definitions: ReadonlyMap<string, Definition>,
  entry: Entry,
  seen = new Set<string>(),
): void {
  const { parameters, body } = definitions.get(path.at(-1)!)!;
  if (parameters.length > 0) return;
  find(body, (node) => {
    if (node.kind !== "name" || !definitions.has(node.name)) return false;
    if (node.name === path[0]) {
      const reason = `${node.name} is defined by itself: ${[...path, node.name].join(" needs ")}.`;
      throw new InputError("circular", reason, "Break the circle.", entry.key.place);
    }
    if (seen.size < seen.add(node.name).size) refuseCycle([...path, node.name], definitions, entry, seen);
    return false;
  });
}

/** With `a: 2`, the family lucas(a, b) is lucas(2, b). */
function withDefinedParameters(family: Family, definitions: ReadonlyMap<string, Definition>): Family {
  const plain = new Map(
    [...definitions].flatMap(([name, d]) => (d.parameters.length > 0 ? [] : [[name, d.body] as const])),
  );
  const writtenOut = (e: Expression): Expression => {
    const next = substitute(e, plain);
    return next === e ? e : writtenOut(next);
  };
  const values = family.parameters
    .filter((name) => plain.has(name))
    .map(
      (name) => [name, constantOf(writtenOut(plain.get(name)!), `The parameter ${name} of ${family.label}`)] as const,
    );
  return values.length > 0 ? family.withValues(new Map(values)) : family;
}
