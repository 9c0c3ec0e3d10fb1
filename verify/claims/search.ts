import { InputError } from "../../symbolic/errors";
import type { Clock } from "./clock";
import { equationAt, tryEquation } from "./equation";
import { inequalityAt, tryInequality } from "./inequality";
import { landmarksOf } from "./landmarks";
import { SpecialValues } from "./special-values";
import { type Failure, isPastLimit, type Trial, type Unsettled, withinLimits } from "./trial";

/** Where nobody says how far to go: to this index, and at least this many levels beyond the first. */
export const DEFAULT_REACH = { upTo: 40, levels: 10 } as const;

/** Seconds that a check may take where nobody says how far to go. A slow one then stops at a lower `upTo`. */
const ALLOWANCE = {
  /** For the first `DEFAULT_REACH.levels`. */
  start: 10,
  onward: 1.5,
  /** For the indices next to the numbers that the claim mentions. */
  landmarks: 4,
  /** For those in between. */
  between: 2,
  /** For a few indices further out. */
  distant: 0.5,
  /** For a smaller counterexample than one found there. */
  smaller: 10,
} as const;

/** A bound that is wrong in its growth often holds for a long while, so an inequality is tried here too. */
const DISTANT = [100, 300, 1000, 10_000];

/** A range counts as empty if this many levels from its start hold no case, or if none is found in this time. */
const EMPTY = { levels: 2000, seconds: 5 } as const;

/** The cases of one statement, tried in order. */
export class Search {
  /** Every level up to this one holds. */
  upTo: number;
  count = 0;
  private start = 0;
  private readonly special: SpecialValues;
  /** Why the level after `upTo` is past the limits of exact arithmetic. */
  private obstacle: string | undefined;
  /** The levels beyond `upTo` that hold. */
  readonly probed = new Set<number>();
  failure: (Failure & { readonly level: number }) | undefined;
  /** The first case that could not be settled. The search goes on past it, since a later one may fail. */
  open: Unsettled | undefined;
  shortfall: string | undefined;

  constructor(readonly trial: Trial) {
    this.upTo = trial.cases.first - 1;
    this.special = new SpecialValues(trial, trial.statement.comparison === "=" ? equationAt : inequalityAt);
  }

  /** Goes on to `level`, or to the first failure. */
  extend(level: number, isDone = (): boolean => false): void {
    const end = (): number => Math.min(level, this.trial.cases.last, (this.failure?.level ?? Infinity) - 1);
    try {
      while (this.upTo < end() && !this.isBlocked() && !isDone()) {
        if (this.probed.delete(this.upTo + 1) || this.tryLevel(this.upTo + 1)) this.upTo++;
      }
    } catch (error) {
      if (this.count === 0 || !isPastLimit(error)) throw error;
      this.obstacle = `${error.reason} ${error.mend}`;
    }
  }

  isBlocked(): boolean {
    return this.obstacle !== undefined;
  }

  /** From the start, to `upTo` if given. Otherwise as far as is quick, and to the landmarks. */
  run(upTo: number | undefined, clock: Clock, ceiling = Infinity): void {
    const { cases } = this.trial;
    const go = (seconds: number, level: number): unknown =>
      clock.attempt(seconds, () => this.extend(Math.min(level, ceiling)));
    if (this.failure || this.count === 0) return;
    if (upTo !== undefined) {
      go(Infinity, upTo);
      return this.noteShortfall(Math.min(upTo, ceiling), clock);
    }
    const reach = Math.max(DEFAULT_REACH.upTo, this.start + DEFAULT_REACH.levels);
    go(ALLOWANCE.start, this.start + DEFAULT_REACH.levels);
    go(ALLOWANCE.onward, reach);
    if (this.failure || ceiling < Infinity) return;
    const landmarks = clock.attempt(ALLOWANCE.landmarks, () => landmarksOf(this.trial)) ?? [];
    const far = landmarks.filter((n) => n + 1 > this.upTo && n <= cases.last);
    clock.attempt(ALLOWANCE.landmarks, () => this.probe(far.flatMap((n) => [n, n + 1, n - 1])));
    clock.attempt(ALLOWANCE.distant, () => this.probe(far.flatMap((n) => [2 * n, 2 * n + 1])));
    if (this.trial.statement.comparison !== "=" && this.upTo >= reach)
      clock.attempt(ALLOWANCE.distant, () => this.probe(DISTANT));
    const wanted = cases.last < Infinity ? cases.last : Math.max(this.upTo, ...far.map((n) => n + 2));
    if (this.failure) return this.narrow(clock);
    clock.attempt(ALLOWANCE.between, () => this.extend(wanted));
    this.noteShortfall(wanted, clock);
  }

