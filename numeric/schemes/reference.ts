import { InputError, Stopped } from "../../symbolic/errors";
import type { Problem } from "../../symbolic/problem/problem";
import { analyse } from "../model/model";
import { compare } from "../real/real";
import type { Clock } from "../clock";
import type { SolvedUnknown, SolveProgress } from "../drivers/outcome";
import { solveProblem } from "../drivers/solve";

/** The default solver's solution of a problem, improved whenever more digits are asked of it. */
export class Reference {
  /** Why the solver could go no further, once that has happened. */
  obstacle: string | undefined;
  /** Whether the solver would not try: the problem is ill-posed, or has too many conditions. */
  refused = false;
  private best: SolvedUnknown | undefined;
  private digits = 0;

  constructor(
    private readonly problem: Problem,
    private readonly clock: Clock,
  ) {}

  /** With that many digits, or with as many as could be had. Undefined where the solver finds nothing. */
  at(digits: number): SolvedUnknown | undefined {
    if (digits <= this.digits || this.obstacle !== undefined) return this.best;
    try {
      const { status, message, unknowns } = solveProblem(this.problem, { digits, onProgress: this.relay });
      const found = unknowns[0];
      if (found && (!this.best || compare(found.errorEstimate, this.best.errorEstimate) < 0)) this.best = found;
      if (status === "solved") this.digits = digits;
      else this.obstacle ??= message;
      this.refused = !found && Boolean(analyse(this.problem, digits).illPosed);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      [this.obstacle, this.refused] = [error.reason, true];
    }
    return this.best;
  }

  /** The solver's search runs on the scheme's clock, and ends with its best result when that stops. */
  private readonly relay = ({ degree }: SolveProgress): boolean => {
    try {
      this.clock.announce({ phase: "estimating the error with the default solver", degree });
      return true;
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      this.obstacle = error.message;
      return false;
    }
  };
}
