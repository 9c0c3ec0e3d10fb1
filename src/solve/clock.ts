import { type Checkpoint, Stopped } from "../../symbolic/errors";

/** Each phase that follows the search may run this long past the limit, so that a search that used it all has a result. */
const GRACE_SECONDS = 1;
const GRACE_SHARE = 0.05;

/** One time limit for all phases of a run. */
export interface Clock {
  readonly elapsed: () => number;
  readonly remaining: () => number;
  /** The seconds that a phase may take if it starts now. */
  readonly allowance: () => number;
  /** A checkpoint that holds a phase to its allowance. */
  readonly startPhase: () => Checkpoint;
}

export function startClock(maxSeconds = Infinity): Clock {
  const start = Date.now();
  const elapsed = (): number => (Date.now() - start) / 1000;
  const remaining = (): number => Math.max(maxSeconds - elapsed(), 0.001);
  const allowance = (): number => remaining() + GRACE_SECONDS + GRACE_SHARE * maxSeconds;
  const startPhase = (): Checkpoint => {
    const end = elapsed() + allowance();
    return () => {
      if (elapsed() > end) throw new Stopped("time");
    };
  };
  return { elapsed, remaining, allowance, startPhase };
}
