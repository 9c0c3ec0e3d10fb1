import { type Checkpoint, Stopped } from "../symbolic/errors";
import type { SolveProgress, SolveSettings } from "./drivers/outcome";

const REPORT_SECONDS = 0.1;
/** A stop is put off by this long at most while there is no result yet to stop with. */
const GRACE_SECONDS = 0.5;

/** Reports progress, and ends the search when time is up or the caller asks. */
export class Clock {
  private readonly started = Date.now();
  private state: Omit<SolveProgress, "seconds"> = { phase: "starting", degree: {}, digits: 0 };
  private reportedAt = 0;
  private stop: { why: Stopped["why"]; at: number } | undefined;
  private mode: "no result" | "has result" | "off" = "no result";

  constructor(private readonly settings: SolveSettings) {}

  readonly checkpoint: Checkpoint = () => {
    const { maxSeconds, onProgress } = this.settings;
    if (this.mode === "off" || (maxSeconds === undefined && !onProgress)) return;
    const seconds = (Date.now() - this.started) / 1000;
    if (seconds >= (maxSeconds ?? Infinity)) this.stop ??= { why: "time", at: maxSeconds! };
    if (!this.stop && seconds >= this.reportedAt + REPORT_SECONDS) {
      this.reportedAt = seconds;
      if (onProgress?.({ ...this.state, seconds }) === false) this.stop = { why: "caller", at: seconds };
    }
    if (this.stop && (this.mode === "has result" || seconds >= this.stop.at + GRACE_SECONDS))
      throw new Stopped(this.stop.why);
  };

  announce(change: Partial<Omit<SolveProgress, "seconds">>): void {
    this.state = { ...this.state, ...change };
    this.reportedAt = -Infinity;
    this.checkpoint();
  }

  haveResult(): void {
    this.mode = "has result";
  }

  /** For the last checks on the result, which must not be cut short. */
  switchOff(): void {
    this.mode = "off";
  }
}
