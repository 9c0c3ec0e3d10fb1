// --coefficients, of `solve` and `eval`.
import { type Command, Option } from "commander";
import { InputError, Stopped } from "../../symbolic/errors";
import { coefficientsOf, readCoefficientsRequest } from "../matrix/coefficients";
import type { SolutionCoefficients } from "../matrix/types";
import type { Clock } from "../../numeric/clock";
import type { SeriesSolution } from "../solve/solution";
import { familyArgument } from "./family-options";
import { answerNo } from "./frame";
import { printMessage, reportFailure } from "./streams";

export interface CoefficientFlags {
  readonly coefficients?: string;
  readonly interval?: string;
}

type Expand = (solution: SeriesSolution, clock: Clock) => SolutionCoefficients | undefined;

export function addCoefficientOptions(command: Command): Command {
  const family = new Option("--coefficients <family>", "give the solution's coefficients in this family");
  return command
    .addOption(family.conflicts("csv"))
    .option("--interval <a,b>", "for --coefficients: move the family here, and not to each axis's own interval");
}

/** Refuses bad flags before any search. A later failure is only reported, so that the solution is still printed. */
export function readCoefficientFlags({ coefficients, interval }: CoefficientFlags): Expand {
  if (coefficients === undefined) {
    if (interval === undefined) return () => undefined;
    const mend = "The problem's own interval is its `domain`.";
    throw new InputError("bad-option", "--interval belongs to --coefficients.", mend);
  }
  const request = readCoefficientsRequest(familyArgument(coefficients), { interval });
  return ({ status, data }, clock) => {
    if (status === "no-solution") return undefined;
    try {
      return coefficientsOf(data, request, clock.startPhase());
    } catch (error) {
      if (error instanceof InputError) return void reportFailure(error.message);
      if (!(error instanceof Stopped)) throw error;
      printMessage("The coefficients are missing: the time limit was reached. Raise --max-seconds.");
      return void answerNo();
    }
  };
}
