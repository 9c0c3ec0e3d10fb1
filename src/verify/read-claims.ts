import { InputError } from "../../symbolic/errors";
import { parseName } from "../../symbolic/expression/parse";
import { constantOf } from "../../symbolic/families/constant";
import type { Fraction } from "../../symbolic/rational";
import type { Claim, Statement, TypedCheck, Vocabulary } from "../../verify/claims/claim";
import { CLAIM_LIMITS } from "../../verify/claims/limits";
import { UsageFinder } from "../../verify/claims/usage";
import { TYPED_CHECKS } from "../../verify/papers/checks";
import { readDocument, type Source } from "../read/document";
import { type Item, quoted } from "../read/item";
import { formulasOf, type Keyed, keyed, namedEntries, oneOrList, scalarOf } from "../read/shapes";
import { withForeignConstants } from "./foreign-constants";
import { CLAIM_EXAMPLE, readStatements } from "./read-statements";
import { NO_VOCABULARY, readVocabulary } from "./read-vocabulary";

/** A file passes these on to its claims, and a claim to its correction. */
const SHARED_KEYS = ["for", "upTo", "effort", "samples", "integers", "reals", "instance"] as const;
const NAME_KEYS = ["families", "define", "parameters"] as const;
const FILE_KEYS = ["claims", ...NAME_KEYS, ...SHARED_KEYS, "name", "description"] as const;
const CLAIM_KEYS = [
  "claim",
  "id",
  ...SHARED_KEYS,
  ...NAME_KEYS,
  "says",
  "note",
  "reading",
  "correction",
  "check",
] as const;

type SharedKey = (typeof SHARED_KEYS)[number];
type ClaimKeys = Keyed<(typeof CLAIM_KEYS)[number]>;

const SYNONYMS = { definitions: "define", range: "for", where: "for" } as const;

interface Scope {
  readonly vocabulary: Vocabulary;
  readonly shared: (key: SharedKey) => Item | undefined;
}

const OUTERMOST: Scope = { vocabulary: NO_VOCABULARY, shared: () => undefined };

/** The claims of a file, or those that are `wanted`. A file may also be one claim, or a bare list of claims. */
export function readClaims(source: Source, file?: string, wanted: (id: string) => boolean = () => true): Claim[] {
  const document = readDocument(source, file);
  const isBare = document.kind === "map" ? hasKey(document, "claim") : document.kind === "list" || isFormula(document);
  const keys = isBare ? undefined : keyed(document, "a claims file", FILE_KEYS, SYNONYMS);
  const scope = keys ? scopeOf(keys, OUTERMOST) : OUTERMOST;
  const listed =
    keys?.require("claims", `claims: [{ for: n >= 0, ${CLAIM_EXAMPLE.replace(/: (.*)/, ': "$1"')} }]`) ?? document;
  const items =
    listed.kind === "map" && !hasKey(listed, "claim") && !hasKey(listed, "id") && !hasKey(listed, "for")
      ? listed.entries.map(({ key, value }) => ({ item: value, id: key.text }))
      : oneOrList(listed).map((item, i) => ({ item, id: `claim-${i + 1}` }));
  if (items.length === 0) {
    throw new InputError("missing-key", "The file has no claims.", `Add one, as in: ${CLAIM_EXAMPLE}`, listed.place);
  }
  const ids = new Set<string>();
  return items.flatMap(({ item, id: fallback }) => {
    const own = claimKeys(item);
    const id = textOf(own.get("id"), "the id") ?? fallback;
    if (ids.size === ids.add(id).size) {
      const place = (own.get("id") ?? item).place;
      throw new InputError("repeated-name", `Two claims have the id ${quoted(id)}.`, "Rename one of them.", place);
    }
    return wanted(id) ? [readClaim(own, id, scope)] : [];
  });
}

function hasKey(item: Item, key: string): boolean {
  return item.kind === "map" && item.entries.some((entry) => entry.key.text.trim().toLowerCase() === key);
}

function isFormula(item: Item): boolean {
  return item.kind === "scalar" && /[=<>≤≥]/.test(item.text) && !item.text.includes(":");
}

/** A formula alone stands for a claim with no other key. */
function claimKeys(item: Item): ClaimKeys {
  const { place } = item;
  const key = { kind: "scalar", text: "claim", place, locate: () => place } as const;
  const map: Item = item.kind === "map" ? item : { kind: "map", entries: [{ key, value: item }], place };
  return keyed(map, "a claim", CLAIM_KEYS, { ...SYNONYMS, name: "id", description: "says", title: "says" });
}

function scopeOf(keys: Pick<Keyed<SharedKey | (typeof NAME_KEYS)[number]>, "get">, outer: Scope): Scope {
  // A list of names under `parameters` only declares them.
  const parameters = keys.get("parameters")?.kind === "map" ? keys.get("parameters") : undefined;
  if (!parameters) namesOf(keys.get("parameters"));
  return {
    vocabulary: readVocabulary(keys.get("families"), [parameters, keys.get("define")], outer.vocabulary),
    shared: (key) => keys.get(key) ?? outer.shared(key),
  };
}

