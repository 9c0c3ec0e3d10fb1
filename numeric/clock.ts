import { type Checkpoint, Stopped } from "../symbolic/errors";
import type { SolveProgress, SolveSettings } from "./drivers/outcome";

const REPORT_SECONDS = 0.1;
/** A stop is put off by this long at most while a search has no result yet to stop with. */
const SEARCH_GRACE_SECONDS = 0.5;
/** Each phase that follows the search may run this long past the limit, so that a search that used it all has a result. */
const PHASE_GRACE = { seconds: 1, share: 0.05 };

/** One time limit for all phases of a run. It reports progress, and ends the search when time is up or the caller asks. */
export class Clock {
  private readonly started = Date.now();
  private readonly maxSeconds: number;
  private state: Omit<SolveProgress, "seconds"> = { phase: "starting", degree: {}, digits: 0 };
  private latest: (() => Partial<SolveProgress>) | undefined;
  private reportedAt = 0;
  private stop: { why: Stopped["why"]; at: number } | undefined;
  private mode: "no result" | "has result" | "off" = "no result";

  constructor(private readonly settings: Omit<SolveSettings, "digits"> = {}) {
    this.maxSeconds = settings.maxSeconds ?? Infinity;
  }

  elapsed(): number {
    return (Date.now() - this.started) / 1000;
  }

  remaining(): number {
    return Math.max(this.maxSeconds - this.elapsed(), 0.001);
  }

  /** The seconds that a phase may take if it starts now. */
  allowance(): number {
    return this.remaining() + PHASE_GRACE.seconds + PHASE_GRACE.share * this.maxSeconds;
  }

  /** A checkpoint that holds a phase after the search to its allowance. */
  startPhase(): Checkpoint {
    const end = this.elapsed() + this.allowance();
    return () => {
      if (this.elapsed() > end) throw new Stopped("time");
    };
  }

  /** For the search. */
  readonly checkpoint: Checkpoint = () => {
    const { onProgress } = this.settings;
    if (this.mode === "off" || (this.maxSeconds === Infinity && !onProgress)) return;
    const seconds = this.elapsed();
    if (seconds >= this.maxSeconds) this.stop ??= { why: "time", at: this.maxSeconds };
    if (!this.stop && seconds >= this.reportedAt + REPORT_SECONDS) {
      this.reportedAt = seconds;
      if (onProgress?.({ ...this.state, ...this.latest?.(), seconds }) === false)
        this.stop = { why: "caller", at: seconds };
    }
    if (this.stop && (this.mode === "has result" || seconds >= this.stop.at + SEARCH_GRACE_SECONDS))
      throw new Stopped(this.stop.why);
  };

  announce(change: Partial<Omit<SolveProgress, "seconds">>): void {
    this.state = { ...this.state, ...change };
    this.latest = undefined;
    this.reportedAt = -Infinity;
    this.checkpoint();
  }

  /** For progress that changes too often to announce: it is asked for when a report is due. */
  follow(latest: () => Partial<SolveProgress>): void {
    this.latest = latest;
    this.reportedAt = -Infinity;
  }

  haveResult(): void {
    this.mode = "has result";
  }

  /** For the last checks on a result, which must not be cut short. */
  uninterrupted<T>(work: () => T): T {
    const { mode } = this;
    this.mode = "off";
    try {
      return work();
    } finally {
      this.mode = mode;
    }
  }

  /** Whether the search has been told to end. */
  isOver(): boolean {
    return this.stop !== undefined;
  }
}
