import { InputError, Stopped } from "../../symbolic/errors";
import type { Claim } from "../../verify/claims/claim";
import { judgeClaim } from "../../verify/claims/judge";
import { CLAIM_LIMITS } from "../../verify/claims/limits";
import type { JudgedClaim } from "../../verify/claims/verdict";
import { checkCount, checkKeys } from "../arguments";
import { quoted } from "../read/item";
import { namesPaper, paperClaims, paperNames, unknownPaper } from "./papers";
import { readClaims } from "./read-claims";

/** A paper's name, the id of one of its claims, the text or bytes of a claims file, or an object of that shape. */
export type ClaimsSource = string | Uint8Array | object;

export interface VerifyProgress {
  /** The claim that is being judged. */
  readonly id: string;
  readonly done: number;
  readonly total: number;
}

export interface VerifyOptions {
  /** The largest index to check. It overrides each claim's own. */
  readonly upTo?: number | undefined;
  /** Multiplies the work that the search for a proof may take. The default is 1, and 0 skips it. */
  readonly effort?: number | undefined;
  /** Expands each polynomial identity a second time, with nerdamer. */
  readonly crossCheck?: boolean | undefined;
  /** For the whole run, shared among the claims. Without it, each claim has a minute at most. */
  readonly maxSeconds?: number | undefined;
  /** Return false to stop. Each verdict then says how far its check came. */
  readonly onProgress?: ((progress: VerifyProgress) => boolean | void) | undefined;
  /** The file's name, for messages. */
  readonly file?: string | undefined;
}

export interface VerifyResult {
  /** Every claim stands: your own as far as `upTo` asked, and a built-in paper's false one if its correction does. */
  readonly holds: boolean;
  readonly claims: readonly JudgedClaim[];
}

export interface Selected {
  readonly claim: Claim;
  readonly isBuiltIn: boolean;
}

/** For each of a paper's claims under `upTo`, since some have three indices and several symbols. */
const STRETCHED_SECONDS = 10;
const PROGRESS_MILLISECONDS = 50;

/** Judges claims: by default, all those of the four papers. Throws InputError where a claim is malformed. */
export function verify(
  sources: ClaimsSource | readonly ClaimsSource[] = [],
  options: VerifyOptions = {},
): VerifyResult {
  const listed: readonly ClaimsSource[] = Array.isArray(sources) ? sources : [sources];
  const selected = (listed.length > 0 ? listed : paperNames()).flatMap((source) => select(source, options.file));
  return verifySelected(selected, options);
}

export function select(source: ClaimsSource, file?: string): Selected[] {
  if (typeof source === "string" && namesPaper(source)) {
    return paperClaims(source).map((claim) => ({ claim, isBuiltIn: true }));
  }
  if (typeof source === "string" && /^[\w./\\-]+$/.test(source.trim())) {
    if (!/\.(ya?ml|json)\s*$/i.test(source)) throw unknownPaper(source);
    throw new InputError("bad-argument", `${quoted(source)} is a file's name.`, "Pass the text of the file.");
  }
  return readClaims(source, file).map((claim) => ({ claim, isBuiltIn: false }));
}

export function verifySelected(selected: readonly Selected[], options: VerifyOptions): VerifyResult {
  checkOptions(options);
  const { upTo, effort, crossCheck, maxSeconds, onProgress } = options;
  const end = Date.now() + 1000 * (maxSeconds ?? Infinity);
  let isStopped = false;
  const claims = selected.map(({ claim, isBuiltIn }, done) => {
    const left = selected.length - done;
    const isStretched = isBuiltIn && upTo !== undefined && selected.length > 1;
    const ownLimit = isStretched ? STRETCHED_SECONDS : CLAIM_LIMITS.claimSeconds;
    // Most claims are quick, so one may take more than an even share of what is left.
    const share = maxSeconds === undefined ? 1000 * ownLimit : (end - Date.now()) / Math.sqrt(left);
    const deadline = Date.now() + share;
    let next = 0;
    const checkpoint = (): void => {
      const now = Date.now();
      if (onProgress && now >= next && !isStopped) {
        next = now + PROGRESS_MILLISECONDS;
        isStopped = onProgress({ id: claim.id, done, total: selected.length }) === false;
      }
      if (isStopped || now > deadline) throw new Stopped(isStopped ? "caller" : "time");
    };
    return judgeClaim(claim, { upTo, effort, crossCheck, checkpoint });
  });
  const stands = (judged: JudgedClaim, isBuiltIn: boolean): boolean => {
    if (judged.crossCheck?.status === "disagrees") return false;
    if (judged.verdict === "checked") return !(judged.shortfall && (isStopped || (upTo !== undefined && !isBuiltIn)));
    if (judged.verdict === "proved") return true;
    return isBuiltIn && judged.correction !== undefined && stands(judged.correction, true);
  };
  return { holds: claims.every((judged, i) => stands(judged, selected[i]!.isBuiltIn)), claims };
}

function checkOptions(options: VerifyOptions): void {
  checkKeys(options, ["upTo", "effort", "crossCheck", "maxSeconds", "onProgress", "file"]);
  const { upTo, effort, maxSeconds } = options;
  if (effort !== undefined && !(Number.isFinite(effort) && effort >= 0)) {
    throw new InputError("bad-option", `The effort is ${quoted(String(effort))}.`, "Give a number, 0 or more.");
  }
  if (upTo !== undefined) checkCount(upTo, "The index to check up to", 0, CLAIM_LIMITS.upTo);
  if (maxSeconds !== undefined && !(maxSeconds > 0)) {
    throw new InputError("bad-option", `maxSeconds is ${quoted(String(maxSeconds))}.`, "Give a positive number.");
  }
}