function readClaim(keys: ClaimKeys, id: string, outer: Scope): Claim {
  const scope = scopeOf(keys, outer);
  const { vocabulary, shared } = scope;
  const declared = { integers: namesOf(shared("integers")), reals: namesOf(shared("reals")) };
  const [checkItem, upTo, correction] = [keys.get("check"), shared("upTo"), keys.get("correction")];
  const formulas = checkItem ? keys.get("claim") : keys.require("claim", CLAIM_EXAMPLE);
  const statements = formulas ? readStatements(formulas, shared("for"), vocabulary, declared) : [];
  if (!checkItem && statements.length === 0) {
    throw new InputError("missing-key", "This claim is empty.", `Write it as in: ${CLAIM_EXAMPLE}`, formulas!.place);
  }
  const words = {
    says: keys.get("says"),
    note: keys.get("note"),
    reading: keys.get("reading"),
    instance: shared("instance"),
  };
  const effort = shared("effort");
  const samples = readSamples(shared("samples"));
  checkSampled(keys.get("samples"), statements, vocabulary);
  const correctionKeys = correction && claimKeys(correction);
  return {
    id,
    ...withForeignConstants(vocabulary, statements, [...samples.keys(), ...declared.reals]),
    statements,
    samples,
    ...(checkItem && { check: readCheck(checkItem, statements.length) }),
    ...(upTo && { upTo: readCount(upTo, "upTo", CLAIM_LIMITS.upTo) }),
    ...(effort && { effort: readCount(effort, "The effort", Infinity) }),
    ...Object.fromEntries(
      Object.entries(words).flatMap(([key, item]) => (item ? [[key, textOf(item, `"${key}"`)]] : [])),
    ),
    ...(correctionKeys && {
      correction: readClaim(correctionKeys, textOf(correctionKeys.get("id"), "the id") ?? `${id}/correction`, scope),
    }),
  };
}

/** On one line, and without the control characters that a terminal would obey. */
function textOf(item: Item | undefined, what: string): string | undefined {
  return (
    item &&
    scalarOf(item, what)
      .text.replace(/[\s\p{Cc}]+/gu, " ")
      .trim()
  );
}

function namesOf(item: Item | undefined): string[] {
  return oneOrList(item).flatMap((inner) => {
    const { text, place } = scalarOf(inner, "a list of names");
    return text.split(",").map((name) => parseName(name, place));
  });
}

function readCount(item: Item, what: string, most: number): number {
  const { text, place } = scalarOf(item, what);
  const value = /^\s*\d+(e\+?\d+)?\s*$/i.test(text) ? Number(text) : NaN;
  if (value <= most) return value;
  const mend = `Give a whole number, ${most < Infinity ? `from 0 to ${most.toLocaleString("en")}` : "0 or more"}.`;
  throw new InputError(value > 0 ? "limit" : "wrong-shape", `${what} is ${quoted(text)}.`, mend, place);
}

function readSamples(item: Item | undefined): Map<string, Fraction[]> {
  const entries = namedEntries(item, "the samples", "a: [1/2, 2]").map(({ name, key, value }) => {
    const values = formulasOf(value, `the samples of ${name}`).map((e) => constantOf(e, "A sample").constantValue());
    if (values.length > 0 && !values.includes(undefined)) return [name, values as Fraction[]] as const;
    const mend = `Write ${name}: [1/2, 2].`;
    throw new InputError("wrong-shape", `The samples of ${name} must be rational numbers.`, mend, key.place);
  });
  return new Map(entries);
}

function checkSampled(item: Item | undefined, statements: readonly Statement[], vocabulary: Vocabulary): void {
  const { names } = new UsageFinder(vocabulary).of(...statements.flatMap(({ left, right }) => [left, right]));
  const isIn = (part: "indices" | "reals", name: string): boolean =>
    statements.some(({ range }) => range[part].some((ranged) => ranged.name === name));
  for (const { name, key } of namedEntries(item, "the samples")) {
    if ((names.has(name) || isIn("reals", name)) && !isIn("indices", name)) continue;
    const mend = 'Only real parameters are sampled; an index takes its values from "for".';
    throw new InputError("unknown-parameter", `${name} is no parameter of this claim.`, mend, key.place);
  }
}

function readCheck(item: Item, statements: number): TypedCheck {
  const { text, place } = scalarOf(item, "the check");
  const typed = TYPED_CHECKS.get(text.trim());
  if (typed?.statements === statements) return typed.check;
  const reason = typed ? `This check takes ${typed.statements} comparisons.` : `There is no check ${quoted(text)}.`;
  throw new InputError("bad-check", reason, 'It is for the built-in papers; write a formula under "claim".', place);
}
