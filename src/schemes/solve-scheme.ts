import { evaluateConstant } from "../../numeric/evaluate/sample";
import { SolveFailure } from "../../numeric/newton/failure";
import { toFraction } from "../../numeric/real/real";
import { recogniseHeat } from "../../numeric/schemes/lucas";
import { lucasRank } from "../../numeric/schemes/lucas-rank";
import { SchemeRun } from "../../numeric/schemes/run";
import type { SchemeChoice } from "../../numeric/schemes/scheme";
import { largestValue } from "../../numeric/series/measure";
import { noSolution, type Outcome, type SolveSettings } from "../../numeric/drivers/outcome";
import { type Checkpoint, Stopped } from "../../symbolic/errors";
import { divide, multiply, rationalValue, subtract } from "../../symbolic/expression/build";
import type { Problem } from "../../symbolic/problem/problem";
import { badOption } from "../arguments";
import { failureSentence, schemeSentence, shortfall, sizeOf } from "./describe";
import { isDegreeRange, labelOf, readChoices } from "./options";
import type { SchemeOptions, SchemeResult } from "./types";

/** An irrational constant of a printed system is rounded to this many bits, as an exact rank needs rationals. */
const RANK_BITS = 20;

function printedRank(
  problem: Problem,
  { method, degree }: SchemeChoice,
  checkpoint: Checkpoint,
): { rank: number; message: string } {
  const lucas = method as "gltm" | "glcm";
  const { axes, diffusion } = recogniseHeat(problem, lucas);
  const lengths = problem.axes.map(({ start, end }) => subtract(end, start));
  const scaled = axes.space.reduce(
    (factor, a) => divide(factor, multiply(lengths[a]!, lengths[a]!)),
    multiply(diffusion, lengths[axes.time]!),
  );
  const exact = rationalValue(scaled);
  const ratio = exact ?? toFraction(evaluateConstant(scaled, RANK_BITS));
  const { rank, size } = lucasRank({ method: lucas, version: "printed", degree, diffusion: ratio }, checkpoint);
  const rounding = exact ? "" : ` (its one irrational constant taken to ${RANK_BITS} bits)`;
  const message =
    `As printed, ${method} is singular at degree ${degree}: its matrix has exact rank ${rank} of ${size}${rounding}, ` +
    "so it determines no solution. Leave out --as-printed to run the repaired scheme.";
  return { rank, message };
}

function mendOf({ kind }: SolveFailure, { method }: SchemeChoice): string {
  if (kind === "diverged") return "Another degree or a `guess` may help.";
  if (kind === "too-large") return "Take a lower degree.";
  return kind === "undefined" && method === "gjgomm" ? "gjcomm needs no integrals, and no values at the ends." : "";
}

/** One degree of a paper's scheme. */
export function solveByScheme(
  problem: Problem,
  options: SchemeOptions,
  settings: SolveSettings,
): { outcome: Outcome; scheme: SchemeResult } {
  const [choice] = readChoices(problem, options) as [SchemeChoice];
  if (isDegreeRange(options.degree)) throw badOption("`solve` takes one degree.", "Call `convergence` for a range.");
  const scheme = { ...labelOf(choice), degree: choice.degree, size: sizeOf(choice, problem.axes.length) };
  const heading = schemeSentence(choice, `degree ${choice.degree}`);
  const run = new SchemeRun(problem, settings);
  try {
    if (options.asPrinted) {
      const { rank, message } = printedRank(problem, choice, run.clock.checkpoint);
      return { outcome: noSolution(message), scheme: { ...scheme, rank } };
    }
    const root = run.solve(choice);
    if (root instanceof SolveFailure) {
      const mend = mendOf(root, choice);
      return { outcome: noSolution(`${heading}\n${failureSentence(root)} ${mend}`.trim()), scheme };
    }
    const solution = run.nearestRoot(choice, root);
    const { series, bits } = solution;
    const { error, errorMap, source, basis, stopped } = run.estimate(choice, solution);
    const lack = shortfall(solution, settings.digits);
    const solved = lack ?? `The discrete system was solved to ${settings.digits} digits, which the JSON output keeps.`;
    const unknowns = [
      {
        name: problem.unknowns[0]!,
        pieces: [series],
        scale: largestValue(series),
        errorEstimate: error,
        ...(errorMap && { errorMap }),
      },
    ];
    return {
      outcome: {
        status: lack || stopped ? "not-reached" : "solved",
        message: `${heading}\n${solved} ${basis}`,
        unknowns,
        bits,
      },
      scheme: { ...scheme, estimatedBy: source },
    };
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    return { outcome: noSolution(`${heading}\n${failureSentence(error)}`), scheme };
  }
}
