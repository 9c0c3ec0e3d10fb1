import { type Checkpoint, Stopped } from "../../symbolic/errors";

class AllowanceSpent extends Error {}

/** The caller's checkpoint, and within it allowances of time for work that is optional. */
export class Clock {
  /** Set once the caller has ended the work. */
  stopped: Stopped | undefined;
  private deadline = Infinity;

  constructor(private readonly outer: Checkpoint = () => {}) {}

  readonly checkpoint: Checkpoint = () => {
    if (this.stopped) throw this.stopped;
    this.outer();
    if (this.deadline < Infinity && Date.now() > this.deadline) throw new AllowanceSpent();
  };

  /** A clock that stops with this one, or after this time. */
  limitedTo(seconds: number): Clock {
    const end = Date.now() + 1000 * seconds;
    return new Clock(() => {
      this.checkpoint();
      if (Date.now() > end) throw new Stopped("time");
    });
  }

  /** The result, or undefined if the allowance or the caller's time ran out first. */
  attempt<T>(seconds: number, work: () => T): T | undefined {
    const earlier = this.deadline;
    this.deadline = Math.min(earlier, Date.now() + 1000 * seconds);
    try {
      return work();
    } catch (error) {
      if (error instanceof Stopped) this.stopped = error;
      else if (!(error instanceof AllowanceSpent)) throw error;
      return undefined;
    } finally {
      this.deadline = earlier;
    }
  }
}
