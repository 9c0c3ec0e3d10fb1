// What `solve` and `eval` have in common: which values to show, and how.
import { type Command, Option } from "commander";
import { Stopped } from "../../symbolic/errors";
import type { SolutionCoefficients } from "../matrix/types";
import type { Clock } from "../../numeric/clock";
import type { SolutionData } from "../solve/data";
import { pointResult, resultOf } from "../solve/result";
import type { SeriesSolution } from "../solve/solution";
import { CSV_POINTS, csvLines, solutionLines, verdictText } from "../solve/text";
import type { SolveResult } from "../solve/types";
import { gridRows, type Row } from "../solve/values";
import { answerNo, repeated, wholeNumber } from "./frame";
import { printJson, printLines, printMessage } from "./streams";

export interface ValueFlags {
  readonly at?: string[];
  readonly grid?: number;
  readonly csv?: boolean;
  readonly json?: boolean;
}

export function addValueOptions(command: Command): Command {
  return command
    .option("--at <point>", "a point such as x=1/3,t=0.5; may be repeated", repeated)
    .option("--grid <n>", "n equally spaced points on each axis, the ends included", wholeNumber("--grid", 2))
    .addOption(new Option("--csv", "print only the values, as CSV").conflicts("json"));
}

/** The points on each axis of the grid that is to be shown, if one is. */
export function gridCount({ grid, csv, at = [] }: ValueFlags, axes: number): number | undefined {
  return grid ?? (csv && at.length === 0 ? CSV_POINTS[axes - 1] : undefined);
}

export function printSolution(
  solution: SeriesSolution,
  flags: ValueFlags,
  clock: Clock,
  expansion?: SolutionCoefficients,
): void {
  const { data, rows, status } = solution;
  if (!status.startsWith("solved")) answerNo();
  const count = gridCount(flags, data.axes.length);
  const grid = count && status !== "no-solution" ? withinTime(gridRows(data, count), clock) : undefined;

  if (flags.csv) {
    if (status !== "solved" || data.scheme) printMessage(`${verdictText(data)} ${solution.message}`);
    if (status !== "no-solution") printLines(csvLines(data, chain(rows, grid ?? [])));
  } else if (flags.json) {
    const result = withCoefficients(resultOf(data, grid ? [] : rows), expansion);
    if (grid) printLines(jsonLines(result, data, chain(rows, grid)));
    else printJson(result);
  } else {
    printLines(chain(solutionLines(data, rows, grid), expansion ? ["", String(expansion)] : []));
  }
}

/** The points stay the last key. */
function withCoefficients({ points, ...result }: SolveResult, expansion: SolutionCoefficients | undefined): object {
  if (!expansion) return { ...result, points };
  const unknowns = Object.entries(result.unknowns!).map(([name, own]) => [
    name,
    { ...own, ...expansion.unknowns[name] },
  ]);
  const about = { coefficientFamily: expansion.family, coefficientNote: expansion.note };
  return { ...result, ...about, unknowns: Object.fromEntries(unknowns), points };
}

function* chain<T>(first: Iterable<T>, second: Iterable<T>): Generator<T> {
  yield* first;
  yield* second;
}

function* withinTime(rows: Iterable<Row>, clock: Clock): Generator<Row> {
  const checkpoint = clock.startPhase();
  try {
    for (const row of rows) {
      checkpoint();
      yield row;
    }
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    printMessage("The grid is incomplete: the time limit was reached. Raise --max-seconds, or lower --grid.");
    answerNo();
  }
}

/** The usual JSON with its points streamed, one to a line. */
function* jsonLines(head: object, data: SolutionData, rows: Iterable<Row>): Generator<string> {
  yield JSON.stringify(head, undefined, 2).replace(/\]\n\}$/, "");
  let pending: string | undefined;
  for (const row of rows) {
    if (pending) yield `${pending},`;
    pending = `    ${JSON.stringify(pointResult(data, row))}`;
  }
  yield* [...(pending ? [pending] : []), "  ]", "}"];
}
