import { signatureOf } from "../../symbolic/families/built-in";
import { CATALOGUE, type CatalogueEntry } from "../../symbolic/families/catalogue";
import type { JudgedClaim } from "../../verify/claims/verdict";
import { detailsOf, scopeOf, summaryOf } from "../verify/text";
import { code, type Content, type Markup, markup, table, terms, type Tone, verdict } from "./markup";
import { proofSection } from "./proof";
import { writtenFormulas } from "./typeset";

const TONES: Record<JudgedClaim["verdict"], Tone> = {
  proved: "good",
  checked: "plain",
  false: "bad",
  undefined: "bad",
  undecided: "doubt",
};
/** A longer list starts with a table of contents. */
const MOST_UNLISTED = 6;

/** The details that are written in the expression language. */
const FORMULAS = new Set(["claim", "for", "integers", "fails", "at"]);
const VALUES = new Set(["left", "right", "difference"]);

/** The built-in family that one meaning names, as in "D = dickson(alpha)". A claim's own families are written out. */
function familyIn(meaning: string): CatalogueEntry | undefined {
  const name = /^[^\s(]+ = ([a-z-]+)/.exec(meaning)?.[1];
  return CATALOGUE.find((entry) => entry.name === name);
}

/** A family's name is no formula: chebyshev-t would be set as a difference. */
function meanings(where: string): Content {
  const parts = where.split("; ");
  const written = parts.filter((part) => !familyIn(part));
  const named = parts.filter(familyIn).map((part) => markup`<div>${code(part)}</div>`);
  return [named, written.length > 0 && writtenFormulas(written.join("; "))];
}

function detail(judged: JudgedClaim, label: string, text: string): Content {
  if (label === "claim" && text === judged.says) return text;
  if (label === "where") return meanings(text);
  if (label === "provided")
    return text
      .split("; ")
      .map((part) => (/ (is|for|the) |^the /.test(part) ? markup`<div>${part}</div>` : writtenFormulas(part)));
  if (FORMULAS.has(label)) return writtenFormulas(text);
  // Only an exact value is typeset: a rounded one would lose its last zeros.
  if (VALUES.has(label)) return /^[^.…]*$/.test(text) ? writtenFormulas(text) : code(text);
  return text;
}

function card(judged: JudgedClaim, heading: string, anchor?: string): Markup {
  const tone = TONES[judged.verdict];
  return markup`<article class="${tone}"${anchor && markup` id="${anchor}"`}>
<h3>${heading} ${verdict(tone, judged.verdict)} <span class="muted">${scopeOf(judged)}</span></h3>
${terms(detailsOf(judged).map(([label, text]) => [label, detail(judged, label, text)]))}
${judged.verdict === "proved" && proofSection(judged.certificate)}
${judged.correction && card(judged.correction, "Correction")}
</article>\n`;
}

function familiesSection(claims: readonly JudgedClaim[]): Content {
  const parts = claims.flatMap(({ where, correction }) => `${where ?? ""}; ${correction?.where ?? ""}`.split("; "));
  const named = new Set(parts.map(familyIn));
  const sections = CATALOGUE.filter((entry) => named.has(entry)).map((entry) => {
    const { title, rule, start, factor, normalisation } = entry;
    return markup`<h3>${code(signatureOf(entry))} <span class="muted">${title}</span></h3>
${terms([
  ["rule", writtenFormulas(rule)],
  ["first members", writtenFormulas(start.join(", "))],
  ["common factor", factor && code(factor)],
  ["normalisation", normalisation],
])}\n`;
  });
  const moved =
    parts.some((part) => part.includes(", on [")) && markup`<p>On [a, b], x stands for (2x − a − b)/(b − a).</p>`;
  return sections.length > 0 && [markup`<h2>The built-in families</h2>`, moved, sections];
}

export function claimsReport(claims: readonly JudgedClaim[]): Markup {
  const rows = claims.map((judged, i) => [
    markup`<a href="#claim-${i + 1}">${judged.id}</a>`,
    verdict(TONES[judged.verdict], judged.verdict),
    scopeOf(judged),
  ]);
  return markup`<p class="lead">${summaryOf(claims)}</p>
${claims.length > MOST_UNLISTED && [table(["claim", "verdict", "extent"], rows), markup`<h2>In detail</h2>`]}
${claims.map((judged, i) => card(judged, judged.id, `claim-${i + 1}`))}
${familiesSection(claims)}`;
}
