import type { Checkpoint } from "../../symbolic/errors";
import { subtract } from "../../symbolic/exact/arithmetic";
import { assignmentOf, describeAssignment } from "./assignment";
import type { Claim } from "./claim";
import { Clock } from "./clock";
import { crossCheck } from "./cross-check";
import { hintsFor } from "./hints";
import { shownValue } from "./numerics";
import { Search } from "./search";
import { Trail } from "./trail";
import { Trial } from "./trial";
import type { JudgedClaim, Verdict } from "./verdict";

export interface JudgeSettings {
  /** The largest free index to check. It overrides the claim's own. */
  readonly upTo?: number | undefined;
  readonly crossCheck?: boolean | undefined;
  /** Throws Stopped to end the work. The verdict then says how far it came. */
  readonly checkpoint?: Checkpoint | undefined;
}

/** The claim's verdict and, if it fails, that of its correction. Throws InputError where the claim is malformed. */
export function judgeClaim(claim: Claim, settings: JudgeSettings = {}): JudgedClaim {
  const clock = new Clock(settings.checkpoint);
  const upTo = settings.upTo ?? claim.upTo;
  const verdict = claim.check ? claim.check(claim, upTo, clock) : checkStatements(claim, upTo, clock);
  const { id, says, note, reading, correction, statements } = claim;
  const ranges = [...new Set(statements.map(({ range }) => range.text))].filter((text) => text !== "");
  const fails = verdict.verdict === "false" || verdict.verdict === "undefined";
  return {
    id,
    ...verdict,
    claim: statements.map(({ text }) => text).join("; ") || (says ?? ""),
    ...(ranges.length > 0 && { for: ranges.join("; ") }),
    ...(says !== undefined && { says }),
    ...(reading !== undefined && { reading }),
    ...(note !== undefined && { note }),
    ...(settings.crossCheck && { crossCheck: crossCheck(claim, verdict, clock) }),
    ...(fails && correction && { correction: judgeClaim(correction, settings) }),
  };
}

/** The finite check alone. */
export function checkStatements(claim: Claim, upTo: number | undefined, clock: Clock): Verdict {
  const trail = new Trail();
  const searches: Search[] = [];
  let failed: Search | undefined;
  for (const statement of claim.statements) {
    const search = clock.attempt(Infinity, () => new Search(new Trial(claim, statement, clock.checkpoint, trail)));
    if (!search) break;
    const isRefuted = failed !== undefined && failed.failure!.kind !== "undecided";
    search.run(upTo, clock, isRefuted ? failed!.failure!.level - 1 : Infinity);
    searches.push(search);
    const { failure } = search;
    if (!failure || (failed && failure.kind === "undecided")) continue;
    if (!isRefuted || failure.level < failed!.failure!.level) failed = search;
  }
  if (failed) return failedVerdict(failed, clock);
  if (searches.length < claim.statements.length || searches.some(({ count }) => count === 0)) {
    return { verdict: "undecided", reason: `${clock.stopped!.message} Not one case was settled.` };
  }
  const indexed = searches.filter(({ trial }) => trial.statement.range.indices.length > 0);
  const unfinished = indexed.filter((search) => search.upTo < search.trial.cases.last);
  const reached = (unfinished.length > 0 ? Math.min : Math.max)(
    ...(unfinished.length > 0 ? unfinished : indexed).map((s) => s.upTo),
  );
  const alsoAt = [...new Set(unfinished.flatMap(({ probed }) => [...probed]))]
    .filter((level) => unfinished.every((search) => level <= search.upTo || search.probed.has(level)))
    .sort((a, b) => a - b);
  const evidence = trail.evidence(claim.instance);
  const shortfall = searches.find((search) => search.shortfall)?.shortfall;
  return {
    verdict: "checked",
    ...(indexed.length > 0 && { upTo: reached }),
    ...(alsoAt.length > 0 && { alsoAt }),
    cases: searches.reduce((total, { count }) => total + count, 0),
    ...(evidence && { evidence }),
    ...(shortfall && { shortfall }),
  };
}

function failedVerdict(search: Search, clock: Clock): Verdict {
  const { trial, upTo } = search;
  const failure = search.failure!;
  const { claim, statement, trail } = trial;
  const at = assignmentOf(failure.at);
  if (failure.kind !== "false") {
    const { kind, reason } = failure;
    if (kind === "undefined") return { verdict: kind, at, reason, hints: hintsFor(trial, failure, clock) };
    return { verdict: kind, reason: failure.at.size > 0 ? `At ${describeAssignment(at)}: ${reason}` : reason };
  }
  const { left, right, root, level } = failure;
  const parts = [claim.instance && `for ${claim.instance}`, trail.numerical && "in floating point with error bounds"];
  const description = parts.filter((part) => part).join("; ");
  const arithmetic = trail.numerical ? "numerical" : "exact";
  return {
    verdict: "false",
    counterexample: {
      at: root ? { ...at, [root[0]]: root[1] } : at,
      left: shownValue(left),
      right: shownValue(right),
      difference: root ? "0" : shownValue(subtract(left, right)),
      ...(claim.statements.length > 1 && { statement: statement.text }),
      ...(upTo < level - 1 && {
        unsearched: `There was no time to search all indices from ${upTo + 1} to ${level - 1}.`,
      }),
    },
    hints: hintsFor(trial, failure, clock),
    ...(description && { evidence: { arithmetic, description } }),
  };
}
