import { type Checkpoint, InputError } from "../../symbolic/errors";
import { dependsOn } from "../../symbolic/exact/value";
import { prove } from "../proof/prove";
import { checkStatements } from "./check";
import type { Claim } from "./claim";
import { Clock } from "./clock";
import { providedFor } from "./conditions";
import { crossCheck } from "./cross-check";
import { meaningsIn } from "./meanings";
import { Provisos } from "./provisos";
import { DEFAULT_REACH } from "./search";
import type { JudgedClaim, Verdict } from "./verdict";
import { joinedPoint, splitByWholePart } from "./whole-parts";

export interface JudgeSettings {
  /** The largest free index to check. It overrides the claim's own. */
  readonly upTo?: number | undefined;
  /** Multiplies the prover's allowance of work. With 0 it is not asked. It overrides the claim's own. */
  readonly effort?: number | undefined;
  readonly crossCheck?: boolean | undefined;
  /** Throws Stopped to end the work. The verdict then says how far it came. */
  readonly checkpoint?: Checkpoint | undefined;
}

/** A proof is sought once a claim is checked to its own `upTo`, or to this index. The check goes on afterwards. */
const SHORT_REACH = 10;
/** A built-in claim is checked to its own `upTo` by the tests. Beside its proof, a run checks it to this index. */
const BUILT_IN_REACH = 5;
/** The time for that check once there is a proof, which makes it only a second opinion. */
const SECONDS_BESIDE_PROOF = 2;

/** The claim's verdict and, if it fails, that of its correction. Throws InputError where the claim is malformed. */
export function judgeClaim(claim: Claim, settings: JudgeSettings = {}): JudgedClaim {
  const clock = new Clock(settings.checkpoint);
  const verdict = claim.check
    ? claim.check(claim, settings.upTo ?? claim.upTo, clock)
    : conditionalVerdict(claim, settings, clock);
  const { id, says, note, reading, correction, statements } = claim;
  const ranges = [...new Set(statements.map(({ range }) => range.text))].filter((text) => text !== "");
  const indices = [...new Set(statements.flatMap(({ range }) => range.indices.map(({ name }) => name)))];
  const where = meaningsIn(claim).join("; ");
  const fails = verdict.verdict === "false" || verdict.verdict === "undefined";
  return {
    id,
    ...verdict,
    claim: statements.map(({ text }) => text).join("; ") || (says ?? ""),
    ...(ranges.length > 0 && { for: ranges.join("; ") }),
    ...(where !== "" && { where }),
    ...(indices.length > 0 && { integers: indices }),
    ...(says !== undefined && { says }),
    ...(reading !== undefined && { reading }),
    ...(note !== undefined && { note }),
    ...(settings.crossCheck && { crossCheck: crossCheck(claim, verdict, clock) }),
    ...(fails && correction && { correction: judgeClaim(correction, settings) }),
  };
}

/** With the conditions on which it rests. */
function conditionalVerdict(claim: Claim, settings: JudgeSettings, clock: Clock): Verdict {
  let provisos = new Provisos();
  const split = bySplit(claim, settings, clock, provisos);
  if (!split) provisos = new Provisos();
  const verdict = split ?? verdictOn(claim, settings, clock, provisos);
  if (verdict.verdict !== "proved" && verdict.verdict !== "checked") return verdict;
  const provided = providedFor(claim, provisos);
  return provided.length > 0 ? { ...verdict, provided } : verdict;
}

/** Undefined unless a name has to be split into its whole part and the rest, and that settles more than was settled. */
function bySplit(claim: Claim, settings: JudgeSettings, clock: Clock, provisos: Provisos): Verdict | undefined {
  try {
    const split = splitByWholePart(claim);
    if (!split) return undefined;
    const direct = checkStatements(claim, Math.min(settings.upTo ?? Infinity, SHORT_REACH), clock);
    if (direct.verdict !== "undecided" && direct.verdict !== "checked") return undefined;
    const verdict = verdictOn(split.claim, settings, clock, provisos);
    if (verdict.verdict === "undecided" || (direct.verdict === "checked" && verdict.verdict === "checked"))
      return undefined;
    // A condition on the rest would be one in a name that the claim does not have.
    if (provisos.strongest.some(({ value }) => dependsOn(value, split.rest))) return undefined;
    if (verdict.verdict === "undefined") return { ...verdict, at: joinedPoint(verdict.at, split), hints: [] };
    if (verdict.verdict !== "false") return verdict;
    const { statement, ...found } = verdict.counterexample;
    const counterexample = {
      ...found,
      ...(claim.statements.length > 1 && statement && { statement }),
      at: joinedPoint(found.at, split),
    };
    return { ...verdict, counterexample, hints: [] };
  } catch (error) {
    if (error instanceof InputError && error.code === "empty-range") return undefined;
    throw error;
  }
}

/** A proof counts only beside a finite check that passed. */
function verdictOn(claim: Claim, settings: JudgeSettings, clock: Clock, provisos: Provisos): Verdict {
  const { upTo = claim.upTo, effort = claim.effort ?? 1, checkpoint } = settings;
  const isProvable = !claim.instance && claim.statements.every(({ comparison }) => comparison === "=");
  if (!isProvable || effort === 0) {
    const verdict = checkStatements(claim, upTo, clock, provisos);
    return isProvable && verdict.verdict === "checked"
      ? { ...verdict, unproved: "no proof was sought at effort 0" }
      : verdict;
  }
  const ownReach = claim.upTo !== undefined && claim.upTo <= DEFAULT_REACH.upTo ? claim.upTo : SHORT_REACH;
  const isBrief = claim.searches !== undefined && settings.upTo === undefined;
  const shortReach = isBrief ? Math.min(ownReach, BUILT_IN_REACH) : ownReach;
  const first = checkStatements(claim, Math.min(upTo ?? Infinity, shortReach), clock, provisos);
  if (first.verdict === "undecided" && !clock.stopped) return checkStatements(claim, upTo, clock, provisos);
  if (first.verdict !== "checked") return first;

  const stopped = { reason: "the search for a proof was stopped" };
  const attempt =
    clock.attempt(Infinity, () => prove(claim, { effort, given: provisos.strongest, checkpoint })) ?? stopped;
  const isProved = "certificate" in attempt;
  let last: Verdict = first;
  if ((upTo ?? Infinity) > shortReach && !(isBrief && isProved)) {
    const further = checkStatements(claim, upTo, isProved ? clock.limitedTo(SECONDS_BESIDE_PROOF) : clock, provisos);
    const isCutShort =
      further.verdict === "checked"
        ? further.upTo! < first.upTo!
        : further.verdict === "undecided" && (isProved || clock.stopped);
    last = isCutShort ? { ...first, shortfall: clock.stopped?.message ?? "It takes too long to go on." } : further;
  }
  if (last.verdict !== "checked") return last;
  if (!isProved) return { ...last, unproved: attempt.reason };
  // The proof may meet a negative index that lies beyond the check.
  for (const name of attempt.readAsZero)
    if (claim.families.has(name) && !provisos.negatives.has(name)) provisos.negatives.set(name, true);
  for (const condition of attempt.provided) provisos.worded.add(condition);
  const evidence = {
    arithmetic: "exact",
    description: "compared as power series, term by term, for every power",
  } as const;
  return {
    verdict: "proved",
    ...(last.upTo !== undefined && { upTo: last.upTo }),
    ...(attempt.provided.length > 0 && { evidence }),
    certificate: attempt.certificate,
  };
}
