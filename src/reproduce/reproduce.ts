import { solveDiscrete } from "../../numeric/schemes/solve-discrete";
import { type Checkpoint, InputError, Stopped } from "../../symbolic/errors";
import { nearest } from "../../symbolic/nearest";
import { type Cell, cellsOf, PAPERS } from "../../verify/tables/cells";
import { judge, TABLE_VERDICTS, VERDICT_RULES } from "../../verify/tables/verdict";
import { checkKeys } from "../arguments";
import { example } from "../examples/examples";
import { readProblem } from "../problem/read-problem";
import { quoted } from "../read/item";
import { readChoices } from "../schemes/options";
import type { Method, NodeSet } from "../schemes/types";
import { certificateOf } from "./certificate";
import { type Experiment, measure, truncationBound } from "./measures";
import type { LowerBoundCertificate, PaperSummary, ReproducedRow, ReproduceOptions, ReproduceResult } from "./types";

/** The smallest recomputed value that is not 0 is 7e-19, so this leaves it six right digits with room to spare. */
const DIGITS = 32;
/** What is left of an error that is 0 in exact arithmetic is far below this. */
const NOISE = 10 ** -DIGITS;
const PROGRESS_MILLISECONDS = 100;

/** "dickson" or "dickson/5". */
function selected(selector: string): (cell: Cell) => boolean {
  const [paperText, ...rest] = String(selector).trim().toLowerCase().split("/") as [string, ...string[]];
  const paper = PAPERS.find((known) => known === paperText);
  if (!paper) {
    const near = nearest(paperText, PAPERS);
    const mend = `${near ? `Did you mean ${near}? ` : ""}The papers are ${PAPERS.join(", ")}; dickson/5 is one table.`;
    throw new InputError("unknown-paper", `There is no paper ${quoted(paperText)}.`, mend);
  }
  const table = rest.join("/").replace(/^table[- ]?/, "");
  const tables = [...new Set(cellsOf(paper).map((cell) => cell.table))];
  if (table === "" || tables.includes(table))
    return (cell) => cell.paper === paper && (table === "" || cell.table === table);
  throw new InputError(
    "unknown-table",
    `The ${paper} paper has no table ${quoted(table)}.`,
    `It has 1 to ${tables.at(-1)}.`,
  );
}

/** Equal for cells that come from the same solve. */
function experimentKey({ example, method, degree, family, nodes, parameters }: Cell): string {
  return JSON.stringify([example, method, degree, family, nodes, parameters]);
}

function runExperiment(cell: Cell, checkpoint: Checkpoint): Experiment {
  const { problem, exact } = readProblem(example(cell.example).text, { set: cell.parameters });
  const [choice] = readChoices(problem, { ...cell, method: cell.method as Method, nodes: cell.nodes as NodeSet });
  const solution = solveDiscrete(problem, choice!, { digits: DIGITS, checkpoint });
  return { problem, exact: exact.get(problem.unknowns[0]!), solution };
}

function rowOf(
  cell: Cell,
  cells: readonly Cell[],
  experiment: () => Experiment,
  checkpoint: Checkpoint,
): ReproducedRow {
  const { paper, table, example, degree, family, nodes, parameters, at, printed, note } = cell;
  const measured = cell.measure === "bound" ? truncationBound(cell) : measure(cell, experiment(), checkpoint);
  const recomputed = measured < NOISE ? 0 : measured;
  const isNorm = (other: Cell): boolean =>
    other.measure === "l2" &&
    other.table === table &&
    JSON.stringify([experimentKey(other), other.at]) === JSON.stringify([experimentKey(cell), at]);
  let certificate: LowerBoundCertificate | undefined;
  const lowerBound = (): number => Number((certificate = certificateOf(cell, experiment())).lowerBound);
  const norm = cell.measure === "maximum" && cells.find(isNorm);
  const { verdict, reason } = judge({
    printed,
    recomputed,
    ...(cell.measure === "maximum" && { lowerBound }),
    ...(norm && { printedL2: Number(norm.printed) }),
  });
  return {
    paper,
    table,
    example,
    method: cell.method as Method,
    degree,
    ...(family && { family }),
    ...(nodes && { nodes: nodes as NodeSet }),
    parameters,
    measure: cell.measure,
    at,
    printed,
    recomputed: recomputed === 0 ? "0" : recomputed.toExponential(5),
    verdict,
    reason,
    ...(note && { note }),
    ...(verdict === "impossible" && certificate && { certificate }),
  };
}

function summaryOf(rows: readonly ReproducedRow[]): PaperSummary[] {
  return [...new Set(rows.map(({ paper }) => paper))].map((paper) => {
    const own = rows.filter((row) => row.paper === paper);
    const counts = TABLE_VERDICTS.map((verdict) => [verdict, own.filter((row) => row.verdict === verdict).length]);
    return { paper, cells: own.length, verdicts: Object.fromEntries(counts) };
  });
}

/** Recomputes the printed tables of the papers, or those that are named, as in ["jacobi", "dickson/5"]. */
export function reproduce(tables: string | readonly string[] = [], options: ReproduceOptions = {}): ReproduceResult {
  checkKeys(options, ["onProgress"]);
  const tests = [tables].flat().map(selected);
  const cells = PAPERS.flatMap(cellsOf).filter((cell) => tests.length === 0 || tests.some((test) => test(cell)));
  const experiments = new Map<string, Experiment>();
  const rows: ReproducedRow[] = [];
  let nextReport = 0;
  const checkpoint = (): void => {
    if (!options.onProgress || Date.now() < nextReport) return;
    nextReport = Date.now() + PROGRESS_MILLISECONDS;
    const { paper, table } = cells[rows.length]!;
    if (options.onProgress({ paper, table, done: rows.length, total: cells.length }) === false)
      throw new Stopped("caller");
  };
  try {
    for (const cell of cells) {
      checkpoint();
      const key = experimentKey(cell);
      const experiment = (): Experiment => {
        if (!experiments.has(key)) experiments.set(key, runExperiment(cell, checkpoint));
        return experiments.get(key)!;
      };
      rows.push(rowOf(cell, cells, experiment, checkpoint));
    }
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
  }
  const rules = VERDICT_RULES.map(([verdict, rule]) => ({ verdict, rule }));
  return { complete: rows.length === cells.length, summary: summaryOf(rows), rules, rows };
}
