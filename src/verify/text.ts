import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { describeAssignment } from "../../verify/claims/assignment";
import { roundedValue } from "../../verify/claims/numerics";
import type { Evidence, JudgedClaim } from "../../verify/claims/verdict";
import { alignedTable } from "../output/table";

/** A longer value is cut in the text. JSON has all of it. */
const LONGEST_VALUE = 400;
const LONGEST_NUMBER = 80;
/** In a longer list, only what needs attention gets details. */
const MOST_DETAILED = 3;

/** A table to scan, the details of what does not simply hold, and a count. */
export function verdictLines(claims: readonly JudgedClaim[]): string[] {
  const hasCrossCheck = claims.some(({ crossCheck }) => crossCheck);
  const rows = claims.map((judged) => {
    const { id, verdict, crossCheck } = judged;
    const second = hasCrossCheck ? [crossCheck?.status ?? ""] : [];
    return [id, verdict, ...second, scopeOf(judged)];
  });
  const table = alignedTable([["claim", "verdict", ...(hasCrossCheck ? ["cross-check"] : []), "extent"], ...rows]);
  const detailed = claims.filter((judged) => claims.length <= MOST_DETAILED || needsAttention(judged));
  return [
    ...table,
    ...detailed.flatMap((judged) => ["", `${judged.id}: ${judged.verdict}`, ...detailLines(judged, "  ")]),
    ...(detailed.length < claims.length
      ? qualificationLines(claims.filter((judged) => !detailed.includes(judged)))
      : []),
    "",
    summaryOf(claims),
  ];
}

/** How far the verdict reaches, in a few words. */
export function scopeOf(judged: JudgedClaim): string {
  const parts: (string | false | undefined)[] = [];
  if (judged.verdict === "proved") parts.push(judged.for ? `for all ${judged.for}` : "exactly");
  else if (judged.verdict === "checked") {
    const { upTo, alsoAt, evidence, shortfall } = judged;
    parts.push(upTo !== undefined && `${shortfall ? "only " : ""}up to ${upTo}`);
    parts.push(alsoAt && `also at ${alsoAt.join(", ")}`, evidence && basisOf(evidence));
  } else if (judged.verdict !== "undecided") {
    const at = describeAssignment(judged.verdict === "false" ? judged.counterexample.at : judged.at);
    parts.push(at && `at ${at}`, judged.correction && `correction ${judged.correction.verdict}`);
  }
  const provided = "provided" in judged ? `provided ${judged.provided.join(", ")}` : undefined;
  return [...parts, provided, judged.reading && "as read"].filter((part) => part).join("; ");
}

/** The labelled facts of a verdict, without those of its correction. */
export function detailsOf(judged: JudgedClaim): [label: string, text: string][] {
  const rows: [string, string | false | undefined][] = [
    ["says", judged.says !== judged.claim && judged.says],
    ["claim", judged.claim],
    ["for", judged.for],
    ["provided", "provided" in judged && judged.provided.join("; ")],
    ["where", judged.where],
    ["integers", judged.integers?.join(", ")],
    ["reading", judged.reading],
  ];
  if (judged.verdict === "false") {
    const { at, left, right, difference, statement, unsearched } = judged.counterexample;
    rows.push(["fails", statement], ["at", describeAssignment(at)], ["left", cut(left)], ["right", cut(right)]);
    rows.push(["difference", cut(difference)], ["caution", unsearched]);
  }
  if (judged.verdict === "undefined") rows.push(["at", describeAssignment(judged.at)]);
  if (judged.verdict === "undefined" || judged.verdict === "undecided") rows.push(["reason", judged.reason]);
  if (judged.verdict === "checked") rows.push(["caution", judged.shortfall], ["not proved", judged.unproved]);
  if ("hints" in judged) for (const hint of judged.hints) rows.push(["hint", hint]);
  if ("evidence" in judged) rows.push(["evidence", `${judged.evidence.arithmetic}: ${judged.evidence.description}`]);
  const { note, crossCheck } = judged;
  rows.push(["note", note], ["cross-check", crossCheck && `${crossCheck.status}: ${crossCheck.detail}`]);
  return rows.filter((row): row is [string, string] => Boolean(row[1]));
}

/** 144 claims: 60 proved, 54 checked, 30 false (30 with a correction that holds). */
export function summaryOf(claims: readonly JudgedClaim[]): string {
  const counts = (["proved", "checked", "false", "undefined", "undecided"] as const).flatMap((verdict) => {
    const found = claims.filter((judged) => judged.verdict === verdict);
    const corrected = found.filter(({ correction }) => correction && isTrue(correction)).length;
    const remark = corrected > 0 ? ` (${corrected} with a correction that holds)` : "";
    return found.length > 0 ? [`${found.length} ${verdict}${remark}`] : [];
  });
  const caution = claims.some(({ verdict }) => verdict === "checked") ? " A check is not a proof." : "";
  return `${claims.length} claim${claims.length === 1 ? "" : "s"}: ${counts.join(", ")}.${caution}`;
}

function basisOf({ arithmetic, description }: Evidence): string {
  const limits = [
    description.startsWith("for ") && "on an instance",
    description.includes("sampled at") && "at samples",
    /term by term (up to \S+)/.exec(description)?.[1],
  ];
  return [...limits, arithmetic].filter((part) => part).join(", ");
}

function isTrue({ verdict }: JudgedClaim): boolean {
  return verdict === "proved" || verdict === "checked";
}

function needsAttention(judged: JudgedClaim): boolean {
  return !isTrue(judged) || "shortfall" in judged || judged.crossCheck?.status === "disagrees";
}

function detailLines(judged: JudgedClaim, indent: string, outer?: JudgedClaim): string[] {
  const own = detailsOf(judged).filter(([label, text]) => !(label === "where" && text === outer?.where));
  // Several formulas stand one below another.
  const rows = own.flatMap(([label, text]) =>
    ["claim", "for", "provided", "where"].includes(label)
      ? text.split("; ").map((part, i) => [i > 0 ? "" : label, part])
      : [[label, text]],
  );
  const lines = alignedTable(rows).map((line) => indent + line);
  const { correction } = judged;
  if (!correction) return lines;
  const heading = `${indent}correction: ${correction.verdict} ${scopeOf(correction)}`.trimEnd();
  return [...lines, heading, ...detailLines(correction, `${indent}  `, judged)];
}

/** What the table's short words stand for. */
function qualificationLines(claims: readonly JudgedClaim[]): string[] {
  const section = (heading: string, textOf: (judged: JudgedClaim) => string | false | undefined): string[] => {
    const rows = claims.map((judged) => [judged.id, textOf(judged) || ""]).filter(([, text]) => text);
    return rows.length > 0 ? ["", heading, ...alignedTable(rows).map((line) => `  ${line}`)] : [];
  };
  return [
    ...section("Evidence", (judged) => "evidence" in judged && judged.evidence.description),
    ...section("Readings", ({ reading }) => reading),
    ...section("Skipped by the cross-check", ({ crossCheck }) => {
      return (
        crossCheck && (crossCheck.status === "skipped" || crossCheck.detail.includes("skipped")) && crossCheck.detail
      );
    }),
  ];
}

function cut(value: string): string {
  const [, top, bottom = "1"] = /^(-?\d+)(?:\/(\d+))?$/.exec(value) ?? [];
  if (top !== undefined && value.length > LONGEST_NUMBER)
    return roundedValue(RationalFunction.over(BigInt(top), BigInt(bottom)));
  if (value.length <= LONGEST_VALUE) return value;
  return `${value.slice(0, LONGEST_VALUE)}… (${value.length} characters; --json has them all)`;
}