  /** Bisection finds where a lasting failure sets in. Only the search in order shows that there is none before it. */
  private narrow(clock: Clock): void {
    clock.attempt(ALLOWANCE.smaller, () => {
      for (let low = this.upTo; this.failure!.level - low > 1;) {
        const middle = Math.floor((low + this.failure!.level) / 2);
        withinLimits(() => this.tryLevel(middle));
        if (this.failure!.level > middle) low = middle;
      }
      this.extend(Infinity);
    });
  }

  /** Goes to the first level that has a case. Throws InputError if there is none. */
  findStart(clock: Clock): void {
    const { cases, statement } = this.trial;
    const end = cases.first + EMPTY.levels;
    const started = Date.now();
    const isDone = (): boolean => this.count > 0 || Date.now() - started > 1000 * EMPTY.seconds;
    clock.attempt(Infinity, () => this.extend(end, isDone));
    this.start = this.upTo;
    if (this.count > 0 || this.failure || clock.stopped) return;
    const { range } = statement;
    const place = range.place ?? statement.place;
    if (
      range.filters.some((e) => this.trial.parameters.some((name) => this.trial.evaluator.usage.of(e).names.has(name)))
    ) {
      const mend = 'Give each real name an interval, or a value as in "a = sqrt(2)".';
      throw new InputError("empty-range", `No point of the range "${range.text}" was found.`, mend, place);
    }
    const reason = `The range "${range.text}" is empty${this.upTo < cases.last ? ` as far as ${this.upTo}` : ""}.`;
    const mend = "A claim about no case says nothing: check the bounds.";
    throw new InputError("empty-range", reason, mend, place);
  }

  private probe(levels: readonly number[]): void {
    for (const level of levels) {
      if (this.failure) return;
      if (level <= this.upTo || level > this.trial.cases.last || this.probed.has(level)) continue;
      if (withinLimits(() => this.tryLevel(level))) this.probed.add(level);
    }
  }

  private noteShortfall(wanted: number, clock: Clock): void {
    const level = Math.min(wanted, this.trial.cases.last);
    if (this.failure) return;
    if (this.obstacle) this.shortfall = `At ${this.upTo + 1}: ${this.obstacle}`;
    if (this.obstacle || this.upTo >= level) return;
    this.shortfall = `${clock.stopped ? clock.stopped.message : "It takes too long to go on."} The check should go up to ${level}.`;
  }

  private tryLevel(level: number): boolean {
    const { trial } = this;
    const attempt = trial.statement.comparison === "=" ? tryEquation : tryInequality;
    let count = 0;
    trial.checkpoint();
    for (const indices of trial.cases.at(level)) {
      trial.evaluator.takePremises();
      const general = attempt(trial, indices);
      const outcome = general === "holds" ? this.special.examine(trial.evaluator.takePremises(), indices) : general;
      if (outcome === "holds") count++;
      else if (outcome === "outside") continue;
      else if (outcome.kind !== "undecided") {
        this.failure = { ...outcome, level };
        return false;
      } else if (level > this.upTo + 1) return false;
      else {
        this.open ??= outcome;
        count++;
      }
    }
    this.count += count;
    return true;
  }
}
