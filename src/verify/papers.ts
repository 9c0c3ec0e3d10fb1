import { InputError } from "../../symbolic/errors";
import { nearest } from "../../symbolic/nearest";
import type { Claim } from "../../verify/claims/claim";
import { PAPER_FILES, PAPER_SEARCHES } from "../../verify/papers/papers.generated";
import type { Searched, SearchRecord } from "../../verify/proof/record";
import { quoted } from "../read/item";
import { readClaims } from "./read-claims";

/** Whether the text names a built-in paper, or has the form of an id of one of its claims. */
export function namesPaper(text: string): boolean {
  return PAPER_FILES.has(text.trim().split("/")[0]!.toLowerCase()) && !/\.(ya?ml|json)$|[\s:=]/i.test(text.trim());
}

export function paperNames(): string[] {
  return [...PAPER_FILES.keys()];
}

/** "dickson", or "dickson/theorem-3.3" */
export function paperClaims(name: string): Claim[] {
  const wanted = name.trim().toLowerCase().replace(/\/$/, "");
  const paper = wanted.split("/")[0]!;
  const text = PAPER_FILES.get(paper);
  if (text === undefined) throw unknownPaper(name);
  const ids: string[] = [];
  const claims = readClaims(text, `verify/papers/${paper}.yaml`, (id) => {
    ids.push(id);
    return wanted === paper || id === wanted;
  });
  if (claims.length > 0) return claims.map(withSearches);
  const near = nearest(wanted, ids);
  const mend = `${near ? `Did you mean ${near}? ` : ""}\`opmat verify ${paper}\` lists its claims.`;
  throw new InputError("unknown-claim", `There is no claim ${quoted(name)}.`, mend);
}

/** A claim shares its record with its correction: only one of the two holds, and is searched for. */
function withSearches(claim: Claim): Claim {
  const text = PAPER_SEARCHES.get(claim.id) ?? "{}";
  const searches = (): SearchRecord => new Map(Object.entries(JSON.parse(text) as Record<string, Searched>));
  return { ...claim, searches, ...(claim.correction && { correction: { ...claim.correction, searches } }) };
}

export function unknownPaper(name: string): InputError {
  const near = nearest(name.split("/")[0]!, paperNames());
  const mend = `${near ? `Did you mean ${near}? ` : ""}The papers are ${paperNames().join(", ")}.`;
  return new InputError("unknown-paper", `There is no paper or claims file ${quoted(name)}.`, mend);
}
