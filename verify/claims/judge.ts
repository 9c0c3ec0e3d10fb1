import type { Checkpoint } from "../../symbolic/errors";
import { prove } from "../proof/prove";
import { checkStatements } from "./check";
import type { Claim } from "./claim";
import { Clock } from "./clock";
import { crossCheck } from "./cross-check";
import { meaningsIn } from "./meanings";
import type { JudgedClaim, Verdict } from "./verdict";

export interface JudgeSettings {
  /** The largest free index to check. It overrides the claim's own. */
  readonly upTo?: number | undefined;
  /** Multiplies the prover's allowance of work. With 0 it is not asked. */
  readonly effort?: number | undefined;
  readonly crossCheck?: boolean | undefined;
  /** Throws Stopped to end the work. The verdict then says how far it came. */
  readonly checkpoint?: Checkpoint | undefined;
}

/** A check beyond this index waits for the prover, whose success makes it needless. */
const LONG_CHECK = 200;

/** The claim's verdict and, if it fails, that of its correction. Throws InputError where the claim is malformed. */
export function judgeClaim(claim: Claim, settings: JudgeSettings = {}): JudgedClaim {
  const clock = new Clock(settings.checkpoint);
  const verdict = verdictOn(claim, settings, clock);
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

/** A proof counts only beside a finite check that passed. */
function verdictOn(claim: Claim, { upTo = claim.upTo, effort = 1, checkpoint }: JudgeSettings, clock: Clock): Verdict {
  if (claim.check) return claim.check(claim, upTo, clock);
  const isProvable = effort > 0 && !claim.instance && claim.statements.every(({ comparison }) => comparison === "=");
  const isLong = isProvable && upTo !== undefined && upTo > LONG_CHECK;
  const checked = checkStatements(claim, isLong ? undefined : upTo, clock);
  if (!isProvable || checked.verdict !== "checked") return checked;
  const attempt = clock.attempt(Infinity, () => prove(claim, { effort, checkpoint })) ?? {
    reason: "the search for a proof was stopped",
  };
  if ("certificate" in attempt) {
    return { verdict: "proved", ...(checked.upTo !== undefined && { upTo: checked.upTo }), ...attempt };
  }
  const final = isLong && !clock.stopped ? checkStatements(claim, upTo, clock) : checked;
  if (final.verdict !== "checked") return final;
  const isShort = isLong && final === checked && checked.upTo! < upTo;
  return { ...final, ...(isShort && { shortfall: clock.stopped!.message }), unproved: attempt.reason };
}
