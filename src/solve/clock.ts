import { type Checkpoint, Stopped } from "../../symbolic/errors";

/** Work that follows the search may run this long past the limit, so that a search that used it all has a result. */
const GRACE_SECONDS = 0.5;
const GRACE_SHARE = 0.1;

/** One time limit for all phases of a run. */
export interface Clock {
  readonly elapsed: () => number;
  readonly remaining: () => number;
  /** For the work that follows the search. */
  readonly checkpoint: Checkpoint;
}

export function startClock(maxSeconds = Infinity): Clock {
  const start = Date.now();
  const elapsed = (): number => (Date.now() - start) / 1000;
  const checkpoint = (): void => {
    if (elapsed() > maxSeconds * (1 + GRACE_SHARE) + GRACE_SECONDS) throw new Stopped("time");
  };
  return { elapsed, remaining: () => Math.max(maxSeconds - elapsed(), 0.001), checkpoint };
}
