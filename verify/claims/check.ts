import { subtract } from "../../symbolic/exact/arithmetic";
import { assignmentOf, describeAssignment } from "./assignment";
import type { Claim, Statement } from "./claim";
import type { Clock } from "./clock";
import { hintsFor } from "./hints";
import { shownValue } from "./numerics";
import { Provisos } from "./provisos";
import { Search } from "./search";
import { Trail } from "./trail";
import { Trial } from "./trial";
import type { Verdict } from "./verdict";

/** Tries the cases one by one. The verdict is `proved` only where they are finitely many, and all exact equations. */
export function checkStatements(claim: Claim, upTo: number | undefined, clock: Clock, provisos?: Provisos): Verdict {
  const trail = new Trail(provisos);
  const begin = (statement: Statement): Search => new Search(new Trial(claim, statement, clock.checkpoint, trail));
  const searches = clock.attempt(Infinity, () => claim.statements.map(begin)) ?? [];
  for (const search of searches) search.findStart(clock);
  const firstFailed = (): Search | undefined =>
    searches.filter(({ failure }) => failure).sort((a, b) => a.failure!.level - b.failure!.level)[0];
  const ceiling = (): number => (firstFailed()?.failure!.level ?? Infinity) - 1;
  // In step, so that a slow statement does not use up the time of the others.
  clock.attempt(Infinity, () => {
    const ends = searches.map((search) => Math.min(upTo ?? search.upTo + 2, search.trial.cases.last));
    for (;;) {
      const [behind] = searches
        .filter((s, i) => !s.isBlocked() && s.upTo < Math.min(ends[i]!, ceiling()))
        .sort((a, b) => a.upTo - b.upTo);
      if (!behind) return;
      behind.extend(behind.upTo + 1);
    }
  });
  for (const search of searches) search.run(upTo, clock, ceiling());
  const failed = firstFailed();
  if (failed) return failedVerdict(failed, clock);
  const open = searches.find((search) => search.open)?.open;
  if (open) {
    const where = open.at.size > 0 ? `At ${describeAssignment(assignmentOf(open.at))}: ` : "";
    const reach = Math.min(...searches.map((search) => search.upTo));
    const hasIndex = claim.statements.some(({ range }) => range.indices.length > 0);
    const further = hasIndex ? ` No counterexample was found up to ${reach}.` : "";
    return { verdict: "undecided", reason: `${where}${open.reason}${further}` };
  }
  if (searches.length < claim.statements.length || searches.some(({ count }) => count === 0)) {
    return { verdict: "undecided", reason: `${clock.stopped!.message} Not one index was settled.` };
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
  const cases = searches.reduce((total, { count }) => total + count, 0);
  const reach = indexed.length > 0 && { upTo: reached };
  if (unfinished.length === 0 && !evidence) {
    return { verdict: "proved", ...reach, certificate: { method: "evaluation", cases } };
  }
  return {
    verdict: "checked",
    ...reach,
    ...(alsoAt.length > 0 && { alsoAt }),
    cases,
    ...(evidence && { evidence }),
    ...(shortfall && { shortfall }),
  };
}

function failedVerdict(search: Search, clock: Clock): Verdict {
  const { trial, upTo } = search;
  const failure = search.failure!;
  const { claim, statement } = trial;
  const at = assignmentOf(failure.at);
  const hints = hintsFor(trial, failure, clock);
  if (failure.kind !== "false") return { verdict: "undefined", at, reason: failure.reason, hints };
  const { left, right, root, level, term } = failure;
  const parts = [
    claim.instance && `for ${claim.instance}`,
    term && `compared as power series; the values are the coefficients of ${term}`,
    failure.isNumerical && "in floating point with error bounds",
  ];
  const description = parts.filter((part) => part).join("; ");
  const unsearched =
    upTo < level - 1
      ? `Not all indices from ${upTo + 1} to ${level - 1} could be searched.`
      : search.open && "An earlier case could not be settled.";
  const arithmetic = failure.isNumerical ? "numerical" : "exact";
  return {
    verdict: "false",
    counterexample: {
      at: root ? { ...at, [root[0]]: root[1] } : at,
      left: shownValue(left),
      right: shownValue(right),
      difference: root ? "0" : shownValue(subtract(left, right)),
      ...(claim.statements.length > 1 && { statement: statement.text }),
      ...(unsearched && { unsearched }),
    },
    hints,
    ...(description && { evidence: { arithmetic, description } }),
  };
}
